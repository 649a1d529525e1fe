"""The sequence that a walk spells, and where each of its steps lies in it."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from plastoform.model.graph import Arc, Contig, Link, Step, contig_of, is_forward

UNKNOWN_GAP = 100
"""The length that AGP 2.1 and GenBank give a gap of unknown size."""
_COMPLEMENT = str.maketrans("ACGTRYKMBDHV", "TGCAYRMKVHDB")


def reverse_complement(sequence: str) -> str:
    return sequence.translate(_COMPLEMENT)[::-1]


def step_sequence(contigs: Mapping[str, Contig], step: Step) -> str:
    sequence = contigs[contig_of(step)].sequence or ""
    return sequence if is_forward(step) else reverse_complement(sequence)


class Placement(Struct, frozen=True, gc=False):
    """A step's own bases are `start` to `end`, 0-based and half open. Its first `trimmed` bases lie before."""

    step: Step
    start: int
    end: int
    trimmed: int
    link: Link | None
    """The link by which the walk enters the step. Its gap, if any, ends at `start`."""

    @property
    def gap(self) -> int:
        return gap_length(self.link)


def gap_length(link: Link | None) -> int:
    return 0 if link is None or link.gap is None else link.gap or UNKNOWN_GAP


def place_walk(
    contigs: Mapping[str, Contig], links: Mapping[Arc, Link], walk: Sequence[Step], *, circular: bool
) -> list[Placement]:
    """Lay the steps end to end, trimming each overlap from the later step. The last `end` is the length."""
    placements = []
    position = 0
    for index, step in enumerate(walk):
        link = links[walk[index - 1], step] if index or circular else None
        length = contigs[contig_of(step)].length or 0
        trimmed = min(link.target_overlap, length) if link else 0
        start = position + gap_length(link)
        position = start + length - trimmed
        placements.append(Placement(step, start, position, trimmed, link))
    return placements


def spell(contigs: Mapping[str, Contig], placements: Sequence[Placement]) -> str:
    return "".join("N" * place.gap + step_sequence(contigs, place.step)[place.trimmed :] for place in placements)
