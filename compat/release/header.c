// @generated from the release c2ff8e3 by `make compat-record`. Do not edit.
#include <comseg.h>

comseg_display *used_comseg_display;
void (*used_comseg_create)(void) = (void (*)(void))comseg_create;
void (*used_comseg_destroy)(void) = (void (*)(void))comseg_destroy;
void (*used_comseg_reset)(void) = (void (*)(void))comseg_reset;
void (*used_comseg_write)(void) = (void (*)(void))comseg_write;
void (*used_comseg_i2c_write)(void) = (void (*)(void))comseg_i2c_write;
void (*used_comseg_read)(void) = (void (*)(void))comseg_read;
void (*used_comseg_wait_us)(void) = (void (*)(void))comseg_wait_us;
void (*used_comseg_busy)(void) = (void (*)(void))comseg_busy;
void (*used_comseg_picture)(void) = (void (*)(void))comseg_picture;
void (*used_comseg_findings)(void) = (void (*)(void))comseg_findings;
void (*used_comseg_trace)(void) = (void (*)(void))comseg_trace;

typedef struct comseg_display comseg_display;
comseg_display *comseg_create(const char *chip);
void comseg_destroy(comseg_display *display);
int comseg_reset(comseg_display *display);
int comseg_write(comseg_display *display, int is_data, const uint8_t *bytes, size_t count);
int comseg_i2c_write(comseg_display *display, uint8_t address, const uint8_t *bytes, size_t count);
int comseg_read(comseg_display *display, int is_data, uint8_t *bytes, size_t count);
int comseg_wait_us(comseg_display *display, uint32_t microseconds);
int comseg_busy(comseg_display *display);
size_t comseg_picture(comseg_display *display, uint8_t *pixels, size_t capacity, size_t *width, size_t *height, size_t *channels);
size_t comseg_findings(comseg_display *display, char *text, size_t capacity);
size_t comseg_trace(comseg_display *display, char *text, size_t capacity);

int main(void) { return 0; }
