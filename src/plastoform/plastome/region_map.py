"""The paper's regions and forms, from the pairs of a solution alone. They need no sequence."""

from collections.abc import Container
from typing import Literal

from msgspec import Struct

from plastoform.model.graph import (
    Arc,
    Walk,
    contig_of,
    is_forward,
    link_counts,
    reverse_walk,
    successors,
    walk_arcs,
)
from plastoform.model.moves import moves, rearranged
from plastoform.model.scaffolding import RepeatKind, Solution


class RegionMap(Struct, frozen=True):
    """Regions are numbered from 0, the one that holds the starter."""

    contigs: tuple[Walk, ...]
    kinds: tuple[Literal["sc", "ir", "dr"], ...]
    circuit: Walk
    """The solution as steps over region numbers."""
    stretches: tuple[Walk, ...]
    """What the solution has at each step of the circuit. The copies of a repeat differ where they hold twins."""


def region_map(solution: Solution) -> RegionMap:
    partners: dict[int, tuple[RepeatKind, int]] = {}
    for i, j in solution.inverted_pairs:
        partners |= {i: ("ir", j), j: ("ir", i)}
    for i, j in solution.direct_pairs:
        partners |= {i: ("dr", j), j: ("dr", i)}
    runs = _runs(len(solution.walk), partners)
    stretches = tuple(tuple(solution.walk[position] for position in run) for run in runs)
    contigs: list[Walk] = []
    kinds: list[Literal["sc", "ir", "dr"]] = []
    circuit = []
    number_at: dict[int, int] = {}
    for run, stretch in zip(runs, stretches, strict=True):
        partner = partners.get(run[0])
        if partner and partner[1] in number_at:
            circuit.append(f"{number_at[partner[1]]}{'-' if partner[0] == 'ir' else '+'}")
        else:
            number_at |= dict.fromkeys(run, len(contigs))
            circuit.append(f"{len(contigs)}+")
            contigs.append(stretch)
            kinds.append(partner[0] if partner else "sc")
    return RegionMap(tuple(contigs), tuple(kinds), tuple(circuit), stretches)


def _runs(size: int, partners: dict[int, tuple[RepeatKind, int]]) -> list[list[int]]:
    """The positions of a walk, in runs of unpaired steps and runs of stacked pairs."""
    runs = [[0]]
    for position in range(1, size):
        before, here = partners.get(position - 1), partners.get(position)
        if before is None or before[1] == position:
            goes_on = before is None and here is None
        else:
            goes_on = here == (before[0], before[1] + (1 if before[0] == "dr" else -1))
        if goes_on:
            runs[-1].append(position)
        else:
            runs.append([position])
    if len(runs) > 1 and runs[-1][0] not in partners:
        runs[0][:0] = runs.pop()
    return runs


def solution_forms(solution: Solution, limit: int | None = None, arcs: Container[Arc] | None = None) -> list[Walk]:
    """The distinct circles that are Euler circuits of the region graph, each from the starter; the solution first.

    Twins need not have the same links. Give `arcs` to leave out the circles that would need a missing one.
    """
    regions = region_map(solution)
    links = link_counts(regions.circuit, circular=True)
    following = successors(links)
    shift = regions.stretches[0].index(solution.walk[0])
    forms = {solution.walk: None}
    queue = [(regions.circuit, tuple(f"{index}+" for index in range(len(regions.circuit))))]
    seen = {regions.circuit}
    for circuit, order in queue:
        for cuts in moves(circuit, following):
            if limit is not None and len(forms) >= limit:
                return list(forms)
            if (moved := rearranged(circuit, cuts)) not in seen and link_counts(moved, circular=True) == links:
                seen.add(moved)
                queue.append((moved, rearranged(order, cuts)))
                walk = _expand(regions, queue[-1][1])
                if arcs is None or all(arc in arcs for arc in walk_arcs(walk, circular=True)):
                    forms[walk[shift:] + walk[:shift]] = None
    return list(forms)


def _expand(regions: RegionMap, order: Walk) -> Walk:
    parts = ((regions.stretches[int(contig_of(step))], is_forward(step)) for step in order)
    return tuple(step for part, forward in parts for step in (part if forward else reverse_walk(part)))
