"""The main repeat of a circular sequence, to the base."""

from bisect import bisect_left, bisect_right
from functools import cache
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from plastoform.model.alphabet import UNKNOWN_BASE, Codes, encode_bases, other_strand
from plastoform.model.parameters.plastome import PLASTOME
from plastoform.model.parameters.resolution import RESOLUTION

KMER_SIZE = 32
PROBE_SPACING = 100


class Repeat(Struct, frozen=True):
    """Two copies as start and length. Either may run across the origin."""

    inverted: bool
    first: tuple[int, int]
    second: tuple[int, int]


def main_repeat(sequence: str) -> Repeat | None:
    """The longest inverted repeat, or else the longest direct one, if it is long enough to recombine."""
    if len(sequence) < 2 * RESOLUTION.flip_flop_repeat:
        return None
    bases = encode_bases(sequence)
    size = len(bases)
    kmers = _kmers(bases)
    found = []
    for inverted in (True, False):
        other = other_strand(bases) if inverted else bases
        if chain := _longest_chain(_blocks(bases, other, kmers, inverted), size):
            start, length, other_start, other_length = chain
            second = ((size - other_start - other_length) % size if inverted else other_start), other_length
            if (second[0] - start) % size >= length and (start - second[0]) % size >= other_length:
                found.append(Repeat(inverted, (start, length), second))
    return max(found, key=lambda repeat: repeat.first[1], default=None)


def longest_inverted_block(sequence: str) -> tuple[int, int, int]:
    """The two starts and the length of the longest exact inverted repeat in a linear sequence, with a base between."""
    bases = encode_bases(sequence + "N" * KMER_SIZE)
    size, found = len(bases), [(0, 0, 0)]
    for start, mirrored, length in _blocks(bases, other_strand(bases), _kmers(bases), inverted=True):
        end = (size - mirrored) % size
        length = min(length, (end - start - 1) // 2)
        found.append((start, end - length, length))
    return max(found, key=lambda block: block[2])


def _kmers(bases: Codes) -> NDArray[np.uint64]:
    """Twice as long at each step, in the narrowest type that holds them."""
    kmers: NDArray[Any] = np.concatenate([bases, bases[: KMER_SIZE - 1]]) & 3
    for width, kind in ((1, np.uint8), (2, np.uint8), (4, np.uint16), (8, np.uint32), (16, np.uint64)):
        longer = np.multiply(kmers[:-width], 4**width, dtype=kind)
        kmers = np.bitwise_or(longer, kmers[width:], out=longer)
    return kmers


def _blocks(bases: Codes, other: Codes, own_kmers: NDArray[np.uint64], inverted: bool) -> list[tuple[int, int, int]]:
    """Identical stretches of two circles: the start on each, and the length."""
    size = len(bases)
    probes, first_at = np.unique(own_kmers[::PROBE_SPACING], return_index=True)
    kmers = _kmers(other) if inverted else own_kmers
    known = np.zeros(1 << 20, bool)
    known[probes & np.uint64(len(known) - 1)] = True
    at = np.flatnonzero(known.take(kmers.view(np.int64) & (len(known) - 1)))
    nearest = probes.searchsorted(kmers[at]).clip(max=len(probes) - 1)
    equal = probes[nearest] == kmers[at]
    shifts, votes = np.unique((at[equal] - PROBE_SPACING * first_at[nearest[equal]]) % size, return_counts=True)
    blocks = []
    # Unknown bases match nothing.
    twice, run = np.tile(other + (other == UNKNOWN_BASE), 2), b"\1" * PLASTOME.min_repeat_block
    for shift in shifts[np.argsort(-votes, kind="stable")[: PLASTOME.max_repeat_diagonals]].tolist():
        if not inverted and min(shift, size - shift) < RESOLUTION.flip_flop_repeat:
            continue
        equal = (bases == twice[shift : shift + size]).tobytes()
        first = end = equal.find(0)
        equal = equal + equal[: first + 1] if first >= 0 else b""
        while (start := equal.find(run, end)) >= 0:
            end = equal.find(0, start)
            blocks.append((start % size, (start + shift) % size, end - start))
    return sorted(blocks)


def _longest_chain(blocks: list[tuple[int, int, int]], size: int) -> tuple[int, int, int, int] | None:
    """The start and length on both circles of the longest run of blocks that follow each other closely."""
    best, best_matched = None, RESOLUTION.flip_flop_repeat - 1
    starts = [start + turn for turn in (-size, 0, size) for start, _, _ in blocks]
    slack = PLASTOME.max_repeat_difference

    @cache
    def onward(end: int, other_end: int) -> list[tuple[int, int, int]]:
        """The blocks that go on from here: the length of each, and what it adds on both circles. Longest first."""
        found = []
        for index in range(bisect_left(starts, end - slack), bisect_right(starts, end + slack)):
            _, other_start, length = blocks[index % len(blocks)]
            # Blocks overlap where the copies differ in the length of a tandem repeat.
            gaps = starts[index] - end, (other_start - other_end + slack) % size - slack
            if gaps[1] <= slack and min(gaps) + length >= PLASTOME.min_repeat_block:
                found.append((length, gaps[0] + length, gaps[1] + length))
        return sorted(found, reverse=True)

    passed: set[tuple[int, int]] = set()
    for start, other_start, matched in blocks:
        length = other_length = matched
        # A chain that began earlier has gone through this block, and is longer.
        if ((start + length) % size, (other_start + length) % size) in passed:
            continue
        while True:
            passed.add(ends := ((start + length) % size, (other_start + other_length) % size))
            fitting = (step for step in onward(*ends) if length + other_length + step[1] + step[2] <= size)
            if (step := next(fitting, None)) is None:
                break
            matched, length, other_length = matched + step[0], length + step[1], other_length + step[2]
        if matched > best_matched:
            best, best_matched = (start, length, other_start, other_length), matched
    return best
