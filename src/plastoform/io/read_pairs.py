"""Mates, told by the names of the reads, in one file or in two.

Reads keep their order in a file, but trimming may have dropped some. A read that has lost its mate, an orphan, is
handed out with a mate without bases, so that reads `2 i` and `2 i + 1` of every batch are one fragment.
"""

import logging
import re
from collections.abc import Iterable, Iterator, Sequence

from plastoform.errors import InputError
from plastoform.io.read_records import ReadBatch

log = logging.getLogger(__name__)

NAMES_COMPARED = 1000
"""Files are told to be paired by so many of their first names."""
MAX_ORPHAN_RUN = 100_000
"""Two files that both go on for so many reads without a pair are not in the same order."""
FILE_MATE = re.compile(r"[._-](?:R|read)?([12])(?:[._]\d{3})?(?=\.f(?:ast)?q\b|$)", re.IGNORECASE)
"""In a file's name: `_R1_001`, `_2`, `.R1`."""
_NAME_MATE = re.compile(rb"(.*)[/._:-]R?([12])")
_STATED_MATE = re.compile(rb"\S*/([12])(?:\s|$)|\S+\s+([12]):[NY]:")
"""The marks that can mean nothing else. A name that ends in `.1` may be that of the first read of a run."""
_SECOND_AS_FIRST = bytes.maketrans(b"2", b"1")
_NO_READS = ReadBatch([], [])


def read_name(header: bytes) -> bytes:
    return (header[1:].split(maxsplit=1) or [b""])[0]


def mate_of_file(path: str, headers: Sequence[bytes]) -> int | None:
    """1 or 2 if the reads' names, or else the file's, say that it holds only those mates."""
    stated = set(map(_stated_mate, headers[:NAMES_COMPARED]))
    if stated == {None} and ".f" in path.lower() and (mark := FILE_MATE.search(path)):
        return int(mark[1])
    return stated.pop() if len(stated) == 1 else None


def are_interleaved(headers: Sequence[bytes]) -> bool:
    """Whether most of the first reads stand beside their mates."""
    first = headers[:NAMES_COMPARED]
    return 4 * len(_neighbouring_mates(first)) > len(first)


def hold_mates(first: Sequence[bytes], second: Sequence[bytes]) -> bool:
    """Whether most of the first reads of one file have their mates in the other."""
    first, second = first[:NAMES_COMPARED], second[:NAMES_COMPARED]
    return 2 * len(_matching_mates(first, second)) > min(len(first), len(second))


def pairs_of_one_file(batches: Iterable[ReadBatch]) -> Iterator[ReadBatch]:
    waiting = _NO_READS
    for batch in batches:
        reads = waiting + batch
        end = len(reads) - len(reads) % 2
        if _in_step(reads.names[:end:2], reads.names[1:end:2]):
            yield reads[:end]
        else:
            pairs = _neighbouring_mates(reads.names)
            # The last read's mate may open the next batch.
            end = len(reads) if pairs and pairs[-1][1] == len(reads) - 1 else len(reads) - 1
            if end:
                yield _with_orphans(reads[:end], pairs)
        waiting = reads[end:]
    if waiting:
        yield _with_orphans(waiting, [])


def pairs_of_two_files(first: Iterator[ReadBatch], second: Iterator[ReadBatch], name: str) -> Iterator[ReadBatch]:
    left = right = _NO_READS
    while True:
        behind = len(left) <= len(right)
        if (batch := next(first if behind else second, None)) is None:
            behind = not behind
            if not (left and right) or (batch := next(first if behind else second, None)) is None:
                break
        left, right = (left + batch, right) if behind else (left, right + batch)
        if not (count := min(len(left), len(right))):
            continue
        if _in_step(left.names[:count], right.names[:count]):
            yield _alternating(left[:count], right[:count])
            left, right = left[count:], right[count:]
        elif pairs := _matching_mates(left.names, right.names):
            left_end, right_end = (max(rows) + 1 for rows in zip(*pairs, strict=True))
            both = _joined(left[:left_end], right[:right_end])
            yield _with_orphans(both, [(row, left_end + mate) for row, mate in pairs])
            left, right = left[left_end:], right[right_end:]
        elif count > MAX_ORPHAN_RUN:
            names = " and ".join(repr(read_name(side.names[0]).decode(errors="replace")) for side in (left, right))
            problem = f"the mates are out of step: from {names} on, the files share no read"
            raise InputError(name, problem, "check that both are of one sample, or pair them again with `seqkit pair`")
    unmatched = (batch for part in ([left, right], first, second) for batch in part if batch)
    for number, batch in enumerate(unmatched):
        if not number:
            log.warning("warning: %s differ in length; the last reads have no mates. Is one cut short?", name)
        yield _with_orphans(batch, [])


def _stated_mate(header: bytes) -> int | None:
    mark = _STATED_MATE.match(header)
    return int(mark[1] or mark[2]) if mark else None


def _fragment_name(header: bytes) -> bytes:
    name = read_name(header)
    return mark[1] if (mark := _NAME_MATE.fullmatch(name)) else name


def _are_mates(first: bytes, second: bytes) -> bool:
    if read_name(first) != read_name(second):
        return _fragment_name(first) == _fragment_name(second) and read_name(first)[:-1] == read_name(second)[:-1]
    mate = _stated_mate(first)
    return mate is None or mate != _stated_mate(second)


def _in_step(first: Sequence[bytes], second: Sequence[bytes]) -> bool:
    """Whether each is the mate of its counterpart. Most mates' headers differ only in a 1 and a 2, a quick test."""
    if not first or not _are_mates(first[-1], second[-1]):
        return False
    alike = b"".join(first).translate(_SECOND_AS_FIRST) == b"".join(second).translate(_SECOND_AS_FIRST)
    return alike or all(map(_are_mates, first, second))


def _neighbouring_mates(headers: Sequence[bytes]) -> list[tuple[int, int]]:
    pairs, row = [], 0
    while row + 1 < len(headers):
        if _are_mates(headers[row], headers[row + 1]):
            pairs.append((row, row + 1))
            row += 1
        row += 1
    return pairs


def _matching_mates(first: Sequence[bytes], second: Sequence[bytes]) -> list[tuple[int, int]]:
    by_name = {read_name(header): row for row, header in enumerate(second)}
    by_fragment = {_fragment_name(header): row for row, header in enumerate(second)}
    pairs = {}
    for row, header in enumerate(first):
        mate = by_name.get(read_name(header), by_fragment.get(_fragment_name(header)))
        if mate is not None and _are_mates(header, second[mate]):
            pairs[mate] = row
    return [(row, mate) for mate, row in pairs.items()]


def _joined(first: ReadBatch, second: ReadBatch) -> ReadBatch:
    """Without qualities, unless all reads have them."""
    both = first + second
    return both if len(both.qualities) == len(both) else ReadBatch(both.names, both.sequences)


def _alternating(first: ReadBatch, second: ReadBatch) -> ReadBatch:
    both = _joined(first, second)
    for column in filter(None, (both.names, both.sequences, both.qualities)):
        column[::2], column[1::2] = column[: len(first)], column[len(first) :]
    return both


def _with_orphans(reads: ReadBatch, pairs: Sequence[tuple[int, int]]) -> ReadBatch:
    """The pairs of these rows, and then every other read with an empty mate."""
    rows = [row for pair in pairs for row in pair]
    orphans = sorted(set(range(len(reads))).difference(rows))

    def arranged(column: list[bytes]) -> list[bytes]:
        return [column[row] for row in rows] + [part for row in orphans for part in (column[row], b"")]

    names = [reads.names[row] for row in rows] + [reads.names[row] for row in orphans for _ in range(2)]
    return ReadBatch(names, arranged(reads.sequences), arranged(reads.qualities) if reads.qualities else [])
