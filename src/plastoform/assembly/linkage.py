"""Which abundant reads hang together with the plastid's genes.

Nuclear repeats can be as deep as the plastid and hold many times its reads. But only single reads lead from one to
the other, where the nucleus has taken up plastid DNA, while many reads lead from each plastid k-mer to the next.
"""

import math
from collections.abc import Sequence

import numpy as np

from plastoform.assembly.abundance import SampledKmers, sample_kmers
from plastoform.assembly.read_store import Mask, Reads
from plastoform.mapping.kmers import Hashes, Integers, KmerTable, Text
from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.model.traversal import component_labels

SUM_EVERY = 2_000_000
"""Equal links are added up whenever so many new ones have come, which bounds the memory."""
MAX_CHECKED_PAIRS = 200_000


class Linkage:
    """Counts links: two sampled k-mers that follow each other in a read, or that stand for two mates."""

    def __init__(self, read_length: float) -> None:
        """The shorter the reads, the more k-mers are sampled, since a read must reach from each to the next."""
        positions = max(read_length - ASSEMBLY.counted_kmer, ASSEMBLY.linked_kmers)
        self.bits = min(int(math.log2(2 * positions / ASSEMBLY.linked_kmers)), ASSEMBLY.sampling_bits)
        self._links = [np.empty((3, 0), np.uint64)]
        """Rows of lower k-mer, higher k-mer and count."""
        self._unsummed = 0
        self._mate_links = np.empty((2, 0), np.uint64)

    def add(self, sampled: SampledKmers, *, paired: bool) -> None:
        order = np.argsort((sampled.owners << 32) + sampled.places)
        owners, kmers = sampled.owners[order], sampled.hashes[order]
        within = np.flatnonzero(owners[1:] == owners[:-1])
        links = np.stack([kmers[within], kmers[within + 1]])
        if paired:
            links = np.concatenate([links, mates := _mate_links(owners, kmers)], axis=1)
            self._mate_links = np.concatenate([self._mate_links, mates], axis=1)[:, :MAX_CHECKED_PAIRS]
        self._links.append(np.stack([links.min(axis=0), links.max(axis=0), np.ones_like(links[0])]))
        self._unsummed += links.shape[1]
        if self._unsummed >= max(SUM_EVERY, self._links[0].shape[1]):
            self._sum_links()

    def reached_from(self, seeds: Sequence[bytes], fewest_reads: int) -> KmerTable:
        """The k-mers that links of so many reads join to those of the seeds."""
        self._sum_links()
        (links,) = self._links
        kmers, ends = np.unique(links[:2, links[2] >= fewest_reads].ravel(), return_inverse=True)
        component = component_labels(len(kmers), *ends.reshape(2, -1))
        _, seeded = KmerTable(kmers).find(sample_kmers(Text.of(seeds), self.bits).hashes)
        return KmerTable(kmers[np.isin(component, component[seeded])])

    def mates_are_unrelated(self) -> bool:
        """Whether the pairs repeat their links no more than shuffled ones do. True mates lie close together."""
        first, second = self._mate_links

        def repeated(mates: Hashes) -> int:
            return int(np.count_nonzero(np.diff(np.sort(3 * first + mates)) == 0))

        enough = len(first) >= ASSEMBLY.mate_check_pairs
        return enough and repeated(second) < ASSEMBLY.min_mate_excess * (1 + repeated(np.roll(second, len(first) // 2)))

    def _sum_links(self) -> None:
        links = np.concatenate(self._links, axis=1)
        # The k-mers are hashes, so this is as good as one of both.
        keys = 3 * links[0] + links[1]
        order = np.argsort(keys)
        starts = np.flatnonzero(np.diff(keys[order], prepend=~keys[order[:1]]))
        counts = np.add.reduceat(links[2, order], starts)
        self._links, self._unsummed = [np.vstack([links[:2, order[starts]], counts])], 0


def holds_kmers(reads: Reads, table: KmerTable) -> Mask:
    """For each fragment, whether it has a k-mer of the table, or no sampled k-mer at all."""
    sampled = sample_kmers(reads.text)
    fragments = np.ones(reads.fragments, np.bool_)
    fragments[sampled.owners // reads.mates] = False
    fragments[sampled.owners[table.find(sampled.hashes)[0]] // reads.mates] = True
    return fragments


def _mate_links(owners: Integers, kmers: Hashes) -> Hashes:
    """The lowest hash of each mate, which its neighbours share. These links cross stretches without sampled k-mers."""
    reads, starts = np.unique(owners, return_index=True)
    lowest = np.minimum.reduceat(kmers, starts)
    first = np.flatnonzero((reads[:-1] ^ 1) == reads[1:])
    return np.stack([lowest[first], lowest[first + 1]])
