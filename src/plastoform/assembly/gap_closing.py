"""Close the gaps of a graph with all the reads of the sample, however thinly they cover a place.

Each round recruits the fragments that share a stretch with a dead end, mates included, and extends the end with them.
An extension ends when it runs into a plastid contig, which closes the gap, or when the reads end or part.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import TypeAlias

from plastoform.assembly.dead_ends import PlastidContigs
from plastoform.assembly.extension import Column, Extension, OverlapIndex
from plastoform.assembly.gaps import Gap, Outcome, closed_gap
from plastoform.assembly.patching import patched
from plastoform.model.graph import Contig, Graph, Step, flip
from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.model.spelling import reverse_complement, step_sequence

INDEX_STRIDE = 16
"""Every so-manyth k-mer of the contigs is indexed. A match is then followed back to its start."""

Recruit: TypeAlias = Callable[[Sequence[bytes]], Iterable[bytes]]
"""Gives the reads that share a stretch with these sequences, and their mates."""


@dataclass
class _DeadEnd:
    step: Step
    kept: bytes
    """The contig without its last bases, which rest on few reads and are assembled anew."""
    trim: int
    baited: bytes
    """The sequence as it stood at the last recruitment, so that all reads on it were there."""
    columns: list[Column] = field(default_factory=list)
    final: int = 0
    """The columns that were called with all their reads."""
    outcome: Outcome | None = None
    target: tuple[Step, int] | None = None
    """The step and the position in it at which the extension's last `overlap` bases lie."""
    meets_dead_end: bool = False

    def sequence(self) -> bytes:
        return self.kept + bytes(column.base for column in self.columns)


def close_gaps(
    graph: Graph, markers: Sequence[bytes], recruit: Recruit, *, overlap: int, depth_scale: float
) -> tuple[Graph, list[Gap]]:
    """`depth_scale` turns a number of recruited reads into a depth of the graph."""
    gaps: list[Gap] = []
    rounds = iter(range(ASSEMBLY.max_rounds))
    while True:
        plastid = PlastidContigs(graph, markers)
        tried = {gap.anchor for gap in gaps if gap.outcome != "closed"}
        last_kmers = {step: step_sequence(graph.contigs, step)[-overlap - 1 :] for step in plastid.dead_ends()}
        steps = [step for step, kmer in last_kmers.items() if kmer not in tried]
        if not steps or len(gaps) >= ASSEMBLY.max_dead_ends:
            # A dead end that could not be extended may since have been reached from the other side.
            return graph, [gap for gap in gaps if gap.outcome == "closed" or gap.anchor in last_kmers.values()]
        closer = _GapCloser(graph, plastid, steps[: ASSEMBLY.max_dead_ends], overlap)
        closer.extend(recruit, rounds)
        graph, more = closer.result(depth_scale)
        gaps += more


class _GapCloser:
    def __init__(self, graph: Graph, plastid: PlastidContigs, steps: Sequence[Step], overlap: int) -> None:
        self._graph, self._plastid, self._overlap = graph, plastid, overlap
        every_step = (name + strand for name in sorted(plastid.names) for strand in "+-")
        self._sequences = {step: step_sequence(graph.contigs, step).encode() for step in every_step}
        self._kmers = {
            sequence[at : at + overlap + 1]: (step, at)
            for step, sequence in self._sequences.items()
            for at in range(0, len(sequence) - overlap, INDEX_STRIDE)
        }
        self._ends: dict[Step, _DeadEnd] = {}
        self._reached_dead_ends: list[tuple[Step, int]] = []
        for step in steps:
            sequence, trim = self._sequences[step], min(ASSEMBLY.redone_bases, self._spare_bases(step))
            self._ends[step] = _DeadEnd(step, sequence[: len(sequence) - trim], trim, sequence)

    def extend(self, recruit: Recruit, rounds: Iterator[int]) -> None:
        while (active := [end for end in self._ends.values() if not end.outcome]) and next(rounds, None) is not None:
            baits = [end.baited[max(len(end.kept) + end.final - ASSEMBLY.bait_bases, 0) :] for end in active]
            index = OverlapIndex(recruit(baits))
            for end in active:
                if end.step in self._ends:
                    self._advance(end, index)

    def _advance(self, end: _DeadEnd, index: OverlapIndex) -> None:
        """Beyond the baited sequence only some reads are there, so what they give is called again in the next round."""
        del end.columns[end.final :]
        end.target, end.meets_dead_end = None, False
        outcome = self._walk(end, index)
        covered = len(end.baited) - len(end.kept)
        if len(end.columns) <= covered or outcome == "limit":
            end.outcome = outcome
            if end.target and end.meets_dead_end:
                self._release(*end.target)
        else:
            end.final = max(min(covered, len(end.columns) - self._overlap - 1), 0)
            end.baited = end.sequence()

    def _release(self, step: Step, position: int) -> None:
        """The other side of a closed gap needs no extension of its own."""
        if self._ends[flip(step)].outcome != "closed":
            del self._ends[flip(step)]
            self._reached_dead_ends.append((step, position))

    def _walk(self, end: _DeadEnd, index: OverlapIndex) -> Outcome:
        sequence = bytearray(end.sequence())
        extension = Extension(bytes(sequence), index)
        match: tuple[Step, int] | None = None
        """A step that the extension runs along, and where that step's first base lies in the sequence."""
        for column in extension:
            sequence.append(column.base)
            end.columns.append(column)
            if match and self._sequences[match[0]][len(sequence) - 1 - match[1]] != column.base:
                # That was a repeat, which the reads have crossed.
                match = None
            if not match and (hit := self._kmers.get(bytes(sequence[-self._overlap - 1 :]))):
                origin = len(sequence) - self._overlap - 1 - hit[1]
                match, since = ((hit[0], origin) if (hit[0], origin) != (end.step, 0) else None), len(sequence)
            if match and (
                (since == len(sequence) and self._enters_at_dead_end(end, sequence, *match))
                or len(sequence) - match[1] == len(self._sequences[match[0]])
                or len(sequence) - since + self._overlap >= index.longest
            ):
                break
            if len(end.columns) > ASSEMBLY.max_extension:
                return "limit"
        if match:
            return self._join(end, sequence, *match)
        return "branch" if extension.branched else "no reads"

    def _join(self, end: _DeadEnd, sequence: bytearray, step: Step, origin: int) -> Outcome:
        """Cut the extension back to where it first shares `overlap` bases with the step."""
        end.meets_dead_end = self._enters_at_dead_end(end, sequence, step, origin)
        start, target = len(sequence), self._sequences[step]
        lowest = max(origin, len(end.kept) - self._overlap + 1)
        while start > lowest and sequence[start - 1] == target[start - 1 - origin]:
            start -= 1
        del end.columns[start + self._overlap - len(end.kept) :]
        end.target = step, start - origin
        weakest = min(column.overlap for column in end.columns[-self._overlap :])
        return "closed" if end.meets_dead_end or weakest >= ASSEMBLY.sure_overlap else "no reads"

    def _spare_bases(self, step: Step) -> int:
        """What each end of a contig can lose, so that a k-mer is left."""
        return max(len(self._sequences[step]) - self._overlap - 1, 0) // 2

    def _enters_at_dead_end(self, end: _DeadEnd, sequence: bytearray, step: Step, origin: int) -> bool:
        """Whether the sequence runs into the other side of a gap, and agrees with it from its first base on.

        If it enters further in, it has met a repeat, and there may be more between the two than it has seen.
        """
        if flip(step) == end.step or flip(step) not in self._ends or origin < 0:
            return False
        differences = [at for at, base in enumerate(sequence[origin:]) if base != self._sequences[step][at]]
        return len(differences) <= ASSEMBLY.rival_edits and all(at < self._spare_bases(step) for at in differences)

    def result(self, depth_scale: float) -> tuple[Graph, list[Gap]]:
        overlap, links = self._overlap, self._graph.links
        scaffolded = {end for link in links if link.gap is not None for end in (link.source, flip(link.target))}
        trims = {flip(step): min(at, self._spare_bases(step)) for step, at in self._reached_dead_ends}
        patches, gaps = [], []
        for end in self._ends.values():
            columns = end.columns
            if end.outcome != "closed":
                # The assembler's own scaffolding is kept, and would not fit a longer end.
                columns = [] if end.outcome == "limit" or end.step in scaffolded else _sure_columns(columns)
            sequence = self._sequences[end.step].decode()
            if end.outcome == "closed" or len(columns) > end.trim:
                sequence = (end.kept + bytes(column.base for column in columns)).decode()
                patch = sequence[len(end.kept) - overlap :]
                patches.append(Contig(len(patch), patch, depth_scale * fmean(column.depth for column in columns)))
                trims[end.step] = end.trim
            if end.outcome == "closed":
                gaps.append(closed_gap(sequence, columns, overlap + 1))
            else:
                depth = fmean([column.depth for column in end.columns[-ASSEMBLY.gap_depth_bases :]] or [0])
                gaps.append(Gap(sequence[-overlap - 1 :], end.outcome or "limit", depth))
        if not patches:
            return self._graph, gaps
        return patched(self._graph, patches, trims=trims, dropped=self._replaced(patches), overlap=overlap), gaps

    def _replaced(self, patches: Sequence[Contig]) -> set[str]:
        """The thin contigs that the patches have assembled anew."""

        def kmers(sequence: str) -> Iterator[str]:
            return (sequence[at : at + self._overlap + 1] for at in range(len(sequence) - self._overlap))

        texts = [patch.sequence or "" for patch in patches]
        new = {kmer for text in (*texts, *map(reverse_complement, texts)) for kmer in kmers(text)}
        thin = self._graph.contigs.keys() - self._plastid.names
        return {name for name in thin if not new.isdisjoint(kmers(self._graph.contigs[name].sequence or ""))}


def _sure_columns(columns: list[Column]) -> list[Column]:
    """An extension that closes no gap is kept only as far as two reads, and long overlaps, bear it out."""
    unsure = (row for row, column in enumerate(columns) if column.depth < 2 or column.overlap < ASSEMBLY.sure_overlap)
    return columns[: next(unsure, len(columns))]
