"""Virtual display controllers, on which real drivers run without hardware."""

from ._board import Board
from ._display import Display, Finding

__all__ = ["Board", "Display", "Finding"]
