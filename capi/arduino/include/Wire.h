// The I2C port, as a master.
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

// That of an ESP32.
#define BUFFER_LENGTH 128

class TwoWire : public Stream {
public:
    bool begin(int = -1, int = -1, uint32_t clock = 0) { return setClock(clock ? clock : hertz), true; }
    void end() {}
    void setClock(uint32_t clock) { hertz = clock; }

    void beginTransmission(int address);
    // Bytes beyond the buffer are lost.
    size_t write(uint8_t value) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned int value) { return write(static_cast<uint8_t>(value)); }
    using Print::write;
    // 0, or 2 if the address is not acknowledged. These chips take a repeated start as a stop and a start.
    uint8_t endTransmission(bool stop = true);

    size_t requestFrom(int address, size_t count, bool stop = true);
    int available() override { return static_cast<int>(receivedCount - taken); }
    int peek() override { return available() ? received[taken] : -1; }
    int read() override { return available() ? received[taken++] : -1; }

private:
    uint32_t hertz = 100000;
    uint8_t target = 0, sent[BUFFER_LENGTH] = {}, received[BUFFER_LENGTH] = {};
    size_t sentCount = 0, receivedCount = 0, taken = 0;
};

extern TwoWire Wire;

#endif
