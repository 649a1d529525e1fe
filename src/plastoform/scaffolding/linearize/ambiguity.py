"""The solution graph of a cover, and the places where it can be read in more than one way.

An end is named by the step that leaves by it: `a+` is the end of contig `a`, and `a-` its start.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from plastoform.model.cover import Scaffold, link_weight
from plastoform.model.graph import Arc, Graph, Step, canonical_arc, contig_of, flip, walk_arcs


@dataclass(frozen=True)
class SolutionGraph:
    """The links that a cover uses, numbered."""

    arcs: list[Arc]
    uses: list[int]
    weights: list[float]
    ends: list[tuple[Step, Step]]
    links_at: dict[Step, list[int]]
    multiplicities: Mapping[str, int]

    def across(self, link: int, end: Step) -> Step:
        first, second = self.ends[link]
        return second if first == end else first


@dataclass(frozen=True, slots=True)
class AmbiguousPath:
    """A run of repeats whose copies cannot be told apart. Cutting one inner link, or all links at one end, mends it."""

    ends: tuple[Step, ...]
    """None for a ring of repeats, whose copies may be one circle or several."""
    inner_links: tuple[int, ...]


def solution_graph(graph: Graph, multiplicities: Mapping[str, int], walks: Iterable[Scaffold]) -> SolutionGraph:
    counts = Counter(canonical_arc(arc) for walk in walks for arc in walk_arcs(walk.walk, circular=walk.circular))
    weights = {canonical_arc(link.arc): link_weight(link) for link in graph.links}
    arcs = sorted(counts)
    ends = [(source, flip(target)) for source, target in arcs]
    links_at: dict[Step, list[int]] = {}
    for link, (first, second) in enumerate(ends):
        links_at.setdefault(first, []).append(link)
        if second != first:
            links_at.setdefault(second, []).append(link)
    uses = [counts[arc] for arc in arcs]
    return SolutionGraph(arcs, uses, [weights[arc] for arc in arcs], ends, links_at, multiplicities)


def ambiguous_paths(solution: SolutionGraph) -> list[AmbiguousPath]:
    """The longest runs of contigs and links of one multiplicity whose copies go different ways at both ends.

    A copy that the cover does not use counts too: it lies somewhere in the genome, and the links may be its own.
    """
    paths = []
    seen: set[str] = set()
    for name in sorted(name for name, copies in solution.multiplicities.items() if copies > 1):
        if name in seen:
            continue
        last, inner = _follow(solution, name + "+", seen)
        if last is None:
            paths.append(AmbiguousPath((), tuple(inner)))
            continue
        first, more = _follow(solution, name + "-", seen)
        if first and _copies_part(solution, first) and _copies_part(solution, last):
            paths.append(AmbiguousPath((first, last), (*reversed(more), *inner)))
    return paths


def _follow(solution: SolutionGraph, start: Step, seen: set[str]) -> tuple[Step | None, list[int]]:
    """Go on while all copies stay together: the end where that stops, None in a ring, and the links on the way."""
    copies = solution.multiplicities[contig_of(start)]
    end, inner = start, list[int]()
    while True:
        seen.add(contig_of(end))
        links = solution.links_at.get(end)
        if not links or solution.uses[links[0]] != copies:
            return end, inner
        following = flip(solution.across(links[0], end))
        if solution.multiplicities[contig_of(following)] != copies:
            return end, inner
        inner.append(links[0])
        if following == start:
            return None, inner
        end = following


def _copies_part(solution: SolutionGraph, end: Step) -> bool:
    """Whether some link takes only a part of the copies. A hairpin that joins the only two leaves no choice."""
    copies = solution.multiplicities[contig_of(end)]
    return any(
        solution.uses[link] < copies and not (copies == 2 and solution.across(link, end) == end)
        for link in solution.links_at.get(end, ())
    )
