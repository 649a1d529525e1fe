"""What genes and depths say about the contigs."""

from typing import Literal

from msgspec import Struct

from plastoform.model.graph import Amount, Count, Link, Step, Walk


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


class Variant(Struct, frozen=True):
    """A local alternative to the genome as written."""

    kind: Literal["bubble", "tandem", "hairpin"]
    chosen: Walk
    alternative: Walk
    chosen_depth: Amount | None
    alternative_depth: Amount | None
    difference: Count
    """Bases by which the genome would change."""
    decided: bool
    """Whether the evidence rules the alternative out as the main type."""


class OtherGenome(Struct, frozen=True):
    """Plastid sequence beside the main genome: a second plastome, or a minor haplotype of the first."""

    kind: Literal["plastome", "haplotype"]
    depth: Amount
    length: Count
    genes: Count
    contigs: tuple[str, ...]


class DepthFit(Struct, frozen=True):
    """How the copy numbers came about."""

    method: Literal["flow", "ratio"]
    single_copy_depth: Amount | None
    circuit: Walk = ()
    """One circle that uses every copy. Empty if none fits."""
    joins: tuple[Link, ...] = ()
    """Links that the graph did not state."""
    pieces: tuple[Walk, ...] = ()
    """Where no circle fits: the walks that the graph forces."""
    dead_ends: tuple[Step, ...] = ()
    variants: tuple[Variant, ...] = ()
    others: tuple[OtherGenome, ...] = ()
    doubts: tuple[str, ...] = ()
    """Why no circle fits, or why the one that fits best is not certain."""
    optimal: bool = True
