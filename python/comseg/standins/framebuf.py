"""MicroPython's `framebuf`, on which its display drivers are built. Its font has the same size, but other glyphs."""

from collections.abc import Sequence

from .._native import glyph
from ._port import Writable, window

MONO_VLSB, RGB565, GS4_HMSB, MONO_HLSB, MONO_HMSB, GS2_HMSB, GS8 = range(7)
MVLSB = MONO_VLSB
_BITS = {MONO_VLSB: 1, MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS4_HMSB: 4, GS8: 8, RGB565: 16}


class FrameBuffer:
    # A driver derives from this, so its own attributes have names that none can meet.
    def __init__(self, buffer: Writable, width: int, height: int, format: int, stride: int | None = None) -> None:
        if format not in _BITS:
            raise ValueError("invalid format")
        self.__bytes, self.__width, self.__height = window(buffer), width, height
        self.__format, self.__bits = format, _BITS[format]
        self.__stride = stride or width
        if format != MONO_VLSB:
            self.__stride += -self.__stride % max(8 // self.__bits, 1)
        if min(width, height) < 1 or self.__place(width - 1, height - 1)[0] + self.__bits // 16 >= len(self.__bytes):
            raise ValueError(f"the buffer does not hold {width} x {height} pixels")

    def __place(self, x: int, y: int) -> tuple[int, int]:
        """The byte of a pixel, and its lowest bit there."""
        if self.__format == MONO_VLSB:
            return y // 8 * self.__stride + x, y % 8
        index, shift = divmod((y * self.__stride + x) * self.__bits, 8)
        return index, 8 - self.__bits - shift if self.__format in (MONO_HLSB, GS4_HMSB) else shift

    def __get(self, x: int, y: int) -> int:
        index, shift = self.__place(x, y)
        word = int.from_bytes(self.__bytes[index : index + 2], "little")
        return word >> shift & (1 << self.__bits) - 1

    def __set(self, x: int, y: int, color: int) -> None:
        if not (0 <= x < self.__width and 0 <= y < self.__height):
            return
        (index, shift), mask = self.__place(x, y), (1 << self.__bits) - 1
        color = int(color != 0) if self.__bits == 1 else color & mask
        if self.__bits == 16:
            self.__bytes[index : index + 2] = color.to_bytes(2, "little")
        else:
            self.__bytes[index] = self.__bytes[index] & ~(mask << shift) | color << shift

    def __fill(self, x: int, y: int, w: int, h: int, color: int) -> None:
        for row in range(max(y, 0), min(y + h, self.__height)):
            for column in range(max(x, 0), min(x + w, self.__width)):
                self.__set(column, row, color)

    def pixel(self, x: int, y: int, c: int | None = None) -> int | None:
        if c is not None:
            self.__set(x, y, c)
        return self.__get(x, y) if c is None and 0 <= x < self.__width and 0 <= y < self.__height else None

    def fill(self, c: int) -> None:
        self.__fill(0, 0, self.__width, self.__height, c)

    def fill_rect(self, x: int, y: int, w: int, h: int, c: int) -> None:
        self.__fill(x, y, w, h, c)

    def hline(self, x: int, y: int, w: int, c: int) -> None:
        self.__fill(x, y, w, 1, c)

    def vline(self, x: int, y: int, h: int, c: int) -> None:
        self.__fill(x, y, 1, h, c)

    def rect(self, x: int, y: int, w: int, h: int, c: int, f: bool = False) -> None:
        for part in [(x, y, w, h)] if f else [(x, y, w, 1), (x, y + h - 1, w, 1), (x, y, 1, h), (x + w - 1, y, 1, h)]:
            self.__fill(*part, c)

    def line(self, x1: int, y1: int, x2: int, y2: int, c: int) -> None:
        steps = max(abs(x2 - x1), abs(y2 - y1), 1)
        for step in range(steps + 1):
            self.__set(x1 + _part(x2 - x1, step, steps), y1 + _part(y2 - y1, step, steps), c)

    def ellipse(self, x: int, y: int, xr: int, yr: int, c: int, f: bool = False, m: int = 0b1111) -> None:
        edge = {(_chord(xr, yr, down), down) for down in range(yr + 1)}
        edge |= {(across, _chord(yr, xr, across)) for across in range(xr + 1)}
        for quadrant, (right, below) in enumerate([(1, -1), (-1, -1), (-1, 1), (1, 1)]):
            for across, down in edge if m >> quadrant & 1 else ():
                for column in range(0 if f else across, across + 1):
                    self.__set(x + right * column, y + below * down, c)

    def poly(self, x: int, y: int, coords: Sequence[int], c: int, f: bool = False) -> None:
        corners = [(x + across, y + down) for across, down in zip(coords[::2], coords[1::2], strict=False)]
        sides = [(*corners[place - 1], *corner) for place, corner in enumerate(corners)]
        for side in sides:
            FrameBuffer.line(self, *side, c)
        for row in range(self.__height) if f else ():
            crossing = [side for side in sides if (side[1] <= row) != (side[3] <= row)]
            ends = sorted(x1 + _part(x2 - x1, abs(row - y1), abs(y2 - y1)) for x1, y1, x2, y2 in crossing)
            for left, right in zip(ends[::2], ends[1::2], strict=True):
                self.__fill(left, row, right - left + 1, 1, c)

    def text(self, s: str, x: int, y: int, c: int = 1) -> None:
        for place, code in enumerate(s.encode()):
            for row, bits in enumerate(glyph(code)):
                for column in (column for column in range(8) if bits >> column & 1):
                    self.__set(x + 8 * place + column, y + row, c)

    def scroll(self, xstep: int, ystep: int) -> None:
        FrameBuffer.blit(self, self, xstep, ystep)

    def blit(
        self,
        fbuf: "FrameBuffer | tuple[Writable, int, int, int]",
        x: int,
        y: int,
        key: int = -1,
        palette: "FrameBuffer | None" = None,
    ) -> None:
        source = fbuf if isinstance(fbuf, FrameBuffer) else FrameBuffer(*fbuf)
        places = [(column, row) for row in range(source.__height) for column in range(source.__width)]
        for (column, row), color in [(place, source.__get(*place)) for place in places]:
            color = color if palette is None else palette.__get(color, 0)
            if color != key:
                self.__set(x + column, y + row, color)


def _part(length: int, step: int, steps: int) -> int:
    """`length * step / steps`, with a half rounded away from 0."""
    return (2 * abs(length) * step + steps) // (2 * steps) * (1 if length > 0 else -1)


def _chord(radius: int, other_radius: int, place: int) -> int:
    """How far an ellipse reaches along the axis of `radius`, at this place on the other."""
    return round(radius * float((1 - (place / other_radius) ** 2) ** 0.5)) if other_radius else radius
