"""Which contig ends the pairs join, and at what distance."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from plastoform.mapping.aligned_pairs import Mate, insert_of
from plastoform.mapping.pair_library import PairLibrary, spanning_positions
from plastoform.model.graph import Arc, Contig, Link, Step, canonical_arc, flip
from plastoform.model.parameters.mapping import MAPPING
from plastoform.model.parameters.scaffolding import LINK_GRAPH
from plastoform.model.spelling import step_sequence

Reaches: TypeAlias = list[tuple[int, int]]
"""For each pair, the bases from the outer end of each read to the junction: on the source, and on the target."""


@dataclass(frozen=True, slots=True)
class Junction:
    link: Link
    distance: float
    """As the pairs have it, whatever the sequences say. Below 0 the contigs should overlap."""
    reaches: Reaches

    def mirrored(self) -> "Junction":
        return Junction(self.link.mirrored(), self.distance, [(second, first) for first, second in self.reaches])


def pairs_by_arc(
    contigs: Mapping[str, Contig], pairs: Iterable[tuple[Mate, Mate]], library: PairLibrary
) -> dict[Arc, Reaches]:
    """The pairs whose reads both point out of a contig, from close enough to its end."""

    def way_out(mate: Mate) -> tuple[Step, int]:
        strand, reach = library.way_out(mate, contigs[mate.contig].length or 0)
        return mate.contig + strand, reach

    found: dict[Arc, Reaches] = {}
    for first, second in pairs:
        if first.contig == second.contig and first.forward != second.forward:
            orientation, insert = insert_of(first, second)
            if orientation == library.orientation or library.inserts is None or insert <= library.longest:
                continue
        (source, source_reach), (target, target_reach) = sorted((way_out(first), way_out(second)))
        if max(source_reach, target_reach) <= library.longest:
            arc = source, flip(target)
            reaches = (source_reach, target_reach) if arc == canonical_arc(arc) else (target_reach, source_reach)
            found.setdefault(canonical_arc(arc), []).append(reaches)
    return found


def junction(
    contigs: Mapping[str, Contig], arc: Arc, reaches: Reaches, library: PairLibrary, least_reach: int
) -> Junction | None:
    """An overlap if the sequences have one that the pairs allow, and else a gap. None if no pair is short enough."""
    if (inserts := library.inserts) is None:
        return Junction(Link(*arc, gap=0, weight=len(reaches)), 0, reaches)
    source, target = (step_sequence(contigs, step) for step in arc)
    overlaps = _overlaps(source, target, int(library.longest))
    reaches = [pair for pair in reaches if sum(pair) - max(overlaps, default=0) <= library.longest]
    if not reaches:
        return None
    chances = spanning_positions(inserts.sizes.astype(np.float64), (len(source), len(target)), least_reach)
    spans = np.array([sum(pair) for pair in reaches])
    gap = inserts.distance(spans, chances)[0] if np.count_nonzero(chances) > 1 else inserts.median - spans.mean()
    overlap = min(overlaps, key=lambda overlap: abs(overlap + gap), default=0)
    if overlap and abs(overlap + gap) <= inserts.spread * (1 + MAPPING.insert_deviations / math.sqrt(len(reaches))):
        return Junction(Link(*arc, overlap, overlap, weight=len(reaches)), gap, reaches)
    return Junction(Link(*arc, gap=max(0, round(gap)), weight=len(reaches)), gap, reaches)


def _overlaps(source: str, target: str, longest: int) -> list[int]:
    """The lengths at which the end of the source is the start of the target, without being all of either."""
    tail, seed = source[1:][-min(longest, len(target) - 1) :], target[: LINK_GRAPH.min_overlap]
    lengths = []
    start = tail.find(seed) if len(target) > LINK_GRAPH.min_overlap and "N" not in seed else -1
    while start >= 0:
        if target.startswith(tail[start:]):
            lengths.append(len(tail) - start)
        start = tail.find(seed, start + 1)
    return lengths
