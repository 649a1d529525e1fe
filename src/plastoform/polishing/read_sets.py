"""The plastid reads of one library: picked from the stream, cut into pieces, and kept aligned as the genome changes."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from plastoform.io.read_libraries import Library
from plastoform.io.read_records import ReadBatch
from plastoform.mapping.kmers import KmerTable, Text, hash_kmers, other_strand
from plastoform.model.alphabet import Integers
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import Allele, NamedSequence
from plastoform.polishing.alignments import Alignments, PieceAligner
from plastoform.polishing.intervals import bases_at, group_maxima

_PIECES_AT_ONCE = 2000
_RECENT_READS = 100
_MIN_RANDOM_STEP = 500
"""Bases. Neighbours in a sorted file lie closer than this."""


@dataclass(frozen=True)
class ReadSet:
    """A fragment is a pair or a single read. Its pieces follow each other; a second mate is reverse-complemented."""

    name: str
    paired: bool
    long: bool
    total: int
    """The reads looked at."""
    stopped_early: bool
    headers: list[bytes]
    """Of each fragment."""
    pieces: list[bytes]
    fragment: Integers
    """Of each piece."""
    alignments: Alignments

    @property
    def mapped(self) -> int:
        pieces = np.unique(self.alignments.piece)
        return len(pieces if self.paired else np.unique(self.fragment[pieces]))


class SeedFilter:
    """Counts the k-mers that reads share with some sequences, which takes a small part of the time of aligning."""

    def __init__(self, sequences: Sequence[str], parameters: PolishingParameters) -> None:
        self._kmer, self._spacing = parameters.seed_kmer, parameters.seed_spacing
        letters = "N".join(sequences).encode()
        hashes = np.sort(hash_kmers(letters + b"N" + other_strand(letters), self._kmer))
        self._table = KmerTable(np.delete(hashes, np.flatnonzero(hashes[1:] == hashes[:-1])))

    def counts(self, pieces: Sequence[bytes]) -> Integers:
        text = Text.of(pieces)
        found, _ = self._table.find(hash_kmers(text.letters, self._kmer, slice(None, None, self._spacing)))
        return np.bincount(text.locate(found * self._spacing, self._kmer)[1], minlength=len(pieces))


def collect_reads(library: Library, records: Sequence[NamedSequence], parameters: PolishingParameters) -> ReadSet:
    """Read until the depth is ample, and keep the fragments of which a piece aligns."""
    seeds = SeedFilter(
        [bases_at(record, 0, len(record.sequence) + parameters.seed_kmer) for record in records], parameters
    )
    aligner = PieceAligner(records, parameters, long=library.long)
    offsets = np.cumsum([0, *(len(record.sequence) for record in records)])
    headers: list[bytes] = []
    pieces: list[bytes] = []
    fragments, parts = [np.empty(0, np.int64)], [aligner.align([], np.empty(0, np.int64))]
    total, bases_to_go, ample = 0, parameters.max_depth * int(offsets[-1]), False
    recent = np.empty(0, np.int64)
    for batch in library.batches:
        total += len(batch)
        new, fragment = _cut(batch, library, parameters.piece)
        seeded = seeds.counts(new) >= (parameters.long_seeds if library.long else 1)
        if library.paired:
            seeded = np.repeat(seeded[::2] | seeded[1::2], 2)
            for mate in np.flatnonzero(seeded)[1::2].tolist():
                new[mate] = other_strand(new[mate])
        found = aligner.align(new, np.flatnonzero(seeded))
        if not len(found):
            continue
        wanted, firsts = np.unique(fragment[found.piece], return_index=True)
        kept = np.flatnonzero(np.isin(fragment, wanted))
        parts.append(replace(found, piece=len(pieces) + kept.searchsorted(found.piece)))
        fragments.append(len(headers) + wanted.searchsorted(fragment[kept]))
        pieces += [new[number] for number in kept.tolist()]
        headers += [batch.names[number << library.paired] for number in wanted.tolist()]
        bases_to_go -= int(group_maxima(found.piece, found.end - found.start, len(new)).sum())
        recent = np.append(recent, (offsets[found.record] + found.start)[firsts])[-_RECENT_READS:]
        if ample := bases_to_go <= 0 and _is_shuffled(recent):
            break
    alignments = Alignments.joined(parts)
    return ReadSet(
        library.name, library.paired, library.long, total, ample, headers, pieces, np.concatenate(fragments), alignments
    )


def _cut(batch: ReadBatch, library: Library, size: int) -> tuple[list[bytes], Integers]:
    """The pieces of a batch, and the fragment of each."""
    if not library.long:
        return list(batch.sequences), np.arange(len(batch)) >> int(library.paired)
    cuts = [_cuts(len(read), size, zlib.crc32(name)) for name, read in zip(batch.names, batch.sequences, strict=True)]
    pieces = [read[start:end] for read, at in zip(batch.sequences, cuts, strict=True) for start, end in pairwise(at)]
    return pieces, np.repeat(np.arange(len(batch)), [len(at) - 1 for at in cuts])


def _cuts(length: int, size: int, seed: int) -> list[int]:
    """No read speaks for the bases at its cuts. Reads of an amplicon start alike, so each gets its own first cut."""
    return [0, *range(size // 2 + seed % size, length - size // 2, size), length]


def _is_shuffled(positions: Integers) -> bool:
    """Reads taken from a sorted BAM file come in order of position, and stopping would leave the end uncovered.

    In random order, the steps from read to read are about as large as the distances between any two reads.
    """
    if len(positions) < 10:
        return False
    spread = np.median(np.abs(positions - np.median(positions)))
    return bool(np.median(np.abs(np.diff(positions))) > max(spread / 2, _MIN_RANDOM_STEP))


def realign(
    reads: ReadSet,
    records: Sequence[NamedSequence],
    edits: Sequence[Sequence[Allele]],
    parameters: PolishingParameters,
) -> ReadSet:
    """Follow the edits that gave these records: align the pieces near an edit again, and shift the others."""
    old, margin = reads.alignments, parameters.max_indel
    touched = np.zeros(len(reads.pieces), np.bool_)
    shift = np.zeros(len(old), np.int64)
    surroundings = []
    for number, (record, changes) in enumerate(zip(records, edits, strict=True)):
        if not changes:
            continue
        rows = np.flatnonzero(old.record == number)
        starts, ends, growth = np.array([(edit.start, edit.end, len(edit.new) - len(edit.old)) for edit in changes]).T
        shifts = np.append(0, np.cumsum(growth))
        shift[rows] = shifts[ends.searchsorted(old.start[rows], "right")]
        size = len(record.sequence) - shifts[-1]
        for turn in (-size, 0, size) if record.circular else (0,):
            passed = (ends + turn).searchsorted(old.start[rows] - margin)
            touched[old.piece[rows[passed < (starts + turn).searchsorted(old.end[rows] + margin)]]] = True
        surroundings += [
            bases_at(record, start - margin, start + len(edit.new) + margin)
            for edit, start in zip(changes, (starts + shifts[:-1]).tolist(), strict=True)
        ]
    # A read may have aligned only to another copy of a repeat while this copy was wrong.
    touched |= SeedFilter(surroundings, parameters).counts(reads.pieces) >= parameters.long_seeds
    aligner, numbers = PieceAligner(records, parameters, long=reads.long), np.flatnonzero(touched)
    parts = [replace(old, start=old.start + shift, end=old.end + shift).take(~touched[old.piece])]
    parts += [
        aligner.align(reads.pieces, numbers[at : at + _PIECES_AT_ONCE])
        for at in range(0, len(numbers), _PIECES_AT_ONCE)
    ]
    both = Alignments.joined(parts)
    return replace(reads, alignments=both.take(np.argsort(both.piece, kind="stable")))
