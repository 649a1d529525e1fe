"""Reads kept on disk in blocks, since a pipe can be read only once and a run does not fit into memory."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO, TypeAlias

import numpy as np
from numpy.typing import NDArray

from plastoform.mapping.kmers import Integers, Text

Mask: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class Reads:
    """Some reads. If they are paired, reads `2 i` and `2 i + 1` are one fragment, and either may have no bases."""

    paired: bool
    text: Text
    qualities: bytes = b""
    """One for each letter of the text, or none."""

    @classmethod
    def of(cls, sequences: Sequence[bytes], *, paired: bool, qualities: Sequence[bytes] = ()) -> "Reads":
        return cls(paired, Text.of(sequences), b"".join(qualities))

    @property
    def mates(self) -> int:
        return 1 + self.paired

    @property
    def lengths(self) -> Integers:
        return np.diff(self.text.starts)

    @property
    def fragments(self) -> int:
        return (len(self.text.starts) - 1) // self.mates

    def sequences(self, fragments: Mask | None = None) -> list[bytes]:
        return self._split(self.text.letters, fragments)

    def quality_lines(self, fragments: Mask | None = None) -> list[bytes]:
        return self._split(self.qualities, fragments) if self.qualities else []

    def where(self, fragments: Mask) -> "Reads":
        return Reads.of(self.sequences(fragments), paired=self.paired, qualities=self.quality_lines(fragments))

    def _split(self, data: bytes, fragments: Mask | None) -> list[bytes]:
        rows = slice(None) if fragments is None else np.repeat(fragments, self.mates)
        starts, ends = self.text.starts[:-1][rows].tolist(), self.text.starts[1:][rows].tolist()
        return [data[start:end] for start, end in zip(starts, ends, strict=True)]


@dataclass(frozen=True, slots=True)
class _Block:
    offset: int
    paired: bool
    reads: int
    bases: int
    qualities: int


class ReadStore:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._blocks: list[_Block] = []
        self.reads = self.bases = 0
        """Reads without bases do not count."""

    def __len__(self) -> int:
        return len(self._blocks)

    def __iter__(self) -> Iterator[Reads]:
        return map(self.block, range(len(self)))

    def fragment_counts(self) -> list[int]:
        return [block.reads // (1 + block.paired) for block in self._blocks]

    def append(self, reads: Reads) -> None:
        lengths, letters = reads.lengths, reads.text.letters
        self._blocks.append(
            _Block(self._file.seek(0, 2), reads.paired, len(lengths), len(letters), len(reads.qualities))
        )
        self._file.writelines((lengths.astype(np.int32).tobytes(), letters, reads.qualities))
        self.reads += int(np.count_nonzero(lengths))
        self.bases += len(letters)

    def block(self, number: int, *, qualities: bool = False) -> Reads:
        block = self._blocks[number]
        self._file.seek(block.offset)
        starts = np.append(0, np.frombuffer(self._file.read(4 * block.reads), np.int32).cumsum())
        text = Text(self._file.read(block.bases), starts)
        return Reads(block.paired, text, self._file.read(block.qualities) if qualities else b"")
