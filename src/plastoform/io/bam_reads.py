"""The reads of a BAM file (SAM specification, section 4.2), as sequencers deliver them: unaligned.

pysam needs a file of its own, and so cannot go on with a pipe whose first block has been looked at.
"""

import struct
from collections.abc import Iterator
from typing import TypeAlias

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.source import Source

Records: TypeAlias = tuple[list[bytes], list[bytes], list[bytes]]
"""Header lines as FASTQ would have them, sequences, and qualities in Phred+33."""

_RECORD = struct.Struct("<i8xB3xHHi12x")
"""The size of the rest, the name's length, the CIGAR operations, the flags and the bases."""
_BASES = bytes.maketrans(b"0123456789abcdef", b"NACMGRSVTWYHKDBN")
_COMPLEMENT = bytes.maketrans(b"ACMGRSVTWYHKDB", b"TGKCYSBAWRDMHV")
_PHRED_33 = bytes(min(code, 93) + 33 for code in range(256))
_REVERSE, _FIRST_MATE, _SECOND_MATE, _NOT_PRIMARY = 0x10, 0x40, 0x80, 0x900
_MATE_MARKS = {_FIRST_MATE: b"/1", _SECOND_MATE: b"/2"}


def holds_bam(source: Source) -> bool:
    return source.start().startswith("BAM\x01")


def bam_records(source: Source) -> Iterator[Records]:
    """Each read once, on the strand on which it was sequenced, in groups that are not empty."""
    data, in_header = b"", True
    for block in source.byte_blocks():
        data += block
        if in_header:
            if (end := _header_end(data, source.name)) is None:
                continue
            data, in_header = data[end:], False
        records, used = _whole_records(data, source.name)
        data = data[used:]
        if records[0]:
            yield records
    if data:
        raise InputError(source.name, "the BAM file is cut off", "copy or download it again")


def _header_end(data: bytes, source: str) -> int | None:
    """None if the header goes on beyond the data."""

    def size(at: int) -> int:
        (value,) = struct.unpack_from("<i", data, at)
        if not 0 <= value <= limits.MAX_BAM_RECORD_BYTES - at:
            raise _damaged(source)
        return int(value)

    try:
        end = 12 + size(4)
        for _ in range(size(end - 4)):
            end += 8 + size(end)
    except struct.error:
        return None
    return end if end <= len(data) else None


def _whole_records(data: bytes, source: str) -> tuple[Records, int]:
    """Also gives the number of bytes used."""
    names, sequences, qualities = [], [], []
    start = 0
    while start + _RECORD.size <= len(data):
        size, name_length, operations, flags, length = _RECORD.unpack_from(data, start)
        name_at, end = start + _RECORD.size, start + 4 + size
        bases_at = name_at + name_length + 4 * operations
        qualities_at = bases_at + (length + 1) // 2
        if length < 0 or qualities_at + length > end or size > limits.MAX_BAM_RECORD_BYTES:
            raise _damaged(source)
        if end > len(data):
            break
        start = end
        if flags & _NOT_PRIMARY:
            continue
        sequence = data[bases_at:qualities_at].hex().encode()[:length].translate(_BASES)
        quality = data[qualities_at : qualities_at + length].translate(_PHRED_33)
        if flags & _REVERSE:
            sequence, quality = sequence.translate(_COMPLEMENT)[::-1], quality[::-1]
        mark = _MATE_MARKS.get(flags & (_FIRST_MATE | _SECOND_MATE), b"")
        names.append(b"@" + data[name_at : name_at + name_length - 1].removesuffix(mark) + mark)
        sequences.append(sequence)
        qualities.append(quality)
    return (names, sequences, qualities), start


def _damaged(source: str) -> InputError:
    problem = f"the BAM data is damaged, or a record is over the limit of {limits.MAX_BAM_RECORD_BYTES >> 20} MiB"
    return InputError(source, problem, "copy or make it again")
