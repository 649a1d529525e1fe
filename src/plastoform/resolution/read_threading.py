"""The ways through a tangle that reads support, found by following the reads and not by small edits.

A tangle of short repeats can need many edits at once before any read agrees with it.
"""

import heapq
from collections.abc import Iterator
from functools import cache

from msgspec import Struct

from plastoform.model.graph import Arc, Step, Walk, contig_of
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.resolution.read_score import BridgeScore
from plastoform.resolution.short_range import looking_back, readings
from plastoform.resolution.walk_index import closed


class _Way(Struct, frozen=True):
    steps: Walk
    met: frozenset[int] = frozenset()
    """The bridges that it satisfies."""
    weight: float = 0
    unseen: int = 0

    @property
    def score(self) -> float:
        return round(self.weight - RESOLUTION.unseen_cost * self.unseen, 6)


class ReadThreader:
    def __init__(self, score: BridgeScore) -> None:
        self._circles, self._range = score.circles, score.short_range
        self._bridges: dict[Arc, list[tuple[int, int, int, float]]] = {}
        for number, (bridge, weight) in enumerate(zip(score.bridges, score.weights.tolist(), strict=True)):
            for arc in readings(bridge):
                self._bridges.setdefault(arc, []).append((number, bridge.distance, bridge.tolerance, weight))
        self._from = cache(self._search)

    def threaded(self, walk: Walk) -> Walk:
        """The circle with the best passage between each two of its anchors."""
        if not self._range:
            return walk
        stretches = (ways[0] if ways else walk[first + 1 : last] for first, last, ways in self._choices(walk))
        starts = (walk[first] for first, _ in self._range.spans(walk))
        return tuple(step for start, inner in zip(starts, stretches, strict=True) for step in (start, *inner))

    def rerouted(self, walk: Walk) -> Iterator[Walk]:
        """The threaded circle, and then those with another passage in one place."""
        if self._range:
            yield self.threaded(walk)
            for first, last, ways in self._choices(walk):
                yield from (walk[: first + 1] + inner + walk[last:] for inner in ways)

    def _choices(self, walk: Walk) -> Iterator[tuple[int, int, list[Walk]]]:
        ring = closed(walk)
        for first, last in self._range.spans(walk):
            yield first, last, self._from(ring[first], contig_of(walk[0])).get(ring[last], [])

    def _search(self, anchor: Step, starter: str) -> dict[Step, list[Walk]]:
        """The best inner steps to each next anchor. Of the ways that reach a step after equally many bases, only the
        best goes on, as in Viterbi's algorithm.
        """
        waiting = {(0, anchor): _Way((anchor,))}
        scores: dict[tuple[int, Step], float] = {}
        queue = [(0, 0, anchor)]
        arrived: dict[Step, list[_Way]] = {}
        record, tried, last_gain = 0.0, 0, 0
        while queue and tried < min(RESOLUTION.max_ways, last_gain + RESOLUTION.patience):
            _, bases, last = heapq.heappop(queue)
            if (way := waiting.pop((bases, last), None)) is None:
                continue
            tried += 1
            if way.score > record:
                record, last_gain = way.score, tried
            for step in self._circles.following.get(last, ()):
                longer = self._extended(way, step)
                if step in self._range.anchors or contig_of(step) == starter:
                    arrived.setdefault(step, []).append(longer)
                    continue
                state = bases + self._circles.added[last, step], step
                if state not in scores or longer.score > scores[state]:
                    heapq.heappush(queue, (state[0] + RESOLUTION.unseen_delay * longer.unseen, *state))
                    waiting[state], scores[state] = longer, longer.score
        return {step: _best_passages(ways) for step, ways in arrived.items()}

    def _extended(self, way: _Way, step: Step) -> _Way:
        steps, unseen = (*way.steps, step), 0
        gains: dict[int, float] = {}
        for source, distance in looking_back(self._circles, steps, len(way.steps), RESOLUTION.look_back):
            unseen += self._range.is_unseen(source, step, distance)
            for number, wanted, tolerance, weight in self._bridges.get((source, step), ()):
                if abs(distance - wanted) <= tolerance and number not in way.met:
                    gains[number] = weight
        return _Way(steps, way.met.union(gains), way.weight + sum(gains.values()), way.unseen + unseen)


def _best_passages(ways: list[_Way]) -> list[Walk]:
    """Those that no read denies come first. In a microsatellite, others can collect the bridges of other places."""
    ranked = sorted(ways, key=lambda way: -way.score)
    clean = [way for way in ranked if not way.unseen][: RESOLUTION.kept_ways]
    return list(dict.fromkeys(way.steps[1:-1] for way in clean + ranked[: RESOLUTION.kept_ways]))
