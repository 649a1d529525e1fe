"""GenBank and EMBL records. They are written here since importing Biopython's writer takes longer than annotating."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from plastoform.export.annotation.features import UNKNOWN_ORGANISM, Feature, Record, records
from plastoform.model.annotation import Annotation, Molecule, Span
from plastoform.model.sample_details import SampleDetails
from plastoform.version import __version__

_WIDTH, _FEATURE_INDENT = 79, 21
_UNQUOTED = frozenset(("anticodon", "codon_start", "estimated_length", "rpt_type", "transl_except", "transl_table"))
_DATE = "01-JAN-1980"
"""The format needs a date, and the same input must give the same bytes. A database sets its own."""
_COMMENT = f"Annotated with Plastoform {__version__}."


def genbank_text(annotation: Annotation, molecules: Sequence[Molecule], details: SampleDetails | None = None) -> str:
    """A record for each sequence."""
    details = details or SampleDetails()
    lines = (line for record in records(annotation, molecules, details) for line in _genbank(record, details))
    return "\n".join(lines) + "\n"


def embl_text(made: Sequence[Record], details: SampleDetails) -> str:
    """As ENA takes it for a new assembly: XXX stands for what ENA fills in, and `AC *` names the sequence."""
    return "\n".join(line for record in made for line in _embl(record, details)) + "\n"


def _genbank(record: Record, details: SampleDetails) -> Iterator[str]:
    bases, organism = record.molecule.bases, details.organism or UNKNOWN_ORGANISM
    size = str(len(bases)).rjust(27 - len(record.name))
    yield f"LOCUS       {record.name} {size} bp    DNA     {record.topology:8} PLN {_DATE}"
    yield from _wrapped("DEFINITION", f"{record.definition}.", 12)
    yield from (f"ACCESSION   {record.name}", f"VERSION     {record.name}", "KEYWORDS    .")
    yield from _wrapped("SOURCE", f"{details.organelle} {organism}", 12)
    yield from _wrapped("  ORGANISM", organism, 12)
    yield from ("            Unclassified.", f"COMMENT     {_COMMENT}", "FEATURES             Location/Qualifiers")
    yield from _feature_table(record, "  ")
    yield "ORIGIN"
    yield from (f"{start + 1:9} {row}" for start, row in _rows(bases))
    yield "//"


def _embl(record: Record, details: SampleDetails) -> Iterator[str]:
    bases = record.molecule.bases
    yield from (f"ID   XXX; XXX; {record.topology}; genomic DNA; XXX; XXX; {len(bases)} BP.", "XX")
    yield from ("AC   XXX;", "XX", f"AC * _{record.name}", "XX")
    if details.study:
        yield from (f"PR   Project:{details.study};", "XX")
    for code, text in (("DE", record.definition), ("OS", details.organism or UNKNOWN_ORGANISM), ("CC", _COMMENT)):
        yield from (f"{code}{line[2:]}" for line in _wrapped(code, text, 5))
        yield "XX"
    yield from ("FH   Key             Location/Qualifiers", "FH")
    yield from _feature_table(record, "FT")
    counts = {base: bases.count(base) for base in "ACGT"}
    listed = " ".join(f"{number} {base};" for base, number in counts.items())
    yield from ("XX", f"SQ   Sequence {len(bases)} BP; {listed} {len(bases) - sum(counts.values())} other;")
    yield from (f"     {row:65} {min(start + 60, len(bases)):9}" for start, row in _rows(bases))
    yield "//"


def _wrapped(key: str, text: str, indent: int) -> list[str]:
    margins = {"initial_indent": key.ljust(indent), "subsequent_indent": " " * indent}
    return textwrap.TextWrapper(_WIDTH, break_on_hyphens=False, **margins).wrap(text)  # type: ignore[arg-type]


def _feature_table(record: Record, code: str) -> Iterator[str]:
    source = Feature("source", (Span(0, len(record.molecule.bases)),), record.source)
    for feature in (source, *record.features):
        lines = _folded(feature.location(), ",")
        for name, value in feature.qualifiers:
            if value is None or name in _UNQUOTED:
                lines += _folded(f"/{name}" if value is None else f"/{name}={value}", ",")
            else:
                quoted = value.replace('"', '""')
                lines += _folded(f'/{name}="{quoted}"', "" if name == "translation" else " ")
        yield f"{code}   {feature.key:16}{lines[0]}"
        yield from (f"{code:{_FEATURE_INDENT}}{line}" for line in lines[1:])


def _folded(text: str, mark: str) -> list[str]:
    """Lines that break after a comma, at a space, or anywhere if the mark is empty."""
    width = _WIDTH - _FEATURE_INDENT
    if not mark:
        return [text[start : start + width] for start in range(0, len(text), width)]
    # A reader takes a line that starts with a slash for a new qualifier, and one that ends in a quote for the last.
    words = re.split(r'(?<!") (?!/)' if mark == " " else r"(?<=,)", text)
    lines = words[:1]
    for word in words[1:]:
        longer = lines[-1] + mark.strip(",") + word
        lines[-1:] = [longer] if len(longer) <= width else [lines[-1], word]
    return lines


def _rows(bases: str) -> Iterator[tuple[int, str]]:
    lower = bases.lower()
    for start in range(0, len(lower), 60):
        yield start, " ".join(lower[at : at + 10] for at in range(start, min(start + 60, len(lower)), 10))
