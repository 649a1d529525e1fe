"""Each sighting of one contig after another, on a read or across a pair, grouped by distance."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from plastoform.mapping.kmers import Integers
from plastoform.mapping.read_mappings import ReadMappings, run_starts

Rows: TypeAlias = tuple[Integers, Integers]
"""The earlier and the later mapping of each sighting."""


@dataclass(frozen=True)
class Cluster:
    source: int
    target: int
    gaps: Integers
    """The start of the target less the end of the source, once for each sighting, sorted."""


def mapping_pairs(
    owner: Integers, within_reach: Callable[[Integers, Integers], NDArray[np.bool_]] | None = None
) -> Rows:
    """Each two mappings with the same owner. From one mapping, the first that is not within reach ends the search."""
    earlier, offset = np.arange(len(owner)), 0
    found = [np.empty((2, 0), np.int64)]
    while len(earlier):
        offset += 1
        earlier = earlier[earlier + offset < len(owner)]
        earlier = earlier[owner[earlier] == owner[earlier + offset]]
        if within_reach:
            earlier = earlier[within_reach(earlier, earlier + offset)]
        found.append(np.stack([earlier, earlier + offset]))
    first, second = np.concatenate(found, axis=1)
    return first, second


def clusters(mappings: ReadMappings, rows: Rows, tolerance: Callable[[int], float]) -> Iterator[Cluster]:
    """Group the sightings of each two contigs, read on either strand, where their gaps follow within the tolerance."""
    earlier, later = rows
    source, target = mappings.strand[earlier], mappings.strand[later]
    mirrored = (target ^ 1) < source
    source, target = np.where(mirrored, target ^ 1, source), np.where(mirrored, source ^ 1, target)
    gaps = mappings.start[later] - mappings.end[earlier]
    order = np.lexsort((gaps, target, source))
    source, target, gaps = source[order], target[order], gaps[order]
    new = run_starts(source, target)
    for row in np.flatnonzero(np.diff(gaps) > 0).tolist():
        new[row + 1] |= gaps[row + 1] - gaps[row] > tolerance(gaps[row])
    firsts = np.flatnonzero(new)
    for first, part in zip(firsts, np.split(gaps, firsts)[1:], strict=True):
        yield Cluster(int(source[first]), int(target[first]), part)
