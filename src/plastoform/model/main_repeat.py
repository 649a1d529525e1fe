"""The main repeat of a circular sequence, to the base."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from plastoform.model.alphabet import UNKNOWN_BASE, Codes, encode_bases, other_strand
from plastoform.resolution.walk_index import FLIP_FLOP_REPEAT

WORD = 32
PROBE_SPACING = 100
SHORTEST_BLOCK = 50
"""Identical stretches from this length on make up a repeat."""
LONGEST_DIFFERENCE = 300
"""The copies of a repeat may differ over this many bases at a stretch."""
MOST_DIAGONALS = 40


@dataclass(frozen=True)
class Repeat:
    """Two copies as start and length. Either may run across the origin."""

    inverted: bool
    first: tuple[int, int]
    second: tuple[int, int]


def main_repeat(sequence: str) -> Repeat | None:
    """The longest inverted repeat, or else the longest direct one, if it is long enough to recombine."""
    if len(sequence) < 2 * FLIP_FLOP_REPEAT:
        return None
    bases = encode_bases(sequence)
    size = len(bases)
    found = []
    for inverted in (True, False):
        other = other_strand(bases) if inverted else bases
        if chain := _longest_chain(_blocks(bases, other, inverted), size):
            start, length, other_start, other_length = chain
            second = ((size - other_start - other_length) % size if inverted else other_start), other_length
            if (second[0] - start) % size >= length and (start - second[0]) % size >= other_length:
                found.append(Repeat(inverted, (start, length), second))
    return max(found, key=lambda repeat: repeat.first[1], default=None)


def _words(bases: Codes) -> NDArray[np.uint64]:
    words = (np.concatenate([bases, bases[: WORD - 1]]) & 3).astype(np.uint64)
    for width in (1, 2, 4, 8, 16):
        words = (words[:-width] << np.uint64(2 * width)) | words[width:]
    return words


def _blocks(bases: Codes, other: Codes, inverted: bool) -> list[tuple[int, int, int]]:
    """Identical stretches of two circles: the start on each, and the length."""
    size = len(bases)
    probes, first_at = np.unique(_words(bases)[::PROBE_SPACING], return_index=True)
    words = _words(other)
    known = np.zeros(1 << 20, bool)
    known[probes & np.uint64(len(known) - 1)] = True
    at = np.flatnonzero(known[words & np.uint64(len(known) - 1)])
    nearest = probes.searchsorted(words[at]).clip(max=len(probes) - 1)
    equal = probes[nearest] == words[at]
    shifts, votes = np.unique((at[equal] - PROBE_SPACING * first_at[nearest[equal]]) % size, return_counts=True)
    blocks = []
    for shift in shifts[np.argsort(-votes, kind="stable")[:MOST_DIAGONALS]].tolist():
        if not inverted and min(shift, size - shift) < FLIP_FLOP_REPEAT:
            continue
        unequal = np.flatnonzero((bases != np.roll(other, -shift)) | (bases == UNKNOWN_BASE))
        lengths = np.diff(unequal, append=unequal[:1] + size) - 1
        for index in np.flatnonzero(lengths >= SHORTEST_BLOCK).tolist():
            start = int(unequal[index]) + 1
            blocks.append((start % size, (start + shift) % size, int(lengths[index])))
    return sorted(blocks)


def _longest_chain(blocks: list[tuple[int, int, int]], size: int) -> tuple[int, int, int, int] | None:
    """The start and length on both circles of the longest run of blocks that follow each other closely."""
    best, best_matched = None, FLIP_FLOP_REPEAT - 1
    for start, other_start, matched in blocks:
        length = other_length = matched
        while True:
            # Blocks overlap where the copies differ in the length of a tandem repeat.
            onward = [
                (block_length, offset + block_length, other_offset + block_length)
                for block_start, block_other_start, block_length in blocks
                if abs((offset := (block_start - start) % size) - length) <= LONGEST_DIFFERENCE
                and abs((other_offset := (block_other_start - other_start) % size) - other_length) <= LONGEST_DIFFERENCE
                and min(offset - length, other_offset - other_length) + block_length >= SHORTEST_BLOCK
                and offset + other_offset + 2 * block_length <= size
            ]
            if not onward:
                break
            gained, length, other_length = max(onward)
            matched += gained
        if matched > best_matched:
            best, best_matched = (start, length, other_start, other_length), matched
    return best
