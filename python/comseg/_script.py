"""Runs a user's script on a board, until it ends or its time is up."""

import ast
import contextlib
import logging
import signal
import sys
import threading
import time
import traceback
import types
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn
from unittest.mock import patch

from ._board import Board

# A script that has caught the end of its time so often is not going to stop.
_MOST_ENDINGS = 100


class _TimeIsUp(BaseException):
    """No `KeyboardInterrupt`, at which scripts clear their screen."""


class Script:
    """`give_up` ends the process if the script does not let itself be stopped."""

    def __init__(self, board: Board, seconds: float, give_up: Callable[[], NoReturn]) -> None:
        self._board, self._seconds, self._give_up = board, seconds, give_up
        self._endings, self._has_failed_thread = 0, False
        board._gpio.on_call = self._end_if_due

    @property
    def was_stopped(self) -> bool:
        return self._endings > 0

    def run(self, path: Path, arguments: list[str]) -> bool:
        """Gives whether it has ended well. If not, the cause has been printed."""
        sys.argv[:] = [str(path), *arguments]
        sys.path.insert(0, str(path.resolve().parent))
        threading.excepthook = self._end_thread
        try:
            with self._board, patch.object(signal, "pause", _pause, create=True):
                # Ctrl-C is how a script that waits for something real is ended.
                with contextlib.suppress(_TimeIsUp, KeyboardInterrupt):
                    _run_as_main(path)
                    _join_threads()
                _join_threads(0.1)
        except SystemExit as ending:
            if ending.code not in (None, 0):
                print(f"the script has ended with {ending.code!r}", file=sys.stderr)
                return False
        except Exception as error:  # noqa: BLE001 - It is the script's own.
            frames = error.__traceback__
            while frames and frames.tb_frame.f_code.co_filename != str(path):
                frames = frames.tb_next
            traceback.print_exception(type(error), error, frames)
            return False
        return not self._has_failed_thread

    def _end_if_due(self, is_pausing: bool) -> None:
        """From the first time on, nothing more reaches the display."""
        if not self.was_stopped and not self._board._gpio.host.is_time_up(self._seconds, is_pausing):
            return
        self._endings += 1
        if self._endings == _MOST_ENDINGS:
            self._give_up()
        # asyncio would complain of each task that is cut off.
        logging.getLogger("asyncio").disabled = True
        raise _TimeIsUp

    def _end_thread(self, ending: threading.ExceptHookArgs) -> None:
        if not self.was_stopped and not issubclass(ending.exc_type, SystemExit):
            self._has_failed_thread = True
            traceback.print_exception(ending.exc_type, ending.exc_value, ending.exc_traceback)


def _run_as_main(path: Path) -> None:
    """CircuitPython's scripts end in `while True: pass`, which calls nothing that could stop it. It gets a pause."""
    tree = ast.parse(path.read_bytes(), str(path))
    for loop in (node for node in ast.walk(tree) if isinstance(node, ast.While)):
        if isinstance(loop.test, ast.Constant) and all(isinstance(line, ast.Pass) for line in loop.body):
            loop.body = ast.parse("__import__('signal').pause()").body
    sys.modules["__main__"] = module = types.ModuleType("__main__")
    module.__file__ = str(path.absolute())
    exec(compile(tree, path, "exec", dont_inherit=True), module.__dict__)  # noqa: S102 - That is the job.


def _pause() -> None:
    while True:
        time.sleep(1)


def _join_threads(timeout: float | None = None) -> None:
    for thread in threading.enumerate():
        if not thread.daemon and thread is not threading.current_thread():
            thread.join(timeout)
