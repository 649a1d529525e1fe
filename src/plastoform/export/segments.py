"""What became of each segment of the graph."""

from collections import Counter
from collections.abc import Iterator

from msgspec import Struct

from plastoform.export.form_files import answer
from plastoform.genes.content import mitochondrial_contigs
from plastoform.io.tables import format_table
from plastoform.model.document import Document
from plastoform.model.graph import contig_of
from plastoform.model.layout import form_placements, hits_by_contig, polished_position
from plastoform.model.parameters.copy_number import COPY_NUMBER

_COLOURS = {"LSC": "#009E73", "SSC": "#56B4E9", "SC": "#009E73", "IR": "#E69F00", "DR": "#CC79A7", "": "#BBBBBB"}
_PIECE_COLOUR = "#0072B2"


class SegmentFate(Struct, frozen=True):
    name: str
    length: int | None
    depth: float | None
    genes: tuple[str, ...]
    copies: int
    regions: tuple[str, ...]
    """The regions of the first form, or the pieces, in which it lies."""
    left_out: str
    """Why it has no copy. Empty if it has."""


def segment_fates(document: Document) -> Iterator[SegmentFate]:
    """The segments of the answer first, then the others, each by name."""
    copies = Counter(contig_of(step) for form in answer(document) for step in form.walk)
    regions = _regions(document)
    hits = hits_by_contig(document)
    known = _known_reasons(document)
    single = document.fit.single_copy_depth if document.fit else None
    contigs = document.graph.contigs
    for name in (*sorted(copies), *(name for name in contigs if name not in copies)):
        contig = contigs[name]
        genes = tuple(dict.fromkeys(hit.gene for hit in hits[name])) if name in hits else ()
        if name in copies:
            reason = ""
        elif name in known:
            reason = known[name]
        elif single and contig.depth is not None and contig.depth < COPY_NUMBER.plastid_depth * single:
            reason = f"low depth: {contig.depth / single:.0%} of one copy"
        else:
            reason = "not on the circle" if document.forms[0].circular else "not between plastid genes"
        yield SegmentFate(name, contig.length, contig.depth, genes, copies.get(name, 0), regions.get(name, ()), reason)


def segments_csv(document: Document) -> str:
    """Bandage loads it as labels, and takes its colours from the last column. It drops empty cells, so none is."""
    rows = (
        (
            fate.name,
            "-" if fate.length is None else fate.length,
            "-" if fate.depth is None else round(fate.depth, 2),
            " ".join(fate.genes) or "-",
            fate.copies,
            " ".join(fate.regions) or "-",
            fate.left_out or "-",
            _COLOURS.get("".join(fate.regions[:1]).rstrip("ab"), _PIECE_COLOUR),
        )
        for fate in (*segment_fates(document), *_replaced_fates(document))
    )
    header = ("segment", "length", "depth", "genes", "copies", "region", "left_out", "Colour")
    return format_table(header, rows, delimiter=",")


def _replaced_fates(document: Document) -> Iterator[SegmentFate]:
    """The input's segments that were cut, under their own names, with what became of their parts."""
    if replaced := document.graph.replaced:
        parts: dict[str, list[SegmentFate]] = {name: [] for name in replaced.contigs}
        for fate in segment_fates(document):
            if source := document.graph.contigs[fate.name].part_of:
                parts[source[0]].append(fate)
        for name, contig in replaced.contigs.items():
            genes = tuple(dict.fromkeys(gene for part in parts[name] for gene in part.genes))
            regions = tuple(dict.fromkeys(region for part in parts[name] for region in part.regions))
            reason = "" if regions else "none of its parts is used" if parts[name] else "repeats other segments"
            yield SegmentFate(name, contig.length, contig.depth, genes, int(bool(regions)), regions, reason)


def _regions(document: Document) -> dict[str, tuple[str, ...]]:
    """The region that holds the middle of each copy."""
    part = document.plastid_part()
    names: dict[str, dict[str, None]] = {}
    for form in answer(document):
        for place in form_placements(part, form):
            middle = polished_position(form, (place.start - place.trimmed + place.end) // 2 - form.offset)
            middle %= form.length or 1
            region = next((region.name for region in form.regions if middle < region.end), form.name)
            names.setdefault(contig_of(place.step), {})[region] = None
    return {name: tuple(regions) for name, regions in names.items()}


def _known_reasons(document: Document) -> dict[str, str]:
    reasons = {contig_of(step): "only in other forms" for form in document.forms for step in form.walk}
    if outcome := document.outcome:
        for variant in outcome.variants:
            verdict = "the weaker arm" if variant.decided else "an undecided arm"
            reasons |= dict.fromkeys(map(contig_of, variant.alternative), f"{verdict} of a variant")
        for other in outcome.others:
            reasons |= dict.fromkeys(
                other.contigs, "second plastome" if other.kind == "plastome" else "minor haplotype"
            )
    if document.genes:
        reasons |= dict.fromkeys(mitochondrial_contigs(document.genes), "mitochondrial genes")
    return reasons
