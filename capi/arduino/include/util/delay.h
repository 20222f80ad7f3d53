// AVR's own delays.
#ifndef UtilDelay_h
#define UtilDelay_h

#include "../Arduino.h"

static inline void _delay_ms(double milliseconds) { delayMicroseconds((unsigned int)(milliseconds * 1000)); }
static inline void _delay_us(double microseconds) { delayMicroseconds((unsigned int)microseconds); }

#endif
