"""The first two stages: from a graph to an instance, and to its copy numbers."""

import logging
from collections.abc import Sequence
from typing import Literal, TypeAlias

from msgspec.structs import replace

from plastoform.copy_number.contig_stats import ContigStats
from plastoform.copy_number.estimate import fit_copy_numbers, ratio_copy_numbers
from plastoform.copy_number.redundancy import cut_to_one_turn, merge_overlaps
from plastoform.copy_number.repeat_splits import collapse_inverted_repeats, split_fused_repeats
from plastoform.errors import PlastoformError
from plastoform.genes.reference import Reference, builtin_reference
from plastoform.genes.starters import build_instance
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.io.reference_files import read_reference
from plastoform.model.document import STAGE_TOOLS, Document, Options, tool_run
from plastoform.model.evidence import GeneEvidence
from plastoform.model.graph import Graph
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.phrases import counted
from plastoform.model.scaffolding import Instance
from plastoform.plastome.graph_check import circle_faults
from plastoform.solver.solver import Solver

log = logging.getLogger(__name__)


CopyMethod: TypeAlias = Literal["flow", "ratio"]


def graph_instance(
    graph: Graph, *, reference: Reference | None = None, starters: Sequence[str] = (), sample: str = DEFAULT_SAMPLE
) -> Document:
    """Find the plastid genes, and with them the weights and the starter candidates."""
    from plastoform.genes.gene_search import find_genes

    for name in starters:
        if name not in graph.contigs:
            raise PlastoformError(f"the starter {name!r} is not a segment of the graph; check --starter")
    genes = find_genes(graph, reference or builtin_reference())
    if not starters:
        graph, genes = _with_one_copy_of_each_stretch(graph, genes, reference or builtin_reference())
    instance = build_instance(graph, genes, tuple(dict.fromkeys(starters)))
    found = {hit.gene for hit in genes.hits}
    log.info("found %s on %s", counted(len(found), "plastid gene"), counted(len(instance.weights), "segment"))
    options: Options = {"input": "graph", "reference": reference is not None, "starter": ",".join(starters) or None}
    history = (tool_run(STAGE_TOOLS["instance"], options),)
    return Document(stage="instance", sample=sample, history=history, instance=instance, genes=genes, graph=graph)


def _with_one_copy_of_each_stretch(
    graph: Graph, genes: GeneEvidence, reference: Reference
) -> tuple[Graph, GeneEvidence]:
    """Cut and glue contigs until the graph has what a de Bruijn graph has: each stretch once, with one copy number."""
    from plastoform.genes.gene_search import find_genes

    stats, known = ContigStats(graph, genes), len(graph.warnings)
    for mend in (cut_to_one_turn, merge_overlaps, collapse_inverted_repeats, split_fused_repeats):
        if (mended := mend(graph, stats)) is not graph:
            parts = {name: part for name, part in mended.contigs.items() if name not in graph.contigs}
            fresh = find_genes(Graph(parts, ()), reference)
            hits, mitochondrial = (
                tuple(sorted((hit for hit in found if hit.contig in mended.contigs), key=lambda hit: hit.contig))
                for found in (genes.hits + fresh.hits, genes.mitochondrial_hits + fresh.mitochondrial_hits)
            )
            graph, genes = mended, replace(genes, hits=hits, mitochondrial_hits=mitochondrial)
            stats = ContigStats(graph, genes)
    for warning in graph.warnings[known:]:
        log.warning("warning: %s", warning)
    return graph, genes


def table_instance(graph: Graph, instance: Instance, *, sample: str = DEFAULT_SAMPLE) -> Document:
    """An instance whose weights and multiplicities the user states."""
    history = (tool_run(STAGE_TOOLS["instance"], {"input": "tables", "starter": ",".join(instance.starters)}),)
    return Document(stage="instance", sample=sample, history=history, instance=instance, graph=graph)


def estimate_multiplicities(
    document: Document, *, solver: Solver, method: CopyMethod = "flow", effort: float | None = None
) -> Document:
    """Give each contig a copy number. The multiplicities of an instance from tables are kept."""
    solver.check()
    options: Options = {"method": method, "solver": solver.name}
    document = replace(document.without_forms(), scoring=None, solutions=())
    if document.genes is None:
        log.info("the instance has no depths or genes, so its own multiplicities are kept")
        return document.at_stage("multiplicities", options)
    given = document.instance
    if document.fit and not given.starter_forced:
        # An earlier estimate has narrowed the starters down.
        given = build_instance(document.graph, document.genes)
    if method == "ratio":
        instance, fit = ratio_copy_numbers(document.graph, given)
    else:
        solver = solver.with_effort(effort or COPY_NUMBER.effort)
        instance, fit = fit_copy_numbers(
            document.graph, document.genes, given, solver.working_on("copy numbers"), circle_faults
        )
    kept = f"{len(instance.multiplicities or ()):,} of {counted(len(document.graph.contigs), 'segment')} kept"
    if fit.single_copy_depth is None:
        log.info("%s, by genes and structure alone", kept)
    else:
        log.info("%s; one copy has a depth of %.4g", kept, fit.single_copy_depth)
    return replace(document, instance=instance, fit=fit).at_stage("multiplicities", options)


def load_reference(paths: Sequence[str]) -> Reference | None:
    """The package's gene set with the genes of the user's files added, their gene order first. None without files."""
    if not paths:
        return None
    from plastoform.genes.extension import extend_reference

    return extend_reference(builtin_reference(), [record for path in paths for record in read_reference(path)])
