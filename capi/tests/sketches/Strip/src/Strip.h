// A library in C.
#include <Arduino.h>

#ifdef __cplusplus
extern "C"
#endif
    uint8_t strip_byte(int x, int y);
