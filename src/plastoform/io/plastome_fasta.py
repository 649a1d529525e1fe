"""The sequences of one plastome, as any assembler writes them."""

import logging
import re
from typing import Literal, TypeAlias

from plastoform.errors import InputError
from plastoform.io.fasta import fasta_records
from plastoform.io.source import open_source
from plastoform.io.values import BadValueError, checked_name, nucleotides, shown
from plastoform.model.annotation import Molecule

log = logging.getLogger(__name__)

Topology: TypeAlias = Literal["auto", "circular", "linear"]

MAX_BASES = 3_000_000
"""The largest plastomes known, of green algae, have under 2 Mb."""
MAX_PIECES = 2000
_CIRCULAR = re.compile(r"topology=circular|circular[=:](true|yes|y)\b|\(circular\)|suggestCircular=yes", re.IGNORECASE)
_LINEAR = re.compile(r"topology=linear|circular[=:](false|no|n)\b|\(linear\)", re.IGNORECASE)
"""As NCBI, Unicycler, GetOrganelle and Canu mark a header."""
_ONE_PLASTOME = "give the sequences of one plastome, without the rest of the assembly"


def read_plastome(path: str, topology: Topology = "auto") -> list[Molecule]:
    """Where neither `topology` nor its header says, a lone sequence is a circle, and one of several is linear."""
    records: dict[str, tuple[str, str]] = {}
    with open_source(path) as source:
        source.most_bytes = 10 * MAX_BASES
        for line, header, text in fasta_records(source):
            try:
                name = checked_name(next(iter(header.split()), f"sequence{len(records) + 1}"))
                if name in records:
                    raise BadValueError(f"two sequences are called {shown(name)}", "give each a name of its own")
                if not text:
                    raise BadValueError(f"{shown(name)} has no sequence", "remove its header, or export it again")
                if len(records) == MAX_PIECES:
                    raise BadValueError(f"there are over {MAX_PIECES:,} sequences", _ONE_PLASTOME)
                records[name] = header, nucleotides(text, name)
            except BadValueError as fault:
                raise fault.at(source.name, line) from None
    if not records:
        raise InputError(source.name, "is empty", "give a FASTA file with a plastome")
    if (total := sum(len(bases) for _, bases in records.values())) > MAX_BASES:
        raise InputError(source.name, f"holds {total:,} bases, over the limit of {MAX_BASES:,}", _ONE_PLASTOME)
    return [
        Molecule(name, bases, _is_circular(name, header, topology, alone=len(records) == 1))
        for name, (header, bases) in records.items()
    ]


def _is_circular(name: str, header: str, topology: Topology, *, alone: bool) -> bool:
    if topology != "auto":
        return topology == "circular"
    if _CIRCULAR.search(header) or _LINEAR.search(header):
        return not _LINEAR.search(header)
    if alone:
        log.info("%s is taken as a closed circle; if it is not, give --topology linear", shown(name))
    return alone
