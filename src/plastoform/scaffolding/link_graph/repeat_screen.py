"""Dropping the links that a collapsed repeat may have made.

Linearization is safe only if each contig is repeated as a whole, as often as its multiplicity says. Assemblers of short
reads also leave contigs that are repeated in part, and those are better stepped over than placed.
"""

import logging
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from plastoform.mapping.aligned_pairs import BIN, Coverage
from plastoform.mapping.pair_library import PairLibrary, spanning_positions
from plastoform.model.graph import Graph, Link, Step, contig_of, is_forward
from plastoform.model.parameters.scaffolding import LINK_GRAPH
from plastoform.scaffolding.cover.end_graph import end_graph
from plastoform.scaffolding.cover.multiplicities import median_depth
from plastoform.scaffolding.link_graph.junctions import Junction

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Screen:
    """The tests that a link must pass. `graph` has every link."""

    graph: Graph
    coverage: Coverage
    library: PairLibrary
    read_length: float
    least_reach: int

    def trusted_links(self, junctions: Sequence[Junction]) -> tuple[Link, ...]:
        overrun = [junction.link for junction in junctions if self._overruns(junction)]
        doubtful = {name for name in self.graph.contigs if self._is_doubtful(name)}
        doubtful |= {contig_of(step) for link in overrun for step in link.arc if self._is_repeat(step)}
        placed = [junction for junction in junctions if doubtful.isdisjoint(map(contig_of, junction.link.arc))]
        sound = [
            junction
            for junction in placed
            if self._has_enough_pairs(junction)
            and not self._overruns(junction)
            and not (self._starts_in_repeat(junction) or self._starts_in_repeat(junction.mirrored()))
        ]
        clashing = set(self._clashing(sound))
        log.info(
            "links dropped: %d at short or partly repeated contigs, %d whose pairs do not fit, %d that clash",
            len(junctions) - len(placed),
            len(placed) - len(sound),
            len(clashing),
        )
        return tuple(junction.link for junction in sound if junction.link not in clashing)

    @cached_property
    def _single_copy_depth(self) -> dict[str, float]:
        """That of each contig's component, so that a plasmid of many copies does not pass for a repeat."""
        ends = end_graph(self.graph, dict.fromkeys(self.graph.contigs, 1))
        depths: dict[str, float] = {}
        for component in ends.components():
            contigs = {ends.names[index]: self.graph.contigs[ends.names[index]] for index in component}
            depths |= dict.fromkeys(contigs, median_depth(contigs) or 1)
        return depths

    def _copies(self, name: str) -> float:
        return self.coverage.depth(name) / self._single_copy_depth[name]

    def _is_repeat(self, step: Step) -> bool:
        return self._copies(contig_of(step)) >= LINK_GRAPH.wholly_repeated

    def _length(self, step: Step) -> int:
        return self.coverage.lengths[contig_of(step)]

    def _is_doubtful(self, name: str) -> bool:
        """Pairs can step over a short repeat, so nothing is lost by leaving it out."""
        length = self.coverage.lengths[name]
        if length < LINK_GRAPH.min_read_lengths * self.read_length:
            return True
        return self._copies(name) >= LINK_GRAPH.repeated and (
            length < self.library.longest or self._has_single_tip(name)
        )

    def _has_single_tip(self, name: str) -> bool:
        """Whether a repeat runs on into the flank of one of its copies."""
        profile = self.coverage.profile(name)
        bins = math.ceil(LINK_GRAPH.min_read_lengths * self.read_length / BIN)
        return bool(
            min(profile[:bins].mean(), profile[-bins:].mean()) < LINK_GRAPH.repeated * self._single_copy_depth[name]
        )

    def _overruns(self, junction: Junction) -> bool:
        """The pairs ask for an overlap that the sequences lack: a contig ends with the flank of another copy."""
        return (
            junction.link.gap is not None
            and -junction.distance > LINK_GRAPH.slack + LINK_GRAPH.standard_errors * self._error(junction)
        )

    def _has_enough_pairs(self, junction: Junction) -> bool:
        """A gap that only the longest inserts span expects so few pairs that their number shows nothing."""
        if (inserts := self.library.inserts) is None:
            return True
        if junction.distance + self.read_length > inserts.median:
            return False
        source, target = junction.link.arc
        lengths = self._length(source), self._length(target)
        spans = inserts.sizes.astype(np.float64) - junction.distance
        positions = float(inserts.density @ spanning_positions(spans, lengths, self.least_reach))
        pairs_per_base = self._single_copy_depth[contig_of(source)] / (2 * self.read_length)
        return len(junction.reaches) >= LINK_GRAPH.min_support * positions * pairs_per_base

    def _starts_in_repeat(self, junction: Junction) -> bool:
        """Whether the source has one copy, but not where the link's reads lie."""
        source = junction.link.source
        if self._is_repeat(source):
            return False
        profile = self.coverage.profile(contig_of(source))
        inward = np.array([reach for reach, _ in junction.reaches]) - self.read_length / 2
        middles = self._length(source) - inward if is_forward(source) else inward
        depth = profile[np.clip(middles // BIN, 0, len(profile) - 1).astype(int)].mean()
        return bool(depth >= LINK_GRAPH.repeated * self._single_copy_depth[contig_of(source)])

    def _clashing(self, junctions: Sequence[Junction]) -> Iterator[Link]:
        """The links that put two contigs in the same place, beside a contig that has one copy."""
        leaving: dict[Step, list[Junction]] = {}
        for junction in junctions:
            for reading in junction, junction.mirrored():
                if not self._is_repeat(reading.link.source):
                    leaving.setdefault(reading.link.source, []).append(reading)
        for rivals in leaving.values():
            for first, second in combinations(rivals, 2):
                apart = second.distance - first.distance
                shared = min(self._length(first.link.target) - apart, self._length(second.link.target) + apart)
                if shared > LINK_GRAPH.slack + LINK_GRAPH.standard_errors * math.hypot(
                    self._error(first), self._error(second)
                ):
                    yield from (first.link.canonical(), second.link.canonical())

    def _error(self, junction: Junction) -> float:
        return self.library.inserts.spread / math.sqrt(len(junction.reaches)) if self.library.inserts else 0.0
