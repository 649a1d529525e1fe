"""From sequences to gene models, and from annotated genomes to their comparison."""

import logging
from collections.abc import Sequence
from typing import TYPE_CHECKING

from plastoform.annotation.gene_models import annotate
from plastoform.annotation.review import findings, require_plastome
from plastoform.io.reference_files import read_reference
from plastoform.model.annotation import Annotation, Molecule
from plastoform.model.phrases import counted, listed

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
