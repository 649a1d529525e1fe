"""Aligned reads as a sorted BAM file with its index."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from plastoform.model.polishing import NamedSequence
from plastoform.stopping import scratch_folder
from plastoform.version import __version__

PAIRED, PROPER, UNMAPPED, MATE_UNMAPPED, REVERSE, MATE_REVERSE, FIRST_MATE, SECOND_MATE = (1 << bit for bit in range(8))
SUPPLEMENTARY = 2048
SOFT_CLIP, HARD_CLIP = 4, 5
_NOT_IN_NAMES = re.compile(rb"[^!-?A-~]")
_MAX_NAME = 254


class BamRecord(NamedTuple):
    """The fields of SAM. Records are numbered, and positions count from 0."""

    record: int
    start: int
    name: bytes
    flag: int
    quality: int
    cigar: list[tuple[int, int]]
    """Pairs of operation and length."""
    sequence: bytes
    differences: int
    library: int
    mate_record: int = -1
    mate_start: int = -1
    insert: int = 0


def format_bam(genome: Sequence[NamedSequence], libraries: int, records: Iterable[BamRecord]) -> tuple[bytes, bytes]:
    """The contents of the BAM file and of its BAI index. Each library is a read group. There are no base qualities."""
    import pysam

    lines = [
        "@HD\tVN:1.6\tSO:coordinate",
        *(
            f"@SQ\tSN:{one.name}\tLN:{len(one.sequence)}\tTP:{'circular' if one.circular else 'linear'}"
            for one in genome
        ),
        *(f"@RG\tID:library{number + 1}\tSM:sample" for number in range(libraries)),
        f"@PG\tID:plastoform\tPN:plastoform\tVN:{__version__}",
    ]
    header = pysam.AlignmentHeader.from_text("\n".join(lines) + "\n")
    with scratch_folder() as scratch:
        path = scratch / "reads.bam"
        with pysam.AlignmentFile(str(path), "wb", header=header) as file:
            for record in sorted(records, key=lambda record: record[:2]):
                read = pysam.AlignedSegment(header)
                read.query_name = _NOT_IN_NAMES.sub(b"_", record.name[:_MAX_NAME]).decode() or "read"
                read.flag, read.mapping_quality = record.flag, record.quality
                read.reference_id, read.reference_start = record.record, record.start
                read.query_sequence, read.cigartuples = record.sequence.decode(), record.cigar
                read.next_reference_id, read.next_reference_start = record.mate_record, record.mate_start
                read.template_length = record.insert
                read.set_tag("RG", f"library{record.library + 1}")
                if not record.flag & UNMAPPED:
                    read.set_tag("NM", record.differences)
                file.write(read)
        pysam.index(str(path))
        return path.read_bytes(), path.with_suffix(".bam.bai").read_bytes()
