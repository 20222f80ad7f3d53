"""CircuitPython's `board`. It has every pin that is asked for; those of the buses are numbered as on a Raspberry Pi."""

from dataclasses import dataclass

from .._gpio import pin_number
from . import busio


@dataclass(frozen=True)
class Pin:
    id: int


board_id = "comseg"
SDA, SCL, CE1, CE0, MISO, MOSI, SCK = map(Pin, [2, 3, 7, 8, 9, 10, 11])
SCLK = SCK


def I2C() -> busio.I2C:
    return busio.I2C(SCL, SDA)


def SPI() -> busio.SPI:
    return busio.SPI(SCK, MOSI, MISO)


STEMMA_I2C = I2C


def __getattr__(name: str) -> Pin:
    if not name.isupper():
        raise AttributeError(f"the board has no {name!r}")
    return Pin(pin_number(name))
