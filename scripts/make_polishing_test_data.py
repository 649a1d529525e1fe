"""Plant faults in the toy plastome of test-data/reads, for the tests of polish-plastome."""

from pathlib import Path

from plastoform.io.fasta import format_fasta, read_fasta
from plastoform.model.spelling import reverse_complement

DATA = Path(__file__).resolve().parent.parent / "test-data"


def main():
    genome = read_fasta(str(DATA / "reads" / "tiny.fasta"))[0][1]
    # A substitution, a lost base, and three bases too many in one copy of the inverted repeat.
    draft = genome[:2000] + reverse_complement(genome[2000]) + genome[2001:9000] + genome[9001:16000]
    draft += "GCC" + genome[16000:]
    misjoined = genome[:4000] + reverse_complement(genome[4000:8000]) + genome[8000:]
    (DATA / "polishing").mkdir(exist_ok=True)
    for name, sequence in (("draft", draft), ("misjoined", misjoined)):
        header = f"{name} [topology=circular] length={len(sequence)}"
        (DATA / "polishing" / f"tiny_{name}.fasta").write_text(format_fasta([(header, sequence)]))


if __name__ == "__main__":
    main()
