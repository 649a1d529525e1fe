"""A library of pairs that an outside aligner placed: its orientation, and its insert sizes."""

import logging
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from plastoform.errors import PlastoformError
from plastoform.mapping.aligned_pairs import Alignments, Mate, Orientation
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

    def way_out(self, mate: Mate, length: int) -> tuple[str, int]:
        """The strand on which a read's fragment leaves its contig, and the bases from the read's outer end to there."""
        return ("+", length - mate.start) if mate.forward == (self.orientation == "fr") else ("-", mate.end)


def library_of(alignments: Alignments, orientation: Orientation | None, size: float | None) -> PairLibrary:
    """The measured library, if it explains the pairs between contigs too.

    A library of mate pairs always holds some short paired ends. On contigs shorter than its inserts only those lie
    within one contig, and their orientation would turn every link round.
    """
    lengths = alignments.coverage.lengths
    library = measure_library(alignments.inserts, orientation, size, lengths.values())
    between = [pair for pair in alignments.pairs if pair[0].contig != pair[1].contig]
    strays = sum(
        any(library.way_out(mate, lengths[mate.contig])[1] > library.longest for mate in pair) for pair in between
    )
    pairs = alignments.inserts.total() + len(between)
    if orientation is None and size is None and strays > MAPPING.max_stray_pairs * pairs:
        raise PlastoformError(
            f"{strays / pairs:.0%} of the pairs lie on two contigs, too far apart for the inserts that were measured"
            " within contigs: these may be mate pairs with inserts longer than the contigs;"
            " give --orientation (rf for mate pairs) and --insert-size"
        )
    return library


def measure_library(
    inserts: Mapping[tuple[int, Orientation, int], int],
    orientation: Orientation | None,
    size: float | None,
    lengths: Collection[int] = (),
) -> PairLibrary:
    """What the user did not state, from the pairs within the longest contigs. `lengths` are those of all contigs."""
    by_class: dict[int, Counter[tuple[Orientation, int]]] = {}
    for (length_class, kind, insert), count in inserts.items():
        if orientation in (None, kind) and 2 * insert >= (size or 0):
            by_class.setdefault(length_class, Counter())[kind, insert] += count
    sample: Counter[tuple[Orientation, int]] = Counter()
    shortest = 0
    for length_class in sorted(by_class, reverse=True):
        if sample.total() < MAPPING.enough_pairs:
            sample += by_class[length_class]
            shortest = 2 ** (length_class - 1)
    if orientation is None and not sample:
        log.warning("warning: no pair shows the orientation, so fr is assumed; for mate pairs give --orientation rf")
    outward = sum(count for (kind, _), count in sample.items() if kind == "rf")
    orientation = orientation or ("rf" if 2 * outward > sample.total() else "fr")
    if size is not None:
        stated = NormalDist(size, MAPPING.usual_spread * size).quantiles(MAPPING.enough_pairs)
        return PairLibrary(orientation, _without_chimeras(np.array(stated).round().astype(np.int64)))
    sizes = np.array([insert for kind, insert in sample.elements() if kind == orientation], np.int64)
    fitted = _fitted(sizes, [length for length in lengths if length >= shortest]) if len(sizes) else None
    if fitted is None:
        log.warning("warning: the contigs are too short for the inserts, so gap sizes are unknown; give --insert-size")
    else:
        log.info("inserts of %.0f +/- %.0f bases, orientation %s", fitted.median, fitted.spread, orientation)
    return PairLibrary(orientation, fitted)


def _fitted(sizes: Integers, lengths: list[int]) -> InsertSizes | None:
    """A contig has fewer places for a long insert than for a short one. None if the long ones have none at all.

    That shifts the median by a fraction of a standard deviation unless the contigs are about as long as the inserts.
    """
    fitted = _without_chimeras(sizes)
    if not lengths or np.median(lengths) > 2 * fitted.high:
        return fitted
    ordered, sizes = np.sort(lengths), np.sort(sizes[sizes <= 2 * fitted.high])
    shorter = np.searchsorted(ordered, sizes)
    places = ordered.sum() - np.append(0, ordered.cumsum())[shorter] - (len(ordered) - shorter) * (sizes - 1)
    shares = np.cumsum(1 / places.clip(max(np.median(places) / MAPPING.max_insert_weight, 1)))
    fitted = _without_chimeras(sizes[np.searchsorted(shares, (np.arange(len(sizes)) + 0.5) * shares[-1] / len(sizes))])
    return fitted if fitted.median + MAPPING.min_spreads_seen * fitted.spread <= ordered[-1] else None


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
