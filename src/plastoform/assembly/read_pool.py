"""The reads that were picked from a sample, trimmed. Each read is trimmed when it is first wanted, and only once."""

from collections.abc import Callable, Iterator, Sequence
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from plastoform.assembly.abundance import CountedReads, map_in_threads, table_of_sequences
from plastoform.assembly.read_store import Mask, Reads, ReadStore
from plastoform.assembly.trimming import Trimmer
from plastoform.mapping.kmers import Integers, hash_kmers, other_strand
from plastoform.model.parameters.assembly import ASSEMBLY


class Baits:
    """Sequences that recruit the fragments which share a stretch with them."""

    def __init__(self, sequences: Sequence[bytes]) -> None:
        self.most_kmers = 2 * sum(map(len, sequences))
        self._table = table_of_sequences([*sequences, *map(other_strand, sequences)], ASSEMBLY.bait_kmer)

    def hits(self, reads: Reads) -> tuple[Integers, Integers]:
        """The fragment and the bait k-mer of each match."""
        sampled = hash_kmers(reads.text.letters, ASSEMBLY.bait_kmer, slice(None, None, ASSEMBLY.bait_stride))
        found, kmers = self._table.find(sampled)
        whole, owners, _ = reads.text.locate(found * ASSEMBLY.bait_stride, ASSEMBLY.bait_kmer)
        return owners // reads.mates, kmers[whole]


class ReadPool:
    def __init__(self, sample: CountedReads, trimmer: Trimmer, file: BinaryIO, *, share: float = 1) -> None:
        """Only an evenly spread `share` of the sample's fragments is ever picked."""
        self.sample, self.trimmer, self.share = sample, trimmer, share
        self.trimmed = ReadStore(file)
        self._unpicked: dict[int, Mask] = {}

    def pick(self, choose: Callable[[Reads], Mask]) -> None:
        """Trim and add the raw fragments that `choose` marks."""
        self._pick(map_in_threads(choose, self.sample.store, self.sample.threads))

    def recruit(self, sequences: Sequence[bytes], depth: float, *, min_kmers: int = 1) -> Iterator[Reads]:
        """The fragments of the whole sample that share k-mers with the sequences. `depth` is the sample's."""
        baits = Baits(sequences)
        hits = [
            (fragments.astype(np.int32), kmers.astype(np.int32))
            for fragments, kmers in map_in_threads(baits.hits, self.sample.store, self.sample.threads)
        ]
        counts = np.bincount(np.concatenate([kmers for _, kmers in hits]), minlength=baits.most_kmers)
        # A k-mer is looked up in one read of `bait_stride`, and half of the reads have it on the other strand.
        specific = counts <= ASSEMBLY.max_bait_excess * (1 + depth / (2 * ASSEMBLY.bait_stride))

        def recruited(fragments: NDArray[np.integer], kmers: NDArray[np.integer], size: int) -> Mask:
            return np.bincount(fragments[specific[kmers]], minlength=size) >= min_kmers

        sizes = self.sample.store.fragment_counts()
        self._pick(recruited(*found, size) for found, size in zip(hits, sizes, strict=True))
        for block in self.trimmed:
            if (chosen := recruited(*baits.hits(block), block.fragments)).any():
                yield block.where(chosen)

    def _pick(self, masks: Iterator[Mask]) -> None:
        for block in self.trimmer.trim(self._fresh(masks)):
            self.trimmed.append(block)

    def _fresh(self, masks: Iterator[Mask]) -> Iterator[Reads]:
        for number, chosen in enumerate(masks):
            if number not in self._unpicked:
                self._unpicked[number] = even_share(len(chosen), self.share)
            if (fresh := chosen & self._unpicked[number]).any():
                self._unpicked[number] &= ~fresh
                yield self.sample.store.block(number, qualities=True).where(fresh)


def even_share(count: int, share: float) -> Mask:
    return np.diff(np.floor(0.5 + np.arange(count + 1) * share)) > 0
