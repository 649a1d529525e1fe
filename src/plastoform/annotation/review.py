"""What an annotation says about its sequences: whether they are a plastome, and what to check by eye."""

from collections.abc import Iterator
from typing import NamedTuple

from plastoform.annotation.gene_models import BORDER_COPY
from plastoform.errors import NoPlastomeError
from plastoform.model.annotation import AnnotatedSequence, Annotation, Frameshift, Span
from plastoform.model.gene_facts import gene_order
from plastoform.model.parameters.annotation import ANNOTATION
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.phrases import counted


class Finding(NamedTuple):
    gene: str
    call: str
    """The gene's state, or `missing`; for a whole sequence, `foreign`."""
    reason: str
    sequence: AnnotatedSequence | None = None
    span: Span | None = None


def gene_bases(sequence: AnnotatedSequence) -> int:
    """Without pseudogenes, of which a plant's mitochondrion has taken up many from its plastid."""
    return sum(exon.size for gene in sequence.genes if gene.state != "pseudogene" for exon in gene.exons)


def _is_plastid(sequence: AnnotatedSequence) -> bool:
    bases = sequence.length - sum(gap.size for gap in sequence.gaps)
    return gene_bases(sequence) >= max(1, ANNOTATION.min_gene_share * bases)


def require_plastome(annotation: Annotation) -> None:
    """Bacteria and mitochondria have some genes that resemble a plastid's, but far apart."""
    plastid = [sequence for sequence in annotation.sequences if _is_plastid(sequence)]
    names = {gene.name for sequence in plastid for gene in sequence.genes if gene.state != "pseudogene"}
    if len(names) < GENE_SEARCH.min_genes or sum(map(gene_bases, plastid)) < GENE_SEARCH.min_gene_bases:
        found = len({gene.name for each in annotation.sequences for gene in each.genes if gene.state != "pseudogene"})
        total = sum(sequence.length for sequence in annotation.sequences)
        share = sum(map(gene_bases, annotation.sequences)) / total
        raise NoPlastomeError(
            f"this is no plastome: it has {counted(found, 'gene')} like a plastid's, "
            f"on {share:.0%} of its {total:,} bases; "
            "check the file, or give --reference a relative if this is an alga or a much reduced plastome"
        )


def findings(annotation: Annotation) -> list[Finding]:
    """Each doubtful call and each missing gene, by function. Like copies in a repeat are listed once."""
    unique: dict[tuple[str, str, str], Finding] = {}
    for finding in _gene_findings(annotation):
        unique.setdefault(finding[:3], finding)
    foreign = [
        Finding("", "foreign", "plastid genes take too little of this sequence for a plastome", sequence)
        for sequence in annotation.sequences
        if sequence.length > ANNOTATION.max_gene and not _is_plastid(sequence)
    ]
    return foreign + sorted(unique.values(), key=lambda finding: gene_order(finding.gene))


def _gene_findings(annotation: Annotation) -> Iterator[Finding]:
    for sequence in annotation.sequences:
        for gene in sequence.genes:
            if gene.reason != BORDER_COPY and (reasons := [text for text in (gene.reason, *gene.doubts) if text]):
                yield Finding(gene.name, gene.state, "; ".join(reasons), sequence, gene.loci(sequence.length)[-1])
    closed = all(sequence.circular and not sequence.gaps for sequence in annotation.sequences)
    cause = "it is lost, or too changed to be found" if closed else "it may lie in a part that the draft lacks"
    for name in annotation.missing:
        yield Finding(name, "missing", f"most flowering plants have it; {cause}")


def frameshifts(annotation: Annotation) -> list[Frameshift]:
    """The frameshifts in genes that have no other fault. After long reads, they point to errors in the sequence."""
    return [
        Frameshift(sequence.name, gene.name, shift.start, shift.end)
        for sequence in annotation.sequences
        for gene in sequence.genes
        if gene.found_share >= ANNOTATION.otherwise_whole and not gene.premature_stops
        for shift in sorted(gene.frameshifts, key=lambda shift: shift.start)
    ]
