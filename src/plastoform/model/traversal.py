"""Connected components, reachability and Euler circuits."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from plastoform.model.graph import Link, Step, Walk, contig_of, reverse_walk

Vertex = TypeVar("Vertex", bound=Hashable)


def component_labels(size: int, first: NDArray[np.int64], second: NDArray[np.int64]) -> NDArray[np.int64]:
    """The lowest vertex of each vertex's component, by hooking and pointer jumping (Shiloach and Vishkin 1982)."""
    root = np.arange(size)
    while (apart := root[first] != root[second]).any():
        first, second = first[apart], second[apart]
        np.minimum.at(root, np.maximum(root[first], root[second]), np.minimum(root[first], root[second]))
        while ((higher := root[root]) != root).any():
            root = higher
    return root


def components(vertices: Iterable[Vertex], edges: Iterable[tuple[Vertex, Vertex]]) -> list[list[Vertex]]:
    """The connected groups. They, and the vertices within each, keep the given order."""
    numbers = {vertex: number for number, vertex in enumerate(vertices)}
    ends = np.array([numbers[end] for edge in edges for end in edge], np.int64)
    groups: dict[int, list[Vertex]] = {}
    for vertex, label in zip(numbers, component_labels(len(numbers), ends[::2], ends[1::2]).tolist(), strict=True):
        groups.setdefault(label, []).append(vertex)
    return list(groups.values())


def contig_components(names: Iterable[str], links: Iterable[Link]) -> list[set[str]]:
    return list(map(set, components(names, ((contig_of(link.source), contig_of(link.target)) for link in links))))


def reachable(arcs: Iterable[tuple[Vertex, Vertex]], start: Vertex) -> set[Vertex]:
    """The start, and all that the arcs lead to from there."""
    following: dict[Vertex, list[Vertex]] = {}
    for source, target in arcs:
        following.setdefault(source, []).append(target)
    seen, pending = {start}, [start]
    while pending:
        fresh = [step for step in following.get(pending.pop(), ()) if step not in seen]
        seen.update(fresh)
        pending += fresh
    return seen


def euler_circuit(trails: Sequence[Walk], start: Step) -> Walk:
    """Chain, by Hierholzer's algorithm, all trails that can be reached from the start. A link is a trail of two steps.

    As many trails must meet at one end of a contig as at the other.
    """
    exits: dict[Step, list[tuple[int, Walk]]] = {}
    for number, trail in reversed(list(enumerate(trails))):
        for reading in (reverse_walk(trail), trail):
            exits.setdefault(reading[0], []).append((number, reading))
    used: set[int] = set()
    stack: list[Walk] = [(start,)]
    finished: list[Walk] = []
    while stack:
        ways = exits.get(stack[-1][-1], [])
        while ways and ways[-1][0] in used:
            ways.pop()
        if ways:
            number, reading = ways.pop()
            used.add(number)
            stack.append(reading)
        else:
            finished.append(stack.pop())
    return tuple(step for trail in reversed(finished) for step in trail[:-1])
