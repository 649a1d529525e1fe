"""The records of one file of reads, streamed in batches: FASTQ, FASTA, BAM, or what a GAF's alignments spell."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice, pairwise, repeat

from plastoform.errors import InputError
from plastoform.io.bam_reads import bam_records, holds_bam
from plastoform.io.gaf import aligned_sequences, looks_like_gaf
from plastoform.io.source import Source
from plastoform.model.graph import Graph
from plastoform.model.phrases import counted

ALIGNMENTS_PER_BATCH = 200
_BASES = b"ACGTNRYKMSWBDHV"
_PLAIN_BASES = bytes.maketrans(_BASES.lower() + b"Uu.", _BASES + b"TTN")
_HEADER_LINES = re.compile(r"(?:(?:@[A-Z]{2}\t|#|;).*\n\s*)*")
_GIVE_READS = "give the reads as FASTQ, FASTA or BAM"
_LOWEST_PHRED_64, _HIGHEST_PHRED_33 = ord(";"), ord("K")
"""Phred+64 never goes below the first, and Illumina's Phred+33 never above the second."""
_HIGHEST_PHRED_64 = ord("n")
"""HiFi reads go beyond this in Phred+33."""
_FROM_PHRED_64 = bytes(max(code - 31, 33) for code in range(256))


@dataclass(frozen=True)
class ReadBatch:
    names: list[bytes]
    """Whole header lines."""
    sequences: list[bytes]
    """Upper case."""
    qualities: list[bytes] = field(default_factory=list)
    """Phred+33. An empty list if the file has none."""

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, rows: slice) -> "ReadBatch":
        return ReadBatch(self.names[rows], self.sequences[rows], self.qualities[rows])

    def __add__(self, other: "ReadBatch") -> "ReadBatch":
        return ReadBatch(self.names + other.names, self.sequences + other.sequences, self.qualities + other.qualities)


def holds_alignments(source: Source) -> bool:
    return looks_like_gaf(_first_line(source).encode())


def read_batches(source: Source, graph: Graph | None = None) -> Iterator[ReadBatch]:
    """The reads in order, in batches that are not empty. GAF is read only if its graph is given."""
    blocks = _line_blocks(source)
    first = _first_line(source)
    if holds_bam(source):
        yield from _informative_qualities(ReadBatch(*records) for records in bam_records(source))
    elif graph and holds_alignments(source):
        records = aligned_sequences(chain.from_iterable(map(_stripped, blocks)), source.name, graph)
        while part := list(islice(records, ALIGNMENTS_PER_BATCH)):
            yield ReadBatch([name for name, _ in part], [sequence for _, sequence in part])
    elif first.startswith("@"):
        yield from _informative_qualities(_in_phred_33(filter(len, _fastq_batches(blocks, source.name))))
    elif first.startswith(">"):
        yield from filter(len, _fasta_batches(map(_stripped, blocks), source.name))
    elif first.startswith("CRAM"):
        raise InputError(source.name, "is a CRAM file", "turn it into reads with `samtools fastq`")
    elif first and next(blocks):
        if source.start().startswith("@"):
            raise InputError(source.name, "holds alignments (SAM)", "turn them into reads with `samtools fastq`")
        raise InputError(source.name, "holds no reads", _GIVE_READS + (", or their alignments as GAF" if graph else ""))


def _in_phred_33(batches: Iterable[ReadBatch]) -> Iterator[ReadBatch]:
    """The first batch tells the encoding."""
    shifted = None
    for batch in batches:
        if shifted is None:
            codes = set(b"".join(batch.qualities)) or {0}
            shifted = min(codes) >= _LOWEST_PHRED_64 and _HIGHEST_PHRED_33 < max(codes) <= _HIGHEST_PHRED_64
        yield replace(batch, qualities=[row.translate(_FROM_PHRED_64) for row in batch.qualities]) if shifted else batch


def _informative_qualities(batches: Iterable[ReadBatch]) -> Iterator[ReadBatch]:
    """Converters give every base the same quality, often the lowest, where the true ones are lost."""
    constant = None
    for batch in batches:
        if constant is None:
            qualities = b"".join(batch.qualities)
            constant = not qualities.strip(qualities[:1])
        yield replace(batch, qualities=[]) if constant else batch


def _first_line(source: Source) -> str:
    start = source.start().replace("\r", "\n")
    return _HEADER_LINES.sub("", start, count=1).partition("\n")[0]


def _line_blocks(source: Source) -> Iterator[list[bytes]]:
    return (block.encode().split(b"\n")[:-1] for block in source.blocks())


def _stripped(lines: list[bytes]) -> list[bytes]:
    return list(map(bytes.strip, lines))


def _fastq_batches(blocks: Iterable[list[bytes]], source: str) -> Iterator[ReadBatch]:
    pending: list[bytes] = []
    done = 0
    for block in blocks:
        lines = pending + block
        used = len(lines) - len(lines) % 4
        batch = ReadBatch(lines[0:used:4], lines[1:used:4], lines[3:used:4])
        if not (
            all(map(bytes.startswith, batch.names, repeat(b"@")))
            and all(map(bytes.startswith, lines[2:used:4], repeat(b"+")))
            and list(map(len, batch.sequences)) == list(map(len, batch.qualities))
            and not b"".join(batch.sequences).translate(None, _BASES)
        ):
            lines = _stripped(lines)
            batch, used = _irregular_fastq(lines, source, done)
            batch = _with_plain_bases(batch, lines, source, done)
        yield batch
        pending, done = _stripped(lines[used:]), done + used
    if any(pending):
        line = done + next(number for number, text in enumerate(pending, 1) if text)
        raise InputError(source, "the file is cut off within this read", "copy or download it again", line)


def _irregular_fastq(lines: list[bytes], source: str, done: int) -> tuple[ReadBatch, int]:
    """Record by record, for wrapped lines, blank lines and faults. Also gives the number of lines used."""
    batch, used = ReadBatch([], []), 0
    while used < len(lines):
        if not lines[used] or lines[used].startswith(b"#"):
            used += 1
            continue
        if not lines[used].startswith(b"@"):
            problem = "a read should start here, with '@'"
            raise InputError(source, problem, "the file is damaged: copy or make it again", done + used + 1)
        plus = next((row for row in range(used + 1, len(lines)) if lines[row].startswith((b"+", b"@"))), len(lines))
        sequence, quality, end = b"".join(lines[used + 1 : plus]), b"", plus + 1
        while len(quality) < len(sequence) and end < len(lines):
            quality, end = quality + lines[end], end + 1
        if plus < len(lines) and (lines[plus].startswith(b"@") or len(quality) > len(sequence)):
            problem = f"the read has {counted(len(sequence), 'base')}, but not as many qualities"
            raise InputError(source, problem, "the file is damaged: copy or make it again", done + used + 1)
        if end > len(lines) or len(quality) < len(sequence):
            break
        batch.names.append(lines[used])
        batch.sequences.append(sequence)
        batch.qualities.append(quality)
        used = end
    return batch, used


def _fasta_batches(blocks: Iterable[list[bytes]], source: str) -> Iterator[ReadBatch]:
    pending: list[bytes] = []
    done = 0
    # The last header closes the last record.
    for block in chain(blocks, [[b">"]]):
        lines = pending + block
        headers = [row for row, line in enumerate(lines) if line.startswith(b">")]
        sequences = [b"".join(lines[row + 1 : end]) for row, end in pairwise(headers)]
        yield _with_plain_bases(ReadBatch([lines[row] for row in headers[:-1]], sequences), lines, source, done)
        used = headers[-1] if headers else 0
        pending, done = lines[used:], done + used


def _with_plain_bases(batch: ReadBatch, lines: list[bytes], source: str, done: int) -> ReadBatch:
    if not b"".join(batch.sequences).translate(None, _BASES):
        return batch
    sequences = [sequence.translate(_PLAIN_BASES, b" \t") for sequence in batch.sequences]
    for name, sequence in zip(batch.names, sequences, strict=True):
        if strange := sequence.translate(None, _BASES):
            problem = f"the read holds {strange.decode(errors='replace')[0]!r}, which is not a base"
            raise InputError(source, problem, _GIVE_READS, done + lines.index(name) + 1)
    qualities = [quality[: len(sequence)] for quality, sequence in zip(batch.qualities, sequences, strict=False)]
    return ReadBatch(batch.names, sequences, qualities)
