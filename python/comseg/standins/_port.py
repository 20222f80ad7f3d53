"""What the stand-ins' objects share."""

from typing import TypeVar

Buffer = bytes | bytearray | memoryview
Writable = bytearray | memoryview

_Self = TypeVar("_Self")


class Closable:
    """Holds nothing, so there is nothing to give back."""

    def close(self) -> None:
        pass

    deinit = close

    def __enter__(self: _Self) -> _Self:  # noqa: PYI019 - Python 3.10 has no Self.
        return self

    def __exit__(self, *_: object) -> None:
        pass


def window(buffer: Writable, start: int = 0, end: int | None = None) -> memoryview:
    """A part of `buffer`, which can be filled but cannot change its length."""
    return memoryview(buffer).cast("B")[start:end]
