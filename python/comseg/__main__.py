"""`python -m comseg`: runs a script for a Raspberry Pi, CircuitPython or MicroPython on a virtual display."""

import argparse
import os
import sys
from pathlib import Path
from typing import NoReturn

from . import Board, Display
from ._script import Script


def _setting(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    if not name or not value:
        raise argparse.ArgumentTypeError(f"give NAME=VALUE, not {text!r}")
    return name, value


def _seconds(text: str) -> float:
    if not float(text) >= 0:
        raise argparse.ArgumentTypeError(f"give 0 or more, not {text!r}")
    return float(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m comseg",
        description="Runs a script for a Raspberry Pi, CircuitPython or MicroPython on a virtual display.",
        epilog="Exit status: 0 fine; 1 a finding, another picture, or the script has failed; 2 bad input.",
    )
    add = parser.add_argument
    add("--chip", required=True, help="the controller, such as ssd1306")
    add("--panel", metavar="NAME|FILE.toml", help="the module, or a panel file")
    add("--bus", help="needed only for spi3, s8uc and the 4-bit buses")
    add("--strap", metavar="NAME=0|1", type=_setting, action="append", default=[], help="such as SA0=1, for 3Dh")
    add("--otp", metavar="FILE", help="an OTP image")
    add("--pin", metavar="NAME=PIN|none", type=_setting, action="append", default=[], help="such as DC=24")
    add("--seconds", type=_seconds, default=60, help="end after so much virtual time, without e-paper's updates [60]")
    add("--out", metavar="PIC.png|FILE.gif", help="write the picture, or the picture as it changes")
    add("--view", choices=["ideal", "glass"], default="ideal", help="how it is drawn [ideal]")
    add("--scale", metavar="N", type=int, choices=range(1, 65), default=1, help="N x N image pixels for a pixel [1]")
    add("--expect", metavar="PIC.png", help="compare the ideal picture with this one")
    add("--tolerance", metavar="N", type=int, choices=range(256), default=0, help="for each channel, of 255 [0]")
    add("--allow", metavar="RULE", action="append", default=[], help="leave a rule out of the findings")
    add("script", type=Path)
    add("arguments", nargs=argparse.REMAINDER, help="for the script")
    return parser


def _say(text: object) -> None:
    print(text, file=sys.stderr)


class _Run:
    def __init__(self, options: argparse.Namespace) -> None:
        straps = {name: {"0": 0, "1": 1}.get(level, level) for name, level in options.strap}
        self.display = Display(options.chip, options.panel, straps, bus=options.bus, otp=options.otp)
        for rule in options.allow:
            self.display.allow(rule)
        self.board = Board(self.display, {name: None if pin == "none" else pin for name, pin in options.pin})
        self.script, self.options = Script(self.board, options.seconds, self._give_up), options
        # A script may change its folder.
        self.out, self.expect = (path and os.path.abspath(path) for path in (options.out, options.expect))

    def _give_up(self) -> NoReturn:
        status = self.report(True)
        sys.stdout.flush()
        os._exit(status)

    def report(self, is_fine: bool) -> int:
        if self.script.was_stopped:
            _say(f"note: the script was stopped after {self.options.seconds:g} s of virtual time; --seconds gives more")
        if guessed := self.board.guessed:
            _say("note: the wiring is taken to be " + " ".join(f"--pin {n}={pin}" for n, pin in guessed.items()))
        complaints = list(map(str, self.display.findings()))
        if not self.display._chip.has_traffic():
            hint = "check the I2C address, and name the pins of a bus in software with --pin"
            complaints.append(f"no byte has reached the chip; {hint}")
        for complaint in complaints:
            _say(complaint)
        try:
            difference = self.expect and self.display._chip.compare_file(self.expect, self.options.tolerance)
            # A script that has failed leaves an older picture whole.
            if self.out and is_fine:
                self.display.save(self.out, self.options.view, self.options.scale)
        except OSError as error:
            _say(f"error: {error}")
            return 2
        if difference:
            _say(difference)
        return int(not is_fine or bool(complaints or difference))


def main() -> int:
    options = _parser().parse_args()
    try:
        options.script.open("rb").close()
        run = _Run(options)
    except (OSError, ValueError) as error:
        _say(f"error: {error}")
        return 2
    return run.report(run.script.run(options.script, options.arguments))


if __name__ == "__main__":
    sys.exit(main())
