"""The map as a figure for a paper, drawn with Matplotlib."""

import io
import logging
import textwrap
import warnings
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

import numpy as np
from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from numpy.typing import NDArray

from plastoform.export.report.colours import INK
from plastoform.export.report.genome_map import genome_map
from plastoform.export.report.molecule import answer_molecules, relevant_part
from plastoform.export.report.shapes import Arc, Area, Band, GenomeMap, Line, Shape, Text
from plastoform.model.document import Document

log = logging.getLogger(__name__)

FigureKind: TypeAlias = Literal["svg", "png"]

WIDTH = 180 / 25.4
"""Inches: the two columns of most journals."""
DOTS_PER_INCH = 300
LEGEND_COLUMNS, LEGEND_POINTS, LEGEND_ROW = 4, 7.0, 0.16
NOTE_LETTERS, NOTE_POINTS, NOTE_ROW = 150, 6.0, 0.115
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}
_STYLE = {
    # matplotlib ships this font, so the figure does not depend on those of the machine.
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial", "Helvetica"],
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "plastoform",
}
_NO_METADATA: dict[FigureKind, dict[str, None]] = {"svg": {"Date": None, "Creator": None}, "png": {"Software": None}}


def map_figures(document: Document, kinds: Iterable[FigureKind]) -> dict[FigureKind, bytes]:
    """The same document gives the same bytes, whatever the user's matplotlibrc."""
    part = relevant_part(document)
    drawing = genome_map(part, answer_molecules(part))
    files = {}
    for kind in kinds:
        with style.context(["default", _STYLE]), warnings.catch_warnings(record=True) as caught:
            warnings.filterwarnings("always", message="Glyph .* missing")
            buffer = io.BytesIO()
            draw_figure(drawing).savefig(buffer, format=kind, dpi=DOTS_PER_INCH, metadata=_NO_METADATA[kind])
        if kind == "png" and any("Glyph" in str(warning.message) for warning in caught):
            log.warning("warning: the PNG's font lacks some letters of a name; the SVG and the page have them")
        files[kind] = buffer.getvalue()
    return files


def draw_figure(drawing: GenomeMap) -> Figure:
    notes = textwrap.wrap(" ".join(drawing.notes), NOTE_LETTERS)
    below_legend = NOTE_ROW * len(notes) + 0.15
    below_map = below_legend + LEGEND_ROW * -(-len(drawing.legend) // LEGEND_COLUMNS) + 0.1
    height = WIDTH + below_map
    figure = Figure(figsize=(WIDTH, height))
    axes = figure.add_axes((0, below_map / height, 1, WIDTH / height), projection="polar")
    for layer, shape in enumerate(drawing.shapes, 2):
        _draw(axes, shape, 72 * WIDTH / (2 * drawing.radius), layer)
    axes.set(theta_offset=np.pi / 2, theta_direction=-1, ylim=(0, drawing.radius))
    axes.set_axis_off()
    if drawing.legend:
        figure.legend(
            handles=[Patch(facecolor=colour, label=name) for name, colour in drawing.legend],
            loc="lower center",
            bbox_to_anchor=(0.5, below_legend / height),
            ncols=LEGEND_COLUMNS,
            fontsize=LEGEND_POINTS,
            frameon=False,
            handlelength=1.0,
            borderaxespad=0,
        )
    figure.text(0.5, 0.1 / height, "\n".join(notes), size=NOTE_POINTS, color=INK, ha="center", va="bottom")
    return figure


def _draw(axes: Any, shape: Shape, points: float, layer: int) -> None:
    """A unit of radius measures so many points."""
    match shape:
        case Band(start, end, inner, outer, colour):
            axes.fill_between(_radians(start, end), inner, outer, fc=colour, ec="none", zorder=layer)
        case Arc(start, end, radius, colour, width, dashed):
            angles, dashes = _radians(start, end), (0, (6, 6)) if dashed else "solid"
            axes.plot(angles, [radius] * len(angles), color=colour, lw=width * points, ls=dashes, zorder=layer)
        case Line(source, target, colour, width):
            degrees, radii = zip(source, target, strict=True)
            axes.plot(np.radians(degrees), radii, color=colour, lw=width * points, zorder=layer)
        case Area(curve, base, colour):
            degrees, radii = zip(*curve, strict=True)
            axes.fill_between(np.radians(degrees), radii, base, fc=colour, ec="none", zorder=layer)
        case Text():
            axes.text(np.radians(shape.at[0]), shape.at[1], shape.text, zorder=layer, **_text_style(shape, points))


def _radians(start: float, end: float) -> NDArray[np.float64]:
    """Matplotlib joins points by straight lines, so an arc needs one for each degree."""
    angles: NDArray[np.float64] = np.radians(np.linspace(start, end, 2 + int(abs(end - start))))
    return angles


def _text_style(text: Text, points: float) -> dict[str, str | float]:
    return {
        "size": text.size * points,
        "color": text.colour,
        "rotation": -text.turn,
        "rotation_mode": "anchor",
        "ha": _ALIGNMENTS[text.anchor],
        "va": "center",
        "fontstyle": "italic" if text.italic else "normal",
        "fontweight": "bold" if text.bold else "normal",
    }
