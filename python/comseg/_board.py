"""The board that a driver takes itself to be on."""

from collections.abc import Mapping
from contextlib import ExitStack

from . import standins
from ._display import Display
from ._gpio import Gpio, PinName
from .standins import _clock, _raspberry_pi


class Board:
    """Wires `display` to the stand-ins for `busio`, `machine`, `spidev` and the like, within a `with` block.

    There those modules can be imported, and `time.sleep` and the clocks run in the display's time. D/C, reset and BUSY
    are told from what the driver does with its pins, unless `pins` names them, as in `{"DC": 24, "RES": None}`.
    """

    def __init__(self, display: Display, pins: Mapping[str, PinName | None] | None = None) -> None:
        self.display = display
        self._gpio = Gpio(display, pins or {})
        self._undo = ExitStack()

    @property
    def guessed(self) -> dict[str, PinName]:
        """The driver's pins that have been taken for D/C, reset and BUSY."""
        return self._gpio.guessed()

    def __enter__(self) -> Display:
        with ExitStack() as undo:
            undo.enter_context(self._gpio.in_use())
            undo.enter_context(_clock.virtual())
            undo.enter_context(_raspberry_pi.identity())
            undo.enter_context(standins.installed())
            self._undo.push(undo.pop_all())
        return self.display

    def __exit__(self, *_: object) -> None:
        self._undo.close()
