// E-paper on SPI. The set-up goes through the port and the picture through pins, so it needs --pin SCK=13 --pin MOSI=11.
#include <SPI.h>
#include <Strip.h>

const int DC = 8, RESET = 9, BUSY = 7;

void setup() {
  for (int pin : {+SS, +SCK, +MOSI, DC, RESET}) pinMode(pin, OUTPUT);
  pinMode(BUSY, INPUT_PULLUP);
  digitalWrite(RESET, LOW);
  delay(10);
  digitalWrite(RESET, HIGH);
  waitWhileBusy();
  for (int ram : {0x24, 0x26}) {
    command(ram);
    for (int place = 0; place < WIDTH / 8 * 200; place++) shiftOut(MOSI, SCK, MSBFIRST, strip_byte(place % 25, place / 25));
  }
  command(0x2F);
  Serial.println(SPI.transfer(0), HEX);
  command(0x22);
  SPI.transfer(0xF7);
  command(0x20);
  unsigned long began = millis();
  waitWhileBusy();
  Serial.println((millis() - began) / 100 / 10.0, 1);
  while (true);
}

void loop() {}
