"""The reads worth assembling: those at the plastid's depth and linked to its genes, thinned to a useful depth."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from plastoform.assembly.abundance import SampledKmers, sample_kmers
from plastoform.assembly.linkage import Linkage, holds_kmers
from plastoform.assembly.read_pool import ReadPool, even_share
from plastoform.assembly.read_store import Mask, Reads, ReadStore
from plastoform.mapping.kmers import Integers, KmerTable, Text
from plastoform.model.parameters.assembly import ASSEMBLY, Attempt


@dataclass(frozen=True)
class Selection:
    store: ReadStore
    masks: Sequence[Mask]
    """The fragments of each block that passed the filters."""
    lengths: Integers
    """Of their reads."""
    depth: float
    """Their plastid depth."""
    mates_are_unrelated: bool

    def reads(self, share: float = 1) -> Iterator[Reads]:
        """An evenly spread share of them."""
        for block, mask in zip(self.store, self.masks, strict=False):
            thinned = mask.copy()
            thinned[mask] = even_share(int(mask.sum()), share)
            yield block.where(thinned)


def select_reads(pool: ReadPool, attempt: Attempt, depth: float, markers: Sequence[bytes] = ()) -> Selection:
    """`depth` is the plastid depth of the raw sample. A mate brings the other along.

    Without marker reads, the depth alone decides.
    """

    def deep(reads: Reads, sampled: SampledKmers | None = None) -> Mask:
        depths = np.fmax.reduce(pool.sample.depths(reads.text, sampled).reshape(-1, reads.mates), axis=1)
        # A read without a counted k-mer has NaN, and stays: it may be a plastid microsatellite.
        shallow: Mask = depths < attempt.floor * depth
        return ~shallow

    pool.pick(deep)
    # Once more, since adapters and poly-G tails made nuclear reads look deep.
    masks, linkage, meter = [], Linkage(pool.trimmed.bases / max(pool.trimmed.reads, 1)), _MarkerDepth(markers)
    for block in pool.trimmed:
        sampled = sample_kmers(block.text)
        masks.append(mask := deep(block, sampled))
        meter.add(sampled)
        if linkage.bits != ASSEMBLY.sampling_bits:
            sampled = sample_kmers(block.text, linkage.bits)
        kept = mask[sampled.owners // block.mates]
        linkage.add(SampledKmers(sampled.owners[kept], sampled.places[kept], sampled.hashes[kept]), paired=block.paired)
    trimmed_share = pool.trimmed.bases / max(pool.trimmer.counts["bases"], 1)
    trimmed_depth = meter.depth(_lengths(pool.trimmed, masks)) or depth * pool.share * trimmed_share
    if markers and attempt.link_share:
        plastid = linkage.reached_from(markers, max(ASSEMBLY.min_link_reads, round(attempt.link_share * trimmed_depth)))
        masks = [mask & holds_kmers(block, plastid) for block, mask in zip(pool.trimmed, masks, strict=True)]
    unrelated = depth >= ASSEMBLY.mate_check_depth and linkage.mates_are_unrelated()
    return Selection(pool.trimmed, masks, _lengths(pool.trimmed, masks), trimmed_depth, unrelated)


def _lengths(store: ReadStore, masks: Sequence[Mask]) -> Integers:
    parts = (block.lengths[np.repeat(mask, block.mates)] for block, mask in zip(store, masks, strict=True))
    return np.concatenate([np.empty(0, np.int64), *parts])


class _MarkerDepth:
    """The plastid depth of the trimmed reads, from the k-mers of the marker reads."""

    def __init__(self, markers: Sequence[bytes]) -> None:
        kmers, self._in_markers = np.unique(sample_kmers(Text.of(markers)).hashes, return_counts=True)
        self._table, self._counts = KmerTable(kmers), np.zeros(len(kmers), np.int64)

    def add(self, sampled: SampledKmers) -> None:
        self._counts += np.bincount(self._table.find(sampled.hashes)[1], minlength=len(self._counts))

    def depth(self, lengths: Integers) -> float | None:
        # A k-mer that no other read has is an error.
        counts = np.repeat(self._counts, self._in_markers * (self._counts > 1))
        if not len(counts) or not len(lengths):
            return None
        return float(np.median(counts) * lengths.sum() / (lengths - ASSEMBLY.counted_kmer + 1).sum())
