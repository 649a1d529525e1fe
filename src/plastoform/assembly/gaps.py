"""The gaps of a graph, closed or not, and what to tell the user of them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import edlib

from plastoform.assembly.extension import Column
from plastoform.model.evidence import GeneHit
from plastoform.model.graph import Graph, Step, contig_of
from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.model.spelling import reverse_complement

MAX_DESCRIBED = 10

Outcome: TypeAlias = Literal["closed", "no reads", "branch", "limit"]


@dataclass(frozen=True)
class Gap:
    anchor: str
    """The last k-mer before it, by which it is found in a later graph."""
    outcome: Outcome
    depth: float
    """If closed, the fewest reads on a base of it. Else the mean number on the bases before it."""
    rivals: tuple[str, ...] = ()
    """Stretches of reads that part from the sequence which closed it."""

    def locate(self, graph: Graph, names: Iterable[str]) -> tuple[Step, int] | None:
        """The step of these contigs that leads up to the gap, and the gap's position on the forward strand."""
        for name in names:
            sequence = graph.contigs[name].sequence or ""
            if (at := sequence.find(self.anchor)) >= 0:
                return name + "+", at + len(self.anchor)
            if (at := sequence.find(reverse_complement(self.anchor))) >= 0:
                return name + "-", at
        return None


def closed_gap(sequence: str, columns: Sequence[Column], anchor_size: int) -> Gap:
    """The gap that these columns, the last bases of the sequence, have closed. It is anchored at its thinnest base."""
    start = len(sequence) - len(columns)
    thinnest = min(range(len(columns)), key=lambda row: columns[row].depth)
    end = start + thinnest + 1
    rivals = {rival.decode() for column in columns for rival in column.rivals}
    return Gap(sequence[end - anchor_size : end], "closed", columns[thinnest].depth, tuple(sorted(rivals)))


def describe_open_gaps(
    gaps: Sequence[Gap], graph: Graph, hits: Sequence[GeneHit], used: Collection[str], *, depth: float, all_read: bool
) -> list[str]:
    """A sentence for each dead end of the contigs in use: its genes, its depth, and whether more reads would help.

    `depth` is the plastid depth of the reads that were searched, and `all_read` says that the sample has no more.
    """
    return _shortened(
        f"the sequence breaks off after segment {place[0]}, {_among_genes(hits, *place)}, where the depth is"
        f" {gap.depth:.0f} against {depth:.0f} elsewhere: {_advice(gap, depth, all_read)}"
        for gap in gaps
        if gap.outcome != "closed" and (place := gap.locate(graph, used))
    )


def describe_doubtful_closures(
    gaps: Sequence[Gap], graph: Graph, hits: Sequence[GeneHit], used: Collection[str]
) -> list[str]:
    """A sentence for each closed gap whose sequence cannot be trusted."""
    text = " ".join(graph.contigs[name].sequence or "" for name in used)
    sentences = []
    for gap in gaps:
        if gap.outcome == "closed" and (place := gap.locate(graph, used)):
            where = f"a gap in segment {contig_of(place[0])}, {_among_genes(hits, *place)}, was closed"
            # An outvoted read may have an error, or come from the other copy of a repeat.
            if not all(occurs(rival, text, ASSEMBLY.rival_edits) for rival in gap.rivals):
                sentences.append(f"{where} across what may be a repeat, so its length is uncertain")
            elif gap.depth < ASSEMBLY.min_closing_reads:
                sentences.append(f"{where} by a single read, so its bases are uncertain")
    return _shortened(sentences)


def occurs(stretch: str, text: str, edits: int) -> bool:
    """Whether the text holds it on either strand, within so many edits."""
    strands = (stretch, reverse_complement(stretch))
    return any(edlib.align(strand, text, mode="HW", k=edits)["editDistance"] >= 0 for strand in strands)


def _shortened(sentences: Iterable[str]) -> list[str]:
    listed = list(sentences)
    if len(listed) > MAX_DESCRIBED + 1:
        listed[MAX_DESCRIBED:] = [f"{len(listed) - MAX_DESCRIBED:,} more places like these are not listed"]
    return listed


def _among_genes(all_hits: Sequence[GeneHit], step: Step, position: int) -> str:
    hits = [hit for hit in all_hits if hit.contig == contig_of(step)]
    before = max((hit for hit in hits if hit.start < position), key=lambda hit: hit.end, default=None)
    after = min((hit for hit in hits if hit.start >= position), key=lambda hit: hit.start, default=None)
    if before and after and before.end < position:
        return f"between {before.gene} and {after.gene}" if before.gene != after.gene else f"in {before.gene}"
    if not (nearest := before or after):
        return "far from any known gene"
    distance = max(nearest.start - position, position - nearest.end)
    return f"{distance:,} bp from {nearest.gene}" if distance > 0 else f"in {nearest.gene}"


def _advice(gap: Gap, depth: float, all_read: bool) -> str:
    if gap.outcome == "branch":
        return "the reads go on in two ways, as at a repeat; more reads would not help, but longer ones may"
    if gap.outcome == "limit":
        return "the reads go on, but were not followed to the other side; more reads would not help"
    if not all_read:
        return "no read goes on, but not all were read; a higher --depth or --max-reads may close it"
    if depth < ASSEMBLY.thin_depth:
        return "no read goes on; the whole sample is thin, so more reads would probably close it"
    if gap.depth < ASSEMBLY.plastid_share * depth:
        return (
            "no read goes on; the library is poor in this stretch, so more reads may help, and a PCR-free library more"
        )
    return "the reads stop at once, which chance does not explain; more reads of this library are unlikely to help"
