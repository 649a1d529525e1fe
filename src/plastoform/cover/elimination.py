"""Tree decompositions by greedy elimination. A vertex and its later neighbours make one bag."""

import heapq
from collections.abc import Iterator

LARGEST_FILL_DEGREE = 12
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
        present = sum(len(around & neighbours[other]) for other in around) if degree <= LARGEST_FILL_DEGREE else 0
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
