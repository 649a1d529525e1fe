"""Where contigs lie along reads: the common ground of bridges and form frequencies."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from plastoform.mapping.kmers import Integers
from plastoform.model.graph import Graph, Step, links_by_arc
from plastoform.model.parameters.mapping import MAPPING


@dataclass(frozen=True)
class Strands:
    """Both strands of each contig with a sequence, numbered so that `number ^ 1` is the other strand."""

    steps: tuple[Step, ...]
    sequences: tuple[str, ...]
    """One for each contig."""
    lengths: Integers
    overlaps: Integers
    """The most bases at the start of each strand that a link shares with another contig."""

    @classmethod
    def of(cls, graph: Graph) -> "Strands":
        sequences = {name: contig.sequence for name, contig in graph.contigs.items() if contig.sequence}
        steps = tuple(name + strand for name in sequences for strand in "+-")
        overlaps: dict[Step, int] = {}
        for link in links_by_arc(graph.links).values():
            overlaps[link.target] = max(overlaps.get(link.target, 0), link.target_overlap)
        return cls(
            steps,
            tuple(sequences.values()),
            np.repeat(np.array([len(sequence) for sequence in sequences.values()], np.int64), 2),
            np.array([overlaps.get(step, 0) for step in steps], np.int64),
        )


@dataclass(frozen=True)
class ReadMappings:
    """One row for each time that a read runs along a contig, sorted by read and then along it.

    `start` and `end` are where the whole contig would begin and end, counted from the first base of the read.
    The second mate of a pair is turned to the strand of the first, and counted from the end of the fragment.
    """

    read: Integers
    strand: Integers
    start: Integers
    end: Integers

    @classmethod
    def joined(cls, parts: Sequence["ReadMappings"]) -> "ReadMappings":
        empty = np.empty(0, np.int64)
        return cls(*map(np.concatenate, zip([empty] * 4, *(part.columns() for part in parts), strict=True)))

    def columns(self) -> tuple[Integers, Integers, Integers, Integers]:
        return self.read, self.strand, self.start, self.end

    def where(self, rows: Integers | NDArray[np.bool_]) -> "ReadMappings":
        return ReadMappings(*(column[rows] for column in self.columns()))

    def in_order(self) -> "ReadMappings":
        return self.where(np.lexsort((self.strand, self.start, self.read)))

    def after(self, reads: int) -> "ReadMappings":
        """The same mappings, in a library in which so many reads came before."""
        return ReadMappings(self.read + reads, self.strand, self.start, self.end)


def noisy_tolerance(distance: float) -> int:
    return int(MAPPING.noisy_tolerance + MAPPING.noisy_drift * max(distance, 0))


def run_starts(*columns: Integers) -> NDArray[np.bool_]:
    """The rows that differ from the row before in some column."""
    starts = np.ones(len(columns[0]), np.bool_)
    starts[1:] = np.any([column[1:] != column[:-1] for column in columns], axis=0)
    return starts
