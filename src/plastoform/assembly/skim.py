"""The start of a sample's reads, kept on disk and extended on demand, since a pipe can be read only once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO

from plastoform.assembly.abundance import Abundances
from plastoform.errors import InputError
from plastoform.io.read_libraries import Library


@dataclass(frozen=True, slots=True)
class _Block:
    offset: int
    size: int
    paired: bool


class Skim:
    def __init__(self, libraries: Sequence[Library], store: BinaryIO, max_reads: int) -> None:
        for library in libraries:
            if library.long:
                remedy = "assemble them with a long-read assembler such as Flye, and give its graph to gfa-to-plastome"
                raise InputError(library.name, "holds long reads, and this tool takes short ones", remedy)
        self.abundances = Abundances()
        self.reads = self.bases = 0
        self.exhausted = False
        """Whether no more reads can be had."""
        self._unread = ((library.paired, batch.sequences) for library in libraries for batch in library.batches)
        self._store, self._max_reads = store, max_reads
        self._blocks: list[_Block] = []

    @property
    def read_length(self) -> float:
        return self.bases / self.reads

    def extend(self, reads: float) -> None:
        """Take in reads until there are this many, or no more."""
        while self.reads < reads and not self.exhausted:
            paired, batch = next(self._unread, (False, []))
            room = self._max_reads - self.reads
            self.exhausted = not batch or len(batch) >= room
            if batch := batch[: room + room % 2 * paired]:
                data = b"\n".join(batch)
                self._blocks.append(_Block(self._store.seek(0, 2), self._store.write(data), paired))
                self.abundances.count(batch)
                self.reads += len(batch)
                self.bases += len(data) - len(batch) + 1

    def batches(self, most: int | None = None) -> Iterator[tuple[bool, list[bytes]]]:
        """Whether paired, and the reads, of every batch so far; or of some, evenly spread."""
        for block in self._blocks[:: -(-len(self._blocks) // most) if most else 1]:
            self._store.seek(block.offset)
            yield block.paired, self._store.read(block.size).split(b"\n")
