/* A microcontroller's side of a virtual display: numbered pins, an SPI and an I2C port, and a clock. The Arduino headers
 * are built on it, and so can those of another platform be.
 *
 * Of the chip's pins that are not connected, D/C, reset and BUSY are told from what the driver does with its own. A
 * function that returns int gives -1 on failure, and then comseg_error says why.
 */
#ifndef COMSEG_HOST_H
#define COMSEG_HOST_H

#include "comseg.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct comseg_host comseg_host;

/* Beside 0 and 1, the level of a pin that nothing drives. */
#define COMSEG_UNDRIVEN 2

/* The host keeps the chip alive until it is destroyed itself. */
comseg_host *comseg_host_create(comseg_display *display);
void comseg_host_destroy(comseg_host *host);

/* Wires a pin of the chip to the host's pin, or with -1 to none: "CS", "DC", "RES" or "BUSY". A driver that makes the
 * bus itself also needs "SCK" and "MOSI", or "SCL" and "SDA", or "D0" to "D7" with "WR" and "RD" or "RW" and "E". */
int comseg_host_connect(comseg_host *host, const char *name, int pin);
/* The pin that has been taken for "DC", "RES" or "BUSY"; -1 if none has. */
int comseg_host_guessed(const comseg_host *host, const char *name);

/* Drives a pin, or with COMSEG_UNDRIVEN makes it an input. */
int comseg_host_write(comseg_host *host, uint32_t pin, int level);
/* Gives 0 or 1. BUSY behaves as in comseg_busy. */
int comseg_host_read(comseg_host *host, uint32_t pin, int is_pulled_up);

/* Transfers take their time at a clock of `hertz`. On SPI, what comes back takes the place of the bytes. */
int comseg_host_spi(comseg_host *host, uint8_t *bytes, size_t count, uint32_t hertz);
int comseg_host_i2c_write(comseg_host *host, uint8_t address, const uint8_t *bytes, size_t count, uint32_t hertz);
int comseg_host_i2c_read(comseg_host *host, uint8_t address, uint8_t *bytes, size_t count, uint32_t hertz);

/* Lets up to 24 hours pass. */
int comseg_host_wait_ns(comseg_host *host, uint64_t nanoseconds);
/* The time since power-on. */
uint64_t comseg_host_time_ns(const comseg_host *host);
/* 1 if a run that is to last so long should end now; e-paper's updates do not count. That is at once if the driver is
 * pausing, and otherwise up to 10 s later, so that no command is cut short. */
int comseg_host_is_time_up(const comseg_host *host, uint64_t limit_ns, int is_pausing);

#ifdef __cplusplus
}
#endif
#endif
