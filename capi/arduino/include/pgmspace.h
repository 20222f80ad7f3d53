// The name that the header has on an ESP32.
#include "avr/pgmspace.h"
