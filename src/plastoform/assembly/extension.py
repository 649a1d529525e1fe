"""Local assembly: extend a sequence base by base with the reads that overlap its end.

Each read that overlaps votes for the next base. Its weight rises steeply with the overlap, so the effective k is as
large as the reads allow and falls to `min_overlap` only where they are few. One read is enough to go on.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from plastoform.mapping.kmers import other_strand
from plastoform.model.parameters.assembly import ASSEMBLY

_UNKNOWN = ord("N")


@dataclass(frozen=True, slots=True)
class Column:
    """One added base."""

    base: int
    depth: int
    """The reads that have it."""
    overlap: int
    """The longest overlap among them."""
    rivals: tuple[bytes, ...] = ()
    """Of each outvoted read with a long and flawless overlap, `min_overlap` bases on either side of this place."""


@dataclass(slots=True)
class _PlacedRead:
    read: bytes
    start: int
    mismatches: int

    def weight(self, end: int) -> float:
        return float((end - self.start) ** ASSEMBLY.overlap_power * ASSEMBLY.mismatch_weight**self.mismatches)


class OverlapIndex:
    """Reads on both strands, by their first words."""

    def __init__(self, reads: Iterable[bytes]) -> None:
        size = ASSEMBLY.seed_kmer
        self.longest = 0
        self.seeds: dict[bytes, list[tuple[int, bytes, int]]] = {}
        """The number of each read with this word, the read, and where the word ends."""
        for number, read in enumerate(strand for given in reads for strand in (given, other_strand(given))):
            self.longest = max(self.longest, len(read))
            for end in range(size, len(read), size)[: ASSEMBLY.seeds_per_read]:
                self.seeds.setdefault(read[end - size : end], []).append((number, read, end))


class Extension:
    """The columns that follow a sequence. They end where the reads do, or where they part in two ways."""

    def __init__(self, sequence: bytes, index: OverlapIndex) -> None:
        self.branched = False
        self._index = index
        self._sequence = bytearray(sequence[-index.longest - 1 :])
        self._tried: set[tuple[int, int]] = set()

    def __iter__(self) -> Iterator[Column]:
        sequence = self._sequence
        placed = [read for end in range(ASSEMBLY.seed_kmer, len(sequence)) for read in self._place_reads(end)]
        while True:
            end = len(sequence)
            placed = [
                read
                for read in (*placed, *self._place_reads(end))
                if end - read.start < len(read.read) and read.mismatches <= _allowed_mismatches(end - read.start)
            ]
            votes: dict[int, list[_PlacedRead]] = {}
            for read in placed:
                if end - read.start >= ASSEMBLY.min_overlap:
                    votes.setdefault(read.read[end - read.start], []).append(read)
            votes.pop(_UNKNOWN, None)
            base = next(iter(votes)) if len(votes) == 1 else _elected(votes, end)
            if base is None:
                self.branched = bool(votes)
                return
            overlap = end - min(read.start for read in votes[base])
            if overlap < ASSEMBLY.sure_overlap and _is_simple(bytes(sequence[-overlap:])):
                return
            rivals = _rivals(votes, base, end) if len(votes) > 1 else ()
            for read in placed:
                read.mismatches += read.read[end - read.start] != base
            sequence.append(base)
            yield Column(base, len(votes[base]), overlap, rivals)

    def _place_reads(self, end: int) -> Iterator[_PlacedRead]:
        """The reads with a seed that ends here, if they match all of the sequence that they overlap."""
        sequence = self._sequence
        for number, read, seed_end in self._index.seeds.get(bytes(sequence[end - ASSEMBLY.seed_kmer : end]), ()):
            start = end - seed_end
            if (number, start) in self._tried or start + len(read) <= len(sequence):
                continue
            ours, theirs = sequence[max(start, 0) :], read[max(-start, 0) : len(sequence) - start]
            mismatches = 0 if ours == theirs else sum(map(int.__ne__, ours, theirs))
            if mismatches <= _allowed_mismatches(len(ours)):
                self._tried.add((number, start))
                yield _PlacedRead(read, start, mismatches)


def _allowed_mismatches(overlap: int) -> int:
    return max(overlap // ASSEMBLY.bases_per_mismatch, 1)


def _is_simple(overlap: bytes) -> bool:
    return len({overlap[at : at + 3] for at in range(len(overlap) - 2)}) < ASSEMBLY.min_overlap_triplets


def _elected(votes: dict[int, list[_PlacedRead]], end: int) -> int | None:
    """The base with most weight; None if there is no vote, or a rival as good leads elsewhere."""
    if not votes:
        return None
    weights = {base: sum(read.weight(end) for read in votes[base]) for base in votes}
    best, rival, *_ = sorted(weights, key=lambda base: (-weights[base], base))
    if weights[best] >= ASSEMBLY.branch_ratio * weights[rival]:
        return best
    ahead = zip(_following(votes[best], end), _following(votes[rival], end), strict=False)
    if sum(ours != theirs for ours, theirs in ahead) > 1:
        return None
    # They differ in one base, so one has an error, which is likelier at the end of a read than in two reads.
    return max((best, rival), key=lambda base: (len(votes[base]), len(_following(votes[base], end))))


def _rivals(votes: dict[int, list[_PlacedRead]], base: int, end: int) -> tuple[bytes, ...]:
    flank = ASSEMBLY.min_overlap
    outvoted = ((read, end - read.start) for other in votes if other != base for read in votes[other])
    return tuple(
        read.read[at - flank : at + flank]
        for read, at in outvoted
        if not read.mismatches and ASSEMBLY.sure_overlap <= at <= len(read.read) - flank
    )


def _following(reads: Sequence[_PlacedRead], end: int) -> bytes:
    return max((read.read[end - read.start + 1 :][: ASSEMBLY.min_overlap] for read in reads), key=len)
