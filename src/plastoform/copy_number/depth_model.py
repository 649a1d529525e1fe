"""What a contig's depth says about its copy number.

Costs are negative log-likelihoods, so a difference of 3 is odds of 20 to 1.
"""

import math
from collections.abc import Mapping
from functools import cache

from plastoform.copy_number.contig_stats import PLASTID_DEPTH, ContigStats
from plastoform.model.quantile import weighted_quantile

DECISIVE_LOG_ODDS = 3.0
"""Evidence decides between two circles when their costs differ by more than this."""
LONG_SPREAD = 0.13
"""The relative spread of depth between long contigs of one copy number."""
SHORT_SPREAD = 0.17
"""What local bias adds to that on a contig much shorter than BIAS_REACH."""
BIAS_REACH = 1500
AT_RICH = 0.25
"""Below this share of G and C, libraries lose depth: often half of it, sometimes more."""
AT_LOSS = 1.6
"""The usual loss of depth for each unit of GC share below that: a quarter at 10 % GC."""
STRANGER_COST = 6.0
"""The cost of leaving out a contig without genes that lies next to the plastome, at its depth."""
GENE_PART_COST = 2.0
MITOCHONDRIAL_COST = 25.0
MAX_UNIT = 150
MERGED_BASE_COST = 0.012
"""At a small k, assemblers merge near-identical units and lose their depth: that of 250 bases, say."""
AT_ONLY = 0.08
AT_ONLY_DEPTH = 0.25
AT_BASE_COST = 0.002
"""An array with hardly any G or C may keep only a quarter of its depth."""
COPY_COST = 0.05
"""Without depths, the fewest copies win, but by too little to decide anything."""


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

    def at_plastid_depth(self, name: str, least: float = PLASTID_DEPTH) -> bool:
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
        if span > MAX_UNIT or copies <= usual:
            return cost
        if self.stats.gc(name) < AT_ONLY and copies <= ratio / AT_ONLY_DEPTH:
            return min(cost, self.cost(name, usual) + AT_BASE_COST * span * (copies - usual))
        if self.stats.merges_units and ratio > 1.5:
            return min(cost, self.cost(name, usual) + MERGED_BASE_COST * span * (copies - usual))
        return cost

    def refitted(self, copies: Mapping[str, int]) -> "DepthModel":
        """The model at the depth that these copy numbers imply."""
        depths = ((name, self.stats.depth(name)) for name in copies)
        depth = weighted_quantile((depth / copies[name], self.stats.span(name)) for name, depth in depths if depth)
        return DepthModel(self.stats, depth or self.depth)

    def _presence_cost(self, name: str, copies: int) -> float:
        """A Poisson deviance, scaled to the spread that contigs of this length show."""
        foreign = MITOCHONDRIAL_COST if name in self.stats.mitochondrial else 0.0
        ratio = self.ratio(name)
        if ratio is None:
            return foreign + COPY_COST * copies
        ratio = max(ratio, 1e-3) / (1 - AT_LOSS * max(0.0, min(AT_RICH, self.stats.usual_gc) - self.stats.gc(name)))
        local = SHORT_SPREAD**2 * BIAS_REACH / (BIAS_REACH + self.stats.span(name))
        # The copies of a short repeat have biases of their own, which partly cancel.
        dispersion = LONG_SPREAD**2 * max(1.0, ratio) + local * math.sqrt(max(1.0, ratio / 2))
        bias = max(0.0, AT_RICH - self.stats.gc(name)) / AT_RICH
        deviance = copies - ratio - ratio * math.log(copies / ratio)
        return foreign + deviance / (dispersion * (1 + 8 * bias if copies > ratio else 1))

    def _absence_cost(self, name: str) -> float:
        if name in self.stats.mitochondrial:
            return 0.0
        ratio = self.ratio(name)
        genes = GENE_PART_COST * self.stats.own_parts[name]
        if ratio is None:
            return genes
        belief = min(1.0, max(0.0, (ratio - 0.15) / 0.6))
        return belief * (STRANGER_COST * belief + genes)
