"""Time gfa-to-plastome, as a whole process, on each graph of a corpus. Prints a Markdown table.

The corpus is a folder whose cases.tsv has the columns case, set and graph. Each result stays in OUT_DIR/CASE,
where the corpus's scorer can judge it. With --baseline, another release runs on each graph in turn, so that the
two are compared under the same load. Further options go to gfa-to-plastome.
"""

import argparse
import csv
import statistics
import sys
from pathlib import Path

from costs import Cost, measure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("out_dir", type=Path)
    parser.add_argument("--sets", default="real,skim,tangled")
    parser.add_argument("--baseline", type=Path, help="the gfa-to-plastome of another release")
    options, further = parser.parse_known_args()
    with open(options.corpus / "cases.tsv") as table:
        cases = list(csv.DictReader(table, delimiter="\t"))
    programs = {"this": ("gfa-to-plastome", further)}
    if options.baseline:
        programs["baseline"] = (str(options.baseline.absolute()), [])
    print("| Set | Release | Graphs | Median (s) | Slowest (s) | Median CPU (s) | Most CPU (s) | Memory (MB) |")
    print("|---" * 8 + "|")
    for name in options.sets.split(","):
        costs: dict[str, list[Cost]] = {release: [] for release in programs}
        for case in (case for case in cases if case["set"] == name):
            for release, (program, arguments) in programs.items():
                folder = options.out_dir / ("" if release == "this" else release) / case["case"]
                cost = measure(program, options.corpus / case["graph"], "--out-dir", folder, *arguments)
                figures = (f"{figure:.2f}" for figure in (cost.wall, cost.processor, cost.megabytes))
                print(case["case"], release, *figures, sep="\t", file=sys.stderr)
                costs[release].append(cost)
        for release, measured in costs.items():
            times = [cost.wall for cost in measured], [cost.processor for cost in measured]
            cells = " | ".join(f"{statistics.median(seconds):.2f} | {max(seconds):.1f}" for seconds in times)
            memory = max(cost.megabytes for cost in measured)
            print(f"| {name} | {release} | {len(measured)} | {cells} | {memory:.0f} |", flush=True)


if __name__ == "__main__":
    main()
