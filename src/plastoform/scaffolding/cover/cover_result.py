"""A cover as a document, with its result in words."""

import logging
from collections.abc import Mapping

from plastoform.model.cover import Cover, CoverDocument, Limits
from plastoform.model.document import ToolRun
from plastoform.model.graph import Graph
from plastoform.model.phrases import counted
from plastoform.scaffolding.cover.multiplicities import unstated_repeats

log = logging.getLogger(__name__)


def cover_document(
    graph: Graph, multiplicities: Mapping[str, int], limits: Limits, cover: Cover, history: tuple[ToolRun, ...]
) -> CoverDocument:
    message = _describe(cover, limits)
    lengths_are_free = not (limits.path_contigs or limits.cycle_contigs)
    if cover.feasible is False and lengths_are_free and (deep := unstated_repeats(graph.contigs, multiplicities)):
        message += f"; or try --multiplicities depth, which finds {counted(len(deep), 'repeat')}"
    log.log(logging.INFO if cover.optimal else logging.WARNING, "%s", message)
    return CoverDocument(
        history=history,
        message=message,
        weight=cover.weight,
        optimal=cover.optimal,
        feasible=cover.feasible,
        limits=limits,
        walks=cover.walks,
        multiplicities={name: multiplicities.get(name, 0) for name in graph.contigs},
        graph=graph,
    )


def _describe(cover: Cover, limits: Limits) -> str:
    if cover.feasible is None:
        return "time ran out before a cover was found; raise --time-limit, --paths or --cycles"
    if not cover.feasible:
        bounds = (("path", limits.paths), ("cycle", limits.cycles))
        walks = " and ".join(f"{kind}s" if most is None else f"at most {counted(most, kind)}" for kind, most in bounds)
        if limits.path_contigs or limits.cycle_contigs:
            return f"no cover exists with {walks} of these lengths"
        return f"no cover exists with {walks}; raise --paths or --cycles"
    cycles = sum(walk.circular for walk in cover.walks)
    walks = f"{counted(len(cover.walks) - cycles, 'path')} and {counted(cycles, 'cycle')}"
    proof = "proved optimal" if cover.optimal else "the best found before time ran out"
    return f"a cover of weight {cover.weight} with {walks}, {proof}"
