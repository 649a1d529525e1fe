"""Assemble simulated long reads of known plastomes, and print a row of a table for each.

    python benchmarks/long_reads.py --corpus CORPUS --work long --cases hifi,noisy --genomes Nicotiana_tabacum

CORPUS holds `truth/NAME.fasta.gz` and `mitochondrion.fasta.gz`. Each assembly runs in a process of its own. The errors
are the edits that the contigs need to lie in one of the genome's two flip-flop forms, repeats counted once. The last
column compares the forms that `assemble_graph` gives with the genome.
"""

import argparse
import gzip
import json
import os
import re
import subprocess
import sys
import time
import zlib
from dataclasses import dataclass, replace
from pathlib import Path

import edlib
import numpy as np

from plastoform.export.form_files import forms_fasta
from plastoform.io.read_libraries import open_libraries
from plastoform.mapping.kmers import other_strand
from plastoform.pipeline.long_read_assembly import assemble_long_reads
from plastoform.pipeline.plastome import assemble_graph

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from assembly.long_read_simulation import Sequencer, fasta, random_bases, sequence, with_errors, with_pieces

HIFI = Sequencer(0.002, 15_000, 0.2)
NANOPORE = Sequencer(0.04, 9000, 0.7, chimeras=0.02, fold_backs=0.02)
WORD = 2000
PART = 20_000
MAX_EDITS = 100


@dataclass(frozen=True)
class Case:
    sequencer: Sequencer
    depth: float
    mitochondrion: float = 0.1
    """Times the plastid's depth."""
    nucleus: float = 0.3
    """Times the plastid's bases."""


CASES = {
    "hifi": Case(HIFI, 60),
    "tenfold": Case(HIFI, 600),
    "nanopore": Case(NANOPORE, 80),
    "noisy": Case(replace(NANOPORE, error=0.1), 80),
    "strand": Case(replace(NANOPORE, strand_errors=0.8), 80),
    "short": Case(replace(NANOPORE, length=2500), 80),
    "chimeric": Case(replace(NANOPORE, chimeras=0.15, fold_backs=0.15), 80),
    "thin-hifi": Case(HIFI, 15),
    "thin-nanopore": Case(NANOPORE, 22),
    "root": Case(HIFI, 60, mitochondrion=0.8),
    "nuclear": Case(HIFI, 60, nucleus=30),
}


def read_genome(path, rng):
    letters = np.frombuffer(b"".join(gzip.decompress(path.read_bytes()).upper().splitlines()[1:]), np.uint8)
    known = np.isin(letters, list(b"ACGT"))
    return np.where(known, letters, np.frombuffer(random_bases(len(letters), rng), np.uint8)).tobytes()


def flip_flop_forms(genome):
    for start in range(WORD, len(genome), WORD // 4):
        if (mate := genome.find(other_strand(genome[start - WORD : start]), start)) >= 0:
            return [genome, genome[:start] + other_strand(genome[start:mate]) + genome[mate:]]
    return [genome]


def simulate(case, forms, mitochondrion, rng):
    """A third of the nucleus is copies of one transposon, and its ribosomal DNA is as deep as the plastid."""
    genome = forms[0]
    mitochondrion = with_pieces(mitochondrion, genome, (500, 2000, 4000, 6000), 0.003, rng)
    transposon, copies = random_bases(5000, rng), round(200 + 130 * case.nucleus)
    nucleus = b"".join(with_errors(transposon, 0.02, rng) + random_bases(10_000, rng) for _ in range(copies))
    nucleus = with_pieces(nucleus, genome, rng.integers(500, 12_000, 20), 0.01, rng)
    molecules = [
        *((form, case.depth / len(forms)) for form in forms),
        (mitochondrion, case.depth * case.mitochondrion),
        (random_bases(9000, rng) * 10, case.depth / 10),
        (nucleus, case.nucleus * case.depth * len(genome) / len(nucleus)),
    ]
    return sequence(molecules, case.sequencer, rng)


def assemble(path):
    """Print the costs, the contigs and the forms as JSON."""
    with open_libraries([str(path)]) as libraries:
        assembly = assemble_long_reads(libraries, reference=None, max_reads=50_000_000)
    # Linux's own count of the peak. That of getrusage starts from the parent's size.
    costs = time.process_time(), int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) // 1024
    reads = []
    # Mapping the reads takes longer than the assembly, and three contigs leave them nothing to settle.
    if len(assembly.graph.contigs) > 3:
        reads.append(str(path.with_suffix(".picked")))
        Path(reads[0]).write_bytes(assembly.reads_fasta())
    document = assemble_graph(assembly.graph, reads=reads)
    forms = ["".join(record.splitlines()[1:]) for record in forms_fasta(document).split(">")[1:]]
    contigs = [contig.sequence for contig in assembly.graph.contigs.values()]
    print(json.dumps([*costs, assembly.kind, contigs, document.outcome.status, forms]))


def edits(bases, rings):
    """Counted in parts, each up to MAX_EDITS."""
    total = 0
    for start in range(0, len(bases), PART):
        part = bases[start : start + PART]
        if not any(part in ring for ring in rings):
            found = (edlib.align(part, ring, "HW", k=MAX_EDITS)["editDistance"] for ring in rings)
            total += min((distance for distance in found if distance >= 0), default=MAX_EDITS)
    return total


def is_near(circle, forms):
    """Whether the circle is within MAX_EDITS of a form."""
    for form in forms:
        for strand in (form, other_strand(form)):
            for at in range(0, len(circle), len(circle) // 5):
                start = strand.find(circle[at : at + 100])
                turned = circle[at:] + circle[:at], strand[start:] + strand[:start]
                if start >= 0 and edlib.align(*turned, k=MAX_EDITS)["editDistance"] >= 0:
                    return True
    return False


def judge(path, forms):
    command = [sys.executable, __file__, "--assemble", str(path)]
    run = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "OPENBLAS_NUM_THREADS": "1"})
    if run.returncode:
        return [run.stderr.splitlines()[-1]]
    seconds, megabytes, kind, contigs, status, found = json.loads(run.stdout)
    rings = [strand * 2 for form in forms for strand in (form, other_strand(form))]
    errors = sum(edits(contig.encode(), rings) for contig in contigs)
    if any(len(form) == len(forms[0]) and form.encode() in ring for form in found[:2] for ring in rings):
        verdict = "exact"
    else:
        rank = next((rank for rank, form in enumerate(found, 1) if is_near(form.encode(), forms)), None)
        verdict = "not the genome" if rank is None else "right" if rank <= 2 else f"form {rank}"
    return [kind, len(contigs), errors, f"{seconds:.1f}", megabytes, f"{verdict}, {status}"]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--corpus", type=Path)
    parser.add_argument("--work", type=Path, default=Path("long"))
    parser.add_argument("--cases", default=",".join(CASES))
    parser.add_argument("--genomes", default="Nicotiana_tabacum")
    parser.add_argument("--assemble", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.assemble:
        assemble(options.assemble)
        return
    options.work.mkdir(parents=True, exist_ok=True)
    print("| Genome | Case | Kind found | Contigs | Errors | CPU (s) | Memory (MB) | Result |")
    for name in options.genomes.split(","):
        for case in options.cases.split(","):
            rng = np.random.default_rng(zlib.crc32(f"{name} {case}".encode()))
            forms = flip_flop_forms(read_genome(options.corpus / f"truth/{name}.fasta.gz", rng))
            path = options.work / f"{case}.{name}.fasta"
            if not path.exists():
                mitochondrion = read_genome(options.corpus / "mitochondrion.fasta.gz", rng)
                path.write_bytes(fasta(simulate(CASES[case], forms, mitochondrion, rng)))
            print("|", " | ".join(map(str, [name, case, *judge(path, forms)])), "|", flush=True)


if __name__ == "__main__":
    main()
