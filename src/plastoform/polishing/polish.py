"""Polish sequences with reads, and say what the reads hold against them."""

import logging
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from plastoform.errors import InputError
from plastoform.io.read_libraries import Library
from plastoform.model.alphabet import Integers
from plastoform.model.main_repeat import main_repeat
from plastoform.model.parameters.polishing import POLISHING, PolishingParameters
from plastoform.model.phrases import counted
from plastoform.model.polishing import (
    Allele,
    LibraryUse,
    NamedSequence,
    PolishedSequence,
    Polishing,
    SuspectPlace,
    Verdict,
    apply_edits,
    lift,
)
from plastoform.polishing.consensus import Calls, call_variants
from plastoform.polishing.depth import binned_depth, read_depth, whole_depth
from plastoform.polishing.edit_history import compose, inverse
from plastoform.polishing.intervals import Floats
from plastoform.polishing.junctions import junction_support
from plastoform.polishing.pileup import Pileup
from plastoform.polishing.placement import Placement, place_reads
from plastoform.polishing.read_sets import ReadSet, collect_reads, realign
from plastoform.polishing.sample_check import divergence, second_plant
from plastoform.polishing.suspects import suspect_places

log = logging.getLogger(__name__)


class NoMappedReadsError(InputError):
    """The files are sound, but not of this genome."""


@dataclass(frozen=True)
class PolishedGenome:
    """The findings, and with them what is too large for a document."""

    findings: Polishing
    sequences: tuple[NamedSequence, ...]
    """After the edits. Bases that were not edited keep their case."""
    depths: tuple[Integers, ...]
    """Of each base of those."""
    reads: tuple[ReadSet, ...]


def polish(
    sequences: Sequence[NamedSequence], libraries: Sequence[Library], parameters: PolishingParameters = POLISHING
) -> PolishedGenome:
    """Edit until the reads ask for nothing more. Reads of another plant, or of two, change nothing."""
    inputs = [replace(record, sequence=record.sequence.upper()) for record in sequences]
    read_sets = [collect_reads(library, inputs, parameters) for library in libraries]
    state = _Round(inputs, _with_alignments(read_sets), parameters)
    diverged = divergence(state.pileups, parameters)
    foreign = diverged > parameters.max_divergence
    calls = [Calls() for _ in inputs] if foreign else state.calls()
    if mixed := second_plant(inputs, calls, parameters):
        # Following a majority that changes from place to place would give the genome of neither plant.
        calls = list(map(_without_edits, calls))
    edits: list[list[Allele]] = [[] for _ in inputs]
    for _ in range(parameters.max_rounds):
        if not any(found.edits for found in calls):
            break
        edits = [
            compose(old.sequence, done, found.edits) for old, done, found in zip(inputs, edits, calls, strict=True)
        ]
        state = state.after([found.edits for found in calls])
        calls = state.calls()
    verdict, message = _verdict(foreign, diverged, mixed)
    results = tuple(
        state.result(number, edits[number], calls[number], message if foreign else None)
        for number in range(len(inputs))
    )
    uses = tuple(_use(reads, state.placements) for reads in read_sets)
    findings = Polishing(results, uses, verdict, message, round(diverged, 6), not any(found.edits for found in calls))
    polished = (replace(old, sequence=new.apply(old.sequence)) for old, new in zip(sequences, results, strict=True))
    used = tuple(placement.reads for placement in state.placements)
    return PolishedGenome(findings, tuple(polished), tuple(map(whole_depth, state.depths)), used)


def _with_alignments(read_sets: Sequence[ReadSet]) -> list[ReadSet]:
    if not any(reads.headers for reads in read_sets):
        problem = f"none of {counted(sum(reads.total for reads in read_sets), 'read')} maps to the genome"
        remedy = "give reads of the plant that the genome is from"
        raise NoMappedReadsError(", ".join(reads.name for reads in read_sets), problem, remedy)
    for reads in read_sets:
        if not reads.headers:
            log.warning("warning: no read of %s maps to the genome", reads.name)
    return [reads for reads in read_sets if reads.headers]


class _Round:
    """The reads on one version of the genome."""

    def __init__(self, records: list[NamedSequence], reads: list[ReadSet], parameters: PolishingParameters) -> None:
        self.records, self.parameters = records, parameters
        self.placements = [place_reads(read_set, records, parameters) for read_set in reads]
        self.pileups = [
            [Pileup(placement, number, record, parameters) for placement in self.placements]
            for number, record in enumerate(records)
        ]
        self.depths: list[Floats] = [read_depth(self.placements, *pair) for pair in enumerate(records)]

    def calls(self) -> list[Calls]:
        return [
            call_variants(pileups, float(np.median(depth)), self.parameters)
            for pileups, depth in zip(self.pileups, self.depths, strict=True)
        ]

    def after(self, edits: list[list[Allele]]) -> "_Round":
        records = [
            replace(record, sequence=apply_edits(record.sequence, changes))
            for record, changes in zip(self.records, edits, strict=True)
        ]
        reads = [realign(placement.reads, records, edits, self.parameters) for placement in self.placements]
        return _Round(records, reads, self.parameters)

    def result(self, number: int, edits: list[Allele], calls: Calls, other_plant: str | None) -> PolishedSequence:
        record, depth, parameters = self.records[number], self.depths[number], self.parameters
        size, repeat, undo = len(record.sequence), main_repeat(record.sequence), inverse(edits)
        if other_plant:
            places = [SuspectPlace(0, size, "other-plant", other_plant, True)]
        else:
            places = suspect_places(self.placements, number, record, depth, repeat, parameters)
        return PolishedSequence(
            record.name,
            record.circular,
            size,
            tuple(edits),
            _on_input(_without_edits(calls).undecided, undo, record.sequence),
            _on_input(calls.minor_alleles, undo, record.sequence),
            tuple(_place_on_input(place, undo, size) for place in places),
            junction_support(self.placements, number, record, repeat, parameters.span_flank),
            binned_depth(depth, parameters.depth_bin),
        )


def _without_edits(calls: Calls) -> Calls:
    """List as undecided the edits that are not made."""
    return Calls([], [*calls.undecided, *(replace(edit, doubt="split") for edit in calls.edits)], calls.minor_alleles)


def _on_input(variants: Sequence[Allele], undo: Sequence[Allele], polished: str) -> tuple[Allele, ...]:
    """A variant that overlaps edits is widened to take them in. One that only undoes an edit is dropped."""
    lifted = []
    for variant in sorted(variants, key=lambda variant: variant.start):
        met = [edit for edit in undo if edit.start <= variant.end and variant.start <= edit.end]
        start, end = min(edit.start for edit in (variant, *met)), max(edit.end for edit in (variant, *met))
        old = apply_edits(polished[start:end], [replace(edit, start=edit.start - start) for edit in met])
        new = polished[start : variant.start] + variant.new + polished[variant.end : end]
        if old != new:
            earlier = [edit for edit in undo if edit.end < variant.start]
            lifted.append(replace(variant, start=lift(start, earlier), old=old, new=new))
    return tuple(lifted)


def _place_on_input(place: SuspectPlace, undo: Sequence[Allele], size: int) -> SuspectPlace:
    start = min(lift(place.start, undo), lift(size, undo) - 1)
    return replace(place, start=start, end=max(lift(place.end, undo), start + 1))


def _verdict(foreign: bool, diverged: float, mixed: Sequence[Allele]) -> tuple[Verdict, str]:
    if foreign:
        return "other-plant", (
            f"these reads are of another plant: they differ from the genome at {diverged:.1%} of the bases that they "
            "cover, so nothing was changed"
        )
    if mixed:
        share = statistics.median(min(variant.share, 1 - variant.share) for variant in mixed)
        return "two-plants", (
            f"these reads seem to be of two plants: at {len(mixed):,} places all over the genome about {share:.0%} of "
            "them have a second base, so nothing was changed"
        )
    return "same-plant", "the reads show no sign of another plant, or of a second one"


def _use(reads: ReadSet, placements: Sequence[Placement]) -> LibraryUse:
    placement = next((placement for placement in placements if placement.reads.headers is reads.headers), None)
    paired = placement is not None and placement.inserts is not None
    if reads.paired and placement and not paired:
        log.warning("warning: %s: too few mates face each other; they count as single reads", reads.name)
    if reads.long:
        noisy = placement is not None and placement.noisy
        return LibraryUse(reads.name, "noisy-long" if noisy else "long", reads.total, reads.mapped, reads.stopped_early)
    return LibraryUse(reads.name, "paired" if paired else "single", reads.total, reads.mapped, reads.stopped_early)
