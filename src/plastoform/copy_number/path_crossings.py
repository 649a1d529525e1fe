"""What the assembler's paths say about repeats."""

from collections.abc import Callable, Iterable
from itertools import pairwise

from plastoform.model.graph import GraphPath, Walk, contig_of, reverse_walk


def path_crossings(paths: Iterable[GraphPath], is_single_copy: Callable[[str], bool]) -> list[Walk]:
    """The stretches of the paths that cross a repeat, from one single-copy contig to the next. Shortest first."""
    found = stretches((path.walk for path in paths), is_single_copy)
    return [steps for steps in found if is_single_copy(contig_of(steps[0])) and is_single_copy(contig_of(steps[-1]))]


def stretches(walks: Iterable[Walk], is_anchor: Callable[[str], bool]) -> list[Walk]:
    """The walks cut at each anchor, without the parts that are a mere link. Shortest first."""
    found = set()
    for walk in walks:
        cuts = [0, *(index for index, step in enumerate(walk) if is_anchor(contig_of(step))), len(walk) - 1]
        parts = (walk[first : last + 1] for first, last in pairwise(cuts) if last > first + 1)
        found |= {min(part, reverse_walk(part)) for part in parts}
    return sorted(found, key=lambda steps: (len(steps), steps))
