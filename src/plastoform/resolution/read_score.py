"""How well a circle agrees with the reads, and with the paths that the assembler drew from them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import log2

import numpy as np
from numpy.typing import NDArray

from plastoform.model.graph import Bridge, GraphPath, Walk, canonical_arc, contig_of, walk_arcs
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.resolution.short_range import ShortRangeReads
from plastoform.resolution.walk_index import WalkIndex

_FAR = 2**32
"""Places on different steps lie this far apart on one axis."""


def path_bridges(paths: Iterable[GraphPath], circles: WalkIndex, copies: Mapping[str, int]) -> Iterator[Bridge]:
    """What each path says of the way across repeats."""
    bridges = set()
    for path in paths:
        for start, source in enumerate(path.walk):
            distance = 0
            for previous, target in walk_arcs(path.walk[start : start + RESOLUTION.path_reach], circular=False):
                if (previous, target) not in circles.added:
                    break
                distance += circles.added[previous, target]
                if previous != source:
                    gap = distance - circles.lengths[target]
                    bridges.add((*canonical_arc((source, target)), gap))
                if copies.get(contig_of(target), 0) < 2:
                    break
    for source, target, gap in sorted(bridges):
        yield from (Bridge(source, target, gap, tolerance, 1) for tolerance in RESOLUTION.path_tolerances)


class BridgeScore:
    """The weight of the bridges that some place on a circle satisfies, on either strand.

    Close neighbours that no read shows cost, so one right copy of a repeat does not excuse the other.
    """

    def __init__(self, circles: WalkIndex, bridges: Sequence[Bridge]) -> None:
        self.circles = circles
        numbers = circles.numbers
        known = [bridge for bridge in bridges if bridge.source in numbers and bridge.target in numbers]
        self.bridges = known
        self.short_range = ShortRangeReads(circles, known)
        # A path's bridges come once for each tolerance.
        distinct = sorted({(numbers[bridge.source], numbers[bridge.target], bridge.distance) for bridge in known})
        index = {adjacency: number for number, adjacency in enumerate(distinct)}
        self._adjacency = np.array([index[numbers[b.source], numbers[b.target], b.distance] for b in known], np.int64)
        readings = distinct + [(target ^ 1, source ^ 1, distance) for source, target, distance in distinct]
        self._sources, targets, distances = np.array(readings, np.int64).reshape(-1, 3).T.copy()
        self._targets = targets * _FAR + distances
        self.tolerances = np.array([bridge.tolerance for bridge in known], np.int64)
        self.weights = np.array(list(map(_weight, known)), np.float64)
        self._of_reads = np.array([bridge.expected > 0 for bridge in known], np.bool_)

    def __call__(self, walk: Walk) -> float:
        if not self.bridges:
            return 0.0
        misses = self.misses(walk)
        if not self.short_range:
            return float(self.weights[misses == 0].sum())
        met = (self.weights[misses == 0].sum() + self.weights[misses <= RESOLUTION.near_miss].sum()) / 2
        return float(met) - RESOLUTION.unseen_cost * self.short_range.count_unseen(walk)

    def unmet_weights(self, walk: Walk) -> Counter[str]:
        """For each contig, what the reads' bridges from it would add to the score if the circle met them too."""
        unmet = Counter[str]()
        for index in np.flatnonzero(self._of_reads & (self.misses(walk) > 0)) if self._of_reads.any() else ():
            bridge = self.bridges[index]
            for name in {contig_of(bridge.source), contig_of(bridge.target)}:
                unmet[name] += self.weights[index]
        return unmet

    def misses(self, walk: Walk) -> NDArray[np.int64]:
        """For each bridge, the bases beyond its tolerance by which the circle misses it at the best place."""
        steps, ends, size = self.circles.numbered(walk)
        starts = steps * _FAR + ends - self.circles.sizes[steps]
        places = np.concatenate([starts, starts + size, [-_FAR, len(self.circles.steps) * _FAR]])
        places.sort()
        copies = np.bincount(steps, minlength=len(self.circles.steps))
        counts = copies[self._sources]
        reading = np.repeat(np.arange(len(counts)), counts)
        copy = (copies.cumsum()[self._sources] - counts.cumsum())[reading] + np.arange(len(reading))
        wanted = self._targets[reading] + ends[steps.argsort()][copy]
        after = places.searchsorted(wanted)
        misses = np.full(len(counts), _FAR)
        np.minimum.at(misses, reading, np.minimum(places[after] - wanted, wanted - places[after - 1]))
        return np.asarray(np.maximum(misses.reshape(2, -1).min(axis=0)[self._adjacency] - self.tolerances, 0))


def _weight(bridge: Bridge) -> float:
    share = bridge.reads / bridge.expected if bridge.expected else 1
    belief = min(max((share - RESOLUTION.minor_share) / (RESOLUTION.major_share - RESOLUTION.minor_share), 0), 1)
    # Two reads may be copies of one chimera, so they must not decide alone.
    return RESOLUTION.bridge_weight * log2(max(bridge.reads, 2)) * belief
