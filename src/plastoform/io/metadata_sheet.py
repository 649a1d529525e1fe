"""A sample's details, such as its organism and voucher, from a sheet with a row for each sample or from options."""

import csv
import logging
import re
import unicodedata
from collections.abc import Sequence

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.rows import SAMPLE_TITLES, plain_title, sample_column
from plastoform.io.source import open_source
from plastoform.io.values import UNDECODED, BadValueError, shown
from plastoform.model.phrases import listed
from plastoform.model.sample_details import ORGANELLES, SampleDetails

log = logging.getLogger(__name__)

FIELDS = tuple(field for field in SampleDetails.__struct_fields__ if field != "name")
_TITLES = {field: field for field in FIELDS} | {
    **dict.fromkeys(SAMPLE_TITLES, "name"),
    **dict.fromkeys(("species", "scientific_name", "taxon"), "organism"),
    "specimen_voucher": "voucher",
    "geo_loc_name": "country",
    "date": "collection_date",
    "collector": "collected_by",
    "locus_tag_prefix": "locus_tag",
    "bioproject": "study",
}
_PLAIN = str.maketrans(
    dict(
        zip("\xd7\u2018\u2019\u201c\u201d\u2013\u2014\u2212\xf8\xd8\u0142\u0141\u0131", "x''\"\"---oOlLi", strict=True)
    )
    | {"\xdf": "ss", "\xe6": "ae", "\xc6": "Ae"}
)
_LAYOUT = "a header with the column sample and others such as organism and voucher, then a row for each sample"


def checked_detail(field: str, text: str) -> str:
    """The value on one line and in ASCII, the only letters that the databases take."""
    what = f"the {field.replace('_', ' ')} {shown(text)}"
    if UNDECODED in text:
        raise BadValueError(f"{what} is in an unknown encoding", "save it as UTF-8")
    spaced = " ".join(text.split())
    letters = unicodedata.normalize("NFKD", spaced.translate(_PLAIN))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    if not (plain.isascii() and plain.isprintable()):
        raise BadValueError(f"{what} has characters that the databases do not take", "write it in Latin letters")
    if len(plain) > limits.MAX_DETAIL_LENGTH:
        raise BadValueError(f"{what} is over the limit of {limits.MAX_DETAIL_LENGTH} characters", "shorten it")
    if field == "locus_tag" and plain and not re.fullmatch(r"[A-Z][A-Z0-9]{2,11}", plain):
        raise BadValueError(f"{what} is no valid prefix", "give 3 to 12 capitals and digits, starting with a capital")
    if field == "organelle" and plain and (plain := plain.lower()) not in ORGANELLES:
        raise BadValueError(f"{what} is unknown", f"write {' or '.join(ORGANELLES)}")
    if field != "organelle" and plain != spaced:
        log.warning("warning: %s is written as %s, since the databases take only ASCII", what, shown(plain))
    return plain


def read_sample_row(path: str, names: Sequence[str]) -> dict[str, str]:
    """The filled cells, by field, in the row of the first of these names that the sheet has."""
    with open_source(path) as source:
        source.most_bytes = limits.MAX_SHEET_BYTES
        (line, titles), *rows = _rows(list(source.lines()), source.name)
    fields = [_TITLES.get(plain_title(cell)) for cell in titles]
    if (key := sample_column(titles)) is None:
        raise InputError(source.name, "has no header with a column called sample", f"write {_LAYOUT}", line)
    if twice := sorted({field for field in fields if field in FIELDS and fields.count(field) > 1}):
        raise InputError(source.name, f"two columns give the {twice[0]}", "remove one", line)
    if unknown := [shown(title) for title, field in zip(titles, fields, strict=True) if title and field is None]:
        log.warning("warning: %s: left out the unknown %s", source.name, listed("column", unknown))
    rows = [(line, cells) for line, cells in rows if len(cells) > key]
    found = next((hits for name in names if (hits := [row for row in rows if row[1][key] == name])), None)
    if found is None:
        wanted = " or ".join(map(shown, dict.fromkeys(names)))
        raise InputError(source.name, f"has no row for the sample {wanted}", "add one, or name another with --sample")
    line, cells = found[-1]
    if any(other != cells for _, other in found):
        raise InputError(source.name, f"the sample {shown(cells[key])} has two different rows", "remove one", line)
    if len(cells) > len(fields):
        problem = f"the row has {len(cells)} columns, but the header has {len(fields)}"
        raise InputError(source.name, problem, "put a value that holds the separator in quotes", line)
    try:
        filled = ((field, cell) for field, cell in zip(fields, cells, strict=False) if field in FIELDS and cell)
        return {"name": cells[key]} | {str(field): checked_detail(str(field), cell) for field, cell in filled}
    except BadValueError as fault:
        raise fault.at(source.name, line) from None


def _rows(lines: Sequence[str], source: str) -> list[tuple[int, list[str]]]:
    """The line numbers and cells from the header on. The header tells the separator, since any row may be text."""
    for start, text in enumerate(lines):
        for separator in "\t;,|":
            if separator in text and sample_column(text.split(separator)) is not None:
                ended = (line + "\n" for line in lines[start:])
                reader = csv.reader(ended, delimiter=separator, skipinitialspace=separator != "\t")
                try:
                    return [(start + reader.line_num, _trimmed(cells)) for cells in reader]
                except csv.Error:
                    problem = "a cell is too long, or its quotes are not closed"
                    raise InputError(source, problem, "save the sheet again", start + reader.line_num) from None
    raise InputError(source, "has no header with a column called sample", f"write {_LAYOUT}")


def _trimmed(cells: list[str]) -> list[str]:
    trimmed = [cell.strip() for cell in cells]
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return trimmed
