"""`RPi.GPIO`. No button is ever pressed."""

from collections.abc import Sequence

from ..._gpio import current, pin_number
from .._raspberry_pi import HEADER

LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33

_Channels = int | Sequence[int]


def _numbers(channel: _Channels) -> list[int]:
    channels = [channel] if isinstance(channel, int) else channel
    if getmode() == BOARD and not all(pin in HEADER for pin in channels):
        raise ValueError("The channel sent is invalid on a Raspberry Pi")
    return [HEADER[pin] if getmode() == BOARD else pin_number(pin) for pin in channels]


def setmode(mode: int) -> None:
    current().numbering = mode


def getmode() -> int | None:
    return current().numbering


def setup(channel: _Channels, direction: int, pull_up_down: int = PUD_OFF, initial: int = -1) -> None:
    pulled_up = current().pulled_up
    for pin in _numbers(channel):
        pulled_up.add(pin) if pull_up_down == PUD_UP else pulled_up.discard(pin)
        if direction == IN or initial != -1:
            current().write(pin, None if direction == IN else initial)


def output(channel: _Channels, value: int | Sequence[int]) -> None:
    pins = _numbers(channel)
    for pin, level in zip(pins, value if isinstance(value, Sequence) else [value] * len(pins), strict=True):
        current().write(pin, bool(level))


def input(channel: int) -> int:
    [pin] = _numbers(channel)
    return int(current().read(pin, pin in current().pulled_up))


def _change_nothing(*_: object, **__: object) -> None:
    """After `cleanup` the pins keep their levels, and the display its picture."""


cleanup = setwarnings = add_event_detect = event_detected = add_event_callback = remove_event_detect = _change_nothing


class PWM:
    """A backlight, which the picture does not show."""

    __init__ = start = stop = ChangeDutyCycle = ChangeFrequency = _change_nothing
