"""Align the copies that reads have of one stretch, by partial order alignment with SPOA."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from plastoform.assembly.long_reads.sketches import KMER
from plastoform.mapping.kmers import Integers
from plastoform.model.parameters.long_reads import LONG_READS

GAP = ord("-")
_END_TO_END = 1
Alignment = NDArray[np.uint8]
"""A row of letters and gaps for each sequence."""


def align(sequences: Sequence[bytes]) -> Alignment:
    """The sequences must share both ends."""
    if len(sequences[0]) <= LONG_READS.window:
        return _align_window(sequences)
    cuts = _cuts(sequences)
    windows = (
        [bases[start:end] for bases, start, end in zip(sequences, *ends, strict=True)] for ends in pairwise(cuts)
    )
    return np.hstack(list(map(_align_window, windows)))


def _align_window(sequences: Sequence[bytes]) -> Alignment:
    import spoa  # type: ignore[import-not-found, unused-ignore]

    distinct = [bases for bases in dict.fromkeys(sequences) if bases]
    rows = [bases.decode() for bases in distinct]
    if len(rows) > 1:
        match, mismatch, gap = LONG_READS.alignment_scores
        _, rows = spoa.poa(rows, _END_TO_END, m=match, n=mismatch, g=gap, e=gap, q=gap, c=gap)
    aligned = {b"": "-" * len(rows[0]), **dict(zip(distinct, rows, strict=True))}
    return np.frombuffer("".join(aligned[bases] for bases in sequences).encode(), np.uint8).reshape(len(sequences), -1)


def _cuts(sequences: Sequence[bytes]) -> list[list[int]]:
    """Where each window starts and ends in each sequence: at places where most of them match the first."""
    template = sequences[0]
    places, matches = zip(*(_project(bases, template) for bases in sequences), strict=True)
    agreement = np.convolve(np.sum(matches, axis=0), np.ones(KMER, np.int64), "same")
    size = len(template) // (len(template) // LONG_READS.window + 1)
    lows = range(size - size // 8, len(template) - size // 2, size)
    inner = (low + int(agreement[low : low + size // 4].argmax()) for low in lows)
    return [[0] * len(sequences), *([int(own[cut]) for own in places] for cut in inner), list(map(len, sequences))]


def _project(bases: bytes, template: bytes) -> tuple[Integers, NDArray[np.bool_]]:
    """For each base of the template, the place in the other sequence, and whether that has the same base."""
    import edlib

    runs = re.findall(r"(\d+)(.)", edlib.align(bases, template, task="path")["cigar"])
    columns = np.repeat([ord(kind) for _, kind in runs], [int(length) for length, _ in runs])
    present, in_template = columns != ord("D"), columns != ord("I")
    return (present.cumsum() - present)[in_template], (columns == ord("="))[in_template]
