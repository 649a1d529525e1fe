"""Tandem arrays, and whether the reads agree with their number of units."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from plastoform.mapping.kmers import hash_kmers
from plastoform.model.alphabet import UNKNOWN_BASE, Integers, encode_bases
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import SuspectPlace
from plastoform.polishing.depth import depths_differ
from plastoform.polishing.intervals import Floats, Mask, equal_pairs, merged
from plastoform.polishing.placement import Placement


@dataclass(frozen=True)
class TandemArray:
    start: int
    end: int
    unit: int


def find_arrays(sequence: str, parameters: PolishingParameters) -> list[TandemArray]:
    """Stretches in which k-mers come again at one distance, over most of that distance or more."""
    kmer = parameters.array_kmer
    hashes = hash_kmers(sequence.encode(), kmer)
    order = np.argsort(hashes, kind="stable")
    again = np.flatnonzero(np.diff(hashes[order]) == 0)
    position, period = order[again], order[again + 1] - order[again]
    close = (period <= parameters.max_array_unit) & (encode_bases(sequence)[position] != UNKNOWN_BASE)
    order = np.lexsort((position[close], period[close]))
    position, period = position[close][order], period[close][order]
    cuts = np.flatnonzero((np.diff(period) != 0) | (np.diff(position) > np.maximum(period[1:] // 2, 2 * kmer))) + 1
    found = []
    for positions, periods in zip(np.split(position, cuts), np.split(period, cuts), strict=True):
        if len(positions) and 2 * (len(positions) + kmer) >= periods[0]:
            found.append(TandemArray(int(positions[0]), int(positions[-1] + periods[0]) + kmer, int(periods[0])))
    arrays = []
    for start, end in merged([(array.start, array.end) for array in found]):
        if end - start >= parameters.min_array:
            inside = (array for array in found if start <= array.start < end)
            arrays.append(TandemArray(start, end, max(inside, key=lambda array: array.end - array.start).unit))
    return arrays


def disputed_array(
    array: TandemArray,
    placements: Sequence[Placement],
    number: int,
    depths: tuple[Floats, Floats],
    parameters: PolishingParameters,
) -> SuspectPlace | None:
    """Ask the reads that span the array; without them the pairs; without those the depth, plain and GC-corrected."""
    length = array.end - array.start
    crossings = [(placement, *_crossings(array, placement, number, parameters)) for placement in placements]
    by_reads = np.concatenate([extra[~mates] for _, extra, mates in crossings])
    by_pairs = [(placement, extra[mates]) for placement, extra, mates in crossings if placement.inserts]
    placement, unspanned = max(by_pairs, key=lambda pair: len(pair[1]), default=(placements[0], np.empty(0)))
    extra, witness = 0.0, ""
    if len(by_reads) >= parameters.conflict_reads:
        middle = float(np.median(by_reads))
        noise = parameters.noisy_error_rate * length * any(placement.noisy for placement in placements)
        if (np.sign(middle) * by_reads > parameters.max_indel + 2 * noise).mean() >= parameters.misjoin_share:
            extra, witness = middle, f"{len(by_reads)} reads that span it"
    elif len(unspanned) >= parameters.second_form_reads and (inserts := placement.inserts):
        # Only long fragments reach across, and the longer the more often.
        ways = inserts.density * (inserts.sizes - length - 2 * parameters.span_flank).clip(0)
        shift = float((ways * inserts.sizes).sum() / ways.sum() + unspanned.mean()) if ways.any() else 0.0
        error = inserts.spread * max(parameters.min_standard_errors / len(unspanned) ** 0.5, 1)
        if abs(shift) > max(error, parameters.max_indel):
            extra, witness = shift, f"{len(unspanned)} pairs that span it"
    elif length >= parameters.piece // 2:
        ratio = _depth_ratio(array, *depths, parameters)
        extra, witness = (ratio - 1) * length, "the reads, by their depth,"
    if not extra:
        return None
    reason = (
        f"a tandem array of {length:,} bp has units of {array.unit:,} bp, "
        f"but {witness} make it about {abs(extra):,.0f} bp {'longer' if extra > 0 else 'shorter'}"
    )
    return SuspectPlace(array.start, array.end, "repeat-array", reason, True)


def _crossings(
    array: TandemArray, placement: Placement, number: int, parameters: PolishingParameters
) -> tuple[Integers, Mask]:
    """For each fragment with an alignment in both flanks, its length between them less the genome's; and whether
    they are of two mates. For mates, the unknown length of the fragment is left out of that difference."""
    reads, found, flank = placement.reads, placement.reads.alignments, parameters.span_flank
    reach = 0 if placement.inserts is None else placement.inserts.high
    rows = placement.rows(number, placement.chain_weight > 0)
    start, end = found.start[rows], found.end[rows]
    left = rows[(start <= array.start - flank) & (end > array.start - 2 * flank - reach)]
    right = rows[(end >= array.end + flank) & (start < array.end + 2 * flank + reach)]
    first, second = equal_pairs(reads.fragment[found.piece[left]], reads.fragment[found.piece[right]])
    left, right = left[first], right[second]
    forward = found.strand[left] > 0
    mates = reads.paired & (found.piece[left] != found.piece[right])
    outer = placement.left.rest[left] == placement.left.clipped[left]
    # Both flanks are measured from the fragment's left end.
    aligned = found.piece_end - found.piece_start
    on_read = placement.left.rest[right] + aligned[right] - placement.left.rest[left]
    on_genome = found.end[right] - found.start[left]
    extra = np.where(
        mates, -on_genome - placement.left.clipped[left] - placement.right.clipped[right], on_read - on_genome
    )
    sound = (forward == (found.strand[right] > 0)) & np.where(mates, outer, on_read > 0)
    _, once = np.unique(2 * reads.fragment[found.piece[left[sound]]] + mates[sound], return_index=True)
    return extra[sound][once], mates[sound][once]


def _depth_ratio(array: TandemArray, depth: Floats, corrected: Floats, parameters: PolishingParameters) -> float:
    """The array's depth over that of its flanks; 1 unless they clearly differ."""
    size, window = parameters.depth_bin, parameters.step_window
    inside = np.arange(array.start, array.end)
    flanks = np.r_[array.start - window : array.start, array.end : array.end + window] % len(depth)
    around = float(np.median(depth[flanks]))
    ratio = float(corrected[inside // size].mean() / max(np.median(corrected[flanks // size]), 1e-3))
    return ratio if around and depths_differ(ratio, float(depth[inside].mean()), around, parameters) else 1.0
