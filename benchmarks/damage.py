"""Damage the graph of a known plastome at random, many times, and count wrong and needlessly doubted results."""

import argparse
import logging
import sys
from collections import Counter
from pathlib import Path

from plastoform.errors import NoPlastomeError
from plastoform.model.layout import form_sequence
from plastoform.pipeline.plastome import assemble_graph

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from damaged_graphs import damaged_graph
from plastomes import regions


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=int, default=2000)
    parser.add_argument("--first-seed", type=int, default=10_000)
    options = parser.parse_args()
    logging.getLogger("plastoform").setLevel(logging.ERROR)
    counts: Counter[str] = Counter()
    for seed in range(options.first_seed, options.first_seed + options.graphs):
        case = damaged_graph(regions(), seed)
        try:
            document = assemble_graph(case.graph, max_forms=2)
        except NoPlastomeError as error:
            status, right, reason = "refused", False, str(error)
        else:
            assert document.outcome is not None
            status, reason, first = document.outcome.status, document.outcome.reasons[0], document.forms[0]
            right = first.circular and case.is_genome(form_sequence(document, first))
        wrong, doubted = status == "complete" and not right, case.decidable and status != "complete"
        counts.update({"graphs": 1, "complete": status == "complete", "first form right": right, "wrong": wrong})
        counts.update({"decidable": case.decidable, "needlessly doubted": doubted})
        if wrong or doubted:
            print(seed, "WRONG" if wrong else status, right, "+".join(case.damage), reason, sep="\t", file=sys.stderr)
    print(*(f"{name}: {count}" for name, count in counts.items()), sep="\n")


if __name__ == "__main__":
    main()
