// SPI and I2C.
#include <SPI.h>
#include <Wire.h>

#include "run.h"

using comseg::Call;

namespace {
uint8_t reversed(uint8_t value) {
    uint8_t result = 0;
    for (int place = 0; place < 8; place++) result = result << 1 | bitRead(value, place);
    return result;
}
}  // namespace

void SPIClass::transfer(void *bytes, size_t count) {
    auto *first = static_cast<uint8_t *>(bytes);
    const auto putInOrder = [&] {
        if (settings.order == LSBFIRST) std::transform(first, first + count, first, reversed);
    };
    Call call;
    putInOrder();
    call.demand(comseg_host_spi(call.host, first, count, settings.hertz));
    putInOrder();
}

uint8_t SPIClass::transfer(uint8_t value) {
    transfer(&value, 1);
    return value;
}

uint16_t SPIClass::transfer16(uint16_t value) {
    const int first = settings.order == LSBFIRST ? 0 : 8, second = 8 - first;
    const uint16_t part = transfer(lowByte(value >> first)) << first;
    return part | transfer(lowByte(value >> second)) << second;
}

void TwoWire::beginTransmission(int address) {
    target = lowByte(address);
    sentCount = 0;
}

size_t TwoWire::write(uint8_t value) {
    if (sentCount == sizeof sent) return 0;
    sent[sentCount++] = value;
    return 1;
}

uint8_t TwoWire::endTransmission(bool) {
    Call call;
    return comseg_host_i2c_write(call.host, target, sent, std::exchange(sentCount, 0), hertz) == 0 ? 0 : 2;
}

size_t TwoWire::requestFrom(int address, size_t count, bool) {
    Call call;
    count = min(count, sizeof received);
    taken = 0;
    return receivedCount = comseg_host_i2c_read(call.host, lowByte(address), received, count, hertz) == 0 ? count : 0;
}

SPIClass SPI;
TwoWire Wire;
