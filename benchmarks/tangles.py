"""What read pairs do for the tangled graphs that gfa-to-plastome leaves ambiguous. Prints a Markdown table."""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from skims import EDITS, read_sequences, verdict


def solve(graph: Path, folder: Path, reads: list[str], genome: str, edits: int) -> tuple[str, str]:
    command = ["gfa-to-plastome", "-q", str(graph), "--out-dir", str(folder), *(["--reads", *reads] if reads else [])]
    if subprocess.run(command, capture_output=True, check=False).returncode:
        return "failed", "-"
    return verdict(folder, genome, edits), json.loads((folder / "summary.json").read_text())["status"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", type=Path, required=True, help="holds cases.tsv")
    parser.add_argument("--simulator", type=Path, required=True, help="the corpus's script that makes its reads again")
    parser.add_argument("--all", action="store_true", help="also give reads to the graphs that are right without")
    options = parser.parse_args()
    with open(options.corpus / "cases.tsv") as table:
        cases = [row for row in csv.DictReader(table, delimiter="\t") if row["set"] == "tangled"]
    changes: Counter[tuple[str, str]] = Counter()
    print("| Genome | Graph | Without reads | With pairs | Status |\n|---|---|---|---|---|")
    for case in cases:
        graph, truth = options.corpus / case["graph"], options.corpus / case["truth"]
        genome = read_sequences(truth)[0]
        kind = "open" if case["closest"] == "open" else "closed"
        edits = EDITS + (len(genome) // 200 if kind == "open" else int(case["closest"]))
        with tempfile.TemporaryDirectory() as scratch:
            before, _ = solve(graph, Path(scratch, "alone"), [], genome, edits)
            if before not in ("listed", "unlisted") and not options.all:
                continue
            subprocess.run([sys.executable, options.simulator, "reads", truth, f"{scratch}/reads"], check=True)
            reads = [f"{scratch}/reads_{mate}.fq" for mate in (1, 2)]
            after, status = solve(graph, Path(scratch, "paired"), reads, genome, edits)
        changes[f"{kind}, {before}", after] += 1
        name = case["case"].partition(".")[2].replace("_", " ")
        print(f"| *{name}* | {kind} | {before} | {after} | {status} |", flush=True)
    print(*(f"\n{before} -> {after}: {count}" for (before, after), count in sorted(changes.items())))


if __name__ == "__main__":
    main()
