"""The best circles among all that fit, by a best-first search that need not list them all."""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

from plastoform.model.graph import Walk, contig_of, reverse_walk
from plastoform.model.moves import edits, moves, rearranged
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.resolution.circle_score import CircleScore, CircleScorer
from plastoform.resolution.walk_index import closed, differing_span

Shape: TypeAlias = tuple[Walk, int]
"""What the variants of one form, and of its flip-flop partner, have in common."""
Place: TypeAlias = tuple[bool, float, int]
"""Whether a circle is put off because the evidence rules it out, and its rank. Lower is better."""


@dataclass(frozen=True)
class Ranking:
    best: list[Walk]
    """The distinct circles that the evidence allows, best first."""
    scores: dict[Walk, CircleScore]
    """Of every circle that the search met."""
    finished: bool
    """Whether all the neighbours of the best circle were judged."""
    exhausted: bool
    """Whether the search ran out of circles."""


def rank_circles(starts: Sequence[Walk], scorer: CircleScorer, wanted: int) -> Ranking:
    """All the starts begin with the same step."""
    search = _Search(scorer, scorer.circles.length(starts[0]))
    for walk in starts:
        search.offer(walk)
    while search.queue and search.spent < RESOLUTION.step_budget:
        place, walk = heapq.heappop(search.queue)
        if walk not in search.leading:
            continue
        if place != search.place(walk):
            search.enqueue(walk)
        elif sum(search.place(other) < place for other in search.leading & search.expanded) >= wanted:
            break
        else:
            search.expand(walk)
    best = _allowed_circles(search, wanted)
    return Ranking(best, search.scores, best[0] in search.expanded, search.leading <= search.expanded)


def _allowed_circles(search: "_Search", wanted: int) -> list[Walk]:
    """Circles of one shape may still differ by more than a variant, in the order or the copies of short contigs."""
    scores, circles = search.scores, search.circles
    strongest = max((scores[walk] for walk in search.leading), key=lambda score: score.evidence)
    allowed = [walk for walk in search.shapes if not strongest.rules_out(scores[walk])]
    allowed.sort(key=lambda walk: (scores[walk].rank, walk))
    chosen: list[Walk] = []
    shapes: set[Shape] = set()
    families: dict[Walk, list[tuple[int, Walk]]] = {}
    budget = RESOLUTION.compared_bases
    for walk in [next(walk for walk in allowed if walk in search.leading), *allowed]:
        shape = search.shapes[walk]
        if budget <= 0 and shape in shapes:
            continue
        family, length, ring = families.setdefault(shape[0], []), circles.length(walk), closed(walk)
        for other in (
            other for size, other in family if abs(size - length) <= RESOLUTION.max_variant_edits and budget > 0
        ):
            start, end = differing_span(ring, other)
            budget -= circles.stretch_length(ring[start - 1 : len(walk) + 2 - end])
            if circles.distance(ring, other) <= RESOLUTION.max_variant_edits:
                break
        else:
            chosen.append(walk)
            shapes.add(shape)
            family += [(length, closed(form)) for form in circles.with_partner(walk)]
        if len(chosen) > wanted:
            break
    return chosen


class _Search:
    def __init__(self, scorer: CircleScorer, length: int) -> None:
        self.scorer = scorer
        self.circles = scorer.circles
        self.length = length
        self.scores: dict[Walk, CircleScore] = {}
        self.leaders: dict[Shape, Walk] = {}
        self.shapes: dict[Walk, Shape] = {}
        self.leading: set[Walk] = set()
        self.expanded: set[Walk] = set()
        self.queue: list[tuple[Place, Walk]] = []
        self.evidence = float("-inf")
        self.spent = 0

    def offer(self, walk: Walk) -> None:
        """Score a circle, and queue it if it is the best of its shape."""
        if walk in self.scores:
            return
        score = self.scores[walk] = self.scorer(walk)
        self.spent += len(walk) + RESOLUTION.steps_per_circle
        self.evidence = max(self.evidence, score.evidence)
        if score.depth < -RESOLUTION.max_edit_cost and score.evidence < self.evidence - RESOLUTION.max_edit_cost:
            return
        skeleton = min(self.circles.skeleton(form) for form in self.circles.with_partner(walk))
        shape = self.shapes[walk] = (
            skeleton,
            round((self.circles.length(walk) - self.length) / RESOLUTION.max_variant_edits),
        )
        leader = self.leaders.get(shape)
        if leader is None or _outranks(score, self.scores[leader]):
            self.leading -= {leader}
            self.leading.add(walk)
            self.leaders[shape] = walk
            self.enqueue(walk)

    def place(self, walk: Walk) -> Place:
        """The answer will be a circle that the evidence allows, so in the end those are improved first."""
        score = self.scores[walk]
        return (
            self.spent > RESOLUTION.roaming_share * RESOLUTION.step_budget
            and self.evidence - score.evidence > COPY_NUMBER.decisive_log_odds,
            *score.rank,
        )

    def enqueue(self, walk: Walk) -> None:
        heapq.heappush(self.queue, (self.place(walk), walk))

    def expand(self, walk: Walk) -> None:
        """Offer the neighbours, but turn at once to any that is clearly better, or when this circle is put off."""
        place = self.place(walk)
        for neighbour in self._neighbours(walk):
            self.offer(neighbour)
            if self.spent >= RESOLUTION.step_budget:
                return
            fresh = neighbour in self.leading and neighbour not in self.expanded
            if self.place(walk) != place or (fresh and self.place(neighbour)[:2] < (place[0], place[1] - 1)):
                self.enqueue(walk)
                return
        self.expanded.add(walk)

    def _neighbours(self, walk: Walk) -> Iterator[Walk]:
        """The two copies of a long inverted repeat change together, so a change in one is also tried in both."""
        length, inner, other_inner = max(self.circles.inverted_repeats(walk), default=(0, 0, 0))
        size = 0
        while size <= inner and walk[inner - size : inner - size + 1] == reverse_walk(
            walk[other_inner + 1 + size :][:1]
        ):
            size += 1
        head, tail = walk[: inner - size + 2], walk[inner:]
        middle, rest = walk[inner + 1 : other_inner + 1], walk[other_inner + 1 + size :]
        for other in self._single_changes(walk):
            inside = len(other) >= len(head) + len(tail) and other[: len(head)] == head and other[-len(tail) :] == tail
            if length >= RESOLUTION.flip_flop_repeat and size > 1 and inside:
                copy = other[len(head) - 1 : len(other) - len(tail) + 1]
                yield head[:-1] + copy + middle + reverse_walk(copy) + rest
            yield other

    def _single_changes(self, walk: Walk) -> Iterator[Walk]:
        following = self.circles.following
        if model := self.scorer.model:
            yield from self.scorer.threader.rerouted(walk)
            copies = Counter(map(contig_of, walk))
            for edit in edits(walk, following):
                if (difference := edit.difference(walk)) and model.change(
                    copies, difference
                ) <= RESOLUTION.max_edit_cost:
                    yield edit.applied(walk)
        # A flip turns the direct repeats between the two single copies into inverted ones, which opens other moves.
        for form in self.circles.with_partner(walk):
            for cuts in islice(moves(form, following), RESOLUTION.max_moves):
                yield (moved := rearranged(form, cuts))
                if model and (guided := self.scorer.threader.threaded(moved)) != moved:
                    yield guided


def _outranks(score: CircleScore, other: CircleScore) -> bool:
    return score.rules_out(other) or (score.rank < other.rank and not other.rules_out(score))
