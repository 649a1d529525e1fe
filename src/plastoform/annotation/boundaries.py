"""The two ends of an exon: a start codon or a splice acceptor, and a splice donor or a stop codon.

One rule picks them all. A place scores its signal, less a cost for its distance from where the template puts the
boundary, less the matched residues that it would leave out.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plastoform.annotation.alignment import pair_scores
from plastoform.annotation.exons import FoundExon
from plastoform.annotation.loci import Anchor, Exon, anchor_at
from plastoform.annotation.signals import Scores, acceptor_scores, donor_scores, start_scores, stop_scores
from plastoform.annotation.strands import Strands
from plastoform.annotation.templates import Template
from plastoform.model.alphabet import WALL, Integers
from plastoform.model.parameters.annotation import ANNOTATION

_FRAMESHIFT_MARGIN = 15
"""Bases. A match may run some codons past a frameshift by chance."""


class Boundary(NamedTuple):
    position: int
    signal: float = 0.0
    """Minus infinity if there is no such codon in the open frame."""
    cut: bool = False
    """Whether a gap or the end of the sequence comes first."""


@dataclass(frozen=True)
class ReadExon:
    exon: Exon
    start: Boundary
    end: Boundary
    anchors: tuple[Anchor, ...]
    """Those in the exon's open frame."""
    lost: tuple[Anchor, ...]
    """Those in other frames, or beyond a stop codon."""

    @property
    def score(self) -> int:
        return sum(anchor.score for anchor in self.anchors)


def read_exon(strands: Strands, template: Template, found: FoundExon, *, edited: bool) -> ReadExon:
    """The open frame that holds most of an exon's matches, and its best boundaries."""
    frames: dict[tuple[int, int], list[Anchor]] = defaultdict(list)
    for anchor in found.anchors:
        for piece in [anchor] if edited else _between_stops(strands, template, anchor):
            frames[strands.open_frame(piece.start, through_stops=edited)].append(piece)
    if not frames:
        frames[found.anchors[0].start, found.anchors[0].end] = list(found.anchors[:1])
    reach = max(frames, key=lambda reach: sum(anchor.score for anchor in frames[reach]))
    frame = _OpenFrame(strands, template, found.exon, frames.pop(reach), reach, edited)
    lost = tuple(sorted(anchor for anchors in frames.values() for anchor in anchors))
    return ReadExon(found.exon, frame.start(), frame.end(), tuple(frame.anchors), lost)


def frameshifts(anchors: Sequence[Anchor]) -> Iterator[tuple[int, int]]:
    """The ranges in which the anchors of one exon change their reading frame."""
    for left, right in pairwise(anchors):
        if (right.start - left.start) % 3:
            low, high = sorted((left.end, right.start))
            yield max(left.start, low - _FRAMESHIFT_MARGIN), min(right.end, high + _FRAMESHIFT_MARGIN)


def _between_stops(strands: Strands, template: Template, anchor: Anchor) -> Iterator[Anchor]:
    peptide = strands.peptide(anchor.start, anchor.end)
    if "*" not in peptide:
        yield anchor
        return
    for run in re.finditer(r"[^*]+", peptide):
        piece = anchor_at(strands, template, anchor.start + 3 * run.start(), anchor.first + run.start(), len(run[0]))
        if piece.score >= ANNOTATION.min_piece_score:
            yield piece


class _OpenFrame:
    def __init__(
        self,
        strands: Strands,
        template: Template,
        exon: Exon,
        anchors: list[Anchor],
        reach: tuple[int, int],
        edited: bool,
    ) -> None:
        self.strands, self.gene, self.exon, self.anchors, self.edited = strands, template.gene, exon, anchors, edited
        self.low, self.high = reach
        self.middle = anchors[0].start + (anchors[-1].end - anchors[0].start) // 6 * 3
        columns = np.zeros((anchors[-1].end - anchors[0].start) // 3 + 1)
        for anchor in anchors:
            at = (anchor.start - anchors[0].start) // 3 + 1
            scores = pair_scores(
                template.sequence[anchor.first : anchor.last], strands.peptide(anchor.start, anchor.end)
            )
            columns[at : at + len(scores)] = scores[: len(columns) - at]
        # The start codon is scored as a signal, not as a methionine.
        columns[1] *= anchors[0].first > 0
        self.matched = columns.cumsum()

    def start(self) -> Boundary:
        exon, strands = self.exon, self.strands
        expected = self.anchors[0].position(exon.first)
        if expected - exon.lead < self.low and strands.is_cut(self.low - 3, self.low):
            position = strands.bases.rfind(WALL, 0, self.low) + 1
            if position > expected - exon.lead:
                return Boundary(position, cut=True)
        reach = ANNOTATION.splice_reach if exon.before else ANNOTATION.start_reach
        codons = np.arange(max(self.low, min(expected, self.middle) - 3 * reach), self.middle + 1, 3)
        if exon.before:
            signals = acceptor_scores(strands, exon.before, codons - exon.lead)
        else:
            signals = start_scores(strands, self.gene, codons, edited=self.edited)
            # Nearly every frame has a rare start codon somewhere, so one counts only where the template starts.
            if self.anchors[0].first - exon.first <= ANNOTATION.unaligned_start:
                astray = abs(codons - expected) > 3 * ANNOTATION.rare_start_reach
                signals[astray & (signals < -ANNOTATION.common_start_cost)] = -np.inf
        best = self._best(codons, signals, expected, -1)
        return Boundary(int(codons[best]) - exon.lead, signals[best])

    def end(self) -> Boundary:
        exon, strands = self.exon, self.strands
        expected = self.anchors[-1].position(exon.last)
        at_wall = strands.is_cut(self.high, self.high + 3)
        cut = Boundary(strands.bases.find(WALL, self.high), cut=True)
        if exon.after:
            if at_wall and cut.position < expected + exon.trail:
                return cut
            last = min(self.high, max(expected, self.middle) + 3 * ANNOTATION.splice_reach)
            codons = np.arange(min(self.middle + 3, last), last + 1, 3)
            signals = donor_scores(strands, exon.after, codons + exon.trail)
            best = self._best(codons, signals, expected, 1)
            return Boundary(int(codons[best]) + exon.trail, signals[best])
        # With editing, the frame reaches to the wall, but the gene ends at a stop soon after the expected place.
        last = min(self.high, strands.open_frame(min(max(expected, self.anchors[-1].end), self.high))[1])
        codons = np.arange(min(self.middle + 3, last), last + 1, 3)
        signals = stop_scores(strands, codons, edited=self.edited)
        best = self._best(codons, signals, expected, 1)
        if at_wall and last == self.high and (np.isinf(signals[best]) or codons[best] < self.anchors[-1].end):
            return cut
        return Boundary(int(codons[best]) + 3, signals[best])

    def _best(self, codons: Integers, signals: Scores, expected: int, direction: int) -> int:
        """`direction` is 1 where a later place keeps more of the exon, and -1 where an earlier one does."""
        matched = self.matched.take((codons - self.anchors[0].start) // 3, mode="clip")
        stops = self.strands.stops_before(codons, self.middle)
        kept = ANNOTATION.match_weight * matched - ANNOTATION.removed_stop_cost * stops
        return int((signals + direction * kept - ANNOTATION.shift_cost * np.log1p(abs(codons - expected) / 3)).argmax())
