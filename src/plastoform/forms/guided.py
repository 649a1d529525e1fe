"""A circle with the same links as a given one, that follows the assembler's paths through the repeats."""

from collections import Counter
from collections.abc import Iterable

from plastoform.copies.crossings import path_crossings
from plastoform.model.euler import euler_circuit
from plastoform.model.graph import GraphPath, Walk, contig_of, link_counts


def threaded(circle: Walk, paths: Iterable[GraphPath]) -> Walk:
    """On a tangle the search would need hundreds of moves to get here."""
    copies = Counter(map(contig_of, circle))
    crossings = path_crossings(paths, lambda name: copies[name] == 1)
    while True:
        links = link_counts(circle, circular=True)
        trails = []
        for crossing in crossings:
            needed = link_counts(crossing, circular=False)
            if needed <= links:
                links.subtract(needed)
                trails.append(crossing)
        walk = euler_circuit([*trails, *sorted(links.elements())], circle[0])
        if len(walk) == len(circle):
            return walk
        # The paths close some loops off from the rest. Let go of one that passes by them.
        lost = copies - Counter(map(contig_of, walk))
        reached = set(map(contig_of, walk)).intersection(lost)
        crossings.remove(
            next(trail for trail in reversed(trails) if not reached.isdisjoint(map(contig_of, trail[1:-1])))
        )
