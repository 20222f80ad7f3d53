"""The clocks in the display's time, and what puts them and the sleeps in the place of the real ones."""

import selectors
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from types import SimpleNamespace
from typing import Any
from unittest.mock import patch

from .._gpio import REAL_CLOCKS, current, is_virtual
from ._sleep import Selector, event_wait, real_sleep, sleep

# A look at a clock takes this long, so that a loop that waits for a time comes to an end.
_LOOK_SECONDS = 0.0001
# MicroPython's ticks wrap here.
_TICKS = 1 << 30


def _look_ns() -> int:
    current().sleep(_LOOK_SECONDS)
    return current().host.time_ns()


def _nanoseconds(clock: str) -> int:
    """It goes on from where the real one was when the board was made."""
    return current().clock_starts[clock] + _look_ns() if is_virtual() else REAL_CLOCKS[clock]()


def _seconds(clock: str) -> float:
    return _nanoseconds(clock) / 1e9


def _calendar(real: Callable[[float], object], seconds: float | None = None) -> object:
    return real(_seconds("time") if seconds is None else seconds)


def _strftime(real: Callable[..., str], pattern: str, *moment: object) -> str:
    return real(pattern, *(moment or [time.localtime()]))


# Like the real functions, and unlike plain ones, these do not become methods in a class.
_FUNCTIONS: dict[str, Any] = {
    "sleep": partial(sleep),
    "strftime": partial(_strftime, time.strftime),
    **{name: partial(_seconds, name) for name in REAL_CLOCKS},
    **{f"{name}_ns": partial(_nanoseconds, name) for name in REAL_CLOCKS},
    **{name: partial(_calendar, getattr(time, name)) for name in ["localtime", "gmtime", "ctime"]},
}


@contextmanager
def virtual() -> Iterator[None]:
    # A driver may have been imported before, with `from time import sleep`.
    for module in list(sys.modules.values()):
        if module is not time and getattr(module, "__dict__", {}).get("sleep") is real_sleep:
            module.__dict__["sleep"] = sleep
    with (
        patch.multiple(time, **_FUNCTIONS),
        patch.object(selectors, "DefaultSelector", Selector),
        patch.object(threading.Event, "wait", event_wait),
        # Another process takes real time.
        patch.object(subprocess, "time", SimpleNamespace(sleep=real_sleep)),
    ):
        yield


MICROPYTHON: dict[str, Any] = {
    "sleep_ms": lambda milliseconds: sleep(max(milliseconds, 0) / 1e3),
    "sleep_us": lambda microseconds: sleep(max(microseconds, 0) / 1e6),
    "ticks_ms": lambda: _look_ns() // 1_000_000 % _TICKS,
    "ticks_us": lambda: _look_ns() // 1000 % _TICKS,
    "ticks_add": lambda ticks, delta: (ticks + delta) % _TICKS,
    "ticks_diff": lambda later, earlier: (later - earlier + _TICKS // 2) % _TICKS - _TICKS // 2,
}
