"""From simulated genome skims to plastomes: reads-to-gfa, then gfa-to-plastome. Prints a Markdown table.

Each skim has 3 million reads in pairs of 150 bases with 0.2 % errors, of which 5 % are plastid. The genomes are a
seeded draw from the corpus's published plastomes.
"""

import argparse
import gzip
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import edlib
import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from plastoform.model.spelling import reverse_complement
from reads.simulation import LETTERS, pair_codes, substitute, to_codes

PLASTID_SHARE = 0.05
MITOCHONDRIAL_DEPTH, RIBOSOMAL_DEPTH = 0.1, 2.0
"""Relative to the plastid's."""
NUCLEUS = 100_000_000
EDITS = 100
"""A circle within so many edits of the genome is right."""


def read_sequences(path: Path) -> list[str]:
    data = path.read_bytes()
    text = (gzip.decompress(data) if path.suffix == ".gz" else data).decode().upper()
    return ["".join(record.splitlines()[1:]) for record in text.split(">")[1:]]


def both_forms(genome: str, word: int = 2000) -> list[str]:
    """The genome, and the same with what lies within its inverted repeat turned round."""
    for end in range(word, len(genome), 500):
        if (mate := genome.find(reverse_complement(genome[end - word : end]), end)) >= 0:
            return [genome, genome[:end] + reverse_complement(genome[end:mate]) + genome[mate:]]
    return [genome]


def same_circle(found: str, genome: str, edits: int) -> bool:
    words = ((at, genome[at : at + 50]) for at in range(0, len(genome) - 50, len(genome) // 10))
    return any(
        edlib.align(strand[hit:] + strand[:hit], genome[at:] + genome[:at], k=edits)["editDistance"] >= 0
        for at, word in words
        for strand in (found, reverse_complement(found))
        if (hit := strand.find(word)) >= 0
    )


def verdict(folder: Path, genome: str, edits: int = EDITS) -> str:
    """`right` if the genome is one of the first two forms, `listed` if it is a later one."""
    status = json.loads((folder / "summary.json").read_text())["status"]
    if status == "incomplete":
        return status
    truths = both_forms(genome)
    for rank, form in enumerate(read_sequences(folder / "forms.fasta")[:32]):
        if any(same_circle(form, truth, edits) for truth in truths):
            return "right" if rank < 2 else "listed"
    return "wrong" if status == "complete" else "unlisted"


def paste(rng, host, donor, count, divergences):
    """Overwrite places of the host with pieces of the donor, of 300 to 4,000 bases."""
    for size in rng.integers(300, 4000, count):
        start, at = rng.integers(len(donor) - size), rng.integers(len(host) - size)
        host[at : at + size] = substitute(rng, donor[start : start + size], rng.choice(divergences))


def uneven_weights(rng, circle):
    """Depth falls where GC is extreme, and drifts along the genome."""
    strong = np.cumsum(np.isin(np.concatenate([circle, circle[:400]]), (1, 2)))
    gc = (strong[400:] - strong[:-400]) / 400
    drift = np.interp(np.arange(len(circle)) / 3000, *zip(*enumerate(rng.normal(0, 0.1, 1000)), strict=True))
    weights = np.exp(drift - 8 * (gc - 0.42) ** 2)
    return weights / weights.sum()


def simulate(rng, genome: str, mitochondrion: str, reads: int, folder: Path) -> list[str]:
    forms = [to_codes(form) for form in both_forms(genome)]
    carrier = to_codes(mitochondrion)
    paste(rng, carrier, forms[0], 5, [0, 0.003, 0.01, 0.03])
    nucleus = rng.integers(0, 4, NUCLEUS, np.uint8)
    paste(rng, nucleus, rng.integers(0, 4, 200_000, np.uint8), NUCLEUS // 7000, [0.02, 0.05, 0.1, 0.15])
    paste(rng, nucleus, forms[0], 100, [0, 0.01, 0.03, 0.1])
    ribosomal = rng.integers(0, 4, 9000, np.uint8)
    per_base = PLASTID_SHARE * reads / 2 / len(genome)
    sources = [(form, 1 / len(forms)) for form in forms] + [
        (carrier, MITOCHONDRIAL_DEPTH),
        (ribosomal, RIBOSOMAL_DEPTH),
    ]
    parts = [
        pair_codes(rng, circle, int(per_base * depth * len(circle)), weights=uneven_weights(rng, circle))
        for circle, depth in sources
    ]
    parts.append(pair_codes(rng, nucleus, reads // 2 - sum(map(len, parts))))
    pairs = np.concatenate(parts)
    order = rng.permutation(len(pairs))
    paths = [str(folder / f"reads_{mate}.fastq.gz") for mate in (1, 2)]
    for mate, path in enumerate(paths):
        with gzip.open(path, "wb", compresslevel=1) as handle:
            for chunk in np.array_split(order, 100):
                rows = zip(chunk.tolist(), LETTERS[pairs[chunk, mate]], strict=True)
                handle.write(b"".join(b"@r%d\n%b\n+\n%b\n" % (n, row.tobytes(), b"I" * len(row)) for n, row in rows))
    return paths


def measured(command: list[str]) -> tuple[bool, float, float, float]:
    """Success, wall seconds, CPU seconds, and megabytes: the peak of the command and its children together."""
    began, peak = time.perf_counter(), 0
    with subprocess.Popen(command) as process:
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            peak = max(peak, resident_bytes(process.pid))
            time.sleep(0.2)
        process.returncode = os.waitstatus_to_exitcode(ended[1])
    return process.returncode == 0, time.perf_counter() - began, ended[2].ru_utime + ended[2].ru_stime, peak / 1e6


def resident_bytes(pid: int) -> int:
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") + sum(resident_bytes(int(child)) for child in children)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", type=Path, required=True, help="holds truth/ and mitochondrion.fasta.gz")
    parser.add_argument("--genomes", type=int, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--reads", type=int, default=3_000_000)
    parser.add_argument("--assembler", default="spades")
    parser.add_argument("--keep", type=Path, help="a folder for the graphs")
    options = parser.parse_args()
    published = sorted(path for path in (options.corpus / "truth").iterdir() if not path.name.startswith("real."))
    mitochondrion = read_sequences(options.corpus / "mitochondrion.fasta.gz")[0]
    print("| Genome | Length | Verdict | Status | Wall (s) | CPU (s) | Memory (MB) |\n|---|--:|---|---|--:|--:|--:|")
    for number, path in enumerate(random.Random(options.seed).sample(published, options.genomes)):
        name, genome = path.name.split(".")[0], read_sequences(path)[0]
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            reads = simulate(
                np.random.default_rng([options.seed, number]), genome, mitochondrion, options.reads, folder
            )
            graph = str((options.keep or folder) / f"{name}.gfa")
            command = ["reads-to-gfa", *reads, "--assembler", options.assembler, "--threads", "1", "-o", graph]
            made, *first = measured(command)
            solved, *second = measured(["gfa-to-plastome", "-q", graph, "--out-dir", str(folder / "out")])
            word = verdict(folder / "out", genome) if made and solved else "failed"
            status = json.loads((folder / "out" / "summary.json").read_text())["status"] if made and solved else "-"
        costs = f"{first[0] + second[0]:.0f} | {first[1] + second[1]:.0f} | {max(first[2], second[2]):.0f}"
        print(f"| *{name.replace('_', ' ')}* | {len(genome):,} | {word} | {status} | {costs} |", flush=True)


if __name__ == "__main__":
    main()
