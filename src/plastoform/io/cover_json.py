"""The JSON document of covers, and the other inputs and outputs of the tools that pass it on."""

from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from typing import Any

import msgspec

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.document_json import check_graph, decode_document
from plastoform.io.graph_reader import ReadOptions, parse_graph
from plastoform.io.json_input import decode_json
from plastoform.io.rows import is_number, read_table
from plastoform.io.source import open_source, text_encoding
from plastoform.io.tables import format_table
from plastoform.io.values import BadValueError, shown, whole_number
from plastoform.model.cover import CoverDocument, Cut
from plastoform.model.document import ToolRun
from plastoform.model.graph import Graph, contig_of

FORMAT_NAME = "plastoform-cover"


class _Heading(msgspec.Struct):
    format: Any = None


def encode_cover_document(document: CoverDocument) -> bytes:
    return msgspec.json.encode(document) + b"\n"


def decode_cover_document(data: bytes, source: str) -> CoverDocument:
    """The graph is checked. The walks and cuts are left to the verifier, which can name their faults."""
    if _stated_format(data) == "plastoform":
        raise InputError(source, "is a plastome document, and holds no cover", "run scaffold-cover on it first")
    document = decode_json(data, source, CoverDocument, FORMAT_NAME, graph_tool="scaffold-cover")
    check_graph(document.graph, source)
    for name, copies in document.multiplicities.items():
        if name not in document.graph.contigs or copies > limits.MAX_MULTIPLICITY:
            problem = f"the multiplicity of {shown(name)} is too high, or the graph lacks that contig"
            raise InputError(source, problem, "undo the edit, or run scaffold-cover again")
    return document


def is_cover_document(data: bytes) -> bool:
    return _stated_format(data) == FORMAT_NAME


def _stated_format(data: bytes) -> object:
    """None if the JSON is broken, which the decoder proper will explain."""
    with suppress(msgspec.DecodeError, RecursionError):
        text = data if data.startswith(b'{"') else data.decode(text_encoding(data[:4]), "replace")
        return msgspec.json.decode(text, type=_Heading).format
    return None


def read_link_graph(path: str, options: ReadOptions) -> tuple[Graph, Mapping[str, int] | None, tuple[ToolRun, ...]]:
    """The graph in a graph file or in either kind of document, and a document's multiplicities and history."""
    with open_source(path) as source:
        if not source.holds_json():
            return parse_graph(source, options, need_sequences=False), None, ()
        data = source.read_bytes()
    if options != ReadOptions():
        problem = "is a JSON document, whose depths and sequences are settled"
        raise InputError(source.name, problem, "leave out --depth-tag, --depths and --sequences")
    if is_cover_document(data):
        cover = decode_cover_document(data, source.name)
        return cover.graph, cover.multiplicities, cover.history
    document = decode_document(data, source.name)
    return document.graph, document.instance.multiplicities, document.history


def read_multiplicities(path: str, contigs: Container[str]) -> dict[str, int]:
    """A table of contig and copy number."""
    layout = "two columns: contig, multiplicity (a whole number)"
    table = read_table(path, lambda cells: len(cells) == 2 and is_number(cells[1]), layout, contigs)
    if not table.rows:
        raise InputError(table.source, "is empty: it has no multiplicities", f"write {layout}")
    copies: dict[str, int] = {}
    for (line, (name, _)), value in zip(table.rows, table.numbers(1, "the multiplicity"), strict=True):
        try:
            if name not in contigs:
                raise BadValueError(f"the contig {shown(name)} is unknown", "use the names of the graph")
            if name in copies:
                raise BadValueError(f"the contig {shown(name)} has a row already", "keep one row for each contig")
            copies[name] = whole_number(f"{value:.15g}", "the multiplicity", limits.MAX_MULTIPLICITY)
        except BadValueError as fault:
            raise fault.at(table.source, line) from None
    return copies


def format_cuts(cuts: Iterable[Cut]) -> str:
    return format_table(
        ("from", "from_strand", "to", "to_strand", "weight", "uses"),
        (
            (contig_of(cut.source), cut.source[-1], contig_of(cut.target), cut.target[-1], cut.weight, cut.uses)
            for cut in cuts
        ),
    )
