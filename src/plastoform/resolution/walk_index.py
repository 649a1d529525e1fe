"""Measures of circular walks through one graph."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

import edlib
import numpy as np

from plastoform.model.alphabet import Integers
from plastoform.model.graph import Arc, Graph, Step, Walk, contig_of, links_by_arc, successors, walk_arcs
from plastoform.model.moves import rearranged
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.spelling import gap_length, step_sequence


class NumberedCircle(NamedTuple):
    """A circle as arrays, on which its score is computed."""

    steps: Integers
    ends: Integers
    """Where each step ends, counted from the end of the first."""
    length: int


class WalkIndex:
    def __init__(self, graph: Graph) -> None:
        self.contigs = graph.contigs
        self.links = links_by_arc(graph.links)
        self.following = successors(self.links)
        self.lengths = {name + strand: contig.length or 0 for name, contig in graph.contigs.items() for strand in "+-"}
        self.added = {
            arc: gap_length(link) + max(0, self.lengths[arc[1]] - link.target_overlap)
            for arc, link in self.links.items()
        }
        """The bases that following a link adds to a walk."""
        self.steps = list(self.lengths)
        self.numbers = {step: number for number, step in enumerate(self.steps)}
        """The other strand of a step has `number ^ 1`."""
        self.sizes = np.array(list(self.lengths.values()), np.int64)
        keys = sorted((self.numbers[s] * len(self.steps) + self.numbers[t], n) for (s, t), n in self.added.items())
        self._arc_keys, self._arc_bases = np.array([*keys, (len(self.steps) ** 2, 0)], np.int64).T.copy()
        self.numbered = lru_cache(maxsize=8)(self._numbered)
        self.inverted_repeats = lru_cache(maxsize=8)(self._long_inverted_repeats)
        self.partner = lru_cache(maxsize=8)(self._partner)
        self._aligned = lru_cache(maxsize=4096)(self._align)
        self._widest_overlap = max((link.target_overlap for link in self.links.values()), default=0)
        self._added_text = cache(self._spell_arc)
        widest = {step: max(self.links[step, other].source_overlap for other in others)
                  for step, others in self.following.items()}  # fmt: skip
        self._landmarks = {
            step
            for step, length in self.lengths.items()
            if length - widest.get(contig_of(step) + "+", 0) - widest.get(contig_of(step) + "-", 0)
            > RESOLUTION.max_variant_edits
        }
        self._is_landmark = np.array([step in self._landmarks for step in self.steps])

    def _numbered(self, walk: Walk) -> NumberedCircle:
        """The first step of a piece, unlike a circle's, may have no link before it. It adds nothing to the ends."""
        ring = np.fromiter(map(self.numbers.__getitem__, (walk[-1], *walk)), np.int64, len(walk) + 1)
        added = self._arc_bases[self._arc_keys.searchsorted(ring[:-1] * len(self.steps) + ring[1:])].cumsum()
        return NumberedCircle(ring[1:], added - added[0], int(added[-1]))

    def length(self, walk: Walk) -> int:
        return self.numbered(walk).length

    def stretch_length(self, steps: Sequence[Step]) -> int:
        return self.lengths[steps[0]] + sum(map(self.added.__getitem__, walk_arcs(steps, circular=False)))

    def _long_inverted_repeats(self, walk: Walk) -> list[tuple[int, int, int]]:
        """The length of each inverted repeat that holds a landmark, and the two cuts at its inner ends."""
        found: list[tuple[int, int, int]] = []
        numbers, positions, _ = self.numbered(walk)
        present = np.zeros(len(self.steps), np.bool_)
        present[numbers] = self._is_landmark[numbers]
        steps, flipped, ends = numbers.tolist(), (numbers ^ 1).tolist(), positions.tolist()
        seen: dict[int, list[int]] = {}
        reached: dict[int, int] = {}
        for j in present[numbers ^ 1].nonzero()[0].tolist():
            for i in seen.get(flipped[j], ()):
                # The pairs of one repeat share the sum of their positions.
                if reached.get(total := i + j, -1) < j:
                    first, inner, lowest = i, i, total + 1 - len(walk)
                    while first > 0 and first > lowest and steps[first - 1] == flipped[total - first + 1]:
                        first -= 1
                    while 2 * inner + 2 < total and steps[inner + 1] == flipped[total - inner - 1]:
                        inner += 1
                    reached[total] = total - first
                    found.append((self.lengths[walk[first]] + ends[inner] - ends[first], inner, total - inner - 1))
            seen.setdefault(steps[j], []).append(j)
        return found

    def _partner(self, walk: Walk) -> Walk | None:
        """The flip-flop form: what lies inside the longest inverted repeat, reversed."""
        length, first, second = max(self.inverted_repeats(walk), default=(0, 0, 0))
        flipped = rearranged(walk, (first, second)) if length >= RESOLUTION.flip_flop_repeat else walk
        return None if flipped == walk else flipped

    def with_partner(self, walk: Walk) -> tuple[Walk, ...]:
        """The walk, and its flip-flop form if it has one."""
        return (walk, partner) if (partner := self.partner(walk)) else (walk,)

    def skeleton(self, walk: Walk) -> Walk:
        """The steps that are long enough for their place to matter."""
        return tuple(filter(self._landmarks.__contains__, walk))

    def distance(self, first: Walk, second: Walk, limit: int = RESOLUTION.max_variant_edits) -> int:
        """The edit distance of two walks that start and end alike, or `limit + 1` if it is greater."""
        start, end = differing_span(first, second)
        walks = [walk[start - 1 : len(walk) - end + 1] for walk in (first, second)]
        if self.skeleton(walks[0]) != self.skeleton(walks[1]):
            return self._aligned(*walks, limit)
        total = 0
        for one, other in zip(*map(self._between_landmarks, walks), strict=True):
            if one != other and (total := total + self._aligned(one, other, limit)) > limit:
                return limit + 1
        return total

    def _between_landmarks(self, walk: Walk) -> list[Walk]:
        cuts = [0, *(at for at, step in enumerate(walk) if step in self._landmarks), len(walk) - 1]
        return [walk[first : last + 1] for first, last in pairwise(cuts)]

    def _align(self, first: Walk, second: Walk, limit: int) -> int:
        texts = self._spell(first), self._spell(second)
        if abs(len(texts[0]) - len(texts[1])) > limit or not all(texts):
            return min(limit + 1, abs(len(texts[0]) - len(texts[1])))
        # Both end with the same step, which may be long.
        shared = max(0, min(self.lengths[first[-1]] - self._widest_overlap, *map(len, texts)) - limit - 1)
        distance: int = edlib.align(*(text[: len(text) - shared] for text in texts), k=limit)["editDistance"]
        return limit + 1 if distance < 0 else distance

    def _spell(self, steps: Walk) -> str:
        """What the steps add to the first."""
        return "".join(map(self._added_text, walk_arcs(steps, circular=False)))

    def _spell_arc(self, arc: Arc) -> str:
        link = self.links[arc]
        return "N" * gap_length(link) + step_sequence(self.contigs, link.target)[link.target_overlap :]


def closed(walk: Walk) -> Walk:
    return (*walk, walk[0])


def differing_span(first: Walk, second: Walk) -> tuple[int, int]:
    """How many steps the walks share at the start, and at the end. Both keep a step for the other."""
    shortest = min(len(first), len(second))
    start = 1
    while start < shortest - 1 and first[start] == second[start]:
        start += 1
    end = 1
    while start + end < shortest and first[-1 - end] == second[-1 - end]:
        end += 1
    return start, end
