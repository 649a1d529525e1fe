"""The whole line, from a graph to its forms, in one call."""

import math
from collections.abc import Sequence

from plastoform.genes.reference import Reference
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.model.document import Document
from plastoform.model.graph import Graph
from plastoform.pipeline.forms import MAX_FORMS, find_forms
from plastoform.pipeline.instance import CopyMethod, estimate_multiplicities, graph_instance
from plastoform.pipeline.scaffolding import scaffold_repeats, scaffold_single_copies
from plastoform.solver.solver import Solver


def assemble_graph(
    graph: Graph,
    *,
    sample: str = DEFAULT_SAMPLE,
    reference: Reference | None = None,
    starters: Sequence[str] = (),
    reads: Sequence[str] = (),
    method: CopyMethod = "flow",
    max_forms: int = MAX_FORMS,
    order_pieces: bool = False,
    solver: str = "highs",
    time_limit: float | None = None,
) -> Document:
    """Run the six stages. `time_limit` is for each stage that calls a solver; it replaces their own limits."""
    effort = math.inf if time_limit else None
    document = graph_instance(graph, reference=reference, starters=starters, sample=sample)
    document = estimate_multiplicities(document, solver=Solver(solver, time_limit), method=method)
    document = scaffold_repeats(document, solver=Solver(solver, time_limit), effort=effort)
    document = scaffold_single_copies(document, solver=Solver(solver, time_limit), effort=effort)
    if not reads:
        return find_forms(document, max_forms=max_forms, order_pieces=order_pieces)
    from plastoform.pipeline.read_support import find_forms_with_support

    return find_forms_with_support(document, reads, max_forms=max_forms, order_pieces=order_pieces)
