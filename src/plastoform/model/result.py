"""The finished genome: its forms, and how far they can be trusted."""

from typing import Literal, TypeAlias

from msgspec import Struct

from plastoform.model.graph import Amount, Count, Link, Step, Walk
from plastoform.model.polishing import Allele

Status: TypeAlias = Literal["complete", "ambiguous", "incomplete"]
Start: TypeAlias = Literal["scaffolder", "fit", "paths", "enumeration"]
"""A circle that the search begins with: the exact scaffolder's, the copy-number fit's, one threaded along the graph's
paths, or one from the list of all circles with the fitted copy numbers."""
SearchEnd: TypeAlias = Literal["no-search", "ran-out", "enough-forms", "work-limit", "time-limit"]


class Region(Struct, frozen=True):
    """Bases `start` to `end` of a form, 0-based and half open. The regions of a form tile it."""

    name: str
    """`LSC`, `IRb`, `SSC` and `IRa` in a quadripartite genome; else `SC1`, `IR1a`, `DR1b` and so on."""
    kind: Literal["sc", "ir", "dr"]
    start: Count
    end: Count


class Form(Struct, frozen=True):
    """A circle, or one linear scaffold of an incomplete result."""

    name: str
    circular: bool
    length: Count
    walk: Walk
    offset: Count = 0
    """The position, in what the walk spells, of the form's first base."""
    regions: tuple[Region, ...] = ()
    reason: str = ""
    """Why the form ranks where it does."""
    frequency: Amount | None = None
    """Its share of the molecules. None until reads are counted, and when they cannot tell."""
    interval: tuple[Amount, Amount] | None = None
    """The 95 % interval of the frequency."""
    reads: Count | None = None
    """The reads that tell forms apart and fit this one."""
    edits: tuple[Allele, ...] = ()
    """What polishing changed in the sequence that the walk spells from `offset`. `length` and `regions` include it."""


class UnresolvedRepeat(Struct, frozen=True):
    """A repeat through which the genome can go in more than one way."""

    walk: Walk
    length: Count
    copies: Count
    spanning_read_length: Count


class Variant(Struct, frozen=True):
    """A local alternative to the first form. Both walks start and end with the same two steps."""

    kind: Literal["bubble", "tandem", "hairpin"]
    position: Count
    """The last base before it on the first form, counted from 1."""
    chosen: Walk
    alternative: Walk
    chosen_depth: Amount | None
    alternative_depth: Amount | None
    difference: Count
    """The edit distance between the two."""
    decided: bool
    """Whether depths or reads rule the alternative out as the main type."""


class OtherGenome(Struct, frozen=True):
    """Plastid sequence beside the main genome: a second plastome, or a minor haplotype of the first."""

    kind: Literal["plastome", "haplotype"]
    depth: Amount
    length: Count
    genes: Count
    contigs: tuple[str, ...]
    circle: Form | None = None
    """The best circle of a second plastome, if it closes."""
    joins: tuple[Link, ...] = ()
    """The links of that circle that the graph did not state."""
    status: Status | None = None
    reasons: tuple[str, ...] = ()


class SearchRecord(Struct, frozen=True):
    """Which step found the first form, and how far other circles were compared with it."""

    start: Start
    moves: Count
    """The rearrangements and edits from that start to the first form. 0 if it is the start, or its partner."""
    compared: Count
    """The circles that were scored."""
    end: SearchEnd
    exhaustive: bool = False
    """Whether it is proved that every circle with the fitted copy numbers was scored, or is ruled out by the paths."""


class Outcome(Struct, frozen=True):
    status: Status
    reasons: tuple[str, ...]
    architecture: str | None = None
    unresolved: tuple[UnresolvedRepeat, ...] = ()
    dead_ends: tuple[Step, ...] = ()
    """The steps after which the genome goes on, but the graph does not."""
    variants: tuple[Variant, ...] = ()
    others: tuple[OtherGenome, ...] = ()
    forms_found: Count = 0
    all_forms_written: bool = True
    warnings: tuple[str, ...] = ()
    search: SearchRecord | None = None
    """None without a circle, and in the results of release 0.1.0."""


class ReadSupport(Struct, frozen=True):
    """What the reads behind the forms' frequencies could tell."""

    reads: Count
    mapped: Count
    informative: Count
    message: str
    indistinguishable: tuple[tuple[str, ...], ...] = ()
    """Groups of forms that no read tells apart."""
    joint_frequencies: tuple[Amount | None, ...] = ()
    """The share of each of those groups as a whole."""
    joint_intervals: tuple[tuple[Amount, Amount] | None, ...] = ()
    conflicting: Count = 0
    """Reads on the genome that fit none of the forms."""
