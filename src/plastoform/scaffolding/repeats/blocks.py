"""A circuit cut into pieces, so that rearranging it keeps every run of couples whole.

A couple is two positions that read alike on one strand or the other. A block is a run of stacked couples: two
pieces. Which kind of repeat a block is, and whether the order rules let it count, depends on the arrangement.
"""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from operator import xor
from typing import TypeAlias

from plastoform.model.graph import Step, Walk, reverse_walk
from plastoform.model.scaffolding import Pair, RepeatKind
from plastoform.scaffolding.repeats.repeat_scores import Circuit, Scorer

Order: TypeAlias = list[int]
"""A circle of pieces. Piece `p` is `2p` as first read and `2p + 1` reversed."""


@dataclass(frozen=True, slots=True)
class _Block:
    first: int
    second: int
    inverted: bool
    """As first read."""
    worth: int


class Blocks:
    def __init__(self, scorer: Scorer, walk: Walk, couples: Sequence[Pair], *, kept: Sequence[Pair] = ()) -> None:
        """Blocks claim their place by weight, those of the `kept` couples before all others."""
        self._scorer = scorer
        runs = [*_runs(scorer, walk, kept), *_runs(scorer, walk, couples)]
        spans = [(min(half), max(half) + 1) for _, run in runs for half in zip(*run, strict=True)]
        cuts = sorted({0, 1, len(walk), *(cut for span in spans for cut in span)} | _branch_points(scorer, walk, spans))
        piece_at = {cut: piece for piece, cut in enumerate(cuts)}
        self._pieces = [strand for a, b in pairwise(cuts) for strand in (walk[a:b], reverse_walk(walk[a:b]))]
        self._blocks = [
            _Block(
                piece_at[run[0][0]],
                piece_at[min(run[0][1], run[-1][1])],
                kind == "ir",
                scorer.repeat_score(kind, walk, run),
            )
            for kind, run in runs
        ]
        self._bits = [0] * len(cuts)
        for index, block in enumerate(self._blocks):
            self._bits[block.first] = self._bits[block.second] = 1 << index
        heads: dict[Step, list[int]] = defaultdict(list)
        for strand, piece in enumerate(self._pieces):
            heads[piece[0]].append(strand)
        self._following = [
            [head for step in scorer.following[piece[-1]] for head in heads[step]] for piece in self._pieces
        ]
        self.first_order: Order = list(range(0, len(self._pieces), 2))

    def scores(self, order: Order, kinds: Sequence[RepeatKind]) -> dict[RepeatKind, int]:
        scores = dict.fromkeys(kinds, 0)
        for kind, block, _, _ in self._counted(order, kinds):
            scores[kind] += block.worth
        return scores

    def circuit(self, order: Order, kinds: Sequence[RepeatKind]) -> Circuit:
        return self._scorer.joined(
            [self._pieces[strand] for strand in order],
            {kind: [(a, b) for found, _, a, b in self._counted(order, kinds) if found == kind] for kind in kinds},
        )

    def _counted(self, order: Order, kinds: Sequence[RepeatKind]) -> Iterator[tuple[RepeatKind, _Block, int, int]]:
        """Each block, in its turn, counts if it keeps the order rule with those that count already."""
        places = _places(order)
        bits = [self._bits[strand >> 1] for strand in order]
        # A block's bit is set between its two pieces, and, in `begun`, from its first piece on.
        between = [0, *accumulate(bits, xor)]
        begun = [0, *accumulate(bits, int.__or__)] if "dr" in kinds else []
        inverted = direct = 0
        for index, block in enumerate(self._blocks):
            first, second = places[block.first], places[block.second]
            if first > second:
                first, second = second, first
            if block.inverted ^ ((order[first] ^ order[second]) & 1):
                if "ir" in kinds and not (between[first] ^ between[second]) & inverted:
                    inverted |= 1 << index
                    yield "ir", block, first, second
            elif begun and not (begun[first] ^ begun[second] ^ between[second]) & direct:
                direct |= 1 << index
                yield "dr", block, first, second

    def rearranged(self, order: Order, rng: random.Random) -> Order | None:
        """A random neighbour: a stretch reversed, or cut out as a cycle and spliced in elsewhere."""
        places = _places(order)
        cut = rng.randrange(len(order))
        if not (exchanges := self._exchanges(order[cut], order[(cut + 1) % len(order)], order, places)):
            return None
        other, reversing = rng.choice(exchanges)
        start, end = min(cut, other) + 1, max(cut, other) + 1
        if reversing:
            return [*order[:start], *_reversed(order[start:end]), *order[end:]]
        rest, cycle = order[:start] + order[end:], order[start:end]
        places = _places(rest, len(order))
        shift = rng.randrange(len(cycle))
        for at in (*range(shift, len(cycle)), *range(shift)):
            if exchanges := self._exchanges(cycle[at - 1], cycle[at], rest, places):
                other, reversing = rng.choice(exchanges)
                cycle = cycle[at:] + cycle[:at]
                return [*rest[: other + 1], *(_reversed(cycle) if reversing else cycle), *rest[other + 1 :]]
        return None

    def _exchanges(self, tail: int, head: int, order: Order, places: Sequence[int]) -> list[tuple[int, bool]]:
        """The junctions of `order` that can exchange links with this one, and whether they are read backwards."""
        arcs, pieces = self._scorer.problem.arcs, self._pieces
        found = []
        for other_head in self._following[tail]:
            if (place := places[other_head >> 1]) < 0 or other_head in (head, tail ^ 1):
                continue
            reversing = order[place] != other_head
            other_tail = order[(place + 1) % len(order)] ^ 1 if reversing else order[place - 1]
            if (pieces[other_tail][-1], pieces[head][0]) in arcs:
                found.append((place if reversing else (place - 1) % len(order), reversing))
        return found


def _places(order: Order, pieces: int = 0) -> list[int]:
    places = [-1] * (pieces or len(order))
    for place, strand in enumerate(order):
        places[strand >> 1] = place
    return places


def _reversed(order: Order) -> Order:
    return [strand ^ 1 for strand in reversed(order)]


def _runs(scorer: Scorer, walk: Walk, couples: Sequence[Pair]) -> list[tuple[RepeatKind, list[Pair]]]:
    """The runs of stacked couples, the heaviest first. The starter's couple, if it has a twin, stays alone."""
    runs: list[tuple[RepeatKind, list[Pair]]] = []
    awaited: dict[tuple[RepeatKind, Pair], list[Pair]] = {}
    for first, second in sorted(couples):
        kind: RepeatKind = "dr" if walk[second] in scorer.mates("dr", walk[first]) else "ir"
        if (run := awaited.pop((kind, (first, second)), None)) is None:
            runs.append((kind, run := []))
        run.append((first, second))
        if first:
            awaited[kind, (first + 1, second + 1 if kind == "dr" else second - 1)] = run
    return sorted(runs, key=lambda found: -scorer.repeat_score(found[0], walk, found[1]))


def _branch_points(scorer: Scorer, walk: Walk, spans: Sequence[tuple[int, int]]) -> set[int]:
    """The junctions outside every block at which the graph leaves a choice."""
    inside = {position for start, end in spans for position in range(start + 1, end)}
    backwards = reverse_walk(walk)[::-1]
    return {
        position
        for position in range(1, len(walk))
        if position not in inside
        and len(scorer.following[walk[position - 1]]) + len(scorer.following[backwards[position]]) > 2
    }
