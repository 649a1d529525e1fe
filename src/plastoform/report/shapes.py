"""What a circular map is made of. Angles are degrees clockwise from the top; text sizes are in units of radius."""

from typing import Literal, TypeAlias

from msgspec import Struct, field

from plastoform.report.colours import INK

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
