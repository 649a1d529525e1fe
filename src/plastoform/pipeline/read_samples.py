"""One sample of reads and its folder of results, with a record by which a later run knows that it is finished."""

import json
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from plastoform.errors import PlastoformError
from plastoform.export.folder import write_results
from plastoform.io.document_json import read_document
from plastoform.io.gfa_writer import format_gfa
from plastoform.io.output import write_files
from plastoform.model.document import Document
from plastoform.pipeline.batch import FASTA, TABLE
from plastoform.version import __version__

GRAPH = "graph.gfa"
RUN_RECORD = "run.json"
RESULT_FILES = (GRAPH, RUN_RECORD, FASTA, TABLE, "plastome.fasta", "forms.fasta", "plastome.gb", "segments.csv")
"""The outputs that a user might also give as reads, as a reference or as a sample sheet."""


def run_record(paths: Sequence[str], settings: Mapping[str, object]) -> str | None:
    """What a result depends on: the version, the settings, and each input's size and time. None for a pipe."""
    if not all(map(os.path.isfile, paths)):
        return None
    inputs = [
        {"path": os.path.abspath(path), "bytes": status.st_size, "modified_ns": status.st_mtime_ns}
        for path, status in zip(paths, map(os.stat, paths), strict=True)
    ]
    return json.dumps({"plastoform": __version__, "settings": settings, "inputs": inputs}, indent=2) + "\n"


def finished_result(folder: Path, record: str | None) -> Document | None:
    """The result in the folder, if it was made as the record says and its main files are still there."""
    with suppress(OSError, UnicodeError, PlastoformError):
        whole = all((folder / name).is_file() for name in (GRAPH, "plastome.fasta", "summary.json"))
        if whole and (folder / RUN_RECORD).read_text() == record:
            return read_document(str(folder / "solution.json"), needs="forms")
    return None


def write_sample(document: Document, folder: Path, *, report: bool, record: str | None = None) -> None:
    """The files of gfa-to-plastome, and the graph. The record comes last, so it never vouches for other files."""
    folder.mkdir(parents=True, exist_ok=True)

    def write_others() -> None:
        (folder / RUN_RECORD).unlink(missing_ok=True)
        write_results(document, folder, report=report)

    files = {folder / GRAPH: format_gfa(document.graph), **({folder / RUN_RECORD: record} if record else {})}
    write_files(files, before_placing=write_others)
