"""The content of the circular map. The page and the figure both draw it as it is."""

import textwrap
from collections.abc import Iterator, Sequence

from plastoform.formats.names import DEFAULT_SAMPLE
from plastoform.model.document import Document
from plastoform.model.phrases import counted
from plastoform.report.colours import DOUBT, INK
from plastoform.report.labels import shortened, text_width
from plastoform.report.molecule import Molecule
from plastoform.report.gene_ring import LABEL_RADIUS, contig_ring, gene_ring
from plastoform.report.sectors import share_circle
from plastoform.report.shapes import GenomeMap, Text
from plastoform.report.inner_rings import depth_ring, doubt_ring, gc_ring, region_ring, scale_ring

TITLE_TEXT, CENTRE_TEXT = 4.2, 3.2
TITLE_LETTERS, TITLE_WIDTH = 28, 52.0
MARGIN = 2.5


def genome_map(molecules: Sequence[Molecule]) -> GenomeMap:
    """The map of one circle, or of all the pieces."""
    document, sectors = molecules[0].document, share_circle(molecules)
    outer = gene_ring(sectors) if any(molecule.genes for molecule in molecules) else contig_ring(sectors)
    inner = (
        region_ring(sectors),
        doubt_ring(sectors, document.outcome.unresolved if document.outcome else ()),
        scale_ring(sectors),
        depth_ring(sectors, document.fit.single_copy_depth if document.fit else None),
        gc_ring(sectors),
    )
    longest = max(text_width(shape.text, shape.size) for shape in outer.shapes if isinstance(shape, Text))
    caption = f"{outer.caption} Further in: {'; '.join(ring.caption for ring in inner if ring.caption)}."
    order = ["The order of the pieces in the genome is unknown."] if len(molecules) > 1 else []
    return GenomeMap(
        shapes=(*(shape for ring in (outer, *inner) for shape in ring.shapes), *_centre(document, molecules)),
        radius=LABEL_RADIUS + longest + MARGIN,
        legend=tuple(entry for ring in (outer, *inner) for entry in ring.legend),
        notes=(*outer.notes, *order),
        caption=caption,
    )


def extent(molecules: Sequence[Molecule]) -> str:
    if all(molecule.measured for molecule in molecules):
        return f"{sum(molecule.size for molecule in molecules):,} bp"
    return counted(sum(len(molecule.form.walk) for molecule in molecules), "contig")


def _centre(document: Document, molecules: Sequence[Molecule]) -> Iterator[Text]:
    """A figure travels without its page, so it says itself if the genome is in doubt."""
    name = "Plastome" if document.sample == DEFAULT_SAMPLE else shortened(document.sample, 2 * TITLE_LETTERS)
    title = textwrap.wrap(name, TITLE_LETTERS) or [""]
    size = min(TITLE_TEXT, TITLE_WIDTH / (text_width(max(title, key=len), 1.15) or 1))
    lines = [(text, size, INK, True) for text in title]
    lines.append((extent(molecules), CENTRE_TEXT + 0.4, INK, False))
    status = document.outcome.status if document.outcome else None
    if status == "incomplete":
        lines.append((f"incomplete: {counted(len(molecules), 'linear piece')}", CENTRE_TEXT, DOUBT, False))
    elif status == "ambiguous":
        lines.append(("ambiguous: best-ranked form", CENTRE_TEXT, DOUBT, False))
    elif len(document.forms) > 1:
        lines.append((f"form 1 of {len(document.forms):,}", CENTRE_TEXT, INK, False))
    for number, (text, size, colour, bold) in enumerate(lines):
        height = 5.4 * ((len(lines) - 1) / 2 - number)
        yield Text(text, (0 if height >= 0 else 180, abs(height)), size, colour=colour, bold=bold)
