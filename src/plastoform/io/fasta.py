"""FASTA files."""

import re
from collections.abc import Iterable, Iterator

from plastoform.errors import InputError
from plastoform.io.source import Source, open_source
from plastoform.io.values import shown

LINE_WIDTH = 80
_COMMENT_MARKS = ("#", ";")
_INDENT = re.compile(r"^[ \t]+", re.MULTILINE)
_TOPOLOGY = re.compile(
    r"circular\s*[=:]\s*(?:(?P<yes>true|yes|y)|false|no|n)\b|(?<![a-z-])(?<!not )(?:(?P<word>circular)|linear)\b"
    r"(?!\s*[=:])",
    re.IGNORECASE,
)
"""As NCBI, Unicycler, Flye, GetOrganelle and Canu mark a header."""


def fasta_records(source: Source) -> Iterator[tuple[int, str, str]]:
    """The line number, header and sequence of each record. The sequence is as written, less its white space."""
    header: str | None = None
    header_line = line = 1
    parts: list[str] = []
    for block in source.blocks():
        if " >" in block or "\t>" in block:
            block = _INDENT.sub("", block)
        # Splitting at records is several times faster than going through the lines.
        continued, *records = ("\n" + block[:-1]).split("\n>")
        parts.append(_residues(continued))
        if header is None and parts[-1]:
            raise _not_fasta(source, continued, line)
        line += continued.count("\n")
        for record in records:
            if header is not None:
                yield header_line, header, "".join(parts)
            header, _, body = record.partition("\n")
            header, header_line, parts = header.strip(), line, [_residues(body)]
            line += record.count("\n") + 1
    if header is not None:
        yield header_line, header, "".join(parts)


def _residues(body: str) -> str:
    if "#" in body or ";" in body:
        body = "".join(line for line in body.split("\n") if not line.lstrip().startswith(_COMMENT_MARKS))
    body = body.replace("\n", "")
    return "".join(body.split()) if " " in body or "\t" in body or not body.isascii() else body


def _not_fasta(source: Source, text: str, first_line: int) -> InputError:
    line, content = next(pair for pair in enumerate(text.split("\n"), first_line - 1) if _residues(pair[1]))
    return InputError(source.name, f"{shown(content)} is not a FASTA header", "give a file that starts with '>'", line)


def stated_circular(header: str) -> bool | None:
    """Whether the header calls its sequence a circle. None if it does not say."""
    stated = _TOPOLOGY.search(header)
    return bool(stated["yes"] or stated["word"]) if stated else None


def read_fasta(path: str) -> list[tuple[str, str]]:
    """The header and upper-case sequence of each record, of nucleotides or of protein."""
    with open_source(path) as source:
        records = [(header, sequence.upper()) for _, header, sequence in fasta_records(source)]
    if not records:
        raise InputError(source.name, "is empty", "give a FASTA file with at least one sequence")
    return records


def format_fasta(records: Iterable[tuple[str, str]]) -> str:
    """Headers are kept to one line. Make their first word with `names.fasta_identifier`."""
    lines = []
    for header, sequence in records:
        lines.append(">" + "".join(letter if letter.isprintable() else " " for letter in header) + "\n")
        lines.extend(sequence[start : start + LINE_WIDTH] + "\n" for start in range(0, len(sequence), LINE_WIDTH))
    return "".join(lines)
