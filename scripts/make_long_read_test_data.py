"""Make test-data/reads/tiny_nanopore.fastq.gz: a whole toy plant's Nanopore reads, around reads/tiny.fasta."""

import gzip
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))

from assembly.long_read_simulation import Sequencer, random_bases, sequence, with_pieces  # noqa: E402

READS = ROOT / "test-data" / "reads"


def main() -> None:
    rng = np.random.default_rng(1)
    major, minor = (READS / "tiny.fasta").read_bytes().split()[2::3]
    mitochondrion = with_pieces(random_bases(40_000, rng), major, [2000], 0.003, rng)
    molecules = [(major, 28), (minor, 12), (mitochondrion, 4), (random_bases(1_000_000, rng), 0.1)]
    reads = sequence(molecules, Sequencer(0.03, 7000, chimeras=0.02, fold_backs=0.02), rng)
    records = (b"@r%d\n%b\n+\n%b\n" % (number, read, b"0" * len(read)) for number, read in enumerate(reads))
    (READS / "tiny_nanopore.fastq.gz").write_bytes(gzip.compress(b"".join(records), mtime=0))


if __name__ == "__main__":
    main()
