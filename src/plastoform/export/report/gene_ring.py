"""The outer ring of the map: genes or contigs, and their labels."""

import math
from collections.abc import Iterator, Sequence

from msgspec import Struct

from plastoform.export.report.colours import FAINT, GENE_GROUPS, INK, PAPER, region_colour
from plastoform.export.report.molecule import Gene
from plastoform.export.report.sectors import Sector
from plastoform.export.report.shapes import (
    MAX_LABEL,
    TURN,
    Arc,
    Line,
    Ring,
    Shape,
    outward,
    shortened,
    spread_angles,
)
from plastoform.model.graph import contig_of, is_forward

BACKBONE = 78.0
STRANDS = {True: (BACKBONE, 82.5), False: (73.5, BACKBONE)}
NARROWEST_EDGED = 0.6
"""Degrees. White edges would hide a narrower contig."""
LABEL_RADIUS = 92.0
MAX_LABEL_SIZE, MIN_LABEL_SIZE = 3.0, 1.8
"""About 7 and 4.3 points on a figure of 180 mm."""
LINE_HEIGHT = 1.08
FULLEST = 0.74
"""Labels take at most this share of the circle. Beyond it they end up far from their genes."""


class Mark(Struct, frozen=True):
    """A place that wants a label. When not all fit, the heaviest get theirs."""

    text: str
    angle: float
    radius: float
    weight: float


def gene_ring(sectors: Sequence[Sector]) -> Ring:
    placed = [(sector, gene) for sector in sectors for gene in sector.molecule.genes]
    marks = [
        Mark(
            gene.label,
            sector.angle((gene.start + gene.end) / 2) % TURN,
            STRANDS[gene.forward][1],
            sum(end - start for start, end in gene.parts),
        )
        for sector, gene in placed
    ]
    shapes, crowding = _labels(marks, italic=True)
    # Long genes first, as matK lies within trnK.
    for sector, gene in sorted(placed, key=lambda pair: pair[1].start - pair[1].end):
        shapes += _gene_shapes(sector, gene)
    groups = {gene.group for _, gene in placed}
    annotated = sectors[0].molecule.document.annotation is not None
    joined = "the exons" if annotated else "the matched parts"
    caption = (
        f"Genes outside the line run clockwise, those inside it anticlockwise; a thin line joins {joined} of a gene."
    )
    notes = [] if annotated else ["Genes are matches to reference genes, not an annotation."]
    if any(gene.partial for _, gene in placed):
        notes.append(
            "* A pseudogene, or a gene that is cut off." if annotated else "* Less than half of the gene matches."
        )
    legend = [(group, colour) for group, colour in GENE_GROUPS.items() if group in groups]
    return Ring([*shapes, *_backbones(sectors)], legend, caption, notes + crowding)


def contig_ring(sectors: Sequence[Sector]) -> Ring:
    """In the place of genes, where none are known."""
    shapes: list[Shape] = []
    marks = []
    for sector in sectors:
        for place in sector.molecule.places:
            middle, ring = (place.start + place.end) / 2, STRANDS[is_forward(place.step)]
            region = sector.molecule.region_at(middle)
            shapes += sector.bands(place.start, place.end, ring, region_colour("SSC", region.kind), place.step)
            first, last = sector.angle(place.start), sector.angle(place.end)
            if last - first > NARROWEST_EDGED:
                shapes += (Line((edge, ring[0]), (edge, ring[1]), PAPER, 0.2) for edge in (first, last))
            marks.append(Mark(contig_of(place.step), sector.angle(middle) % TURN, ring[1], place.end - place.start))
    labels, notes = _labels(marks, italic=False)
    caption = "Contigs outside the line are read forward, those inside it in reverse."
    if not all(sector.molecule.measured for sector in sectors):
        notes.append("The lengths of the contigs are unknown, so all are drawn alike.")
    return Ring([*labels, *shapes, *_backbones(sectors)], [], caption, notes)


def _backbones(sectors: Sequence[Sector]) -> list[Shape]:
    return [Arc(sector.start, sector.end, BACKBONE, INK, 0.25) for sector in sectors]


def _gene_shapes(sector: Sector, gene: Gene) -> Iterator[Shape]:
    ring = STRANDS[gene.forward]
    if len(gene.parts) > 1:
        for start, end in sector.molecule.spans(gene.start, gene.end):
            yield Arc(sector.angle(start), sector.angle(end), sum(ring) / 2, gene.colour, 0.35)
    for start, end in gene.parts:
        note = f"{gene.label}: {start + 1:,} to {(end - 1) % sector.molecule.size + 1:,}"
        yield from sector.bands(start, end, ring, gene.colour, note)


def _labels(marks: Sequence[Mark], *, italic: bool) -> tuple[list[Shape], list[str]]:
    """The labels with their leaders, and a sentence on those left out."""
    room = FULLEST * math.tau * LABEL_RADIUS / LINE_HEIGHT
    most = int(room / MIN_LABEL_SIZE)
    if len({mark.weight for mark in marks}) == 1:
        kept = list(marks[:: math.ceil(len(marks) / most)])
    else:
        kept = sorted(marks, key=lambda mark: -mark.weight)[:most]
    kept.sort(key=lambda mark: mark.angle)
    size = min(MAX_LABEL_SIZE, room / len(kept))
    angles = spread_angles([mark.angle for mark in kept], math.degrees(LINE_HEIGHT * size / LABEL_RADIUS))
    shapes: list[Shape] = []
    for mark, angle in zip(kept, angles, strict=True):
        knee = mark.angle, STRANDS[True][1] + 1
        shapes.append(Line((mark.angle, mark.radius), knee, FAINT, 0.1))
        shapes.append(Line(knee, (angle, LABEL_RADIUS - 0.6), FAINT, 0.1))
        shapes.append(outward(shortened(mark.text, MAX_LABEL), (angle, LABEL_RADIUS), size, italic=italic))
    return shapes, [f"There is room for {len(kept):,} of the {len(marks):,} names."] if len(kept) < len(marks) else []
