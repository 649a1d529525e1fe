"""Anchors: k-mers a few hundred bases apart, which a read shows by the k-mers of their flanks.

A noisy read lacks most k-mers of its molecule, but hardly ever all those of a flank. So it becomes a nearly exact
list of anchors. An anchor on one strand is a number: twice its own, and one more for the reverse strand.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from plastoform.assembly.long_reads.sketches import KMER, Mask, Sketch, sketch_reads
from plastoform.mapping.kmers import Integers, other_strand
from plastoform.model.parameters.long_reads import LONG_READS


class Track(NamedTuple):
    """The anchors along a read, and the base at which each starts, give or take a few."""

    read: int
    anchors: list[int]
    positions: list[int]


@dataclass(frozen=True)
class _Flanks:
    """For each k-mer: its anchor or -1, its distance from it, and whether they read forward on the same strand."""

    anchor: Integers
    offset: Integers
    same_strand: Mask


def find_anchors(reads: Sequence[bytes], kmer_depth: float, correct_share: float) -> tuple[list[bytes], list[Track]]:
    """The sequence of each anchor on each strand, and the track of each read that shows any."""
    sketch = sketch_reads(reads, max(1, LONG_READS.kmer_spacing * correct_share))
    sketch = sketch[_reliable(sketch, kmer_depth)]
    if not len(sketch.read):
        return [], []
    oddness = _depth_oddness(sketch)
    usual = oddness <= np.log(LONG_READS.max_depth_ratio)
    sketch, oddness = sketch[usual], oddness[usual]
    _, first, kmers = np.unique(sketch.kmer, return_index=True, return_inverse=True)
    chosen, flanks = _choose(reads, sketch, kmers, np.argsort(oddness[first], kind="stable"))
    sequences = []
    for row in first[chosen].tolist():
        bases = reads[sketch.read[row]][sketch.position[row] :][:KMER]
        sequences += [bases, other_strand(bases)][:: 1 if sketch.forward[row] else -1]
    return sequences, _tracks(sketch, kmers, flanks)


def _reliable(sketch: Sketch, kmer_depth: float) -> Mask:
    """The rows of k-mers that are deep enough, read on both strands, and not in a tandem repeat."""
    order = np.argsort(sketch.kmer, kind="stable")
    ordered = sketch[order]
    same = np.append(False, ordered.kmer[1:] == ordered.kmer[:-1])
    kmers = np.cumsum(~same) - 1
    near = (np.diff(ordered.read, prepend=-1) == 0) & (
        np.diff(ordered.position, prepend=0) < LONG_READS.tandem_distance
    )
    counts, forward, tandem = (np.bincount(kmers, weights) for weights in (None, ordered.forward, same & near))
    good = (
        (counts >= max(LONG_READS.min_reads, LONG_READS.solid_share * kmer_depth))
        & (np.minimum(forward, counts - forward) >= LONG_READS.min_strand_share * counts)
        & (tandem <= LONG_READS.tandem_share * counts)
    )
    rows = np.empty(len(order), np.bool_)
    rows[order] = good[kmers]
    return rows


def _depth_oddness(sketch: Sketch) -> NDArray[np.float64]:
    """For each row, how far the logarithm of its k-mer's depth is from that of its neighbours in the reads."""
    _, kmers, counts = np.unique(sketch.kmer, return_inverse=True, return_counts=True)
    depths = np.log(counts)[kmers]
    side = LONG_READS.neighbours
    around = np.convolve(np.pad(depths, side, "edge"), np.full(2 * side + 1, 1 / (2 * side + 1)), "valid")
    # Rounded, so that the order of the k-mers does not hang on a processor's last digit.
    return np.abs(np.bincount(kmers, depths - around) / counts).round(6)[kmers]


def _choose(reads: Sequence[bytes], sketch: Sketch, kmers: Integers, candidates: Integers) -> tuple[list[int], _Flanks]:
    """Take each candidate that is two flanks or more from the anchors so far, and that has flanks of its own."""
    size = len(candidates)
    flanks = _Flanks(np.full(size, -1), np.zeros(size, np.int64), np.zeros(size, np.bool_))
    by_kmer = np.argsort(kmers, kind="stable")
    starts = np.searchsorted(kmers[by_kmer], np.arange(size + 1))
    places = sketch.read << 32 | sketch.position
    reach = 2 * LONG_READS.flank
    blocked = np.zeros(size, np.bool_)
    chosen: list[int] = []
    for candidate in candidates.tolist():
        if blocked[candidate]:
            continue
        own = by_kmer[starts[candidate] : starts[candidate + 1]]
        if any(_is_poor_cut(reads[sketch.read[row]], sketch.position[row]) for row in own[: LONG_READS.min_reads]):
            continue
        low, high = np.searchsorted(places, (places[own] - reach, places[own] + reach))
        centres = np.repeat(own, high - low)
        rows = np.arange(len(centres)) + np.repeat(high - np.cumsum(high - low), high - low)
        offsets = (places[rows] - places[centres]) * np.where(sketch.forward[centres], 1, -1)
        order = np.lexsort((offsets, kmers[rows]))
        near, first, counts = np.unique(kmers[rows[order]], return_index=True, return_counts=True)
        median = order[first + counts // 2]
        free = (counts > 1) & (np.abs(offsets[median]) <= LONG_READS.flank) & (flanks.anchor[near] < 0)
        median = median[free]
        if min(np.sum(offsets[median] <= -KMER), np.sum(offsets[median] >= KMER)) >= LONG_READS.min_flank_kmers:
            flanks.anchor[near[free]] = len(chosen)
            flanks.offset[near[free]] = offsets[median]
            flanks.same_strand[near[free]] = sketch.forward[rows[median]] == sketch.forward[centres[median]]
            blocked[near] = True
            chosen.append(candidate)
    return chosen, flanks


def _is_poor_cut(read: bytes, start: int) -> bool:
    """Whether reads might be cut beside this k-mer: it ends in a homopolymer, holds an N or nearly recurs close by."""
    import edlib

    end, edits = start + KMER, LONG_READS.max_anchor_edits
    if read[start] == read[start + 1] or read[end - 2] == read[end - 1] or read[start:end].strip(b"ACGT"):
        return True
    before = read[max(start - LONG_READS.max_shift, 0) : end - edits - 1]
    after = read[start + edits + 1 : end + LONG_READS.max_shift]
    return any(edlib.align(read[start:end], side, "HW", k=edits)["editDistance"] >= 0 for side in (before, after))


def _tracks(sketch: Sketch, kmers: Integers, flanks: _Flanks) -> list[Track]:
    """A read shows an anchor where k-mers of both flanks agree on its place."""
    used = flanks.anchor[kmers] >= 0
    if not used.any():
        return []
    sketch, kmers = sketch[used], kmers[used]
    reverse = sketch.forward != flanks.same_strand[kmers]
    anchors, offsets = 2 * flanks.anchor[kmers] + reverse, flanks.offset[kmers]
    positions = sketch.position - np.where(reverse, -offsets, offsets)
    order = np.lexsort((positions, anchors, sketch.read))
    reads, anchors, positions, offsets = sketch.read[order], anchors[order], positions[order], offsets[order]
    new = np.append(True, (np.diff(reads) != 0) | (np.diff(anchors) != 0) | (np.diff(positions) > LONG_READS.max_shift))
    starts = np.flatnonzero(new)
    shown = (np.minimum.reduceat(offsets, starts) <= -KMER) & (np.maximum.reduceat(offsets, starts) >= KMER)
    nearest = (np.minimum.reduceat(np.abs(offsets) << 32 | np.arange(len(offsets)), starts) & 0xFFFFFFFF)[shown]
    nearest = nearest[np.lexsort((positions[nearest], reads[nearest]))]
    parts = np.split(nearest, np.flatnonzero(np.diff(reads[nearest])) + 1)
    return [Track(int(reads[rows[0]]), anchors[rows].tolist(), positions[rows].tolist()) for rows in parts if len(rows)]
