"""A sensitive search for diverged proteins, with HMMER's profiles."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray

from plastoform.genes.kmer_search import Match
from plastoform.model.alphabet import RESIDUE_WALL, STOP, Codes, decode_residues
from plastoform.model.parameters.genes import GENE_SEARCH

MAX_FRAME = 100_000
"""Residues: the most that HMMER takes. Only a run of Ns or a satellite goes so far without a stop."""
CALIBRATION_SAMPLES = 30
"""HMMER's 200 would take most of the time. They serve its E-values, and the threshold here is in bits."""


def open_frames(residues: Codes, known: NDArray[np.bool_]) -> list[tuple[int, str]]:
    """The position and residues of each long stretch without a stop that lies mostly outside known genes."""
    frames = []
    for frame in range(3):
        letters = residues[frame::3]
        stops = np.flatnonzero((letters == STOP) | (letters == RESIDUE_WALL))
        for index in np.flatnonzero(np.diff(stops) > GENE_SEARCH.min_frame).tolist():
            start, end = int(stops[index]) + 1, int(stops[index + 1])
            if end - start <= MAX_FRAME and known[frame + 3 * start : frame + 3 * end].mean() < 0.5:
                frames.append((frame + 3 * start, decode_residues(letters[start:end])))
    return frames


def search_profiles(proteins: Mapping[int, str], frames: list[tuple[int, str]]) -> Iterator[tuple[int, Match]]:
    """Matches of numbered proteins, each with the index of its frame."""
    from pyhmmer import easel, plan7

    alphabet: easel.Alphabet = easel.Alphabet.amino()
    sequences = (easel.TextSequence(name=str(index), sequence=text) for index, (_, text) in enumerate(frames))
    targets = easel.DigitalSequenceBlock(alphabet, (sequence.digitize(alphabet) for sequence in sequences))
    builder = plan7.Builder(alphabet, EmN=CALIBRATION_SAMPLES, EvN=CALIBRATION_SAMPLES, EfN=CALIBRATION_SAMPLES)
    pipeline = plan7.Pipeline(alphabet, F1=0.005, F2=1e-4, F3=1e-6)
    for number, protein in proteins.items():
        query = easel.TextSequence(name=str(number), sequence=protein).digitize(alphabet)
        with _no_command_line():
            hits = pipeline.search_seq(query, targets, builder)
        for hit in hits:
            start = frames[int(hit.name)][0]
            for domain in hit.domains:
                if domain.score >= GENE_SEARCH.min_bits:
                    found = domain.alignment
                    identity = sum(map(str.isalpha, found.identity_sequence)) / len(found.identity_sequence)
                    span = start + 3 * (found.target_from - 1), start + 3 * found.target_to
                    # BLOSUM62, in which the k-mer search scores, counts half bits.
                    score = 2 * domain.score
                    yield int(hit.name), Match(number, found.hmm_from - 1, found.hmm_to, *span, score, identity)
        pipeline.clear()


@contextmanager
def _no_command_line() -> Iterator[None]:
    """pyhmmer copies the command line into each profile, and fails on a file name in it that is not UTF-8."""
    arguments, sys.argv = sys.argv, ["plastoform"]
    try:
        yield
    finally:
        sys.argv = arguments
