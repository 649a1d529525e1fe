"""How well a circle agrees with the reads, and with the paths that the assembler drew from them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate

import numpy as np

from plastoform.forms.circles import Circles
from plastoform.model.graph import Bridge, GraphPath, Walk, contig_of, flip, walk_arcs

PATH_TOLERANCES = (5, 300)
"""A path is surer of the order of its contigs than of the tandem copies between them, so it counts once for each."""
PATH_REACH = 12
BRIDGE_WEIGHT = 2.0
"""The log-odds that one read gives. More reads of one junction share their faults, so they add logarithmically."""


def path_bridges(paths: Iterable[GraphPath], circles: Circles, copies: Mapping[str, int]) -> Iterator[Bridge]:
    """What each path says of the way across repeats."""
    bridges = set()
    for path in paths:
        for start, source in enumerate(path.walk):
            distance = 0
            for previous, target in walk_arcs(path.walk[start : start + PATH_REACH], circular=False):
                if (previous, target) not in circles.added:
                    break
                distance += circles.added[previous, target]
                if previous != source:
                    gap = distance - circles.lengths[target]
                    bridges.add((*min((source, target), (flip(target), flip(source))), gap))
                if copies.get(contig_of(target), 0) < 2:
                    break
    for source, target, gap in sorted(bridges):
        yield from (Bridge(source, target, gap, tolerance, 1) for tolerance in PATH_TOLERANCES)


class BridgeScore:
    """The weight of the bridges that some place on a circle satisfies, on either strand."""

    def __init__(self, circles: Circles, bridges: Sequence[Bridge]) -> None:
        self.circles = circles
        self.numbers = {step: number for number, step in enumerate(circles.lengths)}
        known = [bridge for bridge in bridges if bridge.source in self.numbers and bridge.target in self.numbers]
        readings = [(bridge.source, bridge.target) for bridge in known]
        readings += [(flip(target), flip(source)) for source, target in readings]
        self.sources = np.array([self.numbers[source] for source, _ in readings], np.int64)
        self.targets = np.array([self.numbers[target] for _, target in readings], np.int64)
        self.nearest = np.array([bridge.distance - bridge.tolerance for bridge in known] * 2, np.int64)
        self.farthest = np.array([bridge.distance + bridge.tolerance for bridge in known] * 2, np.int64)
        self.weights = BRIDGE_WEIGHT * np.log2(1 + np.array([bridge.reads for bridge in known], float))
        self.lengths = np.array(list(circles.lengths.values()), np.int64)

    def __call__(self, walk: Walk) -> float:
        if not len(self.weights):
            return 0.0
        *ends, size = accumulate(map(self.circles.added.__getitem__, walk_arcs(walk, circular=True)), initial=0)
        steps = np.array([self.numbers[step] for step in walk])
        order = np.argsort(steps, kind="stable")
        steps, step_ends = steps[order], np.array(ends)[order]
        starts = (steps << 32) + step_ends - self.lengths[steps]
        places = np.sort(np.concatenate([starts, starts + size]))
        first = steps.searchsorted(self.sources, "left")
        counts = steps.searchsorted(self.sources, "right") - first
        bridge = np.repeat(np.arange(len(counts)), counts)
        copy = first[bridge] + np.arange(len(bridge)) - (counts.cumsum() - counts)[bridge]
        origin = (self.targets[bridge] << 32) + step_ends[copy]
        met = places.searchsorted(origin + self.nearest[bridge]) < places.searchsorted(
            origin + self.farthest[bridge], "right"
        )
        satisfied = np.zeros(len(self.weights), bool)
        satisfied[bridge[met] % len(self.weights)] = True
        return float(self.weights[satisfied].sum())
