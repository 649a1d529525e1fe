"""From contigs and aligned pairs to a link graph."""

import logging
from collections.abc import Mapping

from plastoform.errors import InputError
from plastoform.io.fasta import fasta_records
from plastoform.io.source import open_source
from plastoform.io.values import BadValueError, checked_name, nucleotides, shown
from plastoform.mapping.aligned_pairs import Alignments
from plastoform.mapping.pair_library import PairLibrary
from plastoform.model.graph import Contig, Graph
from plastoform.model.phrases import counted
from plastoform.scaffolding.link_graph.junctions import junction, pairs_by_arc
from plastoform.scaffolding.link_graph.repeat_screen import Screen

log = logging.getLogger(__name__)


def read_contigs(path: str) -> dict[str, str]:
    """The sequences by the first word of their headers, which is what aligners call them."""
    sequences: dict[str, str] = {}
    with open_source(path) as source:
        for line, header, sequence in fasta_records(source):
            try:
                name = checked_name("".join(header.split()[:1]))
                if name in sequences:
                    raise BadValueError(f"the name {shown(name)} is used twice", "give each contig its own")
                sequences[name] = nucleotides(sequence, name)
            except BadValueError as fault:
                raise fault.at(source.name, line) from None
    if not sequences:
        raise InputError(source.name, "is empty", "give the contigs that the reads were aligned to")
    return sequences


def link_graph(
    sequences: Mapping[str, str], alignments: Alignments, library: PairLibrary, *, min_weight: int, strict: bool = False
) -> Graph:
    """A link for each two contig ends that `min_weight` pairs join at a distance which the library allows."""
    contigs = {
        name: Contig(len(sequence), sequence, round(alignments.coverage.depth(name), 3))
        for name, sequence in sorted(sequences.items())
    }
    pairs = pairs_by_arc(contigs, alignments.pairs, library)
    least_reach = min((min(pair) for reaches in pairs.values() for pair in reaches), default=0)
    arcs = sorted(arc for arc, reaches in pairs.items() if len(reaches) >= min_weight)
    candidates = (junction(contigs, arc, pairs[arc], library, least_reach) for arc in arcs)
    junctions = [found for found in candidates if found and len(found.reaches) >= min_weight]
    weak = len(pairs) - len(junctions)
    log.info("%s found, and %d with too few pairs left out", counted(len(junctions), "link"), weak)
    links = tuple(found.link for found in junctions)
    if strict:
        screen = Screen(Graph(contigs, links), alignments.coverage, library, alignments.read_length, least_reach)
        links = screen.trusted_links(junctions)
    return Graph(contigs, links, depth_source="DP:f")
