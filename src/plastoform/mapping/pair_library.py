"""A library of pairs that an outside aligner placed: its orientation, and its insert sizes."""

import logging
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from plastoform.mapping.aligned_pairs import Orientation
from plastoform.mapping.insert_sizes import InsertSizes
from plastoform.mapping.kmers import Integers
from plastoform.model.parameters.mapping import MAPPING

log = logging.getLogger(__name__)

DEVIATIONS_PER_MAD = 1.4826
BINS_PER_SPREAD = 15


@dataclass(frozen=True)
class PairLibrary:
    orientation: Orientation
    inserts: InsertSizes | None
    """None if no pair shows them."""

    @property
    def longest(self) -> float:
        return self.inserts.median + MAPPING.insert_deviations * self.inserts.spread if self.inserts else np.inf


def measure_library(
    inserts: Mapping[tuple[int, Orientation, int], int], orientation: Orientation | None, size: float | None
) -> PairLibrary:
    """What the user did not state, from the pairs within the longest contigs."""
    by_class: dict[int, Counter[tuple[Orientation, int]]] = {}
    for (length_class, kind, insert), count in inserts.items():
        if orientation in (None, kind):
            by_class.setdefault(length_class, Counter())[kind, insert] += count
    sample: Counter[tuple[Orientation, int]] = Counter()
    for length_class in sorted(by_class, reverse=True):
        if sample.total() < MAPPING.enough_pairs:
            sample += by_class[length_class]
    outward = sum(count for (kind, _), count in sample.items() if kind == "rf")
    orientation = orientation or ("rf" if 2 * outward > sample.total() else "fr")
    sizes = np.array([insert for kind, insert in sample.elements() if kind == orientation], np.int64)
    if size is not None:
        stated = NormalDist(size, MAPPING.usual_spread * size)
        sizes = np.array(stated.quantiles(MAPPING.enough_pairs)).round().astype(np.int64)
    if not len(sizes):
        log.warning("warning: no pair lies within one contig, so gap sizes are unknown; give --insert-size")
        return PairLibrary(orientation, None)
    fitted = _without_chimeras(sizes)
    if size is None:
        log.info("inserts of %.0f +/- %.0f bases, orientation %s", fitted.median, fitted.spread, orientation)
    return PairLibrary(orientation, fitted)


def _without_chimeras(sizes: Integers) -> InsertSizes:
    median = float(np.median(sizes))
    deviation = max(
        DEVIATIONS_PER_MAD * float(np.median(np.abs(sizes - median))), MAPPING.min_relative_spread * median, 1
    )
    usual = sizes[np.abs(sizes - median) <= MAPPING.insert_deviations * deviation]
    step = max(1, int(deviation / BINS_PER_SPREAD))
    return InsertSizes.of(usual, int(median + 2 * MAPPING.insert_deviations * deviation), step)


def spanning_positions(spans: NDArray[np.float64], lengths: tuple[int, int], least_reach: int) -> NDArray[np.float64]:
    """In how many ways a pair can cover each number of bases on two contigs, with `least_reach` or more on both."""
    room = np.minimum(spans - 2 * least_reach, sum(lengths) - spans)
    positions: NDArray[np.float64] = np.maximum(np.minimum(room, min(lengths) - least_reach) + 1, 0)
    return positions
