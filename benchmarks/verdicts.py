"""Judge the output folder of gfa-to-plastome against a known genome."""

import gzip
import json
from pathlib import Path

import edlib

from plastoform.model.spelling import reverse_complement

EDITS = 100
"""A circle within so many edits of the genome is right."""


def read_sequences(path: Path) -> list[str]:
    data = path.read_bytes()
    text = (gzip.decompress(data) if path.suffix == ".gz" else data).decode().upper()
    return ["".join(record.splitlines()[1:]) for record in text.split(">")[1:]]


def both_forms(genome: str, word: int = 2000) -> list[str]:
    """The genome, and the same with what lies within its inverted repeat turned round."""
    for end in range(word, len(genome), 500):
        if (mate := genome.find(reverse_complement(genome[end - word : end]), end)) >= 0:
            return [genome, genome[:end] + reverse_complement(genome[end:mate]) + genome[mate:]]
    return [genome]


def same_circle(found: str, genome: str, edits: int) -> bool:
    words = ((at, genome[at : at + 50]) for at in range(0, len(genome) - 50, len(genome) // 10))
    return any(
        edlib.align(strand[hit:] + strand[:hit], genome[at:] + genome[:at], k=edits)["editDistance"] >= 0
        for at, word in words
        for strand in (found, reverse_complement(found))
        if (hit := strand.find(word)) >= 0
    )


def verdict(folder: Path, genome: str, edits: int = EDITS) -> tuple[str, str]:
    """The verdict and the status. `right` if the genome is one of the first two forms, `listed` if a later one."""
    status = json.loads((folder / "summary.json").read_text())["status"]
    if status == "incomplete":
        return "no circle", status
    truths = both_forms(genome)
    for rank, form in enumerate(read_sequences(folder / "forms.fasta")[:32]):
        if any(same_circle(form, truth, edits) for truth in truths):
            return "right" if rank < 2 else "listed", status
    return "wrong" if status == "complete" else "unlisted", status
