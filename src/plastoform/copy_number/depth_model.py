"""What a contig's depth says about its copy number.

Costs are negative log-likelihoods, so a difference of 3 is odds of 20 to 1.
"""

import math
from collections.abc import Mapping
from functools import cache

from plastoform.copy_number.contig_stats import ContigStats
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.quantile import weighted_quantile


class DepthModel:
    """The cost of each copy number of each contig, at one single-copy depth."""

    def __init__(self, stats: ContigStats, depth: float | None) -> None:
        self.stats = stats
        self.depth = depth
        self.cost = cache(self._cost)
        self._lenient = cache(self._lenient_cost)

    def ratio(self, name: str) -> float | None:
        depth = self.stats.depth(name)
        return None if depth is None or self.depth is None else depth / self.depth

    def at_plastid_depth(self, name: str, least: float = COPY_NUMBER.plastid_depth) -> bool:
        ratio = self.ratio(name)
        return (ratio is None or ratio >= least) and name not in self.stats.mitochondrial

    def _cost(self, name: str, copies: int) -> float:
        """Convex from one copy on."""
        return self._presence_cost(name, copies) if copies else self._absence_cost(name)

    def change(self, copies: Mapping[str, int], difference: Mapping[str, int]) -> float:
        """What it costs to add `difference` to `copies`."""
        return sum(
            self._lenient(name, copies.get(name, 0) + more) - self._lenient(name, copies.get(name, 0))
            for name, more in difference.items()
            if more
        )

    def _lenient_cost(self, name: str, copies: int) -> float:
        """A tandem array can be much longer than its depth says. The fit ignores that, but no verdict may."""
        cost, ratio, span = self.cost(name, copies), self.ratio(name) or 0, self.stats.span(name)
        usual = math.ceil(ratio)
        if span > COPY_NUMBER.max_tandem_unit or copies <= usual:
            return cost
        if self.stats.gc(name) < COPY_NUMBER.at_only and copies <= ratio / COPY_NUMBER.at_only_depth:
            return min(cost, self.cost(name, usual) + COPY_NUMBER.at_base_cost * span * (copies - usual))
        if self.stats.merges_units and ratio > 1.5:
            return min(cost, self.cost(name, usual) + COPY_NUMBER.merged_base_cost * span * (copies - usual))
        return cost

    def refitted(self, copies: Mapping[str, int]) -> "DepthModel":
        """The model at the depth that these copy numbers imply."""
        depths = ((name, self.stats.depth(name)) for name in copies)
        depth = weighted_quantile((depth / copies[name], self.stats.span(name)) for name, depth in depths if depth)
        return DepthModel(self.stats, depth or self.depth)

    def _presence_cost(self, name: str, copies: int) -> float:
        """A Poisson deviance, scaled to the spread that contigs of this length show."""
        foreign = COPY_NUMBER.mitochondrial_cost if name in self.stats.mitochondrial else 0.0
        ratio = self.ratio(name)
        if ratio is None:
            return foreign + COPY_NUMBER.copy_cost * copies
        ratio = max(ratio, 1e-3) / (
            1 - COPY_NUMBER.at_loss * max(0.0, min(COPY_NUMBER.at_rich, self.stats.usual_gc) - self.stats.gc(name))
        )
        local = COPY_NUMBER.short_spread**2 * COPY_NUMBER.bias_reach / (COPY_NUMBER.bias_reach + self.stats.span(name))
        # The copies of a short repeat have biases of their own, which partly cancel.
        dispersion = COPY_NUMBER.long_spread**2 * max(1.0, ratio) + local * math.sqrt(max(1.0, ratio / 2))
        bias = max(0.0, COPY_NUMBER.at_rich - self.stats.gc(name)) / COPY_NUMBER.at_rich
        deviance = copies - ratio - ratio * math.log(copies / ratio)
        return foreign + deviance / (dispersion * (1 + 8 * bias if copies > ratio else 1))

    def _absence_cost(self, name: str) -> float:
        if name in self.stats.mitochondrial:
            return 0.0
        ratio = self.ratio(name)
        genes = COPY_NUMBER.gene_part_cost * self.stats.own_parts[name]
        if ratio is None:
            return genes
        belief = min(1.0, max(0.0, (ratio - 0.15) / 0.6))
        return belief * (COPY_NUMBER.omission_cost * belief + genes)
