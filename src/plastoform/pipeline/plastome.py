"""The whole line, from a graph to its forms, in one call."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from plastoform.genes.reference import Reference
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.model.document import Document
from plastoform.model.graph import Graph
from plastoform.pipeline.forms import MAX_FORMS, find_forms
from plastoform.pipeline.instance import CopyMethod, estimate_multiplicities, graph_instance
from plastoform.pipeline.scaffolding import scaffold_repeats, scaffold_single_copies
from plastoform.solver.solver import Solver

if TYPE_CHECKING:
    from plastoform.io.read_replay import Reads


def assemble_graph(
    graph: Graph,
    *,
    sample: str = DEFAULT_SAMPLE,
    reference: Reference | None = None,
    starters: Sequence[str] = (),
    reads: "Reads" = (),
    method: CopyMethod = "flow",
    max_forms: int = MAX_FORMS,
    order_pieces: bool = False,
    solver: str = "highs",
    time_limit: float | None = None,
    effort: float | None = None,
    search: bool = True,
    review: Callable[[Document], Document] | None = None,
) -> Document:
    """Run the six stages. `time_limit` and `effort` are for each; the first can only cut work short.

    `review` is that of `find_forms`.
    """
    document = graph_instance(graph, reference=reference, starters=starters, sample=sample)
    document = estimate_multiplicities(document, solver=Solver(solver, time_limit), method=method, effort=effort)
    document = scaffold_repeats(document, solver=Solver(solver, time_limit), effort=effort)
    document = scaffold_single_copies(document, solver=Solver(solver, time_limit), effort=effort)
    forms = partial(
        find_forms,
        max_forms=max_forms,
        order_pieces=order_pieces,
        search=search,
        solver=Solver(solver, time_limit),
        review=review,
    )
    if reads:
        from plastoform.io.read_replay import replayable
        from plastoform.pipeline.read_support import count_form_support

        with replayable(reads) as replayed:
            document = forms(document, reads=replayed)
            if document.forms[0].circular:
                document = count_form_support(document, replayed, polished=True)
    else:
        document = forms(document)
    return document


def with_annotation(document: Document, references: Sequence[str] = ()) -> Document:
    """`references` are the paths of relatives' records or proteins."""
    from plastoform.io.reference_files import read_reference
    from plastoform.pipeline.annotation import annotate_result

    return annotate_result(document, [record for path in references for record in read_reference(path)])
