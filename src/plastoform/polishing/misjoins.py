"""Places where reads leave the genome: clipped reads, and pairs whose mates lie apart.

At each place the fragments that break off are compared with those that go on. A misjoin at a repeat is crossed by
reads that start inside the repeat, so the comparison is made again with only those that come from further and
further back.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from plastoform.model.alphabet import Integers
from plastoform.model.main_repeat import Repeat
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import NamedSequence, SuspectKind, SuspectPlace
from plastoform.polishing.intervals import Floats, Mask, Spans, coverage, stretches
from plastoform.polishing.placement import Placement


@dataclass(frozen=True)
class Conflict:
    place: SuspectPlace
    rejoins: bool
    """Whether the fragments go on elsewhere in the genome, and so are not of the mitochondrion or nucleus."""


@dataclass(frozen=True)
class _Evidence:
    """Fragments that run towards higher coordinates. For the other direction, the coordinates are negated."""

    kind: SuspectKind
    start: Integers
    end: Integers
    """Where a fragment breaks off."""
    reach: Integers
    """The fault lies between its end and here."""
    weight: Floats
    rejoins: Mask
    spans: Spans
    """The start, end and weight of everything that is aligned without a break."""


def find_conflicts(
    placement: Placement, number: int, record: NamedSequence, repeat: Repeat | None, parameters: PolishingParameters
) -> Iterator[Conflict]:
    for direction in (1, -1):
        for evidence in _evidence(placement, number, record, repeat, direction, parameters):
            yield from _conflicts(evidence, record, direction, parameters)


def read_spans(placement: Placement, number: int) -> Spans:
    """The start, end and weight of each stretch that one read covers without a break."""
    if placement.reads.long:
        return placement.chains(number)
    found, rows = placement.reads.alignments, placement.rows(number, placement.weight > 0)
    return found.start[rows], found.end[rows], placement.weight[rows]


def _evidence(
    placement: Placement,
    number: int,
    record: NamedSequence,
    repeat: Repeat | None,
    direction: int,
    parameters: PolishingParameters,
) -> Iterator[_Evidence]:
    found, size = placement.reads.alignments, len(record.sequence)
    behind, ahead = (placement.left, placement.right)[::direction]
    start, end = (direction * edge for edge in (found.start, found.end)[::direction])
    last = size if direction > 0 else 0

    def gathered(kind: SuspectKind, broken: Mask, reach: Integers, weight: Floats, spans: Spans) -> _Evidence:
        rows = placement.rows(
            number, broken & (weight > 0) & (record.circular | (reach + parameters.span_flank < last))
        )
        oriented = spans if direction > 0 else (-spans[1], -spans[0], spans[2])
        return _Evidence(kind, start[rows], end[rows], reach[rows], weight[rows], ahead.rejoins[rows], oriented)

    scatter, clipped = end + parameters.break_scatter, ahead.clipped >= parameters.span_flank
    spans = read_spans(placement, number)
    if placement.reads.long:
        start = start - behind.chain
        broken = ~ahead.linked & (ahead.rest >= parameters.max_unaligned)
        if repeat and repeat.inverted:
            broken &= ~_crosses_a_copy(repeat, size, direction, start, end, parameters.piece)
        # A chain that ends with a whole piece may have lost the start of the next.
        reach = np.where(clipped, scatter, end + parameters.piece)
        yield gathered("clipped-reads", broken, reach, placement.chain_weight, spans)
        return
    # A read that is clipped on the side of its well placed mate has run into the adapter, or has a bad end.
    yield gathered("clipped-reads", clipped & ~ahead.linked & placement.longest, scatter, placement.weight, spans)
    if placement.inserts:
        broken = ~ahead.linked & (ahead.rest > ahead.clipped)
        reach = np.where(clipped, scatter, np.maximum(start + int(placement.inserts.median), scatter))
        if not record.circular:
            broken &= start + placement.inserts.high < last
        yield gathered("discordant-pairs", broken, reach, placement.weight, placement.chains(number))


def _crosses_a_copy(repeat: Repeat, size: int, direction: int, start: Integers, end: Integers, slack: int) -> Mask:
    """Chains that end after a whole copy of the inverted repeat are those of the other flip-flop form."""
    crosses = np.zeros(len(start), np.bool_)
    for first, length in (repeat.first, repeat.second):
        short_of = ((first + length if direction > 0 else -first) - end + size // 2) % size - size // 2
        crosses |= (np.abs(short_of) <= 2 * slack) & (end + short_of - start >= length)
    return crosses


def _conflicts(
    evidence: _Evidence, record: NamedSequence, direction: int, parameters: PolishingParameters
) -> Iterator[Conflict]:
    size, flank = len(record.sequence), parameters.span_flank
    turn = 0 if direction > 0 else size
    span_start, span_end, span_weight = evidence.spans
    share, leaving, staying = np.zeros(size), np.zeros(size), np.zeros(size)
    back = flank
    while True:
        since = np.maximum(evidence.end, evidence.start + back)
        breaks = coverage(record, since + turn, evidence.reach + turn, evidence.weight)
        if breaks.max() < parameters.conflict_reads:
            break
        spans = coverage(record, span_start + back + turn, span_end - flank + 1 + turn, span_weight)
        here = breaks / np.maximum(breaks + spans, 1)
        clear = breaks - spans >= parameters.misjoin_errors * np.sqrt(breaks + spans).clip(1)
        # A share that may be chance is listed at most, and never counts as a misjoin.
        here = np.where(clear, here, here.clip(max=parameters.second_form_share))
        better = (clear | (breaks >= parameters.second_form_reads)) & (here > share)
        share[better], leaving[better], staying[better] = here[better], breaks[better], spans[better]
        back += back // 2
    places = stretches(share >= parameters.second_form_share, circular=record.circular, gap=flank)
    for start, end in places:
        at = np.arange(start, end) % size
        strongest = at[share[at] >= min(share[at].max(), parameters.misjoin_share)]
        peak = int(strongest[leaving[strongest].argmax()])
        near = (peak - evidence.end - turn) % size < evidence.reach - evidence.end
        # Fragments end at the fault or before it, so the later ends tell its place best.
        position = peak - int(np.quantile((peak - evidence.end[near] - turn) % size, 0.25))
        low, high = sorted(direction * (edge - turn) for edge in (position - 1, peak + 1))
        structural = bool(share[peak] >= parameters.misjoin_share)
        place = SuspectPlace(low, high, evidence.kind, _reason(evidence.kind, leaving[peak], staying[peak]), structural)
        yield Conflict(place, bool(evidence.rejoins[near].mean() > parameters.misjoin_share))


def _reason(kind: SuspectKind, leaving: float, staying: float) -> str:
    counts = f"{leaving:.0f} of {round(leaving) + round(staying)}"
    if kind == "clipped-reads":
        return f"{counts} reads are clipped here: they go on with other sequence"
    return f"{counts} pairs have their mate at a wrong distance, on the wrong strand or not on the genome"
