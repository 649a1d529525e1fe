"""How well the genes of a circle go on across its junctions, judged by the reference genomes."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial

import numpy as np
from msgspec import Struct

from plastoform.model.evidence import GeneEvidence, GeneHit, GeneMap
from plastoform.model.graph import Step, Walk
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.resolution.walk_index import WalkIndex


class Mark(Struct, frozen=True):
    """The outer end of a step's first or last hit."""

    gene: str
    gene_position: int
    along: bool
    """Whether the gene runs the way of the step."""
    margin: int
    """Bases between the mark and the end of the step."""


class Synteny:
    """Gene pieces next to a junction tell whether a gene goes on; longer ones, farther off, are surer of the order."""

    def __init__(self, circles: WalkIndex, evidence: GeneEvidence | None, copies: Mapping[str, int]) -> None:
        def is_short_repeat(name: str) -> bool:
            return copies.get(name, 0) > 1 and circles.lengths[name + "+"] <= RESOLUTION.short_repeat

        hits, maps = (evidence.hits, evidence.maps) if evidence else ((), ())
        near = [hit for hit in hits if hit.end - hit.start >= RESOLUTION.short_hit or not is_short_repeat(hit.contig)]
        long = [hit for hit in hits if hit.end - hit.start >= RESOLUTION.short_hit and not is_short_repeat(hit.contig)]
        self._near, self._long = _Junctions(circles, near, maps, copies), _Junctions(circles, long, maps, copies)

    def __call__(self, walk: Walk) -> float:
        """The number of junctions across which the genes go on as in a reference."""
        return (self._near(walk) + self._long(walk)) / 2


class _Junctions:
    def __init__(
        self, circles: WalkIndex, hits: Sequence[GeneHit], maps: Sequence[GeneMap], copies: Mapping[str, int]
    ) -> None:
        self.circles = circles
        self.entries: dict[Step, Mark] = {}
        self.exits: dict[Step, Mark] = {}
        for hit in hits:
            self._add_marks(hit)
        self.usual_count = sum(count for name, count in copies.items() if name + "+" in self.entries)
        self._marked = np.array([step in self.entries for step in circles.steps])
        self._value = cache(self._junction)
        self._reference_gaps = cache(partial(_gaps_in_references, maps))

    def __call__(self, walk: Walk) -> float:
        """Scaled to the fitted number of junctions, so that one more copy of a gene earns nothing."""
        steps, ends, length = self.circles.numbered(walk)
        if not len(places := self._marked[steps].nonzero()[0]):
            return 0.0
        steps, ends = steps[places], ends[places]
        distances = ends - self.circles.sizes[steps]
        distances[1:] -= ends[:-1]
        distances[0] -= ends[-1] - length
        seconds = steps.tolist()
        total = sum(map(self._value, seconds[-1:] + seconds, seconds, distances.tolist())) * self.usual_count
        return total / len(places)

    def _add_marks(self, hit: GeneHit) -> None:
        length = self.circles.lengths[hit.contig + "+"]
        left, right = (hit.gene_start, hit.gene_end) if hit.forward else (hit.gene_end, hit.gene_start)
        for marks, strand, mark in (
            (self.entries, "+", Mark(hit.gene, left, hit.forward, hit.start)),
            (self.exits, "-", Mark(hit.gene, left, not hit.forward, hit.start)),
            (self.exits, "+", Mark(hit.gene, right, hit.forward, length - hit.end)),
            (self.entries, "-", Mark(hit.gene, right, not hit.forward, length - hit.end)),
        ):
            known = marks.get(hit.contig + strand)
            if known is None or (mark.margin, mark.gene) < (known.margin, known.gene):
                marks[hit.contig + strand] = mark

    def _junction(self, first: int, second: int, distance: int) -> float:
        """From 0 to 1: how nearly the two genes lie as in a reference."""
        before, after = self.exits[self.circles.steps[first]], self.entries[self.circles.steps[second]]
        spacing = before.margin + distance + after.margin
        gaps = (gap for gap in self._reference_gaps(before, after) if min(spacing, 0) - RESOLUTION.genome_slack <= gap)
        scale = RESOLUTION.spacing_scale
        return max((scale / (scale + abs(gap - spacing)) for gap in gaps), default=0.0)


def _gaps_in_references(maps: Sequence[GeneMap], before: Mark, after: Mark) -> list[int]:
    """How far `after` lies beyond `before`, wherever a reference has them running the same way."""
    gaps = []
    for genome in maps:
        for start, upward in reference_places(genome, before):
            for end, also_upward in reference_places(genome, after):
                gap = ((end - start) * (1 if upward else -1) + genome.length // 2) % genome.length
                if upward == also_upward and abs(gap := gap - genome.length // 2) <= RESOLUTION.max_neighbour_distance:
                    gaps.append(gap)
    return gaps


def reference_places(genome: GeneMap, mark: Mark) -> Iterator[tuple[int, bool]]:
    """Each position of the mark on a genome, and whether its step would run up the genome there."""
    for locus in genome.loci:
        if (
            locus.gene == mark.gene
            and locus.gene_start - RESOLUTION.gene_slack <= mark.gene_position <= locus.gene_end + RESOLUTION.gene_slack
        ):
            within = mark.gene_position - locus.gene_start if locus.forward else locus.gene_end - mark.gene_position
            yield locus.start + within, locus.forward == mark.along
