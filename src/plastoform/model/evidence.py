"""What genes and depths say about the contigs."""

from typing import Literal, TypeAlias

from msgspec import Struct

from plastoform.model.graph import Amount, Count, Link, Walk

OtherKind: TypeAlias = Literal["plastome", "mitochondrion"]


class ReferenceGene(Struct, frozen=True):
    """A gene that was searched for."""

    name: str
    kind: Literal["protein", "rRNA", "tRNA"]
    length: Count
    """Bases, without introns."""
    single_copy: bool = True
    mitochondrial: bool = False


class GeneLocus(Struct, frozen=True):
    """A gene, or one of its exons, on a reference genome."""

    gene: str
    gene_start: Count
    gene_end: Count
    start: Count
    """The lowest position of the piece on the genome."""
    forward: bool


class GeneMap(Struct, frozen=True):
    """The gene order of one reference genome."""

    name: str
    length: Count
    loci: tuple[GeneLocus, ...]


class GeneHit(Struct, frozen=True, gc=False):
    """Bases `start` to `end` of a contig match bases `gene_start` to `gene_end` of a gene. 0-based, half open."""

    contig: str
    start: Count
    end: Count
    forward: bool
    gene: str
    gene_start: Count
    gene_end: Count
    identity: Amount


class GeneEvidence(Struct, frozen=True):
    genes: dict[str, ReferenceGene]
    maps: tuple[GeneMap, ...]
    hits: tuple[GeneHit, ...]
    mitochondrial_hits: tuple[GeneHit, ...] = ()


class DepthFit(Struct, frozen=True):
    """How the copy numbers came about."""

    method: Literal["flow", "ratio"]
    single_copy_depth: Amount | None
    circuit: Walk = ()
    """One circle that uses every copy. Empty if none fits."""
    rivals: tuple[Walk, ...] = ()
    """Circles with other copy numbers that fit about as well."""
    considered: tuple[str, ...] = ()
    """The contigs that a circle could have used."""
    joins: tuple[Link, ...] = ()
    """The links in use that the graph did not state, or stated with a gap."""
    faults: tuple[str, ...] = ()
    """Why no circle fits."""
    optimal: bool = True
    other_depths: dict[OtherKind, Amount] = {}
    """The depth of one copy of each other molecule that the fit allowed for."""
    candidates_cut: bool = False
    """Whether more contigs could be plastid than the fit takes."""
