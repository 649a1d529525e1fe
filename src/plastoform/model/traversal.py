"""Euler circuits of a graph whose edges can be read on either strand."""

from collections.abc import Sequence

from plastoform.model.graph import Step, Walk, reverse_walk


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
