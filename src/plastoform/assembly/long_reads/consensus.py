"""The sequence between two anchors, from the reads that hold both.

A column's majority is right nearly everywhere. Where it is weak, gaps may stand in different columns for the same
bases, so the reads vote on the whole stretch around it. Each strand votes apart, and the product of the two counts
decides: an error that repeats on one strand gets next to no votes from the other.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from plastoform.assembly.long_reads.multiple_alignment import GAP, Alignment, align
from plastoform.mapping.kmers import other_strand
from plastoform.model.parameters.long_reads import LONG_READS

_LETTERS = np.frombuffer(b"ACGT-", np.uint8)


class Copy(NamedTuple):
    """A read's copy of a stretch, turned to the stretch's strand."""

    bases: bytes
    reverse: bool
    """Whether it had to be turned."""


class Allele(NamedTuple):
    bases: bytes
    share: float
    """Of the reads."""


class _Votes:
    def __init__(self, copies: Sequence[Copy]) -> None:
        self.counts = Counter(copies)
        self.ranked = sorted(dict.fromkeys(copy.bases for copy in copies), key=self._score, reverse=True)

    def strands(self, bases: bytes) -> tuple[int, int]:
        return self.counts[Copy(bases, False)], self.counts[Copy(bases, True)]

    def _score(self, bases: bytes) -> int:
        forward, reverse = self.strands(bases)
        return (2 * forward + 1) * (2 * reverse + 1)

    @property
    def rival_reads(self) -> int:
        """The reads of a second sequence that errors do not explain; 0 if there is none."""
        best = self.ranked[0]
        rival = next((bases for bases in self.ranked[1:] if _compressed(bases) != _compressed(best)), None)
        if rival is None:
            return 0
        counts = self.strands(rival)
        common = sum(counts) >= LONG_READS.min_allele_share * (sum(counts) + sum(self.strands(best)))
        return sum(counts) if common and min(counts) >= LONG_READS.min_allele_reads else 0


def alleles(copies: Sequence[Copy], *, split: bool = True) -> list[Allele]:
    """The consensus; or two, the commoner first, if the reads fall into two groups."""
    # The alignment starts from the first copy, so that one should be of the usual length.
    usual = sorted(len(copy.bases) for copy in copies)[len(copies) // 2]
    sample = sorted(copies[: LONG_READS.consensus_reads], key=lambda copy: abs(len(copy.bases) - usual))
    votes = _Votes(copies)
    strands = Counter(copy.reverse for copy in copies)
    agreed = zip(votes.strands(votes.ranked[0]), (strands[False], strands[True]), strict=True)
    if all(count > max(1, LONG_READS.identical_share * total) for count, total in agreed) and not votes.rival_reads:
        return [Allele(votes.ranked[0], 1)]
    alignment = align([copy.bases for copy in sample])
    majority, stretches = _doubtful_stretches(alignment)
    parts, reached = [], 0
    sites: list[tuple[int, list[Copy], _Votes]] = []
    for start, end in stretches:
        local = [Copy(_spell(row), copy.reverse) for row, copy in zip(alignment[:, start:end], sample, strict=True)]
        votes = _Votes(local)
        repeated = sum(votes.strands(votes.ranked[0])) >= LONG_READS.min_reads
        parts += [_spell(majority[reached:start]), votes.ranked[0] if repeated else _spell(majority[start:end])]
        reached = end
        if split and (rivals := votes.rival_reads):
            sites.append((rivals, local, votes))
    whole = b"".join([*parts, _spell(majority[reached:])])
    if not sites:
        return [Allele(whole, 1)]
    groups = sorted(_groups(sample, *max(sites, key=lambda site: site[0])[1:]), key=len, reverse=True)
    found = [Allele(alleles(group, split=False)[0].bases, len(group) / sum(map(len, groups))) for group in groups]
    return found if found[0].bases != found[1].bases else [Allele(whole, 1)]


def same_way_round(copies: Sequence[Copy]) -> list[Copy]:
    """Turn the copies of a hairpin's loop, which reads pass in both directions, to the strand of the first."""
    import edlib

    def distance(copy: Copy) -> int:
        return int(edlib.align(copy.bases, copies[0].bases)["editDistance"])

    return [min(copy, Copy(other_strand(copy.bases), not copy.reverse), key=distance) for copy in copies]


def _doubtful_stretches(alignment: Alignment) -> tuple[Alignment, list[tuple[int, int]]]:
    """The majority of each column; and the weak columns with their context, which splits no homopolymer."""
    counts = (alignment == _LETTERS[:, None, None]).sum(axis=1)
    majority = _LETTERS[counts.argmax(axis=0)]
    columns = np.flatnonzero(majority != GAP)
    run_starts = np.append(columns[np.diff(majority[columns], prepend=0) != 0], len(majority))
    run_starts[0] = 0
    weak = np.flatnonzero(counts.max(axis=0) < LONG_READS.sure_share * len(alignment))
    stretches: list[tuple[int, int]] = []
    for run in (np.searchsorted(run_starts, weak, "right") - 1).tolist():
        start = int(run_starts[max(run - LONG_READS.context, 0)])
        end = int(run_starts[min(run + 1 + LONG_READS.context, len(run_starts) - 1)])
        stretches.append((stretches.pop()[0] if stretches and start < stretches[-1][1] else start, end))
    return majority, stretches


def _groups(copies: Sequence[Copy], local: Sequence[Copy], votes: _Votes) -> Iterator[list[Copy]]:
    """The copies that are nearer to the best sequence of a stretch, and those nearer to its rival."""
    import edlib

    best = votes.ranked[0]
    rival = next(bases for bases in votes.ranked if _compressed(bases) != _compressed(best))
    leads = [
        edlib.align(own.bases, rival)["editDistance"] - edlib.align(own.bases, best)["editDistance"] for own in local
    ]
    for sign in (1, -1):
        yield [copy for copy, lead in zip(copies, leads, strict=True) if sign * lead > 0]


def _spell(row: Alignment) -> bytes:
    return row.tobytes().replace(b"-", b"")


def _compressed(bases: bytes) -> list[int]:
    """One base of each homopolymer."""
    return [base for base, _ in groupby(bases)]
