"""A display on the pins of a design under cocotb 2."""

from typing import Any

import cocotb
from cocotb.handle import Force, Release
from cocotb.simtime import get_sim_time
from cocotb.triggers import Event, ReadWrite, Timer
from cocotb.types import LogicArray

from . import _native
from ._display import Display

Signal = Any
"""A handle of cocotb's, such as `dut.sck`."""

_LEVELS = {"0": False, "L": False, "1": True, "H": True}
# How often a high BUSY is looked at, in the chip's time.
_BUSY_STEP_SECONDS = 0.0005


class _Pins:
    """One of the design's signals, and the chip's pins on it."""

    def __init__(self, signal: Signal, numbers: list[int]) -> None:
        self.signal, self.numbers = signal, numbers

    def levels(self) -> list[tuple[int, bool | None]]:
        return list(zip(self.numbers, map(_LEVELS.get, reversed(str(self.signal.value))), strict=True))


class Monitor:
    """Hangs `display` on the design's pins until the test ends. Which of them are given chooses the bus.

    | bus | the design's outputs | its input, for reads |
    |---|---|---|
    | SPI | `sck`, `mosi`, `dc` | `miso` |
    | I2C | `scl`, `sda`; 1 or Z lets a line go | `sda_in`, which is given the line's level |
    | 8080 | `wr`, `rd`, `dc`, `data` | `data_in` |
    | 6800 | `e`, `rw`, `dc`, `data` | `data_in` |

    Without that input, the chip's answers are forced onto `mosi`, `sda` or `data`, which must then be an `inout`. `cs`
    and `res` are low-active, and may be left out. `busy` is an input of the design. For 3-wire SPI, give the display
    `bus="spi3"`.

    The chip's time runs `time_scale` times as fast as the simulation's, for a design whose delays are shortened.
    """

    def __init__(
        self,
        display: Display,
        *,
        time_scale: float = 1,
        busy: Signal = None,
        miso: Signal = None,
        sda_in: Signal = None,
        data_in: Signal = None,
        **outputs: Signal,
    ) -> None:
        if not 0 < time_scale < float("inf"):
            raise ValueError(f"the time scale is above 0, not {time_scale!r}")
        self.display = display
        self._host, self._time_scale, self._time = _native.Host(display._chip), time_scale, get_sim_time("sec")
        self._count = 0
        self._outputs = {name.lower(): self._connect(name, signal) for name, signal in outputs.items()}
        self._busy = None if busy is None else self._connect("BUSY", busy)
        # Nothing is guessed.
        for name in {"dc", "res"} - self._outputs.keys():
            self._host.connect(name, None)

        inputs = {"mosi": miso, "sda": sda_in, "data": data_in}
        buses = [{"sck", "mosi"}, {"scl", "sda"}, {"wr", "data"}, {"e", "data"}]
        if not any(bus <= self._outputs.keys() for bus in buses):
            raise ValueError("give the pins of a bus: sck and mosi, scl and sda, wr and data, or e and data")
        [self._line_name] = inputs.keys() & self._outputs.keys()
        self._input, self._forced = inputs[self._line_name], False
        self._changed, self._busy_rose = Event(), Event()
        self._watchers = {name: cocotb.start_soon(self._watch(pins.signal)) for name, pins in self._outputs.items()}
        cocotb.start_soon(self._follow_changes())
        cocotb.start_soon(self._follow_busy())

    def _connect(self, name: str, signal: Signal) -> _Pins:
        if not hasattr(signal, "value_change"):
            raise TypeError(f"{name} is a signal of the design, such as dut.{name.lower()}, not {signal!r}")
        width = len(str(signal.value))
        if width not in ((4, 8) if name == "data" else (1,)):
            raise ValueError(f"{name} cannot have {width} bit(s)")
        numbers = list(range(self._count, self._count + width))
        self._count += width
        for line, number in enumerate(numbers):
            self._host.connect(f"D{line}" if name == "data" else name, number)
        return _Pins(signal, numbers)

    async def _watch(self, signal: Signal) -> None:
        while True:
            self._changed.set()
            await signal.value_change

    async def _follow_changes(self) -> None:
        while True:
            await self._changed.wait()
            # The other signals that change at this moment have then done so.
            await ReadWrite()
            self._changed.clear()
            self._update()

    async def _follow_busy(self) -> None:
        while True:
            await self._busy_rose.wait()
            await Timer(_BUSY_STEP_SECONDS / self._time_scale, "sec", round_mode="ceil")
            self._changed.set()

    def _update(self) -> None:
        then, self._time = self._time, get_sim_time("sec")
        self._host.wait((self._time - then) * self._time_scale)
        self._host.write([change for pins in self._outputs.values() for change in pins.levels()])
        self._answer(self._outputs[self._line_name])
        if self._busy:
            self._busy.signal.value = is_busy = bool(self._host.driven(self._busy.numbers[0]))
            self._busy_rose.set() if is_busy else self._busy_rose.clear()

    def _answer(self, line: _Pins) -> None:
        levels = [self._host.driven(number) for number in reversed(line.numbers)]
        is_driven = None not in levels
        if self._input is None:
            if is_driven or self._forced:
                # Icarus 11 crashes if a vector is forced or released while its change is awaited.
                self._watchers[self._line_name].cancel()
                line.signal.value = Force(LogicArray(map(bool, levels))) if is_driven else Release()
                if not is_driven:
                    self._watchers[self._line_name] = cocotb.start_soon(self._watch(line.signal))
            self._forced = is_driven
        elif self._line_name == "sda":
            self._input.value = not is_driven and line.levels()[0][1] is not False
        else:
            self._input.value = LogicArray(level is not False for level in levels)
