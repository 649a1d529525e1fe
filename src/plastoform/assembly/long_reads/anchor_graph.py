"""The graph of anchors that follow each other in reads, and the way that each read takes through it."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from plastoform.assembly.long_reads.anchors import Track
from plastoform.model.parameters.long_reads import LONG_READS


class Edge(NamedTuple):
    """Two anchors and the bases from the start of one to the start of the other."""

    source: int
    target: int
    length: int

    def mirrored(self) -> "Edge":
        return Edge(self.target ^ 1, self.source ^ 1, self.length)

    def canonical(self) -> "Edge":
        return min(self, self.mirrored())


class ReadPath(NamedTuple):
    """A stretch of a read that follows the graph. `track` has the anchors that it shows; it may have missed some."""

    track: Track
    edges: list[Edge]
    positions: list[int]
    """Of every anchor on the edges. Those that the read missed are interpolated."""

    @property
    def anchors(self) -> list[int]:
        return [self.edges[0].source, *(edge.target for edge in self.edges)]


class ReadLengths:
    def __init__(self, lengths: Iterable[int]) -> None:
        self._lengths = sorted(lengths)
        self._sums = list(accumulate(self._lengths, initial=0))

    def spanning_share(self, length: int) -> float:
        """Of the reads over a base, the share that also cover so many bases after it. Never quite 0."""
        shorter = bisect_right(self._lengths, length)
        spare = self._sums[-1] - self._sums[shorter] - length * (len(self._lengths) - shorter)
        return max(spare, LONG_READS.min_read) / max(self._sums[-1], LONG_READS.min_read)


def slack(length: int) -> float:
    """By how much reads may differ on this distance."""
    return LONG_READS.length_slack + LONG_READS.length_share * length


class AnchorGraph:
    def __init__(self, tracks: Sequence[Track], lengths: ReadLengths) -> None:
        self.lengths = lengths
        self.exits: dict[int, list[Edge]] = defaultdict(list)
        """The edges from each anchor, in both readings of the graph."""
        shown = Counter(anchor >> 1 for track in tracks for anchor in track.anchors)
        self._routes: dict[tuple[int, int, int], list[Edge]] = {}
        self._link(_observed_edges(tracks), _single_copy_depth(shown))
        self.paths = [path for track in tracks for path in self._thread(track)]
        """In the order of the tracks. A read has several where it leaves the graph."""
        self.depths = Counter(anchor >> 1 for path in self.paths for anchor in path.anchors)
        """The reads that pass each anchor, by its own number."""
        self.single_copy_depth = _single_copy_depth(self.depths)

    def _link(self, observed: Mapping[Edge, list[int]], depth: float) -> None:
        """Keep the edges that are deep enough, and that shorter ones do not explain as reads that missed an anchor."""
        depths = {edge: len(lengths) / self.lengths.spanning_share(edge.length) for edge, lengths in observed.items()}
        best: dict[int, float] = defaultdict(float)
        for edge, lengths in observed.items():
            if len(lengths) >= LONG_READS.min_reads:
                for end in (edge.source, edge.target ^ 1):
                    best[end] = max(best[end], depths[edge])
        for edge in sorted(observed, key=lambda edge: (edge.length, edge)):
            route = self._route(*edge)
            floor = LONG_READS.min_link_share * min(max(best[edge.source], best[edge.target ^ 1]), depth)
            if not route and len(observed[edge]) >= LONG_READS.min_reads and depths[edge] >= floor:
                route = [edge]
                for reading in sorted({edge, edge.mirrored()}):
                    self.exits[reading.source].append(reading)
            back = [step.mirrored() for step in reversed(route)]
            for length in set(observed[edge]):
                self._routes[edge.target ^ 1, edge.source ^ 1, length] = back
                self._routes[edge.source, edge.target, length] = route

    def _route(self, source: int, target: int, length: int) -> list[Edge]:
        """The edges that lead from one anchor to the other in about this length; none if there is no such way."""
        found: list[tuple[int, list[Edge]]] = []
        pending: list[tuple[int, int, list[Edge]]] = [(source, 0, [])]
        seen = set()
        while pending:
            anchor, reached, route = pending.pop()
            for edge in self.exits.get(anchor, ()):
                total = reached + edge.length
                # Ways of nearly the same length are followed once, which bounds the work in a tangle.
                state = edge.target, total // LONG_READS.length_slack
                if total <= length + slack(length) and state not in seen:
                    seen.add(state)
                    pending.append((edge.target, total, [*route, edge]))
                    if edge.target == target and total >= length - slack(length):
                        found.append((abs(total - length), [*route, edge]))
        return min(found)[1] if found else []

    def _thread(self, track: Track) -> Iterator[ReadPath]:
        anchors, positions = track.anchors, track.positions
        at = 0
        while at < len(anchors) - 1:
            path = ReadPath(Track(track.read, [anchors[at]], [positions[at]]), [], [positions[at]])
            while step := self._next_step(track, at):
                start, (at, route) = positions[at], step
                if len(route) > 1:
                    reached = list(accumulate(edge.length for edge in route))
                    path.positions.extend(
                        start + (positions[at] - start) * part // reached[-1] for part in reached[:-1]
                    )
                path.edges.extend(route)
                path.positions.append(positions[at])
                path.track.anchors.append(anchors[at])
                path.track.positions.append(positions[at])
            if path.edges:
                yield path
            at += 1

    def _next_step(self, track: Track, at: int) -> tuple[int, list[Edge]] | None:
        """The next anchor of the track that the graph leads to, past any stray ones, and the way there."""
        for later in range(at + 1, min(at + 2 + LONG_READS.max_stray_anchors, len(track.anchors))):
            jump = track.anchors[at], track.anchors[later], track.positions[later] - track.positions[at]
            if route := self._routes.get(jump) or self._route(*jump):
                return later, route
        return None


def _observed_edges(tracks: Sequence[Track]) -> dict[Edge, list[int]]:
    """The distances that reads show between neighbouring anchors, in groups of like ones named by their median."""
    distances: dict[tuple[int, int], list[int]] = defaultdict(list)
    for track in tracks:
        for (source, target), (start, end) in zip(pairwise(track.anchors), pairwise(track.positions), strict=True):
            if end > start:
                distances[min((source, target), (target ^ 1, source ^ 1))].append(end - start)
    observed = {}
    for arc, lengths in distances.items():
        lengths.sort()
        gaps = (at for at in range(1, len(lengths)) if lengths[at] - lengths[at - 1] > slack(lengths[at]))
        for first, last in pairwise((0, *gaps, len(lengths))):
            observed[Edge(*arc, lengths[(first + last) // 2])] = lengths[first:last]
    return observed


def _single_copy_depth(depths: Mapping[int, int]) -> float:
    ordered = sorted(depths.values())
    return ordered[int(LONG_READS.single_copy_quantile * len(ordered))] if ordered else 0


def unitigs(nodes: Iterable[int], targets: Mapping[int, Sequence[int]]) -> list[list[int]]:
    """The longest chains without a fork, each on one strand. Nodes and their strands are numbered as anchors are."""
    used: set[int] = set()

    def onward(node: int) -> Iterator[int]:
        while len(following := targets.get(node, ())) == 1:
            node = following[0]
            if len(targets[node ^ 1]) > 1 or node >> 1 in used:
                return
            used.add(node >> 1)
            yield node

    chains = []
    for number in sorted(nodes):
        if number not in used:
            used.add(number)
            ahead = list(onward(2 * number))
            chains.append([*(node ^ 1 for node in reversed(list(onward(2 * number + 1)))), 2 * number, *ahead])
    return chains
