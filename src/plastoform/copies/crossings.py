"""What the assembler's paths say about repeats."""

from collections.abc import Callable, Iterable
from itertools import pairwise

from plastoform.model.graph import GraphPath, Walk, contig_of, reverse_walk


def path_crossings(paths: Iterable[GraphPath], is_single_copy: Callable[[str], bool]) -> list[Walk]:
    """The stretches of the paths that cross a repeat, from one single-copy contig to the next. Shortest first."""
    crossings = set()
    for path in paths:
        anchors = [index for index, step in enumerate(path.walk) if is_single_copy(contig_of(step))]
        stretches = (path.walk[first : last + 1] for first, last in pairwise(anchors) if last > first + 1)
        crossings |= {min(stretch, reverse_walk(stretch)) for stretch in stretches}
    return sorted(crossings, key=lambda steps: (len(steps), steps))
