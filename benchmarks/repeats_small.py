"""Compare the scaffolder with a file of small instances whose optima are known. Exits with 1 on any difference."""

import argparse
import json
import sys
from pathlib import Path

from plastoform.model.graph import mirror
from plastoform.model.scaffolding import Problem
from plastoform.scaffolding.repeats.hierarchy import solve_repeats
from plastoform.solver.solver import Solver
from plastoform.verify.solution import solution_violations


def problem_of(instance: dict) -> Problem:
    links = {(first + strand, second + other_strand) for first, strand, second, other_strand in instance["links"]}
    return Problem(
        multiplicities={name: copies for name, copies, _ in instance["contigs"]},
        arcs=frozenset(links | set(map(mirror, links))),
        starters=(instance["starter"],),
        weights={name: weight for name, _, weight in instance["contigs"]},
        lengths={},
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, help="JSON lines with contigs, links, starter, ir and dr")
    parser.add_argument("--formulation", choices=("flow", "paper"), default="flow")
    parser.add_argument("--solver", default="highs")
    options = parser.parse_args()
    instances = [json.loads(line) for line in options.instances.read_text().splitlines()]
    wrong = set()
    for number, instance in enumerate(instances, 1):
        problem = problem_of(instance)
        for kind in "ir", "dr":
            found = solve_repeats(problem, Solver(options.solver), repeats=kind, formulation=options.formulation)
            sound = all(solution.optimal and not solution_violations(problem, solution) for solution in found)
            if (score := found[0].scores[kind] if found else None) != instance[kind] or not sound:
                print(f"line {number}: {kind} is {score}{'' if sound else ' and unsound'}, expected {instance[kind]}")
                wrong.add(number)
    without = sum(instance["ir"] is None for instance in instances)
    print(f"{len(instances) - len(wrong)} of {len(instances)} right; {without} have no circuit")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main()
