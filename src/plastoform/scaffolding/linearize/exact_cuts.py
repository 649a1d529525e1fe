"""The cheapest cuts.

Each ambiguous path chooses a cut option, and the cost is a sum over single choices and pairs of choices. A choice that
is tied to two others at most is folded into those in constant time. That solves trees, paths and cycles in linear
time, and leaves an integer program only the knots of any other graph.
"""

import logging
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from operator import add
from typing import TypeAlias

from plastoform.scaffolding.linearize.cut_options import CutOptions
from plastoform.solver.program import Program
from plastoform.solver.solver import Solver

log = logging.getLogger(__name__)

Matrix: TypeAlias = list[list[float]]

BATCH_CHOICES = 200
"""Small knots are solved together up to this size, since each call of a solver has a fixed cost."""


def cheapest_items(cut_options: CutOptions, solver: Solver) -> tuple[set[int] | None, bool]:
    """The items, None if time ran out before any were found, and whether they are proved cheapest."""
    costs = _choice_costs(cut_options)
    folded = costs.fold()
    chosen: dict[int, int] = {}
    proved = True
    for knots in costs.knots():
        log.debug("an integer program takes %d choices", len(knots))
        options, optimal = _solve_knots(costs, knots, solver)
        if options is None:
            return None, False
        chosen |= options
        proved &= optimal
    for choice, ties in reversed(folded):
        totals = list(costs.own[choice])
        for other, matrix in ties.items():
            totals = [total + row[chosen[other]] for total, row in zip(totals, matrix, strict=True)]
        chosen[choice] = totals.index(min(totals))
    return {item for path, options in enumerate(cut_options.of_path) for item in options[chosen[path]]}, proved


@dataclass
class _Costs:
    own: list[list[float]]
    """What each option of each choice costs by itself."""
    ties: list[dict[int, Matrix]]
    """`ties[a][b][i][j]` is added, once, if choice `a` takes option `i` and `b` takes `j`."""

    def tie(self, first: int, second: int, matrix: Matrix) -> None:
        if present := self.ties[first].get(second):
            matrix = [list(map(add, old, new)) for old, new in zip(present, matrix, strict=True)]
        self.ties[first][second] = matrix
        self.ties[second][first] = [list(column) for column in zip(*matrix, strict=True)]

    def fold(self) -> list[tuple[int, dict[int, Matrix]]]:
        """Remove choices with two ties or fewer while there are any. Gives each with the ties that it had then."""
        folded: dict[int, dict[int, Matrix]] = {}
        queue = list(range(len(self.own)))
        for choice in queue:
            ties, own = self.ties[choice], self.own[choice]
            if choice in folded or len(ties) > 2:
                continue
            folded[choice], self.ties[choice] = ties, {}
            seen_from = [self.ties[other].pop(choice) for other in ties]
            if len(ties) == 1:
                (other,) = ties
                least = [min(map(add, own, row)) for row in seen_from[0]]
                self.own[other] = list(map(add, self.own[other], least))
            elif ties:
                partial = [list(map(add, own, row)) for row in seen_from[0]]
                first, second = ties
                self.tie(first, second, [[min(map(add, left, right)) for right in seen_from[1]] for left in partial])
            queue += ties
        return list(folded.items())

    def knots(self) -> Iterator[list[int]]:
        """The choices that are still tied, in batches of whole components."""
        seen: set[int] = set()
        batch: list[int] = []
        for start, ties in enumerate(self.ties):
            if not ties or start in seen:
                continue
            seen.add(start)
            knot = [start]
            for choice in knot:
                knot += [other for other in self.ties[choice] if other not in seen]
                seen.update(self.ties[choice])
            batch += knot
            if len(batch) >= BATCH_CHOICES:
                yield batch
                batch = []
        if batch:
            yield batch


def _choice_costs(cut_options: CutOptions) -> _Costs:
    """The first choices are the paths'. An item that helps three paths or more gets its own: to buy it or not."""
    costs = _Costs([[0.0] * len(options) for options in cut_options.of_path], [{} for _ in cut_options.of_path])
    for item, paths in cut_options.paths_of.items():
        cost = cut_options.costs[item]
        needs = [[item in cut_option for cut_option in cut_options.of_path[path]] for path in paths]
        if len(paths) == 1:
            costs.own[paths[0]] = [own + cost * need for own, need in zip(costs.own[paths[0]], needs[0], strict=True)]
        elif len(paths) == 2:
            costs.tie(paths[0], paths[1], [[cost * (first or second) for second in needs[1]] for first in needs[0]])
        else:
            costs.own.append([0.0, cost])
            costs.ties.append({})
            for path, need in zip(paths, needs, strict=True):
                costs.tie(path, len(costs.own) - 1, [[math.inf if needed else 0.0, 0.0] for needed in need])
    return costs


def _solve_knots(costs: _Costs, choices: Sequence[int], solver: Solver) -> tuple[dict[int, int] | None, bool]:
    """A variable for each option, and one for each pair of options of a tie, which must agree with both."""
    program = Program()

    def variable(cost: float, *, integer: bool) -> int:
        return program.variable(gain=-cost, integer=integer) if cost < math.inf else program.variable(upper=0)

    takes = {choice: [variable(cost, integer=True) for cost in costs.own[choice]] for choice in choices}
    for choice in choices:
        program.equate(((option, 1) for option in takes[choice]), 1)
        for other, matrix in costs.ties[choice].items():
            if choice < other:
                pairs = [[variable(cost, integer=False) for cost in row] for row in matrix]
                lines = [*pairs, *zip(*pairs, strict=True)]
                for option, line in zip(takes[choice] + takes[other], lines, strict=True):
                    program.equate([(option, -1), *product(line, [1])])
    answer = solver.solve(program)
    if (values := answer.values) is None:
        return None, False
    chosen = {choice: [values[option] for option in options].index(1) for choice, options in takes.items()}
    return chosen, answer.status == "optimal"
