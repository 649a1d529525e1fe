"""From contigs and aligned pairs to a link graph."""

import logging
import math
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean

from plastoform.errors import InputError
from plastoform.formats.fasta import fasta_records
from plastoform.formats.source import open_source
from plastoform.formats.values import BadValueError, checked_name, counted, nucleotides, shown
from plastoform.model.graph import Arc, Contig, Graph, Link, Step, canonical_arc, flip
from plastoform.model.spelling import step_sequence
from plastoform.pairs.alignments import Alignments, Mate, insert_of
from plastoform.pairs.library import REACH, Library, estimate_gap
from plastoform.pairs.strict import strict_graph

log = logging.getLogger(__name__)

LEAST_OVERLAP = 12
"""Shorter matches between two ends arise by chance among the few hundred lengths that are tried."""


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
    sequences: Mapping[str, str], alignments: Alignments, library: Library, *, min_weight: int, strict: bool = False
) -> Graph:
    """A link for each two contig ends that `min_weight` pairs join at a distance which the library allows."""
    contigs = {
        name: Contig(len(sequence), sequence, round(alignments.aligned_bases[name] / max(len(sequence), 1), 3))
        for name, sequence in sorted(sequences.items())
    }
    spans, least_reach = _spans(sequences, alignments.pairs, library)
    candidates = [
        _link(contigs, arc, spans[arc], library, least_reach) for arc in sorted(spans) if len(spans[arc]) >= min_weight
    ]
    links = tuple(link for link in candidates if link and (link.weight or 0) >= min_weight)
    log.info("%s found, and %d with too few pairs left out", counted(len(links), "link"), len(spans) - len(links))
    graph = Graph(contigs, links, depth_source="DP:f")
    if strict:
        pair_bases = 2 * alignments.aligned_bases.total() / alignments.paired_reads
        return strict_graph(graph, library, pair_bases=pair_bases, least_reach=least_reach)
    return graph


def _spans(
    sequences: Mapping[str, str], pairs: Iterable[tuple[Mate, Mate]], library: Library
) -> tuple[dict[Arc, list[int]], int]:
    """For each junction, the bases that each pair covers on its two contigs; and the fewest covered on one."""

    def way_out(mate: Mate) -> tuple[Step, int]:
        if mate.forward == (library.orientation == "fr"):
            return mate.contig + "+", len(sequences[mate.contig]) - mate.start
        return mate.contig + "-", mate.end

    spans: dict[Arc, list[int]] = {}
    reaches = set()
    for first, second in pairs:
        if first.contig == second.contig and first.forward != second.forward:
            orientation, insert = insert_of(first, second)
            if orientation == library.orientation or library.size is None or insert <= library.longest:
                continue
        (source, source_reach), (target, target_reach) = way_out(first), way_out(second)
        if max(source_reach, target_reach) <= library.longest:
            spans.setdefault(canonical_arc((source, flip(target))), []).append(source_reach + target_reach)
            reaches.add(min(source_reach, target_reach))
    return spans, min(reaches, default=0)


def _link(
    contigs: Mapping[str, Contig], arc: Arc, spans: Sequence[int], library: Library, least_reach: int
) -> Link | None:
    """An overlap if the sequences have one that the pairs allow, and else a gap."""
    if library.size is None:
        return Link(*arc, gap=0, weight=len(spans))
    ends = step_sequence(contigs, arc[0]), step_sequence(contigs, arc[1])
    overlaps = _overlaps(*ends, int(library.longest))
    spans = [span for span in spans if span - max(overlaps, default=0) <= library.longest]
    if not spans:
        return None
    gap = estimate_gap(library.size, library.deviation, fmean(spans), (len(ends[0]), len(ends[1])), least_reach)
    overlap = min(overlaps, key=lambda overlap: abs(overlap + gap), default=0)
    if overlap and abs(overlap + gap) <= library.deviation * (1 + REACH / math.sqrt(len(spans))):
        return Link(*arc, overlap, overlap, weight=len(spans))
    return Link(*arc, gap=max(0, round(gap)), weight=len(spans))


def _overlaps(source: str, target: str, longest: int) -> list[int]:
    """The lengths at which the end of the source is the start of the target, without being all of either."""
    tail, seed = source[1:][-min(longest, len(target) - 1) :], target[:LEAST_OVERLAP]
    lengths = []
    start = tail.find(seed) if len(target) > LEAST_OVERLAP and "N" not in seed else -1
    while start >= 0:
        if target.startswith(tail[start:]):
            lengths.append(len(tail) - start)
        start = tail.find(seed, start + 1)
    return lengths
