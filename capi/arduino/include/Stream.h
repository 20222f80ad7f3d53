// Something that takes bytes and gives some.
#ifndef Stream_h
#define Stream_h

#include "Print.h"

class Stream : public Print {
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;
    // Nothing arrives later, so nothing is waited for.
    void setTimeout(unsigned long) {}
    size_t readBytes(uint8_t *bytes, size_t count);
    size_t readBytes(char *text, size_t count) { return readBytes(reinterpret_cast<uint8_t *>(text), count); }
    String readStringUntil(int end);
    String readString() { return readStringUntil(-1); }
    long parseInt() { return readString().toInt(); }
    float parseFloat() { return readString().toFloat(); }
};

#endif
