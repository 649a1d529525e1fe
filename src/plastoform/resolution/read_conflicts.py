"""Where the reads speak against the best circle. The best of many circles may still be false."""

import heapq
from collections.abc import Iterator, Mapping
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from plastoform.model.graph import Bridge, Walk, contig_of, flip, walk_arcs
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.resolution.circle_score import CircleScore
from plastoform.resolution.read_score import BridgeScore
from plastoform.resolution.short_range import Adjacency, readings
from plastoform.resolution.walk_index import closed


class ReadConflicts:
    def __init__(self, score: BridgeScore, best: Walk) -> None:
        self._score, self._best = score, best
        names = set(map(contig_of, best))
        strong = [
            bridge.reads >= max(RESOLUTION.min_conflict_reads, RESOLUTION.min_conflict_share * bridge.expected)
            and {contig_of(bridge.source), contig_of(bridge.target)} <= names
            for bridge in score.bridges
        ]
        self._unexplained = np.array(strong, np.bool_) & ~self._explained(best)

    def strongest(self) -> Bridge | None:
        """Of the bridges that the best circle does not explain, that with most reads."""
        against = (self._score.bridges[index] for index in np.flatnonzero(self._unexplained))
        return max(against, key=lambda bridge: bridge.reads, default=None)

    def first_unseen(self) -> Adjacency | None:
        """Two contigs that the best circle has side by side, though no read does."""
        return next(chain(self._unseen(), self._uncrossed()), None)

    def other_forms(self, scores: Mapping[Walk, CircleScore]) -> Iterator[Walk]:
        """Those circles that explain reads which neither the best nor an earlier one does, and that no read denies."""
        unexplained = self._unexplained
        unseen = self._score.short_range.count_unseen
        tried = RESOLUTION.max_conflict_circles if unexplained.any() else 0
        for walk in heapq.nsmallest(tried, scores, key=lambda walk: scores[walk].rank):
            if (unexplained & (explained := self._explained(walk))).any() and unseen(walk) <= unseen(self._best):
                unexplained = unexplained & ~explained
                yield walk

    def _explained(self, walk: Walk) -> NDArray[np.bool_]:
        forms = self._score.circles.with_partner(walk)
        return np.asarray(np.any([self._score.misses(form) <= RESOLUTION.near_miss for form in forms], axis=0))

    def _unseen(self) -> Iterator[Adjacency]:
        """Only long contigs count: between short ones, one wrong base would do."""
        reads = self._score.short_range
        long = set(self._score.circles.skeleton(self._best))
        for source, target, distance in reads.unseen(closed(self._best)) if reads else ():
            near = any(abs(distance - seen) <= RESOLUTION.near_miss for seen in reads.seen.get((source, target), ()))
            if source in long and target in long and not near:
                yield source, target, distance

    def _uncrossed(self) -> Iterator[Adjacency]:
        """Junctions of long contigs where no read leaves one of the two ends, though many cross the others."""
        circles, bridges = self._score.circles, self._score.bridges
        crossing = [bridge.expected for bridge in bridges if bridge.expected and bridge.distance <= 0]
        # Noisy reads can miss a contig that has a look-alike.
        if self._score.short_range and crossing and np.median(crossing) >= RESOLUTION.sure_reads:
            left = {source for bridge in bridges if bridge.expected for source, _ in readings(bridge)}
            long = set(circles.skeleton(self._best))
            for source, target in walk_arcs(self._best, circular=True):
                if source in long and target in long and not {source, flip(target)} <= left:
                    yield source, target, circles.added[source, target] - circles.lengths[target]
