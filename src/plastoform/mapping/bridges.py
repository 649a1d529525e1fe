"""Bridges: what reads and pairs say of which contig follows which, and how far on."""

import logging
from collections.abc import Iterable, Iterator

import numpy as np
from msgspec.structs import astuple, replace
from numpy.typing import NDArray

from plastoform.io.read_replay import Reads
from plastoform.mapping.anchoring import AnchoredReads, anchor_reads
from plastoform.mapping.insert_sizes import InsertSizes
from plastoform.mapping.observations import Cluster, clusters, mapping_pairs
from plastoform.mapping.read_mappings import ReadMappings, Strands, noisy_tolerance
from plastoform.model.graph import Arc, Bridge, Graph, Step, canonical_arc, flip
from plastoform.model.parameters.mapping import MAPPING
from plastoform.model.phrases import counted


class Coverage:
    def __init__(self, library: AnchoredReads, strands: Strands) -> None:
        mappings = library.aligned or library.exact or ReadMappings.joined([])
        self._sizes, counts = np.unique(library.lengths, return_counts=True)
        self._shares = counts / counts.sum()
        self.read_length = int(np.median(library.lengths))
        lengths = strands.lengths[::2]
        reads = np.bincount(mappings.strand >> 1, minlength=len(lengths))
        own = (lengths - strands.overlaps[::2] - strands.overlaps[1::2]).clip(1)
        rates = reads / (own + library.lengths.mean())
        order = np.argsort(rates, kind="stable")
        # By bases, since one read meets many of the short contigs of a tangle.
        held = np.cumsum((rates * own)[order])
        self.reads_per_base = float(rates[order[np.searchsorted(held, MAPPING.single_copy_quantile * held[-1])]])
        self.single_copy = rates < MAPPING.repeat_depth * self.reads_per_base
        """For each contig."""

    def reads_across(self, span: int) -> float:
        return float(self.reads_per_base * ((self._sizes - span).clip(0) @ self._shares))


log = logging.getLogger(__name__)


def read_bridges(graph: Graph, reads: Reads) -> tuple[Bridge, ...]:
    """The bridges between the graph's contigs, each in its canonical reading, sorted."""
    strands = Strands.of(graph)
    found: list[Bridge] = []
    for library in anchor_reads(graph, strands, reads, max_depth=MAPPING.ample_depth):
        sizes = f"; inserts of {library.inserts.low} to {library.inserts.high} bp" if library.inserts else ""
        share = f"{len(library.lengths):,} of {counted(library.total, 'read')}"
        log.info("%s: %s mapped to the plastid segments%s", library.name, share, sizes)
        if not len(library.lengths):
            continue
        own: list[Bridge] = []
        coverage = Coverage(library, strands)
        if library.exact:
            own += _kmer_bridges(library.exact, coverage, strands, slip=1 if library.aligned else 0)
        if library.aligned:
            own += _long_read_bridges(library.aligned, coverage, strands)
        if library.exact and library.inserts:
            own += _pair_bridges(library.exact, library.inserts, coverage, strands)
        found += _at_local_depth(_merged(own, add_reads=False))
    bridges = _merged(found, add_reads=True)
    if not bridges:
        log.warning("warning: the reads join no two plastid contigs; check that they are from the graph's sample")
    return tuple(sorted((replace(bridge, expected=round(bridge.expected, 1)) for bridge in bridges), key=astuple))


def _kmer_bridges(mappings: ReadMappings, coverage: Coverage, strands: Strands, *, slip: int) -> Iterator[Bridge]:
    rows = mapping_pairs(
        mappings.read, lambda earlier, later: mappings.start[later] - mappings.end[earlier] <= MAPPING.kmer_reach
    )
    # Short reads are exact enough to keep apart two copies of a contig that differ by one base in their distance.
    for cluster in clusters(mappings, rows, lambda _: slip):
        distance = int(np.median(cluster.gaps))
        expected = coverage.reads_across(distance + 2 * _anchor_size(cluster, strands))
        if _is_sound(cluster, distance + MAPPING.exact_tolerance, expected, strands):
            yield _bridge(cluster, distance, MAPPING.exact_tolerance, expected, strands)


def _long_read_bridges(mappings: ReadMappings, coverage: Coverage, strands: Strands) -> Iterator[Bridge]:
    single_copies = np.cumsum(coverage.single_copy[mappings.strand >> 1])
    rows = mapping_pairs(
        mappings.read,
        lambda earlier, later: single_copies[later - 1] - single_copies[earlier] < MAPPING.single_copies_ahead,
    )
    for cluster in clusters(mappings, rows, lambda gap: noisy_tolerance(gap) / 2):
        distance = int(np.median(cluster.gaps))
        tolerance = max(noisy_tolerance(distance) // 2, int(np.quantile(np.abs(cluster.gaps - distance), 0.8)))
        expected = coverage.reads_across(distance + 2 * (_anchor_size(cluster, strands) + MAPPING.min_own_bases))
        if _is_sound(cluster, distance + tolerance, expected, strands):
            yield _bridge(cluster, distance, tolerance, expected, strands)


def _pair_bridges(
    mappings: ReadMappings, inserts: InsertSizes, coverage: Coverage, strands: Strands
) -> Iterator[Bridge]:
    first, second = mapping_pairs(mappings.read >> 1)
    # Mates on the same contig are most likely on the same copy of it.
    across = (mappings.read[first] != mappings.read[second]) & (mappings.strand[first] != mappings.strand[second])
    read_length = coverage.read_length
    short_repeat = np.repeat(~coverage.single_copy, 2) & (strands.lengths < inserts.high)
    for cluster in clusters(mappings, (first[across], second[across]), lambda _: 2 * inserts.spread):
        if len(cluster.gaps) < MAPPING.min_bridge_reads:
            continue
        anchor = min(_anchor_size(cluster, strands), read_length)
        chances = _ways_to_touch(cluster, anchor, read_length, strands, len(inserts.density))
        distance, tolerance = inserts.distance(-cluster.gaps, chances)
        # Single reads give shorter distances exactly, and mates that overlap may show contigs in the wrong order.
        if distance + tolerance < read_length - 2 * anchor:
            continue
        if short_repeat[cluster.source] or short_repeat[cluster.target]:
            # Pairs from copies that lie close together blend, and their mean is the distance of neither.
            tolerance += int(inserts.spread)
        ways = inserts.density @ chances[(np.arange(len(chances)) - distance).clip(0, len(chances) - 1)]
        expected = float(ways * coverage.reads_per_base / 2)
        if _is_sound(cluster, distance, expected, strands):
            yield _bridge(cluster, distance, tolerance, expected, strands)


def _ways_to_touch(cluster: Cluster, anchor: int, read_length: int, strands: Strands, size: int) -> NDArray[np.float64]:
    """For each number of a fragment's bases outside the gap, the places at which its mates touch both contigs."""
    places = [
        int(strands.lengths[strand]) + read_length - 2 * anchor + 1 for strand in (cluster.source, cluster.target)
    ]
    spare = np.arange(size) - 2 * anchor + 1
    ways: NDArray[np.float64] = np.minimum(np.minimum(spare, sum(places) - spare), min(places)).clip(1e-3)
    return ways


def _anchor_size(cluster: Cluster, strands: Strands) -> int:
    """The bases of a contig that a read must hold to show which it is."""
    return max(
        MAPPING.kmer_size, int(strands.overlaps[cluster.source ^ 1]) + 1, int(strands.overlaps[cluster.target]) + 1
    )


def _is_sound(cluster: Cluster, distance: int, expected: float, strands: Strands) -> bool:
    """Whether enough reads show the bridge, and its contigs overlap no more than a link lets them."""
    overlap = max(strands.overlaps[cluster.source ^ 1], strands.overlaps[cluster.target])
    return bool(
        len(cluster.gaps) >= max(MAPPING.min_bridge_reads, MAPPING.noise_share * expected) and distance >= -overlap
    )


def _bridge(cluster: Cluster, distance: int, tolerance: int, expected: float, strands: Strands) -> Bridge:
    arc = canonical_arc((strands.steps[cluster.source], strands.steps[cluster.target]))
    return Bridge(*arc, distance, tolerance, len(cluster.gaps), expected)


def _at_local_depth(bridges: list[Bridge]) -> Iterator[Bridge]:
    """Expect fewer reads where even the best-covered bridges of both ends fall short, as in AT-rich stretches."""
    levels: dict[Step, float] = {}
    for bridge in bridges:
        for end in (bridge.source, flip(bridge.target)):
            levels[end] = max(levels.get(end, 0), bridge.reads / (bridge.expected + MAPPING.min_bridge_reads))
    for bridge in bridges:
        level = min(1, max(levels[bridge.source], levels[flip(bridge.target)]))
        yield replace(bridge, expected=bridge.expected * level)


def _merged(bridges: Iterable[Bridge], *, add_reads: bool) -> list[Bridge]:
    """Fold each bridge into a tighter one that says the same. Within a library the tighter one stands alone."""
    kept: dict[Arc, list[Bridge]] = {}
    for bridge in sorted(bridges, key=lambda bridge: (bridge.tolerance, -bridge.reads, bridge.distance)):
        siblings = kept.setdefault((bridge.source, bridge.target), [])
        for index, tighter in enumerate(siblings):
            if abs(tighter.distance - bridge.distance) <= bridge.tolerance:
                if add_reads:
                    reads, expected = tighter.reads + bridge.reads, tighter.expected + bridge.expected
                    siblings[index] = replace(tighter, reads=reads, expected=expected)
                break
        else:
            siblings.append(bridge)
    return [bridge for siblings in kept.values() for bridge in siblings]
