"""The pins, the ports and the clock of the board that is in use, which all stand-ins share."""

import re
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from . import _native
from ._display import Display

PinName = int | str

REAL_CLOCKS = {"time": time.time_ns, "monotonic": time.monotonic_ns, "perf_counter": time.perf_counter_ns}

_DAY = 86400.0
# The numbers of pins whose names have none, such as "LED".
_FIRST_NAMED = 1000
_names: list[str] = []
_in_use: list["Gpio"] = []


def pin_number(pin: object) -> int:
    """The number of a pin, which may be named as 4, "4", "D4", "GP4" or "GPIO4", or by a word alone."""
    pin = getattr(pin, "id", pin)
    if isinstance(pin, str) and pin:
        if numbered := re.fullmatch(r"(?:D|GP|GPIO|IO|BCM)?(\d{1,3})", pin):
            return int(numbered[1])
        if pin not in _names:
            _names.append(pin)
        return _FIRST_NAMED + _names.index(pin)
    if isinstance(pin, int) and 0 <= pin < _FIRST_NAMED + len(_names):
        return pin
    raise ValueError(f"a pin is a number below {_FIRST_NAMED} or a name, not {pin!r}")


def current() -> "Gpio":
    """A driver keeps its objects for longer than a board is in use, so each stand-in asks for it at every call."""
    if not _in_use:
        raise RuntimeError("no display is wired; use `with comseg.Board(display):`, or `python -m comseg`")
    return _in_use[-1]


def is_virtual() -> bool:
    """Whether this thread runs in a display's time. Those that were there before, such as Jupyter's, do not."""
    return bool(_in_use) and threading.current_thread() not in current().outsiders


class Gpio:
    def __init__(self, display: Display, pins: Mapping[str, PinName | None]) -> None:
        if not isinstance(display, Display):
            raise TypeError(f"give a comseg.Display, not {display!r}")
        self.host = _native.Host(display._chip)
        for name, pin in pins.items():
            self.host.connect(name, None if pin is None else pin_number(pin))
        self.outsiders: set[threading.Thread] = set()
        self.clock_starts = {name: clock() - self.host.time_ns() for name, clock in REAL_CLOCKS.items()}
        self.pulled_up: set[int] = set()
        self.numbering: int | None = None
        self.on_call: Callable[[bool], None] = lambda _: None
        """Comes with each call, and is told whether that is a pause."""

    @contextmanager
    def in_use(self) -> Iterator[None]:
        self.outsiders = set(threading.enumerate()) - {threading.current_thread()}
        _in_use.append(self)
        try:
            yield
        finally:
            _in_use.remove(self)

    def guessed(self) -> dict[str, PinName]:
        return {name: pin if pin < _FIRST_NAMED else _names[pin - _FIRST_NAMED] for name, pin in self.host.guessed()}

    def write(self, pin: int, level: object) -> None:
        """`None` makes the pin an input."""
        self.on_call(False)
        self.host.write([(pin, None if level is None else bool(level))])

    def read(self, pin: int, pulled_up: bool = False) -> bool:
        self.on_call(False)
        return self.host.read(pin, pulled_up)

    def spi(self, data: bytes, hertz: float) -> bytes:
        self.on_call(False)
        return self.host.spi_transfer(data, int(hertz))

    def i2c_write(self, address: int, data: bytes, hertz: float) -> None:
        self.on_call(False)
        self.host.i2c_write(address, data, int(hertz))

    def i2c_read(self, address: int, count: int, hertz: float) -> bytes:
        self.on_call(False)
        return self.host.i2c_read(address, count, int(hertz))

    def i2c_scan(self, hertz: float) -> list[int]:
        found = []
        for address in range(0x08, 0x78):
            try:
                self.i2c_write(address, b"", hertz)
            except OSError:
                continue
            found.append(address)
        return found

    def sleep(self, seconds: float) -> None:
        while True:
            self.host.wait(min(seconds, _DAY))
            self.on_call(seconds >= 0.001)
            seconds -= _DAY
            if seconds <= 0:
                return
