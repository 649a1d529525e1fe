"""How often the k-mers of a read occur in the sample. Plastid reads stand out from the nucleus by that alone."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import BinaryIO, TypeVar

import numpy as np
from numpy.typing import NDArray

from plastoform.assembly.read_store import Reads, ReadStore
from plastoform.io.read_libraries import Library
from plastoform.mapping.kmers import Hashes, Integers, KmerTable, Text, hash_kmers, other_strand
from plastoform.model.parameters.assembly import ASSEMBLY

MAX_COUNT = np.iinfo(np.uint16).max
_CHUNK = 2**16
"""Positions hashed at a time, which the processor's cache holds."""
_SAMPLING_KMER = 8
_SAMPLING_MIXER = np.uint64(0xD6E8FEB86659FD93)

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class SampledKmers:
    """The read, the place in it and the hash of each counted k-mer."""

    owners: Integers
    places: Integers
    hashes: Hashes


def sample_kmers(forward: Text, bits: int = ASSEMBLY.sampling_bits) -> SampledKmers:
    """The k-mers, on both strands, whose first bases have a low hash: the same ones in every read that holds them.

    Unlike a fixed motif, a hash also picks k-mers in the stretches of pure A and T that plastomes are rich in.
    One in 2 to the power of `bits` is taken on each strand, and fewer bits add to those that more would take.
    """
    backward = Text(other_strand(forward.letters), forward.starts[-1] - forward.starts[::-1])
    ahead, behind = _sample_strand(forward, bits), _sample_strand(backward, bits)
    places = np.diff(backward.starts)[behind.owners] - ASSEMBLY.counted_kmer - behind.places
    return SampledKmers(
        np.append(ahead.owners, len(forward.starts) - 2 - behind.owners),
        np.append(ahead.places, places),
        np.append(ahead.hashes, behind.hashes),
    )


def _sample_strand(text: Text, bits: int = ASSEMBLY.sampling_bits) -> SampledKmers:
    loads = np.ndarray(max(len(text.letters) - _SAMPLING_KMER + 1, 0), "<u8", text.letters, strides=(1,))
    low = np.empty(len(loads), np.bool_)
    for start in range(0, len(loads), _CHUNK):
        chunk = slice(start, start + _CHUNK)
        np.less(loads[chunk] * _SAMPLING_MIXER, np.uint64(2 ** (64 - bits)), out=low[chunk])
    positions = np.flatnonzero(low)
    whole, owners, places = text.locate(positions, ASSEMBLY.counted_kmer)
    return SampledKmers(owners, places, hash_kmers(text.letters, ASSEMBLY.counted_kmer, positions[whole]))


def kmer_table(hashes: Hashes) -> KmerTable:
    """Sorting finds the distinct ones ten times faster than `np.unique`."""
    ordered = np.sort(hashes)
    return KmerTable(ordered[np.diff(ordered, prepend=~ordered[:1]) != 0])


def table_of_sequences(sequences: Sequence[bytes], size: int) -> KmerTable:
    """All their k-mers, on the strand that is given."""
    text = Text.of(sequences)
    hashes = hash_kmers(text.letters, size)
    return kmer_table(hashes[text.locate(np.arange(len(hashes)), size)[0]])


def map_in_threads(work: Callable[[Item], Result], items: Iterable[Item], threads: int) -> Iterator[Result]:
    """The results in order. Unlike `Executor.map`, this takes in only a few items ahead."""
    if threads == 1:
        yield from map(work, items)
        return
    with ThreadPoolExecutor(threads - 1) as pool:
        coming: deque[Future[Result]] = deque()
        for item in items:
            coming.append(pool.submit(work, item))
            if len(coming) > threads:
                yield coming.popleft().result()
        yield from (future.result() for future in coming)


class CountedReads:
    """The start of a sample's reads with their k-mer counts, extended on demand."""

    def __init__(self, libraries: Sequence[Library], file: BinaryIO, *, max_reads: int, threads: int = 1) -> None:
        self.store = ReadStore(file)
        self.threads = threads
        self.exhausted = False
        """Whether no more reads can be had."""
        self._unread = ((library.paired, batch) for library in libraries for batch in library.batches)
        self._max_reads = max_reads
        self._counts = np.zeros(2**ASSEMBLY.slot_bits, np.uint16)
        self._kmers = 0

    @property
    def read_length(self) -> float:
        return self.store.bases / max(self.store.reads, 1)

    def extend(self, reads: float) -> None:
        """Take in reads until there are this many, or no more."""
        for slots, counts in map_in_threads(_count_slots, self._new_reads(reads), self.threads):
            self._counts[slots] = np.minimum(self._counts[slots] + counts, MAX_COUNT)
            self._kmers += int(counts.sum())

    def depths(self, reads: Text, kmers: SampledKmers | None = None) -> NDArray[np.float64]:
        """The depth of the sample around each read, from its median k-mer. NaN if it holds no counted k-mer."""
        kmers = kmers or sample_kmers(reads)
        ordered = np.sort(kmers.owners * (MAX_COUNT + 1) + self._counts[_slots(kmers.hashes)]) & MAX_COUNT
        held = np.bincount(kmers.owners, minlength=len(reads.starts) - 1)
        medians = np.append(ordered, 0)[np.cumsum(held) - held + held // 2]
        # Other k-mers fall into the same slot by chance; and a k-mer misses the reads that end within it.
        own = np.maximum(medians - self._kmers // len(self._counts), 1)
        length = max(self.read_length, ASSEMBLY.counted_kmer)
        return np.where(held > 0, own * length / (length - ASSEMBLY.counted_kmer + 1), np.nan)

    def _new_reads(self, wanted: float) -> Iterator[Text]:
        while self.store.reads < wanted and not self.exhausted:
            paired, batch = next(self._unread, (False, None))
            room = self._max_reads - self.store.reads
            self.exhausted = batch is None or len(batch) >= room
            if batch:
                batch = batch[: room + room % 2 * paired]
                self.store.append(reads := Reads.of(batch.sequences, paired=paired, qualities=batch.qualities))
                yield reads.text


def _count_slots(reads: Text) -> tuple[NDArray[np.int32], Integers]:
    strands = (reads, Text(other_strand(reads.letters), reads.starts[-1] - reads.starts[::-1]))
    slots = _slots(np.concatenate([_sample_strand(strand).hashes for strand in strands]))
    return np.unique(slots.astype(np.int32), return_counts=True)


def _slots(hashes: Hashes) -> Integers:
    return (hashes >> np.uint64(64 - ASSEMBLY.slot_bits)).view(np.int64)
