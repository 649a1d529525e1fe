"""The part of a document that a report is about."""

from msgspec.structs import replace

from plastoform.model.document import Document
from plastoform.model.graph import Graph, contig_of, links_by_arc
from plastoform.verify.document import reject
from plastoform.verify.forms import form_violations


def relevant_part(document: Document) -> Document:
    """The plastome, the segments linked to it, and those with genes. The graph's links are passed only once."""
    names = document.used_contigs()
    steps = {name + strand for name in names for strand in "+-"}
    links = tuple(link for link in document.graph.links if link.source in steps or link.target in steps)
    names.update(contig_of(step) for link in links for step in link.arc)
    if document.genes:
        names.update(hit.contig for hit in (*document.genes.hits, *document.genes.mitochondrial_hits))
    if document.outcome:
        names.update(name for other in document.outcome.others for name in other.contigs)
        names.update(contig_of(step) for variant in document.outcome.variants for step in variant.alternative)
    contigs = {name: document.graph.contigs[name] for name in sorted(names)}
    graph = Graph(contigs, links, depth_source=document.graph.depth_source, warnings=document.graph.warnings)
    part = replace(document, graph=graph)
    _check_forms(part)
    return part


def _check_forms(document: Document) -> None:
    """An edited document must not become a figure that its graph contradicts."""
    if not document.forms or document.outcome is None:
        reject(["the document holds no forms; run region-forms first"])
    graph = document.plastid_part().graph
    links = links_by_arc(graph.links)
    for form in document.forms:
        faults = form_violations(graph.contigs, links, form)
        reject([f"form {form.name}: {fault}; undo the edit, or make the document again" for fault in faults[:1]])
