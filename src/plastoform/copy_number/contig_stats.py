"""The lengths, depths and gene content of contigs, and a first estimate of the depth of one copy."""

from collections import Counter
from collections.abc import Sequence
from functools import cache, cached_property

from plastoform.genes.content import GenePart, deepest_carriers, gene_parts, mitochondrial_contigs, parts_of_hit
from plastoform.model.evidence import GeneEvidence, GeneHit
from plastoform.model.graph import Graph, Link, Step, flip
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.quantile import weighted_quantile
from plastoform.model.spelling import reverse_complement


class ContigStats:
    """Lengths and gene content, as the fit needs them."""

    def __init__(self, graph: Graph, evidence: GeneEvidence) -> None:
        self.contigs = graph.contigs
        self.genes = evidence.genes
        self._links: Sequence[Link] = graph.links
        self.hits: dict[str, list[GeneHit]] = {}
        for hit in evidence.hits:
            self.hits.setdefault(hit.contig, []).append(hit)
        self.mitochondrial = mitochondrial_contigs(evidence)
        self.parts = gene_parts(hit for hit in evidence.hits if hit.contig not in self.mitochondrial)
        self.carriers = deepest_carriers(self.parts, graph.contigs)
        self.own_parts = Counter(self.carriers.values())
        self.gc, self.depth = cache(self._gc), cache(self._depth)
        self.single_copy_depth = cache(self._single_copy_depth)

    @cached_property
    def _overlaps(self) -> dict[Step, int]:
        overlaps: dict[Step, int] = {}
        for link in self._links:
            for end, overlap in ((link.source, link.source_overlap), (flip(link.target), link.target_overlap)):
                if overlap > overlaps.get(end, 0):
                    overlaps[end] = overlap
        return overlaps

    @cached_property
    def gene_links(self) -> list[Link]:
        """The links of the contigs with genes. A whole genome's graph has many times more."""
        return [link for link in self._links if link.source[:-1] in self.hits or link.target[:-1] in self.hits]

    @cached_property
    def merges_units(self) -> bool:
        return 0 < max(self._overlaps.values(), default=0) < COPY_NUMBER.small_k

    def overlap(self, step: Step) -> int:
        """The most bases that the end of the step shares with a neighbour."""
        return self._overlaps.get(step, 0)

    def span(self, name: str) -> int:
        """The bases that one more copy adds to a walk."""
        overlap = max(self._overlaps.get(name + "+", 0), self._overlaps.get(name + "-", 0))
        return max(1, (self.contigs[name].length or 0) - overlap)

    def core(self, name: str) -> int:
        """The bases that the contig shares with no neighbour."""
        overlaps = self._overlaps.get(name + "+", 0) + self._overlaps.get(name + "-", 0)
        return max(1, (self.contigs[name].length or 0) - overlaps)

    def _depth(self, name: str) -> float | None:
        """A depth of 0 is none: reads made the contig. A palindrome's k-mers are counted once for each arm."""
        contig = self.contigs[name]
        if not contig.depth:
            return None if name in self.parts else contig.depth
        sequence = contig.sequence or "A"
        mirrored = sequence[:8] == reverse_complement(sequence[-8:]) and sequence == reverse_complement(sequence)
        return contig.depth / 2 if mirrored else contig.depth

    def _gc(self, name: str) -> float:
        sequence = self.contigs[name].sequence or "GA"
        return (sequence.count("G") + sequence.count("C")) / len(sequence)

    def gene_bases(self, name: str) -> int:
        """Of the gene parts that no deeper contig holds."""
        return GENE_SEARCH.part * self.own_parts[name]

    def is_gene_rich(self, name: str) -> bool:
        return GENE_SEARCH.part * len(self.part_copies(name)) >= COPY_NUMBER.min_gene_share * self.span(name)

    def part_copies(self, name: str) -> list[GenePart]:
        """Each gene part as often as the contig holds it."""
        return [
            part for hit in self.hits.get(name, ()) for part in parts_of_hit(hit.gene, hit.gene_start, hit.gene_end)
        ]

    def _single_copy_depth(self) -> float | None:
        """A first estimate, from the deepest copy of each part of a single-copy gene.

        It takes a low quantile, since a large inverted repeat can hold most of those genes.
        """
        found = [(self.genes[gene], self.contigs[name].depth) for (gene, _), name in self.carriers.items()]
        floor = COPY_NUMBER.ribosomal_depth * weighted_quantile(
            (depth, 1) for gene, depth in found if depth and gene.kind == "rRNA"
        )
        deep = [(gene.single_copy, depth) for gene, depth in found if depth and depth >= floor]
        depths = [(depth, 1.0) for single, depth in deep if single] or [(depth, 1.0) for _, depth in deep]
        median = weighted_quantile(depths)
        return (
            weighted_quantile((entry for entry in depths if entry[0] >= COPY_NUMBER.plastid_depth * median), 0.3)
            or None
        )
