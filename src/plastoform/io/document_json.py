"""The JSON document."""

from collections.abc import Iterable, Iterator, Sequence

import msgspec

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.json_input import decode_json
from plastoform.io.source import read_bytes, source_name
from plastoform.io.values import BadValueError, checked_name, is_clean_sequence, shown
from plastoform.model.document import STAGE_TOOLS, Document, Stage
from plastoform.model.evidence import GeneEvidence
from plastoform.model.graph import Graph, Link, Step, contig_of, links_by_arc, walk_arcs

FORMAT_NAME = "plastoform"
_MAKE_AGAIN = "undo the edit, or make the document again"


def encode_document(document: Document) -> bytes:
    return msgspec.json.encode(document) + b"\n"


def read_document(path: str, *, needs: Stage = "instance") -> Document:
    return decode_document(read_bytes(path), source_name(path), needs=needs)


def decode_document(data: bytes, source: str, *, needs: Stage = "instance") -> Document:
    """Read a document that has reached the stage `needs` or a later one.

    Its parts must fit together. Only the solutions are left unchecked, so that the verifier can name their faults.
    """
    document = decode_json(data, source, Document, FORMAT_NAME)
    _check_stage(document, source, needs)
    check_graph(document.graph, source)
    try:
        _check_references(document)
        _check_numbers(document)
        _check_walks(document)
    except BadValueError as fault:
        raise fault.at(source) from None
    return document


def _check_stage(document: Document, source: str, needs: Stage) -> None:
    stages = list(STAGE_TOOLS)
    reached, needed = stages.index(document.stage), stages.index(needs)
    estimated = stages.index("multiplicities")
    # An instance from tables comes with its multiplicities.
    reached = min(reached, estimated - 1) if document.instance.multiplicities is None else max(reached, estimated)
    if reached < needed:
        tools = ", then ".join(STAGE_TOOLS[stage] for stage in stages[reached + 1 : needed + 1])
        problem = f"the document is at the stage {stages[reached]!r}, and this tool needs {needs!r}"
        raise InputError(source, problem, f"run {tools} first")


def check_graph(graph: Graph, source: str) -> None:
    """Check what types cannot say about a graph that came from JSON."""
    try:
        for name, contig in graph.contigs.items():
            checked_name(name)
            if contig.sequence is not None and not is_clean_sequence(contig.sequence):
                raise BadValueError(f"the sequence of {shown(name)} is not upper-case DNA", _MAKE_AGAIN)
            if contig.sequence is not None and len(contig.sequence) != contig.length:
                raise BadValueError(f"the length of {shown(name)} is not that of its sequence", _MAKE_AGAIN)
            whole = contig.part_of and graph.replaced and graph.replaced.contigs.get(contig.part_of[0])
            if contig.part_of and not whole:
                raise BadValueError(f"{shown(name)} is part of an unknown contig", _MAKE_AGAIN)
        _check_links(graph, "graph.links", graph.links)
        _check_steps(graph, "graph.paths", (step for path in graph.paths for step in path.walk))
        _check_limit("a length", (contig.length for contig in graph.contigs.values()), limits.MAX_NUMBER)
        _check_limit("a depth", (contig.depth for contig in graph.contigs.values()), limits.MAX_NUMBER)
        copies = (contig.multiplicity for contig in graph.contigs.values())
        _check_limit("a multiplicity", copies, limits.MAX_MULTIPLICITY)
    except BadValueError as fault:
        raise fault.at(source) from None


def _check_links(graph: Graph, part: str, links: Sequence[Link]) -> None:
    _check_steps(graph, part, (step for link in links for step in link.arc))
    _check_limit("a gap length", (link.gap for link in links), limits.MAX_GAP)
    _check_limit("a link's weight", (link.weight for link in links), limits.MAX_NUMBER)
    for link in links:
        for step, overlap in (link.source, link.source_overlap), (link.target, link.target_overlap):
            length = graph.contigs[contig_of(step)].length
            if length is not None and overlap > length:
                raise BadValueError(f"an overlap in {part} is longer than {shown(contig_of(step))}", _MAKE_AGAIN)


def _check_references(document: Document) -> None:
    graph, instance = document.graph, document.instance
    _check_names(graph, "instance", (*instance.weights, *instance.starters, *(instance.multiplicities or ())))
    _check_steps(graph, "bridges", (step for bridge in document.bridges for step in (bridge.source, bridge.target)))
    _check_steps(graph, "forms", (step for form in document.forms for step in form.walk))
    if document.scoring:
        _check_steps(graph, "scoring.twins", (step for twins in document.scoring.twins for step in twins))
    if outcome := document.outcome:
        variant_walks = (walk for variant in outcome.variants for walk in (variant.chosen, variant.alternative))
        walks = (outcome.dead_ends, *(repeat.walk for repeat in outcome.unresolved), *variant_walks)
        _check_steps(graph, "outcome", (step for walk in walks for step in walk))
        _check_names(graph, "outcome.others", (name for other in outcome.others for name in other.contigs))
        for other in outcome.others:
            _check_steps(graph, "outcome.others", other.circle.walk if other.circle else ())
            _check_links(graph, "outcome.others", other.joins)
    if genes := document.genes:
        _check_genes(graph, genes)
    if fit := document.fit:
        _check_links(graph, "fit.joins", fit.joins)
        _check_steps(graph, "fit", (step for walk in (fit.circuit, *fit.rivals) for step in walk))
        _check_names(graph, "fit.considered", fit.considered)


def _check_genes(graph: Graph, genes: GeneEvidence) -> None:
    hits = (*genes.hits, *genes.mitochondrial_hits)
    _check_names(graph, "genes", (hit.contig for hit in hits))
    _check_limit("a gene's length", (gene.length for gene in genes.genes.values()), 3 * limits.MAX_GENE_LENGTH)
    for hit in hits:
        if hit.gene not in genes.genes:
            raise BadValueError(f"a hit names the unknown gene {shown(hit.gene)}", _MAKE_AGAIN)
        in_contig = hit.start <= hit.end <= (graph.contigs[hit.contig].length or 0)
        if not (in_contig and hit.gene_start <= hit.gene_end <= genes.genes[hit.gene].length):
            raise BadValueError(f"a hit of {shown(hit.gene)} lies outside its contig or its gene", _MAKE_AGAIN)
    for gene_map in genes.maps:
        if not gene_map.length:
            raise BadValueError(f"the reference {shown(gene_map.name)} has no length", _MAKE_AGAIN)


def _check_numbers(document: Document) -> None:
    if document.fit and document.fit.single_copy_depth == 0:
        raise BadValueError("the single-copy depth is 0", _MAKE_AGAIN)
    _check_limit("a multiplicity", (document.instance.multiplicities or {}).values(), limits.MAX_MULTIPLICITY)
    _check_limit("a weight", document.instance.weights.values(), limits.MAX_NUMBER)


def _check_walks(document: Document) -> None:
    """A form is spelled through its links, so they must be there."""
    lengths = {form.name: form.length for form in document.forms}
    for part in (document.polishing, document.annotation):
        if part and any(lengths.get(sequence.name) != sequence.length for sequence in part.sequences):
            raise BadValueError("the polishing or the annotation is not that of the forms", _MAKE_AGAIN)
    if not document.forms:
        return
    links = links_by_arc((*document.graph.links, *(document.fit.joins if document.fit else ())))
    for form in document.forms:
        if not form.walk:
            raise BadValueError(f"the form {shown(form.name)} has no steps", _MAKE_AGAIN)
        for arc in walk_arcs(form.walk, circular=form.circular):
            if arc not in links:
                problem = f"the form {shown(form.name)} goes from {shown(arc[0])} to {shown(arc[1])} without a link"
                raise BadValueError(problem, _MAKE_AGAIN)


def _check_steps(graph: Graph, part: str, steps: Iterable[Step]) -> None:
    def names() -> Iterator[str]:
        for step in steps:
            if not step.endswith(("+", "-")):
                raise BadValueError(f"the step {shown(step)} in {part} has no strand", "end it with + or -")
            yield contig_of(step)

    _check_names(graph, part, names())


def _check_names(graph: Graph, part: str, names: Iterable[str]) -> None:
    for name in names:
        if name not in graph.contigs:
            raise BadValueError(f"the unknown contig {shown(name)} is named in {part}", _MAKE_AGAIN)


def _check_limit(what: str, values: Iterable[float | None], limit: int) -> None:
    if max(filter(None, values), default=0) > limit:
        raise BadValueError(f"{what} is over the limit of {limit:,}", "correct it")
