"""A virtual display, and its findings."""

import io
import tempfile
import uuid
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Literal

from PIL import Image

from . import _native

Bytes = bytes | bytearray | memoryview | Iterable[int] | int
FileName = str | PathLike[str]
View = Literal["ideal", "glass"]


def to_bytes(given: Bytes) -> bytes:
    """A number alone is one byte, where `bytes` would make so many zeros of it."""
    if isinstance(given, str):
        raise TypeError("give bytes or numbers, not text")
    return bytes([given] if isinstance(given, int) else given)


def _level(name: str, level: object) -> bool:
    if level not in (0, 1):
        raise ValueError(f"the level of {name} is 0 or 1, not {level!r}")
    return bool(level)


@dataclass(frozen=True)
class Finding:
    """A mistake of the driver, which it makes `count` times, first at this `line` of the trace."""

    rule: str
    line: int
    message: str
    count: int
    effect: str
    fix: str
    modules: list[str]
    """The bundled modules on which it does not happen."""

    def __str__(self) -> str:
        times = f" ({self.count} times)" if self.count > 1 else ""
        return f"line {self.line}: {self.rule}: {self.message}{times}\n  effect: {self.effect}\n  fix: {self.fix}"


class Display:
    """A controller at power-on, behind its glass. Time is virtual.

    `panel` is a bundled module or a panel file, and `otp` an OTP image. Without `bus`, the chip is on I2C if that is
    its first traffic. A wrong name raises `ValueError`, which lists the right ones. Traffic that the bus cannot carry,
    or that the chip does not acknowledge, raises `OSError`.
    """

    def __init__(
        self,
        chip: str,
        panel: FileName | None = None,
        straps: Mapping[str, int] | None = None,
        *,
        bus: str | None = None,
        otp: FileName | None = None,
    ) -> None:
        levels = {name: _level(name, level) for name, level in dict(straps or {}).items()}
        self._chip = _native.Display(chip, panel, bus, levels, otp)

    def command(self, data: Bytes) -> None:
        """Writes with D/C low; on I2C, after the control byte."""
        self._chip.send(False, to_bytes(data))

    def data(self, data: Bytes) -> None:
        """Writes with D/C high; on I2C, after the control byte."""
        self._chip.send(True, to_bytes(data))

    def read(self, count: int = 1) -> bytes:
        """Reads data."""
        return self._chip.fetch(True, count)

    def status(self) -> int:
        """Reads the status."""
        return self._chip.fetch(False, 1)[0]

    def i2c_write(self, address: int, data: Bytes) -> None:
        """One write to a 7-bit address, control bytes included."""
        self._chip.i2c_write(address, to_bytes(data))

    def i2c_read(self, address: int, count: int = 1) -> bytes:
        """One read from a 7-bit address."""
        return self._chip.i2c_read(address, count)

    def reset(self) -> None:
        """Pulses the reset pin."""
        self._chip.reset()

    def set_reset(self, level: int) -> None:
        """Drives the reset pin. While it is low, the chip ignores all traffic."""
        self._chip.set_reset(_level("the reset pin", level))

    def set_cs(self, level: int) -> None:
        """Drives chip select. While it is high, the chip ignores all traffic but that of I2C."""
        self._chip.set_cs(_level("chip select", level))

    def wait(self, seconds: float) -> None:
        """Lets up to a day of the chip's time pass."""
        self._chip.wait(seconds)

    @property
    def busy(self) -> bool:
        """The BUSY pin. A look at a high one lets a millisecond pass, and after 60 s raises `TimeoutError`."""
        return self._chip.poll_busy()

    def picture(self, view: View = "ideal", scale: int = 1) -> Image.Image:
        """What the glass shows once every timer has ended, in gray or in RGB. Looking takes none of the chip's time."""
        width, height, samples, scale = self._chip.picture(view, scale)
        image = Image.frombytes("L" if len(samples) == width * height else "RGB", (width, height), samples)
        return image.resize((width * scale, height * scale), Image.Resampling.NEAREST)

    def save(self, path: FileName, view: View = "ideal", scale: int = 1) -> None:
        """Writes the picture to a .png, or the picture as it has changed to a .gif."""
        self._chip.save(path, view, scale)

    def assert_picture(self, expected: FileName | Image.Image, tolerance: int = 0) -> None:
        """Raises `AssertionError` if a channel of the ideal picture is further than `tolerance` from that expected.

        It then leaves an image of the difference: NAME.diff.png beside a file, or else in the temporary folder.
        """
        __tracebackhide__ = True
        if tolerance not in range(256):
            raise ValueError(f"the tolerance is from 0 to 255, not {tolerance!r}")
        if isinstance(expected, Image.Image):
            image = Path(tempfile.gettempdir(), f"comseg-{uuid.uuid4().hex[:12]}.diff.png")
            complaint = self._chip.compare_rgb(expected.width, expected.convert("RGB").tobytes(), tolerance, image)
        else:
            complaint = self._chip.compare_file(expected, tolerance)
        if complaint:
            raise AssertionError("\n".join([complaint, *map(str, self.findings())]))

    def findings(self) -> list[Finding]:
        """The driver's mistakes so far."""
        return [Finding(*parts) for parts in self._chip.findings()]

    def allow(self, rule: str) -> None:
        """Leaves a rule out of the findings."""
        self._chip.allow(rule)

    def trace(self) -> str:
        """All traffic so far, as the text of a trace."""
        return self._chip.trace()

    def drop_trace(self) -> None:
        """Drops the trace from memory, and keeps no more of it. `COMSEG_TRACE` is still written."""
        self._chip.drop_trace()

    def _repr_png_(self) -> bytes:
        """Jupyter shows a display as its picture."""
        png = io.BytesIO()
        self.picture(scale=3).save(png, "PNG")
        return png.getvalue()
