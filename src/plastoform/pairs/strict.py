"""Dropping the links that a collapsed repeat may have made.

Linearization is safe only if the multiplicities are right. Depth cannot give those of short contigs, of which often
just a part is repeated, so such contigs are better stepped over than placed.
"""

import logging
import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from msgspec.structs import replace

from plastoform.cover.ends import end_graph
from plastoform.cover.multiplicities import median_depth
from plastoform.formats.values import counted
from plastoform.model.cover import link_weight
from plastoform.model.graph import Arc, Graph, Link, Step, canonical_arc, contig_of, links_by_arc
from plastoform.pairs.library import Library, spanning_positions

log = logging.getLogger(__name__)

REPEATED = 1.5
"""From this many times the single-copy depth, a contig is taken for a repeat."""
WHOLLY_REPEATED = 1.75
"""Below this, a long contig may be repeated at one end only."""
LEAST_SUPPORT = 0.3
"""The share of the expected pairs that a link needs. Pairs from a similar copy elsewhere give far fewer."""
NEIGHBOUR_OVERLAP = 100
"""Two contigs that follow each other may share this many bases."""
CLASH_DEVIATIONS = 2


def strict_graph(graph: Graph, library: Library, *, pair_bases: float, least_reach: int) -> Graph:
    """`pair_bases` is the mean number of aligned bases in a pair."""
    copies = _relative_depths(graph)

    def is_short_repeat(step: Step) -> bool:
        name = contig_of(step)
        return copies[name] >= REPEATED and _length(graph, step) < library.longest

    def is_supported(link: Link) -> bool:
        depth = min(graph.contigs[contig_of(step)].depth or 0 for step in link.arc)
        depth /= max(1, round(min(copies[contig_of(step)] for step in link.arc)))
        lengths = _length(graph, link.source), _length(graph, link.target)
        positions = spanning_positions(library, _gap(link), lengths, least_reach)
        return link_weight(link) >= LEAST_SUPPORT * positions * depth / pair_bases

    unique = [link for link in graph.links if not any(map(is_short_repeat, link.arc))]
    supported = list(filter(is_supported, unique))
    clashing = set(_clashing(graph, supported, copies, library.deviation))
    kept = tuple(link for link in supported if link.arc not in clashing)
    log.info(
        "--strict dropped %s at short repeats, %d with too few pairs for their gap, and %d that contradict others",
        counted(len(graph.links) - len(unique), "link"),
        len(unique) - len(supported),
        len(clashing),
    )
    return replace(graph, links=kept)


def _relative_depths(graph: Graph) -> dict[str, float]:
    """Each depth over that of its component, so that a plasmid of many copies does not pass for a repeat."""
    ends = end_graph(graph, dict.fromkeys(graph.contigs, 1))
    relative = {}
    for component in ends.components():
        contigs = {ends.names[index]: graph.contigs[ends.names[index]] for index in component}
        unit = median_depth(contigs) or 1
        relative |= {name: (contig.depth or 0) / unit for name, contig in contigs.items()}
    return relative


def _clashing(graph: Graph, links: Sequence[Link], copies: Mapping[str, float], deviation: float) -> Iterator[Arc]:
    """The links that put two contigs in the same place, beside a contig that has only one copy."""
    leaving: dict[Step, list[Link]] = {}
    for (source, _), link in links_by_arc(links).items():
        if copies[contig_of(source)] < WHOLLY_REPEATED:
            leaving.setdefault(source, []).append(link)
    for rivals in leaving.values():
        for first, second in combinations(rivals, 2):
            apart = _gap(second) - _gap(first)
            shared = min(_length(graph, first.target) - apart, _length(graph, second.target) + apart)
            error = deviation * math.sqrt(1 / link_weight(first) + 1 / link_weight(second))
            if shared > NEIGHBOUR_OVERLAP + CLASH_DEVIATIONS * error:
                yield from map(canonical_arc, (first.arc, second.arc))


def _gap(link: Link) -> int:
    return (link.gap or 0) - link.target_overlap


def _length(graph: Graph, step: Step) -> int:
    return graph.contigs[contig_of(step)].length or 0
