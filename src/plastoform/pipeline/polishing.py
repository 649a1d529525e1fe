"""Polish a genome with files of reads, and tell the log what came of it."""

import logging
from collections.abc import Sequence

from plastoform.io.bam import format_bam
from plastoform.io.bedgraph import format_bedgraph
from plastoform.io.read_libraries import open_libraries
from plastoform.model.parameters.polishing import POLISHING, PolishingParameters
from plastoform.model.phrases import counted
from plastoform.model.polishing import NamedSequence, Polishing
from plastoform.polishing.polish import PolishedGenome, polish
from plastoform.polishing.whole_reads import bam_records

log = logging.getLogger(__name__)

_MAX_LOGGED = 10


def polish_with_files(
    sequences: Sequence[NamedSequence], reads: Sequence[str], parameters: PolishingParameters = POLISHING
) -> PolishedGenome:
    with open_libraries(reads) as libraries:
        genome = polish(sequences, libraries, parameters)
    log_findings(genome.findings)
    return genome


def depth_bedgraph(genome: PolishedGenome) -> str:
    return format_bedgraph((record.name, depth) for record, depth in zip(genome.sequences, genome.depths, strict=True))


def indexed_bam(genome: PolishedGenome) -> tuple[bytes, bytes]:
    """The contents of the BAM file and of its index, on the polished coordinates."""
    return format_bam(genome.sequences, len(genome.reads), bam_records(genome.sequences, genome.reads))


def log_findings(findings: Polishing) -> None:
    for library in findings.libraries:
        stop = ", which is enough: the rest was not read" if library.stopped_early else ""
        log.info("%s: %s of %s map%s", library.name, f"{library.mapped:,}", counted(library.reads, "read"), stop)
    if findings.verdict != "same-plant":
        log.warning("warning: %s", findings.message)
    if findings.verdict == "other-plant":
        return
    if not findings.converged:
        log.warning("warning: the edits did not come to an end; the last ones are listed as undecided")
    for one in findings.sequences:
        counts = (
            counted(len(one.edits), "edit"),
            counted(len(one.undecided), "undecided place"),
            counted(len(one.minor_alleles), "minor allele"),
            counted(len(one.suspect), "suspect place"),
        )
        log.info("%s: median depth %.0f; %s", one.name, one.depth.median, ", ".join(counts))
    places = [(one.name, place) for one in findings.sequences for place in one.suspect]
    for name, place in sorted(places, key=lambda pair: not pair[1].structural)[:_MAX_LOGGED]:
        log.warning("warning: %s:%d-%d: %s", name, place.start + 1, place.end, place.reason)
    if len(places) > _MAX_LOGGED:
        log.warning("warning: the summary lists %s more", counted(len(places) - _MAX_LOGGED, "suspect place"))
