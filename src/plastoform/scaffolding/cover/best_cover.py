"""The heaviest cover: choosing a method, and splitting the graph by component."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Literal, TypeAlias

from plastoform.errors import SolverError
from plastoform.model.cover import Cover, Limits, plain_weight
from plastoform.model.graph import Graph
from plastoform.scaffolding.cover.bags import TooWideError
from plastoform.scaffolding.cover.end_graph import Choice, EndGraph, Uses, end_graph
from plastoform.scaffolding.cover.ilp import ilp_choice
from plastoform.scaffolding.cover.walks import groups_within, walks_of, with_cycles_opened
from plastoform.solver.solver import Solver

log = logging.getLogger(__name__)

Method: TypeAlias = Literal["auto", "treewidth", "ilp"]

WIDEST = 14
"""Beyond this width one table of the dynamic program can hold millions of states."""
ALLOWANCE = 12_000_000
"""The pairs of states that the dynamic program may combine: about a gigabyte."""
AUTO_WIDEST = 4
"""On wider graphs the integer program is usually the faster."""
AUTO_ALLOWANCE = 1_000_000
BATCH_CONTIGS = 1000
"""Small components are solved together up to this size, since each call of a solver has a fixed cost."""


def best_cover(
    graph: Graph,
    multiplicities: Mapping[str, int],
    *,
    paths: int | None,
    cycles: int | None,
    solver: Solver,
    method: Method = "auto",
) -> Cover:
    """The heaviest cover by at most `paths` paths and `cycles` cycles, None being no limit.

    Each contig is used at least once and at most as often as its multiplicity. One with 0 or none is left out.
    """
    ends, limits = end_graph(graph, multiplicities), Limits(paths, cycles)
    if method == "treewidth":
        choice = _by_treewidth(ends, limits, solver)
    elif paths is not None and cycles is not None and len(ends.components()) > paths + cycles:
        choice = Choice(None)
    else:
        choice = _by_component(ends, limits, solver, method)
    if not choice.proved:
        found = [uses for uses in (choice.uses, greedy_uses(ends, limits)) if uses is not None]
        choice = Choice(max(found, key=ends.weight_of, default=None), proved=False)
    return cover_of(ends, choice, limits)


def cover_of(graph: EndGraph, choice: Choice, limits: Limits) -> Cover:
    if choice.uses is None:
        return Cover(None, optimal=False, feasible=False if choice.proved else None)
    groups = groups_within(graph, choice.uses, limits)
    assert groups is not None, "every method keeps to the limits"
    weight = plain_weight(graph.weight_of(choice.uses))
    return Cover(weight, optimal=choice.proved, feasible=True, walks=walks_of(graph, choice.uses, groups))


def _by_treewidth(graph: EndGraph, limits: Limits, solver: Solver) -> Choice:
    from plastoform.scaffolding.cover.dynamic import dynamic_choice

    if graph.has_repeats:
        raise SolverError("--method treewidth uses each contig once; use --method auto or ilp, or --multiplicities one")
    try:
        return dynamic_choice(graph, limits, solver, widest=WIDEST, allowance=ALLOWANCE)
    except TooWideError:
        raise SolverError(
            "the graph is too wide for --method treewidth; use --method auto or ilp, or drop weak links with "
            "--min-weight (scaffold-graph-stats gives the treewidth for each cut-off)"
        ) from None


def _by_component(graph: EndGraph, limits: Limits, solver: Solver, method: Method) -> Choice:
    """Components meet only in the limits. If their own best covers keep to those, together they are best."""
    batches = list(_batches(graph.components()))
    if len(batches) > 1:
        own_limits = Limits(None, 0 if limits.cycles == 0 else None)
        uses: Uses = {}
        proved = True
        for batch in batches:
            part, links = graph.part(batch)
            choice = _solve(part, own_limits, solver, method)
            uses |= {links[link]: count for link, count in (choice.uses or {}).items()}
            proved &= choice.proved
        if groups_within(graph, uses, limits) is not None:
            return Choice(uses, proved)
        log.info("the components compete for the paths and cycles, so they are solved together")
    return _solve(graph, limits, solver, method)


def _batches(components: Sequence[list[int]]) -> Iterator[list[int]]:
    batch: list[int] = []
    for component in sorted(components, key=len):
        if batch and len(batch) + len(component) > BATCH_CONTIGS:
            yield batch
            batch = []
        batch += component
    if batch:
        yield batch


def _solve(graph: EndGraph, limits: Limits, solver: Solver, method: Method) -> Choice:
    if method == "auto" and not graph.has_repeats:
        from plastoform.scaffolding.cover.dynamic import dynamic_choice

        with suppress(TooWideError):
            return dynamic_choice(graph, limits, solver, widest=AUTO_WIDEST, allowance=AUTO_ALLOWANCE)
    return ilp_choice(graph, limits, solver)


def greedy_uses(graph: EndGraph, limits: Limits) -> Uses | None:
    """Take the links from the heaviest down while their ends have room. None if that leaves too many paths."""
    room = [copies for copies in graph.copies for _ in range(2)]
    uses = {}
    for link in sorted(range(len(graph.links)), key=lambda link: -graph.weights[link]):
        first, second = graph.links[link]
        if count := room[first] // 2 if first == second else min(room[first], room[second]):
            uses[link] = count
            room[first] -= count
            room[second] -= count
    return with_cycles_opened(graph, uses, limits)
