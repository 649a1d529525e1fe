"""The places where reads differ from the genome, and what each read spells there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plastoform.mapping.kmers import other_strand
from plastoform.model.alphabet import UNKNOWN_BASE, Integers, encode_bases
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import NamedSequence
from plastoform.polishing.alignments import DELETION, INSERTION, KIND, NEW_LENGTH, OFFSET, OLD_LENGTH, READ_END
from plastoform.polishing.intervals import Floats, bases_at, coverage, merged, ranges
from plastoform.polishing.placement import Placement

_KEY_BITS = 24
"""Room for an offset into an alignment."""


class Vote(NamedTuple):
    """What one fragment spells across a window."""

    allele: bytes
    forward: bool
    placed: bool
    """Whether the fragment fits no other copy of a repeat better."""
    anchored: bool
    copies: int


@dataclass(frozen=True)
class Pileup:
    """The voting reads of one library on one record."""

    placement: Placement
    number: int
    record: NamedSequence
    parameters: PolishingParameters

    @cached_property
    def _rows(self) -> Integers:
        rows = self.placement.rows(self.number, self.placement.votes)
        return rows[np.argsort(self.placement.reads.alignments.start[rows], kind="stable")]

    @cached_property
    def depth(self) -> Floats:
        found = self.placement.reads.alignments
        return coverage(self.record, found.start[self._rows], found.end[self._rows])

    @cached_property
    def _differences(self) -> tuple[Integers, Integers, Integers]:
        """The position, kind and length of each."""
        found, rows = self.placement.reads.alignments, self._rows
        first = found.first_difference[rows]
        owner, at = ranges(first, first + found.difference_count[rows])
        table = found.differences[at]
        position = (found.start[rows][owner] + table[:, OFFSET]) % len(self.record.sequence)
        return position, table[:, KIND].astype(np.int64), np.maximum(table[:, OLD_LENGTH], table[:, NEW_LENGTH])

    @cached_property
    def counts(self) -> Integers:
        """The reads with each kind of difference (rows) at each position (columns). An N in a read is none."""
        position, kind, _ = self._differences
        size = len(self.record.sequence)
        counts = np.bincount(kind * size + position, minlength=(DELETION + 1) * size).reshape(-1, size)
        counts[UNKNOWN_BASE] = 0
        return counts

    def windows(self) -> list[tuple[int, int]]:
        """Around each difference that several reads share: the whole repeat in which it could lie, and a flank."""
        parameters = self.parameters
        share = parameters.noisy_minor_share if self.placement.noisy else parameters.minor_share
        needed = np.minimum(np.maximum(share * self.depth, parameters.minor_reads), np.maximum(self.depth / 2, 2))
        common = self.counts >= needed
        cores = [(at, at + 1) for at in np.flatnonzero(common[:UNKNOWN_BASE].any(axis=0)).tolist()]
        position, kind, length = self._differences
        indels = (kind >= INSERTION) & common[kind, position]
        keys, reads = np.unique(position[indels] << _KEY_BITS | length[indels], return_counts=True)
        for key in keys[3 * reads >= needed[keys >> _KEY_BITS]].tolist():
            start, unit = divmod(key, 1 << _KEY_BITS)
            cores.append((start, self._tract_end(start + unit, unit, 1)))
        flank = parameters.window_flank
        return [
            (self._tract_end(start - flank - 1, 1, -1) + 1, self._tract_end(end + flank, 1, 1)) for start, end in cores
        ]

    def _tract_end(self, position: int, unit: int, step: int) -> int:
        """The first position from here on, in the direction of `step`, that does not repeat the base a unit back."""
        sequence, size = self.record.sequence, len(self.record.sequence)
        limit = position + step * self.parameters.piece
        while position != limit and sequence[position % size] == sequence[(position - step * unit) % size]:
            position += step
        return position

    def votes(self, start: int, end: int) -> Iterator[Vote]:
        """One for each fragment that spans the window. Mates that overlap count once, and so do duplicate pairs."""
        placement, size, flank = self.placement, len(self.record.sequence), self.parameters.window_flank
        reads, found = placement.reads, placement.reads.alignments
        low, high = start - flank, end + flank
        if not self.record.circular:
            low, high = max(low, 0), min(high, size)
        seen: set[int] = set()
        for turn in (-size, 0, size) if self.record.circular else (0,):
            first, last = self._starts.searchsorted([high + turn - self._longest, low + turn + 1])
            rows = self._rows[first:last]
            if not len(rows := rows[found.end[rows] >= high + turn]):
                continue
            forward, fragment = found.strand[rows] > 0, reads.fragment[found.piece[rows]]
            since, until = (self._read_offsets(rows, edge + turn - found.start[rows]) for edge in (start, end))
            begin = np.where(forward, found.piece_start[rows] + since, found.piece_end[rows] - until)
            sequenced_forward = forward ^ (reads.paired & (found.piece[rows] % 2 == 1))
            identity = fragment
            if placement.inserts:
                ends = (found.start[rows] - placement.left.chain[rows], found.end[rows] + placement.right.chain[rows])
                identity = -1 - ((ends[0] % size << _KEY_BITS | ends[1] - ends[0]) << 1 | forward)
            # Taking the first mate of every fragment would leave one strand only where mates overlap.
            order = np.lexsort(((found.piece[rows] + fragment) % 2, -placement.weight[rows]))
            columns = (fragment, identity, found.piece[rows], begin, begin + until - since, forward, sequenced_forward)
            marks = (placement.weight[rows] > 0, placement.anchored[rows], placement.copies[rows])
            for number, key, piece, left, right, along, strand, placed, anchored, copies in zip(
                *(column[order].tolist() for column in (*columns, *marks)), strict=True
            ):
                allele = reads.pieces[piece][left:right]
                if number not in seen and key not in seen and not allele.translate(None, b"ACGT"):
                    seen.update((number, key))
                    yield Vote(allele if along else other_strand(allele), strand, placed, anchored, copies)

    @cached_property
    def _starts(self) -> Integers:
        return self.placement.reads.alignments.start[self._rows]

    @cached_property
    def _longest(self) -> int:
        return int((self.placement.reads.alignments.end[self._rows] - self._starts).max(initial=0))

    @cached_property
    def _keys(self) -> Integers:
        found = self.placement.reads.alignments
        return np.repeat(np.arange(len(found)), found.difference_count) << _KEY_BITS | found.differences[:, OFFSET]

    def _read_offsets(self, rows: Integers, offsets: Integers) -> Integers:
        """How many bases of its read each alignment has used when it is so far along the genome."""
        if not len(self._keys):
            return offsets
        last = self._keys.searchsorted(rows << _KEY_BITS | offsets) - 1
        table = self.placement.reads.alignments.differences[last]
        beyond = table[:, READ_END] + (offsets - table[:, OFFSET] - table[:, OLD_LENGTH]).clip(0)
        return np.where((last >= 0) & (self._keys[last] >> _KEY_BITS == rows), beyond, offsets)

    @cached_property
    def longest_sure_homopolymer(self) -> int:
        """Noisy reads misjudge long homopolymers, mostly the same way. The genome's own show from which length on."""
        bases = encode_bases(self.record.sequence)
        starts = np.flatnonzero(np.diff(bases, prepend=UNKNOWN_BASE + 1))
        lengths = np.diff(starts, append=len(bases))
        covered = (self.depth[starts] >= self.parameters.minor_reads) & (bases[starts] != UNKNOWN_BASE)
        starts, lengths = starts[covered], lengths[covered]
        wrong = self.counts[INSERTION:, starts].max(axis=0) / self.depth[starts]
        sure = self.parameters.slippage_tract - 1
        while (alike := lengths == sure + 1).sum() >= self.parameters.calibration_runs:
            if np.median(wrong[alike]) >= self.parameters.undecided_share:
                break
            sure += 1
        return sure


def shared_windows(pileups: Sequence[Pileup]) -> Iterator[tuple[int, int, bytes]]:
    """The windows of all libraries on one record, joined where they overlap, each with the genome's own allele."""
    record = pileups[0].record
    size = len(record.sequence)
    windows = merged([window for pileup in pileups for window in pileup.windows()], -1)
    if not record.circular:
        windows = [(max(start, 0), min(end, size)) for start, end in windows]
    elif len(windows) > 1 and windows[0][0] + size < windows[-1][1]:
        windows = [
            *windows[1:-1],
            (min(windows[-1][0], windows[0][0] + size), max(windows[-1][1], windows[0][1] + size)),
        ]
    for start, end in windows:
        yield start, end, bases_at(record, start, end).encode()
