// Text and numbers for anything that takes bytes, such as a display or the serial port.
#ifndef Print_h
#define Print_h

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "WString.h"

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class Print;

class Printable {
public:
    virtual ~Printable() = default;
    virtual size_t printTo(Print &target) const = 0;
};

class Print {
public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text, size_t count) { return write(reinterpret_cast<const uint8_t *>(text), count); }
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    size_t print(const String &text) { return write(text.c_str(), text.length()); }
    size_t print(const char *text) { return write(text); }
    size_t print(const __FlashStringHelper *text) { return print(String(text)); }
    size_t print(char character) { return write(static_cast<uint8_t>(character)); }
    size_t print(double value, int decimals = 2) { return print(String(value, decimals)); }
    size_t print(const Printable &value) { return value.printTo(*this); }
    template <class Whole, class = std::enable_if_t<std::is_integral_v<Whole> || std::is_enum_v<Whole>>>
    size_t print(Whole value, int base = DEC) {
        String digits(+value, base);
        digits.toUpperCase();
        return print(digits);
    }

    size_t println() { return write("\r\n"); }
    template <class... Arguments> size_t println(const Arguments &...arguments) {
        size_t count = print(arguments...);
        return count + println();
    }
    size_t printf(const char *format, ...);
};

#endif
