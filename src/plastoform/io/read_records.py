"""The records of one file of reads, streamed in batches: FASTQ, FASTA, or what a GAF's alignments spell."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice, pairwise, repeat

from plastoform.errors import InputError
from plastoform.io.gaf import aligned_sequences, looks_like_gaf
from plastoform.io.source import Source
from plastoform.model.graph import Graph

ALIGNMENTS_PER_BATCH = 200
_BASES = b"ACGTNRYKMSWBDHV"
_PLAIN_BASES = bytes.maketrans(_BASES.lower() + b"Uu.", _BASES + b"TTN")
_HEADER_LINES = re.compile(r"(?:(?:@[A-Z]{2}\t|#|;).*\n\s*)*")
_GIVE_READS = "give the reads as FASTQ or FASTA"


@dataclass(frozen=True)
class ReadBatch:
    names: list[bytes]
    """Whole header lines."""
    sequences: list[bytes]
    """Upper case."""

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, rows: slice) -> "ReadBatch":
        return ReadBatch(self.names[rows], self.sequences[rows])

    def __add__(self, other: "ReadBatch") -> "ReadBatch":
        return ReadBatch(self.names + other.names, self.sequences + other.sequences)


def holds_alignments(source: Source) -> bool:
    return looks_like_gaf(_first_line(source).encode())


def read_batches(source: Source, graph: Graph | None = None) -> Iterator[ReadBatch]:
    """The reads in order, in batches that are not empty. GAF is read only if its graph is given."""
    blocks = _line_blocks(source)
    first = _first_line(source)
    if graph and holds_alignments(source):
        records = aligned_sequences(chain.from_iterable(blocks), source.name, graph)
        while part := list(islice(records, ALIGNMENTS_PER_BATCH)):
            yield ReadBatch([name for name, _ in part], [sequence for _, sequence in part])
    elif first.startswith(("@", ">")):
        yield from filter(len, (_fastq_batches if first[0] == "@" else _fasta_batches)(blocks, source.name))
    elif first and next(blocks):
        if source.start().startswith("@"):
            raise InputError(source.name, "holds alignments (SAM)", "turn them into reads with `samtools fastq`")
        raise InputError(source.name, "holds no reads", _GIVE_READS + (", or their alignments as GAF" if graph else ""))


def _first_line(source: Source) -> str:
    start = source.start().replace("\r", "\n")
    return _HEADER_LINES.sub("", start, count=1).partition("\n")[0]


def _line_blocks(source: Source) -> Iterator[list[bytes]]:
    for block in source.blocks():
        data = block.encode()
        lines = data.split(b"\n")[:-1]
        padded = b" \n" in data or b"\n " in data or b"\t" in data or data.startswith(b" ")
        yield [line.strip() for line in lines] if padded else lines


def _fastq_batches(blocks: Iterable[list[bytes]], source: str) -> Iterator[ReadBatch]:
    pending: list[bytes] = []
    done = 0
    for block in blocks:
        lines = pending + block
        used = len(lines) - len(lines) % 4
        batch = ReadBatch(lines[0:used:4], lines[1:used:4])
        if not (
            all(map(bytes.startswith, batch.names, repeat(b"@")))
            and all(map(bytes.startswith, lines[2:used:4], repeat(b"+")))
            and list(map(len, batch.sequences)) == list(map(len, lines[3:used:4]))
        ):
            batch, used = _irregular_fastq(lines, source, done)
        yield _with_plain_bases(batch, lines, source, done)
        pending, done = lines[used:], done + used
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
            problem = f"the read has {len(sequence)} bases, but not as many qualities"
            raise InputError(source, problem, "the file is damaged: copy or make it again", done + used + 1)
        if end > len(lines) or len(quality) < len(sequence):
            break
        batch.names.append(lines[used])
        batch.sequences.append(sequence)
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
    return ReadBatch(batch.names, sequences)
