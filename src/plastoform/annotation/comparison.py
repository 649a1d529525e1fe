"""Annotated genomes side by side: their regions, the state of each gene, and the genes at the four junctions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from plastoform.annotation.gene_models import annotate
from plastoform.annotation.regions import shared_bases
from plastoform.annotation.templates import builtin_templates
from plastoform.genes.reference import builtin_reference
from plastoform.io.annotated_genomes import AnnotatedGenome
from plastoform.model.annotation import AnnotatedRegion, GeneModel, Molecule
from plastoform.model.gene_facts import gene_order, standard_name
from plastoform.model.parameters.annotation import ANNOTATION

JUNCTIONS = ("JLB", "JSB", "JSA", "JLA")
"""Between LSC and IRb, IRb and SSC, SSC and IRa, and IRa and LSC."""


class Neighbour(NamedTuple):
    """A gene at a junction. Its ends count from the junction, so it crosses it if they differ in sign."""

    gene: str
    start: int
    end: int
    forward: bool
    pseudogene: bool

    def mirrored(self) -> "Neighbour":
        return self._replace(start=-self.end, end=-self.start, forward=not self.forward)


@dataclass(frozen=True)
class Sample:
    label: str
    genome: AnnotatedGenome
    copies: dict[str, list[tuple[Molecule, GeneModel]]]
    """For each gene, the best copy first."""
    unfound: frozenset[str]
    """The genes of which our own search finds no working copy, in a closed genome. Empty for a draft."""
    regions: tuple[AnnotatedRegion, ...]
    junctions: tuple[tuple[Neighbour, ...], ...]
    """In the order of JUNCTIONS. Empty without an inverted repeat."""
    ssc_turned: bool
    """Whether the SSC is shown the other way round than the record has it."""

    def whole_copies(self, gene: str) -> int:
        return sum(model.state == "whole" for _, model in self.copies.get(gene, ()))

    def state(self, gene: str) -> str:
        if gene in self.copies:
            whole = self.whole_copies(gene)
            return "duplicated" if whole > 1 else "present" if whole else self.copies[gene][0][1].state
        return "lost" if gene in self.unfound else "not annotated"


def compare(genomes: Sequence[AnnotatedGenome]) -> list[Sample]:
    return [_sample(label, genome) for label, genome in zip(_labels(genomes), genomes, strict=True)]


def compared_genes(samples: Sequence[Sample]) -> list[str]:
    return sorted({gene for sample in samples for gene in sample.copies}, key=gene_order)


def _labels(genomes: Sequence[AnnotatedGenome]) -> Iterator[str]:
    """The organism, with the record's name and then a number where that does not tell samples apart."""
    organisms = Counter(genome.organism for genome in genomes)
    seen: Counter[str] = Counter()
    for genome in genomes:
        alone = genome.organism and organisms[genome.organism] == 1
        label = genome.organism if alone else f"{genome.organism} {genome.name}".strip()
        seen[label] += 1
        yield label if seen[label] == 1 else f"{label} ({seen[label]})"


def _sample(label: str, genome: AnnotatedGenome) -> Sample:
    ours = annotate([molecule for molecule, _ in genome.sequences]).sequences
    genes = [
        (molecule, gene)
        for (molecule, stated), sequence in zip(genome.sequences, ours, strict=True)
        for gene in _with_our_trnas(stated, sequence.genes, sequence.length)
    ]
    copies: dict[str, list[tuple[Molecule, GeneModel]]] = {}
    states = ("whole", "partial", "pseudogene")
    for molecule, gene in sorted(genes, key=lambda pair: (states.index(pair[1].state), -_size(pair[1]))):
        known = copies.setdefault(gene.name, [])
        # Records often give the stump of ycf1 or rps19, at the repeat's border, as a gene.
        stump = gene.state == "whole" and known and _size(gene) < ANNOTATION.otherwise_whole * _size(known[0][1])
        known.append((molecule, replace(gene, state="pseudogene") if stump and gene.kind == "protein" else gene))
    closed = all(sequence.circular and not sequence.gaps for sequence in ours)
    working = {gene.name for sequence in ours for gene in sequence.genes if gene.state != "pseudogene"}
    unfound = frozenset(template.gene for template in builtin_templates() if closed) - working
    regions = ours[0].regions if len(ours) == 1 else ()
    models = [gene for found in copies.values() for _, gene in found]
    junctions, turned = _junctions(models, regions, ours[0].length) if regions else ((), False)
    return Sample(label, genome, copies, unfound, regions, junctions, turned)


def _size(gene: GeneModel) -> int:
    return sum(exon.size for exon in gene.exons)


def _with_our_trnas(stated: Sequence[GeneModel], found: Sequence[GeneModel], length: int) -> list[GeneModel]:
    """Records leave out or mistake anticodons, or list each exon as a tRNA, so our own model stands in."""
    trnas = [model for model in found if model.kind == "tRNA" and model.state == "whole"]
    genes = []
    for gene in stated:
        same = (
            model
            for model in (trnas if gene.kind == "tRNA" else ())
            if any(2 * shared_bases(ours, theirs, length) > ours.size for ours in model.exons for theirs in gene.exons)
        )
        model = next(same, gene)
        genes.append(model if gene.state == "whole" else replace(gene, name=model.name))
    return [gene for gene in dict.fromkeys(genes) if gene.name != "trn"]


def _junctions(
    genes: Sequence[GeneModel], regions: Sequence[AnnotatedRegion], length: int
) -> tuple[tuple[tuple[Neighbour, ...], ...], bool]:
    """Both single-copy regions are turned to run as in tobacco, since a record may have each either way round."""
    lsc, irb, ssc, ira = (region.span for region in regions)
    junctions = [_neighbours(genes, span.start, length) for span in (irb, ssc, ira, lsc)]
    usual = {standard_name(locus.gene): locus.forward for locus in builtin_reference().maps[0].loci}
    lsc_reversed, ssc_reversed = (
        sum(
            1 if gene.exons[0].forward != usual[gene.name] else -1
            for gene in genes
            if gene.name in usual and shared_bases(gene.exons[0], span, length) == gene.exons[0].size
        )
        > 0
        for span in (lsc, ssc)
    )
    for is_reversed, left, right in ((lsc_reversed, 0, 3), (ssc_reversed, 1, 2)):
        if is_reversed:
            junctions[left], junctions[right] = (
                tuple(gene.mirrored() for gene in reversed(junctions[index])) for index in (right, left)
            )
    return tuple(junctions), lsc_reversed != ssc_reversed


def _neighbours(genes: Sequence[GeneModel], junction: int, length: int) -> tuple[Neighbour, ...]:
    """The nearest gene that ends before a junction, those that cross it, and the nearest that starts after it."""
    near = []
    for gene in genes:
        for span in gene.loci(length):
            start = (span.start - junction + length // 2) % length - length // 2
            if span.size <= ANNOTATION.max_gene:
                near.append(Neighbour(gene.name, start, start + span.size, span.forward, gene.state == "pseudogene"))
    before = sorted((gene for gene in near if gene.end <= 0), key=lambda gene: (-gene.end, gene))[:1]
    after = sorted((gene for gene in near if gene.start >= 0), key=lambda gene: (gene.start, gene))[:1]
    return (*before, *sorted({gene for gene in near if gene.start < 0 < gene.end}), *after)
