"""The content of the circular map. The page and the figure both draw it as it is."""

import re
from collections.abc import Iterator, Sequence

from plastoform.export.report.colours import DOUBT, INK
from plastoform.export.report.gene_ring import LABEL_RADIUS, contig_ring, gene_ring
from plastoform.export.report.inner_rings import depth_ring, doubt_ring, gc_ring, region_ring, scale_ring
from plastoform.export.report.molecule import Molecule, mean_gc
from plastoform.export.report.sectors import share_circle
from plastoform.export.report.shapes import GenomeMap, Text, shortened, text_width
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.model.document import Document
from plastoform.model.phrases import counted

TITLE_TEXT, CENTRE_TEXT = 4.2, 3.2
TITLE_LETTERS, TITLE_WIDTH = 28, 54.0
MARGIN = 2.5
SPECIES = re.compile(r"[A-Z][a-z]+ [a-z-]{3,}")
MAX_PIECES = 40
"""Pieces come longest first. Later ones would be hairlines."""


def genome_map(document: Document, molecules: Sequence[Molecule]) -> GenomeMap:
    """The map of one circle, or of all the pieces."""
    sectors = share_circle(molecules[:MAX_PIECES])
    outer = gene_ring(sectors) if any(sector.molecule.genes for sector in sectors) else contig_ring(sectors)
    inner = (
        region_ring(sectors),
        doubt_ring(sectors, document.outcome.unresolved if document.outcome else ()),
        scale_ring(sectors),
        depth_ring(sectors, document),
        gc_ring(sectors, mean_gc(molecules)),
    )
    longest = max(text_width(shape.text, shape.size) for shape in outer.shapes if isinstance(shape, Text))
    caption = f"{outer.caption} Further in: {'; '.join(ring.caption for ring in inner if ring.caption)}."
    order = ["The order of the pieces in the genome is unknown."] if len(molecules) > 1 else []
    if undrawn := molecules[MAX_PIECES:]:
        order.append(f"Not drawn: {counted(len(undrawn), 'short piece')}, of {extent(undrawn)} in all.")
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


def title_lines(name: str) -> list[str]:
    """A long name is broken near its middle, after a space or a sign if it has one."""
    if len(name) <= TITLE_LETTERS:
        return [name]
    breaks = [index for index in range(1, len(name)) if name[index - 1] in " _.-"]
    fitting = [index for index in breaks if max(index, len(name) - index) <= TITLE_LETTERS]
    cut = min(fitting or [len(name) // 2], key=lambda index: abs(2 * index - len(name)))
    return [name[:cut].rstrip(), name[cut:]]


def _centre(document: Document, molecules: Sequence[Molecule]) -> Iterator[Text]:
    """A figure travels without its page, so it says itself if the genome is in doubt."""
    name = "Plastome" if document.sample == DEFAULT_SAMPLE else shortened(document.sample, 2 * TITLE_LETTERS)
    title = title_lines(name)
    size = min(TITLE_TEXT, TITLE_WIDTH / (text_width(max(title, key=len), 1.15) or 1))
    species = bool(SPECIES.fullmatch(name))
    lines = [(text, size, INK, True) for text in title]
    lines.append((extent(molecules), CENTRE_TEXT + 0.4, INK, False))
    status = document.outcome.status if document.outcome else None
    if status == "incomplete":
        lines.append((f"incomplete: {counted(len(molecules), 'linear piece')}", CENTRE_TEXT, DOUBT, False))
    elif status == "ambiguous":
        lines.append(("ambiguous: best-ranked form", CENTRE_TEXT, DOUBT, False))
    elif (count := document.outcome.forms_found if document.outcome else 0) > 1:
        lines.append((f"form 1 of {count:,}", CENTRE_TEXT, INK, False))
    for number, (text, size, colour, bold) in enumerate(lines):
        height = 5.4 * ((len(lines) - 1) / 2 - number)
        yield Text(
            text, (0 if height >= 0 else 180, abs(height)), size, colour=colour, italic=bold and species, bold=bold
        )
