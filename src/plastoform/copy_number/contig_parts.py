"""Cutting contigs into parts, and gluing stretches that are copies of each other."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from plastoform.model.graph import Contig, Graph, GraphPath, Link, Step, contig_of, is_forward, reverse_walk
from plastoform.model.parameters.copy_number import CONTIG_OVERLAPS


class Base(NamedTuple):
    """One base of a contig, and the strand on which it is read."""

    contig: str
    position: int
    forward: bool

    def flipped(self) -> "Base":
        return Base(self.contig, self.position, not self.forward)

    def after(self, bases: int) -> "Base":
        return Base(self.contig, self.position + (bases if self.forward else -bases), self.forward)


@dataclass(frozen=True)
class Copy:
    """Bases `start` to `end` of a contig repeat another stretch, and are dropped in its favour."""

    contig: str
    start: int
    end: int
    anchors: Sequence[tuple[int, Base]]
    """Where each run without indels starts, and the base that it repeats there; by position."""

    def original(self, position: int) -> Base:
        at, base = next((anchor for anchor in reversed(self.anchors) if anchor[0] <= position), self.anchors[0])
        return base.after(position - at)


@dataclass
class Recut:
    """A plan to cut contigs. A copy must repeat a stretch that is kept, or that is a copy of one that is."""

    graph: Graph
    copies: dict[str, list[Copy]] = field(default_factory=dict)
    cuts: dict[str, set[int]] = field(default_factory=dict)
    junctions: list[tuple[Base, Base]] = field(default_factory=list)
    """Each two kept bases that follow each other on the molecule, though not on a contig."""

    def length(self, name: str) -> int:
        return self.graph.contigs[name].length or 0

    def drop(self, copies: Iterable[Copy]) -> None:
        """Drop the copies, and lead what came before or after each through the stretch that it repeats."""
        for copy in copies:
            self.copies.setdefault(copy.contig, []).append(copy)
            self.cuts.setdefault(copy.contig, set()).update((copy.start, copy.end))
        for name, cuts in [(name, sorted(self.cuts[name])) for name in self.copies]:
            for at in cuts:
                if 0 < at < self.length(name):
                    self.join(Base(name, at - 1, True), Base(name, at, True))

    def kept(self, base: Base) -> Base:
        while copy := next((c for c in self.copies.get(base.contig, ()) if c.start <= base.position < c.end), None):
            base = copy.original(base.position) if base.forward else copy.original(base.position).flipped()
            base = base._replace(position=min(max(base.position, 0), self.length(base.contig) - 1))
        return base

    def join(self, last: Base, first: Base) -> None:
        """Errors near a junction shift it a little in each contig that has it, so one near a known one is that one."""
        last, first = self.kept(last), self.kept(first)
        known = (reading for pair in self.junctions for reading in (pair, (pair[1].flipped(), pair[0].flipped())))
        if not _near(last, first) and not any(_near(last, one) and _near(first, other) for one, other in known):
            self.junctions.append((last, first))
            for base in (last, first.flipped()):
                self.cuts.setdefault(base.contig, set()).add(base.position + base.forward)

    def applied(self, depth_of: Mapping[tuple[str, int], float | None] | None = None) -> Graph:
        """The graph with each cut contig replaced by its parts. `depth_of` sets depths by contig and first base."""
        links = self._links_that_stay()
        parts = {name: dict(self._parts(name)) for name in sorted(self.cuts)}
        contigs = {name: contig for name, contig in self.graph.contigs.items() if name not in parts}
        for name, own in parts.items():
            whole = self.graph.contigs[name]
            source, shift = whole.part_of or (name, 0)
            for (start, end), part in own.items():
                depth = (depth_of or {}).get((name, start), whole.depth)
                contigs[part] = Contig(
                    end - start, (whole.sequence or "")[start:end], depth, None, (source, shift + start)
                )

        def step(base: Base) -> Step:
            spans = parts.get(base.contig, {(0, self.length(base.contig)): base.contig})
            return next(part for span, part in spans.items() if base.position in range(*span)) + "-+"[base.forward]

        new = [
            replace(link, source=step(self._last(link.source)), target=step(self._first(link.target)))
            if self._touches(link)
            else link
            for link in links
        ]
        new += (Link(step(last), step(first)) for last, first in self.junctions)
        new += (Link(own[a] + "+", own[b] + "+") for own in parts.values() for a, b in pairwise(own) if a[1] == b[0])
        by_arc = {link.arc: link for link in map(Link.canonical, new)}
        return replace(
            self.graph,
            contigs=dict(sorted(contigs.items())),
            links=tuple(by_arc[arc] for arc in sorted(by_arc)),
            paths=tuple(self._paths(parts)),
            replaced=self._replaced(),
        )

    def _first(self, step: Step, skipped: int = 0) -> Base:
        name = contig_of(step)
        return Base(name, 0 if is_forward(step) else self.length(name) - 1, is_forward(step)).after(skipped)

    def _last(self, step: Step) -> Base:
        return self._first(step, self.length(contig_of(step)) - 1)

    def _touches(self, link: Link) -> bool:
        return contig_of(link.source) in self.cuts or contig_of(link.target) in self.cuts

    def _links_that_stay(self) -> list[Link]:
        """A link whose overlap is cut or dropped becomes a junction after the overlap, which may cut into others."""

        def is_broken(link: Link) -> bool:
            end = self._first(link.target)
            depths = (abs(cut - end.position - (not end.forward)) for cut in self.cuts.get(end.contig, ()))
            return self.kept(end) != end or any(0 < depth < link.target_overlap for depth in depths)

        links = list(self.graph.links)
        while broken := {x: None for x in links if self._touches(x) and (is_broken(x) or is_broken(x.mirrored()))}:
            links = [link for link in links if link not in broken]
            for link in broken:
                if link.gap is None and link.target_overlap < self.length(contig_of(link.target)):
                    self.join(self._last(link.source), self._first(link.target, link.target_overlap))
        return links

    def _parts(self, name: str) -> Iterator[tuple[tuple[int, int], str]]:
        source, shift = self.graph.contigs[name].part_of or (name, 0)
        for start, end in pairwise(sorted({0, *self.cuts[name], self.length(name)})):
            if self.kept(base := Base(name, start, True)) == base:
                part = f"{source}:{shift + start + 1}-{shift + end}"
                while part in self.graph.contigs:
                    part += "_"
                yield (start, end), part

    def _paths(self, parts: Mapping[str, Mapping[tuple[int, int], str]]) -> Iterator[GraphPath]:
        """A path through a contig that has lost a stretch is given up."""
        for path in self.graph.paths:
            if self.copies.keys().isdisjoint(map(contig_of, path.walk)):
                walk: list[Step] = []
                for step in path.walk:
                    own = [part + "+" for part in parts.get(contig_of(step), {(0, 0): contig_of(step)}).values()]
                    walk += own if is_forward(step) else reverse_walk(own)
                yield GraphPath(path.name, tuple(walk))

    def _replaced(self) -> Graph:
        earlier, contigs = self.graph.replaced or Graph({}, ()), self.graph.contigs
        whole = {name: contigs[name] for name in self.cuts if contigs[name].part_of is None}
        stated = (link for link in self.graph.links if not any(contigs[contig_of(s)].part_of for s in link.arc))
        return Graph(dict(sorted((earlier.contigs | whole).items())), (*earlier.links, *filter(self._touches, stated)))


def _near(one: Base, other: Base) -> bool:
    same_strand = (one.contig, one.forward) == (other.contig, other.forward)
    return same_strand and abs(one.position - other.position) <= CONTIG_OVERLAPS.junction_slack
