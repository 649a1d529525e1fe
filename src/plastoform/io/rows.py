"""The rows of a table as people and spreadsheets save it: any usual separator, a title, a header, decimal commas."""

import csv
import logging
import re
from collections.abc import Callable, Container, Sequence
from typing import TypeAlias

from msgspec import Struct

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.size_check import Tally
from plastoform.io.source import open_source
from plastoform.io.values import BadValueError, amount, shown
from plastoform.model.phrases import counted

log = logging.getLogger(__name__)

FORMULA_MARKS = ("=", "+", "-", "@")
STRANDS = {
    **dict.fromkeys(("+", "f", "fw", "fwd", "forward", "plus"), "+"),
    **dict.fromkeys(("-", "\u2212", "\u2013", "r", "rv", "rev", "reverse", "minus"), "-"),
}
SAMPLE_TITLES = ("sample", "sample_id", "sample_name", "name", "sequence_id", "seqid", "id")
"""What a sample sheet may call its column of names, likeliest first: `id` can also be a running number."""
_SEPARATORS = ("\t", ";", ",", " ", "|")
"""A space stands for any white space."""
_ROWS_TO_TELL_BY = 50
_MAX_HEADING_ROWS = 10
_NUMBER = re.compile(r"[-+\u2212]?(?:[.,]?[0-9][0-9.,]*+(?:e[-+]?[0-9]+)?|nan|inf|infinity)", re.IGNORECASE)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_SURELY_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}(?P<mark>[.,' \xa0\u202f])[0-9]{3}(?:(?P=mark)[0-9]{3})*+(?P<decimals>(?!(?P=mark))[.,][0-9]+)?"
)
"""With `_GROUPED` ruled out first, the mark can only set off thousands: `1,234.5`, `1.234.567`, `1 234`."""

Row: TypeAlias = tuple[int, list[str]]
"""A line number and the cells of that line."""


class Table(Struct, frozen=True):
    source: str
    header: list[str]
    """In lower case. Empty if there is none."""
    rows: list[Row]
    spaced: bool = False
    """Whether white space parts the cells, so that an empty one moves all after it."""

    def check_width(self, columns: Sequence[int | None], remedy: str) -> None:
        """Each row must hold just these columns, or more if the header names them all. None is one it does not name."""
        titled = [column for column in columns if column is not None]
        most = len(self.header) if len(titled) == len(columns) else len(columns)
        least = max(most if self.spaced else len(columns), max(titled, default=0) + 1)
        for line, cells in self.rows:
            if not least <= len(cells) <= most:
                raise InputError(self.source, f"the row has {counted(len(cells), 'column')}, not {most}", remedy, line)

    def column(self, titles: Sequence[str]) -> int | None:
        """The column under the first of these titles that the header has."""
        return next((self.header.index(title) for title in titles if title in self.header), None)

    def numbers(self, column: int, what: str) -> list[float]:
        """A column's values. Its cells together tell whether a comma is the decimal mark."""
        cells = [(line, _ungrouped(cells[column]).replace("\u2212", "-")) for line, cells in self.rows]
        marks = {mark for _, cell in cells for mark in ".," if mark in cell and not _GROUPED.fullmatch(cell)}
        values = []
        for line, cell in cells:
            try:
                if _GROUPED.fullmatch(cell) and (marks != {","} if "," in cell else "," in marks):
                    raise BadValueError(
                        f"{what} {shown(cell)} is ambiguous: its mark may set off decimals or thousands",
                        "write numbers with a decimal point and no thousands separator",
                    )
                values.append(amount(cell, what))
            except BadValueError as fault:
                raise fault.at(self.source, line) from None
        return values


def _ungrouped(cell: str) -> str:
    match = _SURELY_GROUPED.fullmatch(cell)
    return cell.replace(match["mark"], "") if match and not _GROUPED.fullmatch(cell) else cell


def plain_title(cell: str) -> str:
    """`sample_id` for `Sample ID`."""
    return re.sub(r"[^a-z0-9]+", "_", cell.lower()).strip("_")


def sample_column(header: Sequence[str]) -> int | None:
    """The column of a sample sheet that names the samples."""
    titles = list(map(plain_title, header))
    return next((titles.index(title) for title in SAMPLE_TITLES if title in titles), None)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None or _SURELY_GROUPED.fullmatch(cell) is not None


def is_strand(cell: str) -> bool:
    return cell.lower() in STRANDS


def read_table(
    path: str,
    is_data: Callable[[list[str]], bool],
    layout: str,
    names: Container[str] = (),
    *,
    most_bytes: int = limits.MAX_DECOMPRESSED_BYTES,
) -> Table:
    """Split a table by the separator with which most rows pass `is_data`, and set its heading aside.

    `layout` describes the columns, for messages. A row that starts with one of `names` is never a heading.
    """
    with open_source(path) as source:
        source.most_bytes = most_bytes
        problem = f"the table is over the limit of {limits.MAX_LINKS:,} rows"
        oversized = BadValueError(problem, "check that this is the right file")
        source.tallies.append(Tally(("",), limits.MAX_LINKS, oversized))
        lines = [(number, line) for number, line in enumerate(source.lines(), 1) if line.strip().strip(',;|" \t')]
    content = [(number, line) for number, line in lines if not _is_comment(line, names)]
    sample = [line for _, line in content[:_ROWS_TO_TELL_BY]]
    separator = max(_SEPARATORS, key=lambda mark: _fitness([_cells(line, mark) for line in sample], is_data))
    rows = [(number, _cells(line, separator)) for number, line in content]
    for number, line in lines:
        if _is_comment(line, names) and is_data(_cells(line, separator)):
            log.warning("warning: %s line %d: left out as a comment, though it reads as a row", source.name, number)
    if all(cells[:1] == [""] for _, cells in rows):
        rows = [(number, _cells(line.lstrip(" ").removeprefix(separator), separator)) for number, line in content]
    start = _heading_length(rows, is_data, names)
    for number, _ in rows[:start]:
        log.info("%s line %d: taken as a heading", source.name, number)
    if start == len(rows):
        return Table(source.name, [], [])
    first_line = rows[start][0]
    # The header may be written as a comment, as samtools and Flye do.
    above = [_cells(line.lstrip("# "), separator) for number, line in lines if number < first_line]
    header = _header(above, {len(cells) for _, cells in rows[start:]}, spaced=separator == " ")
    return Table(source.name, header, _checked(source.name, rows[start:], is_data, layout), separator == " ")


def _header(above: list[list[str]], widths: set[int], *, spaced: bool) -> list[str]:
    """The nearest row that is as wide as the data, or else wider, since the last columns may be empty throughout."""
    fitting = [cells for cells in above if len(cells) in widths]
    wider = [] if spaced else [cells for cells in above if len(cells) > max(widths)]
    return [cell.lower() for cell in (fitting or wider or [[]])[-1]]


def _is_comment(line: str, names: Container[str]) -> bool:
    text = line.lstrip(' \t"')
    return text.startswith("#") and re.split(r'[\t;,|" ]', text, maxsplit=1)[0] not in names


def _fitness(rows: list[list[str]], is_data: Callable[[list[str]], bool]) -> tuple[int, int]:
    return sum(map(is_data, rows)), sum(len(cells) > 1 for cells in rows)


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = " ".join(line.split())
    cells = line.split(separator)
    if '"' in line and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=separator != "\t"))
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    # A spreadsheet, and `format_table`, put an apostrophe before text that looks like a formula.
    return [cell[1:] if cell[:1] == "'" and cell[1:].startswith(FORMULA_MARKS) else cell for cell in cells]


def _heading_length(rows: Sequence[Row], is_data: Callable[[list[str]], bool], names: Container[str]) -> int:
    """The number of title and header rows. A first row of data with a fault in it must not pass as one."""
    length = 0
    for index, (_, cells) in enumerate(rows[:_MAX_HEADING_ROWS]):
        if is_data(cells) or (cells and cells[0] in names):
            break
        values = sum(is_number(cell) or is_strand(cell) for cell in cells)
        unlike_data = abs(len(cells) - len(rows[-1][1])) > 1 and 2 * values <= len(cells)
        if not values or (unlike_data and not is_number(cells[0])):
            length = index + 1
    return length


def _checked(source: str, rows: list[Row], is_data: Callable[[list[str]], bool], layout: str) -> list[Row]:
    for number, cells in rows:
        if not is_data(cells):
            raise InputError(source, f"cannot read the row {shown(' '.join(cells))}", f"write {layout}", number)
    return rows
