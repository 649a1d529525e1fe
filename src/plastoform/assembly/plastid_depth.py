"""The plastid depth of a sample: the abundance of the reads that hold a piece of a single-copy plastid gene.

The genes only pick these marker reads, and their own k-mers give the depth. So a species far from the reference has
fewer markers, but the same estimate.
"""

import numpy as np

from plastoform.assembly.abundance import CountedReads
from plastoform.genes.gene_search import find_genes
from plastoform.genes.reference import Reference
from plastoform.mapping.kmers import Text
from plastoform.model.graph import Contig, Graph
from plastoform.model.parameters.assembly import ASSEMBLY


class DepthEstimator:
    def __init__(self, sample: CountedReads, reference: Reference, stated: float | None = None) -> None:
        """`stated` is the plastid depth of all the reads, if the user knows it."""
        self._sample, self._stated = sample, stated
        proteins = tuple(marker for marker in reference.markers if marker.kind == "protein")
        self._reference = Reference(proteins)
        self.markers: list[bytes] = []
        """The reads found to hold a gene. None are sought if the depth is stated."""

    def read_until(self, wanted: float) -> float | None:
        """Take in reads up to the wanted depth, or all. Gives their depth; None if no genes are found."""
        sample = self._sample
        if self._stated:
            sample.extend(np.inf)
            return self._stated
        sample.extend(ASSEMBLY.first_reads)
        while True:
            depth = self._estimate()
            if sample.exhausted or (depth and depth >= wanted):
                return depth
            # A little over, so as not to creep up on the wanted depth.
            sample.extend(sample.store.reads * min(ASSEMBLY.max_growth, 1.05 * wanted / depth if depth else np.inf))

    def _estimate(self) -> float | None:
        for searched in ASSEMBLY.searched_reads[: 1 + self._sample.exhausted]:
            if len(self.markers) < ASSEMBLY.enough_markers:
                self.markers = max(self.markers, self._find_markers(searched), key=len)
        if len(self.markers) < ASSEMBLY.min_markers:
            return None
        return float(np.median(self._sample.depths(Text.of(self.markers))))

    def _find_markers(self, searched: int) -> list[bytes]:
        store = self._sample.store
        abundant = []
        for number in range(0, len(store), len(store) // ASSEMBLY.searched_batches + 1):
            block = store.block(number)
            sequences = block.sequences()
            deep = np.flatnonzero(self._sample.depths(block.text) >= ASSEMBLY.min_marker_depth)
            abundant += [sequences[row] for row in deep.tolist()]
        reads = abundant[:: len(abundant) // searched + 1]
        contigs = {str(index): Contig(len(read), read.decode()) for index, read in enumerate(reads)}
        evidence = find_genes(Graph(contigs, ()), self._reference)
        hits = (hit for hit in evidence.hits if evidence.genes[hit.gene].single_copy)
        found = {int(hit.contig) for hit in hits if hit.end - hit.start >= ASSEMBLY.min_marker_match}
        return [reads[index] for index in sorted(found)]
