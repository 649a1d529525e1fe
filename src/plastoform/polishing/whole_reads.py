"""The plastid reads aligned whole to the polished genome, for a genome browser.

A browser shows each read once and knows no circle. So a read in a repeat goes to one of the copies, and a read across
the origin is split or clipped there.
"""

import re
import zlib
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from plastoform.io import bam
from plastoform.io.bam import BamRecord
from plastoform.mapping.kmers import other_strand
from plastoform.model.parameters.mapping import MAPPING
from plastoform.model.polishing import NamedSequence
from plastoform.polishing.alignments import minimap2_index
from plastoform.polishing.read_sets import ReadSet

_MATE_NUMBER = re.compile(rb"/[12]$")


def bam_records(genome: Sequence[NamedSequence], read_sets: Sequence[ReadSet]) -> Iterator[BamRecord]:
    for library, reads in enumerate(read_sets):
        aligner = minimap2_index((record.sequence for record in genome), long=reads.long, in_pieces=False)
        fragments = groupby(zip(reads.fragment.tolist(), reads.pieces, strict=True), key=lambda pair: pair[0])
        for fragment, group in fragments:
            pieces = [piece for _, piece in group]
            name = (reads.headers[fragment][1:].split() or [b""])[0]
            if reads.paired:
                yield from _pair(aligner, _MATE_NUMBER.sub(b"", name), (pieces[0], other_strand(pieces[1])), library)
            else:
                read = b"".join(pieces)
                hits = list(aligner.map(read))
                yield from _records(_with_primary(hits, _one_of(_best(hits), name)), name, read, library)


def _score(hit: Any) -> int:
    return int(hit.mlen - 2 * hit.NM)


def _best(hits: list[Any]) -> list[Any]:
    return [hit for hit in hits if _score(hit) == max(map(_score, hits))]


def _one_of(choices: list[Any], name: bytes) -> Any:
    """Spreads the reads of a repeat evenly over its copies, the same way in every run."""
    return choices[zlib.crc32(name) % len(choices)] if choices else None


def _with_primary(hits: list[Any], primary: Any) -> list[Any]:
    """The primary alignment, and those of other parts of the read."""
    return [primary] * bool(hits) + [
        hit
        for hit in hits
        if hit.is_primary and 2 * (min(hit.q_en, primary.q_en) - max(hit.q_st, primary.q_st)) < hit.q_en - hit.q_st
    ]


def _records(hits: list[Any], name: bytes, read: bytes, library: int) -> list[BamRecord]:
    records = []
    for rank, hit in enumerate(hits):
        bases = read[hit.q_st : hit.q_en] if rank else read
        head, tail = (hit.q_st, len(read) - hit.q_en)[:: hit.strand]
        clip = bam.HARD_CLIP if rank else bam.SOFT_CLIP
        steps = [(clip, head), *((operation, length) for length, operation in hit.cigar), (clip, tail)]
        flag = bam.REVERSE * (hit.strand < 0) | bam.SUPPLEMENTARY * (rank > 0)
        bases = bases if hit.strand > 0 else other_strand(bases)
        cigar = [step for step in steps if step[1]]
        records.append(BamRecord(int(hit.ctg), hit.r_st, name, flag, hit.mapq, cigar, bases, hit.NM, library))
    return records


def _face_each_other(first: Any, second: Any) -> bool:
    forward, reverse = (first, second)[:: first.strand]
    return bool(
        first.ctg == second.ctg
        and first.strand != second.strand
        and 0 < reverse.r_en - forward.r_st < MAPPING.max_insert
    )


def _pair(aligner: Any, name: bytes, mates: tuple[bytes, bytes], library: int) -> Iterator[BamRecord]:
    hits = [list(aligner.map(mate)) for mate in mates]
    proper = [(first, second) for first in hits[0] for second in hits[1] if _face_each_other(first, second)]
    best = max((sum(map(_score, pair)) for pair in proper), default=0)
    chosen = _one_of([pair for pair in proper if sum(map(_score, pair)) == best], name)
    chosen = chosen or [_one_of(_best(of_mate), name) for of_mate in hits]
    for number, mate in enumerate(mates):
        own, other = chosen[number], chosen[1 - number]
        if not (beside := other or own):
            return
        flag = bam.PAIRED | bam.PROPER * bool(proper) | (bam.FIRST_MATE, bam.SECOND_MATE)[number]
        flag |= bam.MATE_UNMAPPED if other is None else bam.MATE_REVERSE * (other.strand < 0)
        insert = 0
        if own and other and own.ctg == other.ctg:
            insert = max(own.r_en, other.r_en) - min(own.r_st, other.r_st)
            insert *= 1 if (own.r_st, number) < (other.r_st, 1 - number) else -1
        unmapped = BamRecord(int(beside.ctg), beside.r_st, name, bam.UNMAPPED, 0, [], mate, 0, library)
        for record in _records(_with_primary(hits[number], own), name, mate, library) or [unmapped]:
            yield record._replace(
                flag=record.flag | flag, mate_record=int(beside.ctg), mate_start=beside.r_st, insert=insert
            )
