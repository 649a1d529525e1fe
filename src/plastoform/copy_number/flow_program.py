"""The integer program that fits copy numbers to depths.

One circle uses each contig and link a whole number of times exactly if the links at each end of a contig add up to
its copies, and all that is used hangs together.
"""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise

from msgspec import Struct

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.graph import Link, Walk, contig_of, flip
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.traversal import contig_components, euler_circuit
from plastoform.solver.program import Program, Variable
from plastoform.solver.solver import Solver

PRECISION = 1000
"""Costs are rounded to whole thousandths, so that the solver sees ties as ties."""


class Flow(Struct, frozen=True):
    copies: dict[str, int]
    links: dict[Link, int]
    cost: float
    optimal: bool

    def circuit(self, start: str) -> Walk:
        """A circle that uses every copy."""
        return euler_circuit([link.arc for link, count in self.links.items() for _ in range(count)], start + "+")


class FlowProgram:
    """With a root, the copies form one circle through it. Without, they may form any pieces."""

    def __init__(self, model: DepthModel, names: Collection[str], links: Sequence[Link], root: str | None) -> None:
        self.model = model
        self.root = root
        self.program = Program()
        self.choices = {name: self._add_choices(name) for name in sorted(names)}
        self.uses = {link: self._add_link(link) for link in links}
        self._balance_ends()
        if root is not None:
            self.program.upper[self.choices[root][0]] = 0
            for link in links:
                if link.source == link.target and contig_of(link.source) != root:
                    self._connect({contig_of(link.source)})

    def solve(self, solver: Solver) -> Flow | None:
        """The best flow, or None if there is none or time ran out before one hung together."""
        while (answer := solver.solve(self.program)).values is not None:
            values = answer.values
            copies = {name: round(sum(values[choice] * j for choice, j in self._copies(name))) for name in self.choices}
            copies = {name: count for name, count in copies.items() if count}
            links = {link: round(values[use]) for link, use in self.uses.items() if values[use]}
            groups = contig_components(copies, links) if self.root is not None else []
            islands = [group for group in groups if self.root not in group]
            if not islands or answer.status != "optimal":
                lost = set().union(*islands)
                copies = {name: count for name, count in copies.items() if name not in lost}
                links = {link: count for link, count in links.items() if contig_of(link.source) not in lost}
                return Flow(copies, links, -answer.objective / PRECISION, answer.status == "optimal")
            for island in islands:
                self._connect(island)
        return None

    def fix_single_copy(self, *names: str) -> None:
        """Allow these contigs one copy in all."""
        self.program.equate((term for name in names for term in self._copies(name)), 1)

    def require_rival(self, best: Flow, bases: int) -> None:
        """Allow only flows that cost about as little as `best` and differ from it by so many bases."""
        terms = []
        for name, choices in self.choices.items():
            size, fitted = min(bases, self.model.stats.core(name)), best.copies.get(name, 0)
            for copies, choice in enumerate(choices):
                self.program.integer[choice] = True
                terms.append((choice, size * abs(copies - fitted)))
        self.program.constrain(terms, lower=bases)
        self.program.constrain(
            enumerate(self.program.gains), lower=-(best.cost + COPY_NUMBER.decisive_log_odds) * PRECISION
        )

    def _add_choices(self, name: str) -> list[Variable]:
        """Variable `j` says that the contig has `j` copies."""
        ratio = self.model.ratio(name)
        most = 6 if ratio is None else min(COPY_NUMBER.max_copies, math.ceil(1.5 * ratio + 2))
        costs = [round(PRECISION * self.model.cost(name, copies)) for copies in range(most + 1)]
        rises = [more - fewer for fewer, more in pairwise(costs[1:])]
        # The links' counts are whole, so a convex cost picks one number of copies without being forced to.
        convex = rises == sorted(rises)
        choices = [self.program.variable(gain=-cost, integer=not (convex and j)) for j, cost in enumerate(costs)]
        self.program.equate(((choice, 1) for choice in choices), 1)
        return choices

    def _copies(self, name: str, sign: int = 1) -> list[tuple[Variable, float]]:
        return [(choice, sign * copies) for copies, choice in enumerate(self.choices[name])]

    def _add_link(self, link: Link) -> Variable:
        cost = (
            COPY_NUMBER.gap_cost if link.gap is not None else 0.0 if link.origin == "graph" else COPY_NUMBER.join_cost
        )
        most = min(len(self.choices[contig_of(step)]) - 1 for step in link.arc)
        return self.program.variable(upper=most, gain=-round(PRECISION * cost))

    def _balance_ends(self) -> None:
        at_end = {name + strand: self._copies(name, -1) for name in self.choices for strand in "+-"}
        for link, use in self.uses.items():
            at_end[link.source].append((use, 1))
            at_end[flip(link.target)].append((use, 1))
        for terms in at_end.values():
            if self.root is None:
                terms.append(
                    (
                        self.program.variable(
                            upper=COPY_NUMBER.max_copies, gain=-round(PRECISION * COPY_NUMBER.break_cost)
                        ),
                        1,
                    )
                )
            self.program.equate(terms)

    def _connect(self, island: set[str]) -> None:
        """If the circle visits the island, it must enter and leave."""
        border = [
            (use, 1.0)
            for link, use in self.uses.items()
            if (contig_of(link.source) in island) != (contig_of(link.target) in island)
        ]
        for name in sorted(island):
            self.program.constrain([*border, (self.choices[name][0], 2)], lower=2)
