"""Tree decompositions by greedy elimination, and the work that a dynamic program on one will be.

A vertex and its later neighbours make one bag.
"""

import heapq
from collections.abc import Iterator, Sequence

from plastoform.scaffolding.cover.bags import Bag
from plastoform.scaffolding.cover.end_graph import EndGraph

MAX_FILL_DEGREE = 12
"""Above this degree, counting the missing edges costs more than the better order saves."""


def eliminate(neighbours: list[set[int]]) -> Iterator[tuple[int, set[int]]]:
    """Each vertex with its neighbours at the time it goes, by least fill-in. Consumes `neighbours`.

    A vertex is given out before its neighbours are joined up, so a caller that stops at a wide bag pays nothing for it.
    """

    def rank(vertex: int) -> tuple[int, int, int]:
        around = neighbours[vertex]
        degree = len(around)
        if degree <= 2:
            return 0, degree, vertex
        present = sum(len(around & neighbours[other]) for other in around) if degree <= MAX_FILL_DEGREE else 0
        return degree * (degree - 1) - present, degree, vertex

    ranks: list[tuple[int, int, int] | None] = [rank(vertex) for vertex in range(len(neighbours))]
    queue = sorted(entry for entry in ranks if entry)
    while queue:
        entry = heapq.heappop(queue)
        vertex = entry[2]
        if ranks[vertex] != entry:
            continue
        ranks[vertex] = None
        around = neighbours[vertex]
        yield vertex, around
        for other in around:
            neighbours[other] |= around
            neighbours[other] -= {vertex, other}
        for other in around:
            ranks[other] = entry = rank(other)
            heapq.heappush(queue, entry)


STATES_PER_END = 2.0
"""An end has a link or has none."""
STATES_PER_END_WITH_CYCLES = 2.4
"""Counting cycles, a state also pairs up the ends of paths. The factor is a fit to banded and random graphs."""


def estimated_steps(graph: EndGraph, bags: Sequence[Bag], *, count_cycles: bool) -> float:
    """The pairs of states that `BagRecurrence` combines, from the ends that each table's links touch."""
    base = STATES_PER_END_WITH_CYCLES if count_cycles else STATES_PER_END
    position = {vertex: index for index, (vertex, _) in enumerate(bags)}
    waiting: dict[int, tuple[set[int], float]] = {}
    steps = 0.0
    for vertex, later in bags:
        touched, states = waiting.pop(vertex, (set(), 1))
        for other in later.intersection(graph.across(link, vertex) for link in graph.links_at[vertex]):
            steps += 2 * states
            touched |= {vertex, other}
            states = min(2 * states, base ** len(touched))
        touched.discard(vertex)
        states = min(states, base ** len(touched))
        if later:
            parent = min(later, key=position.__getitem__)
            others, other_states = waiting.get(parent, (set(), 1))
            steps += states * other_states
            waiting[parent] = touched | others, min(states * other_states, base ** len(touched | others))
    return steps
