"""The sequences of a graph: filled in from a FASTA file, and checked for whether a genome can be spelled from them."""

import re

from plastoform.errors import InputError
from plastoform.io.fasta import fasta_records
from plastoform.io.fasta_graphs import short_name
from plastoform.io.graph_draft import Draft, DraftLink, DraftSegment
from plastoform.io.graph_links import settle_links
from plastoform.io.source import open_source
from plastoform.io.tags import check_length
from plastoform.io.values import BadValueError, nucleotides, shown
from plastoform.model.graph import Contig, Graph

_SAMPLED_SEGMENTS, _SAMPLED_BASES = 100, 1000
_MIN_SAMPLE = 200
_MAX_DOUBLED = 0.01
"""In DNA a quarter of the bases or more repeat the one before."""
_KMER_SIZE, _MIN_KMERS = 4, 40
"""A microsatellite such as ATATAT has no doubled bases either, but it has few different k-mers."""
_DOUBLED = re.compile("AA|CC|GG|TT")


def fill_sequences(draft: Draft, path: str) -> None:
    """Give each segment that lacks a sequence the record of its name."""
    lines: dict[str, int] = {}
    with open_source(path) as source:
        for line, header, text in fasta_records(source):
            word = header.split(maxsplit=1)[0] if header else ""
            name = next((name for name in (header, word, short_name(word)) if name in draft.segments), None)
            if name is None:
                continue
            if lines.setdefault(name, line) != line:
                problem = f"duplicate name {shown(name)}, first used on line {lines[name]}"
                raise InputError(source.name, problem, "keep one record for each segment", line)
            if (segment := draft.segments[name]).sequence is None:
                try:
                    segment.sequence = nucleotides(text, name)
                    check_length(name, segment.sequence, segment.length)
                except BadValueError as fault:
                    raise fault.at(source.name, line) from None
                segment.length = len(text)
    if not lines:
        problem = f"no record is named after a segment, such as {shown(min(draft.segments))}"
        raise InputError(source.name, problem, "give the FASTA file that was written with the graph")


def require_sequences(draft: Draft, *, fasta_given: bool) -> None:
    for name, segment in draft.segments.items():
        if segment.sequence is None:
            remedy = "add it to the file given with --sequences" if fasta_given else "pass its FASTA with --sequences"
            raise InputError(draft.source, f"segment {shown(name)} has no sequence", remedy, segment.line)


def refuse_compressed_homopolymers(draft: Draft, sorted_names: list[str]) -> None:
    names = sorted_names[:: len(sorted_names) // _SAMPLED_SEGMENTS + 1]
    sample = " ".join((draft.segments[name].sequence or "")[:_SAMPLED_BASES] for name in names)
    bases = sum(map(sample.count, "ACGT"))
    if bases < _MIN_SAMPLE or len(_DOUBLED.findall(sample)) > bases * _MAX_DOUBLED:
        return
    kmers = {sample[start : start + _KMER_SIZE] for start in range(len(sample) - _KMER_SIZE)}
    if sum(not kmer.strip("ACGT") and " " not in kmer for kmer in kmers) >= _MIN_KMERS:
        raise InputError(
            draft.source,
            "the sequences are homopolymer-compressed, as Verkko writes them, so a genome spelled from them is wrong",
            "give a graph with full sequences, such as that of MBG, hifiasm or Flye",
        )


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
