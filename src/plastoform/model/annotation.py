"""Gene models on the sequences of one plastome. Positions are 0-based and half open, on the input's own strand."""

from typing import Literal, TypeAlias

from msgspec import Struct

from plastoform.model.graph import Count
from plastoform.model.spelling import reverse_complement

GeneKind: TypeAlias = Literal["protein", "rRNA", "tRNA"]
GeneState: TypeAlias = Literal["whole", "partial", "pseudogene"]


class Molecule(Struct, frozen=True):
    """A sequence to annotate: a whole plastome, or one piece of a draft. The bases are in upper case."""

    name: str
    bases: str
    circular: bool
    draft: bool = False
    """Whether its status is other than `complete`. Such a circle is not called a complete genome."""


class Span(Struct, frozen=True, gc=False):
    """A stretch of one strand. If it runs across the origin of a circle, `end` exceeds the circle's length."""

    start: Count
    end: Count
    forward: bool = True

    @property
    def size(self) -> int:
        return self.end - self.start

    def parts(self, length: int) -> tuple["Span", ...]:
        """The span cut at the origin, in the order of reading."""
        if self.end <= length:
            return (self,)
        halves = Span(self.start, length, self.forward), Span(0, self.end - length, self.forward)
        return halves if self.forward else halves[::-1]

    def read(self, bases: str) -> str:
        text = bases[self.start : self.end] + bases[: max(0, self.end - len(bases))]
        return text if self.forward else reverse_complement(text)


class EditedCodon(Struct, frozen=True):
    """A start or stop codon that RNA editing is taken to make or to remove."""

    offset: Count
    """Bases before it in the spliced gene."""
    residue: str
    """What it is read as: `M`, `Q`, `R`, or `*` for a stop."""


class GeneModel(Struct, frozen=True, omit_defaults=True):
    name: str
    kind: GeneKind
    exons: tuple[Span, ...]
    """In the order of reading, with the stop codon. A pseudogene has one span: all that resembles the gene."""
    state: GeneState = "whole"
    """`partial` if the end of the sequence, or a gap, cuts the gene."""
    reason: str = ""
    """Why the gene is not whole."""
    doubts: tuple[str, ...] = ()
    """What to check by eye."""
    protein: str = ""
    edits: tuple[EditedCodon, ...] = ()
    open_start: bool = False
    open_end: bool = False
    """Whether the gene goes on beyond its first, or its last, base."""
    phase: Count = 0
    """Bases before the first whole codon. Only an open start has any."""
    trans_spliced: bool = False
    """Whether the first exon is transcribed apart from the others."""
    anticodon: Count | None = None
    """Bases before it in the spliced tRNA."""
    frameshifts: tuple[Span, ...] = ()
    """Each change of reading frame lies within one of these."""
    premature_stops: Count = 0
    """Stop codons between matches in one reading frame, unless editing removes them."""
    found_share: float = 1.0
    """How much of the reference gene lies between the first and the last base that resemble it."""

    def spliced(self, bases: str) -> str:
        return "".join(exon.read(bases) for exon in self.exons)

    def loci(self, length: int) -> tuple[Span, ...]:
        """The gene with its introns: one span, or two if it is trans-spliced."""
        groups = (self.exons[:1], self.exons[1:]) if self.trans_spliced else (self.exons,)
        return tuple(_hull(group, length) for group in groups if group)


def _hull(exons: tuple[Span, ...], length: int) -> Span:
    first, last = (exons[0], exons[-1]) if exons[0].forward else (exons[-1], exons[0])
    return Span(first.start, first.start + (last.start - first.start) % length + last.size, first.forward)


class AnnotatedRegion(Struct, frozen=True):
    name: Literal["LSC", "IRb", "SSC", "IRa"]
    span: Span


class AnnotatedSequence(Struct, frozen=True):
    name: str
    length: Count
    circular: bool
    genes: tuple[GeneModel, ...]
    """By position."""
    regions: tuple[AnnotatedRegion, ...] = ()
    """LSC, IRb, SSC and IRa, in this order along the circle. Empty without an inverted repeat."""
    gaps: tuple[Span, ...] = ()


class Annotation(Struct, frozen=True):
    sequences: tuple[AnnotatedSequence, ...]
    missing: tuple[str, ...] = ()
    """The genes of a typical flowering plant of which nothing was found."""
    edited: bool = False
    """Whether the genes showed so much RNA editing that edited stop codons were allowed."""


class Frameshift(Struct, frozen=True):
    """A change of reading frame, somewhere from `start` to `end`, in a gene that is otherwise whole."""

    sequence: str
    gene: str
    start: Count
    end: Count
