"""A finished genome as FASTA, as any assembler writes it: named sequences, each circular or linear."""

import logging
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.fasta import fasta_records, format_fasta, stated_circular
from plastoform.io.source import open_source
from plastoform.io.values import BadValueError, checked_name, nucleotides, shown
from plastoform.model.annotation import Molecule
from plastoform.model.polishing import NamedSequence

log = logging.getLogger(__name__)

Topology: TypeAlias = Literal["auto", "circular", "linear"]
"""With `auto` the header tells. If it does not, a lone sequence is a circle, and one of several is linear."""

_NOT_IN_NAMES = re.compile(r"[^0-9A-Za-z!#$%&*+./:;=?@^_|~-]|^[*=#]")
"""What the SAM and VCF specifications forbid in the name of a reference sequence."""
_BYTES_PER_BASE = 10
"""Room for headers, line ends and UTF-16."""
_ONE_GENOME = "give the sequences of one plastome, without reads or the rest of the assembly"


@dataclass(frozen=True)
class GenomeFile:
    headers: tuple[str, ...]
    sequences: tuple[NamedSequence, ...]
    """In the case of the file. A name comes from the header's first word."""


def read_genome_fasta(path: str, topology: Topology = "auto") -> GenomeFile:
    """A genome to polish. Its names are made fit for SAM and VCF."""
    return _read(path, topology, limits.MAX_GENOME_LENGTH, lambda word: _NOT_IN_NAMES.sub("_", word))


def read_plastome(path: str, topology: Topology = "auto") -> list[Molecule]:
    """A plastome to annotate, in upper case and with its names as they are."""
    genome = _read(path, topology, limits.MAX_PLASTOME_LENGTH, str)
    if topology == "auto" and len(genome.headers) == 1 and stated_circular(genome.headers[0]) is None:
        name = shown(genome.sequences[0].name)
        log.info("%s is taken as a closed circle; if it is not, give --topology linear", name)
    return [
        Molecule(record.name, record.sequence.upper(), record.circular, draft="status=ambiguous" in header.split())
        for header, record in zip(genome.headers, genome.sequences, strict=True)
    ]


def _read(path: str, topology: Topology, max_length: int, name_of: Callable[[str], str]) -> GenomeFile:
    records: dict[str, tuple[int, str, str]] = {}
    total = 0
    with open_source(path) as source:
        source.most_bytes = _BYTES_PER_BASE * max_length
        for line, header, text in fasta_records(source):
            try:
                name = checked_name(name_of(next(iter(header.split()), f"sequence{len(records) + 1}")))
                if name in records:
                    problem = f"two sequences are called {shown(name)}, the first on line {records[name][0]}"
                    raise BadValueError(problem, "give each a name of its own")
                if not text:
                    raise BadValueError(f"{shown(name)} has no sequence", "remove its header, or export it again")
                if len(records) == limits.MAX_GENOME_PIECES:
                    raise BadValueError(f"the sequences are over the limit of {len(records):,}", _ONE_GENOME)
                if (total := total + len(nucleotides(text, name))) > max_length:
                    raise BadValueError(f"the bases are over the limit of {max_length:,}", _ONE_GENOME)
            except BadValueError as fault:
                raise fault.at(source.name, line) from None
            records[name] = line, header, text.replace("U", "T").replace("u", "t")
    if not records:
        raise InputError(source.name, "is empty", "give a FASTA file with a plastome")
    sequences = (
        NamedSequence(name, text, _is_circular(header, topology, alone=len(records) == 1))
        for name, (_, header, text) in records.items()
    )
    return GenomeFile(tuple(header for _, header, _ in records.values()), tuple(sequences))


def _is_circular(header: str, topology: Topology, *, alone: bool) -> bool:
    if topology != "auto":
        return topology == "circular"
    stated = stated_circular(header)
    return alone if stated is None else stated


def format_genome_fasta(genome: GenomeFile, sequences: tuple[NamedSequence, ...]) -> str:
    """New sequences under the old headers, with the names that the other files use and a stated length kept true."""
    records = []
    for header, old, new in zip(genome.headers, genome.sequences, sequences, strict=True):
        rest = "".join(f" {part}" for part in header.split(maxsplit=1)[1:])
        rest = re.sub(rf"\b(len(?:gth)?=){len(old.sequence)}\b", rf"\g<1>{len(new.sequence)}", rest)
        records.append((new.name + rest, new.sequence))
    return format_fasta(records)
