"""A finished genome as FASTA: named sequences, each circular or linear."""

import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

from plastoform.errors import InputError
from plastoform.io.fasta import fasta_records, format_fasta
from plastoform.io.source import open_source
from plastoform.io.values import BadValueError, nucleotides, shown
from plastoform.model.polishing import NamedSequence

Topology: TypeAlias = Literal["auto", "circular", "linear"]

MAX_GENOME_LENGTH = 20_000_000
"""Bases in all. The largest organelle genomes have about half as many."""
_STATED = re.compile(
    r"circular\s*[=:]\s*(?:(?P<yes>true|yes|y)|false|no|n)\b|(?<![a-z-])(?:(?P<word>circular)|linear)\b", re.I
)
_NOT_IN_NAMES = re.compile(r"[^0-9A-Za-z!#$%&*+./:;=?@^_|~-]|^[*=#]")
"""What the SAM and VCF specifications forbid in the name of a reference sequence."""


@dataclass(frozen=True)
class GenomeFile:
    headers: tuple[str, ...]
    sequences: tuple[NamedSequence, ...]
    """In the case of the file. A name is the header's first word, made fit for SAM and VCF."""


def read_genome_fasta(path: str, topology: Topology = "auto") -> GenomeFile:
    """With `auto` the header tells the topology. If it does not, a lone record is circular and several are linear."""
    records: list[tuple[str, str, str]] = []
    lines: dict[str, int] = {}
    total = 0
    with open_source(path) as source:
        for line, header, text in fasta_records(source):
            name = _NOT_IN_NAMES.sub("_", (header.split() or [f"sequence{len(records) + 1}"])[0])
            if lines.setdefault(name, line) != line:
                problem = f"duplicate name {shown(name)}, first used on line {lines[name]}"
                raise InputError(source.name, problem, "give each record a name of its own", line)
            if not text:
                raise InputError(source.name, f"record {shown(name)} has no sequence", "remove it", line)
            try:
                nucleotides(text, name)
            except BadValueError as fault:
                raise fault.at(source.name, line) from None
            if (total := total + len(text)) > MAX_GENOME_LENGTH:
                problem = f"holds more than {MAX_GENOME_LENGTH:,} bases, which no plastome has"
                raise InputError(source.name, problem, "give the plastome here, and the reads with --reads")
            records.append((header, name, text.replace("U", "T").replace("u", "t")))
    if not records:
        raise InputError(source.name, "is empty", "give the genome as FASTA")
    sequences = (
        NamedSequence(name, text, _is_circular(header, topology, alone=len(records) == 1))
        for header, name, text in records
    )
    return GenomeFile(tuple(header for header, _, _ in records), tuple(sequences))


def _is_circular(header: str, topology: Topology, *, alone: bool) -> bool:
    if topology != "auto":
        return topology == "circular"
    stated = _STATED.search(header)
    return bool(stated["yes"] or stated["word"]) if stated else alone


def format_genome_fasta(genome: GenomeFile, sequences: tuple[NamedSequence, ...]) -> str:
    """New sequences under the old headers, with the names that the other files use and a stated length kept true."""
    records = []
    for header, old, new in zip(genome.headers, genome.sequences, sequences, strict=True):
        rest = "".join(f" {part}" for part in header.split(maxsplit=1)[1:])
        rest = re.sub(rf"\b(len(?:gth)?=){len(old.sequence)}\b", rf"\g<1>{len(new.sequence)}", rest)
        records.append((new.name + rest, new.sequence))
    return format_fasta(records)
