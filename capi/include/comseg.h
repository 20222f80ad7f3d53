/* Virtual display controllers, for testing a driver without hardware. Link with -lcomseg_capi.
 *
 * Time is virtual: it passes only in comseg_wait_us and while comseg_busy is polled. A function that returns int
 * gives 0, or -1 if the display is NULL or its bus cannot do that. A display may be used by one thread at a time.
 */
#ifndef COMSEG_H
#define COMSEG_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct comseg_display comseg_display;

/* A chip at power-on, by the name that `comseg list` gives it; NULL if there is none. */
comseg_display *comseg_create(const char *chip);
/* The same behind a panel: a module that `comseg list` names, or the path of a panel file; NULL for none. On failure
 * it gives NULL, and copies the cause to `error` as far as it fits; for a wrong name that lists the right ones. */
comseg_display *comseg_create_with_panel(const char *chip, const char *panel, char *error, size_t capacity);
void comseg_destroy(comseg_display *display);

/* A pulse on the reset pin. */
int comseg_reset(comseg_display *display);
/* Writes with D/C low (is_data 0) or high. On I2C this is one write with its control byte. */
int comseg_write(comseg_display *display, int is_data, const uint8_t *bytes, size_t count);
/* One I2C write to a 7-bit address, control bytes included; -1 if it is not acknowledged. A chip that has
 * other buses too is on I2C if this or comseg_i2c_read is its first traffic. */
int comseg_i2c_write(comseg_display *display, uint8_t address, const uint8_t *bytes, size_t count);
/* One I2C read, of the status or of data as the latest control byte says; -1 if it is not acknowledged. */
int comseg_i2c_read(comseg_display *display, uint8_t address, uint8_t *bytes, size_t count);
/* Reads the status (is_data 0) or data, on another bus than I2C. */
int comseg_read(comseg_display *display, int is_data, uint8_t *bytes, size_t count);
int comseg_wait_us(comseg_display *display, uint32_t microseconds);
/* 1 while BUSY is high, and then a millisecond passes; 0 once it is low; -1 once it has been polled for 60 s of
 * chip time, which is also a finding. */
int comseg_busy(comseg_display *display);

/* The ideal picture, row by row, with 1 (gray) or 3 (RGB) bytes a pixel. It is copied only if it fits in `capacity`.
 * Returns its size in bytes. Each of width, height and channels may be NULL. */
size_t comseg_picture(comseg_display *display, uint8_t *pixels, size_t capacity, size_t *width, size_t *height,
                      size_t *channels);
/* The number of mistakes so far. Their text, one to a line, is copied as far as it fits, and ends with a 0. */
size_t comseg_findings(comseg_display *display, char *text, size_t capacity);
/* All traffic so far as a trace, copied in the same way. Returns its whole length, without the 0. */
size_t comseg_trace(comseg_display *display, char *text, size_t capacity);

#ifdef __cplusplus
}
#endif
#endif
