"""CircuitPython's `busio`. Every port is the display's, whatever its pins."""

from .._gpio import current
from ._port import Buffer, Closable, Writable, window


class _Lockable(Closable):
    _is_locked = False

    def try_lock(self) -> bool:
        was_locked, self._is_locked = self._is_locked, True
        return not was_locked

    def unlock(self) -> None:
        self._is_locked = False


class I2C(_Lockable):
    def __init__(self, scl: object = None, sda: object = None, frequency: int = 100_000, timeout: int = 255) -> None:
        self.frequency = frequency

    def scan(self) -> list[int]:
        return current().i2c_scan(self.frequency)

    def writeto(self, address: int, buffer: Buffer, *, start: int = 0, end: int | None = None) -> None:
        current().i2c_write(address, bytes(buffer)[start:end], self.frequency)

    def readfrom_into(self, address: int, buffer: Writable, *, start: int = 0, end: int | None = None) -> None:
        part = window(buffer, start, end)
        part[:] = current().i2c_read(address, len(part), self.frequency)

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: Buffer,
        in_buffer: Writable,
        *,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        self.writeto(address, out_buffer, start=out_start, end=out_end)
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)


class SPI(_Lockable):
    def __init__(self, clock: object = None, MOSI: object = None, MISO: object = None, **_: object) -> None:
        self.frequency = 100_000

    def configure(self, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8) -> None:
        if bits != 8:
            raise ValueError(f"the stand-in has words of 8 bits, not {bits}")
        self.frequency = baudrate

    def write(self, buffer: Buffer, start: int = 0, end: int | None = None) -> None:
        current().spi(bytes(buffer)[start:end], self.frequency)

    def readinto(self, buffer: Writable, start: int = 0, end: int | None = None, write_value: int = 0) -> None:
        part = window(buffer, start, end)
        part[:] = current().spi(bytes([write_value]) * len(part), self.frequency)

    def write_readinto(
        self,
        out_buffer: Buffer,
        in_buffer: Writable,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        sent, part = bytes(out_buffer)[out_start:out_end], window(in_buffer, in_start, in_end)
        if len(sent) != len(part):
            raise ValueError("buffer slices must be of equal length")
        part[:] = current().spi(sent, self.frequency)
