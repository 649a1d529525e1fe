"""What a contig's depth says about its copy number.

Costs are negative log-likelihoods, so a difference of 3 is odds of 20 to 1.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache, cached_property

from plastoform.genes.content import PART, deepest_carriers, gene_parts, mitochondrial_contigs
from plastoform.model.evidence import GeneEvidence
from plastoform.model.graph import Graph, Link, Step, flip
from plastoform.model.spelling import reverse_complement

MARGIN = 3.0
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
RIBOSOMAL_DEPTH = 0.2
"""Every plastome has its ribosomal RNAs, in one or two copies. A gene far below their depth is foreign."""
PLASTID_DEPTH = 0.4
"""A contig is at plastid depth from this share of the single-copy depth on."""
STRANGER_COST = 6.0
"""The cost of leaving out a contig without genes that lies next to the plastome, at its depth."""
GENE_PART_COST = 2.0
MITOCHONDRIAL_COST = 25.0
SMALL_K = 50
LONGEST_UNIT = 150
MERGED_BASE_COST = 0.012
"""At a small k, assemblers merge near-identical units and lose their depth: that of 250 bases, say."""
AT_ONLY = 0.08
AT_ONLY_DEPTH = 0.25
AT_BASE_COST = 0.002
"""An array with hardly any G or C may keep only a quarter of its depth."""
COPY_COST = 0.05
"""Without depths, the fewest copies win, but by too little to decide anything."""


def weighted_quantile(values: Iterable[tuple[float, float]], share: float = 0.5) -> float:
    """Of (value, weight) pairs."""
    ordered = sorted(values)
    remaining = share * sum(weight for _, weight in ordered)
    for value, weight in ordered:
        remaining -= weight
        if remaining <= 0:
            return value
    return 0.0


class ContigFacts:
    """Lengths and gene content, as the fit needs them."""

    def __init__(self, graph: Graph, evidence: GeneEvidence) -> None:
        self.contigs = graph.contigs
        self.genes = evidence.genes
        self.mitochondrial = mitochondrial_contigs(evidence)
        self.parts = gene_parts(hit for hit in evidence.hits if hit.contig not in self.mitochondrial)
        self.carriers = deepest_carriers(self.parts, graph.contigs)
        self.own_parts = Counter(self.carriers.values())
        self._links: Iterable[Link] = graph.links

    @cached_property
    def _overlaps(self) -> dict[Step, int]:
        overlaps: dict[Step, int] = {}
        for link in self._links:
            for end, overlap in ((link.source, link.source_overlap), (flip(link.target), link.target_overlap)):
                if overlap > overlaps.get(end, 0):
                    overlaps[end] = overlap
        return overlaps

    @cached_property
    def merges_units(self) -> bool:
        return 0 < max(self._overlaps.values(), default=0) < SMALL_K

    def span(self, name: str) -> int:
        """The bases that one more copy adds to a walk."""
        overlap = max(self._overlaps.get(name + "+", 0), self._overlaps.get(name + "-", 0))
        return max(1, (self.contigs[name].length or 0) - overlap)

    def core(self, name: str) -> int:
        """The bases that the contig shares with no neighbour."""
        overlaps = self._overlaps.get(name + "+", 0) + self._overlaps.get(name + "-", 0)
        return max(1, (self.contigs[name].length or 0) - overlaps)

    def depth(self, name: str) -> float | None:
        """A depth of 0 is none: reads made the contig. A palindrome's k-mers are counted once for each arm."""
        contig = self.contigs[name]
        if not contig.depth:
            return None if name in self.parts else contig.depth
        sequence = contig.sequence or "A"
        mirrored = sequence[:8] == reverse_complement(sequence[-8:]) and sequence == reverse_complement(sequence)
        return contig.depth / 2 if mirrored else contig.depth

    @cached_property
    def usual_gc(self) -> float:
        """That of the contigs with the genes."""
        return weighted_quantile((self.gc(name), parts) for name, parts in self.own_parts.items()) or 0.5

    def gc(self, name: str) -> float:
        sequence = self.contigs[name].sequence or "GA"
        return (sequence.count("G") + sequence.count("C")) / len(sequence)

    def gene_bases(self, name: str) -> int:
        """Of the gene parts that no deeper contig holds."""
        return PART * self.own_parts[name]

    def single_copy_depth(self) -> float | None:
        """A first estimate, from the deepest copy of each part of a single-copy gene.

        It takes a low quantile, since a large inverted repeat can hold most of those genes.
        """
        found = [(self.genes[gene], self.contigs[name].depth) for (gene, _), name in self.carriers.items()]
        floor = RIBOSOMAL_DEPTH * weighted_quantile(
            (depth, 1) for gene, depth in found if depth and gene.kind == "rRNA"
        )
        deep = [(gene.single_copy, depth) for gene, depth in found if depth and depth >= floor]
        depths = [(depth, 1.0) for single, depth in deep if single] or [(depth, 1.0) for _, depth in deep]
        median = weighted_quantile(depths)
        return weighted_quantile((entry for entry in depths if entry[0] >= PLASTID_DEPTH * median), 0.3) or None


class DepthModel:
    """The cost of each copy number of each contig, at one single-copy depth."""

    def __init__(self, facts: ContigFacts, depth: float | None) -> None:
        self.facts = facts
        self.depth = depth
        self.cost = cache(self._cost)
        self._lenient = cache(self._lenient_cost)

    def ratio(self, name: str) -> float | None:
        depth = self.facts.depth(name)
        return None if depth is None or self.depth is None else depth / self.depth

    def at_plastid_depth(self, name: str, least: float = PLASTID_DEPTH) -> bool:
        ratio = self.ratio(name)
        return (ratio is None or ratio >= least) and name not in self.facts.mitochondrial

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
        cost, ratio, span = self.cost(name, copies), self.ratio(name) or 0, self.facts.span(name)
        usual = math.ceil(ratio)
        if span > LONGEST_UNIT or copies <= usual:
            return cost
        if self.facts.gc(name) < AT_ONLY and copies <= ratio / AT_ONLY_DEPTH:
            return min(cost, self.cost(name, usual) + AT_BASE_COST * span * (copies - usual))
        if self.facts.merges_units and ratio > 1.5:
            return min(cost, self.cost(name, usual) + MERGED_BASE_COST * span * (copies - usual))
        return cost

    def refitted(self, copies: Mapping[str, int]) -> "DepthModel":
        """The model at the depth that these copy numbers imply."""
        depths = ((name, self.facts.depth(name)) for name in copies)
        depth = weighted_quantile((depth / copies[name], self.facts.span(name)) for name, depth in depths if depth)
        return DepthModel(self.facts, depth or self.depth)

    def _presence_cost(self, name: str, copies: int) -> float:
        """A Poisson deviance, scaled to the spread that contigs of this length show."""
        foreign = MITOCHONDRIAL_COST if name in self.facts.mitochondrial else 0.0
        ratio = self.ratio(name)
        if ratio is None:
            return foreign + COPY_COST * copies
        ratio = max(ratio, 1e-3) / (1 - AT_LOSS * max(0.0, min(AT_RICH, self.facts.usual_gc) - self.facts.gc(name)))
        local = SHORT_SPREAD**2 * BIAS_REACH / (BIAS_REACH + self.facts.span(name))
        # The copies of a short repeat have biases of their own, which partly cancel.
        dispersion = LONG_SPREAD**2 * max(1.0, ratio) + local * math.sqrt(max(1.0, ratio / 2))
        bias = max(0.0, AT_RICH - self.facts.gc(name)) / AT_RICH
        deviance = copies - ratio - ratio * math.log(copies / ratio)
        return foreign + deviance / (dispersion * (1 + 8 * bias if copies > ratio else 1))

    def _absence_cost(self, name: str) -> float:
        if name in self.facts.mitochondrial:
            return 0.0
        ratio = self.ratio(name)
        genes = GENE_PART_COST * self.facts.own_parts[name]
        if ratio is None:
            return genes
        belief = min(1.0, max(0.0, (ratio - 0.15) / 0.6))
        return belief * (STRANGER_COST * belief + genes)
