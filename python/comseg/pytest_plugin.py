"""The pytest fixture `comseg_display`."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack

import pytest

from ._board import Board
from ._display import Display, FileName
from ._gpio import PinName


class DisplayFactory:
    """Makes a display, and wires it to the stand-ins until the test ends or the next one is made."""

    def __init__(self) -> None:
        self.displays: list[Display] = []
        self._boards = ExitStack()

    def __call__(
        self,
        chip: str,
        panel: FileName | None = None,
        straps: Mapping[str, int] | None = None,
        *,
        bus: str | None = None,
        otp: FileName | None = None,
        pins: Mapping[str, PinName | None] | None = None,
    ) -> Display:
        self.displays.append(Display(chip, panel, straps, bus=bus, otp=otp))
        return self._boards.enter_context(Board(self.displays[-1], pins))


@pytest.fixture
def comseg_display() -> Iterator[DisplayFactory]:
    """Call it as `comseg.Display`. Drivers then run on that display, and a test that fails shows its findings."""
    factory = DisplayFactory()
    with factory._boards:
        yield factory


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Iterator[None]:
    try:
        yield
    finally:
        factory = getattr(item, "funcargs", {}).get("comseg_display")
        if isinstance(factory, DisplayFactory):
            findings = [str(finding) for display in factory.displays for finding in display.findings()]
            item.add_report_section("call", "comseg findings", "\n".join(findings))
