"""The digital inputs and outputs of `gpiozero`. No button is ever pressed."""

from .._gpio import current, pin_number
from ._port import Closable


class DigitalOutputDevice(Closable):
    def __init__(self, pin: int | str, *, active_high: bool = True, initial_value: object = False, **_: object) -> None:
        self._number, self.active_high = pin_number(pin), active_high
        self.value = float(bool(initial_value))

    @property
    def value(self) -> float:
        return self._value

    @value.setter
    def value(self, value: float) -> None:
        self._value = value
        current().write(self._number, bool(value) == self.active_high)

    @property
    def is_active(self) -> bool:
        return bool(self.value)

    def on(self) -> None:
        self.value = 1

    def off(self) -> None:
        self.value = 0

    def toggle(self) -> None:
        self.value = int(not self.value)

    def blink(self, *_: object, **__: object) -> None:
        """The picture does not show an LED."""

    pulse, is_lit = blink, is_active


class DigitalInputDevice(Closable):
    def __init__(
        self, pin: int | str, *, pull_up: bool | None = False, active_state: bool | None = None, **_: object
    ) -> None:
        self._number, self.pull_up = pin_number(pin), pull_up
        self._active_level = bool(active_state) if pull_up is None else not pull_up

    @property
    def value(self) -> int:
        return int(current().read(self._number, bool(self.pull_up)) == self._active_level)

    @property
    def is_active(self) -> bool:
        return bool(self.value)

    def _wait_for(self, is_active: bool, timeout: float | None) -> bool:
        began = current().host.time_ns()
        while self.is_active != is_active:
            if timeout is not None and current().host.time_ns() - began >= timeout * 1e9:
                return False
        return True

    def wait_for_active(self, timeout: float | None = None) -> bool:
        return self._wait_for(True, timeout)

    def wait_for_inactive(self, timeout: float | None = None) -> bool:
        return self._wait_for(False, timeout)


class Button(DigitalInputDevice):
    def __init__(
        self, pin: int | str, *, pull_up: bool | None = True, active_state: bool | None = None, **_: object
    ) -> None:
        super().__init__(pin, pull_up=pull_up, active_state=active_state)

    is_pressed = DigitalInputDevice.is_active
    wait_for_press = DigitalInputDevice.wait_for_active
    wait_for_release = DigitalInputDevice.wait_for_inactive


LED = OutputDevice = PWMLED = PWMOutputDevice = DigitalOutputDevice
InputDevice = DigitalInputDevice
