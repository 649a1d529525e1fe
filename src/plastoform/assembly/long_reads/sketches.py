"""The sampled k-mers of reads: the same ones in every read that holds them, on either strand."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from plastoform.mapping.kmers import Hashes, Integers, Text

KMER = 15
"""The longest odd k-mer that fits 32 bits. One in five is free of errors in a read with 10 %."""
BLOCK = 2**16
"""Bases handled at a time, so that the arrays stay in the processor's cache."""
_SAMPLER, _MIXER = np.uint32(0x85EBCA6B), np.uint64(0x9E3779B97F4A7C15)

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Sketch:
    """One row for each sampled k-mer, in the order of the reads and of their bases."""

    read: Integers
    position: Integers
    kmer: Hashes
    """The same for both strands, and different for different k-mers."""
    forward: Mask
    """Whether the read has the k-mer on the strand that sorts first."""

    def __getitem__(self, rows: Mask | Integers) -> "Sketch":
        return Sketch(self.read[rows], self.position[rows], self.kmer[rows], self.forward[rows])


def sketch_reads(reads: Sequence[bytes], sampling: float) -> Sketch:
    """About one k-mer in `sampling`."""
    text = Text.of(reads)
    letters = np.frombuffer(text.letters, np.uint8)
    limit = np.uint32((2**32 - 1) / sampling)
    parts = [(np.empty(0, np.int64), np.empty(0, np.uint32), np.empty(0, np.bool_))]
    for start in range(0, len(letters) - KMER + 1, BLOCK):
        ahead, back = _packed_kmers(letters[start : start + BLOCK + KMER - 1])
        lower = np.minimum(ahead, back)
        sampled = np.flatnonzero(lower * _SAMPLER <= limit)
        parts.append((sampled + start, lower[sampled], ahead[sampled] < back[sampled]))
    places, kmers, forward = map(np.concatenate, zip(*parts, strict=True))
    whole, owners, positions = text.locate(places, KMER)
    return Sketch(owners, positions, kmers[whole].astype(np.uint64) * _MIXER, forward[whole])


def _packed_kmers(letters: NDArray[np.uint8]) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
    """Each k-mer and its reverse complement at two bits a base, from two 8-mers that overlap by one."""
    # These bits of the letters A, C, T and G are 0 to 3, and a complement differs in the higher one.
    ahead = ((letters >> 1) & 3).astype(np.uint16)
    back = ahead ^ 2
    for size in (1, 2, 4):
        ahead = ahead[:-size] << np.uint16(2 * size) | ahead[size:]
        back = back[size:] << np.uint16(2 * size) | back[:-size]
    shift, bits = KMER - 8, np.uint32(2 * (KMER - 8))
    wide_ahead, wide_back = ahead.astype(np.uint32), back.astype(np.uint32)
    return wide_ahead[:-shift] << bits | wide_ahead[shift:], wide_back[shift:] << bits | wide_back[:-shift]
