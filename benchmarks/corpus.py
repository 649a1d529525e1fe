"""Time gfa-to-plastome, as a whole process, on each graph of a corpus. Prints a Markdown table.

The corpus is a folder whose cases.tsv has the columns case, set and graph. Each result stays in OUT_DIR/CASE,
where the corpus's scorer can judge it.
"""

import argparse
import csv
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path


def measure(graph: Path, folder: Path) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    began = time.perf_counter()
    process = subprocess.Popen(["gfa-to-plastome", graph, "--out-dir", folder], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"gfa-to-plastome failed on {graph}")
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("out_dir", type=Path)
    parser.add_argument("--sets", default="real,skim,tangled")
    options = parser.parse_args()
    with open(options.corpus / "cases.tsv") as table:
        cases = list(csv.DictReader(table, delimiter="\t"))
    print("| Set | Graphs | Median (s) | Slowest (s) | Peak memory (MB) |\n|---|---|---|---|---|")
    for name in options.sets.split(","):
        times, memories = [], []
        for case in (case for case in cases if case["set"] == name):
            seconds, memory = measure(options.corpus / case["graph"], options.out_dir / case["case"])
            print(f"{case['case']}\t{seconds:.2f}\t{memory:.0f}", file=sys.stderr)
            times.append(seconds)
            memories.append(memory)
        print(f"| {name} | {len(times)} | {statistics.median(times):.2f} | {max(times):.1f} | {max(memories):.0f} |")


if __name__ == "__main__":
    main()
