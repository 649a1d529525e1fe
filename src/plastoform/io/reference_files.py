"""A user's reference: annotated plastomes in GenBank or EMBL format, or their proteins as FASTA."""

import re
from collections.abc import Iterator

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.fasta import fasta_records
from plastoform.io.genbank import annotated_records
from plastoform.io.reference_genes import MIN_GENE, REMEDY, AnnotatedGene, ReferenceRecord, residues
from plastoform.io.source import Source, open_source
from plastoform.io.values import BadValueError, checked_name

_GENE_IN_HEADER = re.compile(r"(?:\[gene=|\bGN=)([^\]\s]+)")


def read_reference(path: str) -> list[ReferenceRecord]:
    with open_source(path) as source:
        source.most_bytes = limits.MAX_REFERENCE_BYTES
        if source.first_line().startswith(">"):
            records = [ReferenceRecord(source.name, "", tuple(_fasta_proteins(source)))]
        else:
            records = list(annotated_records(source))
    proteins = sum(gene.kind == "protein" for record in records for gene in record.genes)
    if not proteins:
        raise InputError(source.name, f"holds no protein of {MIN_GENE} residues or more", REMEDY)
    if proteins > limits.MAX_REFERENCE_PROTEINS:
        problem = f"holds {proteins:,} proteins, over the limit of {limits.MAX_REFERENCE_PROTEINS:,}"
        raise InputError(source.name, problem, "give only the plastid proteins of a few relatives")
    return records


def _fasta_proteins(source: Source) -> Iterator[AnnotatedGene]:
    for line, header, text in fasta_records(source):
        named = _GENE_IN_HEADER.search(header)
        try:
            name = checked_name(named[1] if named else next(iter(header.split()), f"line{line}"))
            protein = residues(text, name)
        except BadValueError as fault:
            raise fault.at(source.name, line) from None
        if len(protein) >= MIN_GENE:
            yield AnnotatedGene(name, "protein", protein)
