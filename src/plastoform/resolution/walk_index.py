"""Measures of circular walks through one graph."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate

import edlib

from plastoform.model.graph import Arc, Graph, Step, Walk, contig_of, flip, links_by_arc, successors, walk_arcs
from plastoform.model.moves import rearranged
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.spelling import gap_length, step_sequence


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
        self.flipped = {step: flip(step) for step in self.lengths}
        self.inverted_repeats = lru_cache(maxsize=8)(self._long_inverted_repeats)
        self.partner = lru_cache(maxsize=8)(self._partner)
        self._added_text = cache(self._spell_arc)
        widest = {step: max(self.links[step, other].source_overlap for other in others)
                  for step, others in self.following.items()}  # fmt: skip
        self._landmarks = {
            step
            for step, length in self.lengths.items()
            if length - widest.get(contig_of(step) + "+", 0) - widest.get(contig_of(step) + "-", 0)
            > RESOLUTION.max_variant_edits
        }

    def length(self, walk: Walk) -> int:
        return sum(map(self.added.__getitem__, walk_arcs(walk, circular=True)))

    def stretch_length(self, steps: Sequence[Step]) -> int:
        return self.lengths[steps[0]] + sum(map(self.added.__getitem__, walk_arcs(steps, circular=False)))

    def _long_inverted_repeats(self, walk: Walk) -> list[tuple[int, int, int]]:
        """The length of each inverted repeat that holds a landmark, and the two cuts at its inner ends."""
        found: list[tuple[int, int, int]] = []
        seen: dict[Step, list[int]] = {}
        reached: dict[int, int] = {}
        flipped, landmarks, last = list(map(self.flipped.__getitem__, walk)), self._landmarks, len(walk) - 1
        ends = list(accumulate(map(self.added.__getitem__, walk_arcs(walk, circular=False)), initial=0))
        for j, step in enumerate(walk):
            if step not in landmarks:
                continue
            for i in seen.get(flipped[j], ()):
                # The pairs of one repeat share the sum of their positions.
                if reached.get(total := i + j, -1) < j:
                    first, inner = i, i
                    while first > 0 and total - first < last and walk[first - 1] == flipped[total - first + 1]:
                        first -= 1
                    while 2 * inner + 2 < total and walk[inner + 1] == flipped[total - inner - 1]:
                        inner += 1
                    reached[total] = total - first
                    found.append((self.lengths[walk[first]] + ends[inner] - ends[first], inner, total - inner - 1))
            seen.setdefault(step, []).append(j)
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
        return tuple(step for step in walk if step in self._landmarks)

    def distance(self, first: Walk, second: Walk, limit: int = RESOLUTION.max_variant_edits) -> int:
        """The edit distance of two walks that start and end alike, or `limit + 1` if it is greater."""
        start, end = differing_span(first, second)
        texts = [self._spell(walk[start - 1 : len(walk) - end + 1]) for walk in (first, second)]
        if abs(len(texts[0]) - len(texts[1])) > limit or not all(texts):
            return min(limit + 1, abs(len(texts[0]) - len(texts[1])))
        distance: int = edlib.align(*texts, k=limit)["editDistance"]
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
