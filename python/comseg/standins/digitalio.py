"""CircuitPython's `digitalio`."""

from enum import Enum

from .._gpio import current, pin_number
from ._port import Closable


class Direction(Enum):
    INPUT = 0
    OUTPUT = 1


class DriveMode(Enum):
    PUSH_PULL = 0
    OPEN_DRAIN = 1


class Pull(Enum):
    DOWN = 0
    UP = 1


class DigitalInOut(Closable):
    def __init__(self, pin: object) -> None:
        self._number = pin_number(pin)
        self._direction = Direction.INPUT
        self.drive_mode = DriveMode.PUSH_PULL
        self.pull: Pull | None = None

    def switch_to_output(self, value: object = False, drive_mode: DriveMode = DriveMode.PUSH_PULL) -> None:
        self._direction, self.drive_mode = Direction.OUTPUT, drive_mode
        self.value = bool(value)

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._direction, self.pull = Direction.INPUT, pull
        current().write(self._number, None)

    @property
    def direction(self) -> Direction:
        return self._direction

    @direction.setter
    def direction(self, direction: Direction) -> None:
        self.switch_to_output() if direction is Direction.OUTPUT else self.switch_to_input()

    @property
    def value(self) -> bool:
        return current().read(self._number, self.pull is Pull.UP)

    @value.setter
    def value(self, value: object) -> None:
        if self._direction is Direction.INPUT:
            raise AttributeError("Cannot set value when direction is input.")
        current().write(self._number, bool(value))
