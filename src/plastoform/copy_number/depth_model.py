"""What a contig's depth says about its copy number.

Costs are negative log-likelihoods, so a difference of 3 is odds of 20 to 1.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from itertools import product

from plastoform.copy_number.contig_stats import ContigStats
from plastoform.copy_number.mixture import mitochondrial_depth, part_carriers
from plastoform.model.evidence import OtherKind
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.quantile import weighted_quantile


class DepthModel:
    """The cost of each copy number of each contig, at one single-copy depth.

    A contig's depth is the sum over the molecules that hold it. The others' copy numbers are those that fit best.
    """

    def __init__(
        self, stats: ContigStats, depth: float | None, others: Mapping[OtherKind, float] | None = None
    ) -> None:
        self.stats = stats
        self.depth = depth
        self.others = dict(others or {}) if depth else {}
        self.cost = cache(self._cost)
        self._lenient = cache(self._lenient_cost)
        # Mitochondrial DNA in the plastome itself is as deep as the plastome, and far deeper than the mitochondrion.
        floor = max(COPY_NUMBER.insert_depth * (depth or math.inf), 2 * mitochondrial_depth(stats))
        self.foreign = {name for name in stats.mitochondrial if (stats.depth(name) or 0) < floor}

    def ratio(self, name: str) -> float | None:
        depth = self.stats.depth(name)
        return None if depth is None or self.depth is None else depth / self.depth

    def contigs_from(self, least: float) -> set[str]:
        """Those with at least this share of the depth of one copy, or with no known depth."""
        floor = least * (self.depth or 0) * (1 - 1e-9)
        # Most contigs of a whole genome's graph fall at this first look.
        deep = (name for name, contig in self.stats.contigs.items() if not contig.depth or contig.depth >= floor)
        return {name for name in deep if (ratio := self.ratio(name)) is None or ratio >= least}

    def at_plastid_depth(self, name: str, least: float = COPY_NUMBER.plastid_depth) -> bool:
        ratio = self.ratio(name)
        return (ratio is None or ratio >= least) and name not in self.foreign

    def _cost(self, name: str, copies: int) -> float:
        foreign = COPY_NUMBER.mitochondrial_cost if copies and name in self.foreign else 0.0
        alone = self._misfit(name, copies) if copies else self._absence_cost(name)
        if not self.others or self.ratio(name) is None:
            return foreign + alone
        lost = 0.0 if copies else self._belief(name) * COPY_NUMBER.gene_part_cost * self._sole_parts[name]
        # A host has genes that its parasite lacks. They count as lost only where depth cannot tell the two apart.
        second = self.others.get("plastome", 0) / (self.depth or 1)
        hosts = (second, 2 * second) if second < COPY_NUMBER.like_depth else ()
        mixed = (
            cost + self._misfit(name, copies + added) + lost * (added not in hosts)
            for added, cost in self._shares(copies)
            if added
        )
        return foreign + min(alone, *mixed)

    def misfit(self, name: str, copies: int) -> float:
        """The cost of the depth alone."""
        return self.cost(name, copies) - (COPY_NUMBER.mitochondrial_cost if name in self.foreign else 0.0)

    def is_of_another(self, name: str) -> bool:
        """Whether the other molecules explain the depth better than a copy in the plastome does."""
        others = (cost + self._misfit(name, added) for added, cost in self._shares(0) if added)
        return min(others, default=math.inf) < self.cost(name, max(1, round(self.ratio(name) or 1)))

    def at_depth(self, depth: float | None) -> "DepthModel":
        return DepthModel(self.stats, depth or self.depth, self.others)

    def _shares(self, copies: int) -> Iterator[tuple[float, float]]:
        """Each depth that the other molecules may add to a contig, in copies of the plastome, and its cost."""
        options = []
        for kind, depth in self.others.items():
            # A relative may have any usual number of copies of what it shares. The mitochondrion shares little.
            counts, price = ((0, 1, 2, copies), 0.0) if kind == "plastome" else ((0, 1, 2), COPY_NUMBER.sharing_cost)
            costs = {count: price * count * bool(copies) for count in counts}
            options.append([(count * (depth / (self.depth or 1)), cost) for count, cost in costs.items()])
        for choice in product(*options):
            yield sum(added for added, _ in choice), sum(cost for _, cost in choice)

    @cached_property
    def _sole_parts(self) -> Counter[str]:
        """The gene parts of each contig that no other at plastid depth holds."""
        deep = (list(filter(self.at_plastid_depth, names)) for names in part_carriers(self.stats).values())
        return Counter(names[0] for names in deep if len(names) == 1)

    def _belief(self, name: str) -> float:
        """How surely the depth alone shows that the contig is plastid."""
        ratio, (low, high) = self.ratio(name), COPY_NUMBER.belief_depths
        return 1.0 if ratio is None else min(1.0, max(0.0, (ratio - low) / (high - low)))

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
        return self.at_depth(depth)

    def _misfit(self, name: str, copies: float) -> float:
        """A Poisson deviance, scaled to the spread that contigs of this length show."""
        ratio = self.ratio(name)
        if ratio is None:
            return COPY_NUMBER.copy_cost * copies
        ratio = max(ratio, 1e-3)
        local = COPY_NUMBER.short_spread**2 * COPY_NUMBER.bias_reach / (COPY_NUMBER.bias_reach + self.stats.span(name))
        # The copies of a short repeat have biases of their own, which partly cancel.
        dispersion = COPY_NUMBER.long_spread**2 * max(1.0, ratio) + local * math.sqrt(max(1.0, ratio / 2))
        bias = max(0.0, COPY_NUMBER.at_rich - self.stats.gc(name)) / COPY_NUMBER.at_rich
        deviance = copies - ratio - ratio * math.log(copies / ratio)
        return deviance / (dispersion * (1 + COPY_NUMBER.at_spread * bias if copies > ratio else 1))

    def _absence_cost(self, name: str) -> float:
        if name in self.foreign:
            return 0.0
        genes, belief = COPY_NUMBER.gene_part_cost * self.stats.own_parts[name], self._belief(name)
        return genes if self.ratio(name) is None else belief * (COPY_NUMBER.omission_cost * belief + genes)
