"""The depth of reads along each contig."""

from array import array
from collections.abc import Mapping
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

BIN = 16
"""Bases. Well below the length of a read, and a quarter of a byte for each base of the assembly."""


class Coverage:
    def __init__(self, lengths: Mapping[str, int]) -> None:
        self.lengths = lengths
        self.bases = dict.fromkeys(lengths, 0)
        starts = list(accumulate((length // BIN + 2 for length in lengths.values()), initial=0))
        self._starts = dict(zip(lengths, starts, strict=False))
        self._changes = array("i", bytes(4 * starts[-1]))

    def add(self, contig: str, start: int, end: int) -> None:
        """A read may run past the end of a circular contig."""
        self.bases[contig] += end - start
        first, length = self._starts[contig], self.lengths[contig]
        self._changes[first + (min(start, length) + BIN // 2) // BIN] += 1
        self._changes[first + (min(end, length) + BIN // 2) // BIN] -= 1

    def depth(self, contig: str) -> float:
        return self.bases[contig] / max(self.lengths[contig], 1)

    def profile(self, contig: str) -> NDArray[np.int64]:
        """The depth in each bin."""
        first, bins = self._starts[contig], max(1, (self.lengths[contig] + BIN // 2) // BIN)
        return np.cumsum(self._changes[first : first + bins], dtype=np.int64)
