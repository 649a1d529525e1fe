"""How often the k-mers of a read occur in the sample. Plastid reads stand out from the nucleus by that alone."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from plastoform.mapping.kmers import Hashes, Integers, Text, hash_kmers, other_strand

KMER_SIZE = 24
"""Unique in a plant's nucleus unless it lies in a repeat."""
SLOT_BITS = 26
"""The counts take 128 MB, however many reads there are."""
MAX_COUNT = np.iinfo(np.uint16).max
_MOTIF = np.frombuffer(b"CA", "<u2")[0]
"""Only k-mers that start with this are counted: one in eight, and the same ones in every read that holds them."""


class Abundances:
    def __init__(self) -> None:
        self._counts = np.zeros(2**SLOT_BITS, np.uint16)
        self._kmers = 0

    def count(self, reads: Sequence[bytes]) -> None:
        slots, counts = np.unique(_slots(sample_kmers(reads)[2]), return_counts=True)
        self._counts[slots] = np.minimum(self._counts[slots] + counts, MAX_COUNT)
        self._kmers += int(counts.sum())

    def depths(self, reads: Sequence[bytes]) -> NDArray[np.float64]:
        """The depth of the sample around each read, from its median k-mer. NaN if it holds no counted k-mer."""
        owners, _, hashes = sample_kmers(reads)
        ordered = np.sort(owners * (MAX_COUNT + 1) + self._counts[_slots(hashes)]) & MAX_COUNT
        kmers = np.bincount(owners, minlength=len(reads))
        medians = np.append(ordered, 0)[np.cumsum(kmers) - kmers + kmers // 2]
        # Other k-mers fall into the same slot by chance; and a k-mer misses the reads that end within it.
        own = np.maximum(medians - self._kmers // len(self._counts), 1)
        length = max(sum(map(len, reads)) / max(len(reads), 1), KMER_SIZE)
        return np.where(kmers > 0, own * length / (length - KMER_SIZE + 1), np.nan)


def sample_kmers(reads: Sequence[bytes]) -> tuple[Integers, Integers, Hashes]:
    """The read, the place in it and the hash of each counted k-mer, on both strands."""
    forward = Text.of(reads)
    backward = Text(other_strand(forward.letters), forward.starts[-1] - forward.starts[::-1])
    owners, places, hashes = _kmers_at_motif(backward)
    places = np.diff(backward.starts)[owners] - KMER_SIZE - places
    ahead = _kmers_at_motif(forward)
    return np.append(ahead[0], len(reads) - 1 - owners), np.append(ahead[1], places), np.append(ahead[2], hashes)


def _kmers_at_motif(text: Text) -> tuple[Integers, Integers, Hashes]:
    pairs = np.ndarray(max(len(text.letters) - 1, 0), "<u2", text.letters, strides=(1,))
    positions = np.flatnonzero(pairs == _MOTIF)
    whole, owners, places = text.locate(positions, KMER_SIZE)
    return owners, places, hash_kmers(text.letters, KMER_SIZE, positions[whole])


def _slots(hashes: Hashes) -> Integers:
    return (hashes >> np.uint64(64 - SLOT_BITS)).view(np.int64)
