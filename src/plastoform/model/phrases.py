"""Wording that messages share."""

from collections.abc import Sequence

from plastoform.model.graph import Link
from plastoform.model.result import OtherGenome, SearchRecord

MAX_NAMED = 6


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(noun: str, names: Sequence[str]) -> str:
    """`segment a`, `segments a, b`, or the first few and the number of the others."""
    more = f" and {len(names) - MAX_NAMED:,} more" if len(names) > MAX_NAMED else ""
    return f"{noun}{'' if len(names) == 1 else 's'} {', '.join(names[:MAX_NAMED])}{more}"


def describe_join(join: Link) -> str:
    ends = f"{join.source} is joined to {join.target}"
    if join.origin == "reference":
        return f"{ends} across a gap, by the reference's gene order"
    if join.gap is not None:
        return f"{ends} across a gap that the graph states, written as N"
    how = "the other copy of a repeat" if join.origin == "other-copy" else "two dead ends"
    return f"{ends} by an overlap of {join.target_overlap:,} bp ({how}); the graph has no such link"


def describe_other(other: OtherGenome) -> str:
    what = "a second plastome" if other.kind == "plastome" else "a minor haplotype"
    extent = f"{other.length:,} bp on {counted(len(other.contigs), 'segment')}"
    fate = (
        f"its circle of {other.circle.length:,} bp ({other.status}) is written apart"
        if other.circle
        else "it is left out"
    )
    return f"the sample seems to hold {what} at a depth of {other.depth:g} ({extent}); {fate}"


def describe_search(record: SearchRecord, *, proved: bool) -> str:
    """Where the first form came from, and how far others were compared. `proved` is of the scaffolder's circuit."""
    optimum = "the circuit with the highest repeat score" if proved else "the best circuit that the scaffolder found"
    start = {
        "scaffolder": optimum,
        "fit": "the circle that came with the fit of copy numbers",
        "paths": "a circle threaded along the graph's paths",
        "enumeration": "a circle from the list of all with the fitted copy numbers",
    }[record.start]
    if record.end == "no-search":
        return f"form 1 is {start}; other circles were not compared"
    origin = f"was found by local search, {counted(record.moves, 'move')} from" if record.moves else "is"
    extent = {
        "ran-out": "until the search found no more",
        "enough-forms": "until the search stopped early, with enough forms",
        "work-limit": "until the search stopped early, at its limit of work",
        "time-limit": "until the search stopped early, at the time limit",
    }[record.end]
    proof = (
        "they include every circle with the fitted copy numbers that the evidence allows"
        if record.exhaustive
        else "it is not proved that no other is better"
    )
    compared = f"{counted(record.compared, 'circle')} {'was' if record.compared == 1 else 'were'} scored"
    return f"form 1 {origin} {start}; {compared}, {extent}; {proof}"
