"""The heaviest cover by dynamic programming, where every contig has one copy.

A cover with `k` links on `n` contigs has `n - k` paths, so the limit on paths is a least number of links.
"""

import logging
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from plastoform.model.cover import Limits
from plastoform.scaffolding.cover.bags import Bag, BagRecurrence, TooWideError
from plastoform.scaffolding.cover.dp_tables import DpTables
from plastoform.scaffolding.cover.end_graph import Choice, EndGraph
from plastoform.scaffolding.cover.lagrangian import LagrangeMultipliers, Numbers, PricedRecurrence, lowest_point
from plastoform.scaffolding.cover.recurrence import Recurrence, tree_entry
from plastoform.scaffolding.cover.tree_decomposition import eliminate, estimated_steps
from plastoform.solver.solver import Solver

log = logging.getLogger(__name__)

PRICE_ROUNDS = 60
"""Any prices give the right answer, and better ones give it sooner. They settle in about half as many rounds."""
ROUNDING = 1e-11
"""The share of a sum of weights and prices that rounding errors may reach."""
FIRST_MARGIN = 1 / 64
"""As a share of the median weight: the best cover is seldom further below the bound."""
MARGIN_GROWTH = 4


def dynamic_choice(graph: EndGraph, limits: Limits, solver: Solver, *, widest: int, allowance: int) -> Choice:
    """Raises `TooWideError` beyond the width `widest`, or beyond `allowance` pairs of states."""
    contigs = len(graph.names)
    count_cycles = not limits.allow(0, contigs)
    recurrence = Recurrence()
    roots, others = [], set()
    for component in graph.components():
        ends = sum(len(graph.links_at[2 * contig]) + len(graph.links_at[2 * contig + 1]) for contig in component)
        if ends // 2 < len(component):
            roots.append(tree_entry(recurrence, graph, 2 * component[0]))
        else:
            others.update(component)
    if others:
        bags = [bag for bag in _bags(graph, widest) if bag[0] >> 1 in others]
        if estimated_steps(graph, bags, count_cycles=count_cycles) > allowance:
            raise TooWideError
        roots += BagRecurrence(recurrence, graph, count_cycles, allowance).entries(bags)
    search = _Search(
        PricedRecurrence(recurrence, recurrence.union(roots), graph),
        fewest_links=0 if limits.paths is None else max(0, contigs - limits.paths),
        most_cycles=contigs if limits.cycles is None else min(contigs, limits.cycles),
        solver=solver,
    )
    search.settle_prices()
    search.close_gap()
    return Choice(None if search.links is None else dict.fromkeys(search.links, 1), search.proved)


def _bags(graph: EndGraph, widest: int) -> list[Bag]:
    bags = []
    for bag in eliminate(graph.neighbours()):
        if len(bag[1]) > widest:
            raise TooWideError
        bags.append(bag)
    log.debug("tree decomposition of width %d", max(len(later) for _, later in bags))
    return bags


@dataclass
class _Search:
    """The best cover so far, and the lowest bound so far with the prices that gave it."""

    priced: PricedRecurrence
    fewest_links: int
    most_cycles: int
    solver: Solver
    links: Sequence[int] | None = None
    weight: float = -math.inf
    bound: float = math.inf
    prices: LagrangeMultipliers = LagrangeMultipliers()  # noqa: RUF009
    proved: bool = False

    def settle_prices(self) -> None:
        """Kelley's cutting planes: each cover found tells how the bound at least varies with the prices."""
        total = math.fsum(self.priced.graph.weights)
        prices, floor, planes = LagrangeMultipliers(), -math.inf, []
        for _ in range(PRICE_ROUNDS):
            cover = self.priced.best(prices)
            spare_links, spare_cycles = len(cover.links) - self.fewest_links, self.most_cycles - cover.cycles
            if min(spare_links, spare_cycles) >= 0:
                self._offer(cover.links)
            bound = cover.weight + prices.link * spare_links + prices.cycle * spare_cycles
            if bound < self.bound:
                self.bound, self.prices = bound, prices
            self.proved = self.weight >= self.bound or self.bound < -self._tolerance()
            if self.proved or self.bound - floor <= self._tolerance() or not self.solver.remaining():
                return
            planes.append((cover.weight, spare_links, spare_cycles))
            prices, floor = lowest_point(np.array(planes), 2 * total + 1)

    def close_gap(self) -> None:
        """Search all covers within a margin of the bound, and widen the margin until the best lies within it."""
        if self.proved:
            return
        shortfalls, needed = self.priced.shortfalls(self.prices)
        weights = [weight for weight in self.priced.graph.weights if weight] or [1.0]
        margin = FIRST_MARGIN * float(np.median(weights))
        while not self.proved and self.solver.remaining():
            gap = self.bound - max(self.weight, 0)
            margin = min(margin, gap)
            if not self._search_within(margin + self._tolerance(), shortfalls, needed):
                return
            self.proved = margin >= self.bound - max(self.weight, 0)
            margin *= MARGIN_GROWTH

    def _search_within(self, margin: float, shortfalls: Numbers, needed: Numbers) -> bool:
        """False if time ran out."""
        tables = DpTables(self.priced.graph, self.prices, self.most_cycles)
        close = np.flatnonzero(shortfalls <= margin)
        owned = zip(self.priced.owner[close].tolist(), close.tolist(), strict=True)
        for entry, terms in groupby(owned, key=lambda pair: pair[0]):
            if not self.solver.remaining():
                return False
            tables.add(entry, [self.priced.recurrence.terms[term] for _, term in terms], needed[entry] - margin)
        if (links := tables.best_links(self.priced.root, self.fewest_links)) is not None:
            self._offer(links)
        return True

    def _offer(self, links: Sequence[int]) -> None:
        if (weight := self.priced.graph.weight_of(dict.fromkeys(links, 1))) > self.weight:
            self.links, self.weight = links, weight

    def _tolerance(self) -> float:
        graph = self.priced.graph
        return ROUNDING * (1 + sum(graph.weights) + (self.prices.link + self.prices.cycle) * len(graph.names))
