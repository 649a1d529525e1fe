"""Evaluating a recurrence with prices in place of limits: a reward for each link and a charge for each cycle.

One number for each entry is then enough, and the result bounds every cover that keeps to the limits.
"""

from dataclasses import dataclass
from itertools import chain, pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from plastoform.scaffolding.cover.end_graph import EndGraph
from plastoform.scaffolding.cover.recurrence import EMPTY, NO_LINK, Entry, Recurrence

Numbers: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]


@dataclass(frozen=True)
class LagrangeMultipliers:
    link: float = 0.0
    cycle: float = 0.0


@dataclass(frozen=True)
class PricedCover:
    """A cover that is best at some prices."""

    links: list[int]
    cycles: int
    weight: float


@dataclass(frozen=True, slots=True)
class _Layer:
    """Entries of one depth, which do not depend on each other."""

    terms: Indices
    left: Indices
    right: Indices
    entries: Indices
    starts: Indices


class PricedRecurrence:
    def __init__(self, recurrence: Recurrence, root: Entry, graph: EndGraph) -> None:
        self.recurrence, self.root, self.graph = recurrence, root, graph
        columns = np.fromiter(chain.from_iterable(recurrence.terms), np.int64).reshape(-1, 4).T
        self._left, self._right, self._link, self._cycles = columns
        self._weight = np.append(np.asarray(graph.weights, np.float64), 0.0)[self._link]
        self.owner = np.repeat(np.arange(len(recurrence.depths)), np.diff(recurrence.starts))
        depth = np.asarray(recurrence.depths)[self.owner]
        order = np.argsort(depth, kind="stable")
        owners, left, right = self.owner[order], self._left[order], self._right[order]
        starts = np.flatnonzero(np.diff(owners, prepend=-1))
        borders = np.flatnonzero(np.diff(depth[order], prepend=-1, append=-1))
        self._layers = [
            _Layer(
                order[low:high], left[low:high], right[low:high], owners[starts[first:last]], starts[first:last] - low
            )
            for (low, high), (first, last) in zip(
                pairwise(borders.tolist()), pairwise(np.searchsorted(starts, borders).tolist()), strict=True
            )
        ]

    def best(self, prices: LagrangeMultipliers) -> PricedCover:
        gains = self._gains(prices)
        inside = self._inside(gains)
        tight = np.flatnonzero(gains + inside[self._left] + inside[self._right] == inside[self.owner])
        entries, first = np.unique(self.owner[tight], return_index=True)
        chosen = np.zeros(len(inside), np.int64)
        chosen[entries] = tight[first]
        links, cycles, stack = [], 0, [self.root]
        while stack:
            if (entry := stack.pop()) != EMPTY:
                left, right, link, closed = self.recurrence.terms[chosen[entry]]
                stack += left, right
                cycles += closed
                if link != NO_LINK:
                    links.append(link)
        return PricedCover(links, cycles, self.graph.weight_of(dict.fromkeys(links, 1)))

    def shortfalls(self, prices: LagrangeMultipliers) -> tuple[Numbers, Numbers]:
        """How far the best cover through each term falls short, and the value each entry needs to fall short by 0."""
        gains = self._gains(prices)
        inside = self._inside(gains)
        outside = np.full(len(inside), -np.inf)
        outside[self.root] = 0
        for layer in reversed(self._layers):
            above = outside[self.owner[layer.terms]] + gains[layer.terms]
            np.maximum.at(outside, layer.left, above + inside[layer.right])
            np.maximum.at(outside, layer.right, above + inside[layer.left])
        needed = inside[self.root] - outside
        return needed[self.owner] - (gains + inside[self._left] + inside[self._right]), needed

    def _gains(self, prices: LagrangeMultipliers) -> Numbers:
        gains: Numbers = self._weight + prices.link * (self._link != NO_LINK) - prices.cycle * self._cycles
        return gains

    def _inside(self, gains: Numbers) -> Numbers:
        inside = np.zeros(len(self.recurrence.depths))
        for layer in self._layers:
            values = gains[layer.terms] + inside[layer.left] + inside[layer.right]
            inside[layer.entries] = np.maximum.reduceat(values, layer.starts)
        return inside


def lowest_point(planes: Numbers, highest: float) -> tuple[LagrangeMultipliers, float]:
    """The prices from 0 to `highest` at which the highest plane is lowest, and its height there.

    A plane is a height at prices 0 and two slopes. The last was added because it cuts off the lowest point of the
    others, so the new lowest point lies on it, where it meets two other planes or borders.
    """
    borders = np.array([[0, 1, 0], [0, 0, 1], [-highest, 1, 0], [-highest, 0, 1]])
    lines = np.vstack([planes[:-1] - planes[-1], borders])
    crossings = np.cross(lines[:, None], lines[None, :]).reshape(-1, 3)
    crossings = crossings[crossings[:, 0] != 0]
    points = np.clip(crossings[:, 1:] / crossings[:, :1], 0, highest)
    heights = (planes[:, 0] + points @ planes[:, 1:].T).max(axis=1)
    lowest = int(heights.argmin())
    return LagrangeMultipliers(*points[lowest].tolist()), float(heights[lowest])
