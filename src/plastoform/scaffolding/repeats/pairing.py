"""Pairs for a walk that is given: the best inverted ones, and good direct ones."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

from plastoform.model.graph import Step, Walk
from plastoform.model.scaffolding import Pair, RepeatKind
from plastoform.scaffolding.repeats.repeat_scores import Circuit, Scorer

Candidates: TypeAlias = dict[int, dict[int, int]]
"""For each position, ascending: the later positions that it can pair with, and what each pair is worth."""

MAX_CANDIDATES = 40_000
MAX_POSITIONS = 5_000
"""Beyond either, the table for inverted pairs would take over half a second or 200 MB."""


def pair_walk(scorer: Scorer, walk: Walk, kinds: Sequence[RepeatKind], kept: Circuit | None = None) -> Circuit:
    """Pair each kind in turn among the positions still free. The pairs of `kept` stay unless better ones are found."""
    pairing: dict[RepeatKind, Sequence[Pair]] = dict(kept.pairs) if kept else {}
    for kind in kinds:
        before = pairing.pop(kind, ())
        taken = {position for pairs in pairing.values() for pair in pairs for position in pair}
        candidates = _candidates(scorer, walk, kind, taken)
        if kind == "dr":
            found = _without_shared_positions(_heaviest_chain(candidates, scorer.stack_value))
        elif 0 < len(candidates) <= MAX_POSITIONS and sum(map(len, candidates.values())) <= MAX_CANDIDATES:
            found = _heaviest_brackets(candidates, scorer.stack_value)
        else:
            found = _nearest_brackets(candidates)
        pairing[kind] = max(before, found, key=lambda pairs: scorer.repeat_score(kind, walk, pairs))
    return scorer.circuit(walk, pairing)


def _candidates(scorer: Scorer, walk: Walk, kind: RepeatKind, taken: set[int]) -> Candidates:
    """Only positions that have a mate are listed. In a very repetitive walk, each keeps its nearest mates."""
    reach = max(1, MAX_CANDIDATES // max(1, len(walk)))
    positions: dict[Step, list[int]] = defaultdict(list)
    candidates: Candidates = defaultdict(dict)
    if sum(copies * copies for copies in scorer.problem.multiplicities.values()) <= 2 * MAX_CANDIDATES:
        reach = len(walk)
    for second, step in enumerate(walk):
        if second not in taken:
            for mate, value in scorer.mates(kind, step).items():
                for first in positions[mate][-reach:]:
                    candidates[first][second] = value
                    candidates.setdefault(second, {})
            positions[step].append(second)
    return dict(sorted(candidates.items()))


def _heaviest_brackets(candidates: Candidates, stack_value: int) -> list[Pair]:
    """The best pairs that do not cross, by Nussinov's recurrence with a term for stacks."""
    import numpy

    positions = list(candidates)
    rank = {position: index for index, position in enumerate(positions)}
    within = numpy.zeros((len(positions) + 1, len(positions) + 1), numpy.int64)
    closed: dict[Pair, int] = {}
    stacked: set[Pair] = set()
    for index, first in reversed(list(enumerate(positions))):
        row = within[index]
        row[index:] = within[index + 1, index:]
        for second, value in candidates[first].items():
            inside, after = int(within[index + 1, rank[second]]), rank[second] + 1
            if (inner := closed.get((first + 1, second - 1))) is not None and inner + stack_value > inside:
                inside = inner + stack_value
                stacked.add((first, second))
            closed[first, second] = value + inside
            numpy.maximum(row[after:], within[after, after:] + (value + inside), out=row[after:])
    pairs = []
    spans = [(0, len(positions))]
    while spans:
        start, end = spans.pop()
        if not (best := within[start, end]):
            continue
        if best == within[start + 1, end]:
            spans.append((start + 1, end))
            continue
        first = positions[start]
        second = next(
            second
            for second in candidates[first]
            if rank[second] < end and closed[first, second] + within[rank[second] + 1, end] == best
        )
        spans.append((rank[second] + 1, end))
        pairs.append((first, second))
        while (first, second) in stacked:
            first, second = first + 1, second - 1
            pairs.append((first, second))
        spans.append((rank[first] + 1, rank[second]))
    return pairs


def _nearest_brackets(candidates: Candidates) -> list[Pair]:
    """Close each position on the last open one, where they are mates."""
    pairs = []
    unclosed: list[int] = []
    for position, later in candidates.items():
        if unclosed and position in candidates[unclosed[-1]]:
            pairs.append((unclosed.pop(), position))
        elif later:
            unclosed.append(position)
    return pairs


def _heaviest_chain(candidates: Candidates, stack_value: int) -> list[Pair]:
    """The best pairs that do not nest, if one position could both close a pair and open another."""
    worth: dict[Pair, int] = {}
    before: dict[Pair, Pair | None] = {}
    # The best chain that ends at or before each of these positions; the later its end, the more it is worth.
    ends: list[int] = []
    chains: list[Pair] = []
    for first, later in candidates.items():
        for second, value in later.items():
            index = bisect_left(ends, second)
            previous = chains[index - 1] if index else None
            gained = worth[previous] if previous else 0
            neighbour = (first - 1, second - 1)
            if neighbour in worth and second > first + 1 and worth[neighbour] + stack_value > gained:
                previous, gained = neighbour, worth[neighbour] + stack_value
            worth[first, second], before[first, second] = gained + value, previous
        for second in later:
            start = stop = bisect_left(ends, second)
            held = chains[start : start + 1] if ends[start : start + 1] == [second] else chains[start - 1 : start]
            if not held or worth[held[0]] < worth[first, second]:
                while stop < len(ends) and worth[chains[stop]] <= worth[first, second]:
                    stop += 1
                ends[start:stop], chains[start:stop] = [second], [(first, second)]
    pairs = []
    pair = chains[-1] if chains else None
    while pair:
        pairs.append(pair)
        pair = before[pair]
    return pairs[::-1]


def _without_shared_positions(pairs: Sequence[Pair]) -> list[Pair]:
    kept = []
    closers: set[int] = set()
    for first, second in pairs:
        if first not in closers:
            kept.append((first, second))
            closers.add(second)
    return kept
