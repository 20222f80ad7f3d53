void command(uint8_t code) {
  digitalWrite(DC, LOW);
  SPI.transfer(code);
  digitalWrite(DC, HIGH);
}

void waitWhileBusy() {
  while (digitalRead(BUSY)) yield();
}
