"""A circle with the same links as a given one, that follows the assembler's paths through the repeats."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from plastoform.model.graph import GraphPath, Walk, contig_of, link_counts, reverse_walk
from plastoform.model.traversal import euler_circuit


def threaded(circle: Walk, paths: Sequence[GraphPath]) -> Walk:
    """On a tangle the search would need hundreds of moves to get here."""
    copies = Counter(map(contig_of, circle))
    wanted = _wanted_trails(paths, copies)
    all_links = link_counts(circle, circular=True)
    while True:
        links = all_links.copy()
        trails = []
        for trail in wanted:
            needed = link_counts(trail, circular=False)
            if all(links[arc] >= count for arc, count in needed.items()):
                links.subtract(needed)
                trails.append(trail)
        walk = euler_circuit([*trails, *sorted(links.elements())], circle[0])
        if len(walk) == len(circle):
            return walk
        # The paths close some loops off from the rest. Let go of one that passes by them.
        lost = copies - Counter(map(contig_of, walk))
        reached = set(map(contig_of, walk)).intersection(lost)
        blocking = next(trail for trail in reversed(trails) if not reached.isdisjoint(map(contig_of, trail[1:-1])))
        wanted = [trail for trail in wanted if trail != blocking]


def _wanted_trails(paths: Sequence[GraphPath], copies: Counter[str]) -> list[Walk]:
    """Surest first: the ways between single copies, the rest of the paths, and the other copy of the main repeat.

    That repeat has no single copy to hold on to, and an assembler writes its path only once.
    """
    between = stretches((path.walk for path in paths), lambda name: copies[name] == 1)
    crossings = [part for part in between if copies[contig_of(part[0])] == 1 == copies[contig_of(part[-1])]]
    parts = stretches((path.walk for path in paths), lambda name: copies[name] <= 2)
    taken = set(stretches(crossings, lambda name: copies[name] <= 2))
    doubled = [part for part in parts if all(copies[contig_of(step)] >= 2 for step in part)]
    return [*crossings, *(part for part in parts if part not in taken), *doubled]


def stretches(walks: Iterable[Walk], is_anchor: Callable[[str], bool]) -> list[Walk]:
    """The walks cut at each anchor, without the parts that are a mere link. Shortest first."""
    found = set()
    for walk in walks:
        cuts = [0, *(index for index, step in enumerate(walk) if is_anchor(contig_of(step))), len(walk) - 1]
        parts = (walk[first : last + 1] for first, last in pairwise(cuts) if last > first + 1)
        found |= {min(part, reverse_walk(part)) for part in parts}
    return sorted(found, key=lambda steps: (len(steps), steps))
