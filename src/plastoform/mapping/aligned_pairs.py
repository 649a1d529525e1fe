"""One pass over a SAM or BAM file, in any order: the depths, the insert sizes, and the pairs that may be links."""

import os
import re
import sys
from array import array
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import accumulate
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from plastoform.errors import InputError
from plastoform.io.source import STANDARD_INPUT, open_source, source_name
from plastoform.io.values import shown

BIN = 16
"""Bases. Well below the length of a read, and a quarter of a byte for each base of the assembly."""


class Coverage:
    def __init__(self, lengths: Mapping[str, int]) -> None:
        self.lengths = lengths
        self.bases = dict.fromkeys(lengths, 0)
        starts = list(accumulate((length // BIN + 2 for length in lengths.values()), initial=0))
        self._starts = dict(zip(lengths, starts, strict=False))
        self._changes = array("i", bytes(4 * starts[-1]))

    def add(self, contig: str, start: int, end: int) -> None:
        """A read may run past the end of a circular contig."""
        self.bases[contig] += end - start
        first, length = self._starts[contig], self.lengths[contig]
        self._changes[first + (min(start, length) + BIN // 2) // BIN] += 1
        self._changes[first + (min(end, length) + BIN // 2) // BIN] -= 1

    def depth(self, contig: str) -> float:
        return self.bases[contig] / max(self.lengths[contig], 1)

    def profile(self, contig: str) -> NDArray[np.int64]:
        """The depth in each bin."""
        first, bins = self._starts[contig], max(1, (self.lengths[contig] + BIN // 2) // BIN)
        return np.cumsum(self._changes[first : first + bins], dtype=np.int64)


if TYPE_CHECKING:
    from pysam import AlignedSegment, AlignmentFile

Orientation: TypeAlias = Literal["fr", "rf"]
"""The reads of a pair face each other, as paired ends do, or away from each other, as mate pairs do."""

_PAIRED, _PROPER, _UNMAPPED, _MATE_UNMAPPED, _REVERSE = 0x1, 0x2, 0x4, 0x8, 0x10
_SECONDARY, _FAILED, _DUPLICATE, _SUPPLEMENTARY = 0x100, 0x200, 0x400, 0x800
_CLIPS = (4, 5)
_MATE_NUMBER = re.compile(r"[./_:-]R?\d$")
_SAME_CONTIGS = "give the FASTA file that the reads were aligned to"


class Mate(NamedTuple):
    """Where a read would lie on its contig with its clipped bases put back. 0-based, half open."""

    contig: str
    start: int
    end: int
    forward: bool


@dataclass
class Alignments:
    coverage: Coverage
    inserts: Counter[tuple[int, Orientation, int]] = field(default_factory=Counter)
    """Pairs within one contig, by the contig's length in binary digits, their orientation and their size."""
    pairs: list[tuple[Mate, Mate]] = field(default_factory=list)
    """Those between two contigs, and those within one that the aligner did not call proper."""
    paired_reads: int = 0
    paired_bases: int = 0

    @property
    def read_length(self) -> float:
        """The mean number of aligned bases in a read."""
        return max(1, self.paired_bases / self.paired_reads)


def read_alignments(path: str, lengths: Mapping[str, int], *, min_quality: int) -> Alignments:
    """Only pairs whose two primary alignments have that mapping quality count. Depths count every read."""
    found = Alignments(Coverage(lengths))
    waiting: dict[Hashable, Mate | None] = {}
    met = False
    for read in _records(path, lengths):
        flag, contig = read.flag, read.reference_name
        if flag & (_UNMAPPED | _SECONDARY | _FAILED | _DUPLICATE) or contig is None:
            continue
        start, length = read.reference_start, read.reference_length or 0
        found.coverage.add(contig, start, start + length)
        if flag & _SUPPLEMENTARY or not flag & _PAIRED:
            continue
        found.paired_reads += 1
        found.paired_bases += length
        if flag & _MATE_UNMAPPED:
            continue
        mate = _mate(read, contig) if read.mapping_quality >= min_quality else None
        if (key := _pair_key(read)) not in waiting:
            waiting[key] = mate
            continue
        met = True
        if (other := waiting.pop(key)) and mate:
            if other.contig == contig and other.forward != mate.forward:
                found.inserts[lengths[contig].bit_length(), *insert_of(mate, other)] += 1
            if other.contig != contig or not flag & _PROPER:
                found.pairs.append((mate, other))
    if not found.paired_reads:
        raise InputError(source_name(path), "has no aligned read pairs", "align the two files of reads together")
    if waiting and not met:
        problem = "has paired reads, but no two that are named as mates"
        raise InputError(source_name(path), problem, "keep both mates, under one name, and align them together")
    return found


def _pair_key(read: "AlignedSegment") -> Hashable:
    """What two mates have in common.

    Bowtie 2 keeps the `.1` and `.2` that SRA puts on mates' names. Such an ending can also number the pairs of a run,
    so without it the places of both reads must agree too.
    """
    name = read.query_name or ""
    if not (ending := _MATE_NUMBER.search(name, len(name) - 3)) or read.next_reference_id < 0:
        return name
    places = (read.reference_id, read.reference_start), (read.next_reference_id, read.next_reference_start)
    return name[: ending.start()], min(places), max(places)


def insert_of(first: Mate, second: Mate) -> tuple[Orientation, int]:
    """The orientation and outer distance of two reads on opposite strands of one contig."""
    forward, reverse = (first, second) if first.forward else (second, first)
    if forward.start < reverse.end:
        return "fr", reverse.end - forward.start
    return "rf", forward.end - reverse.start


def _mate(read: "AlignedSegment", contig: str) -> Mate | None:
    if not (cigar := read.cigartuples) or (end := read.reference_end) is None:
        return None
    before, after = (length if operation in _CLIPS else 0 for operation, length in (cigar[0], cigar[-1]))
    return Mate(sys.intern(contig), read.reference_start - before, end + after, not read.flag & _REVERSE)


def _records(path: str, lengths: Mapping[str, int]) -> Iterator["AlignedSegment"]:
    source = source_name(path)
    with _opened(path) as alignments:
        if alignments.is_cram:
            raise InputError(source, "is a CRAM file", "convert it with `samtools view -b -T CONTIGS`")
        if not alignments.references:
            raise InputError(source, "names no contigs in a header", "give SAM or BAM with its header, as aligned")
        for name, length in zip(alignments.references, alignments.lengths, strict=True):
            if name not in lengths:
                raise InputError(source, f"names the unknown contig {shown(name)}", _SAME_CONTIGS)
            if length != lengths[name]:
                problem = f"gives {shown(name)} {length:,} bases, but the contig has {lengths[name]:,}"
                raise InputError(source, problem, _SAME_CONTIGS)
        count = 0
        try:
            for read in alignments:
                count += 1
                yield read
        except (OSError, ValueError):
            line = str(alignments.header).count("\n") + count + 1 if alignments.is_sam else None
            raise InputError(source, f"alignment {count + 1:,} is damaged or cut off", "make it again", line) from None


@contextmanager
def _opened(path: str) -> Iterator["AlignmentFile"]:
    import pysam

    if sys.stdin is None or sys.stdin.isatty() if path == STANDARD_INPUT else not _is_pipe(path):
        # This explains a missing file, a folder or a terminal as for any other input.
        with open_source(path):
            pass
    verbosity = pysam.set_verbosity(0)
    try:
        try:
            # An absolute path cannot pass for a URL, which htslib would fetch.
            alignments = pysam.AlignmentFile(path if path == STANDARD_INPUT else os.path.abspath(path), check_sq=False)
        except (OSError, ValueError):
            problem = "is not a SAM or BAM file, or is cut off"
            raise InputError(source_name(path), problem, "give the aligner's output as it wrote it") from None
        try:
            yield alignments
        finally:
            # Closing reports a damaged file once more.
            with suppress(OSError):
                alignments.close()
    finally:
        pysam.set_verbosity(verbosity)


def _is_pipe(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)
