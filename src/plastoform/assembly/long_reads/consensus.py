"""The sequence between two anchors, from the reads that hold both.

A column's majority is right nearly everywhere. Where it is weak, gaps may stand in different columns for the same
bases, so the reads vote on the whole stretch around it. Each strand votes apart, and the product of the two counts
decides: an error that repeats on one strand gets next to no votes from the other.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import compress
from typing import NamedTuple, TypeVar

import numpy as np

from plastoform.assembly.long_reads.multiple_alignment import GAP, Alignment, align
from plastoform.assembly.long_reads.sketches import Mask
from plastoform.mapping.kmers import Integers, other_strand
from plastoform.model.parameters.long_reads import LONG_READS

_LETTERS = np.frombuffer(b"ACGT-", np.uint8)
_REPEATED_BASE, _REPEATED_PAIR = re.compile(rb"(.)(?=\1)"), re.compile(rb"(..)(?=\1)")
Counts = TypeVar("Counts", int, Integers)


class Copy(NamedTuple):
    """A read's copy of a stretch, turned to the stretch's strand."""

    bases: bytes
    reverse: bool
    """Whether it had to be turned."""


class Allele(NamedTuple):
    bases: bytes
    share: float
    """Of the reads."""


def alleles(copies: Sequence[Copy], *, split: bool = True) -> list[Allele]:
    """The consensus; or two, the commoner first, if the reads fall into two groups."""
    if (agreed := _agreed(copies)) is not None:
        return [Allele(agreed, 1)]
    # The alignment starts from the first copy, so that one should be of the usual length.
    usual = sorted(len(copy.bases) for copy in copies)[len(copies) // 2]
    sample = sorted(copies[: LONG_READS.consensus_reads], key=lambda copy: abs(len(copy.bases) - usual))
    alignment = align([copy.bases for copy in sample])
    majority, second, stretches = _weak_stretches(alignment, np.array([copy.reverse for copy in sample]))
    parts, reached = [], 0
    groups: list[list[Copy]] = []
    for start, end in stretches:
        local = [Copy(_spell(row), copy.reverse) for row, copy in zip(alignment[:, start:end], sample, strict=True)]
        parts += [_spell(majority[reached:start]), _elect(majority[start:end], second[start:end], local)]
        reached = end
        if split and not groups:
            groups = [list(compress(sample, members)) for members in _two_groups(local)]
    found = [Allele(alleles(group, split=False)[0].bases, len(group) / sum(map(len, groups))) for group in groups]
    # An alignment may part the reads by where it put their gaps, so the whole copies must confirm the groups.
    if found and _two_groups(copies, [allele.bases for allele in found]):
        return sorted(found, key=lambda allele: -allele.share)
    return [Allele(b"".join([*parts, _spell(majority[reached:])]), 1)]


def same_way_round(copies: Sequence[Copy]) -> list[Copy]:
    """Turn the copies of a hairpin's loop, which reads pass in both directions, to the strand of the first."""
    turned = [Copy(other_strand(copy.bases), not copy.reverse) for copy in copies]
    nearer = _distances(copies[0].bases, turned) < _distances(copies[0].bases, copies)
    return [pair[better] for *pair, better in zip(copies, turned, nearer.tolist(), strict=True)]


def _agreed(copies: Sequence[Copy]) -> bytes | None:
    """The sequence on which accurate reads agree base for base, if it has no rival."""
    counts = Counter(copy.bases for copy in copies).most_common(2)
    best, reads = counts[0]
    if any(count >= LONG_READS.min_allele_share * reads for _, count in counts[1:]):
        return None
    needed = (max(1, LONG_READS.identical_share * total) for total in _strands(copies))
    own = _strands(copy for copy in copies if copy.bases == best)
    return best if all(count > floor for count, floor in zip(own, needed, strict=True)) else None


def _weak_stretches(alignment: Alignment, reverse: Mask) -> tuple[Alignment, Alignment, list[tuple[int, int]]]:
    """The first and, where it is weak, the second choice of each column; and the weak ones with their context."""
    ahead, back = ((alignment[rows] == _LETTERS[:, None, None]).sum(axis=1) for rows in (~reverse, reverse))
    majority, second = _LETTERS[np.argsort(-_support(ahead, back), axis=0, kind="stable")[:2]]
    columns = np.flatnonzero(majority != GAP)
    run_starts = np.append(columns[np.diff(majority[columns], prepend=0) != 0], len(majority))
    run_starts[0] = 0
    weak = (alignment == majority).mean(axis=0) < LONG_READS.sure_share
    stretches: list[tuple[int, int]] = []
    for run in (np.searchsorted(run_starts, np.flatnonzero(weak), "right") - 1).tolist():
        start = int(run_starts[max(run - LONG_READS.context, 0)])
        end = int(run_starts[min(run + 1 + LONG_READS.context, len(run_starts) - 1)])
        stretches.append((stretches.pop()[0] if stretches and start < stretches[-1][1] else start, end))
    return majority, np.where(weak, second, majority), stretches


def _elect(majority: Alignment, second: Alignment, copies: Sequence[Copy]) -> bytes:
    """Let each column's second choice, and then the commonest sequences, challenge the best sequence so far."""
    row = majority.copy()
    distances = _distances(_spell(row), copies)
    for column in np.flatnonzero(majority != second).tolist():
        row[column] = second[column]
        if _wins(rival := _distances(_spell(row), copies), distances, copies):
            distances = rival
        else:
            row[column] = majority[column]
    best = _spell(row)
    for bases in _ranked(copies)[: LONG_READS.challengers]:
        if bases != best and _wins(rival := _distances(bases, copies), distances, copies):
            best, distances = bases, rival
    return best


def _wins(rival: Integers, holder: Integers, copies: Sequence[Copy]) -> bool:
    """Given the distances of the copies from two sequences. A read votes for the one that it is nearer to."""
    won, lost = (_support(*_strands(compress(copies, votes))) for votes in (rival < holder, rival > holder))
    return won > lost


def _two_groups(copies: Sequence[Copy], rivals: Sequence[bytes] = ()) -> list[Mask]:
    """The reads of two sequences, by default the commonest, if errors do not explain either.

    The lengths of homopolymers and of two-base microsatellites do not count, as reads often err in them alike.
    """
    compressed = [Copy(_compressed(copy.bases), copy.reverse) for copy in copies]
    ranked = list(map(_compressed, rivals)) or _ranked(compressed)
    if len(ranked) < 2:
        return []
    leads = _distances(ranked[0], compressed) - _distances(ranked[1], compressed)
    groups = [leads < 0, leads > 0]
    table = np.array([_strands(compress(copies, members)) for members in groups])
    common = table.sum(axis=1).min() >= LONG_READS.min_allele_share * len(copies)
    low, high = sorted(table[0] * table[1, ::-1])
    unbiased = table.min() >= LONG_READS.min_allele_reads and high <= LONG_READS.max_strand_odds * low
    return groups if common and unbiased else []


def _ranked(copies: Sequence[Copy]) -> list[bytes]:
    """The distinct sequences, the best supported first."""
    counts = Counter(copies)
    distinct = dict.fromkeys(copy.bases for copy in copies)
    return sorted(distinct, key=lambda bases: -_support(counts[Copy(bases, False)], counts[Copy(bases, True)]))


def _strands(copies: Iterable[Copy]) -> tuple[int, int]:
    counts = Counter(copy.reverse for copy in copies)
    return counts[False], counts[True]


def _support(forward: Counts, reverse: Counts) -> Counts:
    """The product of the two strands' votes, with half a vote added to each."""
    return (2 * forward + 1) * (2 * reverse + 1)


def _distances(bases: bytes, copies: Sequence[Copy]) -> Integers:
    import edlib

    known = {other: edlib.align(bases, other)["editDistance"] for other in {copy.bases for copy in copies}}
    return np.array([known[copy.bases] for copy in copies])


def _compressed(bases: bytes) -> bytes:
    return _REPEATED_PAIR.sub(b"", _REPEATED_BASE.sub(b"", bases))


def _spell(row: Alignment) -> bytes:
    return row.tobytes().replace(b"-", b"")
