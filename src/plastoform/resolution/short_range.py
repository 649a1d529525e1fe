"""What accurate reads rule out: two contigs so close on a circle that many reads would have shown them together."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

from plastoform.model.graph import Arc, Bridge, Step, Walk, flip, mirror, reverse_walk
from plastoform.model.parameters.mapping import MAPPING
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.resolution.walk_index import WalkIndex, closed

CACHED_STRETCHES = 20_000

Adjacency: TypeAlias = tuple[Step, Step, int]
"""Two steps, and the bases between them."""


class ShortRangeReads:
    def __init__(self, circles: WalkIndex, bridges: Sequence[Bridge]) -> None:
        self._circles = circles
        self.seen: dict[Arc, list[int]] = {}
        """The distances at which reads show each two steps."""
        self._reach: dict[Step, int] = {}
        """How far reads see from the end of each step. They have shown that they can, so thin places have none."""
        for bridge in bridges:
            if bridge.tolerance <= MAPPING.exact_tolerance:
                for source, target in readings(bridge):
                    self.seen.setdefault((source, target), []).append(bridge.distance)
                    if min(bridge.expected, bridge.reads) >= RESOLUTION.sure_reads:
                        self._reach[source] = max(bridge.distance, self._reach.get(source, bridge.distance))
        self._farthest = max(self._reach.values(), default=0)
        overlap = max((link.target_overlap for link in circles.links.values()), default=0)
        self.anchors = {step for step, length in circles.lengths.items() if length - 2 * overlap > self._farthest}
        """The steps that are too long to see across."""
        self._counted = lru_cache(CACHED_STRETCHES)(self._unseen_on_either_strand)

    def __bool__(self) -> bool:
        return bool(self._reach)

    def spans(self, walk: Walk) -> Iterator[tuple[int, int]]:
        """The first and last position of each stretch from one anchor to the next. The first step counts as one."""
        return pairwise([0, *(at for at, step in enumerate(walk) if at and step in self.anchors), len(walk)])

    def count_unseen(self, walk: Walk) -> int:
        """A sighting counts once, however many copies of a repeat have it, as a bridge does."""
        ring = closed(walk)
        return len({unseen for first, last in self.spans(walk) for unseen in self._counted(ring[first : last + 1])})

    def _unseen_on_either_strand(self, stretch: Walk) -> list[Adjacency]:
        return list(self.unseen(min(stretch, reverse_walk(stretch))))

    def unseen(self, steps: Walk) -> Iterator[Adjacency]:
        """Each two of these steps that no read shows at their distance, though many should."""
        for end in range(1, len(steps)):
            for source, distance in looking_back(self._circles, steps, end, self._farthest):
                if self.is_unseen(source, steps[end], distance):
                    yield source, steps[end], distance

    def is_unseen(self, source: Step, target: Step, distance: int) -> bool:
        reaches = self._reach.get(source), self._reach.get(flip(target))
        if any(reach is None or distance > reach for reach in reaches):
            return False
        return all(abs(distance - other) > MAPPING.exact_tolerance for other in self.seen.get((source, target), ()))


def readings(bridge: Bridge) -> set[Arc]:
    return {(bridge.source, bridge.target), mirror((bridge.source, bridge.target))}


def looking_back(circles: WalkIndex, steps: Walk, end: int, farthest: int) -> Iterator[tuple[Step, int]]:
    """The steps before position `end`, nearest first, each with the bases from its end to the start of that one."""
    distance = -circles.lengths[steps[end]]
    for at in range(end - 1, -1, -1):
        distance += circles.added[steps[at], steps[at + 1]]
        if distance > farthest:
            return
        yield steps[at], distance
