"""A quick cover, for when time runs out before an exact method has a better one."""

from plastoform.cover.ends import EndGraph, Uses
from plastoform.cover.walks import with_cycles_opened
from plastoform.model.cover import Limits


def greedy_uses(graph: EndGraph, limits: Limits) -> Uses | None:
    """Take the links from the heaviest down while their ends have room. None if that leaves too many paths."""
    room = [copies for copies in graph.copies for _ in range(2)]
    uses = {}
    for link in sorted(range(len(graph.links)), key=lambda link: -graph.weights[link]):
        first, second = graph.links[link]
        if count := room[first] // 2 if first == second else min(room[first], room[second]):
            uses[link] = count
            room[first] -= count
            room[second] -= count
    return with_cycles_opened(graph, uses, limits)
