"""The restricted problem: the heaviest cover whose paths all have one length, and whose cycles all have another."""

import logging
import math
from collections.abc import Iterator, Mapping

from plastoform.errors import SolverError
from plastoform.model.cover import Cover, Limits
from plastoform.model.graph import Graph
from plastoform.scaffolding.cover.best_cover import cover_of
from plastoform.scaffolding.cover.end_graph import Choice, EndGraph, end_graph
from plastoform.scaffolding.cover.kernel import Kernel, NoCoverError
from plastoform.solver.program import Program, Variable
from plastoform.solver.solver import Solver

log = logging.getLogger(__name__)

MAX_STEPS = 3_000_000
"""Listing the walks takes some seconds by then, and no solver would get through them."""


def restricted_cover(graph: Graph, multiplicities: Mapping[str, int], limits: Limits, *, solver: Solver) -> Cover:
    """As `best_cover`, with the lengths that `limits` fixes. A kind of walk that has no length is not allowed."""
    ends = end_graph(graph, multiplicities)
    if ends.has_repeats:
        raise SolverError("walks of fixed length use each contig once; add --multiplicities one")
    try:
        kernel = Kernel(
            ends,
            0 if limits.paths == 0 else limits.path_contigs or 0,
            0 if limits.cycles == 0 else limits.cycle_contigs or 0,
        )
    except NoCoverError:
        return cover_of(ends, Choice(None), limits)
    log.info("the kernel has %d pieces, from %d contigs", len(kernel.far_end) // 2, len(ends.names))
    return cover_of(ends, _partition(ends, kernel, limits, solver), limits)


def _partition(graph: EndGraph, kernel: Kernel, limits: Limits, solver: Solver) -> Choice:
    """Choose walks so that each piece of the kernel lies in one."""
    program = Program()
    through: dict[int, list[Variable]] = {end: [] for end, far in kernel.far_end.items() if end < far}
    links_of, cycles = [], []
    for pieces, links in _walks(kernel):
        walk = program.variable(gain=math.fsum(kernel.weights[link] for link in links))
        links_of.append(links)
        if len(links) == len(pieces):
            cycles.append((walk, 1))
        for piece in pieces:
            through[piece].append(walk)
    for walks in through.values():
        program.equate(((walk, 1) for walk in walks), 1)
    if limits.cycles is not None:
        program.constrain(cycles, upper=limits.cycles)
    if limits.paths is not None:
        # The contigs that the paths cannot hold lie in cycles.
        in_cycles = [(walk, kernel.cycle_contigs) for walk, _ in cycles]
        program.constrain(in_cycles, lower=len(graph.names) - limits.paths * kernel.path_contigs)
    answer = solver.solve(program)
    if answer.values is None:
        return Choice(None, answer.status == "infeasible")
    used = kernel.lift(link for links, taken in zip(links_of, answer.values, strict=True) if taken for link in links)
    return Choice({link: 1 for link in used if link < len(graph.links)}, answer.status == "optimal")


def _walks(kernel: Kernel) -> Iterator[tuple[list[int], list[int]]]:
    """The pieces, each named by its lower end, and the links of every path and cycle of the right length, once."""
    steps = 0
    for start in kernel.far_end:
        pieces: dict[int, None] = {}
        links: list[int] = []
        stack = [(start, -1, 0, 0)]
        while stack:
            entry, link, depth, size = stack.pop()
            while len(pieces) > depth:
                pieces.popitem()
            end, size = kernel.far_end[entry], size + kernel.size[entry]
            pieces[min(entry, end)] = None
            links[depth:] = [link]
            if (steps := steps + 1) > MAX_STEPS:
                raise SolverError("the graph has too many walks of these lengths; drop weak links with --min-weight")
            if size == kernel.path_contigs and start < end:
                steps += depth
                yield list(pieces), links[1:]
            for onward in sorted(kernel.links_at[end]):
                following = kernel.across(onward, end)
                piece = min(following, kernel.far_end[following])
                if following == start and size == kernel.cycle_contigs and start == min(pieces):
                    steps += depth
                    yield list(pieces), [*links[1:], onward]
                longest = max(kernel.path_contigs, kernel.cycle_contigs if piece > start else 0)
                if piece not in pieces and size < longest:
                    stack.append((following, onward, depth + 1, size))
