"""The insert sizes of a library, and the gaps that they imply."""

import logging
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from plastoform.mapping.aligned_pairs import Orientation

log = logging.getLogger(__name__)

ENOUGH_PAIRS = 1000
"""Short contigs hold only short inserts, so the longest are used until they give this many."""
DEVIATIONS_PER_MAD = 1.4826
USUAL_SPREAD = 0.1
"""The standard deviation over the mean, where the pairs cannot tell."""
MIN_SPREAD = 0.02
"""Few or simulated pairs may all have one size, and small indels still shift it."""
REACH = 4
"""Standard deviations. One true pair in 30,000 is longer."""
_GRID = np.linspace(0, 1, 129)


@dataclass(frozen=True)
class Library:
    orientation: Orientation
    size: float | None
    """The mean distance between the outer ends of a pair. None if it is unknown."""
    deviation: float = 0.0

    @property
    def longest(self) -> float:
        return np.inf if self.size is None else self.size + REACH * self.deviation


def measure_library(
    inserts: Mapping[tuple[int, Orientation, int], int], orientation: Orientation | None, size: float | None
) -> Library:
    """What the user did not state, from the pairs within the longest contigs."""
    by_class: dict[int, Counter[tuple[Orientation, int]]] = {}
    for (length_class, kind, insert), count in inserts.items():
        if orientation in (None, kind):
            by_class.setdefault(length_class, Counter())[kind, insert] += count
    sample: Counter[tuple[Orientation, int]] = Counter()
    for length_class in sorted(by_class, reverse=True):
        if sample.total() < ENOUGH_PAIRS:
            sample += by_class[length_class]
    outward = sum(count for (kind, _), count in sample.items() if kind == "rf")
    orientation = orientation or ("rf" if 2 * outward > sample.total() else "fr")
    if size is not None:
        return Library(orientation, size, USUAL_SPREAD * size)
    sizes = np.array([insert for kind, insert in sample.elements() if kind == orientation])
    if not len(sizes):
        log.warning("warning: no pair lies within one contig, so gap sizes are unknown; give --insert-size")
        return Library(orientation, None)
    median = float(np.median(sizes))
    deviation = max(DEVIATIONS_PER_MAD * float(np.median(np.abs(sizes - median))), MIN_SPREAD * median)
    log.info("inserts of %.0f +/- %.0f bases, orientation %s", median, deviation, orientation)
    return Library(orientation, median, deviation)


def estimate_gap(size: float, deviation: float, span: float, lengths: tuple[int, int], least_reach: int) -> float:
    """The likeliest gap, given the mean number of bases, `span`, that the pairs cover on the two contigs.

    Long inserts span a gap in more positions than short ones, and short contigs cut the long ones off. So the gap is
    not `size - span`, but the one at which the pairs that can be seen have that mean.
    """
    naive = size - span
    spans = span + (2 * _GRID - 1) * 2 * REACH * deviation
    positions = _positions(spans, lengths, least_reach)
    if np.count_nonzero(positions) < 2:
        return naive
    gaps = naive + (2 * _GRID - 1) * deviation * REACH / 2
    densities = positions * np.exp(-0.5 * ((spans + gaps[:, None] - size) / deviation) ** 2)
    expected = densities @ spans / densities.sum(axis=1)
    return float(gaps[np.abs(expected - span).argmin()])


def spanning_positions(library: Library, gap: float, lengths: tuple[int, int], least_reach: int) -> float:
    """The mean number of places where an insert has one read on each side of the gap."""
    deviations = (2 * _GRID - 1) * REACH
    spans = (library.size or 0) + deviations * library.deviation - gap
    return float(np.average(_positions(spans, lengths, least_reach), weights=np.exp(-0.5 * deviations**2)))


def _positions(spans: NDArray[np.float64], lengths: tuple[int, int], least_reach: int) -> NDArray[np.float64]:
    """In how many ways a pair can cover each number of bases on two contigs, with `least_reach` or more on both."""
    room = np.minimum(spans - 2 * least_reach, sum(lengths) - spans)
    positions: NDArray[np.float64] = np.maximum(np.minimum(room, min(lengths) - least_reach) + 1, 0)
    return positions
