"""The cut score on complete bipartite components (Davot, Chateau, Giroudeau and Weller 2018, Proposition 2)."""

from collections.abc import Iterator, Sequence

from plastoform.linearize.ambiguity import AmbiguousPath, SolutionGraph
from plastoform.model.graph import Step, flip


def bipartite_sides(solution: SolutionGraph, paths: Sequence[AmbiguousPath]) -> Iterator[list[Step]]:
    """One side of each component in which every one of `n` ambiguous repeats leads to all the others.

    Cutting all its ends but one mends the component. Fewer cuts cannot: a repeat needs a cut of its own, or one at each
    of the `n - 1` neighbours of an end.
    """
    facing: dict[frozenset[Step], list[Step]] = {}
    for end in sorted(end for path in paths if not path.inner_links for end in path.ends):
        others = {solution.across(link, end) for link in solution.links_at[end]}
        if flip(end) not in others:
            facing.setdefault(frozenset({flip(end), *others}), []).append(end)
    for opposite, side in facing.items():
        is_whole = opposite == set(map(flip, side)) and len(facing.get(frozenset(side), ())) == len(side)
        if is_whole and opposite.isdisjoint(side) and side[0] < min(opposite):
            yield side
