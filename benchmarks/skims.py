"""From simulated genome skims to plastomes, with reads-to-plastome. Prints a Markdown table.

Each skim has 3 million reads in pairs of 150 bases with 0.2 % errors, of which 5 % are plastid. The genomes are a
seeded draw from the corpus's published plastomes.
"""

import argparse
import gzip
import random
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from costs import measure
from verdicts import both_forms, read_sequences, verdict

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from assembly.simulation import LETTERS, pair_codes, substitute, to_codes

PLASTID_SHARE = 0.05
MITOCHONDRIAL_DEPTH, RIBOSOMAL_DEPTH = 0.1, 2.0
"""Relative to the plastid's."""
NUCLEUS = 100_000_000
READ_FILES = ("reads_1.fastq.gz", "reads_2.fastq.gz")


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


def simulate(rng, genome: str, mitochondrion: str, reads: int, folder: Path) -> None:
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
    for mate, name in enumerate(READ_FILES):
        with gzip.open(folder / name, "wb", compresslevel=1) as handle:
            for chunk in np.array_split(order, 100):
                rows = zip(chunk.tolist(), LETTERS[pairs[chunk, mate]], strict=True)
                handle.write(b"".join(b"@r%d\n%b\n+\n%b\n" % (n, row.tobytes(), b"I" * len(row)) for n, row in rows))


def run_sample(number: int, truth: Path, work: Path, options: argparse.Namespace) -> str:
    name, genome = truth.name.split(".")[0], read_sequences(truth)[0]
    folder = work / f"{name}.{options.seed}.{number}.{options.reads}"
    if not folder.exists():
        mitochondrion = read_sequences(options.corpus / "mitochondrion.fasta.gz")[0]
        unfinished = Path(tempfile.mkdtemp(dir=work))
        rng = np.random.default_rng([options.seed, number])
        # A process inherits its parent's peak of memory, so the simulation gets a process of its own.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(simulate, rng, genome, mitochondrion, options.reads, unfinished).result()
        unfinished.rename(folder)
    reads = [str(folder / name) for name in READ_FILES]
    out = folder / options.assembler
    arguments = *reads, "--assembler", options.assembler, "--threads", 1, "--out-dir", out
    cost = measure("reads-to-plastome", *arguments, check=False, with_children=True)
    result = "failed | -" if cost.code else " | ".join(verdict(out, genome))
    costs = f"{cost.wall:.0f} | {cost.processor:.0f} | {cost.megabytes:.0f}"
    return f"| *{name.replace('_', ' ')}* | {len(genome):,} | {result} | {costs} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", type=Path, required=True, help="holds truth/ and mitochondrion.fasta.gz")
    parser.add_argument("--genomes", type=int, default=10)
    parser.add_argument("--only", type=int, nargs="+", metavar="N", help="these of the genomes, counted from 0")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--reads", type=int, default=3_000_000)
    parser.add_argument("--assembler", default="auto")
    parser.add_argument("--work", type=Path, help="a folder that keeps the reads for the next run, and the results")
    options = parser.parse_args()
    published = sorted(path for path in (options.corpus / "truth").iterdir() if not path.name.startswith("real."))
    print("| Genome | Length | Verdict | Status | Wall (s) | CPU (s) | Memory (MB) |\n|---|--:|---|---|--:|--:|--:|")
    for number, truth in enumerate(random.Random(options.seed).sample(published, options.genomes)):
        if options.only is None or number in options.only:
            with tempfile.TemporaryDirectory() as scratch:
                (work := options.work or Path(scratch)).mkdir(parents=True, exist_ok=True)
                print(run_sample(number, truth, work, options), flush=True)


if __name__ == "__main__":
    main()
