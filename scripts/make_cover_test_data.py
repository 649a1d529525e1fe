"""Make test-data/cover/: a toy genome of random bases, its contigs, aligned pairs and results. Needs bwa."""

import os
import random
import subprocess
import tempfile
from pathlib import Path

import pysam

from plastoform.io.fasta import format_fasta
from plastoform.model.spelling import reverse_complement
from plastoform_tools import alignments_to_gfa, scaffold_cover

DATA = Path(__file__).resolve().parents[1] / "test-data" / "cover"
LENGTHS = {"a": 1600, "b": 1100, "c": 900, "d": 1300, "repeat": 700, "plasmid": 1000}
GAP = 60
"""Bases between b and c that no contig holds."""
OVERLAP = 30
"""Bases that the end of d shares with the start of a."""
READ, INSERT, DEVIATION, DEPTH = 50, 300, 20, 16


def toy_genome(rng: random.Random) -> tuple[dict[str, str], dict[str, str]]:
    """The two circles, and their contigs. Contig c is given on the other strand."""
    a, b, c, d, repeat, plasmid, gap = ("".join(rng.choices("ACGT", k=k)) for k in (*LENGTHS.values(), GAP))
    genome = {"chromosome": a + repeat + b + gap + c + repeat + d, "plasmid": plasmid}
    return genome, dict(zip(LENGTHS, (a, b, reverse_complement(c), d + a[:OVERLAP], repeat, plasmid), strict=True))


def interleaved_pairs(rng: random.Random, circles: list[str]) -> str:
    records = []
    for circle in circles:
        for _ in range(len(circle) * DEPTH // (2 * READ)):
            fragment = (circle * 2)[rng.randrange(len(circle)) :][: round(rng.gauss(INSERT, DEVIATION))]
            strands = rng.sample([fragment, reverse_complement(fragment)], 2)
            records += [(f"p{len(records) // 2}", strand[:READ]) for strand in strands]
    return format_fasta(records)


def align(reads: str) -> str:
    """SAM without the optional fields, for size."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "reads.fasta").write_text(reads)
        for command in ["index", "-p", "index", DATA / "contigs.fasta"], ["mem", "-p", "index", "reads.fasta"]:
            sam = subprocess.run(["bwa", *command], cwd=scratch, check=True, capture_output=True, text=True).stdout
    lines = ["\t".join(line.split("\t")[:11]) for line in sam.splitlines() if not line.startswith(("@PG", "@HD"))]
    return "\n".join(["@HD\tVN:1.6\tSO:unsorted", *lines]) + "\n"


def main() -> None:
    rng = random.Random(1)
    genome, contigs = toy_genome(rng)
    os.chdir(DATA)
    Path("genome.fasta").write_text(format_fasta(genome.items()))
    Path("contigs.fasta").write_text(format_fasta(contigs.items()))
    Path("multiplicities.tsv").write_text("contig\tmultiplicity\nrepeat\t2\n")
    Path("pairs.sam").write_text(align(interleaved_pairs(rng, list(genome.values()))))
    pysam.sort("--no-PG", "-o", "pairs.bam", "pairs.sam")
    assert not alignments_to_gfa.main(["pairs.bam", "--contigs", "contigs.fasta", "-o", "links.gfa"])
    limits = ["--paths", "0", "--cycles", "2", "--multiplicities", "depth"]
    assert not scaffold_cover.main(["links.gfa", *limits, "-o", "cover.json"])


if __name__ == "__main__":
    main()
