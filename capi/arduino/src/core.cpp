// Pins, time, random numbers and the serial port.
#include <Arduino.h>

#include <random>

#include "run.h"

using comseg::Call;

namespace {
// A look at the clock and a line on the serial port take this long, so that a loop of them comes to an end.
constexpr uint64_t LOOK_NS = 10'000, LINE_NS = 500'000;
constexpr uint64_t MILLISECOND_NS = 1'000'000, DAY_MS = 24 * 3600 * 1000;

struct Pin {
    uint8_t mode = INPUT;
    // Until the sketch writes a level, it has chosen none. That tells a reset pulse from a pin that is only set high.
    int level = COMSEG_UNDRIVEN;
} pins[256];

std::minstd_rand &generator() {
    static std::minstd_rand numbers;
    return numbers;
}

void drive(uint8_t pin) {
    Call call;
    call.demand(comseg_host_write(call.host, pin, pins[pin].mode == OUTPUT ? pins[pin].level : COMSEG_UNDRIVEN));
}

uint64_t pass(uint64_t nanoseconds) {
    const bool isPausing = nanoseconds >= MILLISECOND_NS;
    Call call(isPausing);
    call.demand(comseg_host_wait_ns(call.host, nanoseconds));
    // If the time has run out in this wait, the picture is the one that was shown during it.
    const Call after(isPausing);
    return comseg_host_time_ns(call.host);
}
}  // namespace

void pinMode(uint8_t pin, uint8_t mode) {
    pins[pin].mode = mode;
    // An open-drain bus is made by switching a low pin between input and output.
    if (mode == OUTPUT && pins[pin].level == COMSEG_UNDRIVEN && comseg::isConnected(pin)) pins[pin].level = LOW;
    drive(pin);
}

void digitalWrite(uint8_t pin, uint8_t level) {
    pins[pin].level = level != LOW;
    drive(pin);
}

int digitalRead(uint8_t pin) {
    if (pins[pin].mode == OUTPUT) return pins[pin].level == HIGH;
    Call call;
    // On an AVR, a high level on an input is its pull-up.
    return call.demand(comseg_host_read(call.host, pin, pins[pin].mode == INPUT_PULLUP || pins[pin].level == HIGH)) == HIGH;
}

void shiftOut(uint8_t dataPin, uint8_t clockPin, uint8_t order, uint8_t value) {
    for (int place = 0; place < 8; place++) {
        digitalWrite(dataPin, bitRead(value, order == LSBFIRST ? place : 7 - place));
        digitalWrite(clockPin, HIGH);
        digitalWrite(clockPin, LOW);
    }
}

uint8_t shiftIn(uint8_t dataPin, uint8_t clockPin, uint8_t order) {
    uint8_t value = 0;
    for (int place = 0; place < 8; place++) {
        digitalWrite(clockPin, HIGH);
        value |= digitalRead(dataPin) << (order == LSBFIRST ? place : 7 - place);
        digitalWrite(clockPin, LOW);
    }
    return value;
}

void delay(unsigned long milliseconds) { pass(min(milliseconds, DAY_MS) * MILLISECOND_NS); }

void delayMicroseconds(unsigned int microseconds) { pass(microseconds * uint64_t{1000}); }

unsigned long millis() { return micros() / 1000; }

unsigned long micros() { return pass(LOOK_NS) / 1000; }

void yield() { pass(LOOK_NS); }

long map(long value, long fromLow, long fromHigh, long toLow, long toHigh) {
    return fromHigh == fromLow ? toLow : toLow + (value - fromLow) * (toHigh - toLow) / (fromHigh - fromLow);
}

long random(long end) { return end > 0 ? static_cast<long>(generator()() % end) : 0; }

long random(long start, long end) { return start + random(end - start); }

void randomSeed(unsigned long seed) { generator().seed(seed); }

int HardwareSerial::available() {
    yield();
    return 0;
}

size_t HardwareSerial::write(uint8_t character) {
    if (character == '\n') pass(LINE_NS);
    return character == '\r' || putchar(character) != EOF;
}

HardwareSerial Serial;
