"""Sleeps and clocks in the display's time."""

import functools
import selectors
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any
from unittest.mock import patch

from .._gpio import current, is_wired

# A look at a clock takes this long, so that a loop that waits for a time comes to an end.
_LOOK_SECONDS = 0.0001
# MicroPython's ticks wrap here.
_TICKS = 1 << 30

_real_sleep = time.sleep


def sleep(seconds: float) -> None:
    """A driver that has imported this by its name keeps it, so it is the real one while no board is in use."""
    if not seconds >= 0:
        raise ValueError("sleep length must be non-negative")
    # The real one lets other threads run.
    _real_sleep(0 if is_wired() else seconds)
    if is_wired():
        current().sleep(seconds)


def _look_ns() -> int:
    current().sleep(_LOOK_SECONDS)
    return current().host.time_ns()


def _clocks(name: str) -> dict[str, Callable[[], float]]:
    """The clock of that name in seconds and in nanoseconds. It goes on from where it is."""
    real_ns, gpio = getattr(time, f"{name}_ns"), current()
    offset = real_ns() - gpio.host.time_ns()

    def nanoseconds() -> int:
        return int(offset + _look_ns() if is_wired() and current() is gpio else real_ns())

    return {name: lambda: nanoseconds() / 1e9, f"{name}_ns": nanoseconds}


class _Selector(selectors.DefaultSelector):
    """asyncio sleeps by waiting here."""

    def select(self, timeout: float | None = None) -> list[tuple[selectors.SelectorKey, int]]:
        if timeout is None or not is_wired():
            return super().select(timeout)
        ready = super().select(0)
        if not ready:
            sleep(max(timeout, 0))
        return ready


@contextmanager
def virtual() -> Iterator[None]:
    functions = {"sleep": sleep} | _clocks("time") | _clocks("monotonic") | _clocks("perf_counter")
    # A driver may have been imported before, with `from time import sleep`.
    for module in list(sys.modules.values()):
        if module is not time and getattr(module, "__dict__", {}).get("sleep") is _real_sleep:
            module.__dict__["sleep"] = sleep
    with ExitStack() as undo:
        for name, function in functions.items():
            # Unlike a Python function, and like the real one, it must not become a method in a class.
            undo.enter_context(patch.object(time, name, functools.partial(function)))
        undo.enter_context(patch.object(selectors, "DefaultSelector", _Selector))
        yield


MICROPYTHON: dict[str, Any] = {
    "sleep_ms": lambda milliseconds: sleep(max(milliseconds, 0) / 1e3),
    "sleep_us": lambda microseconds: sleep(max(microseconds, 0) / 1e6),
    "ticks_ms": lambda: _look_ns() // 1_000_000 % _TICKS,
    "ticks_us": lambda: _look_ns() // 1000 % _TICKS,
    "ticks_add": lambda ticks, delta: (ticks + delta) % _TICKS,
    "ticks_diff": lambda later, earlier: (later - earlier + _TICKS // 2) % _TICKS - _TICKS // 2,
}
