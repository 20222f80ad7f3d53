#include "Strip.h"

// White, but for the second byte of the first ten rows.
uint8_t strip_byte(int x, int y) { return x == 1 && y < 10 ? 0x00 : 0xFF; }
