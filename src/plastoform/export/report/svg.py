"""The map as SVG for the page. It needs no plotting library, whose import would outlast the whole assembly."""

import math
from html import escape

from plastoform.export.report.shapes import Arc, Area, Band, GenomeMap, Line, Point, Shape, Text, printable

_MIDDLE = "0.35em"
"""From the middle of a line of text to its base."""


def map_svg(drawing: GenomeMap) -> str:
    corner, side = _number(-drawing.radius), _number(2 * drawing.radius)
    head = f'<svg class="map" viewBox="{corner} {corner} {side} {side}" role="img" aria-label="Genome map">'
    return "\n".join((head, *map(_element, drawing.shapes), "</svg>"))


def _element(shape: Shape) -> str:
    match shape:
        case Band(start, end, inner, outer, colour, note):
            path = f"M{_arc(start, end, outer)}L{_arc(end, start, inner)}Z"
            return f'<path d="{path}" fill="{colour}"><title>{escape(printable(note))}</title></path>'
        case Arc(start, end, radius, colour, width, dashed):
            dashes = f' stroke-dasharray="{_number(6 * width)}"' if dashed else ""
            return (
                f'<path d="M{_arc(start, end, radius)}" fill="none" stroke="{colour}" stroke-width="{width}"{dashes}/>'
            )
        case Line(source, target, colour, width):
            return f'<path d="M{_point(source)}L{_point(target)}" stroke="{colour}" stroke-width="{width}"/>'
        case Area(curve, base, colour):
            return (
                f'<path d="M{" ".join(map(_point, curve))}L{_arc(curve[-1][0], curve[0][0], base)}Z" fill="{colour}"/>'
            )
        case Text():
            style = ' font-style="italic"' * shape.italic + ' font-weight="bold"' * shape.bold
            return (
                f'<text transform="translate({_point(shape.at)}) rotate({_number(shape.turn)})" dy="{_MIDDLE}"'
                f' font-size="{_number(shape.size)}" text-anchor="{shape.anchor}" fill="{shape.colour}"{style}>'
                f"{escape(shape.text)}</text>"
            )


def _arc(start: float, end: float, radius: float) -> str:
    """Its first point and the way on, in short parts: SVG cannot draw a full turn, and rounding bends a half."""
    parts = math.ceil(abs(end - start) / 90)
    first, *others = (_point((start + (end - start) * part / (parts or 1), radius)) for part in range(parts + 1))
    return first + "".join(f"A{_number(radius)},{_number(radius)} 0 0 {int(end > start)} {point}" for point in others)


def _point(point: Point) -> str:
    angle, radius = math.radians(point[0]), point[1]
    return f"{_number(radius * math.sin(angle))},{_number(-radius * math.cos(angle))}"


def _number(value: float) -> str:
    """Adding zero turns -0 into 0."""
    return f"{round(value, 2) + 0.0:g}"
