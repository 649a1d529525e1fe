"""The best circles among all that fit. They are listed if they are few, and else sought by a best-first search."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import TypeAlias, get_args

from msgspec import Struct

from plastoform.model.graph import Walk, contig_of, reverse_walk
from plastoform.model.moves import edits, moves, rearranged
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.result import SearchEnd, SearchRecord, Start
from plastoform.resolution.circle_score import CircleScore, CircleScorer
from plastoform.resolution.enumeration import allowed_circles
from plastoform.resolution.walk_index import closed

Shape: TypeAlias = tuple[Walk, int]
"""What the variants of one form, and of its flip-flop partner, have in common."""
Place: TypeAlias = tuple[bool, float, int]
"""Whether a circle is put off because the evidence rules it out, and its rank. Lower is better."""


class Ranking(Struct, frozen=True):
    best: list[Walk]
    """The distinct circles that the evidence allows, best first."""
    scores: dict[Walk, CircleScore]
    """Of every circle that the search met."""
    finished: bool
    """Whether all the neighbours of the best circle were scored."""
    record: SearchRecord


def rank_circles(
    starts: Mapping[Walk, Start], scorer: CircleScorer, wanted: int, has_time: Callable[[], object] = lambda: True
) -> Ranking:
    """All the starts begin with the same step, and the first has the fitted copy numbers."""
    search = _Search(scorer, starts)
    exhaustive = search.offer_all_allowed(next(iter(starts)))
    end = search.run(wanted, has_time)
    best = _distinct_allowed(search, wanted)
    forms = (form for form in scorer.circles.with_partner(best[0]) if form in search.origins)
    moves_made, start = min(
        (search.origins[form] for form in forms), key=lambda origin: (origin[0], get_args(Start).index(origin[1]))
    )
    record = SearchRecord(start, moves_made, len(search.scores), end, exhaustive)
    return Ranking(best, search.scores, best[0] in search.expanded, record)


def _distinct_allowed(search: "_Search", wanted: int) -> list[Walk]:
    """Circles of one shape may still differ by more than a variant, in the order or the copies of short contigs."""
    scores, circles = search.scores, search.circles
    strongest = max((scores[walk] for walk in search.leading), key=lambda score: score.evidence)
    allowed = [walk for walk in search.shapes if not strongest.rules_out(scores[walk])]
    allowed.sort(key=lambda walk: (scores[walk].rank, walk))
    chosen: list[Walk] = []
    shapes: set[Shape] = set()
    families: dict[Walk, list[tuple[int, Walk]]] = {}
    budget = RESOLUTION.step_budget
    for walk in [next(walk for walk in allowed if walk in search.leading), *allowed]:
        shape = search.shapes[walk]
        if budget <= 0 and shape in shapes:
            continue
        family, length, ring = families.get(circles.skeleton(walk), ()), circles.length(walk), closed(walk)
        for other in (
            other for size, other in family if abs(size - length) <= RESOLUTION.max_variant_edits and budget > 0
        ):
            budget -= len(ring)
            if circles.distance(ring, other) <= RESOLUTION.max_variant_edits:
                break
        else:
            chosen.append(walk)
            shapes.add(shape)
            for form in circles.with_partner(walk):
                families.setdefault(circles.skeleton(form), []).append((length, closed(form)))
        if len(chosen) > wanted:
            break
    return chosen


class _Search:
    def __init__(self, scorer: CircleScorer, starts: Mapping[Walk, Start]) -> None:
        self.scorer = scorer
        self.circles = scorer.circles
        self.length = self.circles.length(next(iter(starts)))
        self.scores: dict[Walk, CircleScore] = {}
        self.leaders: dict[Shape, Walk] = {}
        self.shapes: dict[Walk, Shape] = {}
        self.leading: set[Walk] = set()
        self.expanded: set[Walk] = set()
        self.queue: list[tuple[Place, Walk]] = []
        self.evidence = float("-inf")
        self.spent = 0
        self.origins: dict[Walk, tuple[int, Start]] = {}
        """The moves that led to each circle, and from which start."""
        for walk, start in starts.items():
            self.offer(walk, (0, start))

    def offer_all_allowed(self, fitted: Walk) -> bool:
        """Score every circle with the fitted copy numbers that the evidence allows, if they are few."""
        bridges, copies = self.scorer.bridges, Counter(map(contig_of, fitted))
        best = max(score.reads for walk, score in self.scores.items() if Counter(map(contig_of, walk)) == copies)
        max_loss = bridges.weights.sum() - best + COPY_NUMBER.decisive_log_odds + 1e-6
        found = allowed_circles(bridges, fitted[0], copies, max_loss)
        for walk in found or ():
            self.offer(walk, (0, "enumeration"))
        return found is not None

    def run(self, wanted: int, has_time: Callable[[], object]) -> SearchEnd:
        while not self.leading <= self.expanded:
            if self.spent >= RESOLUTION.step_budget:
                return "work-limit"
            if not has_time():
                return "time-limit"
            place, walk = heapq.heappop(self.queue)
            if walk not in self.leading:
                continue
            if place != self.place(walk):
                self.enqueue(walk)
            elif sum(self.place(other) < place for other in self.leading & self.expanded) >= wanted:
                return "enough-forms"
            else:
                self.expand(walk)
        return "ran-out"

    def offer(self, walk: Walk, origin: tuple[int, Start]) -> None:
        """Score a circle, and queue it if it is the best of its shape."""
        if walk in self.scores:
            return
        score = self.scores[walk] = self.scorer(walk)
        self.origins[walk] = origin
        # A pair of inverted copies costs as much as a few steps, and tandem arrays have hundreds.
        self.spent += len(walk) + RESOLUTION.steps_per_circle + 4 * len(self.circles.inverted_repeats(walk))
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
        place, (moves_made, start) = self.place(walk), self.origins[walk]
        for neighbour in self._neighbours(walk):
            self.offer(neighbour, (moves_made + 1, start))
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
            copies, unmet = Counter(map(contig_of, walk)), self.scorer.bridges.unmet_weights(walk)
            for edit in edits(walk, following):
                # Reads can outweigh the depth, as where an amplified library has nearly lost a contig.
                if difference := edit.difference(walk):
                    gain = sum(unmet[name] for name, more in difference.items() if more > 0) if unmet else 0
                    if model.change(copies, difference) - gain <= RESOLUTION.max_edit_cost:
                        yield edit.applied(walk)
        # A flip turns the direct repeats between the two single copies into inverted ones, which opens other moves.
        for form in self.circles.with_partner(walk):
            for cuts in islice(moves(form, following), RESOLUTION.max_moves):
                yield (moved := rearranged(form, cuts))
                if model and (guided := self.scorer.threader.threaded(moved)) != moved:
                    yield guided


def _outranks(score: CircleScore, other: CircleScore) -> bool:
    return score.rules_out(other) or (score.rank < other.rank and not other.rules_out(score))


def without_search(walks: Sequence[Walk], scorer: CircleScorer) -> Ranking:
    """The scaffolder's circuits in their own order. Their scores serve only to say what is in doubt."""
    record = SearchRecord("scaffolder", 0, 0, "no-search")
    return Ranking(list(walks), {walk: scorer(walk) for walk in walks}, True, record)
