"""Which abundant reads hang together with the plastid's genes.

Nuclear repeats can be as deep as the plastid and hold many times its reads. But only single reads lead from one to
the other, where the nucleus has taken up plastid DNA, while many reads lead from each plastid word to the next.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from plastoform.assembly.abundance import sample_words
from plastoform.mapping.kmers import Hashes, Integers, WordTable

TIDY_EVERY = 2_000_000
"""Equal ties are added up whenever so many new ones have come, which bounds the memory."""


class Linkage:
    """Counts ties: two sampled words that follow each other in a read, or that stand for two mates."""

    def __init__(self) -> None:
        self._ties = [np.empty((3, 0), np.uint64)]
        """Rows of lower word, higher word and count."""
        self._untidy = 0

    def add(self, reads: Sequence[bytes], *, paired: bool) -> None:
        owners, places, words = sample_words(reads)
        order = np.argsort((owners << 32) + places)
        owners, words = owners[order], words[order]
        within = np.flatnonzero(owners[1:] == owners[:-1])
        ties = np.stack([words[within], words[within + 1]])
        if paired:
            ties = np.concatenate([ties, _mate_ties(owners, words)], axis=1)
        self._ties.append(np.stack([ties.min(axis=0), ties.max(axis=0), np.ones_like(ties[0])]))
        self._untidy += ties.shape[1]
        if self._untidy >= max(TIDY_EVERY, self._ties[0].shape[1]):
            self._tidy()

    def reached_from(self, seeds: Sequence[bytes], fewest_reads: int) -> WordTable:
        """The words that ties of so many reads join to those of the seeds."""
        self._tidy()
        (ties,) = self._ties
        words, ends = np.unique(ties[:2, ties[2] >= fewest_reads].ravel(), return_inverse=True)
        component = _components(len(words), *ends.reshape(2, -1))
        _, seeded = WordTable(words).find(sample_words(seeds)[2])
        return WordTable(words[np.isin(component, component[seeded])])

    def _tidy(self) -> None:
        ties = np.concatenate(self._ties, axis=1)
        # The words are hashes, so this is as good as one of both.
        _, first, kind = np.unique(3 * ties[0] + ties[1], return_index=True, return_inverse=True)
        counts = np.bincount(kind, ties[2].astype(np.float64), len(first)).astype(np.uint64)
        self._ties, self._untidy = [np.vstack([ties[:2, first], counts])], 0


def holds_words(reads: Sequence[bytes], table: WordTable, mates: int) -> NDArray[np.bool_]:
    """For each fragment, whether it has a word of the table, or no sampled word at all."""
    owners, _, words = sample_words(reads)
    fragments = np.ones(len(reads) // mates, np.bool_)
    fragments[owners // mates] = False
    fragments[owners[table.find(words)[0]] // mates] = True
    return fragments


def _mate_ties(owners: Integers, words: Hashes) -> Hashes:
    """The lowest hash of each mate, which its neighbours share. These ties cross stretches without sampled words."""
    reads, starts = np.unique(owners, return_index=True)
    lowest = np.minimum.reduceat(words, starts)
    first = np.flatnonzero((reads[:-1] ^ 1) == reads[1:])
    return np.stack([lowest[first], lowest[first + 1]])


def _components(size: int, first: Integers, second: Integers) -> Integers:
    """The lowest node of each node's component, by hooking and pointer jumping (Shiloach and Vishkin 1982)."""
    root = np.arange(size)
    while (apart := root[first] != root[second]).any():
        first, second = first[apart], second[apart]
        np.minimum.at(root, np.maximum(root[first], root[second]), np.minimum(root[first], root[second]))
        while ((higher := root[root]) != root).any():
            root = higher
    return root
