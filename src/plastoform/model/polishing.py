"""What the reads say of a finished sequence. Positions count from 0, and an end is the first base after a place."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

from msgspec import Struct

from plastoform.model.graph import Amount, Count

SuspectKind: TypeAlias = Literal[
    "other-plant",
    "repeat-array",
    "gap",
    "clipped-reads",
    "discordant-pairs",
    "no-depth",
    "unspanned",
    "depth-step",
    "frameshift",
]
Doubt: TypeAlias = Literal["one-strand", "repeat-length", "few-reads", "split"]
Verdict: TypeAlias = Literal["same-plant", "other-plant", "two-plants"]

DOUBTS: dict[Doubt, str] = {
    "one-strand": "the reads of the two strands do not agree, which points to a sequencing error",
    "repeat-length": "the reads leave the length of a homopolymer or short tandem repeat in doubt",
    "few-reads": "too few reads cover the place",
    "split": "the reads are split between two alleles",
}


class NamedSequence(Struct, frozen=True):
    name: str
    sequence: str
    circular: bool


class Allele(Struct, frozen=True, gc=False):
    """Reads that have `new` where the input has `old`. One of the two is empty for an indel."""

    start: Count
    old: str
    new: str
    old_reads: Count
    new_reads: Count
    doubt: Doubt | None = None
    """Why the place is undecided. None for an edit or a minor allele."""
    clustered: bool = False
    """Whether a minor allele has another close by, which points to a copy in the mitochondrion or nucleus."""

    @property
    def end(self) -> int:
        return self.start + len(self.old)

    @property
    def share(self) -> float:
        return self.new_reads / max(self.old_reads + self.new_reads, 1)


class SuspectPlace(Struct, frozen=True):
    """It never runs across the origin: such a place is given as two."""

    start: Count
    end: Count
    kind: SuspectKind
    reason: str
    structural: bool
    """Whether it puts the order or number of the genome's parts in doubt, and so vetoes `complete`."""


class Junction(Struct, frozen=True):
    """A border of the inverted repeat. It lies before base `position` of the polished sequence."""

    name: Literal["JLB", "JSB", "JSA", "JLA"]
    position: Count
    reads: Count
    pairs: Count


class BinnedDepth(Struct, frozen=True):
    """Along the polished sequence. The last bin may be shorter."""

    bin_size: Count
    means: tuple[Amount, ...]
    minima: tuple[Count, ...]
    median: Amount


class PolishedSequence(Struct, frozen=True):
    """Variants and suspect places are on the input's coordinates, in order. `lift` gives the polished ones."""

    name: str
    circular: bool
    length: Count
    """After the edits."""
    edits: tuple[Allele, ...]
    undecided: tuple[Allele, ...]
    minor_alleles: tuple[Allele, ...]
    suspect: tuple[SuspectPlace, ...]
    junctions: tuple[Junction, ...]
    """Empty without an inverted repeat."""
    depth: BinnedDepth

    def apply(self, sequence: str) -> str:
        return apply_edits(sequence, self.edits)

    def lift(self, position: int) -> int:
        return lift(position, self.edits)


class LibraryUse(Struct, frozen=True):
    name: str
    kind: Literal["paired", "single", "long", "noisy-long"]
    reads: Count
    """Those looked at."""
    mapped: Count
    stopped_early: bool
    """Whether reading stopped because the depth was ample."""


class Polishing(Struct, frozen=True):
    sequences: tuple[PolishedSequence, ...]
    libraries: tuple[LibraryUse, ...]
    verdict: Verdict
    message: str
    """The verdict in plain words."""
    divergence: Amount
    """The share of the input's covered bases at which most reads have another base."""
    converged: bool
    """False if the last round allowed still found edits."""

    @property
    def longest(self) -> PolishedSequence:
        """Its depth stands for the genome's."""
        return max(self.sequences, key=lambda sequence: sequence.length)

    @property
    def vetoes(self) -> tuple[SuspectPlace, ...]:
        return tuple(place for sequence in self.sequences for place in sequence.suspect if place.structural)


def apply_edits(sequence: str, edits: Sequence[Allele]) -> str:
    """The edits are in order, and do not overlap."""
    parts, done = [], 0
    for edit in edits:
        parts += [sequence[done : edit.start], edit.new]
        done = edit.end
    return "".join(parts) + sequence[done:]


def lift(position: int, edits: Sequence[Allele]) -> int:
    """Where a base stands after the edits. A deleted base gives the next one, and the length gives the new length."""
    shift = 0
    for edit in edits:
        if position < edit.end:
            return shift + min(position, edit.start + len(edit.new))
        shift += len(edit.new) - len(edit.old)
    return position + shift
