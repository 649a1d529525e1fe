"""The scaffold graph: two vertices for each contig, one for each of its ends, and an edge for each link."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from plastoform.model.cover import link_weight
from plastoform.model.graph import Graph, Step, contig_of, is_forward
from plastoform.model.traversal import components

Uses: TypeAlias = dict[int, int]
"""How often a cover uses each link, by the link's number. Unused links have no entry."""


@dataclass(frozen=True)
class Choice:
    """What a method found. No uses and `proved` means that no cover exists."""

    uses: Uses | None
    proved: bool = True


@dataclass(frozen=True)
class EndGraph:
    """Contig `i` starts at vertex `2 * i` and ends at `2 * i + 1`, so `end ^ 1` is the contig's other end."""

    names: Sequence[str]
    copies: Sequence[int]
    links: Sequence[tuple[int, int]]
    weights: Sequence[float]

    @cached_property
    def links_at(self) -> list[list[int]]:
        """The links at each end. A hairpin, which joins an end to itself, stands twice."""
        incident: list[list[int]] = [[] for _ in range(2 * len(self.names))]
        for link, (first, second) in enumerate(self.links):
            incident[first].append(link)
            incident[second].append(link)
        return incident

    @property
    def has_repeats(self) -> bool:
        return any(copies > 1 for copies in self.copies)

    def across(self, link: int, end: int) -> int:
        return sum(self.links[link]) - end

    def neighbours(self) -> list[set[int]]:
        """The vertices next to each vertex, by its contig or by a link."""
        return [
            {end ^ 1, *(self.across(link, end) for link in links)} - {end} for end, links in enumerate(self.links_at)
        ]

    def step_leaving(self, end: int) -> Step:
        return self.names[end >> 1] + ("+" if end & 1 else "-")

    def weight_of(self, uses: Uses) -> float:
        return math.fsum(self.weights[link] * count for link, count in uses.items())

    def components(self, links: Iterable[int] | None = None) -> list[list[int]]:
        """The groups of contigs that these links connect, or that all links do. Each is sorted."""
        chosen = self.links if links is None else (self.links[link] for link in links)
        return components(range(len(self.names)), ((first >> 1, second >> 1) for first, second in chosen))

    def links_within(self, contigs: Iterable[int]) -> list[int]:
        inside = set(contigs)
        return sorted(
            {
                link
                for contig in inside
                for end in (2 * contig, 2 * contig + 1)
                for link in self.links_at[end]
                if self.across(link, end) >> 1 in inside
            }
        )

    def part(self, contigs: Sequence[int]) -> tuple["EndGraph", list[int]]:
        """The graph on these contigs alone, and for each of its links the number that it has here."""
        starts = {contig: 2 * index for index, contig in enumerate(contigs)}
        links = self.links_within(contigs)
        ends = [self.links[link] for link in links]
        part = EndGraph(
            [self.names[contig] for contig in contigs],
            [self.copies[contig] for contig in contigs],
            [(starts[first >> 1] + (first & 1), starts[second >> 1] + (second & 1)) for first, second in ends],
            [self.weights[link] for link in links],
        )
        return part, links


def end_graph(graph: Graph, multiplicities: Mapping[str, int], *, every_hairpin: bool = False) -> EndGraph:
    """The contigs that have a copy, and their links. A hairpin takes two copies, so others' are left out."""
    names = sorted(name for name in graph.contigs if multiplicities.get(name))
    copies = [multiplicities[name] for name in names]
    starts = {name: 2 * index for index, name in enumerate(names)}
    weights = {}
    for link in graph.links:
        source, target = starts.get(contig_of(link.source)), starts.get(contig_of(link.target))
        if source is None or target is None:
            continue
        first, second = source + is_forward(link.source), target + (not is_forward(link.target))
        if first != second or copies[first >> 1] > 1 or every_hairpin:
            weights[min(first, second), max(first, second)] = link_weight(link)
    links = sorted(weights)
    return EndGraph(names, copies, links, [weights[link] for link in links])
