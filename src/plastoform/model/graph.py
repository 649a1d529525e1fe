"""The assembly graph: contigs, links between their strands, and the paths that the assembler stated."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence
from functools import lru_cache
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct

Step: TypeAlias = str
"""A contig on one strand: its name followed by `+` or `-`."""
Walk: TypeAlias = tuple[Step, ...]
Arc: TypeAlias = tuple[Step, Step]
Count: TypeAlias = Annotated[int, Meta(ge=0)]
Amount: TypeAlias = Annotated[float, Meta(ge=0)]


@lru_cache(2**14)
def flip(step: Step) -> Step:
    """The same contig on the other strand. Remembered, since a known string need not be hashed again."""
    return step[:-1] + ("-" if step[-1] == "+" else "+")


def contig_of(step: Step) -> str:
    return step[:-1]


def is_forward(step: Step) -> bool:
    return step[-1] == "+"


def reverse_walk(walk: Sequence[Step]) -> Walk:
    return tuple(map(flip, reversed(walk)))


def mirror(arc: Arc) -> Arc:
    """The same junction, read on the other strand."""
    return flip(arc[1]), flip(arc[0])


def canonical_arc(arc: Arc) -> Arc:
    return min(arc, mirror(arc))


def walk_arcs(walk: Sequence[Step], *, circular: bool) -> list[Arc]:
    following = [*walk[1:], *walk[:1]] if circular else walk[1:]
    return list(zip(walk, following, strict=False))


def link_counts(walk: Sequence[Step], *, circular: bool) -> Counter[Arc]:
    """How often the walk crosses each link, in either direction."""
    return Counter(map(canonical_arc, walk_arcs(walk, circular=circular)))


class Contig(Struct, frozen=True, omit_defaults=True, gc=False):
    """A segment of the graph. What the file does not state is None. Sequences are upper case."""

    length: Count | None = None
    sequence: str | None = None
    depth: Amount | None = None
    multiplicity: Count | None = None
    """The copy number, where the input itself states one."""
    part_of: tuple[str, Count] | None = None
    """If it was cut from a segment of the input: that segment, and the bases of it that come before."""


class Link(Struct, frozen=True, omit_defaults=True, gc=False):
    """A junction from the end of `source` to the start of `target`. It holds for the mirrored reading too."""

    source: Step
    target: Step
    source_overlap: Count = 0
    """Bases at the end of the source that the target repeats."""
    target_overlap: Count = 0
    """Bases at the start of the target that the source repeats."""
    gap: Count | None = None
    """None where the contigs touch; else the number of unknown bases between them, 0 if that is unknown too."""
    weight: Amount | None = None
    """The number of reads or pairs that support the link."""
    origin: Literal["graph", "overlap", "other-copy", "reference"] = "graph"
    """Who states the junction: the input, or one of the ways to mend a broken graph."""

    @property
    def arc(self) -> Arc:
        return self.source, self.target

    def mirrored(self) -> "Link":
        return Link(*mirror(self.arc), self.target_overlap, self.source_overlap, self.gap, self.weight, self.origin)

    def canonical(self) -> "Link":
        return self if self.arc <= mirror(self.arc) else self.mirrored()


class GraphPath(Struct, frozen=True):
    """A walk that the assembler stated, from a `P`, `W` or `O` line. It holds no gap."""

    name: str
    walk: Walk


class Graph(Struct, frozen=True):
    """Contigs sorted by name; each link once, in its canonical reading, sorted; paths sorted."""

    contigs: dict[str, Contig]
    links: tuple[Link, ...]
    paths: tuple[GraphPath, ...] = ()
    depth_source: str | None = None
    """Where the depths come from, such as `DP:f`. None if the graph has no depths."""
    warnings: tuple[str, ...] = ()
    replaced: "Graph | None" = None
    """The segments of the input that were cut into parts or dropped as copies, with their links."""

    def with_replaced(self) -> "Graph":
        """Also the input's own names and links, for files that speak of those."""
        if self.replaced is None:
            return self
        return Graph(self.replaced.contigs | self.contigs, (*self.links, *self.replaced.links))


class Bridge(Struct, frozen=True):
    """Evidence that `target` follows `source` on one molecule. It holds for the mirrored reading too."""

    source: Step
    target: Step
    distance: int
    """Bases from the end of the source to the start of the target; negative if they overlap."""
    tolerance: Count
    reads: Count
    expected: Amount = 0
    """The reads that one copy of this junction on every molecule would give. 0 if unknown."""


def links_by_arc(links: Iterable[Link]) -> dict[Arc, Link]:
    """Both readings of each link."""
    return {reading.arc: reading for link in links for reading in (link.mirrored(), link)}


def successors(arcs: Iterable[Arc]) -> dict[Step, list[Step]]:
    """The sorted steps that can follow each step, given either reading of each arc."""
    following: dict[Step, list[Step]] = {}
    for source, target in sorted({reading for arc in arcs for reading in (arc, mirror(arc))}):
        following.setdefault(source, []).append(target)
    return following


def links_among(links: Iterable[Link], names: Container[str]) -> list[Link]:
    return [link for link in links if link.source[:-1] in names and link.target[:-1] in names]
