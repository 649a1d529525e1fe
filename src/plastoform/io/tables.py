"""The tables that users give, and the one way in which tables are written."""

import csv
import io
import logging
from collections.abc import Container, Iterable, Sequence

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.rows import FORMULA_MARKS, STRANDS, Table, is_number, is_strand, read_table
from plastoform.io.values import BadValueError, checked_name, shown, whole_number
from plastoform.model.graph import Contig, Graph, Link, Step, canonical_arc, contig_of
from plastoform.model.scaffolding import Instance

log = logging.getLogger(__name__)

_NAME_TITLES = ("contig", "segment", "name", "contig_id", "id", "node", "rname", "seq_name")
_MULTIPLICITY_TITLES = ("multiplicity", "mult", "copies", "copy_number", "copy number")
_WEIGHT_TITLES = ("weight", "score", "presence_score")
_DEPTH_TITLES = ("depth", "meandepth", "mean_depth", "mean", "cov", "cov.", "coverage")
"""`meandepth` comes before `coverage`, which is a percentage in the output of `samtools coverage`."""
_TOTAL_TITLES = ("total", "totals", "sum", "grand total")
_STRAND_HINT = "with + or - (or f or r) for a strand"


def read_scaffolding_tables(contigs: str, links: str, starters: Sequence[str]) -> tuple[Graph, Instance]:
    """Read khloraascaf's table of contigs and table of links."""
    layout = "three columns: contig, multiplicity (a number), weight (a number)"
    table = read_table(contigs, lambda cells: len(cells) >= 3 and sum(map(is_number, cells)) >= 2, layout)
    if not table.rows:
        raise InputError(table.source, "is empty: it has no contigs", f"write {layout}")
    name_column, copies_column, weight_column = _contig_columns(table, layout)
    arcs = _read_arcs(links)
    table = _without_total(table, name_column, {*starters, *(contig_of(step) for _, arc in arcs.rows for step in arc)})
    names = _names(table, name_column)
    weights = dict(zip(names, table.numbers(weight_column, "the weight"), strict=True))
    multiplicities = dict(zip(names, _multiplicities(table, copies_column), strict=True))
    for starter in starters:
        if starter not in weights:
            problem = f"the starter {shown(starter)} is not a contig of this table"
            raise InputError(table.source, problem, f"give --starter a name from it, such as {shown(names[0])}")
    names.sort()
    graph = Graph(dict.fromkeys(names, Contig()), _links(arcs, weights, table.source))
    return graph, Instance(
        weights={name: weights[name] for name in names},
        starters=tuple(dict.fromkeys(starters)),
        multiplicities={name: multiplicities[name] for name in names},
        starter_forced=True,
    )


def _contig_columns(table: Table, layout: str) -> list[int]:
    """The columns of name, multiplicity and weight: where the header puts them, and else in this order."""
    titled = [table.column(titles) for titles in (_NAME_TITLES, _MULTIPLICITY_TITLES, _WEIGHT_TITLES)]
    table.check_width(titled, f"write {layout} with a decimal point, or a header with those three names")
    free = (column for column in range(len(titled)) if column not in titled)
    return [next(free) if column is None else column for column in titled]


def _without_total(table: Table, name_column: int, in_use: Container[str]) -> Table:
    line, cells = table.rows[-1]
    name = cells[name_column]
    if name.lower() not in _TOTAL_TITLES or name in in_use or len(table.rows) == 1:
        return table
    log.warning("warning: %s line %d: left out as a row of totals", table.source, line)
    return Table(table.source, table.header, table.rows[:-1])


def _names(table: Table, column: int) -> list[str]:
    lines: dict[str, int] = {}
    for line, cells in table.rows:
        try:
            name = checked_name(cells[column])
        except BadValueError as fault:
            raise fault.at(table.source, line) from None
        if lines.setdefault(name, line) != line:
            problem = f"duplicate name {shown(name)}, first used on line {lines[name]}"
            raise InputError(table.source, problem, "keep one row for each contig", line)
        if len(lines) > limits.MAX_SEGMENTS:
            problem = f"the table is over the limit of {limits.MAX_SEGMENTS:,} contigs"
            raise InputError(table.source, problem, "keep only those that you need", line)
    return list(lines)


def _multiplicities(table: Table, column: int) -> list[int]:
    copies = []
    for (line, _), value in zip(table.rows, table.numbers(column, "the multiplicity"), strict=True):
        try:
            copies.append(whole_number(f"{value:.15g}", "the multiplicity", limits.MAX_MULTIPLICITY))
        except BadValueError as fault:
            raise fault.at(table.source, line) from None
    return copies


def _is_step_pair(cells: Sequence[str]) -> bool:
    return len(cells) == 4 and is_strand(cells[1]) and is_strand(cells[3])


def _step_pair(cells: Sequence[str]) -> tuple[Step, Step]:
    return cells[0] + STRANDS[cells[1].lower()], cells[2] + STRANDS[cells[3].lower()]


def _link_start(cells: Sequence[str]) -> int | None:
    """The column of the first contig. The link's own name before it may be missing."""
    return next((start for start in (1, 0) if _is_step_pair(cells[start : start + 4])), None)


def _read_arcs(path: str) -> Table:
    """The link table, with the two steps of each link as its cells."""
    layout = f"five columns: link, contig, strand, contig, strand, {_STRAND_HINT}"
    table = read_table(path, lambda cells: _link_start(cells) is not None, layout)
    if not table.rows:
        raise InputError(table.source, "is empty: it has no links", f"write {layout}")
    rows, has_more = [], False
    for line, cells in table.rows:
        start = _link_start(cells) or 0
        rows.append((line, list(_step_pair(cells[start:]))))
        has_more |= len(cells) > start + 4
    if has_more:
        log.warning("warning: %s: the columns after the second strand are not used", table.source)
    return Table(table.source, [], rows)


def _links(table: Table, contigs: Container[str], contigs_source: str) -> tuple[Link, ...]:
    arcs = set()
    for line, (source, target) in table.rows:
        for name in contig_of(source), contig_of(target):
            if name not in contigs:
                problem = f"a link names the unknown contig {shown(name)}"
                raise InputError(table.source, problem, f"add it to {contigs_source}, or remove the link", line)
        arcs.add(canonical_arc((source, target)))
    return tuple(Link(*arc) for arc in sorted(arcs))


def read_twins(path: str, contigs: Container[str] | None = None) -> tuple[tuple[Step, Step], ...]:
    """Pairs of near-identical contigs, each on the strand on which they read alike, checked against `contigs`."""

    def is_pair(cells: list[str]) -> bool:
        if len(cells) == 2:
            titled = all(cell.lower().startswith(("contig", "segment", "twin", "first", "second")) for cell in cells)
            return not (titled and _is_twin_header(cells, contigs))
        return (len(cells) == 3 and is_strand(cells[2])) or _is_step_pair(cells)

    layout = f"two contigs and the second one's strand, or contig, strand, contig, strand, {_STRAND_HINT}"
    table = read_table(path, is_pair, layout, contigs or ())
    if not table.rows:
        raise InputError(table.source, "is empty: it has no twins", f"write {layout}")
    pairs = set()
    for line, cells in table.rows:
        first, second = _step_pair(cells if len(cells) == 4 else [cells[0], "+", *cells[1:], "+"])
        try:
            for name in checked_name(contig_of(first)), checked_name(contig_of(second)):
                if contigs is not None and name not in contigs:
                    raise BadValueError(f"the contig {shown(name)} is unknown", "use the names of the graph")
            if contig_of(first) == contig_of(second):
                raise BadValueError(f"{shown(contig_of(first))} is its own twin", "name two different contigs")
        except BadValueError as fault:
            raise fault.at(table.source, line) from None
        pairs.add((first, second))
    return tuple(sorted(pairs))


def _is_twin_header(cells: Sequence[str], contigs: Container[str] | None) -> bool:
    """Names such as `contig_1` may be titles or contigs, which only the graph can tell."""
    if contigs is not None:
        return not any(cell in contigs for cell in cells)
    return not any(letter.isdigit() for cell in cells for letter in cell)


def read_depths(path: str, segments: Container[str] = ()) -> dict[str, float]:
    """A table of segment and depth. A wider one needs a header that names its depth column."""
    layout = "two columns: segment, depth (a number)"
    table = read_table(path, lambda cells: len(cells) >= 2 and any(map(is_number, cells[1:])), layout, segments)
    if not table.rows:
        raise InputError(table.source, "is empty: it has no depths", f"write {layout}")
    column = table.column(_DEPTH_TITLES)
    name_column = table.column(_NAME_TITLES) or 0
    remedy = f"write {layout} with a decimal point, or a header with one column named depth"
    table.check_width([name_column, column], remedy)
    names = _names(table, name_column)
    return dict(zip(names, table.numbers(1 if column is None else column, "the depth"), strict=True))


def format_table(header: Sequence[str], rows: Iterable[Sequence[object]], *, delimiter: str = "\t") -> str:
    """One line for each row, after the header unless that is empty. None gives an empty cell."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    if header:
        writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def _cell(value: object) -> str:
    """A spreadsheet would run text that starts like a formula. A lone sign and a signed number are harmless."""
    text = "" if value is None else str(value)
    if text == "-" or (text[:1].isalnum() and text.isprintable()):
        return text
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() else " " for letter in text)
    is_formula = text.lstrip().startswith(FORMULA_MARKS) and text not in ("+", "-") and not is_number(text)
    return "'" + text if is_formula else text
