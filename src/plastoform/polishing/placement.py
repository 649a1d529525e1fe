"""Chain the pieces of each fragment along the genome, and so choose among the copies of a repeat.

A chain is a run of pieces that lie in the order, on the strand and at the distance that the fragment demands. A
fragment of the other flip-flop form has two chains, which overlap in the inverted repeat.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from plastoform.mapping.insert_sizes import InsertSizes
from plastoform.model.alphabet import Integers
from plastoform.model.parameters.mapping import MAPPING
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import NamedSequence
from plastoform.polishing.intervals import Floats, Mask, Spans, equal_pairs, group_maxima
from plastoform.polishing.read_sets import ReadSet


@dataclass(frozen=True)
class Side:
    """What lies beyond the left or the right end of each alignment, as the genome is written."""

    clipped: Integers
    """Bases of the piece."""
    rest: Integers
    """Bases of the fragment."""
    linked: Mask
    """Whether the chain goes on."""
    chain: Integers
    """Bases of the genome that the chain goes on for."""
    rejoins: Mask
    """Whether the next piece aligns anywhere."""


@dataclass(frozen=True)
class Placement:
    """Each array has a value for each alignment of the reads."""

    reads: ReadSet
    inserts: InsertSizes | None
    """None unless the reads are pairs that face each other."""
    noisy: bool
    weight: Floats
    """1 where the fragment fits best, shared among equal places, and 0 elsewhere."""
    chain_weight: Floats
    """The greatest weight in the alignment's chain."""
    votes: Mask
    """Whether the piece alone fits about as well here as anywhere. So the copies of a repeat get the same pile."""
    copies: Integers
    """The number of places where the piece votes."""
    anchored: Mask
    """Whether the fragment fits clearly better here than anywhere else."""
    longest: Mask
    """Whether no other place takes clearly more of the piece."""
    left: Side
    right: Side

    def rows(self, record: int, mask: Mask) -> Integers:
        return np.flatnonzero((self.reads.alignments.record == record) & mask)

    def chains(self, record: int) -> Spans:
        """The start, end and weight of each chain. Of pairs, only those count whose mates are both in it."""
        found = self.reads.alignments
        whole = self.right.linked | (self.inserts is None)
        rows = self.rows(record, (self.chain_weight > 0) & ~self.left.linked & whole)
        return found.start[rows], found.end[rows] + self.right.chain[rows], self.chain_weight[rows]


def place_reads(reads: ReadSet, records: Sequence[NamedSequence], parameters: PolishingParameters) -> Placement:
    found = reads.alignments
    count, aligned = len(found), found.piece_end - found.piece_start
    score = (aligned - parameters.difference_cost * found.difference_count).clip(1)
    lengths = np.array(list(map(len, reads.pieces)), np.int64)
    links, inserts = _links(reads, records, lengths, parameters)
    rank = (np.arange(len(lengths)) - reads.fragment.searchsorted(reads.fragment))[found.piece]
    before = _Walk(links.second, links.first, links.start_step, rank, score)
    after = _Walk(links.first, links.second, links.end_step, -rank, score)
    chain_score = before.score + after.score - score

    own, rival = equal_pairs(found.piece, found.piece)
    shared = np.minimum(found.piece_end[own], found.piece_end[rival])
    shared -= np.maximum(found.piece_start[own], found.piece_start[rival])
    own, rival = (rows[2 * shared > np.minimum(aligned[own], aligned[rival])] for rows in (own, rival))
    tolerance = parameters.copy_differences * parameters.difference_cost
    best = chain_score == group_maxima(own, chain_score[rival], count)
    weight = best / np.bincount(own, best[rival], count).clip(1)
    votes = best | (score + tolerance >= group_maxima(own, score[rival], count))
    copies = np.bincount(own, votes[rival], count).astype(np.int64)
    anchored = chain_score - tolerance > group_maxima(own, chain_score[rival] * (own != rival), count)
    longest = aligned + parameters.span_flank > group_maxima(own, aligned[rival], count)
    if reads.long and all(record.circular for record in records):
        fragment = reads.fragment[found.piece]
        share = np.bincount(fragment, weight * aligned, len(reads.headers)) / np.bincount(reads.fragment, lengths)
        votes &= share[fragment] >= parameters.foreign_share
    noisy = reads.long and found.difference_count[best].sum() > parameters.noisy_error_rate * aligned[best].sum()

    chain_weight = np.maximum(before.greatest(weight), after.greatest(weight))
    left, right = _sides(reads, lengths, before, after)
    return Placement(reads, inserts, bool(noisy), weight, chain_weight, votes, copies, anchored, longest, left, right)


@dataclass(frozen=True)
class _Links:
    """Alignments of neighbouring pieces that fit together, and how far the second's ends lie beyond the first's."""

    first: Integers
    second: Integers
    start_step: Integers
    end_step: Integers


def _links(
    reads: ReadSet, records: Sequence[NamedSequence], lengths: Integers, parameters: PolishingParameters
) -> tuple[_Links, InsertSizes | None]:
    found = reads.alignments
    first, second = equal_pairs(found.piece + 1, found.piece)
    fragment, span = reads.fragment[found.piece], found.end - found.start
    together = (fragment[first] == fragment[second]) & (found.record[first] == found.record[second])
    first, second = first[together], second[together]
    onward_start = np.where(found.strand > 0, found.start, -found.end)
    step = onward_start[second] - onward_start[first]
    size, circular = np.array([(len(record.sequence), record.circular) for record in records])[found.record[first]].T
    step = np.where(circular, (step + size // 2) % size - size // 2, step)
    fits = found.strand[first] == found.strand[second]
    inserts = None
    if reads.paired:
        insert = step + span[second]
        single = np.bincount(found.piece)[found.piece] == 1
        sure = single[first] & single[second]
        if sure.sum() < MAPPING.min_pairs:
            sure = np.ones_like(sure)
        fits &= (insert > 0) & (insert < MAPPING.max_insert)
        if (sure & fits).sum() >= MAPPING.min_pairs:
            facing = len(np.unique(fragment[first[sure & fits]])) / len(np.unique(fragment[first[sure]]))
            inserts = (
                InsertSizes.of(insert[sure & fits], MAPPING.max_insert) if facing >= MAPPING.share_inward else None
            )
        fits &= inserts is not None and (insert >= inserts.low - inserts.spread) & (
            insert <= inserts.high + inserts.spread
        )
    else:
        unaligned = lengths[found.piece[first]] - found.piece_end[first] + found.piece_start[second]
        fits &= (unaligned <= parameters.max_unaligned) & (abs(step - span[first] - unaligned) <= parameters.max_indel)
    return _Links(first[fits], second[fits], step[fits], (step + span[second] - span[first])[fits]), inserts


class _Walk:
    """The best chain from each alignment towards one end of its fragment, by dynamic programming over the pieces."""

    def __init__(self, rows: Integers, neighbours: Integers, steps: Integers, rank: Integers, score: Integers) -> None:
        self.score, self.bases = score.copy(), np.zeros_like(score)
        self.linked = np.zeros(len(score), np.bool_)
        self.linked[rows] = True
        self._choices = []
        order = np.argsort(rank[rows], kind="stable")
        for level in np.split(order, np.flatnonzero(np.diff(rank[rows[order]])) + 1):
            level = level[np.lexsort((-self.score[neighbours[level]], rows[level]))]
            level = level[np.diff(rows[level], prepend=-1) > 0]
            own, other = rows[level], neighbours[level]
            self.score[own] += self.score[other]
            self.bases[own] = self.bases[other] + steps[level]
            self._choices.append((own, other))

    def greatest(self, values: Floats) -> Floats:
        values = values.copy()
        for own, other in self._choices:
            values[own] = np.maximum(values[own], values[other])
        return values


def _sides(reads: ReadSet, lengths: Integers, before: _Walk, after: _Walk) -> tuple[Side, Side]:
    found = reads.alignments
    ends = np.cumsum(lengths)
    starts = ends - lengths
    earlier = (starts - starts[reads.fragment.searchsorted(reads.fragment)])[found.piece]
    later = (ends[reads.fragment.searchsorted(reads.fragment, "right") - 1] - ends)[found.piece]
    aligns = np.bincount(found.piece + 1, minlength=len(lengths) + 2) > 0
    head, tail = found.piece_start, lengths[found.piece] - found.piece_end
    backward = head, head + earlier, before.linked, before.bases, aligns[found.piece] & (earlier > 0)
    onward = tail, tail + later, after.linked, after.bases, aligns[found.piece + 2] & (later > 0)
    left, right = (
        Side(*(np.where(found.strand == strand, *values) for values in zip(backward, onward, strict=True)))
        for strand in (1, -1)
    )
    return left, right
