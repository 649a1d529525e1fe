"""The region graph as GFA, and the regions as khloraascaf's two tables."""

from collections.abc import Sequence

from plastoform.errors import PlastoformError
from plastoform.export.form_files import has_sequences, verified_sequence
from plastoform.io.gfa_writer import format_gfa
from plastoform.io.tables import format_table
from plastoform.model.document import Document
from plastoform.model.graph import (
    Contig,
    Graph,
    GraphPath,
    Link,
    Step,
    contig_of,
    link_counts,
    links_by_arc,
)
from plastoform.model.result import Form
from plastoform.model.spelling import place_walk, reverse_complement, spell
from plastoform.plastome.region_map import RegionMap, region_map


def region_gfa(document: Document) -> str:
    """The regions of the first form, linked without overlaps; or the pieces, if there is no circle."""
    part = document.plastid_part()
    first = document.forms[0]
    if not first.circular:
        sequences = {form.name: verified_sequence(part, form) if has_sequences(part) else "" for form in document.forms}
        return format_gfa(Graph({name: _contig(document, text, 1) for name, text in sequences.items()}, ()))
    return format_gfa(_sequence_regions(part, first) if first.regions else _walk_regions(part))


def contigs_of_regions(document: Document) -> str:
    """A line for each region: its contigs in order, each followed by 0 for plus or 1 for minus."""
    return format_table((), ([cell for step in walk for cell in _cells(step)] for walk in _regions(document).contigs))


def map_of_regions(document: Document) -> str:
    """A line for each step of the circuit of regions: the region's number, and 0 for plus or 1 for minus."""
    return format_table((), map(_cells, _regions(document).circuit))


def _regions(document: Document) -> RegionMap:
    if not document.solutions:
        raise PlastoformError("there is no circuit, so there are no tables of regions; leave those options out")
    return region_map(document.solutions[0])


def _cells(step: Step) -> tuple[str, int]:
    return contig_of(step), int(step.endswith("-"))


def _sequence_regions(document: Document, form: Form) -> Graph:
    """The two copies of a repeat are one segment, unless they differ."""
    sequence = verified_sequence(document, form)
    texts = {region.name: sequence[region.start : region.end] for region in form.regions}
    steps = {name: name + "+" for name in texts}
    for kind, strand in (("IR", "-"), ("DR", "+")):
        first, second = texts.get(kind + "b"), texts.get(kind + "a", "")
        if first == (reverse_complement(second) if strand == "-" else second):
            steps |= {kind + "b": kind + "+", kind + "a": kind + strand}
    walk = list(steps.values())
    names = [contig_of(step) for step in walk]
    contigs = {
        name: _contig(document, texts[region], names.count(name))
        for region, name in zip(steps, names, strict=True)
        if steps[region].endswith("+")
    }
    return _circle_graph(contigs, walk, form.name)


def _walk_regions(document: Document) -> Graph:
    regions = _regions(document)
    names = [f"{kind.upper()}{number}" for number, kind in enumerate(regions.kinds)]
    walk = [names[int(contig_of(step))] + step[-1] for step in regions.circuit]
    links = links_by_arc(document.graph.links)
    contigs = {}
    for name, kind, steps in zip(names, regions.kinds, regions.contigs, strict=True):
        text = spell(document.graph.contigs, place_walk(document.graph.contigs, links, steps, circular=False))
        contigs[name] = _contig(document, text, 1 if kind == "sc" else 2)
    overlap = min((link.target_overlap for link in document.graph.links), default=0)
    return _circle_graph(contigs, walk, document.forms[0].name, overlap)


def _circle_graph(contigs: dict[str, Contig], walk: Sequence[Step], name: str, overlap: int = 0) -> Graph:
    arcs = sorted(link_counts(walk, circular=True))
    return Graph(contigs, tuple(Link(*arc, overlap, overlap) for arc in arcs), (GraphPath(name, tuple(walk)),))


def _contig(document: Document, sequence: str, copies: int) -> Contig:
    depth = document.fit.single_copy_depth if document.fit else None
    known = bool(sequence) and has_sequences(document)
    return Contig(
        len(sequence) if known else None, sequence if known else None, round((depth or 1) * copies, 2), copies
    )
