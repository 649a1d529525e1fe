"""The files of a result that was annotated, or checked with reads. All are on the coordinates of its FASTA."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from msgspec.structs import replace

from plastoform.annotation.review import findings
from plastoform.export.annotation.flat_files import genbank_text
from plastoform.export.form_files import answer, form_identifier, verified_sequence
from plastoform.export.polishing_summary import polishing_summary
from plastoform.io.bedgraph import format_bedgraph
from plastoform.io.vcf import format_vcf
from plastoform.model.annotation import Molecule
from plastoform.model.document import Document
from plastoform.model.polishing import Allele, NamedSequence, PolishedSequence, Polishing


def result_genbank(document: Document) -> str:
    assert document.annotation and document.outcome
    draft = document.outcome.status != "complete"
    molecules = [Molecule(one.name, one.sequence, one.circular, draft) for one in _sequences(document)]
    return genbank_text(document.annotation, molecules)


def genes_to_check(document: Document) -> list[dict[str, str]]:
    found = findings(document.annotation) if document.annotation else []
    return [{"gene": finding.gene, "call": finding.call, "reason": finding.reason} for finding in found]


def alleles_vcf(document: Document) -> str:
    """The minor alleles and the undecided places. The edits are in the genome already."""
    return format_vcf(_sequences(document), [replace(one, edits=()) for one in on_polished(document).sequences])


def depth_bedgraph(document: Document) -> str:
    return format_bedgraph(
        (one.name, np.repeat(np.round(one.depth.means).astype(np.int64), one.depth.bin_size)[: one.length])
        for one in on_polished(document).sequences
    )


def polishing_entry(document: Document) -> dict[str, Any]:
    """As the summary of polish-plastome, but with every position on the polished sequence."""
    polishing = on_polished(document)
    unedited = replace(polishing, sequences=tuple(replace(one, edits=()) for one in polishing.sequences))
    changed = polishing_summary(polishing)
    return polishing_summary(unedited) | {key: changed[key] for key in ("edits", "changes")}


def on_polished(document: Document) -> Polishing:
    """The findings under the names of the FASTA, with their places lifted."""
    assert document.polishing is not None
    pairs = zip(document.polishing.sequences, _sequences(document), strict=True)
    return replace(document.polishing, sequences=tuple(_lifted(*pair) for pair in pairs))


def _lifted(found: PolishedSequence, record: NamedSequence) -> PolishedSequence:
    def alleles(listed: tuple[Allele, ...]) -> Iterator[Allele]:
        for allele in listed:
            start = found.lift(allele.start)
            old = record.sequence[start : found.lift(allele.end)] if allele.old else ""
            if old != allele.new:
                yield replace(allele, start=start, old=old)

    edits, shift = [], 0
    for edit in found.edits:
        edits.append(replace(edit, start=edit.start + shift))
        shift += len(edit.new) - len(edit.old)
    return replace(
        found,
        name=record.name,
        edits=tuple(edits),
        undecided=tuple(alleles(found.undecided)),
        minor_alleles=tuple(alleles(found.minor_alleles)),
        suspect=tuple(replace(one, start=found.lift(one.start), end=found.lift(one.end)) for one in found.suspect),
    )


def _sequences(document: Document) -> list[NamedSequence]:
    part = document.plastid_part()
    return [
        NamedSequence(form_identifier(part, one), verified_sequence(part, one), one.circular) for one in answer(part)
    ]
