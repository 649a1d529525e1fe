"""The findings of polishing as JSON, with positions that count from 1 and ends that are included."""

import json
from typing import Any

from msgspec import to_builtins

from plastoform.model.polishing import DOUBTS, Allele, PolishedSequence, Polishing, SuspectPlace
from plastoform.version import __version__


def polishing_summary(findings: Polishing) -> dict[str, Any]:
    sequences = findings.sequences
    return {
        "version": __version__,
        "sample": findings.verdict,
        "message": findings.message,
        "divergence": findings.divergence,
        "edits": sum(len(one.edits) for one in sequences),
        "converged": findings.converged,
        "structure_in_doubt": bool(findings.vetoes),
        "suspect": [_suspect(one, place) for one in sequences for place in one.suspect],
        "changes": [_variant(one, edit) for one in sequences for edit in one.edits],
        "undecided": [_variant(one, variant) for one in sequences for variant in one.undecided],
        "minor_alleles": [
            _variant(one, variant) | {"clustered": variant.clustered}
            for one in sequences
            for variant in one.minor_alleles
        ],
        "sequences": [_sequence(one) for one in sequences],
        "libraries": to_builtins(findings.libraries),
    }


def polishing_summary_json(findings: Polishing) -> str:
    return json.dumps(polishing_summary(findings), indent=2) + "\n"


def _suspect(sequence: PolishedSequence, place: SuspectPlace) -> dict[str, Any]:
    start = min(sequence.lift(place.start) + 1, sequence.length)
    return {
        "sequence": sequence.name,
        "start": place.start + 1,
        "end": place.end,
        "kind": place.kind,
        "reason": place.reason,
        "structural": place.structural,
        "polished_start": start,
        "polished_end": max(sequence.lift(place.end), start),
    }


def _variant(sequence: PolishedSequence, variant: Allele) -> dict[str, Any]:
    doubt = {"kind": variant.doubt, "reason": DOUBTS[variant.doubt]} if variant.doubt else {}
    return {
        "sequence": sequence.name,
        "position": variant.start + 1,
        "old": variant.old,
        "new": variant.new,
        "old_reads": variant.old_reads,
        "new_reads": variant.new_reads,
        **doubt,
    }


def _sequence(sequence: PolishedSequence) -> dict[str, Any]:
    junctions = [
        {"name": one.name, "after": one.position or sequence.length, "reads": one.reads, "pairs": one.pairs}
        for one in sequence.junctions
    ]
    return {
        "name": sequence.name,
        "topology": "circular" if sequence.circular else "linear",
        "length": sequence.length,
        "median_depth": sequence.depth.median,
        "min_depth": min(sequence.depth.minima),
        "junctions": junctions,
    }
