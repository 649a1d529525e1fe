"""Gather the suspect places of one sequence, so that each fault is listed once, with its best reason."""

import math
from collections.abc import Iterator, Sequence
from typing import get_args

import numpy as np
from msgspec.structs import replace

from plastoform.model.main_repeat import Repeat
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.phrases import counted
from plastoform.model.polishing import NamedSequence, SuspectKind, SuspectPlace
from plastoform.polishing.depth import corrected_depth, depth_steps
from plastoform.polishing.intervals import Floats, distance, spanning, stretches
from plastoform.polishing.misjoins import Conflict, find_conflicts, read_spans
from plastoform.polishing.placement import Placement
from plastoform.polishing.tandem_arrays import TandemArray, disputed_array, find_arrays

_KINDS: tuple[SuspectKind, ...] = get_args(SuspectKind)
"""From the most telling to the least."""


def suspect_places(
    placements: Sequence[Placement],
    number: int,
    record: NamedSequence,
    depth: Floats,
    repeat: Repeat | None,
    parameters: PolishingParameters,
) -> list[SuspectPlace]:
    corrected = corrected_depth(record, depth, parameters)
    arrays = find_arrays(record.sequence, parameters)
    disputed = [disputed_array(array, placements, number, (depth, corrected), parameters) for array in arrays]
    steps = list(depth_steps(record, depth, corrected, parameters))
    conflicts = [
        _judged(conflict, steps, record, parameters)
        for placement in placements
        for conflict in find_conflicts(placement, number, record, repeat, parameters)
        if not _within_long_array(conflict.place, arrays, placement, parameters)
    ]
    places = [
        *filter(None, disputed),
        *conflicts,
        *_gaps(record, parameters),
        *_unread_places(placements, number, record, depth, arrays, parameters),
        *steps,
    ]
    return sorted(
        (part for place in _distinct(places, record, parameters) for part in _cut_at_origin(place, record)),
        key=lambda place: (place.start, place.end),
    )


def _within_long_array(
    place: SuspectPlace, arrays: Sequence[TandemArray], placement: Placement, parameters: PolishingParameters
) -> bool:
    """A piece that lies wholly in an array aligns to any of its units, so its chain breaks for no fault."""
    if not placement.reads.long and place.kind == "clipped-reads":
        return False
    size = parameters.piece // 2 if placement.reads.long else len(placement.reads.pieces[0])
    return any(
        array.end - array.start > size and array.start < place.end and place.start < array.end for array in arrays
    )


def _judged(
    conflict: Conflict, steps: Sequence[SuspectPlace], record: NamedSequence, parameters: PolishingParameters
) -> SuspectPlace:
    """Half of the reads leave at the ends of a collapsed repeat, as for a second form. The depth tells which."""
    place = conflict.place
    if place.structural:
        return place
    if conflict.rejoins and any(_gap(record, place, step) <= parameters.step_window // 4 for step in steps):
        return replace(place, reason=f"{place.reason}, as at the end of a repeat that lacks a copy", structural=True)
    return replace(place, reason=f"{place.reason}; the others agree with the genome")


def _gaps(record: NamedSequence, parameters: PolishingParameters) -> Iterator[SuspectPlace]:
    """A few N stand for as many unknown bases. A longer run stands for a stretch of unknown length."""
    unknown = np.frombuffer(record.sequence.encode(), np.uint8) == ord("N")
    for start, end in stretches(unknown, circular=record.circular):
        if end - start >= parameters.min_gap:
            yield SuspectPlace(start, end, "gap", f"the reads do not fill this gap of {end - start:,} N", True)


def _unread_places(
    placements: Sequence[Placement],
    number: int,
    record: NamedSequence,
    depth: Floats,
    arrays: Sequence[TandemArray],
    parameters: PolishingParameters,
) -> Iterator[SuspectPlace]:
    """Stretches without reads, and places that too few reads span. Pairs across them vouch for the structure."""
    size, flank, few = len(record.sequence), parameters.span_flank, parameters.chance_reads
    by_reads = sum(spanning(record, read_spans(placement, number), flank) for placement in placements) + np.zeros(size)
    chains = [placement.chains(number) for placement in placements if placement.inserts]
    by_pairs = sum(spanning(record, spans, flank) for spans in chains) + np.zeros(size)
    for start, end in stretches(by_reads <= few, circular=record.circular, gap=flank):
        at = np.arange(start, end) % size
        bare, reads = np.flatnonzero(depth[at] == 0), by_reads[at].min()
        pairs = by_pairs[at][by_reads[at] <= few].min()
        if not reads and any(start < one.end and one.start < end and one.unit > parameters.max_indel for one in arrays):
            # Pairs fit an array with a unit too many about as well.
            pairs = 0
        at_an_end = not record.circular and (start == 0 or end == size)
        # Pairs do not rule out that a longer stretch without reads is foreign.
        structural = bool(pairs <= few or len(bare) > parameters.max_indel) and not (
            at_an_end and len(bare) < parameters.piece
        )
        bridged = f", but {counted(math.ceil(pairs), 'pair')} lie across it" if not structural and pairs > few else ""
        if len(bare):
            reason = f"no read covers {len(bare):,} bp of this stretch{bridged}"
            yield SuspectPlace(start + int(bare[0]), start + int(bare[-1]) + 1, "no-depth", reason, structural)
        elif not at_an_end:
            reason = "too few reads span this place to vouch for it" if reads else "no read spans this place"
            yield SuspectPlace(start, end, "unspanned", reason + bridged, structural)


def _gap(record: NamedSequence, first: SuspectPlace, second: SuspectPlace) -> int:
    return distance(record, (first.start, first.end), (second.start, second.end))


def _distinct(places: list[SuspectPlace], record: NamedSequence, parameters: PolishingParameters) -> list[SuspectPlace]:
    """A place is dropped if a more telling one lies close by. A stretch without reads always keeps its extent."""
    reach = {"depth-step": parameters.step_window // 2, "discordant-pairs": parameters.piece // 2}
    kept: list[SuspectPlace] = []
    for place in sorted(
        places, key=lambda place: (not place.structural, _KINDS.index(place.kind), place.end - place.start)
    ):
        near = [other for other in kept if _gap(record, place, other) <= reach.get(place.kind, parameters.max_indel)]
        if place.kind in ("gap", "no-depth"):
            near = [
                other
                for other in near
                if other.kind == "gap" and place.end - place.start <= other.end - other.start + 2 * parameters.max_indel
            ]
        if not near:
            kept.append(place)
    return kept


def _cut_at_origin(place: SuspectPlace, record: NamedSequence) -> list[SuspectPlace]:
    size = len(record.sequence)
    if not record.circular:
        return [replace(place, start=max(place.start, 0), end=min(place.end, size))]
    start = place.start % size
    end = start + min(place.end - place.start, size)
    if end <= size:
        return [replace(place, start=start, end=end)]
    place = replace(place, reason=f"{place.reason} (where the end of the sequence joins its start)")
    return [replace(place, start=start, end=size), replace(place, start=0, end=end - size)]
