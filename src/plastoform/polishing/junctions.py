"""The reads and pairs across the four borders of the inverted repeat."""

from collections.abc import Sequence
from typing import Literal

from plastoform.model.main_repeat import Repeat
from plastoform.model.polishing import Junction, NamedSequence
from plastoform.polishing.intervals import Spans, spanning
from plastoform.polishing.misjoins import read_spans
from plastoform.polishing.placement import Placement

_NAMES: tuple[Literal["JLB", "JSB", "JSA", "JLA"], ...] = ("JLB", "JSB", "JSA", "JLA")


def junction_support(
    placements: Sequence[Placement], number: int, record: NamedSequence, repeat: Repeat | None, flank: int
) -> tuple[Junction, ...]:
    """IRb is the copy that follows the large single-copy region."""
    if repeat is None or not repeat.inverted:
        return ()
    size = len(record.sequence)
    first, second = repeat.first, repeat.second
    if (second[0] - sum(first)) % size > (first[0] - sum(second)) % size:
        first, second = second, first
    positions = [position % size for position in (first[0], sum(first), second[0], sum(second))]

    def across(spans: list[Spans]) -> list[int]:
        counts = [spanning(record, one, flank)[positions] for one in spans]
        return [round(sum(float(count[index]) for count in counts)) for index in range(len(positions))]

    reads = across([read_spans(placement, number) for placement in placements])
    pairs = across([placement.chains(number) for placement in placements if placement.inserts])
    return tuple(map(Junction, _NAMES, positions, reads, pairs))
