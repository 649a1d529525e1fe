"""The two figures of a comparison: the genes at the junctions of the inverted repeat, and the genes that differ."""

import io
import math
import textwrap
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from matplotlib import style
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Polygon, Rectangle

from plastoform.annotation.comparison import JUNCTIONS, Neighbour, Sample, compared_genes
from plastoform.export.report.colours import FAINT, GENE_GROUPS, INK, PAPER, REGIONS, gene_group, ink_on
from plastoform.model.gene_facts import GENES

WIDTH = 180.0
"""Millimetres, the unit of both figures: the two columns of most journals."""
_DOTS_PER_INCH, _MAX_PIXELS = 300, 25_000_000
_POINTS, _SMALL = 6.5, 5.2
_STYLE = {"font.sans-serif": ["DejaVu Sans"], "text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "x"}
_LABELS, _ROW, _BAR, _GENE = 30.0, 16.0, 3.0, 2.8
_SLOT = (WIDTH - _LABELS - 1) / len(JUNCTIONS)
_OUTER, _NUMBER = 8.6, 5.0
"""The length of a gene, and the room for a number beside a junction."""
_FAR = 1000
"""Bases. Where a gene crosses a junction, neighbours further away than this are not drawn."""
_CELL, _HEADS = 3.2, 15.0
_STATES = {
    "present": ("present", "#B5D3EA"),
    "duplicated": ("two or more copies", "#2F6690"),
    "partial": ("cut off", "#C9C2E3"),
    "pseudogene": ("pseudogene", "#E69F00"),
    "lost": ("lost", INK),
    "not annotated": ("not annotated", PAPER),
}


def figure_files(samples: Sequence[Sample]) -> dict[str, bytes]:
    """By file name. The same samples give the same bytes, whatever the user's matplotlibrc."""
    files = {}
    drawings: dict[str, Callable[[Sequence[Sample]], Figure]] = {"junctions": junction_figure, "genes": gene_figure}
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing")
        for name, draw in drawings.items():
            figure = draw(samples)
            dots = min(_DOTS_PER_INCH, math.sqrt(_MAX_PIXELS / math.prod(figure.get_size_inches())))
            for kind, metadata in (("svg", {"Date": None, "Creator": None}), ("png", {"Software": None})):
                buffer = io.BytesIO()
                figure.savefig(buffer, format=kind, dpi=dots, metadata=metadata)
                files[f"{name}.{kind}"] = buffer.getvalue()
    return files


def _canvas(width: float, height: float) -> tuple[Figure, Any]:
    """Positions are millimetres from the top left."""
    figure = Figure(figsize=(width / 25.4, height / 25.4))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    return figure, axes


def _text(axes: Any, x: float, y: float, text: str, size: float = _SMALL, **look: Any) -> None:
    axes.text(x, y, text, size=size, **{"ha": "center", "va": "center_baseline", "color": INK, **look})


def _name_style(sample: Sample) -> str:
    return "italic" if sample.genome.organism else "normal"


def junction_figure(samples: Sequence[Sample]) -> Figure:
    note = (
        "Not to scale. Arrows point in the direction of transcription. Numbers are base pairs: the distance from a "
        "gene to the junction or, for a gene across it, its length on each side. \u03c8 marks a pseudogene."
        + " * The SSC is shown the other way round than in the record."
        * any(each.ssc_turned for each in samples)
    )
    figure, axes = _canvas(WIDTH, 15 + _ROW * len(samples))
    for number, name in enumerate(JUNCTIONS):
        _text(axes, _LABELS + (number + 0.5) * _SLOT, 3, name, _POINTS + 1, weight="bold")
    for number, sample in enumerate(samples):
        y = 5 + (number + 0.5) * _ROW
        lines = textwrap.wrap(sample.label, 22, max_lines=3, placeholder="...")
        _text(axes, 1, y, "\n".join(lines), _POINTS, ha="left", va="bottom", style=_name_style(sample))
        _text(axes, 1, y + 1.8, f"{sum(len(each.bases) for each, _ in sample.genome.sequences):,} bp", ha="left")
        _junction_row(axes, sample, y)
    _text(axes, 1, 7 + _ROW * len(samples), "\n".join(textwrap.wrap(note, 165)), ha="left", va="top")
    return figure


def _junction_row(axes: Any, sample: Sample, y: float) -> None:
    junctions = [_LABELS + (number + 0.5) * _SLOT for number in range(len(JUNCTIONS))]
    if not sample.regions:
        axes.add_patch(Rectangle((_LABELS, y - _BAR / 2), 4 * _SLOT, _BAR, fc=REGIONS["large"]))
        closed = all(molecule.circular for molecule, _ in sample.genome.sequences)
        _text(axes, _LABELS + 2 * _SLOT, y, "no inverted repeat found" if closed else "not a closed circle")
        return
    edges = [_LABELS, *junctions, _LABELS + 4 * _SLOT]
    for number, kind in enumerate(("large", "ir", "small", "ir", "large")):
        left, right, region = edges[number], edges[number + 1], sample.regions[number % 4]
        axes.add_patch(Rectangle((left, y - _BAR / 2), right - left, _BAR, fc=REGIONS[kind]))
        name = region.name + "*" * (region.name == "SSC" and sample.ssc_turned)
        label = name if number == 4 else f"{name} {region.span.size:,}"
        _text(axes, (left + right) / 2, y, label, color=ink_on(REGIONS[kind]))
    for x, neighbours in zip(junctions, sample.junctions, strict=True):
        axes.plot((x, x), (y - _ROW / 2 + 0.8, y + _ROW / 2 - 0.8), color=INK, lw=0.5, zorder=0.5)
        for gene, left, right in _places(neighbours):
            _gene_at_junction(axes, gene, x, (x + left, x + right), y)


def _places(neighbours: Sequence[Neighbour]) -> Iterator[tuple[Neighbour, float, float]]:
    """The genes that are drawn, each with its ends from the junction."""
    crossing = [gene for gene in neighbours if gene.start < 0 < gene.end]
    # Of several genes across a junction on one strand, such as matK within trnK, only the longest has room.
    longest = {gene.forward: gene for gene in sorted(crossing, key=lambda gene: gene.end - gene.start)}
    taken = {True: (0.0, 0.0), False: (0.0, 0.0)}
    for forward, gene in longest.items():
        before = min(max(-gene.start / (gene.end - gene.start), 0.15), 0.85) * _OUTER
        yield gene, -before, _OUTER - before
        taken[forward] = max(before, _NUMBER), max(_OUTER - before, _NUMBER)
    for gene in neighbours:
        distance = max(gene.start, -gene.end)
        if gene not in crossing and not (crossing and distance > _FAR):
            near = taken[gene.forward][gene.start >= 0] + (0.8 if distance else 0)
            yield (gene, near, near + _OUTER) if gene.start >= 0 else (gene, -near - _OUTER, -near)


def _gene_at_junction(axes: Any, gene: Neighbour, x: float, ends: tuple[float, float], y: float) -> None:
    left, right = ends
    side = -1 if gene.forward else 1
    middle = y + side * (_BAR / 2 + 0.3 + _GENE / 2)
    numbers = middle + side * (_GENE / 2 + 1.1)
    if gene.start < 0 < gene.end:
        _text(axes, x - 0.5, numbers, f"{-gene.start:,}", ha="right")
        _text(axes, x + 0.5, numbers, f"{gene.end:,}", ha="left")
    else:
        _text(
            axes, (left + right) / 2, numbers, f"\u2190 {gene.start:,}" if gene.start >= 0 else f"{-gene.end:,} \u2192"
        )
    tail, tip = (left, right) if gene.forward else (right, left)
    neck, top, bottom = tip + side * 1.0, middle - _GENE / 2, middle + _GENE / 2
    kind = {"trn": "tRNA", "rrn": "rRNA"}.get(gene.gene[:3], "protein")
    colour = GENE_GROUPS[gene_group(gene.gene, kind)]
    corners = [(tail, top), (neck, top), (tip, middle), (neck, bottom), (tail, bottom)]
    axes.add_patch(Polygon(corners, fc=PAPER if gene.pseudogene else _paler(colour), ec=colour, lw=0.6))
    name = "\u03c8" * gene.pseudogene + gene.gene.partition("-")[0][:7]
    _text(axes, (tail + neck) / 2 - side * 0.2, middle, name, style="italic")


def _paler(colour: str) -> tuple[float, ...]:
    return tuple(1 - 0.4 * (1 - int(colour[at : at + 2], 16) / 255) for at in (1, 3, 5))


def gene_figure(samples: Sequence[Sample]) -> Figure:
    """Only the known genes whose state differs among the samples, or is nowhere whole."""
    known = [gene for gene in compared_genes(samples) if gene in GENES]
    same = ({"present"}, {"duplicated"})
    genes = [gene for gene in known if {sample.state(gene) for sample in samples} not in same]
    left = 3 + 1.35 * min(40, max(len(sample.label) for sample in samples))
    blocks = max(1, math.ceil(len(genes) / ((WIDTH - left - 1) // _CELL)))
    columns, height = math.ceil(len(genes) / blocks), _HEADS + _CELL * len(samples) + 2
    bottom = blocks * height if genes else 0
    figure, axes = _canvas(WIDTH, bottom + 11)
    for block in range(blocks if genes else 0):
        _gene_block(axes, samples, genes[block * columns : (block + 1) * columns], left, block * height + _HEADS)
    used = {sample.state(gene) for sample in samples for gene in genes}
    keys = [Patch(fc=colour, ec=FAINT, lw=0.3, label=name) for key, (name, colour) in _STATES.items() if key in used]
    if keys:
        place = {"loc": "upper left", "bbox_to_anchor": (1, bottom), "bbox_transform": axes.transData}
        look = {"fontsize": _POINTS, "frameon": False, "borderaxespad": 0, "handlelength": 1}
        axes.legend(handles=keys, ncols=len(keys), **look, **place)
    note = f"Not shown: {len(known) - len(genes)} genes that are whole, with the same copies, in every sample."
    _text(axes, 2, bottom + 7.5, note, ha="left")
    return figure


def _gene_block(axes: Any, samples: Sequence[Sample], genes: Sequence[str], left: float, top: float) -> None:
    for column, gene in enumerate(genes):
        _text(axes, left + (column + 0.5) * _CELL, top - 1, gene, _POINTS, rotation=90, va="bottom", style="italic")
    for row, sample in enumerate(samples):
        label = sample.label if len(sample.label) <= 40 else f"{sample.label[:22]}...{sample.label[-15:]}"
        _text(axes, left - 1, top + (row + 0.5) * _CELL, label, _POINTS, ha="right", style=_name_style(sample))
    states = [[list(_STATES).index(sample.state(gene)) for gene in genes] for sample in samples]
    columns = [left + _CELL * step for step in range(len(genes) + 1)]
    rows = [top + _CELL * step for step in range(len(samples) + 1)]
    colours = ListedColormap([colour for _, colour in _STATES.values()])
    axes.pcolormesh(columns, rows, states, cmap=colours, vmin=-0.5, vmax=len(_STATES) - 0.5, ec=FAINT, lw=0.3)
