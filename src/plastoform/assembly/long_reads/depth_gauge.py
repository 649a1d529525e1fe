"""The plastid depth, the error rate and the kind of long reads, from the seeds: reads that hold plastid genes.

The genes only choose the seeds and mark k-mers in them. The counts of those k-mers in all reads give the depth, so a
species far from the reference has fewer marks but the same estimate.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from plastoform.assembly.long_reads.read_store import LongReadStore
from plastoform.assembly.long_reads.sketches import KMER, sketch_reads
from plastoform.genes.gene_search import Batch
from plastoform.genes.kmer_search import KmerIndex
from plastoform.genes.reference import Reference
from plastoform.io.read_records import ReadBatch
from plastoform.mapping.kmers import Hashes, Integers, KmerTable
from plastoform.model.alphabet import translate
from plastoform.model.evidence import GeneHit
from plastoform.model.graph import Contig
from plastoform.model.parameters.long_reads import LONG_READS

ReadKind: TypeAlias = Literal["hifi", "nanopore"]
_NANOPORE_NAME = re.compile(rb"\b[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\b")
"""The sequencer names each read by a UUID."""


class ProteinSearch:
    """Close matches to plastid proteins. The profile search of `find_genes` would cost too much on reads."""

    def __init__(self, reference: Reference) -> None:
        self.genes = reference.genes()
        self._markers = [marker for marker in reference.markers if marker.kind == "protein"]
        self._index = KmerIndex([marker.sequence for marker in self._markers], protein=True)

    def plastid_sequences(self, reads: Sequence[bytes], min_share: float) -> Iterator[tuple[int, list[GeneHit]]]:
        """The number and the hits of each that has this share in plastid genes, and whose best gene is plastid."""
        contigs = {str(number): Contig(len(read), read.decode()) for number, read in enumerate(reads)}
        batch = Batch(contigs, list(contigs))
        hits: dict[str, list[GeneHit]] = {name: [] for name in contigs}
        scores: dict[str, Counter[str]] = {name: Counter() for name in contigs}
        for forward, bases in batch.strands.items():
            for match in self._index.search(translate(bases)):
                marker = self._markers[match.query]
                score, hit = batch.hit(match, forward, marker, self.genes[marker.gene])
                scores[hit.contig][hit.gene] += int(score)
                if not marker.decoy:
                    hits[hit.contig].append(hit)
        for number, name in enumerate(contigs):
            needed = max(LONG_READS.min_gene_bases, min_share * len(reads[number]))
            if _covered(hits[name]) >= needed and not self.genes[scores[name].most_common(1)[0][0]].mitochondrial:
                yield number, hits[name]


def _covered(hits: Sequence[GeneHit]) -> int:
    bases = reached = 0
    for start, end in sorted((hit.start, hit.end) for hit in hits):
        bases += max(end - max(start, reached), 0)
        reached = max(reached, end)
    return bases


@dataclass(frozen=True)
class Survey:
    """What the reads so far show of the plastid."""

    kmer_depth: float
    """Reads that hold a single-copy k-mer without an error."""
    correct_share: float
    """Of the k-mers of a usual plastid read."""
    gene_kmers: Hashes
    """The correct k-mers in plastid genes, sorted."""
    nanopore_names: bool

    @property
    def depth(self) -> float:
        return self.kmer_depth / self.correct_share if self.correct_share else 0

    @property
    def error_rate(self) -> float:
        return float(1 - self.correct_share ** (1 / KMER))

    @property
    def kind(self) -> ReadKind:
        return "nanopore" if self.nanopore_names or self.error_rate > LONG_READS.max_hifi_error else "hifi"

    @property
    def needed_depth(self) -> float:
        return LONG_READS.min_hifi_depth if self.kind == "hifi" else LONG_READS.min_nanopore_depth


class DepthGauge:
    def __init__(self, store: LongReadStore, reference: Reference) -> None:
        """Reads on until there are enough seeds."""
        self._store = store
        search = ProteinSearch(reference)
        self.seeds = ReadBatch([], [])
        hits = self._find_seeds(search)
        self._sketch = sketch_reads(self.seeds.sequences, LONG_READS.bait_sampling)
        self._kmers, self._ranks = np.unique(self._sketch.kmer, return_inverse=True)
        self._in_gene, self._single_copy = np.zeros((2, len(self._ranks)), np.bool_)
        starts = np.searchsorted(self._sketch.read, np.arange(len(hits) + 1))
        for first, last, read_hits in zip(starts, starts[1:], hits, strict=False):
            for hit in read_hits:
                low, high = first + np.searchsorted(self._sketch.position[first:last], (hit.start, hit.end - KMER))
                self._in_gene[low:high] = True
                self._single_copy[low:high] |= search.genes[hit.gene].single_copy
        self._table = KmerTable(self._kmers)
        self._counts = np.zeros(len(self._kmers), np.int64)
        for kmers, _ in store.kmers():
            self._count(kmers)

    @property
    def seed_bases(self) -> int:
        return sum(map(len, self.seeds.sequences))

    def read_until(self, depth: float | None) -> Survey:
        """Read on to this depth, or to the one that suits the kind of read, or to the last read."""
        while True:
            survey = self._survey()
            usual = LONG_READS.hifi_depth if survey.kind == "hifi" else LONG_READS.nanopore_depth
            deep = survey.depth >= max(depth or usual, survey.needed_depth)
            if (
                (deep and survey.kmer_depth >= LONG_READS.min_kmer_depth)
                or self._store.exhausted
                or not survey.kmer_depth
            ):
                return survey
            self._count(self._store.take_block()[1].kmer)

    def _find_seeds(self, search: ProteinSearch) -> list[list[GeneHit]]:
        hits: list[list[GeneHit]] = []
        while not self._store.exhausted and self._store.bases < LONG_READS.max_searched_bases:
            enough = self.seed_bases >= LONG_READS.seed_bases or self._store.bases >= LONG_READS.searched_bases
            if enough and len(hits) >= LONG_READS.min_seeds:
                break
            block, _ = self._store.take_block()
            for number, read_hits in search.plastid_sequences(block.sequences, LONG_READS.min_gene_share):
                self.seeds += block[number : number + 1]
                hits.append(read_hits)
        return hits

    def _count(self, kmers: Hashes) -> None:
        self._counts += np.bincount(self._table.find(kmers)[1], minlength=len(self._counts))

    def _survey(self) -> Survey:
        named = 2 * sum(bool(_NANOPORE_NAME.search(name)) for name in self.seeds.names) > len(self.seeds)
        ranks = self._ranks[self._single_copy if self._single_copy.any() else self._in_gene]
        if not len(ranks):
            return Survey(0, 0, self._kmers[:0], named)
        # Most distinct k-mers may be errors. Counted once for each seed, the true ones give a rough depth that tells.
        rough = _median_from(self._counts[ranks], 2)
        kmer_depth = _median_from(self._counts[np.unique(ranks)], max(2, LONG_READS.max_error_share * rough))
        solid = self._counts >= max(2, LONG_READS.solid_share * kmer_depth)
        shares = np.bincount(self._sketch.read, solid[self._ranks]) / np.maximum(np.bincount(self._sketch.read), 1)
        bait = (solid & (self._counts <= LONG_READS.max_bait_copies * kmer_depth))[self._ranks] & self._in_gene
        return Survey(kmer_depth, float(np.median(shares)), np.unique(self._sketch.kmer[bait]), named)


def _median_from(counts: Integers, lowest: float) -> float:
    return float(np.median(counts[counts >= lowest])) if counts.max() >= lowest else 1
