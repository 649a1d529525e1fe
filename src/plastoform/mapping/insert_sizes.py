"""The insert sizes of a library, and what pairs then say of the distance between two contigs."""

import logging
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from plastoform.mapping.kmers import Integers
from plastoform.mapping.read_mappings import ReadMappings, run_starts
from plastoform.model.parameters.mapping import MAPPING

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class InsertSizes:
    """The distances between the outer ends of a library's pairs, as a smoothed histogram."""

    density: NDArray[np.float64]
    """The chance of each of the `sizes`."""
    step: int
    median: float
    spread: float
    low: int
    high: int

    @classmethod
    def of(cls, sizes: Integers, reach: int, step: int = 1) -> "InsertSizes":
        """From measured sizes, which lie below `reach`. The histogram has a bin for every `step` bases."""
        low, high = np.quantile(sizes, [MAPPING.insert_tail, 1 - MAPPING.insert_tail])
        spread = max(float(sizes.clip(low, high).std()), MAPPING.min_insert_spread)
        # Silverman's rule for the width of a smoothing kernel.
        width = max(1.06 * spread * len(sizes) ** -0.2, MAPPING.min_insert_spread) / step
        offsets = np.arange(-int(4 * width), int(4 * width) + 1)
        counts = np.bincount((sizes + step // 2) // step, minlength=reach // step)
        density = np.convolve(counts, np.exp(-0.5 * (offsets / width) ** 2))[offsets[-1] :][: reach // step]
        limits = int(low - MAPPING.min_insert_spread), int(high + MAPPING.min_insert_spread)
        return cls(density / density.sum(), step, float(np.median(sizes)), spread, *limits)

    @property
    def sizes(self) -> Integers:
        return self.step * np.arange(len(self.density))

    def distance(self, anchored: Integers, chances: NDArray[np.float64]) -> tuple[int, int]:
        """The likeliest distance between two contigs, and its tolerance.

        `anchored` holds the bases of each fragment outside that distance, and `chances` the number of ways in which
        a fragment with each of the `sizes` of such bases meets both contigs. Long fragments have more ways to cross
        a gap, so the plain mean would give too short a distance.
        """
        reach, step = len(self.density), self.step
        centre = ((self.low + self.high) // 2 - int(np.median(anchored))) // step
        margin = (self.high - self.low) // step
        distances = np.arange(centre - margin, centre + margin + 1)
        sizes = np.arange(distances[0], distances[-1] + reach)
        density = np.where((sizes >= 0) & (sizes < reach), self.density[sizes % reach], 0) + MAPPING.stray_density
        counts = np.bincount(((anchored + step // 2) // step).clip(0, reach - 1), minlength=reach).astype(np.float64)
        # That the link was seen at all favours distances that pairs can cross, which makes up for one pair's bias.
        # Without this, a few pairs on a short contig fit almost any distance, and the least bump decides.
        crossing = np.log(np.correlate(density, chances))
        likelihood = np.correlate(np.log(density), counts) - (len(anchored) - 1) * crossing
        best = int(distances[likelihood.argmax()])
        tolerance = np.abs(distances[likelihood >= likelihood.max() - MAPPING.likelihood_drop] - best).max()
        return step * best, int(step * tolerance + MAPPING.bias_share * self.spread + self._excess_spread(anchored))

    def _excess_spread(self, anchored: Integers) -> float:
        """How far the pairs scatter beyond chance, as when two copies of a contig lie close together."""
        excess = float(anchored.var()) - self.spread**2
        beyond_chance = excess > 2 * self.spread**2 * (2 / len(anchored)) ** 0.5
        return float(1.5 * excess**0.5) if beyond_chance else 0.0


def measure_inserts(mappings: ReadMappings, library: str) -> InsertSizes | None:
    """The sizes of the fragments that lie within one contig. None if the pairs cannot be used as pairs."""
    alone = run_starts(mappings.read)
    lone = mappings.where(alone & np.roll(alone, -1))
    first = np.flatnonzero(((lone.read[:-1] ^ 1) == lone.read[1:]) & (lone.strand[:-1] >> 1 == lone.strand[1:] >> 1))
    sizes = lone.start[first] - lone.start[first + 1]
    sizes = sizes[(lone.strand[first] == lone.strand[first + 1]) & (sizes > 0) & (sizes < MAPPING.max_insert)]
    if len(sizes) < max(MAPPING.min_pairs, MAPPING.share_inward * len(first)):
        log.warning("warning: %s: too few mates face each other; they count as single reads", library)
        return None
    return InsertSizes.of(sizes, MAPPING.max_insert)
