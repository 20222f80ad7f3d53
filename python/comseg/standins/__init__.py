"""Stand-ins for the modules through which drivers reach their hardware.

They work on the display of the `comseg.Board` that is in use, which also makes them importable by their usual names.
"""

import asyncio
import builtins
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from importlib import import_module
from types import ModuleType
from unittest.mock import patch

from . import _clock

_MODULES = {
    **{name: name for name in ["board", "busio", "digitalio", "framebuf", "gpiozero", "machine", "micropython"]},
    "bitbangio": "busio",
    "pwmio": "pwmio",
    "smbus": "smbus2",
    "smbus2": "smbus2",
    "spidev": "spidev",
    "RPi": "RPi",
    "RPi.GPIO": "RPi.GPIO",
}
_for_good = ExitStack()


@contextmanager
def installed() -> Iterator[None]:
    """Within the block, the stand-ins are imported in place of the real modules."""
    modules = {name: import_module(f"{__name__}.{own}") for name, own in _MODULES.items()}
    modules |= {f"u{name}": import_module(name) for name in ["asyncio", "json", "os", "random", "struct", "time"]}
    real, real_import = {name: sys.modules.get(name) for name in modules}, builtins.__import__

    def without_framebuf(
        name: str,
        globals: Mapping[str, object] | None = None,
        locals: Mapping[str, object] | None = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> ModuleType:
        # Adafruit's drivers would take it in place of their own, and then lack `image`.
        if name == "framebuf" and str((globals or {}).get("__name__")).startswith("adafruit_"):
            raise ModuleNotFoundError("CircuitPython has no module 'framebuf'", name=name)
        return real_import(name, globals, locals, fromlist, level)

    sys.modules.update(modules)
    try:
        with (
            patch.multiple(builtins, create=True, __import__=without_framebuf, const=modules["micropython"].const),
            patch.multiple(time, create=True, **_clock.MICROPYTHON),
            patch.object(asyncio, "sleep_ms", lambda milliseconds: asyncio.sleep(milliseconds / 1e3), create=True),
        ):
            yield
    finally:
        for name, module in real.items():
            sys.modules.pop(name, None)
            if module is not None:
                sys.modules[name] = module


def install() -> None:
    """Does the same for good, so that a test file can import its driver at the top. Call it in `conftest.py`."""
    _for_good.enter_context(installed())
