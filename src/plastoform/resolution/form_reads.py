"""Which forms each read fits: those that hold its contigs in the same order and at the same distances."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from plastoform.mapping.anchoring import AnchoredReads
from plastoform.mapping.read_mappings import ReadMappings, Strands, noisy_tolerance, run_starts
from plastoform.model.parameters.mapping import FREQUENCIES, MAPPING
from plastoform.model.spelling import Placement

Hop: TypeAlias = tuple[int, int, int]
"""The next strand, the distance to it from the end of the last one, and the tolerance of that distance."""
Route: TypeAlias = tuple[int, tuple[Hop, ...]]
"""The first strand that a read or pair meets, and the hops from there."""


@dataclass
class Tally:
    """Reads, a pair counting as one."""

    reads: int = 0
    mapped: int = 0
    conflicting: int = 0
    fits: Counter[tuple[int, ...]] = field(default_factory=Counter)
    """The reads by the number of places at which they fit each form."""


class Circle:
    """Where the contigs lie on both strands of one form."""

    def __init__(self, placements: Sequence[Placement], strands: Strands) -> None:
        self.length = placements[-1].end
        self._sizes: list[int] = strands.lengths.tolist()
        numbers = {step: number for number, step in enumerate(strands.steps)}
        forward: dict[int, list[int]] = {}
        backward: dict[int, list[int]] = {}
        for place in placements:
            if (strand := numbers.get(place.step)) is not None:
                forward.setdefault(strand, []).append(place.start - place.trimmed)
                backward.setdefault(strand ^ 1, []).append(self.length - place.end)
        self._starts = forward, backward

    def misfits(self, route: Route) -> list[float]:
        """For each place where the route can start and is not ruled out, its worst hop's miss in tolerances."""
        first, hops = route
        found = []
        for starts in self._starts:
            for start in starts.get(first, ()):
                ends = {start + self._sizes[first]: 0.0}
                for hop in hops:
                    if not (ends := self._follow(ends, hop, starts)):
                        break
                else:
                    found.append(min(ends.values()))
        return found

    def _follow(self, ends: dict[int, float], hop: Hop, starts: dict[int, list[int]]) -> dict[int, float]:
        strand, distance, tolerance = hop
        reached: dict[int, float] = {}
        for start in starts.get(strand, ()):
            for end, misfit in ends.items():
                miss = (start - end - distance) % self.length
                worst = max(misfit, min(miss, self.length - miss) / tolerance)
                if worst <= reached.get(start + self._sizes[strand], FREQUENCIES.ruled_out):
                    reached[start + self._sizes[strand]] = worst
        return reached


def tally_reads(libraries: Iterable[AnchoredReads], circles: Sequence[Circle]) -> Tally:
    tally = Tally()
    for library in libraries:
        tally.reads += library.total // 2 if library.inserts else library.total
        for route, count in _count_routes(library).items():
            tally.mapped += count
            misfits = [circle.misfits(route) for circle in circles]
            if not any(misfits):
                tally.conflicting += count
            elif min(min(places) for places in misfits if places) <= 1:
                tally.fits[tuple(map(len, misfits))] += count
    return tally


def _count_routes(library: AnchoredReads) -> Counter[Route]:
    mappings = library.aligned or library.exact or ReadMappings.joined([])
    owner = mappings.read >> 1 if library.inserts else mappings.read
    firsts = np.flatnonzero(run_starts(owner))
    # Most reads stay on one contig, and need no look one by one.
    plain = np.minimum.reduceat(mappings.strand, firsts) == np.maximum.reduceat(mappings.strand, firsts)
    plain &= np.add.reduceat(run_starts(mappings.read), firsts) == np.diff(firsts, append=len(owner))
    strands, counts = np.unique(mappings.strand[firsts[plain]], return_counts=True)
    routes: Counter[Route] = Counter(
        {(int(strand), ()): int(count) for strand, count in zip(strands, counts, strict=True)}
    )
    for first, end in zip(firsts[~plain], np.append(firsts[1:], len(owner))[~plain], strict=True):
        rows = list(zip(*(column[first:end].tolist() for column in mappings.columns()), strict=True))
        routes[rows[0][1], tuple(_hops(rows, library))] += 1
    return routes


def _hops(rows: list[tuple[int, ...]], library: AnchoredReads) -> Iterator[Hop]:
    for (read, _, _, end), (next_read, strand, start, _) in pairwise(rows):
        gap = start - end
        if library.inserts and next_read != read:
            low, high = library.inserts.low, library.inserts.high
            yield strand, gap + (low + high) // 2, (high - low) // 2
        else:
            yield strand, gap, noisy_tolerance(gap) if library.aligned else MAPPING.exact_tolerance
