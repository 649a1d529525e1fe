"""The genes and proteins of an annotation as FASTA, and the table of what to check by eye."""

from collections import Counter
from collections.abc import Iterator, Sequence

from plastoform.annotation.review import Finding, findings
from plastoform.export.annotation.features import Feature
from plastoform.io.fasta import format_fasta
from plastoform.io.names import fasta_identifier
from plastoform.io.tables import format_table
from plastoform.model.annotation import Annotation, GeneModel, Molecule

REVIEW_COLUMNS = ("gene", "call", "sequence", "start", "end", "strand", "reason")


def genes_fasta(annotation: Annotation, molecules: Sequence[Molecule]) -> str:
    """Every copy of every gene but the pseudogenes, without introns."""
    genes = _headed(annotation, molecules)
    return format_fasta((header, gene.spliced(molecule.bases)) for header, gene, molecule in genes)


def proteins_fasta(annotation: Annotation, molecules: Sequence[Molecule]) -> str:
    return format_fasta((header, gene.protein) for header, gene, _ in _headed(annotation, molecules) if gene.protein)


def _headed(annotation: Annotation, molecules: Sequence[Molecule]) -> Iterator[tuple[str, GeneModel, Molecule]]:
    copies: Counter[str] = Counter()
    for sequence, molecule in zip(annotation.sequences, molecules, strict=True):
        for gene in (gene for gene in sequence.genes if gene.state != "pseudogene"):
            copies[gene.name] += 1
            name = fasta_identifier(gene.name) + (f"_{copies[gene.name]}" if copies[gene.name] > 1 else "")
            parts = tuple(part for exon in gene.exons for part in exon.parts(sequence.length))
            location = Feature("", parts, (), gene.open_start, gene.open_end).location()
            notes = {
                "gene": fasta_identifier(gene.name),
                "sequence": fasta_identifier(sequence.name),
                "location": location,
            }
            yield " ".join((name, *(f"[{key}={value}]" for key, value in notes.items()))), gene, molecule


def review_table(annotation: Annotation) -> str:
    return format_table(REVIEW_COLUMNS, map(_review_row, findings(annotation)))


def _review_row(finding: Finding) -> tuple[object, ...]:
    """Positions count from 1. A gene across the origin ends before it starts."""
    gene, call, reason, sequence, span = finding
    if sequence is None or span is None:
        return gene, call, sequence.name if sequence else None, None, None, None, reason
    end = (span.end - 1) % sequence.length + 1
    return gene, call, sequence.name, span.start + 1, end, "+" if span.forward else "-", reason
