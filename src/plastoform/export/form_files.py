"""The forms as FASTA, BED and AGP. All three use the same names."""

from collections.abc import Sequence

from msgspec.structs import replace

from plastoform.errors import PlastoformError
from plastoform.io.agp import format_agp
from plastoform.io.fasta import format_fasta
from plastoform.io.names import fasta_identifier
from plastoform.model.document import Document
from plastoform.model.graph import contig_of
from plastoform.model.layout import followed_links, form_placements, form_sequence
from plastoform.model.result import Form, Outcome
from plastoform.verify.document import form_violations, reject, sequence_violations


def form_identifier(document: Document, form: Form) -> str:
    return fasta_identifier(f"{document.sample}_{form.name}")


def answer(document: Document) -> Sequence[Form]:
    """The first circle, or all the pieces."""
    return document.forms[:1] if document.forms and document.forms[0].circular else document.forms


def has_sequences(document: Document) -> bool:
    return all(document.graph.contigs[name].sequence is not None for name in document.used_contigs())


def forms_fasta(document: Document, forms: Sequence[Form] | None = None) -> str:
    """Without sequences, each record is a header that gives the walk."""
    part, spelled = document.plastid_part(), has_sequences(document)
    status = f" status={document.outcome.status}" if document.outcome else ""
    records = []
    for form in document.forms if forms is None else forms:
        topology = "circular" if form.circular else "linear"
        extent = f"length={form.length}" if spelled else f"walk={','.join(map(fasta_identifier, form.walk))}"
        header = f"{form_identifier(document, form)} [topology={topology}] {extent}{status}"
        records.append((header, verified_sequence(part, form) if spelled else ""))
    return format_fasta(records)


def second_plastome_fasta(document: Document) -> str:
    """Empty unless a second plastome closes."""
    for other in document.outcome.others if document.outcome else ():
        if other.circle and other.status and document.fit:
            fit = replace(document.fit, considered=tuple(map(contig_of, other.circle.walk)), joins=other.joins)
            outcome = Outcome(other.status, other.reasons)
            return forms_fasta(replace(document, fit=fit, forms=(other.circle,), outcome=outcome))
    return ""


def verified_sequence(document: Document, form: Form) -> str:
    """Every sequence that is written comes from here, so that none escapes the independent check."""
    contigs, links = document.graph.contigs, followed_links(document)
    reject([f"form {form.name}: {found}" for found in form_violations(contigs, links, form)])
    sequence = form_sequence(document, form)
    reject([f"form {form.name}: {found}" for found in sequence_violations(contigs, links, form, sequence)])
    return sequence


def regions_bed(document: Document) -> str:
    """The second copy of an inverted repeat lies on the minus strand. A form without regions is one line."""
    _require_lengths(document, "BED")
    lines = []
    for form in document.forms:
        parts = [(region.start, region.end, region.name) for region in form.regions] or [(0, form.length, form.name)]
        for start, end, name in parts:
            strand = "-" if name == "IRa" else "+"
            lines.append(f"{form_identifier(document, form)}\t{start}\t{end}\t{name}\t0\t{strand}\n")
    return "".join(lines)


def forms_agp(document: Document) -> str:
    _require_lengths(document, "AGP")
    part = document.plastid_part()
    objects = (
        (form_identifier(document, form), form_placements(part, form), form.offset, form.edits)
        for form in document.forms
    )
    return format_agp(objects, {name: cut.part_of for name, cut in part.graph.contigs.items() if cut.part_of})


def _require_lengths(document: Document, what: str) -> None:
    if any(document.graph.contigs[name].length is None for name in document.used_contigs()):
        raise PlastoformError(f"{what} needs the contigs' lengths; give gfa-to-instance their --sequences")
