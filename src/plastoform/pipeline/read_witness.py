"""The reads as the third witness of a result: they polish its bases, and may veto its status."""

import logging

from msgspec.structs import replace

from plastoform.export.form_files import answer, has_sequences
from plastoform.io.read_replay import Reads, open_reads
from plastoform.model.document import Document
from plastoform.model.layout import form_sequence, unpolished
from plastoform.model.parameters.plastome import PLASTOME
from plastoform.model.phrases import counted
from plastoform.model.polishing import NamedSequence, Polishing, lift
from plastoform.plastome.polished_forms import with_edits
from plastoform.plastome.status import after_polishing
from plastoform.polishing.polish import NoMappedReadsError, polish

log = logging.getLogger(__name__)


def hear_reads(document: Document, reads: Reads) -> Polishing | str:
    """What the reads say of the first circle, or of the pieces, as the walks spell them; or why they cannot say."""
    part = document.plastid_part()
    if not has_sequences(document):
        return "the result has no sequence"
    sequences = [
        NamedSequence(form.name, form_sequence(part, unpolished(form)), form.circular) for form in answer(part)
    ]
    with open_reads(reads, document.graph) as libraries:
        if not (sequenced := [library for library in libraries if not library.aligned]):
            return "alignments to the graph hold the graph's bases, not the reads'"
        try:
            found = polish(sequences, sequenced).findings
        except NoMappedReadsError:
            return "none of them maps to it"
    depth = found.longest.depth.median
    if depth < PLASTOME.min_witness_depth and found.verdict != "other-plant":
        return f"their depth is {depth:.0f}, and {PLASTOME.min_witness_depth:.0f} is needed"
    return found


def polish_forms(document: Document, reads: Reads) -> Document:
    outcome = document.outcome
    assert outcome is not None
    if isinstance(found := hear_reads(document, reads), str):
        warning = f"the reads did not check the finished sequence: {found}"
        return replace(document, outcome=replace(outcome, warnings=(*outcome.warnings, warning)))
    edits, places = (sum(len(getattr(one, kind)) for one in found.sequences) for kind in ("edits", "suspect"))
    log.info("the reads ask for %s, and leave %s", counted(edits, "edit"), counted(places, "suspect place"))
    variants = tuple(replace(one, position=lift(one.position, found.sequences[0].edits)) for one in outcome.variants)
    outcome = after_polishing(replace(outcome, variants=variants), found)
    return replace(
        document, forms=with_edits(document.plastid_part(), found.sequences), outcome=outcome, polishing=found
    )
