"""Long reads of a whole plant, with the faults of real ones. For the tests, the benchmark and the test data."""

from dataclasses import dataclass

import numpy as np

from plastoform.mapping.kmers import other_strand

LETTERS = np.frombuffer(b"ACGT", np.uint8)


@dataclass(frozen=True)
class Sequencer:
    error: float
    length: int
    spread: float = 0.5
    """Of the logarithm of the read length."""
    chimeras: float = 0
    fold_backs: float = 0
    strand_errors: float = 0
    """The share of a strand's reads that err after each of two motifs of five bases: once in about 500 bases."""


def random_bases(length, rng):
    return rng.choice(LETTERS, length, p=(0.31, 0.19, 0.19, 0.31)).tobytes()


def with_errors(bases, rate, rng, strand_errors=0):
    """Deletions are commonest, and likelier in a homopolymer."""
    read = np.frombuffer(bases, np.uint8).copy()
    copies = np.ones(len(read), np.int64)
    repeated = np.append(False, read[1:] == read[:-1])
    draw = rng.random(len(read))
    copies[draw < rate * np.where(repeated, 0.7, 0.3)] = 0
    copies[draw > 1 - 0.25 * rate] = 2
    wrong = rng.random(len(read)) < 0.33 * rate
    if strand_errors:
        windows = np.ndarray(len(bases) - 5, "S5", bases, strides=(1,))
        hit = rng.random(len(windows)) < strand_errors
        copies[5:][hit & (windows == b"GATCA")] = 0
        changed = np.flatnonzero(hit & (windows == b"CCTGA")) + 5
        read[changed] = LETTERS[(np.searchsorted(LETTERS, read[changed]) + 2) % 4]
    read[wrong] = LETTERS[(np.searchsorted(LETTERS, read[wrong]) + rng.integers(1, 4, wrong.sum())) % 4]
    read = np.repeat(read, copies)
    inserted = (np.cumsum(copies) - 1)[(copies == 2) & (rng.random(len(copies)) < 0.6)]
    read[inserted] = rng.choice(LETTERS, len(inserted))
    return read.tobytes()


def sequence(molecules, sequencer, rng):
    """The reads of circular molecules, each given with its depth, in random order."""
    fragments = []
    for circle, depth in molecules:
        ring, wanted = circle * 2, depth * len(circle)
        while wanted > 0:
            length = int(sequencer.length * rng.lognormal(-(sequencer.spread**2) / 2, sequencer.spread))
            start = rng.integers(len(circle))
            fragment = ring[start : start + min(max(length, 100), len(circle))]
            fragments.append(other_strand(fragment) if rng.random() < 0.5 else fragment)
            wanted -= len(fragment)
    reads = []
    for number in rng.permutation(len(fragments)):
        fragment, draw = fragments[number], rng.random()
        if draw < sequencer.chimeras:
            fragment += fragments[rng.integers(len(fragments))]
        elif draw > 1 - sequencer.fold_backs:
            fragment += other_strand(fragment)[: int(len(fragment) * rng.uniform(0.5, 1))]
        reads.append(with_errors(fragment, sequencer.error * rng.lognormal(0, 0.2), rng, sequencer.strand_errors))
    return reads


def with_pieces(host, plastome, lengths, divergence, rng):
    """Another genome that has taken up pieces of the plastome."""
    for length in lengths:
        start, at = rng.integers(len(plastome) - length), rng.integers(len(host))
        host = host[:at] + with_errors(plastome[start : start + length], divergence, rng) + host[at:]
    return host


def fasta(reads):
    return b"".join(b">r%d\n%b\n" % record for record in enumerate(reads))
