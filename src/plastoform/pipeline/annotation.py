"""From sequences to gene models, and from annotated genomes to their comparison."""

import logging
from collections.abc import Sequence
from typing import TYPE_CHECKING

from msgspec.structs import replace

from plastoform.annotation.gene_models import annotate
from plastoform.annotation.review import findings, frameshifts, require_plastome
from plastoform.export.form_files import answer
from plastoform.io.reference_files import read_reference
from plastoform.io.reference_genes import ReferenceRecord
from plastoform.model.annotation import Annotation, Molecule
from plastoform.model.document import Document, tool_run
from plastoform.model.layout import form_sequence
from plastoform.model.phrases import counted, listed
from plastoform.model.polishing import PolishedSequence, SuspectPlace, lift
from plastoform.polishing.edit_history import inverse

if TYPE_CHECKING:
    from plastoform.annotation.comparison import Sample

log = logging.getLogger(__name__)


def annotate_plastome(molecules: Sequence[Molecule], references: Sequence[str] = ()) -> Annotation:
    """`references` are paths of relatives' records or proteins. Raises `NoPlastomeError` for other DNA."""
    annotation = annotate(molecules, [record for path in references for record in read_reference(path)])
    require_plastome(annotation)
    return annotation


def log_annotation(annotation: Annotation) -> None:
    """A count of the genes, and the names of those to check."""
    genes = [gene for sequence in annotation.sequences for gene in sequence.genes]
    kinds = {"protein": "protein gene", "tRNA": "tRNA", "rRNA": "rRNA"}
    whole = {(gene.kind, gene.name) for gene in genes if gene.state == "whole"}
    counts = (counted(sum(kind == found for found, _ in whole), noun) for kind, noun in kinds.items())
    log.info("found whole, and counted once each: %s", ", ".join(counts))
    if annotation.edited:
        log.info("many genes need RNA editing, as in ferns, so edited start and stop codons are allowed")
    if (circles := sum(sequence.circular for sequence in annotation.sequences)) > 1:
        log.warning("warning: the %d circles count as one sample; annotate each sample's file on its own", circles)
    found = findings(annotation)
    if foreign := [finding.sequence.name for finding in found if finding.call == "foreign" and finding.sequence]:
        log.warning("warning: too few plastid genes lie on %s for a part of a plastome", listed("sequence", foreign))
    titles = {"pseudogene": "broken", "partial": "cut off", "whole": "doubtful", "missing": "missing"}
    for call, title in titles.items():
        if names := list(dict.fromkeys(finding.gene for finding in found if finding.call == call)):
            log.info("to check, %s: %s", title, listed("gene", names))


def compare_plastomes(paths: Sequence[str]) -> "list[Sample]":
    from plastoform.annotation.comparison import compare
    from plastoform.io.annotated_genomes import read_annotated_genomes

    return compare([genome for path in paths for genome in read_annotated_genomes(path)])


def annotate_result(document: Document, references: Sequence[ReferenceRecord] = ()) -> Document:
    """The document with the genes of its first circle, or of its pieces. The status does not depend on them."""
    part = document.plastid_part()
    annotation = annotate(
        [Molecule(form.name, form_sequence(part, form), form.circular) for form in answer(part)], references
    )
    log_annotation(annotation)
    polishing = document.polishing
    if polishing and any(library.kind.endswith("long") for library in polishing.libraries):
        polishing = replace(
            polishing, sequences=tuple(_with_frameshifts(one, annotation) for one in polishing.sequences)
        )
    history = (*document.history, tool_run("annotate-plastome", {"reference": bool(references)}))
    return replace(document, annotation=annotation, polishing=polishing, history=history)


def _with_frameshifts(polished: PolishedSequence, annotation: Annotation) -> PolishedSequence:
    """Long reads err mostly by indels. A true pseudogene looks the same, so such a place vetoes nothing."""
    undo, places = inverse(polished.edits), list(polished.suspect)
    for shift in frameshifts(annotation):
        if shift.sequence == polished.name:
            reason = f"a frameshift in {shift.gene}, which is otherwise whole: an error of long reads, or a pseudogene"
            start, end = lift(shift.start, undo), lift(min(shift.end, polished.length), undo)
            places.append(SuspectPlace(start, max(end, start + 1), "frameshift", reason, False))
    return replace(polished, suspect=tuple(sorted(places, key=lambda place: place.start)))
