"""Both strands of all sequences as one text, so that the rest of the package reads only from left to right.

Each sequence is first put in a standard rotation and direction. The same genome therefore gives the same text, and
the same genes, however it was written.
"""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from plastoform.genes.kmer_search import PADDING
from plastoform.model.alphabet import RESIDUE_WALL, RESIDUES, STOP, WALL, Integers, encode_bases, translate
from plastoform.model.annotation import Molecule, Span
from plastoform.model.parameters.annotation import ANNOTATION
from plastoform.model.spelling import reverse_complement

GAP = re.compile(f"N{{{ANNOTATION.min_gap},}}")
_RESIDUE_LETTERS = (RESIDUES + "*X" + WALL).encode().ljust(256)
_MAX_ROTATIONS = 100
"""Only a satellite has more longest runs of A."""


@dataclass(frozen=True)
class Strand:
    """Positions `low` to `high` of the text. A circle has a margin on each side, which repeats its other end."""

    molecule: int
    length: int
    forward: bool
    rotation: int
    """Where the strand proper starts on the input, read in this direction."""
    low: int
    margin: int

    @property
    def high(self) -> int:
        return self.low + self.length + 2 * self.margin


class Strands:
    def __init__(self, molecules: Sequence[Molecule]) -> None:
        self.strands: list[Strand] = []
        texts, low = [], len(PADDING)
        for number, molecule in sorted(enumerate(molecules), key=lambda pair: (-len(pair[1].bases), pair[1].name)):
            bases, forward, rotation = standard_form(molecule)
            size = len(bases)
            margin = min(size // 2, ANNOTATION.max_gene) if molecule.circular else 0
            text = bases[size - margin :] + bases + bases[:margin]
            for letters, way, start in ((text, forward, rotation), (reverse_complement(text), not forward, -rotation)):
                self.strands.append(Strand(number, size, way, start, low, margin))
                texts.append(GAP.sub(lambda gap: WALL * len(gap[0]), letters))
                low += len(letters) + len(PADDING)
        self.bases = PADDING + PADDING.join(texts) + PADDING
        """Gaps and the ends of sequences are walls."""
        self.codes = encode_bases(self.bases)
        self.residue_codes = translate(self.codes)
        self.residues = self.residue_codes.tobytes().translate(_RESIDUE_LETTERS).decode()
        """The residue of the codon that starts at each position."""
        self._stops = [3 * np.flatnonzero(self.residue_codes[frame::3] == STOP) + frame for frame in range(3)]
        self._walls = [3 * np.flatnonzero(self.residue_codes[frame::3] == RESIDUE_WALL) + frame for frame in range(3)]
        self._lows = [strand.low for strand in self.strands]

    def index(self, position: int) -> int:
        return max(0, bisect_right(self._lows, position) - 1)

    def strand(self, position: int) -> Strand:
        return self.strands[self.index(position)]

    def is_proper(self, position: int) -> bool:
        """False in a margin, whose genes are met again within the strand proper."""
        strand = self.strand(position)
        return 0 <= position - strand.low - strand.margin < strand.length

    def window(self, position: int, start: int, end: int) -> tuple[int, int]:
        """As much of a range as lies on the strand of a position."""
        strand = self.strand(position)
        return max(start, strand.low), min(end, strand.high)

    def is_cut(self, start: int, end: int) -> bool:
        """Whether a gap, or the end of a sequence, lies in a range."""
        return self.bases.find(WALL, max(0, start), max(0, end)) >= 0

    def peptide(self, start: int, end: int) -> str:
        return self.residues[start : max(start, end - 2) : 3]

    def open_frame(self, position: int, *, through_stops: bool = False) -> tuple[int, int]:
        """From the first codon after a stop or a wall, to the next stop or wall, around the codon at a position."""
        low, high = 0, len(self.residues)
        for ends in (self._walls,) if through_stops else (self._walls, self._stops):
            frame = ends[position % 3]
            index = int(frame.searchsorted(position))
            low = max(low, int(frame[index - 1]) + 3) if index else low
            high = min(high, int(frame[index])) if index < len(frame) else high
        return low, high

    def stops_before(self, positions: Integers, frame: int) -> Integers:
        """How many stop codons of a reading frame start before each position."""
        return self._stops[frame % 3].searchsorted(positions)

    def span(self, start: int, end: int) -> Span:
        """A range of the text on the input's own coordinates."""
        strand = self.strand(start)
        along = start - strand.low - strand.margin + strand.rotation
        first = (along if strand.forward else -along - (end - start)) % strand.length
        return Span(first, first + end - start, strand.forward)

    def mask(self, ranges: Iterable[tuple[int, int]]) -> NDArray[np.bool_]:
        """True in these ranges, and opposite them on the other strand."""
        covered = np.zeros(len(self.bases), bool)
        for start, end in ranges:
            index = self.index(start)
            mirror = self.strands[index].low + self.strands[index ^ 1].high
            covered[start:end] = covered[mirror - end : mirror - start] = True
        return covered


def standard_form(molecule: Molecule) -> tuple[str, bool, int]:
    """The first in the alphabet of the ways to write a sequence, with its direction and its start."""
    ways = []
    for forward, bases in ((True, molecule.bases), (False, reverse_complement(molecule.bases))):
        for start in _longest_runs(bases) if molecule.circular else [0]:
            ways.append((bases[start:] + bases[:start], forward, start))
            ways = [min(ways, key=lambda way: way[0])]
    return ways[0]


def _longest_runs(bases: str) -> list[int]:
    """The starts of the longest runs of A on a circle."""
    others = np.flatnonzero(encode_bases(bases))
    if not len(others):
        return [0]
    runs = np.diff(others, append=others[0] + len(bases))
    starts: list[int] = ((others[runs == runs.max()] + 1) % len(bases))[:_MAX_ROTATIONS].tolist()
    return starts
