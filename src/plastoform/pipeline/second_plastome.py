"""The circle of a second plastome in the graph: the same stages, on the depth that the first one leaves."""

from msgspec.structs import replace

from plastoform.assembly.held_log import held_log
from plastoform.errors import PlastoformError
from plastoform.genes.starters import build_instance
from plastoform.model.document import Document
from plastoform.model.graph import Graph, contig_of
from plastoform.model.layout import form_joins
from plastoform.model.result import OtherGenome
from plastoform.pipeline.instance import estimate_multiplicities
from plastoform.pipeline.scaffolding import scaffold_repeats, scaffold_single_copies
from plastoform.plastome.circular import circular_result
from plastoform.plastome.status import depth_model, second_plastome_doubts, status_of, why_no_circle
from plastoform.solver.solver import Solver


def with_circle(document: Document, other: OtherGenome, solver: Solver) -> OtherGenome:
    """The second plastome with its best circle and its own status; or as it is, if it does not close."""
    assert document.genes is not None
    first = {contig_of(step) for step in document.forms[0].walk}
    # What the first plastome leaves of a contig's depth is lost in its scatter.
    contigs = {name: replace(c, depth=None) if name in first else c for name, c in document.graph.contigs.items()}
    graph = Graph(contigs, document.graph.links, depth_source=document.graph.depth_source)
    genes = replace(document.genes, hits=tuple(hit for hit in document.genes.hits if hit.contig not in first))
    try:
        with held_log():
            second = Document(stage="instance", instance=build_instance(graph, genes), genes=genes, graph=graph)
            second = estimate_multiplicities(second, solver=solver)
            second = scaffold_single_copies(scaffold_repeats(second, solver=solver), solver=solver)
    except PlastoformError:
        return other
    if why_no_circle(second, model := depth_model(second)):
        return other
    second = circular_result(replace(second, genes=document.genes), model, 1, search=True, solver=solver)
    assert second.outcome is not None
    circle = replace(second.forms[0], name="second_plastome", reason="")
    if set(map(contig_of, circle.walk)).isdisjoint(other.contigs):
        return other
    doubts = second_plastome_doubts(second.outcome, first.intersection(map(contig_of, circle.walk)))
    joins, reasons = tuple(form_joins(second)), doubts or second.outcome.reasons
    return replace(other, circle=circle, joins=joins, status=status_of((), doubts), reasons=reasons)
