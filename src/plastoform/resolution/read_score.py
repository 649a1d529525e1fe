"""How well a circle agrees with the reads, and with the paths that the assembler drew from them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from math import log2

import numpy as np
from numpy.typing import NDArray

from plastoform.model.graph import Bridge, GraphPath, Walk, canonical_arc, contig_of, mirror, walk_arcs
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
        self.numbers = {step: number for number, step in enumerate(circles.lengths)}
        known = [bridge for bridge in bridges if bridge.source in self.numbers and bridge.target in self.numbers]
        self.bridges = known
        self.short_range = ShortRangeReads(circles, known)
        readings = [(bridge.source, bridge.target) for bridge in known]
        readings += [mirror(arc) for arc in readings]
        self.sources = np.array([self.numbers[source] for source, _ in readings], np.int64)
        self.targets = np.array([self.numbers[target] for _, target in readings], np.int64)
        self.distances = np.array([bridge.distance for bridge in known] * 2, np.int64)
        self.tolerances = np.array([bridge.tolerance for bridge in known], np.int64)
        self.weights = np.array(list(map(_weight, known)), np.float64)
        self.lengths = np.array(list(circles.lengths.values()), np.int64)

    def __call__(self, walk: Walk) -> float:
        if not self.bridges:
            return 0.0
        misses = self.misses(walk)
        if not self.short_range:
            return float(self.weights[misses == 0].sum())
        met = (self.weights[misses == 0].sum() + self.weights[misses <= RESOLUTION.near_miss].sum()) / 2
        return float(met) - RESOLUTION.unseen_cost * self.short_range.count_unseen(walk)

    def misses(self, walk: Walk) -> NDArray[np.int64]:
        """For each bridge, the bases beyond its tolerance by which the circle misses it at the best place."""
        *ends, size = accumulate(map(self.circles.added.__getitem__, walk_arcs(walk, circular=True)), initial=0)
        steps = np.array([self.numbers[step] for step in walk])
        order = np.argsort(steps, kind="stable")
        steps, step_ends = steps[order], np.array(ends)[order]
        starts = steps * _FAR + step_ends - self.lengths[steps]
        places = np.sort(np.concatenate([starts, starts + size, [-_FAR, len(self.lengths) * _FAR]]))
        first = steps.searchsorted(self.sources, "left")
        counts = steps.searchsorted(self.sources, "right") - first
        bridge = np.repeat(np.arange(len(counts)), counts)
        copy = first[bridge] + np.arange(len(bridge)) - (counts.cumsum() - counts)[bridge]
        wanted = self.targets[bridge] * _FAR + step_ends[copy] + self.distances[bridge]
        after = places.searchsorted(wanted)
        misses = np.full(len(self.bridges), _FAR)
        np.minimum.at(misses, bridge % len(misses), np.minimum(places[after] - wanted, wanted - places[after - 1]))
        return np.where(misses > self.tolerances, misses - self.tolerances, 0)


def _weight(bridge: Bridge) -> float:
    share = bridge.reads / bridge.expected if bridge.expected else 1
    belief = min(max((share - RESOLUTION.minor_share) / (RESOLUTION.major_share - RESOLUTION.minor_share), 0), 1)
    # Two reads may be copies of one chimera, so they must not decide alone.
    return RESOLUTION.bridge_weight * log2(max(bridge.reads, 2)) * belief
