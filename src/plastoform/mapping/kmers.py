"""Hashes of the k-mers (k-mers) of many reads at once, and a table to look them up in."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Hashes = NDArray[np.uint64]
Integers = NDArray[np.int64]

COMPLEMENT = bytes.maketrans(b"ACGT", b"TGCA")
_LETTERS_PER_LOAD = 8
_EVERYWHERE = slice(None)
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_SLOTS_PER_KMER_BITS = 3
"""Eight slots or more for each k-mer, so that few look-ups need a second probe."""


def other_strand(sequence: bytes) -> bytes:
    return sequence.translate(COMPLEMENT)[::-1]


@dataclass(frozen=True)
class Text:
    """Sequences laid end to end. Sequence `i` is `starts[i]` to `starts[i + 1]`."""

    letters: bytes
    starts: Integers

    @classmethod
    def of(cls, sequences: Sequence[bytes]) -> "Text":
        return cls(b"".join(sequences), np.cumsum([0, *map(len, sequences)]))

    def locate(self, positions: Integers, kmer: int) -> tuple[NDArray[np.bool_], Integers, Integers]:
        """Which k-mers lie within one sequence; and for those, the sequence and the position in it."""
        counts = np.diff(np.searchsorted(positions, self.starts))
        owners = np.repeat(np.arange(len(counts)), counts)
        whole = positions + kmer <= self.starts[owners + 1]
        return whole, owners[whole], (positions - self.starts[owners])[whole]


def hash_kmers(letters: bytes, kmer: int, at: slice | Integers = _EVERYWHERE) -> Hashes:
    """The hashes of the k-mers, of 8 letters or more, that start at these positions."""
    count = len(letters) - kmer + 1
    if count < 1:
        return np.empty(0, np.uint64)
    loads: Hashes = np.ndarray(len(letters) - _LETTERS_PER_LOAD + 1, "<u8", letters, strides=(1,))
    hashes = loads[:count][at] * _MIXER
    for offset in (*range(_LETTERS_PER_LOAD, kmer - _LETTERS_PER_LOAD, _LETTERS_PER_LOAD), kmer - _LETTERS_PER_LOAD):
        # A product carries a change only towards the high bits, so those are folded back first.
        hashes ^= hashes >> np.uint64(32)
        hashes += loads[offset : offset + count][at]
        hashes *= _MIXER
    return hashes


class KmerTable:
    """Finds hashes in a sorted array of distinct ones, in constant time each."""

    def __init__(self, hashes: Hashes) -> None:
        bits = max(len(hashes), 1).bit_length() + _SLOTS_PER_KMER_BITS
        self._shift = np.uint64(64 - bits)
        self._size = len(hashes)
        self._hashes = np.append(hashes, np.uint64(2**64 - 1))
        self._first = np.full(2**bits, self._size, np.int32)
        slots, first = np.unique(hashes >> self._shift, return_index=True)
        self._first[slots] = first

    def find(self, hashes: Hashes) -> tuple[Integers, Integers]:
        """The indices of the hashes that are in the table, and their ranks in it."""
        ranks = self._first[(hashes >> self._shift).view(np.int64)].astype(np.int64)
        stored = self._hashes[ranks]
        behind = np.flatnonzero(stored < hashes)
        while len(behind):
            ranks[behind] += 1
            stored[behind] = self._hashes[ranks[behind]]
            behind = behind[stored[behind] < hashes[behind]]
        found = np.flatnonzero((stored == hashes) & (ranks < self._size))
        return found, ranks[found]
