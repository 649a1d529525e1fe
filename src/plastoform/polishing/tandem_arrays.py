"""Tandem arrays, and whether the reads agree with their number of units."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from plastoform.mapping.insert_sizes import InsertSizes
from plastoform.mapping.kmers import hash_kmers
from plastoform.model.alphabet import UNKNOWN_BASE, Integers, encode_bases
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import SuspectPlace
from plastoform.polishing.depth import depths_differ
from plastoform.polishing.intervals import Floats, equal_pairs, merged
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
    by_reads = np.concatenate([_surplus_in_reads(array, one, number, parameters.span_flank) for one in placements])
    by_pairs = [
        (_spanning_inserts(array, one, number, parameters.span_flank), one.inserts) for one in placements if one.inserts
    ]
    sizes, inserts = max(by_pairs, key=lambda pair: len(pair[0]), default=(np.empty(0, np.int64), None))
    surplus, witness = 0.0, ""
    if len(by_reads) >= parameters.conflict_reads:
        middle = float(np.median(by_reads))
        noise = 2 * parameters.noisy_error_rate * length * any(placement.noisy for placement in placements)
        if (np.sign(middle) * by_reads > parameters.max_indel + noise).mean() >= parameters.misjoin_share:
            surplus, witness = middle, f"{len(by_reads)} reads that span it"
    elif inserts and len(sizes) >= parameters.second_form_reads:
        surplus, witness = _surplus_in_pairs(sizes, length, inserts, parameters), f"{len(sizes)} pairs that span it"
    elif length >= parameters.piece // 2:
        surplus, witness = (_depth_ratio(array, *depths, parameters) - 1) * length, "the reads, by their depth,"
    if not surplus:
        return None
    reason = (
        f"a tandem array of {length:,} bp has units of {array.unit:,} bp, "
        f"but {witness} make it about {abs(surplus):,.0f} bp {'longer' if surplus > 0 else 'shorter'}"
    )
    return SuspectPlace(array.start, array.end, "repeat-array", reason, True)


def _in_both_flanks(
    array: TandemArray, placement: Placement, number: int, flank: int, reach: int
) -> tuple[Integers, Integers]:
    """Alignments of one fragment and strand that hold the two flanks, and come within `reach` of the array."""
    found = placement.reads.alignments
    rows = placement.rows(number, (placement.chain_weight > 0) & (placement.reads.long | (placement.copies == 1)))
    start, end = found.start[rows], found.end[rows]
    left = rows[(start <= array.start - flank) & (end >= array.start - reach)]
    right = rows[(end >= array.end + flank) & (start <= array.end + reach)]
    first, second = equal_pairs(*(placement.reads.fragment[found.piece[side]] for side in (left, right)))
    alike = found.strand[left[first]] == found.strand[right[second]]
    return left[first[alike]], right[second[alike]]


def _surplus_in_reads(array: TandemArray, placement: Placement, number: int, flank: int) -> Integers:
    """For each read that spans the array, the bases that it has more than the genome."""
    reads, found = placement.reads, placement.reads.alignments
    left, right = _in_both_flanks(array, placement, number, flank, 2 * flank)
    on_read = placement.left.rest[right] - placement.left.rest[left] - (found.piece_end - found.piece_start)[left]
    surplus = np.where(left == right, 0, on_read - (found.start[right] - found.end[left]))
    one_read = (found.piece[left] == found.piece[right]) | (not reads.paired)
    sound = np.flatnonzero(one_read & (surplus >= array.start - array.end))
    # If the flanks are repeats too, a read has several ways across. The one nearest to the genome counts.
    sound = sound[np.argsort(np.abs(surplus[sound]), kind="stable")]
    return surplus[sound[np.unique(reads.fragment[found.piece[left[sound]]], return_index=True)[1]]]


def _spanning_inserts(array: TandemArray, placement: Placement, number: int, flank: int) -> Integers:
    """The sizes, on the genome, of the pairs that have a mate in each flank."""
    found = placement.reads.alignments
    left, right = _in_both_flanks(array, placement, number, flank, placement.inserts.high if placement.inserts else 0)
    facing = found.piece[right] - found.piece[left] == found.strand[left]
    sizes: Integers = (
        found.end[right] + placement.right.clipped[right] - found.start[left] + placement.left.clipped[left]
    )
    return sizes[np.flatnonzero(facing)]


def _surplus_in_pairs(sizes: Integers, length: int, inserts: InsertSizes, parameters: PolishingParameters) -> float:
    """How much shorter the pairs seem than those that could span an array of this length; 0 if that may be chance."""
    ways = inserts.density * (inserts.sizes - length - 2 * parameters.span_flank).clip(0)
    surplus = float(np.average(inserts.sizes, weights=ways) - np.median(sizes)) if ways.any() else 0.0
    # Amplification changes the sizes with the GC content, so a shift within one spread proves nothing.
    error = inserts.spread * max(parameters.min_standard_errors / len(sizes) ** 0.5, 1)
    # Repeats in the flanks leave only the longer pairs, so those must be longer than the library has them.
    possible = surplus > 0 or np.median(sizes) > inserts.high
    return surplus if possible and abs(surplus) > max(error, parameters.max_indel) else 0.0


def _depth_ratio(array: TandemArray, depth: Floats, corrected: Floats, parameters: PolishingParameters) -> float:
    """The array's depth over that of its flanks; 1 unless they clearly differ."""
    size, window = parameters.depth_bin, parameters.step_window
    inside = np.arange(array.start, array.end)
    flanks = np.r_[array.start - window : array.start, array.end : array.end + window] % len(depth)
    around = float(np.median(depth[flanks]))
    ratio = float(corrected[inside // size].mean() / max(np.median(corrected[flanks // size]), 1e-3))
    return ratio if around and depths_differ(ratio, float(depth[inside].mean()), around, parameters) else 1.0
