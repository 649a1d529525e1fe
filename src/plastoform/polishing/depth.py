"""The depth along a sequence, and the steps in it that GC content does not explain."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from plastoform.model.alphabet import UNKNOWN_BASE, Integers, encode_bases
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import BinnedDepth, NamedSequence, SuspectPlace
from plastoform.polishing.intervals import Floats, coverage, stretches
from plastoform.polishing.placement import Placement

_GC_BINS = 5
"""Bins of depth over which GC content is taken: about one fragment, which amplifies as a whole."""
_GC_CLASSES = 20
_MIN_CLASS = 20
"""Bins. A class of GC content must be wide enough that one collapsed repeat does not set its median."""


def read_depth(placements: Sequence[Placement], number: int, record: NamedSequence) -> Floats:
    """A read that fits several copies of a repeat equally well is shared among them."""
    depth = np.zeros(len(record.sequence))
    for placement in placements:
        found, rows = placement.reads.alignments, placement.rows(number, placement.weight > 0)
        depth += coverage(record, found.start[rows], found.end[rows], placement.weight[rows])
    return depth


def binned_depth(depth: Floats, bin_size: int) -> BinnedDepth:
    starts = np.arange(0, len(depth), bin_size)
    minima = whole_depth(np.minimum.reduceat(depth, starts))
    means = _bin_means(depth, bin_size).round(1)
    return BinnedDepth(bin_size, tuple(means.tolist()), tuple(minima.tolist()), round(float(np.median(depth)), 1))


def whole_depth(depth: Floats) -> Integers:
    """Rounded, but 0 only where there is no read."""
    return np.maximum(np.rint(depth), depth > 0).astype(np.int64)


def _bin_means(values: Floats, size: int) -> Floats:
    starts = np.arange(0, len(values), size)
    return np.add.reduceat(values, starts) / np.diff(starts, append=len(values))


def corrected_depth(record: NamedSequence, depth: Floats, parameters: PolishingParameters) -> Floats:
    """The depth of each bin, relative to that of bins of like GC content."""
    means = _bin_means(depth, parameters.depth_bin)
    bases = encode_bases(record.sequence)
    strong = _bin_means(np.where(bases == UNKNOWN_BASE, 0.4, (bases == 1) | (bases == 2)), parameters.depth_bin)
    padded = np.pad(strong, _GC_BINS // 2, mode="wrap" if record.circular else "edge")
    content = sliding_window_view(padded, _GC_BINS).mean(axis=1)
    count = min(max(len(means) // _MIN_CLASS, 1), _GC_CLASSES)
    classes = np.array_split(np.argsort(content, kind="stable"), count)
    centres, typical = ([float(np.median(values[bins])) for bins in classes] for values in (content, means))
    return np.asarray(means / np.interp(content, centres, typical).clip(1))


def depths_differ(ratio: float, first: float, second: float, parameters: PolishingParameters) -> bool:
    """Whether two depths, whose corrected values have this ratio, differ by a copy and by more than chance."""
    beyond_chance = abs(first - second) >= parameters.min_standard_errors * math.sqrt(first + second)
    return beyond_chance and not 1 / parameters.step_ratio < ratio < parameters.step_ratio


def depth_steps(
    record: NamedSequence, depth: Floats, corrected: Floats, parameters: PolishingParameters
) -> Iterator[SuspectPlace]:
    size = parameters.depth_bin
    width, means = parameters.step_window // size, _bin_means(depth, size)
    if len(means) < 3 * width:
        return
    relative, plain = (sliding_window_view(np.pad(values, width, "wrap"), width) for values in (corrected, means))
    levels, depths = np.median(relative, axis=1).clip(1e-3), np.median(plain, axis=1)
    steps = np.array(
        [
            min(depths[at], depths[at + width]) > 0
            and depths_differ(levels[at + width] / levels[at], depths[at], depths[at + width], parameters)
            for at in range(len(means))
        ]
    )
    if not record.circular:
        steps[:width] = steps[-width:] = False
    contrast = np.abs(relative.mean(axis=1)[width:] - relative.mean(axis=1)[:-width])
    for start, end in stretches(steps, circular=record.circular, gap=width // 4):
        at = max((at % len(means) for at in range(start, end)), key=lambda at: contrast[at])
        reason = f"the depth steps from {depths[at]:.0f} to {depths[at + width]:.0f}"
        yield SuspectPlace((at - 1) * size, (at + 1) * size, "depth-step", reason, False)
