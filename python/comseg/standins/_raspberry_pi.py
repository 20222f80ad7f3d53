"""What drivers ask to see whether they are on a Raspberry Pi. Waveshare's refuse to load on any other PC."""

import os.path
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from unittest.mock import patch

_DRIVER = "/sys/bus/platform/drivers/gpiomem-bcm2835"
_ASKING = "cat /proc/cpuinfo"
_ANSWER = "echo Model : Raspberry Pi 4 Model B"

# The GPIO number of each pin of the 40-pin header that has one.
HEADER = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10, 21: 9, 22: 25}
HEADER |= {23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21}


@contextmanager
def identity() -> Iterator[None]:
    real_exists, real_init = os.path.exists, subprocess.Popen.__init__

    def start(process: "subprocess.Popen[Any]", args: object, *more: object, **options: object) -> None:
        if isinstance(args, str) and args.startswith(_ASKING):
            args = _ANSWER + args.removeprefix(_ASKING)
        real_init(process, args, *more, **options)  # type: ignore[call-overload]

    with (
        patch.object(os.path, "exists", lambda path: path == _DRIVER or real_exists(path)),
        patch.object(subprocess.Popen, "__init__", start),
    ):
        yield
