"""Anchor long reads, however noisy, by aligning them to the contigs with minimap2."""

from collections.abc import Sequence
from functools import lru_cache
from hashlib import blake2b
from typing import Any

import numpy as np

from plastoform.mapping.read_mappings import ReadMappings, Strands
from plastoform.model.parameters.mapping import MAPPING
from plastoform.stopping import scratch_folder

REMEMBERED_READS = 5000


class _Aligner:
    """It remembers each read's hits, since the reads that choose among circles weigh the forms next."""

    def __init__(self, contigs: Sequence[str]) -> None:
        import mappy

        with scratch_folder() as scratch:
            path = scratch / "contigs.fasta"
            path.write_text("".join(f">{index}\n{bases}\n" for index, bases in enumerate(contigs)))
            self._index = mappy.Aligner(str(path), preset="map-ont", n_threads=1)
        self._known: dict[bytes, list[Any]] = {}

    def hits(self, read: bytes) -> list[Any]:
        if (hits := self._known.get(key := blake2b(read, digest_size=16).digest())) is None:
            hits = list(self._index.map(read))
            if len(self._known) < REMEMBERED_READS:
                self._known[key] = hits
        return hits


_latest_aligner = lru_cache(maxsize=1)(_Aligner)


class AlignmentAnchors:
    def __init__(self, strands: Strands) -> None:
        self._lengths: list[int] = strands.lengths.tolist()
        self._overlaps: list[int] = strands.overlaps.tolist()
        self._aligner = _latest_aligner(tuple(strands.sequences))
        self._matches = self._columns = self._read_bases = self._contig_bases = 0

    @property
    def accurate(self) -> bool:
        """Whether the reads so far have few enough errors to be anchored by k-mers as well."""
        return self._matches > MAPPING.accurate_identity * self._columns

    def mappings(self, reads: Sequence[bytes]) -> ReadMappings:
        rows = [
            (index, *row)
            for index, read in enumerate(reads)
            for hit in self._aligner.hits(read)
            if (row := self._sound_alignment(hit, len(read)))
        ]
        read, strand, read_start, read_end, before, after = np.array(rows, np.int64).reshape(-1, 6).T
        # Nanopore reads lose more bases than they gain, and older PacBio reads the reverse.
        scale = self._contig_bases / max(self._read_bases, 1)
        start, end = (np.rint(place * scale).astype(np.int64) for place in (read_start, read_end))
        return ReadMappings(read, strand, start - before, end + after).where(np.lexsort((strand, start, read)))

    def _sound_alignment(self, hit: Any, read_length: int) -> tuple[int, int, int, int, int] | None:
        """The strand, the span on the read, and the bases of the contig before and after it."""
        if not hit.is_primary or hit.mapq < MAPPING.min_quality:
            return None
        strand = 2 * int(hit.ctg) + (hit.strand < 0)
        length = self._lengths[strand]
        before, after = (hit.r_st, length - hit.r_en)[:: hit.strand]
        shared_before, shared_after = self._overlaps[strand], self._overlaps[strand ^ 1]
        own = length - max(before, shared_before) - max(after, shared_after)
        overhang = max(min(before - shared_before, hit.q_st), min(after - shared_after, read_length - hit.q_en))
        if own < MAPPING.min_own_bases or (overhang > MAPPING.max_overhang and own < MAPPING.sure_length):
            return None
        self._matches += hit.mlen
        self._columns += hit.blen
        self._read_bases += hit.q_en - hit.q_st
        self._contig_bases += hit.r_en - hit.r_st
        return strand, hit.q_st, hit.q_en, before, after
