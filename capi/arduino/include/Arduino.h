// The Arduino core on a PC, with a virtual display on its pins. Time is virtual. The pins are numbered as on an Uno.
#ifndef Arduino_h
#define Arduino_h

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "avr/pgmspace.h"
#include "binary.h"

typedef bool boolean;
typedef uint8_t byte;
typedef uint16_t word;
typedef enum { LSBFIRST, MSBFIRST } BitOrder;

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define LED_BUILTIN 13
#define SERIAL_8N1 6
#define DEFAULT 1

enum { SS = 10, MOSI, MISO, SCK, A0, A1, A2, A3, A4, A5, A6, A7, SDA = A4, SCL = A5 };

#ifndef F_CPU
#define F_CPU 16000000UL
#endif

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)

#define radians(angle) ((angle) * DEG_TO_RAD)
#define degrees(angle) ((angle) * RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define constrain(x, least, most) ((x) < (least) ? (least) : (x) > (most) ? (most) : (x))
#define lowByte(x) ((uint8_t)(x))
#define highByte(x) ((uint8_t)((x) >> 8))
#define bit(n) (1UL << (n))
#define _BV(n) (1 << (n))
#define bitRead(x, n) (((x) >> (n)) & 1)
#define bitSet(x, n) ((x) |= bit(n))
#define bitClear(x, n) ((x) &= ~bit(n))
#define bitWrite(x, n, level) ((level) ? bitSet(x, n) : bitClear(x, n))
#define digitalPinToInterrupt(pin) (pin)

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void shiftOut(uint8_t dataPin, uint8_t clockPin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t dataPin, uint8_t clockPin, uint8_t order);

void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned int microseconds);
unsigned long millis(void);
unsigned long micros(void);
void yield(void);

char *dtostrf(double value, signed char width, unsigned char decimals, char *text);
char *ultoa(unsigned long value, char *text, int base);
char *ltoa(long value, char *text, int base);
static inline char *utoa(unsigned int value, char *text, int base) { return ultoa(value, text, base); }
static inline char *itoa(int value, char *text, int base) { return ltoa(value, text, base); }

#ifdef __cplusplus
}

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "Stream.h"
#include "WString.h"

using std::abs;

// A sketch mixes the types of the two arguments, which those of the standard library refuse.
template <class A, class B> constexpr std::common_type_t<A, B> min(A a, B b) {
    return std::min<std::common_type_t<A, B>>(a, b);
}
template <class A, class B> constexpr std::common_type_t<A, B> max(A a, B b) {
    return std::max<std::common_type_t<A, B>>(a, b);
}

long map(long value, long fromLow, long fromHigh, long toLow, long toHigh);
// The numbers are the same in each run.
long random(long end);
long random(long start, long end);
void randomSeed(unsigned long seed);

inline uint16_t makeWord(uint16_t whole) { return whole; }
inline uint16_t makeWord(uint8_t high, uint8_t low) { return high << 8 | low; }
#define word(...) makeWord(__VA_ARGS__)

inline bool isAlpha(int character) { return isalpha(character); }
inline bool isAlphaNumeric(int character) { return isalnum(character); }
inline bool isDigit(int character) { return isdigit(character); }
inline bool isPrintable(int character) { return isprint(character); }
inline bool isSpace(int character) { return isspace(character); }

// Nothing but the display is wired: an analog input is at 0 V, and no interrupt comes.
inline int analogRead(uint8_t) { return 0; }
inline void analogReference(uint8_t) {}
inline unsigned long pulseIn(uint8_t, uint8_t, unsigned long = 0) { return 0; }
inline void analogWrite(uint8_t, int) {}
inline void tone(uint8_t, unsigned int, unsigned long = 0) {}
inline void noTone(uint8_t) {}
inline void attachInterrupt(uint8_t, void (*)(), int) {}
inline void detachInterrupt(uint8_t) {}
inline void interrupts() {}
inline void noInterrupts() {}

// Writes to the standard output, and never receives.
class HardwareSerial : public Stream {
public:
    void begin(unsigned long, int = 0) {}
    void end() {}
    explicit operator bool() const { return true; }
    int available() override;
    int read() override { return -1; }
    int peek() override { return -1; }
    size_t write(uint8_t character) override;
    size_t write(int character) { return write(static_cast<uint8_t>(character)); }
    using Print::write;
};

extern HardwareSerial Serial;
#endif

#endif
