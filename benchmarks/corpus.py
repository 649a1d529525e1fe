"""Time gfa-to-plastome, as a whole process, on each graph of a corpus. Prints a Markdown table.

The corpus is a folder whose cases.tsv has the columns case, set and graph. Each result stays in OUT_DIR/CASE,
where the corpus's scorer can judge it.
"""

import argparse
import csv
import statistics
import sys
from pathlib import Path

from costs import measure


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
            graph, folder = options.corpus / case["graph"], options.out_dir / case["case"]
            cost = measure("gfa-to-plastome", graph, "--out-dir", folder)
            print(f"{case['case']}\t{cost.wall:.2f}\t{cost.megabytes:.0f}", file=sys.stderr)
            times.append(cost.wall)
            memories.append(cost.megabytes)
        print(f"| {name} | {len(times)} | {statistics.median(times):.2f} | {max(times):.1f} | {max(memories):.0f} |")


if __name__ == "__main__":
    main()
