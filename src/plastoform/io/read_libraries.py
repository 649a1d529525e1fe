"""Files of reads as libraries: which files are mates, and which reads are long, told by their content."""

import logging
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import chain

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.read_pairs import (
    NAMES_COMPARED,
    are_interleaved,
    hold_mates,
    mate_of_file,
    pairs_of_one_file,
    pairs_of_two_files,
    read_name,
)
from plastoform.io.read_records import ReadBatch, holds_alignments, read_batches
from plastoform.io.source import STANDARD_INPUT, Source, open_source, source_name
from plastoform.model.graph import Graph

log = logging.getLogger(__name__)

LONG_READ = 1000
"""A library is of long reads if most of its bases are in reads above this length, which no Illumina read reaches."""
READABLE_SHARE = 0.9
"""Reading stops at this share of the size limit for inputs. A whole run may be larger, and its start will do."""


@dataclass(frozen=True)
class Library:
    name: str
    paired: bool
    """If so, reads `2 i` and `2 i + 1` of each batch are mates. An orphan has a mate without bases."""
    long: bool
    batches: Iterator[ReadBatch]
    aligned: bool = False
    """Whether the reads are spelled from alignments to a graph (GAF), and so have the graph's bases."""


@dataclass(frozen=True)
class _File:
    name: str
    first: ReadBatch
    batches: Iterator[ReadBatch]
    """All of them, the first one too."""
    long: bool
    aligned: bool

    @property
    def may_pair(self) -> bool:
        return not self.long and not self.aligned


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
        libraries = list(_libraries([file for file in opened if file]))
        if not any(library.paired for library in libraries):
            _check_mates_found([file for file in opened if file])
        yield libraries


def _open(path: str, stack: ExitStack) -> Source:
    if path != STANDARD_INPUT and os.path.isfile(path) and os.path.getsize(path) > limits.MAX_DECOMPRESSED_BYTES:
        return Source(path, stack.enter_context(open(path, "rb")))
    return stack.enter_context(open_source(path))


def _peek(source: Source, graph: Graph | None) -> _File | None:
    batches = _within_limit(read_batches(source, graph), source.name)
    if (first := next(batches, None)) is None:
        return None
    while len(first) < NAMES_COMPARED and (more := next(batches, None)):
        first += more
    lengths = list(map(len, first.sequences))
    long = 2 * sum(length for length in lengths if length > LONG_READ) > sum(lengths)
    return _File(source.name, first, chain([first], batches), long, holds_alignments(source))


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
        if file.may_pair and are_interleaved(names):
            yield Library(file.name, True, False, pairs_of_one_file(file.batches))
            continue
        mates = (other for other in files if file.may_pair and other.may_pair and hold_mates(names, other.first.names))
        if mate := next(mates, None):
            files = [other for other in files if other is not mate]
            name = f"{file.name} and {mate.name}"
            yield Library(name, True, False, pairs_of_two_files(file.batches, mate.batches, name))
        else:
            yield Library(file.name, False, file.long, file.batches, file.aligned)


def _check_mates_found(files: Sequence[_File]) -> None:
    """Refuse files of first and of second mates that do not belong together.

    This is for a sample without any pairs. Beside pairs, such files hold the orphans that trimming left.
    """
    by_mate = {mate_of_file(file.name, file.first.names): file for file in files if file.may_pair}
    if 1 not in by_mate or 2 not in by_mate:
        return
    first, second = by_mate[1], by_mate[2]
    source = f"{first.name} and {second.name}"
    unmarked = mate_of_file("", first.first.names) is None
    if unmarked and re.sub(r"([._-])1\.", r"\g<1>2.", first.name) == second.name:
        # Files that differ only in a number may be two runs of single reads.
        log.warning("warning: the reads of %s have other names, so they are not mates and count as single", source)
        return
    names = " and ".join(repr(read_name(file.first.names[0]).decode(errors="replace")) for file in (first, second))
    problem = f"these seem to be mates of different samples: their reads have other names ({names})"
    raise InputError(source, problem, "give the two files of one sample")
