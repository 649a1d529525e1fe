"""The parameters by which the overlaps that a graph file states are checked against its sequences."""

from msgspec import Struct


class GraphInputParameters(Struct, frozen=True):
    sure_overlap: int = 16
    """Bases. Two ends share so many by chance once in four billion pairs."""
    max_overlap: int = 100_000
    """Bases. Long-read overlaps stay below this."""
    max_candidates: int = 300
    """Lengths tried. It bounds the search in a tandem repeat, and still reaches the largest short-read k."""
    sampled_links: int = 200
    """Links. So many show the k of a graph beyond doubt."""
    anchor: int = 200
    """Bases at a segment's end that are aligned to place it in its neighbour: enough to be unique."""
    noisy_anchor: int = 100
    """Bases. From this length on, unrelated stretches differ by over 40 %."""
    noisy_difference: float = 1 / 3
    """Of the bases of such a stretch. Two raw long reads differ by up to 30 %."""
    short_difference: float = 1 / 5
    """Of the bases of a shorter one, which comes closer by chance."""
    shift_share: float = 1 / 5
    """Of a stated overlap. Its end is sought so far away, since assemblers of raw reads only estimate it."""
    min_shift: int = 20
    """Bases. The least such distance: a few indels."""
    max_shift: int = 5000
    """Bases. The greatest, beyond which another repeat copy would be found."""
    nearly_all: float = 0.9
    """Of the blunt links. If so many overlap alike, a converter has dropped the k."""
    links_to_overrule: int = 3
    """Links. One or two blunt ones may join ends that happen to be alike, as in a tandem repeat."""


GRAPH_INPUT = GraphInputParameters()
