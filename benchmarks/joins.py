"""Judge scaffolds against a known genome: where each contig lies in it, and which joins it contradicts."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import edlib

from plastoform.model.cover import Scaffold
from plastoform.model.graph import Graph, Step, flip, links_by_arc
from plastoform.model.spelling import Placement, place_walk, step_sequence

Spots = set[tuple[int, int]]
"""Strands of the genome, 1 or -1, and positions along them. On the minus strand these are negative."""

SEED = 14
TIP = 100
DIVERGENCE = 0.03
"""A contig lies wherever it matches this well, since reads cannot tell such copies apart."""
TOLERANCE = 200
"""The bases by which the distance between two contigs may be off. QUAST allows 1,000."""


@dataclass(frozen=True)
class Truth:
    length: int
    circular: bool
    starts: dict[Step, list[int]]
    """Where each strand of each contig starts on the genome's plus strand."""
    heads: dict[Step, list[int]]
    """For misassembled contigs, where the first bases of each strand start."""
    tails: dict[Step, list[int]]

    def spots(self, step: Step, size: int) -> Spots:
        return {(1, start) for start in self.starts[step]} | {(-1, -start - size) for start in self.starts[flip(step)]}

    def head_spots(self, step: Step) -> Spots:
        return {(1, start) for start in self.heads[step]} | {(-1, -start - TIP) for start in self.tails[flip(step)]}

    def copies(self, name: str) -> int:
        return len(self.starts[name + "+"]) + len(self.starts[name + "-"])


def locate(graph: Graph, genome: str, *, circular: bool) -> Truth:
    text = genome * 2 if circular else genome
    words: dict[str, list[int]] = {}
    for position in range(len(genome)):
        words.setdefault(text[position : position + SEED], []).append(position)

    def starts(sequence: str) -> Iterator[int]:
        edits = max(2, int(DIVERGENCE * len(sequence)))
        offsets = range(0, len(sequence) - SEED + 1, max(1, len(sequence) // 50))
        guesses = {(hit - at) % len(genome) for at in offsets for hit in words.get(sequence[at : at + SEED], ())}
        latest = -len(sequence)
        for guess in sorted(guesses):
            window = text[max(0, guess - edits) : guess + len(sequence) + edits]
            if guess - latest > edits and edlib.align(sequence, window, mode="HW", k=edits)["editDistance"] >= 0:
                yield (latest := guess)

    strands = {name + strand: step_sequence(graph.contigs, name + strand) for name in graph.contigs for strand in "+-"}
    whole = {step: list(starts(sequence)) for step, sequence in strands.items()}
    lost = [step for step in strands if not whole[step] and not whole[flip(step)]]
    heads = {step: list(starts(strands[step][:TIP])) for step in lost}
    return Truth(len(genome), circular, whole, heads, {step: list(starts(strands[step][-TIP:])) for step in lost})


def laid_out(graph: Graph, scaffolds: Iterable[Scaffold]) -> list[list[Placement]]:
    """A cycle ends with its first step once more, so that its closing join is judged too."""
    links = links_by_arc(graph.links)
    walks = (scaffold.walk + scaffold.walk[: scaffold.circular] for scaffold in scaffolds)
    return [place_walk(graph.contigs, links, walk, circular=False) for walk in walks]


def false_joins(truth: Truth, placements: Sequence[Placement]) -> list[int]:
    """The fewest steps to cut before, so that each piece lies in the genome in its order, strands and distances.

    A contig that lies nowhere was misassembled. Its joins are judged by its tips alone.
    """
    cuts = []
    ends: Spots = set()
    latest_end = 0
    for index, place in enumerate(placements):
        start = place.start - place.trimmed
        whole = truth.spots(place.step, place.end - start)
        spots = whole or truth.head_spots(place.step)
        if ends and spots:
            fitting = {
                (side, spot)
                for side, spot in spots
                if any(side == other and _fits(truth, spot - end, start - latest_end) for other, end in ends)
            }
            if not fitting:
                cuts.append(index)
            spots = fitting or spots
        if whole:
            ends = {(side, spot + place.end - start) for side, spot in spots}
        else:
            ends = {(-side, -spot) for side, spot in truth.head_spots(flip(place.step))}
        latest_end = place.end
    return cuts


def _fits(truth: Truth, distance: int, stated: int) -> bool:
    error = distance - stated
    return (min(error % truth.length, -error % truth.length) if truth.circular else abs(error)) <= TOLERANCE


def ng50(lengths: Iterable[int], genome_length: int) -> int:
    remaining = genome_length / 2
    for length in sorted(lengths, reverse=True):
        if (remaining := remaining - length) <= 0:
            return length
    return 0
