"""Polish true genomes, and the same genomes with planted small errors and misjoins.

SAMPLES holds a folder KIND.GENOME of reads for each sample, as score_reads.py of the shared folder makes them. Each
sample is polished twice: the true genome, and one copy with all the planted faults. Faults are planted anywhere,
repeats included. A misjoin counts as found if a place that vetoes lies within 300 bp of one of its ends, or if the
edits restore the truth there. Processor time is that of the library call, with the reading of the files.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
import zlib
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

from plastoform.io.fasta import read_fasta
from plastoform.io.read_libraries import open_libraries
from plastoform.model.alphabet import encode_bases
from plastoform.model.polishing import NamedSequence
from plastoform.model.spelling import reverse_complement
from plastoform.polishing.polish import polish

ARABIDOPSIS = Path(__file__).resolve().parent.parent / "test-data" / "NC_000932.fasta.gz"
FOUND_WITHIN = 300
CONTEXT = 30
SLOT = 400
"""Faults are planted on a grid of this size, so that each can be judged alone."""
MISJOINS = ("inversion", "deletion", "duplication", "insertion", "transposed copy")
COLUMNS = (
    "samples",
    "false edits",
    "vetoed",
    "listed",
    "errors",
    "mended",
    "other edits",
    "misjoins",
    "found",
    "extra",
)


def random_bases(count, rng):
    return "".join(rng.choices("ACGT", k=count))


def small_error(genome, at, number, rng):
    """The start and end of what is replaced, and its replacement."""
    kind = number % 5
    if kind == 0:
        return at, at + 1, rng.choice([base for base in "ACGT" if base != genome[at]])
    if kind == 1:
        return at, at, random_bases(rng.choice([1, 1, 2, 3, 6, 12]), rng)
    if kind == 2:
        return at, at + rng.choice([1, 1, 2, 3, 6, 12]), ""
    run = max(range(at, at + SLOT // 2), key=lambda i: -len(genome[i : i + 30].lstrip(genome[i])))
    return (run, run + 1, "") if kind == 3 else (run, run, genome[run])


def misjoin(genome, at, kind, size, rng):
    if kind == "inversion":
        return at, at + size, reverse_complement(genome[at : at + size])
    if kind == "deletion":
        return at, at + size, ""
    if kind == "duplication":
        return at + size, at + size, genome[at : at + size]
    if kind == "insertion":
        return at, at, random_bases(size, rng)
    source = rng.randrange(len(genome) - size)
    return at, at, genome[source : source + size]


def plant(genome, rng, errors, misjoins):
    """The faulty genome; each small error's place in it and true surroundings; each misjoin's ends, and its truth."""
    changes, part = [], len(genome) // max(len(misjoins), 1)
    for number, (kind, size) in enumerate(misjoins):
        changes.append((*misjoin(genome, number * part + rng.randrange(1000, part - 6000), kind, size, rng), kind))
    free = [
        at
        for at in range(SLOT, len(genome) - SLOT, SLOT)
        if all(not start - 2 * SLOT < at < end + SLOT for start, end, _, _ in changes)
    ]
    changes += [(*small_error(genome, at, number, rng), None) for number, at in enumerate(rng.sample(free, errors))]
    faulty, done, small, large, truths = "", 0, [], [], []
    for start, end, new, kind in sorted(changes, key=lambda change: change[0]):
        faulty += genome[done:start]
        if kind:
            large.append((kind, len(faulty), len(faulty) + len(new)))
            truths.append(genome[start - CONTEXT : end + CONTEXT])
        else:
            small.append((len(faulty), genome[start - CONTEXT : end + CONTEXT]))
        faulty, done = faulty + new, end
    return faulty + genome[done:], small, large, truths


def run(genome, reads):
    started = time.process_time()
    with open_libraries(reads) as libraries:
        result = polish([NamedSequence("genome", genome, True)], libraries)
    return result, time.process_time() - started


def near(place, position):
    return place.start - FOUND_WITHIN <= position <= place.end + FOUND_WITHIN


def score(name, genome, reads, errors, misjoins, seed):
    """The counts of `COLUMNS`, and the seconds of both runs. Whatever went wrong is printed."""
    result, seconds = run(genome, reads)
    (true,) = result.findings.sequences
    faults = [*true.edits, *result.findings.vetoes] + (
        [result.findings.message] if result.findings.verdict != "same-plant" else []
    )
    faulty, small, large, truths = plant(genome, random.Random(zlib.crc32(name.encode()) + seed), errors, misjoins)
    again, more_seconds = run(faulty, reads)
    (found,), (polished,) = again.findings.sequences, again.sequences
    unmended = [
        (at, truth)
        for at, truth in small
        if truth not in polished.sequence[found.lift(at) - 3 * CONTEXT : found.lift(at) + 3 * CONTEXT]
    ]
    vetoes = again.findings.vetoes
    undone = [
        join
        for join, truth in zip(large, truths, strict=True)
        if polished.sequence[found.lift(join[1] - CONTEXT) : found.lift(join[2] + CONTEXT)] == truth
    ]
    listed = [join for join in large if any(near(place, end) for place in vetoes for end in join[1:])]
    missed = [join for join in large if join not in undone + listed]
    extra = [place for place in vetoes if all(place.end < a - 1000 or place.start > b + 1000 for _, a, b in large)]
    other = [edit for edit in found.edits if all(abs(edit.start - at) > 2 * CONTEXT for at, _ in small)]
    other = [edit for edit in other if not any(a - CONTEXT <= edit.start <= b + CONTEXT for _, a, b in undone)]
    for at, truth in unmended:
        doubts = [variant.doubt for variant in found.undecided if abs(variant.start - at) <= CONTEXT]
        faults.append(f"not mended: {at} {truth} {doubts}")
    counts = (1, len(true.edits), bool(result.findings.vetoes), bool(true.suspect), len(small))
    counts += (len(small) - len(unmended), len(other), len(large), len(large) - len(missed), len(extra))
    print(name, *map(int, counts[1:]), f"{seconds:.1f}", f"{more_seconds:.1f}", sep="\t")
    undecided, minor, suspect = map(len, (true.undecided, true.minor_alleles, true.suspect))
    print(f"  true genome: {undecided} undecided, {minor} minor alleles, {suspect} suspect")
    for fault in faults + [f"planted genome: {fault}" for fault in (*missed, *extra, *other)]:
        print(" ", fault, flush=True)
    return Counter(dict(zip(COLUMNS, counts, strict=True))), (seconds, more_seconds)


def costs(shared):
    """Time and memory of the executable, for plastid reads alone at 100 x, on a true genome and with twelve errors."""
    sys.path.insert(0, str(shared / "tools"))
    import samples

    genome, rng = read_fasta(str(ARABIDOPSIS))[0][1], np.random.default_rng(0)
    drafts = {"true": genome, "12 errors": plant(genome, random.Random(0), 12, [])[0]}
    print("kind", "genome", "seconds", "MB", sep="\t")
    with tempfile.TemporaryDirectory() as scratch:
        reads, draft = Path(scratch, "reads.fq"), Path(scratch, "draft.fasta")
        for kind in ("trimmed", "hifi", "nanopore"):
            library = samples.KINDS[kind]
            with reads.open("wb") as file:
                for number, piece in enumerate(samples.fragments(encode_bases(genome), 100, library, rng)):
                    if library.read:
                        mates = [samples.short_read(piece, mate, kind, rng)[0] for mate in (0, 1)]
                    else:
                        mates = [samples.long_read(piece, library.error, rng)]
                    file.writelines(samples.record(f"r{number}", one, np.full(len(one), 30, np.uint8)) for one in mates)
            for name, sequence in drafts.items():
                draft.write_text(f">draft\n{sequence}\n")
                command = [
                    Path(sys.executable).with_name("polish-plastome"),
                    draft,
                    "--reads",
                    reads,
                    "-qo",
                    os.devnull,
                ]
                _, status, usage = os.wait4(subprocess.Popen(command).pid, 0)
                assert status == 0
                print(kind, name, f"{usage.ru_utime + usage.ru_stime:.1f}", usage.ru_maxrss // 1000, sep="\t")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("samples", type=Path)
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("--only", nargs="+", default=[""], help="samples whose name holds one of these texts")
    parser.add_argument("--errors", type=int, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--costs", action="store_true", help="measure time and memory instead")
    options = parser.parse_args()
    if options.costs:
        costs(options.shared)
        return
    print("sample", *COLUMNS[1:], "true s", "planted s", sep="\t")
    if any(text in "real.Mitragyna" for text in options.only):
        real = options.shared / "reads"
        genome, reads = read_fasta(str(real / "Mitragyna.fasta.gz"))[0][1], sorted(map(str, real.glob("Mitragyna_*")))
        score("real.Mitragyna", genome, reads, 12, [("inversion", 4000), ("deletion", 900)], options.seed)
    totals, times = defaultdict(Counter), defaultdict(list)
    for ready in sorted(options.samples.glob("*/ready")):
        name = ready.parent.name
        if any(text in name for text in options.only):
            kind, species = name.split(".")
            genome = read_fasta(str(options.shared / "corpus" / "truth" / f"{species}.fasta.gz"))[0][1]
            rng = random.Random(f"{name} {options.seed}")
            misjoins = [(misjoin, rng.choice([200, 500, 900, 2000, 4000])) for misjoin in rng.sample(MISJOINS, 5)]
            reads = sorted(map(str, ready.parent.glob("*.fq.gz")))
            counts, seconds = score(name, genome, reads, options.errors, misjoins, options.seed)
            totals[kind].update(counts)
            times[kind].append(seconds)
    print("\nkind", *COLUMNS, "most true s", "most planted s", sep="\t")
    for kind, counts in totals.items():
        slowest = (f"{max(column):.1f}" for column in zip(*times[kind], strict=True))
        print(kind, *(int(counts[column]) for column in COLUMNS), *slowest, sep="\t")


if __name__ == "__main__":
    main()
