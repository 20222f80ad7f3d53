"""MicroPython's `machine`. Every port is the display's, whatever its pins."""

from collections.abc import Iterable

from .._gpio import current, pin_number
from ._port import Buffer, Closable, Writable, window


class Pin:
    IN, OUT, OPEN_DRAIN = range(3)
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8

    def __init__(self, id: object, mode: int = -1, pull: int | None = -1, *, value: object = None) -> None:
        self.id = pin_number(id)
        self._mode, self._level = self.IN, value
        self._pull: int | None = None
        self.init(mode, pull, value=value)

    def init(self, mode: int = -1, pull: int | None = -1, *, value: object = None) -> None:
        self._mode = self._mode if mode == -1 else mode
        self._pull = self._pull if pull == -1 else pull
        self._level = self._level if value is None else value
        if mode != -1 or value is not None:
            self._drive()

    def _drive(self) -> None:
        current().write(self.id, None if self._mode == self.IN else self._level)

    def value(self, value: object = None) -> int | None:
        if value is None:
            return int(current().read(self.id, self._pull == self.PULL_UP))
        self._level = value
        self._drive()
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not self._level)

    def irq(self, *_: object, **__: object) -> None:
        """No button is ever pressed."""


class I2C(Closable):
    def __init__(self, *_: object, freq: int = 400_000, **__: object) -> None:
        self._hertz = freq

    def scan(self) -> list[int]:
        return current().i2c_scan(self._hertz)

    def writeto(self, addr: int, buf: Buffer, stop: bool = True) -> int:
        current().i2c_write(addr, bytes(buf), self._hertz)
        return len(buf)

    def writevto(self, addr: int, vector: Iterable[Buffer], stop: bool = True) -> int:
        return self.writeto(addr, b"".join(vector))

    def writeto_mem(self, addr: int, memaddr: int, buf: Buffer, *, addrsize: int = 8) -> None:
        self.writevto(addr, [memaddr.to_bytes(addrsize // 8, "big"), buf])

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        return current().i2c_read(addr, nbytes, self._hertz)

    def readfrom_into(self, addr: int, buf: Writable, stop: bool = True) -> None:
        window(buf)[:] = self.readfrom(addr, len(window(buf)))

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8) -> bytes:
        self.writeto_mem(addr, memaddr, b"", addrsize=addrsize)
        return self.readfrom(addr, nbytes)


class SPI(Closable):
    MSB, LSB = 0, 1

    def __init__(self, id: object = None, baudrate: int = 1_000_000, *_: object, **__: object) -> None:
        self._hertz = baudrate

    def init(self, baudrate: int | None = None, *_: object, **__: object) -> None:
        self._hertz = baudrate or self._hertz

    def write(self, buf: Buffer) -> None:
        current().spi(bytes(buf), self._hertz)

    def read(self, nbytes: int, write: int = 0) -> bytes:
        return current().spi(bytes([write]) * nbytes, self._hertz)

    def readinto(self, buf: Writable, write: int = 0) -> None:
        window(buf)[:] = self.read(len(window(buf)), write)

    def write_readinto(self, write_buf: Buffer, read_buf: Writable) -> None:
        window(read_buf)[:] = current().spi(bytes(write_buf), self._hertz)


class PWM(Closable):
    """A backlight, which the picture does not show."""

    def __init__(self, *_: object, **__: object) -> None:
        pass

    freq = duty = duty_u16 = __init__


SoftI2C, SoftSPI = I2C, SPI


def freq(hz: int | None = None) -> int:
    return 125_000_000


def idle() -> None:
    current().sleep(0.001)


def lightsleep(time_ms: int) -> None:
    current().sleep(time_ms / 1000)
