"""Reads that can be gone through twice, for bridges and then for frequencies, even if they come from a pipe."""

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
    """The batches of a library, kept on disk as far as the first pass reads them."""

    library: Library
    store: BinaryIO
    kept: int = 0

    def record(self) -> Iterator[ReadBatch]:
        for batch in self.library.batches:
            self.store.write(marshal.dumps((batch.names, batch.sequences, batch.qualities)))
            self.kept += 1
            yield batch

    def replay(self) -> Iterator[ReadBatch]:
        self.store.seek(0)
        for _ in range(self.kept):
            yield ReadBatch(*marshal.load(self.store))
        yield from self.library.batches


class PipedReads:
    """Gives its libraries twice, each time from the first read."""

    def __init__(self, paths: Sequence[str], stack: ExitStack) -> None:
        self._paths, self._stack = paths, stack
        self._tapes: list[_Tape] = []

    def __len__(self) -> int:
        return len(self._paths)

    def libraries(self, graph: Graph) -> list[Library]:
        if self._tapes:
            return [replace(tape.library, batches=tape.replay()) for tape in self._tapes]
        for library in self._stack.enter_context(open_libraries(self._paths, graph=graph)):
            store = self._stack.enter_context(tempfile.TemporaryFile(prefix="plastoform-"))  # noqa: SIM115
            self._tapes.append(_Tape(library, store))
        return [replace(tape.library, batches=tape.record()) for tape in self._tapes]


Reads: TypeAlias = Sequence[str] | PipedReads
"""The paths of FASTQ, FASTA or GAF files, or what `readable_twice` makes of them."""


@contextmanager
def readable_twice(paths: Sequence[str]) -> Iterator[Reads]:
    with ExitStack() as stack:
        files = all(path != STANDARD_INPUT and os.path.isfile(path) for path in paths)
        yield paths if files else PipedReads(paths, stack)


def open_reads(reads: Reads, graph: Graph) -> AbstractContextManager[list[Library]]:
    return nullcontext(reads.libraries(graph)) if isinstance(reads, PipedReads) else open_libraries(reads, graph=graph)
