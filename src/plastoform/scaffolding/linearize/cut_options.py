"""The three scores as one problem: buy the cheapest items so that each ambiguous path has one whole cut option."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from plastoform.model.cover import Score
from plastoform.model.graph import Step, flip
from plastoform.scaffolding.linearize.ambiguity import AmbiguousPath, SolutionGraph

CutOption: TypeAlias = frozenset[int]


@dataclass(frozen=True)
class CutOptions:
    """An item is a link, or under the cut score a contig end with all its links."""

    costs: Sequence[float]
    of_path: Sequence[Sequence[CutOption]]
    ends: Sequence[Step] = ()
    """Under the cut score, the end that each item is."""

    @cached_property
    def paths_of(self) -> dict[int, list[int]]:
        """The paths that each item can help."""
        paths: dict[int, list[int]] = {}
        for path, cut_options in enumerate(self.of_path):
            for item in sorted(frozenset().union(*cut_options)):
                paths.setdefault(item, []).append(path)
        return paths

    def cost(self, items: Iterable[int]) -> float:
        return math.fsum(self.costs[item] for item in items)

    def needed(self, items: Iterable[int]) -> set[int]:
        """The items without those that the others make needless, the dearest going first."""
        kept = set(items)
        for item in sorted(kept, key=lambda item: (-self.costs[item], item)):
            kept.remove(item)
            if not all(any(cut_option <= kept for cut_option in self.of_path[path]) for path in self.paths_of[item]):
                kept.add(item)
        return kept


def cut_options_for(solution: SolutionGraph, paths: Sequence[AmbiguousPath], score: Score) -> CutOptions:
    if score == "cut":
        return _end_cuts(solution, paths)
    of_path = []
    for path in paths:
        cut_options = [frozenset(solution.links_at[end]) for end in path.ends]
        if path.inner_links:
            cut_options.append(frozenset([min(path.inner_links, key=solution.weights.__getitem__)]))
        of_path.append(cut_options)
    return CutOptions(solution.weights if score == "weight" else [1.0] * len(solution.arcs), of_path)


def _end_cuts(solution: SolutionGraph, paths: Sequence[AmbiguousPath]) -> CutOptions:
    """An end loses its links if it is cut, or if all its neighbours are. An inner cut costs as much and helps less."""
    ends = sorted(solution.links_at)
    number = {end: item for item, end in enumerate(ends)}
    sides = list(bipartite_sides(solution, paths))
    settled = {end for side in sides for one in side for end in (one, flip(one))}
    of_path = [[frozenset(number[end] for end in side[1:])] for side in sides]
    for path in paths:
        if not settled.isdisjoint(path.ends):
            continue
        own = path.ends or solution.ends[min(path.inner_links, key=solution.weights.__getitem__)][:1]
        cut_options = [frozenset([number[end]]) for end in own]
        cut_options += [
            frozenset(number[solution.across(link, end)] for link in solution.links_at[end]) for end in path.ends
        ]
        of_path.append(list(dict.fromkeys(cut_options)))
    return CutOptions([1.0] * len(ends), of_path, ends)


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
