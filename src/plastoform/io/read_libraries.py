"""Files of reads as libraries: which files are mates, and which reads are long, told by their content."""

import logging
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import chain

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.read_records import ReadBatch, holds_alignments, read_batches
from plastoform.io.source import STANDARD_INPUT, Source, open_source, source_name
from plastoform.model.graph import Graph

log = logging.getLogger(__name__)

LONG_READ = 1000
"""A library is of long reads if most of its bases are in reads above this length, which no Illumina read reaches."""
NAMES_COMPARED = 3
"""Files are mates if their first names are. One name could agree by chance."""
READABLE_SHARE = 0.9
"""Reading stops at this share of the size limit for inputs. A whole run may be larger, and its start will do."""
_MATE_MARKS = b"/._-:"


@dataclass(frozen=True)
class Library:
    name: str
    paired: bool
    """If so, reads `2 i` and `2 i + 1` of each batch are mates."""
    long: bool
    batches: Iterator[ReadBatch]


@dataclass(frozen=True)
class _File:
    name: str
    first: ReadBatch
    batches: Iterator[ReadBatch]
    """All of them, the first one too."""
    long: bool
    may_pair: bool


@contextmanager
def open_libraries(paths: Sequence[str], *, graph: Graph | None = None) -> Iterator[list[Library]]:
    """Open each path once, so that pipes work. With a graph, a path may also hold alignments to it as GAF."""
    for index, path in enumerate(paths):
        if path in paths[:index]:
            raise InputError(source_name(path), "is given twice", "name each file of reads once")
    with ExitStack() as stack:
        sources = [_open(path, stack) for path in paths]
        opened = [_peek(source, graph) for source in sources]
        empty = [source.name for source, file in zip(sources, opened, strict=True) if file is None]
        if len(empty) == len(paths):
            raise InputError(", ".join(empty), "holds no reads", "check that the step before it finished")
        for name in empty:
            log.warning("warning: %s holds no reads", name)
        yield list(_libraries([file for file in opened if file]))


def _open(path: str, stack: ExitStack) -> Source:
    if path != STANDARD_INPUT and os.path.isfile(path) and os.path.getsize(path) > limits.MAX_DECOMPRESSED_BYTES:
        return Source(path, stack.enter_context(open(path, "rb")))
    return stack.enter_context(open_source(path))


def _peek(source: Source, graph: Graph | None) -> _File | None:
    batches = _within_limit(read_batches(source, graph), source.name)
    if (first := next(batches, None)) is None:
        return None
    while len(first) < 2 * NAMES_COMPARED and (more := next(batches, None)):
        first += more
    lengths = list(map(len, first.sequences))
    long = 2 * sum(length for length in lengths if length > LONG_READ) > sum(lengths)
    return _File(source.name, first, chain([first], batches), long, not long and not holds_alignments(source))


def _within_limit(batches: Iterable[ReadBatch], name: str) -> Iterator[ReadBatch]:
    size = 0
    for batch in batches:
        yield batch
        # FASTQ has a quality for each base, and may repeat the name.
        size += 2 * (sum(map(len, batch.names)) + sum(map(len, batch.sequences)))
        if size > READABLE_SHARE * limits.MAX_DECOMPRESSED_BYTES:
            log.warning("warning: only the first %.0f GB of %s are used", size / 1e9, name)
            return


def _libraries(files: list[_File]) -> Iterator[Library]:
    while files:
        file = files.pop(0)
        names = file.first.names
        mate = next((other for other in files if other.may_pair and _all_mates(names, other.first.names)), None)
        if file.may_pair and _all_mates(names[::2], names[1::2]):
            yield Library(file.name, True, False, _in_step(_even(file), file.name))
        elif file.may_pair and mate:
            files = [other for other in files if other is not mate]
            name = f"{file.name} and {mate.name}"
            yield Library(name, True, False, _in_step(_interleaved(file, mate), name))
        else:
            yield Library(file.name, False, file.long, file.batches)


def _read_name(header: bytes) -> bytes:
    return (header[1:].split(maxsplit=1) or [b""])[0]


def _are_mates(first: bytes, second: bytes) -> bool:
    first, second = _read_name(first), _read_name(second)
    marked = {first[-1:], second[-1:]} == {b"1", b"2"} and first[-2:-1] in _MATE_MARKS
    return not first.endswith((b"/1", b"/2")) if first == second else marked and first[:-1] == second[:-1]


def _all_mates(first: Sequence[bytes], second: Sequence[bytes]) -> bool:
    return bool(second) and all(map(_are_mates, first[:NAMES_COMPARED], second))


def _even(file: _File) -> Iterator[ReadBatch]:
    odd = ReadBatch([], [])
    for batch in file.batches:
        whole = odd + batch
        end = len(whole) - len(whole) % 2
        odd = whole[end:]
        yield whole[:end]


def _interleaved(first: _File, second: _File) -> Iterator[ReadBatch]:
    waiting = ReadBatch([], [])
    for batch in first.batches:
        while len(waiting) < len(batch) and (more := next(second.batches, None)):
            waiting += more
        count = min(len(batch), len(waiting))
        batch_part, mates = batch[:count], waiting[:count]
        yield ReadBatch(_alternate(batch_part.names, mates.names), _alternate(batch_part.sequences, mates.sequences))
        if count < len(batch):
            break
        waiting = waiting[count:]
    else:
        if not waiting and not next(second.batches, None):
            return
    log.warning("warning: %s and %s differ in length; reads without a mate are left out", first.name, second.name)


def _alternate(first: list[bytes], second: list[bytes]) -> list[bytes]:
    both = first + second
    both[::2], both[1::2] = first, second
    return both


def _in_step(batches: Iterable[ReadBatch], name: str) -> Iterator[ReadBatch]:
    """A read lost from one file shifts all later pairs, so it is enough to check the last pair of each batch."""
    for batch in filter(len, batches):
        if not _are_mates(*batch.names[-2:]):
            pairs = zip(batch.names[::2], batch.names[1::2], strict=True)
            first, second = (
                _read_name(mate).decode() for mate in next(pair for pair in pairs if not _are_mates(*pair))
            )
            problem = f"the mates are out of step: {first!r} stands with {second!r}"
            raise InputError(name, problem, "trim both mates together, or pair them again with `seqkit pair`")
        yield batch
