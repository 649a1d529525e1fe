"""Read the libraries of a sample and keep only where their reads lie on the contigs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from plastoform.io.read_libraries import Library
from plastoform.io.read_replay import Reads, open_reads
from plastoform.mapping.alignment_anchors import AlignmentAnchors
from plastoform.mapping.insert_sizes import InsertSizes, measure_inserts
from plastoform.mapping.kmer_anchors import KmerAnchors
from plastoform.mapping.kmers import Integers, other_strand
from plastoform.mapping.read_mappings import ReadMappings, Strands, run_starts
from plastoform.model.graph import Graph
from plastoform.model.parameters.mapping import MAPPING


@dataclass(frozen=True)
class AnchoredReads:
    """The reads of one library that touch the graph. Reads `2 i` and `2 i + 1` of a paired library are mates."""

    name: str
    paired: bool
    total: int
    """The reads looked at, anchored or not."""
    lengths: Integers
    """The length of each anchored read."""
    exact: ReadMappings | None
    """By k-mers; None for noisy reads."""
    aligned: ReadMappings | None
    """By alignment; None for short reads."""
    inserts: InsertSizes | None


def anchor_reads(
    graph: Graph, strands: Strands, reads: Reads, *, max_depth: float, both_ways: bool = True
) -> Iterator[AnchoredReads]:
    """Anchor each library, up to a depth. `graph` holds the contigs that GAF files may name.

    Accurate long reads are anchored by k-mers as well as by alignment, if `both_ways` is set and some contig has too
    few bases of its own for a sure alignment.
    """
    own = strands.lengths[::2] - strands.overlaps[::2] - strands.overlaps[1::2]
    both_ways = both_ways and bool((own < MAPPING.sure_length).any())
    with open_reads(reads, graph) as libraries:
        # Long reads mostly need no index of k-mers.
        kmers = cache(partial(KmerAnchors, strands))
        for library in libraries:
            yield _anchor_library(library, strands, kmers, max_depth, both_ways)


def _anchor_library(
    library: Library, strands: Strands, kmers: Callable[[], KmerAnchors], max_depth: float, both_ways: bool
) -> AnchoredReads:
    aligner = AlignmentAnchors(strands) if library.long else None
    depth = _DepthGauge(strands, max_depth)
    exact, aligned, lengths, anchored = [], [], [], 0
    total = 0
    for batch in library.batches:
        reads = list(batch.sequences)
        if library.paired:
            reads[1::2] = map(other_strand, reads[1::2])
        sizes = np.array(list(map(len, reads)), np.int64)
        if aligner:
            aligned.append((mappings := aligner.mappings(reads)).after(total))
        if not aligner or (both_ways and aligner.accurate):
            by_kmers = kmers().mappings(reads)
            exact.append(_from_outer_ends(by_kmers, sizes).after(total) if library.paired else by_kmers.after(total))
            mappings = mappings if aligner else by_kmers
        firsts = mappings.where(run_starts(mappings.read))
        lengths.append(sizes[firsts.read])
        total, anchored = total + len(reads), anchored + len(firsts.read)
        if depth.is_ample(firsts, lengths[-1]):
            break
    by_kmers = ReadMappings.joined(exact)
    return AnchoredReads(
        library.name,
        library.paired,
        total,
        np.concatenate(lengths),
        by_kmers if not aligner or (both_ways and aligner.accurate) else None,
        ReadMappings.joined(aligned) if aligner else None,
        measure_inserts(by_kmers, library.name) if library.paired and anchored else None,
    )


def _from_outer_ends(mappings: ReadMappings, sizes: Integers) -> ReadMappings:
    """Count a second mate's places from its last base, the fragment's end, so that trimming does not matter."""
    shift = np.where(mappings.read & 1, sizes[mappings.read], 0)
    return ReadMappings(mappings.read, mappings.strand, mappings.start - shift, mappings.end - shift)


class _DepthGauge:
    def __init__(self, strands: Strands, max_depth: float) -> None:
        self._lengths = strands.lengths[::2]
        self._offsets = np.cumsum(self._lengths) - self._lengths
        self._seen = np.zeros(int(self._lengths.sum()) // MAPPING.window + 1, np.bool_)
        self._bases_to_go = max_depth * self._lengths.sum()

    def is_ample(self, firsts: ReadMappings, lengths: Integers) -> bool:
        """Count these reads, given by their first mappings, and say whether there are enough."""
        contigs = firsts.strand >> 1
        along = np.where(firsts.strand & 1, firsts.end, -firsts.start)
        places = self._offsets[contigs] + along.clip(0, self._lengths[contigs])
        self._seen[places // MAPPING.window] = True
        self._bases_to_go -= lengths.sum()
        return bool(self._bases_to_go <= 0 and self._seen.mean() >= MAPPING.share_of_windows)
