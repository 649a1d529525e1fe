"""Which abundant reads hang together with the plastid's genes.

Nuclear repeats can be as deep as the plastid and hold many times its reads. But only single reads lead from one to
the other, where the nucleus has taken up plastid DNA, while many reads lead from each plastid k-mer to the next.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from plastoform.assembly.abundance import sample_kmers
from plastoform.mapping.kmers import Hashes, Integers, KmerTable
from plastoform.model.traversal import component_labels

TIDY_EVERY = 2_000_000
"""Equal ties are added up whenever so many new ones have come, which bounds the memory."""


class Linkage:
    """Counts ties: two sampled k-mers that follow each other in a read, or that stand for two mates."""

    def __init__(self) -> None:
        self._ties = [np.empty((3, 0), np.uint64)]
        """Rows of lower k-mer, higher k-mer and count."""
        self._untidy = 0

    def add(self, reads: Sequence[bytes], *, paired: bool) -> None:
        owners, places, kmers = sample_kmers(reads)
        order = np.argsort((owners << 32) + places)
        owners, kmers = owners[order], kmers[order]
        within = np.flatnonzero(owners[1:] == owners[:-1])
        ties = np.stack([kmers[within], kmers[within + 1]])
        if paired:
            ties = np.concatenate([ties, _mate_ties(owners, kmers)], axis=1)
        self._ties.append(np.stack([ties.min(axis=0), ties.max(axis=0), np.ones_like(ties[0])]))
        self._untidy += ties.shape[1]
        if self._untidy >= max(TIDY_EVERY, self._ties[0].shape[1]):
            self._tidy()

    def reached_from(self, seeds: Sequence[bytes], fewest_reads: int) -> KmerTable:
        """The k-mers that ties of so many reads join to those of the seeds."""
        self._tidy()
        (ties,) = self._ties
        kmers, ends = np.unique(ties[:2, ties[2] >= fewest_reads].ravel(), return_inverse=True)
        component = component_labels(len(kmers), *ends.reshape(2, -1))
        _, seeded = KmerTable(kmers).find(sample_kmers(seeds)[2])
        return KmerTable(kmers[np.isin(component, component[seeded])])

    def _tidy(self) -> None:
        ties = np.concatenate(self._ties, axis=1)
        # The k-mers are hashes, so this is as good as one of both.
        _, first, kind = np.unique(3 * ties[0] + ties[1], return_index=True, return_inverse=True)
        counts = np.bincount(kind, ties[2].astype(np.float64), len(first)).astype(np.uint64)
        self._ties, self._untidy = [np.vstack([ties[:2, first], counts])], 0


def holds_kmers(reads: Sequence[bytes], table: KmerTable, mates: int) -> NDArray[np.bool_]:
    """For each fragment, whether it has a k-mer of the table, or no sampled k-mer at all."""
    owners, _, kmers = sample_kmers(reads)
    fragments = np.ones(len(reads) // mates, np.bool_)
    fragments[owners // mates] = False
    fragments[owners[table.find(kmers)[0]] // mates] = True
    return fragments


def _mate_ties(owners: Integers, kmers: Hashes) -> Hashes:
    """The lowest hash of each mate, which its neighbours share. These ties cross stretches without sampled k-mers."""
    reads, starts = np.unique(owners, return_index=True)
    lowest = np.minimum.reduceat(kmers, starts)
    first = np.flatnonzero((reads[:-1] ^ 1) == reads[1:])
    return np.stack([lowest[first], lowest[first + 1]])
