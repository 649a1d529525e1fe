"""From a cover to the scaffolds that every reading of its solution graph agrees with."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Literal, TypeAlias

from plastoform.model.cover import Cut, Linearization, Scaffold, Score, plain_weight
from plastoform.model.graph import Arc, Graph, contig_of, flip, mirror
from plastoform.model.phrases import counted
from plastoform.scaffolding.linearize.ambiguity import SolutionGraph, ambiguous_paths, solution_graph
from plastoform.scaffolding.linearize.cut_options import CutOptions, cut_options_for
from plastoform.scaffolding.linearize.exact_cuts import cheapest_items
from plastoform.scaffolding.linearize.greedy_cuts import greedy_items
from plastoform.solver.solver import Solver

Method: TypeAlias = Literal["exact", "greedy"]


def linearize(
    graph: Graph,
    multiplicities: Mapping[str, int],
    walks: Sequence[Scaffold],
    *,
    solver: Solver,
    score: Score = "weight",
    method: Method = "exact",
) -> Linearization:
    """Cut the walks of a cover, at least cost, until no ambiguous path is left."""
    solution = solution_graph(graph, multiplicities, walks)
    paths = ambiguous_paths(solution)
    cut_options = cut_options_for(solution, paths, score)
    found, optimal = cheapest_items(cut_options, solver) if method == "exact" else (None, not paths)
    candidates = [] if found is None else [found]
    if found is None or not optimal:
        candidates.append(greedy_items(cut_options))
    items = min(map(cut_options.needed, candidates), key=cut_options.cost)
    cuts = _cuts(solution, cut_options, items)
    scaffolds = cut_walks(graph, walks, [(cut.source, cut.target) for cut in cuts])
    cost = plain_weight(cut_options.cost(items))
    return Linearization(score, cost, optimal, len(paths), cuts, scaffolds)


def describe(result: Linearization) -> str:
    proof = "proved least" if result.optimal else "not proved least"
    return (
        f"{counted(result.ambiguous_paths, 'ambiguous path')}, mended by cutting {counted(len(result.cuts), 'link')} "
        f"({result.score} score {result.cost}, {proof}): {counted(len(result.scaffolds), 'scaffold')}"
    )


def cut_walks(graph: Graph, walks: Sequence[Scaffold], cuts: Collection[Arc]) -> tuple[Scaffold, ...]:
    """The pieces that the walks fall into, longest first."""
    readings = {*cuts, *map(mirror, cuts)}

    def rank(scaffold: Scaffold) -> tuple[int, int, tuple[str, ...]]:
        bases = sum([graph.contigs[contig_of(step)].length or 0 for step in scaffold.walk])
        return -bases, -len(scaffold.walk), scaffold.walk

    return tuple(sorted((piece for walk in walks for piece in _pieces(walk, readings)), key=rank))


def _pieces(scaffold: Scaffold, cuts: Collection[Arc]) -> Iterator[Scaffold]:
    walk = scaffold.walk
    starts = [
        index for index, step in enumerate(walk) if (walk[index - 1], step) in cuts or not (index or scaffold.circular)
    ]
    if starts:
        yield from (Scaffold(walk[start:stop], False) for start, stop in pairwise(starts))
        yield Scaffold(walk[starts[-1] :] + walk[: starts[0]], False)
    else:
        yield scaffold


def _cuts(solution: SolutionGraph, cut_options: CutOptions, items: Collection[int]) -> tuple[Cut, ...]:
    if cut_options.ends:
        ends = [cut_options.ends[item] for item in sorted(items)]
        arcs = {link: (end, flip(solution.across(link, end))) for end in ends for link in solution.links_at[end]}
    else:
        arcs = {link: solution.arcs[link] for link in items}
    return tuple(
        Cut(*arcs[link], plain_weight(solution.weights[link]), solution.uses[link])
        for link in sorted(arcs, key=arcs.__getitem__)
    )
