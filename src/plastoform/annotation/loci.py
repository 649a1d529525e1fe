"""Where the protein genes lie: matches to the templates, chained into one locus for each copy of a gene."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from plastoform.annotation.alignment import local_blocks, local_score, pair_scores
from plastoform.annotation.strands import Strands
from plastoform.annotation.templates import Intron, Template, mitochondrial_decoys
from plastoform.genes.kmer_search import KmerIndex
from plastoform.genes.profiles import open_frames, search_profiles
from plastoform.io.reference_genes import MIN_GENE
from plastoform.model.alphabet import RESIDUE_WALL, STOP
from plastoform.model.gene_facts import TRANS_SPLICED
from plastoform.model.parameters.annotation import ANNOTATION
from plastoform.model.parameters.genes import GENE_SEARCH

_MAX_PREDECESSORS = 200
"""Matches before one that it may follow in a chain. Only tandem repeats give more."""


class Exon(NamedTuple):
    """The template's residues `first` to `last`, with the bases of split codons before and after them."""

    first: int
    last: int
    lead: int
    trail: int
    before: Intron | None
    after: Intron | None


class Anchor(NamedTuple):
    """The template's residues from `first` on match the codons from `start` to `end`, without a gap."""

    start: int
    end: int
    first: int
    score: int

    @property
    def last(self) -> int:
        return self.first + (self.end - self.start) // 3

    def position(self, residue: int) -> int:
        """Where a residue of the template would lie, if there were no gap on the way to it."""
        return self.start + 3 * (residue - self.first)


@dataclass(frozen=True)
class Locus:
    template: Template
    anchors: tuple[Anchor, ...]
    """From left to right. Each lies within one exon."""
    score: float


@cache
def exons_of(template: Template) -> tuple[Exon, ...]:
    introns = (None, *template.introns, None)
    offsets = (0, *(intron.offset for intron in template.introns), 3 * len(template.sequence))
    return tuple(
        Exon(-(-start // 3), end // 3, -start % 3, end % 3, before, after)
        for (start, end), (before, after) in zip(pairwise(offsets), pairwise(introns), strict=True)
    )


def exon_number(template: Template, anchor: Anchor) -> int:
    return sum(intron.offset <= 3 * anchor.first for intron in template.introns)


def anchor_at(strands: Strands, template: Template, start: int, first: int, size: int) -> Anchor:
    scores = pair_scores(template.sequence[first : first + size], strands.peptide(start, start + 3 * size))
    return Anchor(start, start + 3 * size, first, int(scores.sum()))


def find_loci(strands: Strands, templates: Sequence[Template]) -> list[Locus]:
    """Close matches first, then a sensitive search between them for the genes that are still missing."""
    anchors: dict[Template, list[Anchor]] = defaultdict(list)
    queries = [*templates, *(decoys := mitochondrial_decoys())]
    for match in KmerIndex([query.sequence for query in queries], protein=True).search(strands.residue_codes):
        template, size = queries[match.query], match.query_end - match.query_start
        anchors[template] += _within_exons(strands, template, match.start, match.query_start, size)
    loci = _best_loci(strands, anchors)
    if not loci:
        return []
    sure = [locus for locus in loci if _matched_share(locus) >= GENE_SEARCH.found_share]
    found = {locus.template.gene for locus in sure}
    # A user's relative comes last, and is likely to be the closest.
    missing = {template.gene: template for template in templates if template.gene not in found and template.remote}
    missing |= {template.gene: template for template in templates if template.gene not in found and not template.remote}
    known = strands.mask((anchor.start, anchor.end) for locus in sure for anchor in locus.anchors)
    for template, start, first, size in _remote_matches(strands, list(missing.values()), known):
        anchors[template] += _within_exons(strands, template, start, first, size, weakest=1)
    plastid = (locus for locus in _best_loci(strands, anchors) if locus.template not in decoys)
    return [locus for locus in plastid if strands.is_proper(locus.anchors[0].start)]


def _matched_share(locus: Locus) -> float:
    return sum(anchor.last - anchor.first for anchor in locus.anchors) / len(locus.template.sequence)


def _within_exons(
    strands: Strands, template: Template, start: int, first: int, size: int, weakest: int = ANNOTATION.min_piece_score
) -> Iterator[Anchor]:
    for exon in exons_of(template):
        low, high = max(first, exon.first), min(first + size, exon.last)
        if low < high and (piece := anchor_at(strands, template, start + 3 * (low - first), low, high - low)).score >= (
            weakest if high - low == size else ANNOTATION.min_piece_score
        ):
            yield piece


def _remote_matches(
    strands: Strands, templates: Sequence[Template], known: NDArray[np.bool_]
) -> Iterator[tuple[Template, int, int, int]]:
    """Each stretch without a gap: the template, the start in the text and in the template, and the residues."""
    long = {n: t.sequence for n, t in enumerate(templates) if len(t.sequence) >= ANNOTATION.short_protein}
    for _, match in search_profiles(long, open_frames(strands.residue_codes, known)) if long else ():
        query = long[match.query][match.query_start : match.query_end]
        for ours, theirs, size in local_blocks(query, strands.peptide(match.start, match.end))[1]:
            yield templates[match.query], match.start + 3 * theirs, match.query_start + ours, size
    short = [template for template in templates if len(template.sequence) < ANNOTATION.short_protein]
    for start, peptide in _short_frames(strands, known) if short else ():
        kmers = _kmers(peptide)
        for template in short:
            possible = len(peptide) >= ANNOTATION.min_length * len(template.sequence) and kmers & _own_kmers(template)
            if possible and local_score(template.sequence, peptide) >= ANNOTATION.short_protein_score:
                for ours, theirs, size in local_blocks(template.sequence, peptide)[1]:
                    yield template, start + 3 * theirs, ours, size


def _kmers(peptide: str) -> set[str]:
    size = ANNOTATION.short_protein_kmer
    return {peptide[at : at + size] for at in range(len(peptide) - size + 1)}


@cache
def _own_kmers(template: Template) -> set[str]:
    return _kmers(template.sequence)


def _short_frames(strands: Strands, known: NDArray[np.bool_]) -> Iterator[tuple[int, str]]:
    """The start and the residues of each open frame between the known genes that could hold a gene."""
    for frame in range(3):
        letters = strands.residue_codes[frame::3]
        ends = 3 * np.flatnonzero((letters == STOP) | (letters == RESIDUE_WALL) | known[frame:-2:3]) + frame
        for index in np.flatnonzero(np.diff(ends) > 3 * MIN_GENE).tolist():
            yield int(ends[index]) + 3, strands.peptide(int(ends[index]) + 3, int(ends[index + 1]))


def _best_loci(strands: Strands, anchors: dict[Template, list[Anchor]]) -> list[Locus]:
    """Drop each chain that lies mostly under better ones: a paralogue's, or another species' of the same gene."""
    chains = [locus for template, found in anchors.items() for locus in _chains(strands, template, found)]
    taken = np.zeros(len(strands.bases), bool)
    kept = []
    for locus in sorted(chains, key=lambda locus: -locus.score):
        shared = sum(np.count_nonzero(taken[anchor.start : anchor.end]) for anchor in locus.anchors)
        if 2 * shared < sum(anchor.end - anchor.start for anchor in locus.anchors):
            kept.append(locus)
            for anchor in locus.anchors:
                taken[anchor.start : anchor.end] = True
    return kept


def _chains(strands: Strands, template: Template, anchors: Iterable[Anchor]) -> Iterator[Locus]:
    """The best chain, then the best of what lies to its left and of what lies to its right, and so on."""
    pending = _clusters(sorted(set(anchors)))
    while pending:
        if cluster := pending.pop():
            yield (locus := best_chain(strands, template, cluster))
            pending.append([anchor for anchor in cluster if anchor.end <= locus.anchors[0].start])
            pending.append([anchor for anchor in cluster if anchor.start >= locus.anchors[-1].end])


def _clusters(anchors: Sequence[Anchor]) -> list[list[Anchor]]:
    clusters: list[list[Anchor]] = []
    for anchor in anchors:
        if not clusters or anchor.start - clusters[-1][-1].start > ANNOTATION.max_gene:
            clusters.append([])
        clusters[-1].append(anchor)
    return clusters


def best_chain(strands: Strands, template: Template, anchors: Sequence[Anchor]) -> Locus:
    """The anchors must come from left to right."""
    best: list[tuple[float, int]] = []
    for index, anchor in enumerate(anchors):
        earlier = range(max(0, index - _MAX_PREDECESSORS), index)
        steps = ((best[other][0] - step_cost(strands, template, anchors[other], anchor), other) for other in earlier)
        score, previous = max([(0.0, -1), *steps])
        best.append((score + anchor.score, previous))
    index = max(range(len(anchors)), key=lambda index: best[index][0])
    total, chain = best[index][0], []
    while index >= 0:
        chain.append(anchors[index])
        index = best[index][1]
    return Locus(template, tuple(reversed(chain)), total)


def step_cost(strands: Strands, template: Template, left: Anchor, right: Anchor) -> float:
    """What it costs for one anchor to follow another in a gene. Infinite if it cannot."""
    if right.first <= left.first or right.last <= left.last or right.end <= left.end:
        return math.inf
    exon, next_exon = exon_number(template, left), exon_number(template, right)
    shift = right.start - left.position(right.first)
    if exon == next_exon:
        possible = not strands.is_cut(left.end, right.start)
    else:
        one_transcript = exon > 0 or template.gene != TRANS_SPLICED
        possible = one_transcript and strands.index(left.start) == strands.index(right.start)
    if not possible or not -ANNOTATION.max_indel <= shift <= ANNOTATION.max_indel + ANNOTATION.max_intron * (
        next_exon - exon
    ):
        return math.inf
    overlap = max(0, left.last - right.first, (left.end - right.start) / 3)
    return overlap * right.score / (right.last - right.first) + math.log1p(abs(shift))
