"""What a circular map is made of: shapes, and labels placed round it so that they do not touch.

Angles are degrees clockwise from the top; text sizes are in units of radius.
"""

from collections.abc import Sequence
from typing import Literal, TypeAlias

from msgspec import Struct, field

from plastoform.export.report.colours import INK

Point: TypeAlias = tuple[float, float]
"""An angle and a radius."""


class Band(Struct, frozen=True):
    start: float
    end: float
    inner: float
    outer: float
    colour: str
    note: str = ""
    """What a browser shows under the pointer."""


class Arc(Struct, frozen=True):
    start: float
    end: float
    radius: float
    colour: str
    width: float
    dashed: bool = False


class Line(Struct, frozen=True):
    source: Point
    target: Point
    colour: str
    width: float


class Area(Struct, frozen=True):
    """What lies between a curve and the circle of radius `base`."""

    curve: tuple[Point, ...]
    base: float
    colour: str


class Text(Struct, frozen=True):
    text: str
    at: Point
    size: float
    turn: float = 0
    """Degrees clockwise from level."""
    anchor: Literal["start", "middle", "end"] = "middle"
    colour: str = INK
    italic: bool = False
    bold: bool = False


Shape: TypeAlias = Band | Arc | Line | Area | Text


class Ring(Struct):
    """One ring's part of the map."""

    shapes: list[Shape] = field(default_factory=list)
    legend: list[tuple[str, str]] = field(default_factory=list)
    caption: str = ""
    notes: list[str] = field(default_factory=list)


class GenomeMap(Struct, frozen=True):
    shapes: tuple[Shape, ...]
    """Later ones lie on top."""
    radius: float
    """Everything lies within it."""
    legend: tuple[tuple[str, str], ...]
    """Names and their colours."""
    notes: tuple[str, ...]
    """What the map must say even without its caption."""
    caption: str


def along(text: str, at: Point, size: float, colour: str = INK, *, bold: bool = False) -> Text:
    """Text that follows the circle, and is never upside down."""
    angle = at[0] % 360
    return Text(text, at, size, angle - 180 if 90 < angle < 270 else angle, colour=colour, bold=bold)


def outward(text: str, at: Point, size: float, *, italic: bool) -> Text:
    """Text that points away from the centre, and is never upside down."""
    angle = at[0] % 360
    if angle < 180:
        return Text(text, at, size, angle - 90, "start", italic=italic)
    return Text(text, at, size, angle - 270, "end", italic=italic)


TURN = 360.0
MAX_LABEL = 18
LETTER_WIDTH = 0.62
"""Of the font's size: a little over the mean of DejaVu Sans, the widest of the fonts in use."""


def spread_angles(wanted: Sequence[float], gap: float) -> list[float]:
    """Angles in the same order, `gap` degrees or more apart all round, with the least sum of squared shifts.

    `wanted` is sorted and within one turn, and `gap` times their number is less than a turn. Taking `gap` times its
    rank from each angle makes this isotonic regression, which pooling neighbours solves. No pool goes all round, so
    the middle one of three turns is pooled as on the circle.
    """
    count = len(wanted)
    pools: list[tuple[float, int]] = []
    for rank in range(3 * count):
        total, size = wanted[rank % count] + TURN * (rank // count - 1) - rank * gap, 1
        while pools and pools[-1][0] / pools[-1][1] > total / size:
            earlier = pools.pop()
            total, size = total + earlier[0], size + earlier[1]
        pools.append((total, size))
    levels = [total / size for total, size in pools for _ in range(size)]
    return [levels[rank] + rank * gap for rank in range(count, 2 * count)]


def text_width(text: str, size: float) -> float:
    return LETTER_WIDTH * size * len(text)


def printable(text: str) -> str:
    """XML has no way to hold control characters."""
    return "".join(letter if letter.isprintable() else "\N{REPLACEMENT CHARACTER}" for letter in text)


def shortened(text: str, most: int) -> str:
    """Names tend to differ at their ends, so the middle goes."""
    if len(text) > most:
        text = f"{text[: most // 2]}…{text[len(text) - (most - 1) // 2 :]}"
    return printable(text)
