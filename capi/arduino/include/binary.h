// The binary constants of older sketches, from B0 to B11111111.
#ifndef Binary_h
#define Binary_h

#define COMSEG_BITS_0(name, value) name = (value),
#define COMSEG_BITS_1(name, value) COMSEG_BITS_0(name##0, 2 * (value)) COMSEG_BITS_0(name##1, 2 * (value) + 1)
#define COMSEG_BITS_2(name, value) COMSEG_BITS_1(name##0, 2 * (value)) COMSEG_BITS_1(name##1, 2 * (value) + 1)
#define COMSEG_BITS_3(name, value) COMSEG_BITS_2(name##0, 2 * (value)) COMSEG_BITS_2(name##1, 2 * (value) + 1)
#define COMSEG_BITS_4(name, value) COMSEG_BITS_3(name##0, 2 * (value)) COMSEG_BITS_3(name##1, 2 * (value) + 1)
#define COMSEG_BITS_5(name, value) COMSEG_BITS_4(name##0, 2 * (value)) COMSEG_BITS_4(name##1, 2 * (value) + 1)
#define COMSEG_BITS_6(name, value) COMSEG_BITS_5(name##0, 2 * (value)) COMSEG_BITS_5(name##1, 2 * (value) + 1)
#define COMSEG_BITS_7(name, value) COMSEG_BITS_6(name##0, 2 * (value)) COMSEG_BITS_6(name##1, 2 * (value) + 1)
#define COMSEG_BITS_8(name, value) COMSEG_BITS_7(name##0, 2 * (value)) COMSEG_BITS_7(name##1, 2 * (value) + 1)

enum {
    COMSEG_BITS_1(B, 0) COMSEG_BITS_2(B, 0) COMSEG_BITS_3(B, 0) COMSEG_BITS_4(B, 0)
    COMSEG_BITS_5(B, 0) COMSEG_BITS_6(B, 0) COMSEG_BITS_7(B, 0) COMSEG_BITS_8(B, 0)
};

#endif
