"""The genes of a reference, whichever format they come in."""

import re
from dataclasses import dataclass, field

from plastoform.io import limits
from plastoform.io.values import BadValueError, shown
from plastoform.model.annotation import GeneKind, Span

REMEDY = "give --reference an annotated GenBank file or a FASTA file of proteins"
MIN_GENE = 20
"""Letters. Anything shorter cannot give a significant match."""
_BASES_IN_DNA = 0.9
"""The share of A, C, G, T, U and N. In a protein it is about 0.3."""
_NO_RESIDUE = re.compile(r"[^A-Za-z*.-]")


@dataclass(frozen=True)
class AnnotatedGene:
    name: str
    kind: GeneKind
    sequence: str
    named: bool = True
    """False for an open frame that the record knows only by number."""
    exons: tuple[Span, ...] = field(default=(), compare=False)
    """Where the record places it, in the order of reading. Empty if it has no usable location."""


@dataclass(frozen=True)
class ReferenceRecord:
    name: str
    genome: str
    """Empty where the file holds only genes."""
    genes: tuple[AnnotatedGene, ...]


def residues(text: str, name: str) -> str:
    """A protein in upper case, without its last stop and the gaps of an alignment."""
    if strange := _NO_RESIDUE.search(text):
        raise BadValueError(f"the protein {shown(name)} has {strange[0]!r} at position {strange.end():,}", REMEDY)
    protein = text.upper().replace("-", "").replace(".", "").rstrip("*")
    if len(protein) >= MIN_GENE and sum(map(protein.count, "ACGTUN")) >= _BASES_IN_DNA * len(protein):
        raise BadValueError(f"{shown(name)} is DNA, not protein", REMEDY)
    check_gene_length(len(protein), name)
    return protein


def check_gene_length(length: int, name: str) -> None:
    if length > limits.MAX_GENE_LENGTH:
        raise BadValueError(f"the gene {shown(name)} is over the limit of {limits.MAX_GENE_LENGTH:,} letters", REMEDY)
