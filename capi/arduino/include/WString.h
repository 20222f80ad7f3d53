// Arduino's String, over that of the standard library.
#ifndef String_class_h
#define String_class_h

#include <stdlib.h>
#include <strings.h>

#include <string>
#include <type_traits>
#include <utility>

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define FPSTR F

class String {
public:
    String(const char *characters = "") : text(characters ? characters : "") {}
    String(const __FlashStringHelper *characters) : String(reinterpret_cast<const char *>(characters)) {}
    explicit String(char character) : text(1, character) {}
    explicit String(double value, int decimals = 2);
    template <class Whole, class = std::enable_if_t<std::is_integral_v<Whole> || std::is_enum_v<Whole>>>
    explicit String(Whole value, int base = 10) : text(digits(+value, base)) {}

    template <class Value, class = std::enable_if_t<std::is_arithmetic_v<Value>>> String &operator=(Value value) {
        return *this = String(value);
    }

    // It is false on an Arduino only when the memory has run out.
    explicit operator bool() const { return true; }
    std::string::iterator begin() { return text.begin(); }
    std::string::iterator end() { return text.end(); }
    std::string::const_iterator begin() const { return text.begin(); }
    std::string::const_iterator end() const { return text.end(); }
    const char *c_str() const { return text.c_str(); }
    unsigned int length() const { return static_cast<unsigned int>(text.size()); }
    bool isEmpty() const { return text.empty(); }
    bool reserve(unsigned int size) { return text.reserve(size), true; }
    char charAt(unsigned int place) const { return place < length() ? text[place] : '\0'; }
    void setCharAt(unsigned int place, char character) { (*this)[place] = character; }
    char operator[](unsigned int place) const { return charAt(place); }
    char &operator[](unsigned int place);
    void toCharArray(char *buffer, unsigned int size, unsigned int from = 0) const;
    void getBytes(unsigned char *buffer, unsigned int size) const { toCharArray(reinterpret_cast<char *>(buffer), size); }

    template <class Part> bool concat(const Part &part) { return text += String(part).text, true; }
    template <class Part> String &operator+=(const Part &part) { return concat(part), *this; }
    template <class Part> friend String operator+(String whole, const Part &part) { return whole += part; }
    template <class Part, class = std::enable_if_t<std::is_scalar_v<Part>>> friend String operator+(Part start, const String &rest) {
        return String(start) += rest;
    }

    bool equals(const String &other) const { return text == other.text; }
    bool equalsIgnoreCase(const String &other) const { return strcasecmp(c_str(), other.c_str()) == 0; }
    int compareTo(const String &other) const { return text.compare(other.text); }
    friend bool operator==(const String &one, const String &other) { return one.equals(other); }
    friend bool operator!=(const String &one, const String &other) { return !one.equals(other); }
    friend bool operator<(const String &one, const String &other) { return one.compareTo(other) < 0; }
    friend bool operator>(const String &one, const String &other) { return other < one; }
    bool startsWith(const String &start) const { return substring(0, start.length()) == start; }
    bool endsWith(const String &end) const { return end.length() <= length() && substring(length() - end.length()) == end; }

    // A place, or -1.
    template <class Part> int indexOf(const Part &part, unsigned int from = 0) const {
        return static_cast<int>(text.find(String(part).text, from));
    }
    template <class Part> int lastIndexOf(const Part &part, unsigned int from = ~0u) const {
        return static_cast<int>(text.rfind(String(part).text, from));
    }
    String substring(unsigned int from, unsigned int to = ~0u) const;

    void remove(unsigned int from, unsigned int count = ~0u) { text.erase(from < length() ? from : length(), count); }
    void replace(const String &old, const String &replacement);
    void replace(char old, char replacement) { replace(String(old), String(replacement)); }
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const { return strtol(c_str(), nullptr, 10); }
    double toDouble() const { return strtod(c_str(), nullptr); }
    float toFloat() const { return static_cast<float>(toDouble()); }

private:
    // Only a decimal number has a sign. In another base, a negative one has the 32 bits of an Arduino's long.
    template <class Whole> static std::string digits(Whole value, int base) {
        if (base == 10) return std::to_string(value);
        const bool isNegative = std::is_signed_v<Whole> && static_cast<long long>(value) < 0;
        return unsignedDigits(isNegative ? static_cast<unsigned int>(value) : static_cast<unsigned long long>(value), base);
    }
    static std::string unsignedDigits(unsigned long long value, int base);

    std::string text;
};

#endif
