"""Evaluating a recurrence exactly: for each entry, the best weight by number of links and of cycles."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from plastoform.scaffolding.cover.end_graph import EndGraph
from plastoform.scaffolding.cover.lagrangian import LagrangeMultipliers, Numbers
from plastoform.scaffolding.cover.recurrence import EMPTY, NO_LINK, Entry, Term


@dataclass(frozen=True, slots=True)
class _DpTable:
    """`weights[i, j]` is the best weight with `links + i` links and `cycles + j` cycles, or minus infinity."""

    links: int
    cycles: int
    weights: Numbers
    cells: list[tuple[int, int, float]]
    """The links, cycles and weight of each finite cell."""


@dataclass
class DpTables:
    graph: EndGraph
    prices: LagrangeMultipliers
    most_cycles: int
    _tables: dict[Entry, _DpTable] = field(default_factory=dict)
    _terms: dict[Entry, list[Term]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._tables[EMPTY] = _DpTable(0, 0, np.zeros((1, 1)), [(0, 0, 0.0)])

    def add(self, entry: Entry, terms: list[Term], least_value: float) -> None:
        """Fill in an entry from earlier ones, dropping the cells worth less than `least_value` at the prices."""
        terms = [term for term in terms if term[0] in self._tables and term[1] in self._tables]
        shifts = [shift for term in terms for shift in self._shifts(term) if shift[2] <= self.most_cycles]
        if not shifts:
            return
        links, cycles = min(shift[1] for shift in shifts), min(shift[2] for shift in shifts)
        rows = max(shift[1] + shift[0].shape[0] for shift in shifts) - links
        columns = max(shift[2] + shift[0].shape[1] for shift in shifts) - cycles
        weights = np.full((rows, columns), -np.inf)
        for block, row, column, weight in shifts:
            window = weights[row - links :, column - cycles :][: block.shape[0], : block.shape[1]]
            np.maximum(window, block + weight, out=window)
        if table := self._trimmed(links, cycles, weights[:, : self.most_cycles + 1 - cycles], least_value):
            self._tables[entry], self._terms[entry] = table, terms

    def best_links(self, root: Entry, fewest_links: int) -> list[int] | None:
        """The links of the heaviest cover that has enough of them."""
        cells = [cell for cell in self._tables[root].cells if cell[0] >= fewest_links] if root in self._tables else []
        if not cells:
            return None
        chosen = []
        stack = [(root, max(cells, key=lambda cell: cell[2]))]
        while stack:
            entry, cell = stack.pop()
            if entry != EMPTY:
                link, parts = next(split for term in self._terms[entry] for split in self._splits(term, cell))
                stack += parts
                if link != NO_LINK:
                    chosen.append(link)
        return chosen

    def _sides(self, term: Term) -> tuple[Entry, Entry, int, float]:
        """The side with fewer cells, the other side, and the links and weight that the term itself adds."""
        few, many, link, _ = term
        if len(self._tables[few].cells) > len(self._tables[many].cells):
            few, many = many, few
        return (few, many, 0, 0.0) if link == NO_LINK else (few, many, 1, self.graph.weights[link])

    def _shifts(self, term: Term) -> Iterator[tuple[Numbers, int, int, float]]:
        """The larger side's weights once for each cell of the smaller: their place, and what to add to them."""
        few, many, own_links, own_weight = self._sides(term)
        table = self._tables[many]
        for links, cycles, weight in self._tables[few].cells:
            yield table.weights, table.links + links + own_links, table.cycles + cycles + term[3], weight + own_weight

    def _splits(
        self, term: Term, cell: tuple[int, int, float]
    ) -> Iterator[tuple[int, list[tuple[Entry, tuple[int, int, float]]]]]:
        """The ways in which a term gives a cell: its link, and a cell of each side."""
        few, many, _, _ = self._sides(term)
        table = self._tables[many]
        for part, (block, links, cycles, weight) in zip(self._tables[few].cells, self._shifts(term), strict=True):
            row, column = cell[0] - links, cell[1] - cycles
            if 0 <= row < block.shape[0] and 0 <= column < block.shape[1] and block[row, column] + weight == cell[2]:
                yield term[2], [(few, part), (many, (table.links + row, table.cycles + column, block[row, column]))]

    def _trimmed(self, links: int, cycles: int, weights: Numbers, least_value: float) -> _DpTable | None:
        """Keep a cell only if it is worth enough, and no cell with more links or fewer cycles weighs as much."""
        if weights.size == 1:
            weight = weights.item()
            worthy = weight + self.prices.link * links - self.prices.cycle * cycles >= least_value
            return _DpTable(links, cycles, weights, [(links, cycles, weight)]) if worthy else None
        best = np.maximum.accumulate(np.maximum.accumulate(weights[::-1], axis=0)[::-1], axis=1)
        rewards = self.prices.link * np.arange(links, links + weights.shape[0])
        charges = self.prices.cycle * np.arange(cycles, cycles + weights.shape[1])
        keep = weights + rewards[:, None] - charges >= least_value
        keep[:-1] &= weights[:-1] > best[1:]
        keep[:, 1:] &= weights[:, 1:] > best[:, :-1]
        rows, columns = keep.nonzero()
        if not len(rows):
            return None
        cells = list(zip((rows + links).tolist(), (columns + cycles).tolist(), weights[keep].tolist(), strict=True))
        top, left = int(rows[0]), int(columns.min())
        kept = np.where(keep, weights, -np.inf)[top : rows[-1] + 1, left : columns.max() + 1]
        return _DpTable(links + top, cycles + left, kept.copy(), cells)
