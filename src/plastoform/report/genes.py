"""Gene matches as a reader should see them."""

import re
from bisect import bisect_left

from msgspec import Struct

from plastoform.model.document import Document
from plastoform.model.layout import PlacedGene, form_matches, joined_matches
from plastoform.model.result import Form
from plastoform.report.colours import GENE_GROUPS, gene_group

PARTIAL = 0.5
"""A match to less than this share of a gene is marked. Whole genes of distant plants often match by little more."""
SHORTEST_INTRON = 200
"""A shorter break between two matches is a diverged stretch, and is drawn as part of the gene."""
TRANS_SPLICED = ("rps12",)
"""Their exons lie far apart by nature."""


class Gene(Struct, frozen=True):
    """If it spans the origin of a circle, `end` exceeds the circle's length."""

    name: str
    kind: str
    start: int
    end: int
    forward: bool
    parts: tuple[tuple[int, int], ...]
    """The stretches that match: the exons, or their conserved parts."""
    partial: bool

    @property
    def label(self) -> str:
        return plain_name(self.name, self.kind) + "*" * self.partial

    @property
    def group(self) -> str:
        return gene_group(self.name, self.kind)

    @property
    def colour(self) -> str:
        return GENE_GROUPS[self.group]


def plain_name(name: str, kind: str) -> str:
    """The number in `trnL-3` only tells the gene set's tRNAs apart. An anticodon, as in `trnL-UAG`, stays."""
    return re.sub(r"-\d+$", "", name) if kind == "tRNA" else name


def shown_genes(document: Document, form: Form) -> list[Gene]:
    if document.genes is None or not form.length:
        return []
    placed = form_matches(document, form)
    matches: dict[tuple[str, bool], list[PlacedGene]] = {}
    for match in placed:
        matches.setdefault((match.name, match.forward), []).append(match)
    genes = []
    for gene in joined_matches(placed):
        own = matches[gene.name, gene.forward]
        first, last = (bisect_left(own, edge, key=lambda match: match.start) for edge in (gene.start, gene.end))
        spans = [(match.start, match.end) for match in own[first:last]]
        parts = _merged(spans, SHORTEST_INTRON)
        known = document.genes.genes[gene.name]
        matched = min(sum(end - start for start, end in _merged(spans, 0)), gene.gene_end - gene.gene_start)
        # Half a tRNA is usually one exon, the other being too short to find.
        partial = known.kind != "tRNA" and gene.name not in TRANS_SPLICED and matched < PARTIAL * known.length
        genes.append(Gene(gene.name, known.kind, gene.start, gene.end, gene.forward, parts, partial))
    return genes


def _merged(spans: list[tuple[int, int]], slack: int) -> tuple[tuple[int, int], ...]:
    merged: list[tuple[int, int]] = []
    for start, end in spans:
        if merged and start <= merged[-1][1] + slack:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return tuple(merged)
