"""All genes of a plastome, from its sequences."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from plastoform.annotation.proteins import Call, protein_genes
from plastoform.annotation.regions import find_regions, shared_bases
from plastoform.annotation.rrnas import rrna_genes
from plastoform.annotation.strands import GAP, Strands
from plastoform.annotation.templates import builtin_templates, extend_templates
from plastoform.annotation.trnas import trna_genes
from plastoform.io.reference_genes import ReferenceRecord
from plastoform.model.annotation import AnnotatedRegion, AnnotatedSequence, Annotation, GeneModel, Molecule, Span
from plastoform.model.gene_facts import GENES
from plastoform.model.parameters.annotation import ANNOTATION

BORDER_COPY = "it is the part of the gene that the inverted repeat copies"
_BORDER_REACH = 60
"""Bases. A match ends this near to the border that cuts it."""


def annotate(molecules: Sequence[Molecule], references: Iterable[ReferenceRecord] = ()) -> Annotation:
    """Model the genes of one plastome, which may be in several pieces. Other DNA gives few genes or none."""
    templates = extend_templates(builtin_templates(), references)
    proteins, rrnas, trnas = ([t for t in templates if t.kind == kind] for kind in ("protein", "rRNA", "tRNA"))
    strands = Strands(molecules)
    calls, edited = protein_genes(strands, proteins)
    calls += [*rrna_genes(strands, rrnas), *trna_genes(strands, trnas)]
    by_molecule: list[list[Call]] = [[] for _ in molecules]
    for call in calls:
        by_molecule[call.molecule].append(call)
    sequences = tuple(map(_annotated, molecules, by_molecule))
    found = {gene.name for sequence in sequences for gene in sequence.genes}
    return Annotation(
        sequences, tuple(name for name, facts in GENES.items() if facts.expected and name not in found), edited
    )


def _annotated(molecule: Molecule, calls: Sequence[Call]) -> AnnotatedSequence:
    length = len(molecule.bases)
    regions = find_regions(molecule)
    genes = _with_border_copies(list(_distinct(calls, length)), regions, length)
    ordered = sorted(genes, key=lambda gene: (gene.loci(length)[-1].start, gene.name, gene.exons[0].start))
    gaps = tuple(Span(*gap.span()) for gap in GAP.finditer(molecule.bases))
    return AnnotatedSequence(molecule.name, length, molecule.circular, tuple(ordered), regions, gaps)


def _distinct(calls: Sequence[Call], length: int) -> Iterator[GeneModel]:
    """Of the calls of one gene, or of one kind of RNA, at one place: the best."""
    kept: dict[str, list[Span]] = {}
    for call in sorted(calls, key=lambda call: (call.model.state == "pseudogene", -call.score)):
        gene = call.model
        span = gene.exons[-1] if gene.kind == "tRNA" else gene.loci(length)[-1]
        rivals = kept.setdefault(gene.name if gene.kind == "protein" else gene.kind, [])
        if all(2 * shared_bases(span, rival, length) < min(span.size, rival.size) for rival in rivals):
            rivals.append(span)
            yield replace(gene, exons=gene.loci(length)) if gene.state == "pseudogene" else gene


def _with_border_copies(
    genes: Sequence[GeneModel], regions: Sequence[AnnotatedRegion], length: int
) -> Iterator[GeneModel]:
    """A gene across a border of the inverted repeat leaves a stump at the other copy's border, which is no gene."""
    borders = [Span(region.span.start - _BORDER_REACH, region.span.start + _BORDER_REACH) for region in regions]
    repeats = [region.span for region in regions if region.name.startswith("IR")]
    crossing = [
        gene
        for gene in genes
        if gene.kind != "tRNA"
        and any(shared_bases(gene.loci(length)[-1], border, length) for border in borders)
        and any(shared_bases(gene.loci(length)[-1], repeat, length) for repeat in repeats)
    ]
    for gene in genes:
        copies = [other for other in crossing if other.name == gene.name]
        if gene in copies and gene.found_share + ANNOTATION.border_share < max(other.found_share for other in copies):
            stump = _within(gene.loci(length)[-1], repeats, length)
            yield GeneModel(gene.name, gene.kind, (stump,), "pseudogene", BORDER_COPY, found_share=gene.found_share)
        else:
            yield gene


def _within(span: Span, repeats: Sequence[Span], length: int) -> Span:
    """The longest part of a span that lies in a copy of the repeat."""
    parts = (
        (max(span.start, repeat.start + turn), min(span.end, repeat.end + turn))
        for repeat in repeats
        for turn in (-length, 0, length)
    )
    start, end = max(parts, key=lambda part: part[1] - part[0])
    return Span(start % length, start % length + end - start, span.forward)
