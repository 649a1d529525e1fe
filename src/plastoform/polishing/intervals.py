"""Arithmetic on many intervals of a circular or linear sequence at once."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from plastoform.model.alphabet import Integers
from plastoform.model.polishing import NamedSequence

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Spans: TypeAlias = tuple[Integers, Integers, Floats]
"""Starts, ends and weights."""


def coverage(record: NamedSequence, starts: Integers, ends: Integers, weights: Floats | None = None) -> Floats:
    """The weight of the intervals over each base. On a circle they may start before 0 and end beyond the length."""
    size = len(record.sequence)
    if record.circular:
        starts, ends = starts % size, starts % size + (ends - starts).clip(0, size)
    else:
        starts, ends = starts.clip(0, size), np.maximum(starts, ends).clip(0, size)
    steps = np.bincount(starts, weights, 2 * size + 1) - np.bincount(ends, weights, 2 * size + 1)
    total = np.cumsum(steps[:-1], dtype=np.float64)
    # Sums of fractions leave dust where the coverage is zero.
    return (total[:size] + total[size:]).round(6)


def spanning(record: NamedSequence, spans: Spans, flank: int) -> Floats:
    """For the border before each base, the weight of the spans that have a flank on both sides of it."""
    starts, ends, weights = spans
    return coverage(record, starts + flank, ends - flank + 1, weights)


def stretches(mask: Mask, *, circular: bool, gap: int = 0) -> list[tuple[int, int]]:
    """The runs of True, joined across up to `gap` bases. A run across the origin ends beyond the length."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    found = merged(list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True)), gap)
    if circular and len(found) > 1 and found[0][0] + len(mask) - found[-1][1] <= gap:
        return [*found[1:-1], (found[-1][0], found[0][1] + len(mask))]
    return found


def merged(intervals: list[tuple[int, int]], gap: int = 0) -> list[tuple[int, int]]:
    result: list[tuple[int, int]] = []
    for start, end in sorted(intervals):
        if result and start - result[-1][1] <= gap:
            result[-1] = result[-1][0], max(end, result[-1][1])
        else:
            result.append((start, end))
    return result


def distance(record: NamedSequence, first: tuple[int, int], second: tuple[int, int]) -> int:
    """The bases between two intervals; 0 or less if they touch."""
    size = len(record.sequence)
    turns = (-size, 0, size) if record.circular else (0,)
    return min(max(first[0] - second[1] - turn, second[0] + turn - first[1]) for turn in turns)


def ranges(starts: Integers, ends: Integers) -> tuple[Integers, Integers]:
    """For every number in every range: the index of the range, and the number."""
    counts = (ends - starts).clip(0)
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (starts - np.cumsum(counts) + counts)[owners]


def equal_pairs(keys: Integers, sorted_keys: Integers) -> tuple[Integers, Integers]:
    """All `i` and `j` with `keys[i] == sorted_keys[j]`."""
    return ranges(sorted_keys.searchsorted(keys), sorted_keys.searchsorted(keys, "right"))


def group_maxima(groups: Integers, values: NDArray[Any], count: int) -> NDArray[Any]:
    """The greatest value of each group, or 0 if that is greater."""
    maxima = np.zeros(count, values.dtype)
    np.maximum.at(maxima, groups, values)
    return maxima


def bases_at(record: NamedSequence, start: int, end: int) -> str:
    """Goes round the origin of a circle, and stops at the ends of a linear sequence."""
    size = len(record.sequence)
    if not record.circular or 0 <= start <= end <= size:
        return record.sequence[max(start, 0) : max(end, 0)]
    return (record.sequence * (2 + (end - start) // size))[start % size : start % size + end - start]
