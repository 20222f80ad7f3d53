// The SPI port. The display takes its bytes in any mode.
#ifndef _SPI_H_INCLUDED
#define _SPI_H_INCLUDED

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

class SPISettings {
public:
    constexpr SPISettings() = default;
    constexpr SPISettings(uint32_t clock, uint8_t bitOrder, uint8_t) : hertz(clock), order(bitOrder) {}

private:
    friend class SPIClass;
    uint32_t hertz = 4000000;
    uint8_t order = MSBFIRST;
};

class SPIClass {
public:
    void begin(int = -1, int = -1, int = -1, int = -1) {}
    void end() {}
    void beginTransaction(SPISettings given) { settings = given; }
    void endTransaction() {}
    void setBitOrder(uint8_t order) { settings.order = order; }
    void setDataMode(uint8_t) {}
    void setClockDivider(uint8_t divider) { settings.hertz = F_CPU / (divider ? divider : 1); }
    void setFrequency(uint32_t hertz) { settings.hertz = hertz; }

    void transfer(void *bytes, size_t count);
    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);

private:
    SPISettings settings;
};

extern SPIClass SPI;

#endif
