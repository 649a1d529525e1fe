"""The public Python API: what gfa-to-plastome does, as two functions and two types."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from plastoform.export.folder import write_results
from plastoform.export.form_files import form_identifier, has_sequences, verified_sequence
from plastoform.io.document_json import read_document
from plastoform.io.graph_reader import read_graph
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.model.document import Document
from plastoform.pipeline.instance import load_reference
from plastoform.pipeline.plastome import assemble_graph, with_annotation

AnyPath: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class PlastomeForm:
    """A circle, or a piece of an incomplete result."""

    name: str
    circular: bool
    sequence: str = field(repr=False)
    regions: dict[str, tuple[int, int]]
    """The start and end of each, 0-based and half open."""
    reason: str


@dataclass(frozen=True)
class Plastome:
    status: str
    """`complete`, `ambiguous` or `incomplete`."""
    reasons: tuple[str, ...]
    warnings: tuple[str, ...]
    forms: tuple[PlastomeForm, ...]
    _document: Document = field(repr=False, compare=False)

    def write(self, folder: AnyPath, *, report: bool = True) -> None:
        """Write the files of gfa-to-plastome."""
        write_results(self._document, os.fspath(folder), report=report)


def assemble(
    graph: AnyPath,
    *,
    sample: str = DEFAULT_SAMPLE,
    references: Sequence[AnyPath] = (),
    reads: Sequence[AnyPath] = (),
    annotate: bool = True,
) -> Plastome:
    """The plastome in a graph file. Bad input, and a graph without a plastome, raise PlastoformError."""
    reference = load_reference([os.fspath(path) for path in references])
    paths = [os.fspath(path) for path in reads]
    document = assemble_graph(read_graph(os.fspath(graph)), sample=sample, reference=reference, reads=paths)
    return _plastome(with_annotation(document, [os.fspath(path) for path in references]) if annotate else document)


def load(solution: AnyPath) -> Plastome:
    """An earlier result, from its solution.json."""
    return _plastome(read_document(os.fspath(solution), needs="forms"))


def _plastome(document: Document) -> Plastome:
    outcome, part = document.outcome, document.plastid_part()
    assert outcome is not None
    forms = tuple(
        PlastomeForm(
            form_identifier(document, form),
            form.circular,
            verified_sequence(part, form) if has_sequences(part) else "",
            {region.name: (region.start, region.end) for region in form.regions},
            form.reason,
        )
        for form in document.forms
    )
    return Plastome(outcome.status, outcome.reasons, (*document.graph.warnings, *outcome.warnings), forms, document)
