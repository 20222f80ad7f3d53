"""Sleeps in the display's time, for one thread or several."""

import selectors
import threading
import time
from collections.abc import Callable

from .._gpio import current, is_virtual

real_sleep = time.sleep
real_event_wait = threading.Event.wait

# Threads that have used less than half of so much real time are taken to be waiting for something.
_PATIENCE_SECONDS = 0.002
# They may only have waited for the processor, so time then moves on by no more than this.
_STEP_SECONDS = 0.05
# When each sleeping thread wakes, in nanoseconds.
_alarms: dict[threading.Thread, float] = {}


def _sleep_until(seconds: float, is_woken: Callable[[], object]) -> None:
    """Time moves on to the earliest alarm once no thread has anything to do."""
    gpio, own = current(), threading.current_thread()
    alarm = _alarms[own] = gpio.host.time_ns() + seconds * 1e9
    try:
        are_others_waiting = False
        while not is_woken():
            alarms, others = _alarms.copy(), set(threading.enumerate()) - gpio.outsiders
            left, is_first = max(round(alarm) - gpio.host.time_ns(), 0) / 1e9, alarm == min(alarms.values())
            if not left or is_first and others <= alarms.keys():
                gpio.sleep(left)
                return
            if is_first and are_others_waiting:
                gpio.sleep(min(left, _STEP_SECONDS))
            began = time.process_time()
            real_sleep(_PATIENCE_SECONDS)
            are_others_waiting = time.process_time() - began < _PATIENCE_SECONDS / 2
            # The time of the run may be up.
            gpio.on_call(False)
    finally:
        del _alarms[own]


def sleep(seconds: float) -> None:
    """A driver that has imported this by its name keeps it, so it is the real one while no board is in use."""
    if not 0 <= seconds < 1e10:
        raise ValueError(f"cannot sleep for {seconds!r} seconds")
    _sleep_until(seconds, bool) if is_virtual() else real_sleep(seconds)


def event_wait(event: threading.Event, timeout: float | None = None) -> bool:
    if timeout is None or not is_virtual():
        return real_event_wait(event, timeout)
    _sleep_until(max(timeout, 0), event.is_set)
    return event.is_set()


class Selector(selectors.DefaultSelector):
    """asyncio sleeps by waiting here."""

    def select(self, timeout: float | None = None) -> list[tuple[selectors.SelectorKey, int]]:
        real_select = super().select
        if timeout is None or not is_virtual():
            return real_select(timeout)
        _sleep_until(max(timeout, 0), lambda: real_select(0))
        return real_select(0)
