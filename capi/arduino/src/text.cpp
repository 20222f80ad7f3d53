// String, Print and Stream, and numbers as text.
#include <Arduino.h>

#include <cstdarg>
#include <vector>

String::String(double value, int decimals) {
    std::vector<char> buffer(std::snprintf(nullptr, 0, "%.*f", decimals, value) + 1);
    std::snprintf(buffer.data(), buffer.size(), "%.*f", decimals, value);
    text = buffer.data();
}

std::string String::unsignedDigits(unsigned long long value, int base) {
    const unsigned radix = base < 2 || base > 36 ? 10 : base;
    return (value < radix ? "" : unsignedDigits(value / radix, radix)) + "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix];
}

char &String::operator[](unsigned int place) {
    static char beyond;
    return place < length() ? text[place] : beyond = '\0';
}

void String::toCharArray(char *buffer, unsigned int size, unsigned int from) const {
    std::snprintf(buffer, size, "%s", substring(from).c_str());
}

String String::substring(unsigned int from, unsigned int to) const {
    const auto [first, end] = std::minmax(from, to);
    return first < length() ? text.substr(first, end - first).c_str() : "";
}

void String::replace(const String &old, const String &replacement) {
    for (int place = 0; !old.isEmpty() && (place = indexOf(old, place)) >= 0; place += replacement.length()) {
        text.replace(place, old.length(), replacement.text);
    }
}

void String::toLowerCase() {
    std::transform(text.begin(), text.end(), text.begin(), [](unsigned char character) { return tolower(character); });
}

void String::toUpperCase() {
    std::transform(text.begin(), text.end(), text.begin(), [](unsigned char character) { return toupper(character); });
}

void String::trim() {
    const char *spaces = " \t\r\n\f\v";
    text.erase(text.find_last_not_of(spaces) + 1);
    text.erase(0, text.find_first_not_of(spaces));
}

size_t Print::write(const uint8_t *bytes, size_t count) {
    size_t written = 0;
    while (written < count && write(bytes[written])) written++;
    return written;
}

size_t Print::printf(const char *format, ...) {
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    std::vector<char> buffer(max(std::vsnprintf(nullptr, 0, format, arguments), 0) + 1);
    std::vsnprintf(buffer.data(), buffer.size(), format, again);
    va_end(again);
    va_end(arguments);
    return write(buffer.data());
}

size_t Stream::readBytes(uint8_t *bytes, size_t count) {
    size_t taken = 0;
    while (taken < count && available()) bytes[taken++] = static_cast<uint8_t>(read());
    return taken;
}

String Stream::readStringUntil(int end) {
    String text;
    for (int next = read(); next >= 0 && next != end; next = read()) text += static_cast<char>(next);
    return text;
}

// As on an Arduino, the caller's buffer must be large enough.
char *dtostrf(double value, signed char width, unsigned char decimals, char *text) {
    std::snprintf(text, std::snprintf(nullptr, 0, "%*.*f", width, decimals, value) + 1, "%*.*f", width, decimals, value);
    return text;
}

char *ultoa(unsigned long value, char *text, int base) { return strcpy(text, String(value, base).c_str()); }

char *ltoa(long value, char *text, int base) { return strcpy(text, String(value, base).c_str()); }
