"""The plastid depth of a skim: the abundance of the reads that hold a piece of a single-copy plastid gene.

The genes only pick the reads, and their own k-mers give the depth. So a species far from the reference has fewer
marker reads, but the same estimate.
"""

import numpy as np

from plastoform.assembly.skim import Skim
from plastoform.genes.gene_search import find_genes
from plastoform.genes.reference import Reference
from plastoform.model.graph import Contig, Graph

FIRST_READS = 100_000
"""The first look at the depth comes after so many reads, and each later one after at most three times as many."""
MIN_DEPTH = 3.0
"""Reads below this depth are not searched for genes. Most are nuclear, and nothing could be assembled from them."""
ENOUGH_MARKERS, MIN_MARKERS = 100, 10
"""Marker reads: so many give the depth within a few percent, and fewer than the second number may be chance."""
SEARCHED_READS = (5_000, 100_000)
"""Abundant reads searched at each look; and in the end, if those held too few markers."""
SAMPLED_BATCHES = 100
"""The searched reads come from this many batches, as a file may have its plastid reads in one part."""
MIN_MATCH = 45
"""Bases. Shorter matches to a protein arise by chance among so many reads."""


class DepthGauge:
    def __init__(self, skim: Skim, reference: Reference, stated: float | None = None) -> None:
        """`stated` is the plastid depth of all the reads, if the user knows it."""
        self._skim, self._stated = skim, stated
        proteins = tuple(marker for marker in reference.markers if marker.kind == "protein")
        self._reference = Reference(proteins)
        self.markers: list[bytes] = []
        """The reads found to hold a gene. None are sought if the depth is stated."""

    def read_until(self, wanted: float) -> float | None:
        """Extend the skim until it has the wanted depth or all reads. Gives its depth; None if no genes are found."""
        skim = self._skim
        if self._stated:
            skim.extend(np.inf)
            return self._stated
        skim.extend(FIRST_READS)
        while True:
            depth = self._estimate()
            if skim.exhausted or (depth and depth >= wanted):
                return depth
            # A little over, so as not to creep up on the wanted depth.
            skim.extend(skim.reads * min(3.0, 1.05 * wanted / depth if depth else np.inf))

    def _estimate(self) -> float | None:
        for searched in SEARCHED_READS[: 1 + self._skim.exhausted]:
            if len(self.markers) < ENOUGH_MARKERS:
                self.markers = max(self.markers, self._find_markers(searched), key=len)
        if len(self.markers) < MIN_MARKERS:
            return None
        return float(np.median(self._skim.abundances.depths(self.markers)))

    def _find_markers(self, searched: int) -> list[bytes]:
        abundant = [
            reads[index]
            for _, reads in self._skim.batches(SAMPLED_BATCHES)
            for index in np.flatnonzero(self._skim.abundances.depths(reads) >= MIN_DEPTH).tolist()
        ]
        reads = abundant[:: len(abundant) // searched + 1]
        contigs = {str(index): Contig(len(read), read.decode()) for index, read in enumerate(reads)}
        evidence = find_genes(Graph(contigs, ()), self._reference)
        hits = (hit for hit in evidence.hits if evidence.genes[hit.gene].single_copy)
        found = {int(hit.contig) for hit in hits if hit.end - hit.start >= MIN_MATCH}
        return [reads[index] for index in sorted(found)]
