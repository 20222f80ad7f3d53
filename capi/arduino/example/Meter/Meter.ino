// A bar that grows on a 128 x 64 OLED, with a driver of its own. Run it with --chip ssd1306.
#include <Wire.h>

const uint8_t ADDRESS = 0x3C, COMMANDS = 0x00, DATA = 0x40;
const uint8_t SET_UP[] PROGMEM = {0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8, 0xAF};

void setup() {
  Serial.begin(115200);
  Wire.begin();
  Wire.setClock(400000);
  for (size_t place = 0; place < sizeof SET_UP; place++) command(pgm_read_byte(SET_UP + place));
}

void loop() {
  int percent = min(millis() / 1000 * 25, 100);
  drawBar(map(percent, 0, 100, 0, 128));
  Serial.println(String(percent) + F(" %"));
  delay(1000);
}

void command(uint8_t code) {
  Wire.beginTransmission(ADDRESS);
  Wire.write(COMMANDS);
  Wire.write(code);
  Wire.endTransmission();
}

// Rows 24 to 39, from the left.
void drawBar(int width) {
  for (int block = 0; block < 8 * 128; block += 16) {
    Wire.beginTransmission(ADDRESS);
    Wire.write(DATA);
    for (int place = block; place < block + 16; place++) {
      int page = place / 128, x = place % 128;
      Wire.write((page == 3 || page == 4) && x < width ? B11111111 : 0);
    }
    Wire.endTransmission();
  }
}
