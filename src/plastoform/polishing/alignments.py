"""Align pieces of reads with minimap2, and keep the alignments and their differences as arrays."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plastoform.model.alphabet import Integers, encode_bases
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import NamedSequence
from plastoform.polishing.intervals import Mask, ranges
from plastoform.stopping import scratch_folder

INSERTION, DELETION = 5, 6
"""Kinds of difference. The kind of a substitution is the code of the read's base."""
OFFSET, OLD_LENGTH, NEW_LENGTH, READ_END, KIND = range(5)
"""The columns of a difference. It starts `OFFSET` bases into the alignment, and ends `READ_END` bases into the part
of the read that is aligned, taken on the genome's strand."""
_LONG_PIECES = {"w": 19, "bw": 56, "bw_long": 56, "scoring": (2, 4, 4, 2, 4, 2)}
"""For speed: a piece has seeds to spare, and since its alignment is cut at long indels, it needs neither a wide band
nor a second gap cost for them."""


@dataclass(frozen=True)
class Alignments:
    """One row for each alignment, in the order of the pieces. One across the origin ends beyond the length."""

    piece: Integers
    record: Integers
    start: Integers
    end: Integers
    strand: Integers
    """1 or -1."""
    piece_start: Integers
    piece_end: Integers
    difference_count: Integers
    differences: NDArray[np.int32]
    """Those of all alignments, one after the other."""

    def __len__(self) -> int:
        return len(self.piece)

    @property
    def first_difference(self) -> Integers:
        return np.cumsum(self.difference_count) - self.difference_count

    def take(self, rows: Integers | Mask) -> "Alignments":
        first = self.first_difference[rows]
        differences = self.differences[ranges(first, first + self.difference_count[rows])[1]]
        return Alignments(*(getattr(self, field.name)[rows] for field in fields(self)[:-1]), differences)  # type: ignore[call-arg]

    @classmethod
    def joined(cls, parts: Sequence["Alignments"]) -> "Alignments":
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))


def minimap2_index(sequences: Iterable[str], *, long: bool, in_pieces: bool = True) -> Any:
    """An aligner whose sequences are named by their numbers."""
    import mappy

    with scratch_folder() as scratch:
        path = scratch / "genome.fasta"
        path.write_text("".join(f">{number}\n{sequence}\n" for number, sequence in enumerate(sequences)))
        return mappy.Aligner(
            str(path), preset="map-ont" if long else "sr", n_threads=1, **(_LONG_PIECES if long and in_pieces else {})
        )


class PieceAligner:
    """A circle gets its start again at its end, so that any piece fits across the origin."""

    def __init__(self, records: Sequence[NamedSequence], parameters: PolishingParameters, *, long: bool) -> None:
        again = 2 * parameters.piece
        sequences = (record.sequence + record.sequence[: again * record.circular] for record in records)
        self._aligner = minimap2_index(sequences, long=long)
        self._sizes = np.array([len(record.sequence) for record in records])
        self._max_indel = parameters.max_indel

    def align(self, pieces: Sequence[bytes], numbers: Integers) -> Alignments:
        """Align the pieces with these numbers, at every place that minimap2 finds."""
        rows, tags = [], []
        align = self._aligner.map
        for number in numbers.tolist():
            for hit in align(pieces[number], cs=True):
                rows.append((number, int(hit.ctg), hit.r_st, hit.strand, hit.q_st, hit.q_en))
                tags.append(hit.cs)
        found = parse_alignments(np.array(rows, np.int64).reshape(-1, 6), tags, self._max_indel)
        turns = found.start - found.start % self._sizes[found.record]
        found = replace(found, start=found.start - turns, end=found.end - turns)
        order = np.lexsort((-found.end, found.strand, found.start, found.record, found.piece))
        keys = np.stack([found.piece, found.record, found.start, found.strand])[:, order]
        return found.take(order[np.diff(keys, prepend=-2).any(axis=0)])


def parse_alignments(rows: Integers, tags: Sequence[str], max_indel: int) -> Alignments:
    """From minimap2's short `cs` tags. An alignment is cut in two at each indel above `max_indel`.

    A row holds the piece, the record, the start, the strand, and the start and end on the piece.
    """
    owner, old, new, kind = _operations(tags)
    large = (kind >= INSERTION) & (old + new > max_indel)
    opens_row = np.diff(owner, prepend=-1) > 0
    old_before, new_before = np.cumsum(old) - old, np.cumsum(new) - new
    row_first = np.flatnonzero(opens_row)
    opens = (opens_row | np.roll(large, 1)) & ~large
    first, part = np.flatnonzero(opens), np.cumsum(opens) - 1
    old_total, new_total = (np.bincount(part[~large], size[~large], len(first)).astype(np.int64) for size in (old, new))
    piece, record, start, strand, piece_start, piece_end = rows[owner[first]].T
    start = start + old_before[first] - old_before[row_first][owner[first]]
    skipped = new_before[first] - new_before[row_first][owner[first]]
    piece_start = np.where(strand > 0, piece_start + skipped, piece_end - skipped - new_total)
    at = np.flatnonzero((kind >= 0) & ~large)
    base = first[part[at]]
    columns = old_before[at] - old_before[base], old[at], new[at], new_before[at] + new[at] - new_before[base], kind[at]
    counts = np.bincount(part[at], minlength=len(first))
    differences = np.stack(columns, axis=1).astype(np.int32)
    return Alignments(
        piece, record, start, start + old_total, strand, piece_start, piece_start + new_total, counts, differences
    )


def _operations(tags: Sequence[str]) -> tuple[Integers, Integers, Integers, Integers]:
    """Of each operation: its tag, its bases on the genome and on the read, and its kind, which is -1 for a match."""
    text = "".join(tags).upper()
    letters = np.frombuffer(text.encode(), np.uint8)
    opens = (letters == ord(":")) | (letters < ord("0"))
    starts = np.flatnonzero(opens)
    ends = np.append(starts[1:], len(letters))[: len(starts)]
    digits = np.flatnonzero(~opens & (letters <= ord("9")))
    of_digit = starts.searchsorted(digits) - 1
    values = (letters[digits] - ord("0")) * 10.0 ** (ends[of_digit] - digits - 1)
    matched = np.bincount(of_digit, values, len(starts)).astype(np.int64)
    substitution, insertion, deletion = (letters[starts] == ord(sign) for sign in "*+-")
    both, length = matched + substitution, ends - starts - 1
    base = encode_bases(text)[ends - 1].astype(np.int64)
    kind = np.select([substitution, insertion, deletion], [base, INSERTION, DELETION], -1)
    owner = np.cumsum(list(map(len, tags)), dtype=np.int64).searchsorted(starts, "right")
    return owner, both + deletion * length, both + insertion * length, kind
