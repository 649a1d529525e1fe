"""The scaffolds that a graph without a circle forces."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from msgspec.structs import replace

from plastoform.copy_number.dead_end_joins import is_sure
from plastoform.model.cover import Scaffold
from plastoform.model.document import Document
from plastoform.model.graph import (
    Arc,
    Graph,
    Link,
    Step,
    Walk,
    canonical_arc,
    contig_of,
    flip,
    links_among,
    reverse_walk,
    walk_arcs,
)
from plastoform.model.moves import inverted_runs
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.resolution.walk_index import WalkIndex
from plastoform.scaffolding.cover.best_cover import best_cover
from plastoform.scaffolding.linearize.scaffolds import cut_walks, linearize
from plastoform.solver.solver import Solver


def forced_walks(document: Document, could_be_plastid: Callable[[str], bool], solver: Solver) -> list[Walk]:
    """Cover the kept contigs by paths of forced links, then cut wherever a repeat could be read in two ways."""
    copies = document.instance.copies()
    links = links_among(document.used_links(), copies)
    ways = _ways_out([*links, *_side_links(document.graph.links, copies, could_be_plastid)])
    crowded = _crowded_ends(links, ways, copies)
    contigs = document.graph.contigs
    forced = [
        # Where a repeat can go with the contigs at either of its ends, it goes with the longer ones.
        replace(link, weight=1 + sum(contigs[contig_of(step)].length or 0 for step in link.arc))
        for link in links
        if min(ways[link.source], ways[flip(link.target)]) == 1
        and crowded.isdisjoint((link.source, flip(link.target)))
        and (link.origin == "graph" or is_sure(link))
        and contig_of(link.source) != contig_of(link.target)
    ]
    graph = Graph({name: contigs[name] for name in sorted(copies)}, tuple(forced))
    walks = best_cover(graph, copies, paths=None, cycles=0, solver=solver).walks
    # Linearization must see every copy of a repeat, also those whose links are missing.
    unused = Counter(copies) - Counter(contig_of(step) for scaffold in walks for step in scaffold.walk)
    spare = [Scaffold((name + "+",), circular=False) for name in unused.elements()]
    cuts = linearize(graph, copies, [*walks, *spare], solver=solver).cuts
    arcs = {canonical_arc((cut.source, cut.target)) for cut in cuts}
    circles = WalkIndex(graph)
    genes = document.genes
    ribosomal = {hit.contig for hit in genes.hits if genes.genes[hit.gene].kind == "rRNA"} if genes else set(copies)
    harmless = {arc for found in walks for arc in _flip_flop_borders(found.walk, circles, copies, arcs, ribosomal)}
    return _without_contained([scaffold.walk for scaffold in cut_walks(graph, walks, arcs - harmless)])


def _crowded_ends(links: Sequence[Link], ways: Counter[Step], copies: Mapping[str, int]) -> set[Step]:
    """The ends whose links need more copies than there are, so that they cannot all be true.

    A link is used once at least, and by every copy of a neighbour that has no other way.
    """
    needed = Counter[Step]()
    for source, target in {link.arc for link in links}:
        for end, other in ((source, flip(target)), (flip(target), source)):
            needed[end] += copies[contig_of(other)] if ways[other] == 1 < ways[end] else 1
    return {end for end, count in needed.items() if count > copies[contig_of(end)]}


def _without_contained(walks: Sequence[Walk]) -> list[Walk]:
    """The loose copies of a repeat say nothing that a longer piece does not."""
    kept: list[Walk] = []
    holders: dict[Step, list[tuple[Walk, int]]] = {}
    for walk in sorted(walks, key=lambda walk: (-len(walk), walk)):
        if not any(other[at : at + len(walk)] == walk for other, at in holders.get(walk[0], ())):
            kept.append(walk)
            for reading in (walk, reverse_walk(walk)):
                for at, step in enumerate(reading):
                    holders.setdefault(step, []).append((reading, at))
    return kept


def dead_ends(document: Document) -> list[Step]:
    """The ends of kept contigs from which no link leads to another kept one."""
    kept = document.instance.copies()
    ways = _ways_out(links_among(document.used_links(), kept))
    return [name + strand for name in sorted(kept) for strand in "+-" if not ways[name + strand]]


def _side_links(links: Sequence[Link], kept: Collection[str], plausible: Callable[[str], bool]) -> Iterator[Link]:
    for link in links:
        first, second = contig_of(link.source), contig_of(link.target)
        if link.gap is None and (first in kept) != (second in kept) and plausible(second if first in kept else first):
            yield link


def _ways_out(links: Sequence[Link]) -> Counter[Step]:
    return Counter(end for arc in {link.arc for link in links} for end in (arc[0], flip(arc[1])))


def _flip_flop_borders(
    walk: Walk, circles: WalkIndex, copies: Mapping[str, int], cuts: set[Arc], ribosomal: set[str]
) -> Iterator[Arc]:
    """The links around the repeat of the rRNA genes, with one unbroken loop inside. The plant holds both readings."""
    arcs = [canonical_arc(arc) for arc in walk_arcs(walk, circular=False)]
    for first, last, size in inverted_runs(walk):
        repeat = walk[first : first + size]
        ends_twice = all(copies[contig_of(step)] == 2 for step in (repeat[0], repeat[-1]))
        ends_twice &= not ribosomal.isdisjoint(map(contig_of, repeat))
        borders = {first - 1, first + size - 1, last - size, last}
        inside = (arcs[index] for index in range(first, last) if index not in borders)
        if ends_twice and circles.stretch_length(repeat) >= RESOLUTION.flip_flop_repeat and cuts.isdisjoint(inside):
            yield from (arcs[index] for index in borders if 0 <= index < len(arcs))
