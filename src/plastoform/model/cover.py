"""Covers of a link graph by paths and cycles, the cuts that linearize them, and their document."""

from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct

from plastoform.model.document import ToolRun
from plastoform.model.graph import Count, Graph, Link, Step, Walk

Score: TypeAlias = Literal["cut", "path", "weight"]
"""What cuts cost: one for each contig end that is cut, one for each link, or the weights of the links."""
Weight: TypeAlias = int | float
Positive: TypeAlias = Annotated[int, Meta(ge=1)]


def link_weight(link: Link) -> float:
    return 1.0 if link.weight is None else link.weight


def plain_weight(value: float) -> Weight:
    """A whole weight as an integer, since most weights are counts of reads."""
    return int(value) if value == int(value) else value


class Limits(Struct, frozen=True):
    """The most paths and cycles that a cover may have. None is no limit."""

    paths: Count | None = None
    cycles: Count | None = None
    path_contigs: Positive | None = None
    """In the restricted problem, the number of contigs in every path."""
    cycle_contigs: Positive | None = None
    """In the restricted problem, the number of contigs in every cycle."""

    def allow(self, paths: int, cycles: int) -> bool:
        return (self.paths is None or paths <= self.paths) and (self.cycles is None or cycles <= self.cycles)


class Scaffold(Struct, frozen=True, gc=False):
    """A path, or a cycle whose last step is linked to its first."""

    walk: Walk
    circular: bool


class Cover(Struct, frozen=True):
    weight: Weight | None
    """The sum over the walks' links, each as often as it is used. None if no cover was found."""
    optimal: bool
    """True only if no cover is heavier."""
    feasible: bool | None
    """Whether a cover exists. None if time ran out before that was known."""
    walks: tuple[Scaffold, ...] = ()


class Cut(Struct, frozen=True, gc=False):
    """A link that the scaffolds do not cross. Under the cut score, `source` leaves by the end that is cut."""

    source: Step
    target: Step
    weight: Weight
    uses: Positive


class Linearization(Struct, frozen=True):
    score: Score
    cost: Weight
    optimal: bool
    """True only if no cuts cost less."""
    ambiguous_paths: Count
    """How many there were before the cuts."""
    cuts: tuple[Cut, ...]
    scaffolds: tuple[Scaffold, ...]
    """Longest first."""


class CoverDocument(Struct, frozen=True, kw_only=True):
    """What scaffold-cover writes and scaffold-linearize extends."""

    format: Literal["plastoform-cover"] = "plastoform-cover"
    version: Literal[1] = 1
    history: tuple[ToolRun, ...] = ()
    message: str = ""
    weight: Weight | None
    optimal: bool
    feasible: bool | None
    limits: Limits
    walks: tuple[Scaffold, ...]
    linearization: Linearization | None = None
    multiplicities: dict[str, Count]
    """The most copies of each contig. A contig with 0, or with no entry, is left out of the cover."""
    graph: Graph
