"""The status in plain words, and what to do next."""

import re
from collections.abc import Iterator, Sequence

from msgspec import Struct

from plastoform.export.form_files import has_sequences
from plastoform.model.document import Document
from plastoform.model.layout import form_joins
from plastoform.model.phrases import counted
from plastoform.model.result import Outcome

MAX_INSERT = 500
"""Ordinary pairs span no more than about this."""
REASONS_PAGE = "docs/reasons.md"


class Remedy(Struct, frozen=True):
    """What to do about one kind of reason. Text between backticks is a command or a file's name."""

    section: str
    """Its heading in the manual's page on reasons, which has the same advice."""
    pattern: str
    """Words of the reasons of this kind. Documents keep their reasons as sentences, so old wordings must stay."""
    advice: str


REMEDIES = (
    Remedy(
        "The reads disagree",
        "^the reads dispute|which the first form lacks|which no read shows",
        "Check that the reads are of this plant. Then write them with `polish-plastome --bam`, and look at the place"
        " in IGV. Where the reads show another sequence, assemble again or test it by PCR.",
    ),
    Remedy(
        "Unresolved repeats",
        "^other circles fit as well",
        "Only reads or pairs that span a repeat can settle it. Without them, test it by PCR, with primers on both"
        " sides of each copy.",
    ),
    Remedy(
        "Search cut short",
        "cut short",
        "Run `gfa-to-plastome` with a larger `--effort` and no `--time-limit`. If the graph is too tangled, assemble"
        " again with a larger `--kmer`, or add long reads.",
    ),
    Remedy(
        "Two plastomes",
        "holds two plastomes|with the first plastome",
        "Check the sample for a second plant, and for mixed-up barcodes. If both are there at a like depth, sequence"
        " one individual again.",
    ),
    Remedy(
        "Missing sequence",
        "^the circle lacks|no rRNA gene|leaves out plastid genes|leaves out linked sequence|own other strand",
        "See whether a close relative has what is missing. If it does, assemble again from more reads, with a higher"
        " `--depth` or a smaller `--kmer`. If the loss is real, reads that run across the place will show it.",
    ),
    Remedy(
        "Doubled sequence",
        "in the circle twice|twice on one strand|repeat those before it|no single-copy segment",
        "Run with `--reads`, and look at the depth: a stretch that was assembled twice has half the depth of the"
        " rest, and a true duplication has the full depth.",
    ),
    Remedy(
        "Foreign sequence",
        "mitochondrial (genes|sequence)|of the plastid depth|hold no plastid gene",
        "Search NCBI with the sequence that is named (BLAST), and compare its depth with the rest. It belongs to the"
        " plastome only if reads at the full depth run across both its ends.",
    ),
    Remedy(
        "Depths that do not fit",
        "does not fit the number of copies|other numbers of copies",
        "Compare depths and copies in `segments.csv`, and run with `--reads`. If the depth follows the GC content,"
        " a PCR-free library gives a more even one.",
    ),
    Remedy(
        "Gaps and weak joins",
        "gap of unknown sequence|unknown bases|^the join of|closed a gap",
        "Confirm the place with more reads, with long reads, or by PCR and Sanger sequencing.",
    ),
    Remedy(
        "No circle",
        "no circle through|no circuit passes|dead end",
        "Assemble again from more reads, or with another `--kmer`: a smaller one bridges places of low depth, and a"
        " larger one undoes tangles. PCR or long reads can close what remains.",
    ),
    Remedy(
        "Undecided variants",
        "not decide|undecided|bubble|tandem|hairpin",
        "`variants.tsv` gives each place. Reads that span it may decide: give them with `--reads`. If they show both"
        " readings, the plant has both; keep the first form, and report the variant.",
    ),
    Remedy(
        "Tables without depths",
        "leaves out some copies|use the same contigs",
        "Check the tables' links and multiplicities. If you have the assembly graph, give that instead.",
    ),
)
"""The first that fits a reason counts. Some reasons quote others' words, so the loosest patterns come last."""


def remedy_for(reason: str) -> Remedy | None:
    return next((remedy for remedy in REMEDIES if re.search(remedy.pattern, reason)), None)


def reasons_by_remedy(reasons: Sequence[str]) -> dict[Remedy | None, list[str]]:
    groups: dict[Remedy | None, list[str]] = {}
    for reason in reasons:
        groups.setdefault(remedy_for(reason), []).append(reason)
    return groups


def verdict(document: Document, outcome: Outcome) -> str:
    if outcome.status == "incomplete":
        return (
            "The genome could not be closed into a circle."
            f" The result is {counted(len(document.forms), 'linear piece')};"
            " sequence may be missing, and a repeat may be there only once."
        )
    if outcome.status == "ambiguous":
        return "The genome closes into a circle, but it may not be the right one. The best-ranked form is shown."
    if outcome.forms_found > 1:
        return (
            "The genome closes into one circle. Its two forms differ in the direction of the region between the"
            " inverted repeats; a plant normally holds both."
        )
    return "The genome closes into one circle, and no other was found that fits the evidence."


def next_steps(document: Document, outcome: Outcome) -> list[str]:
    """Text between backticks is a command or a file's name."""
    if document.genes is None:
        return list(_steps_for_tables(document, outcome))
    steps = {"complete": _steps_if_complete, "ambiguous": _steps_if_ambiguous, "incomplete": _steps_if_incomplete}
    return [*steps[outcome.status](document, outcome), *_checks(document, outcome)]


def _steps_if_complete(document: Document, outcome: Outcome) -> Iterator[str]:
    yield "The genome is `plastome.fasta`" + (", and with its genes `plastome.gb`." if document.annotation else ".")
    if not document.polishing:
        yield "No reads have checked its bases: give them with `--reads`, or run `polish-plastome`."
    if document.annotation:
        yield "The section Genes lists any to check by eye. `annotate-plastome --ncbi` writes the files to submit."
    else:
        yield "`annotate-plastome` annotates it, and writes the files to submit."
    if len(document.forms) > 1 and not (document.support and document.support.informative):
        repeat = max(
            (region.end - region.start for region in document.forms[0].regions if region.kind == "ir"), default=0
        )
        span = f"the inverted repeat of {repeat:,} bp" if repeat else "the inverted repeat"
        yield f"For the share of each form, run `form-support solution.json --reads FILE` with reads that span {span}."


def _steps_if_ambiguous(document: Document, outcome: Outcome) -> Iterator[str]:
    others = " `forms.fasta` has the others." * (len(document.forms) > 1)
    yield f"Do not publish the first form as the finished genome without more evidence.{others}"
    if outcome.unresolved:
        span = max(repeat.spanning_read_length for repeat in outcome.unresolved)
        tried = any(run.options.get("reads") for run in document.history)
        kind = "long reads" if span > MAX_INSERT else "read pairs or long reads"
        lead = "The reads given did not settle every repeat. " if tried else ""
        yield f"{lead}Run `gfa-to-plastome GRAPH --reads FILE` with {kind} that span {span:,} bp."
    elif not document.polishing:
        yield "No reads have checked it: give them with `--reads`."


def _steps_if_incomplete(document: Document, outcome: Outcome) -> Iterator[str]:
    yield "Treat the pieces in `plastome.fasta` as a draft, not as a complete genome."
    if any("breaks off" in warning for warning in document.graph.warnings):
        yield "The warnings say for each gap whether more reads would help."
    if outcome.dead_ends:
        yield "Look at the dead ends in Bandage, with `segments.csv` as labels."
    if len(document.forms) > 1 and not any(run.options.get("order_pieces") for run in document.history):
        yield "`--order-pieces` orders the pieces as in a reference. That order is a guess."


def _checks(document: Document, outcome: Outcome) -> Iterator[str]:
    if form_joins(document):
        yield "Check each gap or inferred join, marked in black on the map, with reads or by PCR."
    if undecided := sum(not variant.decided for variant in outcome.variants):
        yield f"`variants.tsv` lists {counted(undecided, 'undecided variant')}, which your reads may decide."
    if outcome.others:
        yield "The graph holds other plastid sequence too. Check the sample for a mixture or a contaminant."


def _steps_for_tables(document: Document, outcome: Outcome) -> Iterator[str]:
    if outcome.status == "incomplete":
        yield "Check the tables for missing links and for multiplicities that are too low."
    elif outcome.status == "ambiguous":
        yield "Compare the forms below. The tables alone cannot choose among them."
    if not has_sequences(document):
        yield "To get the forms as sequences, give the contigs to `gfa-to-instance --sequences FASTA`."
    else:
        yield "`region-forms` writes the forms as FASTA."
