"""Time the scaffolding stages on the copy numbers fitted to a corpus of graphs. Prints a Markdown table."""

import argparse
import csv
import statistics
import time
from collections import defaultdict
from pathlib import Path

import highspy  # noqa: F401 (loaded now, so that no graph pays for it)

from plastoform.errors import NoPlastomeError
from plastoform.io.graph_reader import read_graph
from plastoform.pipeline.instance import estimate_multiplicities, graph_instance
from plastoform.pipeline.scaffolding import scaffold_repeats, scaffold_single_copies, verify_document
from plastoform.solver.solver import Solver


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", type=Path, required=True, help="holds cases.tsv")
    parser.add_argument("--fit-seconds", type=float, default=15, help="the time limit of each fit of copy numbers")
    options = parser.parse_args()
    with open(options.corpus / "cases.tsv") as table:
        cases = list(csv.DictReader(table, delimiter="\t"))
    runs: dict[str, list[tuple[float, bool]]] = defaultdict(list)
    for case in cases:
        try:
            document = graph_instance(read_graph(str(options.corpus / case["graph"])))
        except NoPlastomeError:
            continue
        document = estimate_multiplicities(document, solver=Solver(time_limit=options.fit_seconds))
        started = time.process_time()
        document = scaffold_single_copies(scaffold_repeats(document, solver=Solver()), solver=Solver())
        if document.solutions:
            runs[case["set"]].append((time.process_time() - started, document.solutions[0].optimal))
            verify_document(document)
    print("| Set | Graphs with a circle | Proved | Within 0.2 s | Median CPU s | Most CPU s |\n" + "|---" * 6 + "|")
    for name, results in runs.items():
        seconds, proved = zip(*results, strict=True)
        counts = f"{len(results)} | {sum(proved)} | {sum(taken <= 0.2 for taken in seconds)}"
        print(f"| `{name}` | {counts} | {statistics.median(seconds):.3f} | {max(seconds):.2f} |")


if __name__ == "__main__":
    main()
