"""Anchor accurate reads by the k-mers that occur only once in the graph. This sees contigs too short to align to."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from plastoform.mapping.kmers import Integers, KmerTable, Text, hash_kmers, other_strand
from plastoform.mapping.read_mappings import ReadMappings, Strands, run_starts
from plastoform.model.parameters.mapping import MAPPING

KMER_RANGE = range(15, 256)
"""Overlaps outside this range are not those of a de Bruijn graph."""


@dataclass(frozen=True)
class _UniqueKmers:
    size: int
    table: KmerTable
    strand: Integers
    position: Integers


class KmerAnchors:
    def __init__(self, strands: Strands) -> None:
        self._strands = strands
        forward = [sequence.encode() for sequence in strands.sequences]
        text = Text.of([strand for sequence in forward for strand in (sequence, other_strand(sequence))])
        # The shortest contigs of a de Bruijn graph own no k-mer shorter than their overlap plus one base.
        overlap = int(strands.overlaps.max(initial=0))
        sizes = sorted({MAPPING.kmer_size, overlap + 1} if overlap + 1 in KMER_RANGE else {MAPPING.kmer_size})
        self._kmers = [_unique_kmers(text, size) for size in sizes]
        self._screen = KmerTable(np.unique(hash_kmers(text.letters, sizes[0])))
        # Without overlaps the k-mers across junctions are on no contig, so a read among short contigs has few.
        short = (strands.lengths >= sizes[0]) & (strands.lengths < sizes[0] + MAPPING.screen_stride)
        self._stride = 1 if short.any() and overlap + 1 < sizes[0] else MAPPING.screen_stride
        owned = np.bincount(np.concatenate([kmers.strand for kmers in self._kmers]), minlength=len(strands.steps))
        self._needed = np.minimum(owned, MAPPING.min_kmers)

    def mappings(self, reads: Sequence[bytes]) -> ReadMappings:
        chosen = self._screened(Text.of(reads))
        text = Text.of([reads[index] for index in chosen.tolist()])
        runs = np.concatenate([_diagonal_runs(text, kmers) for kmers in self._kmers], axis=1)
        read, strand, start, kmers = runs[:, np.lexsort(runs[2::-1])]
        period = self._strands.lengths - self._strands.overlaps
        new = run_starts(read, strand)
        new[1:] |= np.diff(start) >= np.clip(period[strand[1:]], 1, MAPPING.max_indel)
        first, last = np.flatnonzero(new), np.flatnonzero(np.roll(new, -1))
        mappings = ReadMappings(
            chosen[read[first]], strand[first], start[first], start[last] + self._strands.lengths[strand[last]]
        )
        return mappings.where(np.add.reduceat(kmers, first) >= self._needed[mappings.strand]).in_order()

    def _screened(self, text: Text) -> Integers:
        size = self._kmers[0].size
        found, _ = self._screen.find(hash_kmers(text.letters, size, slice(None, None, self._stride)))
        too_short_to_screen = np.flatnonzero(np.diff(text.starts) < size + self._stride)
        return np.union1d(text.locate(found * self._stride, size)[1], too_short_to_screen)


def _unique_kmers(text: Text, size: int) -> _UniqueKmers:
    hashes = hash_kmers(text.letters, size)
    whole, strand, position = text.locate(np.arange(len(hashes)), size)
    distinct, first, counts = np.unique(hashes[whole], return_index=True, return_counts=True)
    once = first[counts == 1]
    return _UniqueKmers(size, KmerTable(distinct[counts == 1]), strand[once], position[once])


def _diagonal_runs(text: Text, kmers: _UniqueKmers) -> Integers:
    """Read, strand, start of the contig and number of k-mers, for each run of k-mers that agree on the first three."""
    found, ranks = kmers.table.find(hash_kmers(text.letters, kmers.size))
    whole, read, position = text.locate(found, kmers.size)
    ranks = ranks[whole]
    strand, start = kmers.strand[ranks], position - kmers.position[ranks]
    first = np.flatnonzero(run_starts(read, strand, start))
    return np.stack([read[first], strand[first], start[first], np.diff(first, append=len(read))])
