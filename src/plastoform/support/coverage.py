"""How many reads of a library one copy of a stretch should get."""

import numpy as np

from plastoform.support.anchoring import AnchoredReads
from plastoform.support.touches import Strands, Touches

SINGLE_COPY_QUANTILE = 0.25
"""Of the reads, by the depth of their contig. Repeats can hold over half of them, and foreign contigs hold few."""
REPEAT_DEPTH = 1.4
"""A contig counts as a repeat from this multiple of the single-copy depth."""


class Coverage:
    def __init__(self, library: AnchoredReads, strands: Strands) -> None:
        touches = library.aligned or library.exact or Touches.joined([])
        self._sizes, counts = np.unique(library.lengths, return_counts=True)
        self._shares = counts / counts.sum()
        self.read_length = int(np.median(library.lengths))
        lengths = strands.lengths[::2]
        reads = np.bincount(touches.strand >> 1, minlength=len(lengths))
        own = (lengths - strands.overlaps[::2] - strands.overlaps[1::2]).clip(1)
        rates = reads / (own + library.lengths.mean())
        order = np.argsort(rates, kind="stable")
        # By bases, since one read touches many of the short contigs of a tangle.
        held = np.cumsum((rates * own)[order])
        self.reads_per_base = float(rates[order[np.searchsorted(held, SINGLE_COPY_QUANTILE * held[-1])]])
        self.single_copy = rates < REPEAT_DEPTH * self.reads_per_base
        """For each contig."""

    def reads_across(self, span: int) -> float:
        return float(self.reads_per_base * ((self._sizes - span).clip(0) @ self._shares))
