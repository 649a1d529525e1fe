"""Seeded reads of circular genomes, for the tests, the test data and the benchmarks."""

import gzip

import numpy as np

from plastoform.model.spelling import reverse_complement

LETTERS = np.frombuffer(b"ACGT", np.uint8)


def to_codes(sequence):
    return (np.searchsorted(LETTERS, np.frombuffer(sequence.encode(), np.uint8)) % 4).astype(np.uint8)


def to_text(codes):
    return LETTERS[codes].tobytes().decode()


def random_sequence(rng, length):
    return to_text(rng.integers(0, 4, length))


def flip_flop_forms(large, repeat, small):
    """The two circles that differ in the strand of the small single copy."""
    return [large + repeat + middle + reverse_complement(repeat) for middle in (small, reverse_complement(small))]


def substitute(rng, codes, rate):
    changed = codes.copy()
    places = rng.integers(0, max(codes.size, 1), rng.binomial(codes.size, rate))
    changed.flat[places] = (changed.flat[places] + rng.integers(1, 4, len(places))) % 4
    return changed


def pair_codes(rng, circle, count, *, length=150, insert=400, spread=50, error=0.002, weights=None):
    """Inward pairs of a circle of base codes, as an array of pair, mate and base."""
    starts = rng.choice(len(circle), count, p=weights)
    inserts = rng.normal(insert, spread, count).clip(length).astype(int)
    windows = np.lib.stride_tricks.sliding_window_view(np.concatenate([circle, circle[:length]]), length)
    pairs = np.stack([windows[starts], 3 - windows[(starts + inserts - length) % len(circle)][:, ::-1]], axis=1)
    swapped = rng.random(count) < 0.5
    pairs[swapped] = pairs[swapped, ::-1]
    return substitute(rng, pairs, error)


def short_pairs(rng, circles, depth, *, length=150, **library):
    """Shuffled pairs of sequences, from the circles in equal parts."""
    counts = [int(depth * len(circle) / (2 * length * len(circles))) for circle in circles]
    parts = [
        pair_codes(rng, to_codes(circle), count, length=length, **library)
        for circle, count in zip(circles, counts, strict=True)
    ]
    return [(to_text(first), to_text(second)) for first, second in rng.permutation(np.concatenate(parts))]


def with_errors(rng, sequence, rate):
    """Substitutions, insertions and deletions in equal parts."""
    codes = substitute(rng, to_codes(sequence), rate / 3)
    copies = rng.choice([0, 1, 2], len(codes), p=[rate / 3, 1 - 2 * rate / 3, rate / 3])
    noisy = np.repeat(codes, copies)
    inserted = np.cumsum(copies)[copies == 2] - 1
    noisy[inserted] = rng.integers(0, 4, len(inserted))
    return to_text(noisy)


def long_reads(rng, circles, shares, count, *, length, error=0.05):
    """Reads from circles that make up these shares of the molecules, of about the given length."""
    bases = np.array(shares) * [len(circle) for circle in circles]
    reads = []
    for index in rng.choice(len(circles), count, p=bases / bases.sum()):
        circle = circles[index]
        start, size = rng.integers(len(circle)), min(int(rng.gamma(16, length / 16)), len(circle))
        read = with_errors(rng, (circle + circle)[start : start + size], error)
        reads.append(read if rng.random() < 0.5 else reverse_complement(read))
    return reads


def write_reads(path, reads, *, mate="", names=None):
    """FASTA if the name holds `.fasta`, else FASTQ; compressed if it ends in `.gz`."""
    names = names or [f"read{number}{mate}" for number in range(len(reads))]
    layout = ">{}\n{}\n" if ".fasta" in path.name else "@{}\n{}\n+\n{}\n"
    data = "".join(layout.format(name, read, "I" * len(read)) for name, read in zip(names, reads, strict=True)).encode()
    path.write_bytes(gzip.compress(data, mtime=0) if path.suffix == ".gz" else data)
    return str(path)


def write_pairs(prefix, pairs, suffix=".fastq"):
    return [
        write_reads(
            prefix.with_name(f"{prefix.name}_{mate}{suffix}"), [pair[mate - 1] for pair in pairs], mate=f"/{mate}"
        )
        for mate in (1, 2)
    ]
