"""The best circles among all that fit, by a best-first search that need not list them all."""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

from plastoform.copies.depth import MARGIN
from plastoform.forms.circles import FEW_BASES
from plastoform.forms.edits import edits
from plastoform.forms.merit import Judge, Merit
from plastoform.forms.moves import moves, rearranged
from plastoform.model.graph import Walk, contig_of

STEP_BUDGET = 2_500_000
"""The search stops when it has judged this many steps: a few seconds, but the same on every machine."""
STEPS_PER_CIRCLE = 40
"""What judging a circle costs beside its steps."""
MOST_MOVES = 3000
EDIT_COST = 2 * MARGIN
"""A change of copy numbers that costs more than this is not followed up."""

Shape: TypeAlias = tuple[Walk, int]
"""What the variants of one form, and of its flip-flop partner, have in common."""


@dataclass(frozen=True)
class Ranking:
    best: list[Walk]
    """One circle of each shape that the evidence allows, best first."""
    merits: dict[Walk, Merit]
    """Of every circle that the search met."""
    finished: bool
    """Whether all the neighbours of the best circle were judged."""
    exhausted: bool
    """Whether the search ran out of circles."""


def rank_circles(starts: Sequence[Walk], judge: Judge, wanted: int) -> Ranking:
    """All the starts begin with the same step."""
    search = _Search(judge, judge.circles.length(starts[0]))
    for walk in starts:
        search.offer(walk)
    while search.queue and search.spent < STEP_BUDGET:
        rank, walk = heapq.heappop(search.queue)
        if walk in search.leading:
            if sum(search.merits[other].rank < rank for other in search.leading & search.expanded) >= wanted:
                break
            search.expand(walk)
    ranked = sorted(search.leading, key=lambda walk: (search.merits[walk].rank, walk))
    strongest = max((search.merits[walk] for walk in ranked), key=lambda merit: merit.evidence)
    best = [walk for walk in ranked if not strongest.rules_out(search.merits[walk])]
    return Ranking(best, search.merits, best[0] in search.expanded, search.leading <= search.expanded)


class _Search:
    def __init__(self, judge: Judge, length: int) -> None:
        self.judge = judge
        self.circles = judge.circles
        self.length = length
        self.merits: dict[Walk, Merit] = {}
        self.leaders: dict[Shape, Walk] = {}
        self.leading: set[Walk] = set()
        self.expanded: set[Walk] = set()
        self.queue: list[tuple[tuple[float, int], Walk]] = []
        self.evidence = float("-inf")
        self.spent = 0

    def offer(self, walk: Walk) -> None:
        """Judge a circle, and queue it if it is the best of its shape."""
        if walk in self.merits:
            return
        merit = self.merits[walk] = self.judge(walk)
        self.spent += len(walk) + STEPS_PER_CIRCLE
        self.evidence = max(self.evidence, merit.evidence)
        if merit.depth < -EDIT_COST and merit.evidence < self.evidence - EDIT_COST:
            return
        skeleton = min(self.circles.skeleton(form) for form in (walk, self.circles.partner(walk) or walk))
        shape = skeleton, round((self.circles.length(walk) - self.length) / FEW_BASES)
        leader = self.leaders.get(shape)
        if leader is None or _outranks(merit, self.merits[leader]):
            self.leading -= {leader}
            self.leading.add(walk)
            self.leaders[shape] = walk
            heapq.heappush(self.queue, (merit.rank, walk))

    def expand(self, walk: Walk) -> None:
        """Offer the neighbours, but turn at once to any that is clearly better."""
        rank = self.merits[walk].rank
        for neighbour in self._neighbours(walk):
            self.offer(neighbour)
            if self.spent >= STEP_BUDGET:
                return
            if (
                neighbour in self.leading
                and neighbour not in self.expanded
                and self.merits[neighbour].rank[0] < rank[0] - 1
            ):
                heapq.heappush(self.queue, (rank, walk))
                return
        self.expanded.add(walk)

    def _neighbours(self, walk: Walk) -> Iterator[Walk]:
        following = self.circles.following
        if model := self.judge.model:
            copies = Counter(map(contig_of, walk))
            for edit in edits(walk, following):
                if (difference := edit.difference(walk)) and model.change(copies, difference) <= EDIT_COST:
                    yield edit.applied(walk)
        # A flip turns the direct repeats between the two single copies into inverted ones, which opens other moves.
        for form in filter(None, (walk, self.circles.partner(walk))):
            for cuts in islice(moves(form, following), MOST_MOVES):
                yield rearranged(form, cuts)


def _outranks(merit: Merit, other: Merit) -> bool:
    return merit.rules_out(other) or (merit.rank < other.rank and not other.rules_out(merit))
