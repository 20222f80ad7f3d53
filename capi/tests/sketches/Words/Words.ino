// Text, and what must not be taken for a function. The expected values are those of Arduino's reference.
#include <Wire.h>

const char *brace = "}{\"", *raw = R"x(void no() {
)")x", quote = '"';
long large = 1'000;
int table[] = {1, 2}, (*pointer)(int) = nullptr;
struct Point {
  int twice() const;
};
Point origin(int);
void show(int);
const char *const NAMES[] PROGMEM = {"one", "two"};

#if 0
void never(Unknown thing) {}
#endif

void setup() {
  Serial.println(78, BIN);
  Serial.println(-1L, HEX);
  Serial.println(1.23456, 4);
  Serial.println('N');
  Serial.println(byte(7));
  Serial.printf("%03d\n", larger(4, origin(0).twice()));
  String text = " Hello " + String(45, HEX) + '!' + 7 + ' ';
  text.trim();
  text.replace("l", "ll");
  Serial.println(text + text.indexOf('o') + text.indexOf("x") + text.substring(1, 2) + text.endsWith("!7"));
  char buffer[16];
  Serial.print(dtostrf(-2.5, 6, 2, buffer));
  Serial.println(itoa(B101, buffer, 2));
  show((const char *)pgm_read_word(&NAMES[1]));
  Wire.beginTransmission(0x3C);
  Serial.print(Wire.endTransmission());
  Serial.print(Wire.requestFrom(0x3D, 1));
  Serial.print(Wire.requestFrom(0x3C, 1));
  Serial.println(Wire.read(), HEX);
  exit(0);
}

void loop() {}

int Point::twice() const { return 6; }
Point origin(int) { return {}; }
void show(const char *name) { Serial.println(2 + String(name)); }
struct Late {};
void take(Late) {}
int withDefault(int n = 1) { return n; }

template <class T>
static T larger(T one,
                T other) {
  return one > other ? one : other;
}
