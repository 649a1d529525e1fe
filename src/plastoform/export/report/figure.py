"""The map as a figure for a paper, drawn with pyCirclize."""

import io
import logging
import textwrap
import warnings
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from pycirclize import Circos

from plastoform.export.report.colours import INK
from plastoform.export.report.genome_map import genome_map
from plastoform.export.report.molecule import answer_molecules, relevant_part
from plastoform.export.report.shapes import TURN, Arc, Area, Band, GenomeMap, Line, Text
from plastoform.model.document import Document

log = logging.getLogger(__name__)

FigureKind: TypeAlias = Literal["svg", "png"]

WIDTH = 180 / 25.4
"""Inches: the two columns of most journals."""
DOTS_PER_INCH = 300
LEGEND_COLUMNS, LEGEND_POINTS, LEGEND_ROW = 4, 7.0, 0.16
NOTE_LETTERS, NOTE_POINTS, NOTE_ROW = 150, 6.0, 0.115
_TRACK_RADIUS = 100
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
    _circos(drawing, 72 * WIDTH / (2 * drawing.radius)).plotfig(ax=axes)
    axes.set_ylim(0, drawing.radius)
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


def _circos(drawing: GenomeMap, points: float) -> Any:
    """One sector and one track whose coordinates are the map's own. A unit of radius measures so many points."""
    circos = Circos({"map": TURN})
    track = circos.sectors[0].add_track((0, _TRACK_RADIUS))
    for layer, shape in enumerate(drawing.shapes, 2):
        match shape:
            case Band(start, end, inner, outer, colour):
                circos.rect((inner, outer), (start, end), fc=colour, ec="none", zorder=layer)
            case Arc(start, end, radius, colour, width, dashed):
                dashes = (0, (6, 6)) if dashed else "solid"
                circos.line(r=radius, deg_lim=(start, end), ec=colour, lw=width * points, ls=dashes, zorder=layer)
            case Line(source, target, colour, width):
                angles, radii = zip(*sorted((source, target)), strict=True)
                circos.line(r=radii, deg_lim=angles, arc=False, ec=colour, lw=width * points, zorder=layer)
            case Area(curve, base, colour):
                angles, radii = zip(*curve, strict=True)
                look = {"fc": colour, "ec": "none", "zorder": layer}
                track.fill_between(list(angles), list(radii), base, vmin=0, vmax=_TRACK_RADIUS, arc=False, **look)
            case Text():
                circos.text(shape.text, deg=shape.at[0], r=shape.at[1], zorder=layer, **_text_style(shape, points))
    return circos


def _text_style(text: Text, points: float) -> dict[str, str | float]:
    return {
        "size": text.size * points,
        "color": text.colour,
        "rotation": -text.turn,
        "rotation_mode": "anchor",
        "ha": _ALIGNMENTS[text.anchor],
        "fontstyle": "italic" if text.italic else "normal",
        "fontweight": "bold" if text.bold else "normal",
    }
