"""Anchor accurate reads by the words that occur only once in the graph. This sees contigs too short to align to."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from plastoform.mapping.kmers import Integers, Text, WordTable, hash_words, other_strand
from plastoform.mapping.read_mappings import Strands, Touches, run_starts

WORD = 31
"""Long enough not to occur by chance in a plant's nucleus, short enough to fit between a read's errors."""
WORD_RANGE = range(15, 256)
"""Overlaps outside this range are not those of a de Bruijn graph."""
FEWEST_WORDS = 3
"""One wrong last base can lead a read into the wrong contig, but only for one word."""
LARGEST_INDEL = 50
"""A greater shift along one contig is a second visit to it, or a chimera."""
SCREEN_STRIDE = 16
"""Reads are first screened by every so-manyth word, as most of a whole plant's reads are foreign."""


@dataclass(frozen=True)
class _UniqueWords:
    size: int
    table: WordTable
    strand: Integers
    position: Integers


class WordAnchors:
    def __init__(self, strands: Strands) -> None:
        self._strands = strands
        forward = [sequence.encode() for sequence in strands.sequences]
        text = Text.of([strand for sequence in forward for strand in (sequence, other_strand(sequence))])
        # The shortest contigs of a de Bruijn graph own no word shorter than their overlap plus one base.
        overlap = int(strands.overlaps.max(initial=0))
        sizes = sorted({WORD, overlap + 1} if overlap + 1 in WORD_RANGE else {WORD})
        self._words = [_unique_words(text, size) for size in sizes]
        self._screen = WordTable(np.unique(hash_words(text.letters, sizes[0])))
        # Without overlaps the words across junctions are on no contig, so a read among short contigs has few.
        short = (strands.lengths >= sizes[0]) & (strands.lengths < sizes[0] + SCREEN_STRIDE)
        self._stride = 1 if short.any() and overlap + 1 < sizes[0] else SCREEN_STRIDE
        owned = np.bincount(np.concatenate([words.strand for words in self._words]), minlength=len(strands.steps))
        self._needed = np.minimum(owned, FEWEST_WORDS)

    def touches(self, reads: Sequence[bytes]) -> Touches:
        chosen = self._screened(Text.of(reads))
        text = Text.of([reads[index] for index in chosen.tolist()])
        runs = np.concatenate([_diagonal_runs(text, words) for words in self._words], axis=1)
        read, strand, start, words = runs[:, np.lexsort(runs[2::-1])]
        period = self._strands.lengths - self._strands.overlaps
        new = run_starts(read, strand)
        new[1:] |= np.diff(start) >= np.clip(period[strand[1:]], 1, LARGEST_INDEL)
        first, last = np.flatnonzero(new), np.flatnonzero(np.roll(new, -1))
        touches = Touches(
            chosen[read[first]], strand[first], start[first], start[last] + self._strands.lengths[strand[last]]
        )
        return touches.where(np.add.reduceat(words, first) >= self._needed[touches.strand]).in_order()

    def _screened(self, text: Text) -> Integers:
        size = self._words[0].size
        found, _ = self._screen.find(hash_words(text.letters, size, slice(None, None, self._stride)))
        too_short_to_screen = np.flatnonzero(np.diff(text.starts) < size + self._stride)
        return np.union1d(text.locate(found * self._stride, size)[1], too_short_to_screen)


def _unique_words(text: Text, size: int) -> _UniqueWords:
    hashes = hash_words(text.letters, size)
    whole, strand, position = text.locate(np.arange(len(hashes)), size)
    distinct, first, counts = np.unique(hashes[whole], return_index=True, return_counts=True)
    once = first[counts == 1]
    return _UniqueWords(size, WordTable(distinct[counts == 1]), strand[once], position[once])


def _diagonal_runs(text: Text, words: _UniqueWords) -> Integers:
    """Read, strand, start of the contig and number of words, for each run of words that agree on the first three."""
    found, ranks = words.table.find(hash_words(text.letters, words.size))
    whole, read, position = text.locate(found, words.size)
    ranks = ranks[whole]
    strand, start = words.strand[ranks], position - words.position[ranks]
    first = np.flatnonzero(run_starts(read, strand, start))
    return np.stack([read[first], strand[first], start[first], np.diff(first, append=len(read))])
