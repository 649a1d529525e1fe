"""How much work the recurrence on a tree decomposition will be, known before any of it is done."""

from collections.abc import Sequence

from plastoform.cover.bags import Bag
from plastoform.cover.ends import EndGraph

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
