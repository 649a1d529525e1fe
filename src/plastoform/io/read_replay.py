"""Reads that can be gone through several times (for bridges, polishing and frequencies), even from a pipe."""

import marshal
import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, replace
from typing import BinaryIO, TypeAlias

from plastoform.io.read_libraries import Library, open_libraries
from plastoform.io.read_records import ReadBatch
from plastoform.io.source import STANDARD_INPUT
from plastoform.model.graph import Graph


@dataclass
class _Tape:
    """The batches of a library, kept on disk as far as any pass has read them."""

    library: Library
    store: BinaryIO
    kept: int = 0

    def play(self) -> Iterator[ReadBatch]:
        self.store.seek(0)
        for _ in range(self.kept):
            yield ReadBatch(*marshal.load(self.store))
        for batch in self.library.batches:
            self.store.write(marshal.dumps((batch.names, batch.sequences, batch.qualities)))
            self.kept += 1
            yield batch


class PipedReads:
    """Gives its libraries again and again, each time from the first read. Only the latest pass may be read on."""

    def __init__(self, paths: Sequence[str], stack: ExitStack, opened: Sequence[Library] = ()) -> None:
        self._paths, self._stack = paths, stack
        self._tapes = list(map(self._tape, opened))

    def __len__(self) -> int:
        return len(self._paths) or len(self._tapes)

    def libraries(self, graph: Graph) -> list[Library]:
        if not self._tapes:
            self._tapes = list(map(self._tape, self._stack.enter_context(open_libraries(self._paths, graph=graph))))
        return [replace(tape.library, batches=tape.play()) for tape in self._tapes]

    def _tape(self, library: Library) -> _Tape:
        return _Tape(library, self._stack.enter_context(tempfile.TemporaryFile(prefix="plastoform-")))


Reads: TypeAlias = Sequence[str] | PipedReads
"""The paths of FASTQ, FASTA or GAF files, or what `replayable` makes of them."""


@contextmanager
def replayable(reads: Reads) -> Iterator[Reads]:
    with ExitStack() as stack:
        if isinstance(reads, PipedReads) or all(path != STANDARD_INPUT and os.path.isfile(path) for path in reads):
            yield reads
        else:
            yield PipedReads(reads, stack)


def open_reads(reads: Reads, graph: Graph) -> AbstractContextManager[list[Library]]:
    return nullcontext(reads.libraries(graph)) if isinstance(reads, PipedReads) else open_libraries(reads, graph=graph)
