"""Make the graphs and reads under test-data/ from the Arabidopsis plastome, NC_000932. Needs spades.py."""

import gzip
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))

from assembly.simulation import flip_flop_forms, long_reads, short_pairs, write_pairs, write_reads  # noqa: E402

DATA = ROOT / "test-data"
LSC, IRB, SSC = (0, 84170), (84170, 110434), (110434, 128214)
TINY_LSC = [(0, 4000), (32500, 35500), (52000, 56600), (81000, 84170)]
"""psbA and matK; psbD and psbC; atpE, atpB and rbcL; rpl16 to rps19."""
TINY_IRB = [(84170, 86170), (109434, 110434)]
"""rpl2 and rpl23; the start of ycf1."""
TINY_SSC = [(110434, 113700), (121900, 123700), (127714, 128214)]
"""ndhF and rpl32; ndhH and rps15; more of ycf1."""


def cut(genome: str, spans: list[tuple[int, int]]) -> str:
    return "".join(genome[start:end] for start, end in spans)


def assemble(pairs: list[tuple[str, str]], k: int) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        first, second = write_pairs(Path(scratch, "reads"), pairs)
        command = ["spades.py", "--only-assembler", "-t", "1", "-k", str(k), "-1", first, "-2", second]
        subprocess.run([*command, "--phred-offset", "33", "-o", "out"], cwd=scratch, check=True, capture_output=True)
        return Path(scratch, "out", "assembly_graph_with_scaffolds.gfa").read_text()


def main() -> None:
    genome = "".join(gzip.decompress((DATA / "NC_000932.fasta.gz").read_bytes()).decode().splitlines()[1:])
    forms = flip_flop_forms(*(cut(genome, [span]) for span in (LSC, IRB, SSC)))
    assert forms[0] == genome
    (DATA / "arabidopsis.gfa").write_text(assemble(short_pairs(np.random.default_rng(1), forms, 100), 99))
    write_pairs(DATA / "reads" / "arabidopsis", short_pairs(np.random.default_rng(3), forms, 30), ".fastq.gz")

    rng = np.random.default_rng(2)
    tiny = flip_flop_forms(*(cut(genome, spans) for spans in (TINY_LSC, TINY_IRB, TINY_SSC)))
    pairs = short_pairs(rng, tiny, 60)
    write_reads(DATA / "reads" / "tiny.fasta", tiny, names=["major [topology=circular]", "minor [topology=circular]"])
    write_pairs(DATA / "reads" / "tiny", pairs, ".fastq.gz")
    (DATA / "reads" / "tiny.gfa").write_text(assemble(pairs, 77))
    write_reads(DATA / "reads" / "tiny_long.fasta.gz", long_reads(rng, tiny, [0.7, 0.3], 200, length=9000))


if __name__ == "__main__":
    main()
