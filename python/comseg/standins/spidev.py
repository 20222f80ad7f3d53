"""Linux's `spidev`. Every bus and device is the display."""

from collections.abc import Iterable

from .._gpio import current
from ._port import Closable

# The real module's limit for one call of `writebytes` or `xfer`.
_MOST_BYTES = 4096


class SpiDev(Closable):
    def __init__(self, bus: int = -1, client: int = -1) -> None:
        self.max_speed_hz = 500_000
        self.mode, self.bits_per_word = 0, 8
        self.cshigh = self.no_cs = self.threewire = self.lsbfirst = False

    def open(self, bus: int, device: int) -> None:
        pass

    def xfer3(self, values: Iterable[int], speed_hz: int = 0, delay_usec: int = 0, bits_per_word: int = 0) -> list[int]:
        # The real module keeps a number's low byte, and drivers count on that when they send `~byte`.
        return list(current().spi(bytes(int(value) & 0xFF for value in values), speed_hz or self.max_speed_hz))

    def xfer(self, values: Iterable[int], speed_hz: int = 0, delay_usec: int = 0, bits_per_word: int = 0) -> list[int]:
        values = list(values)
        if len(values) > _MOST_BYTES:
            raise OverflowError(f"Argument list size exceeds {_MOST_BYTES} bytes.")
        return self.xfer3(values, speed_hz)

    xfer2 = xfer

    def writebytes(self, values: Iterable[int]) -> None:
        self.xfer(values)

    def writebytes2(self, values: Iterable[int]) -> None:
        self.xfer3(values)

    def readbytes(self, count: int) -> list[int]:
        return self.xfer(bytes(count))
