"""A quick search for close matches: shared k-mers, extended without gaps."""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from plastoform.model.alphabet import WALL, Codes, Integers, base_scores, encode_bases, encode_residues, residue_scores
from plastoform.model.parameters.genes import GENE_SEARCH

FILTER_BITS = 22
"""The table that rules out most k-mers has 2**22 entries, so it stays in the processor's cache."""
BLOCK = 2**15
"""Positions, or seeds, handled at a time. Larger arrays are fresh memory each time, which costs more than the work."""
GROUP = 8
"""Blocks whose k-mers are looked up together."""
WINDOW = 12
"""Letters on each side of a k-mer that a first, vectorised look at it takes in."""
PADDING = WALL * (4 * (WINDOW + 16))
"""What must stand before and after the searched text, so that no window leaves it."""


class Match(Struct, frozen=True):
    """Bases `start` to `end` of the text match letters `query_start` to `query_end` of a query."""

    query: int
    query_start: int
    query_end: int
    start: int
    end: int
    score: float
    identity: float


class Sensitivity(Struct, frozen=True):
    kmer: int
    letter_bits: int
    letter_kinds: int
    """Codes from this one up are stops, walls and unknown letters, which no k-mer holds."""
    stride: int
    """Positions of the text per letter of a query."""
    window_score: int
    match_score: int


PROTEIN = Sensitivity(
    GENE_SEARCH.protein_kmer, 5, 20, 3, GENE_SEARCH.protein_seed_score, GENE_SEARCH.protein_match_score
)
NUCLEOTIDE = Sensitivity(GENE_SEARCH.rna_kmer, 2, 4, 1, GENE_SEARCH.rna_seed_score, GENE_SEARCH.rna_match_score)


class KmerIndex:
    """The k-mers of some proteins, or of some RNA genes."""

    def __init__(self, queries: Sequence[str], *, protein: bool) -> None:
        self.sensitivity = PROTEIN if protein else NUCLEOTIDE
        self.scores = residue_scores() if protein else base_scores()
        self.letters = (encode_residues if protein else encode_bases)(PADDING + WALL.join(queries) + PADDING)
        self.starts = len(PADDING) + np.cumsum([0, *(len(query) + 1 for query in queries)])
        kmer = self.sensitivity.kmer
        others = np.cumsum(np.concatenate(([0], self.letters >= self.sensitivity.letter_kinds)))
        positions = np.flatnonzero(others[kmer:] == others[:-kmer])
        # One sort of both numbers in a key is several times faster than a stable argsort.
        keys = np.sort(self._kmers(self.letters, 1)[positions].astype(np.int64) << 32 | positions)
        self.kmers, self.positions = (keys >> 32).astype(np.uint32), keys & 0xFFFFFFFF
        self.present = np.zeros(1 << FILTER_BITS, bool)
        self.present[_slots(self.kmers)] = True

    def search(self, text: Codes) -> Iterator[Match]:
        """Matches in a text of bases, or of its translation. The text starts and ends with PADDING."""
        reached: dict[int, int] = {}
        for at, query_at in self._seeds(text):
            promising = self._window_scores(text, at, query_at) >= self.sensitivity.window_score
            for position, query_position in zip(at[promising].tolist(), query_at[promising].tolist(), strict=True):
                diagonal = position - self.sensitivity.stride * query_position
                if position >= reached.get(diagonal, 0):
                    match = self._extend(text, position, query_position)
                    reached[diagonal] = match.end
                    if match.score >= self.sensitivity.match_score:
                        yield match

    def _kmers(self, letters: Codes, stride: int) -> NDArray[np.uint32]:
        bits = self.sensitivity.letter_bits
        single = (letters & ((1 << bits) - 1)).astype(np.uint32)
        pairs = (single[:-stride] << np.uint32(bits)) | single[stride:]
        count = len(letters) - stride * (self.sensitivity.kmer - 1)
        kmers = pairs[:count].copy()
        for offset in range(2 * stride, stride * self.sensitivity.kmer, 2 * stride):
            kmers <<= np.uint32(2 * bits)
            kmers |= pairs[offset : offset + count]
        return kmers

    def _known_kmers(self, text: Codes) -> Iterator[tuple[Integers, NDArray[np.uint32]]]:
        """The positions and k-mers of the text that pass the filter, in groups large enough to be worth a look-up."""
        stride = self.sensitivity.stride
        end = len(text) - len(PADDING)
        for group in range(len(PADDING), end, GROUP * BLOCK):
            positions, kmers = [], []
            for start in range(group, min(group + GROUP * BLOCK, end), BLOCK):
                block = self._kmers(
                    text[start : min(start + BLOCK, end) + stride * (self.sensitivity.kmer - 1)], stride
                )
                passed = np.flatnonzero(self.present.take(_slots(block)))
                positions.append(passed + start)
                kmers.append(block[passed])
            yield np.concatenate(positions), np.concatenate(kmers)

    def _seeds(self, text: Codes) -> Iterator[tuple[Integers, Integers]]:
        """Every position in the text and in the queries at which they share a k-mer, in the order of the text."""
        for at, kmers in self._known_kmers(text):
            first = self.kmers.searchsorted(kmers)
            shared = self.kmers.take(first, mode="clip") == kmers
            at, first = at[shared], first[shared]
            counts = self.kmers.searchsorted(kmers[shared], "right") - first
            ends = counts.cumsum()
            # In a microsatellite every position may have many seeds.
            for start in range(0, int(counts.sum()), BLOCK):
                seeds = np.arange(start, min(start + BLOCK, ends[-1]))
                owners = ends.searchsorted(seeds, "right")
                yield at[owners], self.positions[(first + counts - ends)[owners] + seeds]

    def _window_scores(self, text: Codes, at: Integers, query_at: Integers) -> NDArray[np.int32]:
        """The score of each seed's best extension within WINDOW letters of its k-mer."""
        kmer_end = WINDOW + self.sensitivity.kmer
        offsets = np.arange(-WINDOW, kmer_end)
        found = text[at[:, None] + self.sensitivity.stride * offsets]
        window = self.scores[found, self.letters[query_at[:, None] + offsets]]
        scores: NDArray[np.int32] = window[:, WINDOW:kmer_end].sum(axis=1, dtype=np.int32)
        return scores + _best_prefix(window[:, WINDOW - 1 :: -1]) + _best_prefix(window[:, kmer_end:])

    def _extend(self, text: Codes, at: int, query_at: int) -> Match:
        stride = self.sensitivity.stride
        query = int(self.starts.searchsorted(query_at, "right")) - 1
        first, last = int(self.starts[query]), int(self.starts[query + 1]) - 1
        before = min(query_at - first, at // stride)
        found = text[at - stride * before : at + stride * (last - query_at) : stride]
        wanted = self.letters[query_at - before : query_at - before + len(found)]
        scores = self.scores[found, wanted]
        low, high = before - _reach(scores[:before][::-1]), before + _reach(scores[before:])
        identity = int(np.count_nonzero(found[low:high] == wanted[low:high])) / max(1, high - low)
        query_start, start = query_at - before - first, at - stride * before
        score = int(scores[low:high].sum())
        return Match(
            query, query_start + low, query_start + high, start + stride * low, start + stride * high, score, identity
        )


def _slots(kmers: NDArray[np.uint32]) -> NDArray[np.uint32]:
    return (kmers * np.uint32(2654435761)) >> np.uint32(32 - FILTER_BITS)


def _best_prefix(scores: NDArray[np.int16]) -> NDArray[np.int32]:
    best: NDArray[np.int32] = scores.cumsum(axis=1, dtype=np.int32).max(axis=1, initial=0)
    return best


def _reach(scores: NDArray[np.int16]) -> int:
    """How many letters the best extension takes."""
    if not len(scores):
        return 0
    totals = scores.cumsum(dtype=np.int32)
    fallen = totals < np.maximum.accumulate(np.maximum(totals, 0)) - GENE_SEARCH.x_drop
    if fallen[stop := int(fallen.argmax())]:
        totals = totals[: stop + 1]
    best = int(totals.argmax())
    return best + 1 if totals[best] > 0 else 0
