"""Simplify the anchor graph by one move: take anchors out, and link what then follows each other in the reads.

Without its anchors a repeat lies on edges from flank to flank, one for each copy, and each copy gets its bases from its
own reads. A repeat keeps its anchors if too few reads span it, or if they show that its copies recombine.
"""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from plastoform.assembly.long_reads.anchor_graph import AnchorGraph, Edge, ReadLengths, unitigs
from plastoform.assembly.long_reads.anchors import Track
from plastoform.model.parameters.long_reads import LONG_READS


@dataclass(frozen=True)
class _Unitig:
    anchors: frozenset[int]
    """Without their strands."""
    length: int
    depth: float
    ends: tuple[list[Edge], list[Edge]]
    """The edges that leave each end."""

    @property
    def exits(self) -> list[Edge]:
        """Those that lead to another unitig."""
        return [edge for end in self.ends for edge in end if edge.target >> 1 not in self.anchors]


def resolve_repeats(tracks: Sequence[Track], lengths: ReadLengths) -> AnchorGraph:
    while True:
        graph = AnchorGraph(tracks, lengths)
        found = _unitigs(graph)
        dropped = _minority_anchors(graph) or _tips(graph, found) or _spanned_repeats(graph, found)
        if not dropped:
            return graph
        tracks = [_without(track, dropped) for track in tracks]


def _without(track: Track, dropped: Container[int]) -> Track:
    kept = [at for at, anchor in enumerate(track.anchors) if anchor >> 1 not in dropped]
    return Track(track.read, [track.anchors[at] for at in kept], [track.positions[at] for at in kept])


def _unitigs(graph: AnchorGraph) -> list[_Unitig]:
    exits = graph.exits
    targets = {anchor: [edge.target for edge in edges] for anchor, edges in exits.items()}
    return [
        _Unitig(
            anchors=frozenset(anchor >> 1 for anchor in chain),
            length=sum(exits[anchor][0].length for anchor in chain[:-1]),
            depth=sum(graph.depths[anchor >> 1] for anchor in chain) / len(chain),
            ends=(exits.get(chain[0] ^ 1, []), exits.get(chain[-1], [])),
        )
        for chain in unitigs({anchor >> 1 for anchor in exits}, targets)
    ]


def _minority_anchors(graph: AnchorGraph) -> set[int]:
    shown = Counter(anchor >> 1 for path in graph.paths for anchor in path.track.anchors)
    return {anchor for anchor, depth in graph.depths.items() if shown[anchor] < LONG_READS.min_seen_share * depth}


def _tips(graph: AnchorGraph, found: Sequence[_Unitig]) -> set[int]:
    return {
        anchor
        for unitig in found
        if unitig.length < LONG_READS.max_tip and not all(unitig.ends) and unitig.exits
        if all(len(graph.exits[edge.target ^ 1]) > 1 for edge in unitig.exits)
        for anchor in unitig.anchors
    }


def _spanned_repeats(graph: AnchorGraph, found: Sequence[_Unitig]) -> set[int]:
    """The anchors of the shortest repeats that reads resolve. So the pieces of a long one join before its turn."""
    numbers = {anchor: number for number, unitig in enumerate(found) for anchor in unitig.anchors}
    crossings = _crossings(graph, numbers)
    resolved = [unitig for number, unitig in enumerate(found) if _is_resolved(graph, unitig, crossings[number])]
    resolved.sort(key=lambda unitig: unitig.length)
    dropped: set[int] = set()
    for unitig in resolved:
        if unitig.length > 2 * resolved[0].length:
            break
        # Reads that span each of two neighbours need not span both.
        if dropped.isdisjoint(edge.target >> 1 for edge in unitig.exits):
            dropped |= unitig.anchors
    return dropped


def _crossings(graph: AnchorGraph, numbers: Mapping[int, int]) -> dict[int, dict[tuple[Edge, Edge], list[int]]]:
    """For each unitig and each two of its exits, the lengths in which reads lead from one through it to the other."""
    crossings: dict[int, dict[tuple[Edge, Edge], list[int]]] = defaultdict(lambda: defaultdict(list))
    for path in graph.paths:
        edges = path.edges
        between = (at for at, edge in enumerate(edges) if numbers[edge.source >> 1] != numbers[edge.target >> 1])
        for first, last in pairwise(between):
            one, other = sorted((edges[first].mirrored(), edges[last]))
            crossings[numbers[one.source >> 1]][one, other].append(path.positions[last + 1] - path.positions[first])
    return crossings


def _is_resolved(graph: AnchorGraph, unitig: _Unitig, crossings: Mapping[tuple[Edge, Edge], list[int]]) -> bool:
    forks = sum(len(end) > 1 for end in unitig.ends)
    short = unitig.length < LONG_READS.short_repeat
    deep = unitig.depth > LONG_READS.repeat_copies * graph.single_copy_depth
    if not forks or unitig.length > LONG_READS.long_repeat or not (forks == 2 or short or deep):
        return False
    ways = list(_supported(graph, crossings))
    uses = Counter(edge for way in ways for edge in set(way))
    if not ways or set(uses) != set(unitig.exits):
        return False
    return short or not any(uses[one] > 1 and uses[other] > 1 for one, other in ways)


def _supported(graph: AnchorGraph, crossings: Mapping[tuple[Edge, Edge], list[int]]) -> Iterator[tuple[Edge, Edge]]:
    """The ways through a repeat that enough reads take, and that are short enough for them to."""
    depth = graph.single_copy_depth
    for way, lengths in crossings.items():
        expected = depth * graph.lengths.spanning_share(sorted(lengths)[len(lengths) // 2])
        likely = expected >= min(LONG_READS.min_spanning_reads, depth / 2)
        if likely and len(lengths) >= max(LONG_READS.min_reads, LONG_READS.min_crossing_share * expected):
            yield way
