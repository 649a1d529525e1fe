"""The integer program that fits copy numbers to depths.

One circle uses each contig and link a whole number of times exactly if the links at each end of a contig add up to
its copies, and all that is used hangs together.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.graph import Arc, Link, Step, Walk, canonical_arc, contig_of, flip, walk_arcs
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.traversal import contig_components, euler_circuit
from plastoform.solver.program import Program, Variable
from plastoform.solver.solver import Solver

PRECISION = 1000
"""Costs are rounded to whole thousandths, so that the solver sees ties as ties."""


@dataclass(frozen=True)
class Flow:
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
        self.levels = {name: self._add_levels(name) for name in sorted(names)}
        self.uses = {link: self._add_link(link) for link in links}
        self._balance_ends()
        if root is not None:
            self.program.lower[self.levels[root][0]] = 1
            for link in links:
                if link.source == link.target and contig_of(link.source) != root:
                    self._connect({contig_of(link.source)})

    def solve(self, solver: Solver) -> Flow | None:
        """The best flow, or None if there is none or time ran out before one hung together."""
        while (answer := solver.solve(self.program)).values is not None:
            values = answer.values
            copies = {name: round(sum(values[level] for level in levels)) for name, levels in self.levels.items()}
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

    def fix_single_copy(self, name: str) -> None:
        self.program.equate(((level, 1) for level in self.levels[name]), 1)

    def favour(self, crossings: Iterable[Walk]) -> None:
        """Depths leave open which links join the copies of a tangle. Prefer those that let these walks be followed."""
        needs: dict[Arc, list[tuple[Variable, float]]] = {link.arc: [(use, -1)] for link, use in self.uses.items()}
        for crossing in crossings:
            arcs = [canonical_arc(arc) for arc in walk_arcs(crossing, circular=False)]
            if all(arc in needs for arc in arcs):
                followed = self.program.variable(gain=round(PRECISION * COPY_NUMBER.crossing_gain))
                for arc in arcs:
                    needs[arc].append((followed, 1))
        for terms in needs.values():
            if len(terms) > 1:
                self.program.constrain(terms, upper=0)

    def require_rival(self, best: Flow, bases: int) -> None:
        """Allow only flows that cost about as little as `best` and differ from it by so many bases."""
        terms, constant = [], 0
        for name, levels in self.levels.items():
            size, copies = min(bases, self.model.stats.core(name)), best.copies.get(name, 0)
            constant += size * copies
            terms += [(level, -size if index < copies else size) for index, level in enumerate(levels)]
        self.program.constrain(terms, lower=bases - constant)
        self.program.constrain(
            enumerate(self.program.gains), lower=-(best.cost + COPY_NUMBER.decisive_log_odds) * PRECISION
        )

    def _add_levels(self, name: str) -> list[Variable]:
        """Level `j` says that the contig has more than `j` copies."""
        ratio = self.model.ratio(name)
        most = 6 if ratio is None else min(COPY_NUMBER.max_copies, math.ceil(1.5 * ratio + 2))
        costs = [round(PRECISION * self.model.cost(name, copies)) for copies in range(most + 1)]
        levels = [self.program.variable(gain=costs[index] - costs[index + 1]) for index in range(most)]
        for lower, upper in pairwise(levels):
            self.program.constrain([(lower, 1), (upper, -1)], lower=0)
        return levels

    def _add_link(self, link: Link) -> Variable:
        cost = (
            COPY_NUMBER.gap_cost if link.gap is not None else 0.0 if link.origin == "graph" else COPY_NUMBER.join_cost
        )
        most = min(len(self.levels[contig_of(step)]) for step in link.arc)
        return self.program.variable(upper=most, gain=-round(PRECISION * cost))

    def _balance_ends(self) -> None:
        at_end: Mapping[Step, list[tuple[Variable, float]]] = {
            name + strand: [(level, -1) for level in levels] for name, levels in self.levels.items() for strand in "+-"
        }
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
            self.program.constrain([*border, (self.levels[name][0], -2)], lower=0)
