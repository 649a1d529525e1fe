"""Sequences for an instance from tables."""

from plastoform.formats.draft import Draft, DraftLink, DraftSegment
from plastoform.formats.links import settle_links
from plastoform.formats.sequences import fill_sequences, require_sequences
from plastoform.model.graph import Contig, Graph


def with_sequences(graph: Graph, path: str) -> Graph:
    """The tables state no overlaps, so these are read from the sequences."""
    draft = Draft(path)
    for name in graph.contigs:
        draft.add_segment(name, DraftSegment(1, None, None))
    for link in graph.links:
        draft.add_link(DraftLink(1, link.source, link.target))
    fill_sequences(draft, path)
    require_sequences(draft, fasta_given=True)
    links = settle_links(draft, stars_are_gaps=False)
    contigs = {name: Contig(segment.length, segment.sequence) for name, segment in draft.segments.items()}
    return Graph(contigs, links, warnings=tuple(draft.warnings()))
