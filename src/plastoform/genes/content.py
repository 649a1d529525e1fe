"""How much of which genes the contigs hold."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from plastoform.model.evidence import GeneEvidence, GeneHit
from plastoform.model.graph import Contig
from plastoform.model.parameters.genes import GENE_SEARCH

GenePart: TypeAlias = tuple[str, int]


def parts_of_hit(gene: str, start: int, end: int) -> list[GenePart]:
    """The parts whose middle lies between two places of the gene."""
    size = GENE_SEARCH.part
    return [(gene, number) for number in range((start + size // 2) // size, (end + size // 2) // size)]


def gene_parts(hits: Iterable[GeneHit]) -> dict[str, set[GenePart]]:
    """For each contig, the parts whose middle it holds."""
    parts: dict[str, set[GenePart]] = {}
    for hit in hits:
        parts.setdefault(hit.contig, set()).update(parts_of_hit(hit.gene, hit.gene_start, hit.gene_end))
    return parts


def deepest_carriers(parts: Mapping[str, set[GenePart]], contigs: Mapping[str, Contig]) -> dict[GenePart, str]:
    """For each part, the contig most likely to be the plastid's own: the deepest, then the richest in genes.

    Copies in the mitochondrion and the nucleus lie at a lower depth.
    """
    ranked = sorted(parts, key=lambda name: (contigs[name].depth or 0, len(parts[name]), name))
    return {part: name for name in ranked for part in sorted(parts[name])}


def hit_bases(hits: Iterable[GeneHit]) -> Counter[str]:
    bases: Counter[str] = Counter()
    for hit in hits:
        bases[hit.contig] += hit.end - hit.start
    return bases


def mitochondrial_contigs(evidence: GeneEvidence) -> set[str]:
    """Contigs with a good match to a mitochondrial gene, and not mostly plastid genes beside it."""
    plastid = hit_bases(evidence.hits)
    sure = hit_bases(hit for hit in evidence.mitochondrial_hits if hit.identity >= GENE_SEARCH.mitochondrial_identity)
    return {name for name, bases in sure.items() if bases >= 2 * GENE_SEARCH.part and 3 * bases > plastid[name]}
