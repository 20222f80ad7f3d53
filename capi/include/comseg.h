/* Virtual display controllers, for testing a driver without hardware. Link with -lcomseg_capi.
 *
 * Time is virtual: it passes only in comseg_wait_us and while comseg_busy is polled. A function that returns int
 * gives 0, or -1 on failure, and then comseg_error says why. A display may be used by one thread at a time.
 *
 * Where the environment variable COMSEG_TRACE names a file, a display writes its traffic there as it comes.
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
/* The same on a bus such as "i2c", with straps such as "SA0=1 CLS=0", and with the OTP image at a path. Each of panel,
 * bus, straps and otp may be NULL. */
comseg_display *comseg_create_wired(const char *chip, const char *panel, const char *bus, const char *straps,
                                    const char *otp, char *error, size_t capacity);
void comseg_destroy(comseg_display *display);
/* Why this thread's latest call that failed did so. The text is valid until the next one fails. */
const char *comseg_error(void);

/* A pulse on the reset pin. */
int comseg_reset(comseg_display *display);
/* The reset pin starts high, and chip select low. The chip ignores its traffic while the first is low or, but on I2C,
 * while the second is high. */
int comseg_set_reset(comseg_display *display, int level);
int comseg_set_cs(comseg_display *display, int level);
/* Writes with D/C low (is_data 0) or high. On I2C this is one write with its control byte. */
int comseg_write(comseg_display *display, int is_data, const uint8_t *bytes, size_t count);
/* One I2C write to a 7-bit address, control bytes included; -1 if it is not acknowledged. A chip that has
 * other buses too is on I2C if this or comseg_i2c_read is its first traffic. */
int comseg_i2c_write(comseg_display *display, uint8_t address, const uint8_t *bytes, size_t count);
/* One I2C read, of the status or of data as the latest control byte says; -1 if it is not acknowledged. */
int comseg_i2c_read(comseg_display *display, uint8_t address, uint8_t *bytes, size_t count);
/* Reads the status (is_data 0) or data. On I2C this is a write of the control byte, and then a read. */
int comseg_read(comseg_display *display, int is_data, uint8_t *bytes, size_t count);
int comseg_wait_us(comseg_display *display, uint32_t microseconds);
/* 1 while BUSY is high, and then a millisecond passes; 0 once it is low; -1 once it has been polled for 60 s of
 * chip time, which is also a finding. */
int comseg_busy(comseg_display *display);

/* The ideal picture, row by row, with 1 (gray) or 3 (RGB) bytes a pixel. It is copied only if it fits in `capacity`.
 * Returns its size in bytes. Each of width, height and channels may be NULL. */
size_t comseg_picture(comseg_display *display, uint8_t *pixels, size_t capacity, size_t *width, size_t *height,
                      size_t *channels);
/* Writes the picture to a .png, or the picture as it has changed to a .gif. The view is "glass", or "ideal" or NULL.
 * A pixel has scale x scale image pixels, from 1 to 64. */
int comseg_save(comseg_display *display, const char *path, const char *view, size_t scale);
/* Holds the ideal picture against the PNG at NAME.png, with a tolerance of 255 for each channel. Gives 0 if they agree.
 * If not it gives 1, writes NAME.diff.png, and comseg_error says how they differ. */
int comseg_compare(comseg_display *display, const char *path, uint8_t tolerance);

/* 1 once a byte has reached the chip, and 0 before. */
int comseg_has_traffic(comseg_display *display);
/* The number of mistakes so far. Their text, one to a line, is copied as far as it fits, and ends with a 0. */
size_t comseg_findings(comseg_display *display, char *text, size_t capacity);
/* The same, with a line each for a mistake's effect and its fix. */
size_t comseg_explain(comseg_display *display, char *text, size_t capacity);
/* Leaves the rule of that name out of the findings. */
int comseg_allow(comseg_display *display, const char *rule);
/* All traffic so far as a trace, copied in the same way. Returns its whole length, without the 0. */
size_t comseg_trace(comseg_display *display, char *text, size_t capacity);
/* Drops the trace from memory, and keeps no more of it. COMSEG_TRACE is still written. */
int comseg_drop_trace(comseg_display *display);

#ifdef __cplusplus
}
#endif
#endif
