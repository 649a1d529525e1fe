"""The start of a sample's long reads, kept on disk, since a pipe can be read only once and memory must not grow."""

import pickle
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, BinaryIO

import numpy as np

from plastoform.assembly.long_reads.sketches import Mask, Sketch, sketch_reads
from plastoform.io.read_libraries import Library
from plastoform.io.read_records import ReadBatch
from plastoform.mapping.kmers import Hashes, Integers
from plastoform.model.parameters.long_reads import LONG_READS

BLOCK_BASES = 1_000_000
"""Reads are stored in blocks of this size, whatever batches their file's format gives."""


class LongReadStore:
    def __init__(self, libraries: Sequence[Library], file: BinaryIO, max_reads: int) -> None:
        self.reads = self.bases = 0
        """All that were read, the short ones too."""
        self.exhausted = False
        """Whether no more reads can be had."""
        batches = (batch for library in libraries for batch in library.batches)
        records = (record for batch in batches for record in zip(batch.names, batch.sequences, strict=True))
        self._unread = islice(records, max_reads)
        self._file = file
        self._offsets: list[tuple[int, int]] = []

    def take_block(self) -> tuple[ReadBatch, Sketch]:
        """Read and store the next reads that are long enough to use."""
        block, size = ReadBatch([], []), 0
        for name, sequence in self._unread:
            self.reads += 1
            self.bases += len(sequence)
            if len(sequence) >= LONG_READS.min_read:
                block.names.append(name)
                block.sequences.append(sequence)
                if (size := size + len(sequence)) >= BLOCK_BASES:
                    break
        else:
            self.exhausted = True
        sketch = sketch_reads(block.sequences, LONG_READS.bait_sampling)
        sizes = np.bincount(sketch.read, minlength=len(block))
        self._offsets.append((self._write((block.names, block.sequences)), self._write((sketch.kmer, sizes))))
        return block, sketch

    def kmers(self) -> Iterator[tuple[Hashes, Integers]]:
        """For each block, the sampled k-mers of its reads end to end, and how many each read has."""
        return (self._read(offset) for _, offset in self._offsets)

    def fetch(self, masks: Sequence[Mask]) -> ReadBatch:
        """The reads that the mask of their block marks."""
        reads = ReadBatch([], [])
        for (offset, _), mask in zip(self._offsets, masks, strict=True):
            if rows := np.flatnonzero(mask).tolist():
                names, sequences = self._read(offset)
                reads.names.extend(names[row] for row in rows)
                reads.sequences.extend(sequences[row] for row in rows)
        return reads

    def _write(self, content: object) -> int:
        offset = self._file.seek(0, 2)
        pickle.dump(content, self._file, pickle.HIGHEST_PROTOCOL)
        return offset

    def _read(self, offset: int) -> Any:
        self._file.seek(offset)
        return pickle.load(self._file)
