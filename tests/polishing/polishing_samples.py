"""A small plastome, and reads of it, for the tests of polishing."""

import random
from functools import cache

from plastoform.io.read_libraries import Library
from plastoform.io.read_records import ReadBatch
from plastoform.model.polishing import NamedSequence
from plastoform.model.spelling import reverse_complement
from plastoform.polishing.polish import polish

ADAPTER = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCAC" + "G" * 150


def bases(count, seed):
    return "".join(random.Random(seed).choices("ACGT", (3, 2, 2, 3), k=count))


# The single-copy regions end in bases that do not lengthen the repeat.
LSC, IR, SSC = (f"A{bases(size - 2, size)}A" for size in (9000, 2500, 3000))
GENOME = LSC + IR + SSC + reverse_complement(IR)
FLIPPED = LSC + IR + reverse_complement(SSC) + reverse_complement(IR)


def changed(sequence, *changes):
    """Each change is a start, a number of bases, and what replaces them. None is another base."""
    for start, length, new in sorted(changes, key=lambda change: -change[0]):
        new = "CGTA"["ACGT".index(sequence[start])] if new is None else new
        sequence = sequence[:start] + new + sequence[start + length :]
    return sequence


def substituted(sequence, positions):
    return changed(sequence, *((position, 1, None) for position in positions))


def with_errors(read, rate, rng, indels):
    count = int(rate * len(read) + rng.random())
    for at in sorted(rng.sample(range(len(read)), count), reverse=True):
        base = rng.choice("ACGT")
        read = read[:at] + (rng.choice([base, "", read[at] + base]) if indels else base) + read[at + 1 :]
    return read


@cache
def fragments(circle, depth, size, spread, sequenced):
    rng = random.Random(f"{circle} {depth} {size}")
    found = []
    for _ in range(int(depth * len(circle) / sequenced)):
        start, length = rng.randrange(len(circle)), min(max(int(rng.gauss(size, spread)), 40), len(circle))
        piece = (circle + circle)[start : start + length]
        found.append(reverse_complement(piece) if rng.random() < 0.5 else piece)
    return found


def pairs(*molecules, insert=400, spread=40, adapter=""):
    """Of (circle, depth): the mates of 150 bases, one after the other."""
    rng = random.Random(1)
    pieces = [piece for circle, depth in molecules for piece in fragments(circle, depth, insert, spread, 300)]
    rng.shuffle(pieces)
    mates = (mate for piece in pieces for mate in (piece, reverse_complement(piece)))
    return [with_errors((mate + adapter)[:150], 0.003, rng, False) for mate in mates]


def long_reads(*molecules, error=0.002, size=6000):
    rng = random.Random(2)
    pieces = [piece for circle, depth in molecules for piece in fragments(circle, depth, size, size // 3, size)]
    rng.shuffle(pieces)
    return [with_errors(piece, error, rng, True) for piece in pieces]


def library(reads, *, paired=None, batch=1000):
    long = max(map(len, reads)) > 1000
    paired = not long if paired is None else paired
    whole = ReadBatch([b"@r%d" % (number >> paired) for number in range(len(reads))], [read.encode() for read in reads])
    return Library("reads", paired, long, (whole[at : at + batch] for at in range(0, len(reads), batch)))


def polished(genome, *read_lists, circular=True, **options):
    """The findings on one record, and its polished sequence."""
    result = polish([NamedSequence("genome", genome, circular)], list(map(library, read_lists)), **options)
    return result.findings.sequences[0], result.sequences[0].sequence


def both_forms(kind, depth=40):
    molecules = (GENOME, depth / 2), (FLIPPED, depth / 2)
    return pairs(*molecules) if kind == "pairs" else long_reads(*molecules, error={"hifi": 0.002, "noisy": 0.05}[kind])


def vetoes_near(found, *positions, within=30):
    """Whether each position has a structural place close by, and no such place lies elsewhere."""
    places = [place for place in found.suspect if place.structural]
    close = [[place.start - within <= at <= place.end + within for at in positions] for place in places]
    return bool(places) and all(map(any, close)) and all(map(any, zip(*close, strict=True)))
