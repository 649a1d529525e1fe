"""What read pairs do for the tangled graphs that gfa-to-plastome leaves ambiguous. Prints a Markdown table."""

import argparse
import csv
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from verdicts import EDITS, read_sequences, verdict


def solve(graph: Path, folder: Path, reads: list[str], genome: str, edits: int) -> tuple[str, str]:
    command = ["gfa-to-plastome", "-q", "--no-report", str(graph), "--out-dir", str(folder)]
    if subprocess.run(command + (["--reads", *reads] if reads else []), capture_output=True, check=False).returncode:
        return "failed", "-"
    return verdict(folder, genome, edits)


def run_case(case: dict[str, str], work: Path, options: argparse.Namespace) -> tuple[str, ...] | None:
    """The verdict and status without reads and with them. None if there is no need for reads."""
    graph, truth = options.corpus / case["graph"], options.corpus / case["truth"]
    genome, prefix = read_sequences(truth)[0], work / case["case"]
    edits = EDITS + (len(genome) // 200 if case["closest"] == "open" else int(case["closest"]))
    before = solve(graph, Path(f"{prefix}.alone"), [], genome, edits)
    if before[1] != "ambiguous" and not options.all:
        return None
    reads = [f"{prefix}_{mate}.fq" for mate in (1, 2)]
    if not Path(reads[1]).exists():
        subprocess.run([sys.executable, options.simulator, "reads", truth, prefix], check=True)
    return *before, *solve(graph, Path(f"{prefix}.paired"), reads, genome, edits)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", type=Path, required=True, help="holds cases.tsv")
    parser.add_argument("--simulator", type=Path, required=True, help="the corpus's script that makes its reads again")
    parser.add_argument("--all", action="store_true", help="also give reads to the graphs that are not ambiguous")
    parser.add_argument("--only", default="", metavar="PATTERN", help="the cases whose name has this expression")
    parser.add_argument("--work", type=Path, help="a folder that keeps the reads for the next run, and the results")
    options = parser.parse_args()
    with open(options.corpus / "cases.tsv") as table:
        rows = csv.DictReader(table, delimiter="\t")
        cases = [row for row in rows if row["set"] == "tangled" and re.search(options.only, row["case"])]
    changes: Counter[tuple[str, ...]] = Counter()
    print("| Genome | Graph | Without reads | Status | With pairs | Status |\n|---|---|---|---|---|---|")
    for case in cases:
        with tempfile.TemporaryDirectory() as scratch:
            (work := options.work or Path(scratch)).mkdir(parents=True, exist_ok=True)
            if result := run_case(case, work, options):
                row = "open" if case["closest"] == "open" else "closed", *result
                changes[row] += 1
                print(f"| *{case['case'].partition('.')[2].replace('_', ' ')}* | {' | '.join(row)} |", flush=True)
    print(*(f"\n{count}: {', '.join(row)}" for row, count in sorted(changes.items())))


if __name__ == "__main__":
    main()
