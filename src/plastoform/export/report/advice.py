"""The status in plain words, and what to do next."""

from collections.abc import Iterator

from plastoform.export.form_files import has_sequences
from plastoform.model.document import Document
from plastoform.model.layout import form_joins
from plastoform.model.phrases import counted
from plastoform.model.result import Outcome

MAX_INSERT = 500
"""Ordinary pairs span no more than about this."""


def verdict(document: Document, outcome: Outcome) -> str:
    if outcome.status == "incomplete":
        return (
            "The genome could not be closed into a circle."
            f" The result is {counted(len(document.forms), 'linear piece')};"
            " sequence may be missing, and a repeat may be there only once."
        )
    if outcome.status == "ambiguous":
        return (
            "The genome closes into a circle, but the evidence does not prove that this circle is the right one."
            " The best-ranked form is shown."
        )
    if outcome.forms_found > 1:
        return (
            "The genome closes into one circle. Its two forms differ in the direction of the region between the"
            " inverted repeats; a plant normally holds both."
        )
    return "The genome closes into one circle, and no other fits the evidence."


def next_steps(document: Document, outcome: Outcome) -> list[str]:
    """Text between backticks is a command or a file's name."""
    if document.genes is None:
        return list(_steps_for_tables(document, outcome))
    steps = {"complete": _steps_if_complete, "ambiguous": _steps_if_ambiguous, "incomplete": _steps_if_incomplete}
    return [*steps[outcome.status](document, outcome), *_checks(document, outcome)]


def _steps_if_complete(document: Document, outcome: Outcome) -> Iterator[str]:
    yield "Use `plastome.fasta`."
    if not document.polishing:
        yield "No reads have checked its bases: give them with `--reads`, or run `polish-plastome`."
    if document.annotation:
        yield "Look at the genes listed below to check. `annotate-plastome --ncbi` writes the files to submit."
    else:
        yield "`annotate-plastome` annotates it, and writes the files to submit."
    if len(document.forms) > 1 and not (document.support and document.support.informative):
        repeat = max(
            (region.end - region.start for region in document.forms[0].regions if region.kind == "ir"), default=0
        )
        span = f"the inverted repeat of {repeat:,} bp" if repeat else "the inverted repeat"
        yield f"For the share of each form, run `form-support solution.json --reads FILE` with reads that span {span}."


def _steps_if_ambiguous(document: Document, outcome: Outcome) -> Iterator[str]:
    yield "Do not publish the first form as the finished genome without more evidence. `forms.fasta` has the others."
    if outcome.unresolved:
        span = max(repeat.spanning_read_length for repeat in outcome.unresolved)
        tried = any(run.options.get("reads") for run in document.history)
        kind = "long reads" if span > MAX_INSERT else "read pairs or long reads"
        lead = "The reads given did not settle every repeat. " if tried else ""
        yield f"{lead}Run `gfa-to-plastome GRAPH --reads FILE` with {kind} that span {span:,} bp."
        yield "Or test the unresolved repeats by PCR, with primers in the sequence on both sides of each copy."
    else:
        yield "Map your reads to the first form, and look at the depth and the pairs at the places named above."
    yield "An assembly with a larger k, or at a higher depth, may give a simpler graph: see `reads-to-gfa --kmer`."


def _steps_if_incomplete(document: Document, outcome: Outcome) -> Iterator[str]:
    yield "Treat the pieces in `plastome.fasta` as a draft, not as a complete genome."
    yield (
        "Assemble again from more reads or with another k: see `--depth` and `--kmer` of `reads-to-gfa`."
        " A smaller k bridges places of low depth; a larger one undoes tangles."
    )
    if outcome.dead_ends:
        yield "Look at the dead ends in Bandage, with `segments.csv` as labels. PCR or long reads can close the gaps."
    if len(document.forms) > 1 and not any(run.options.get("order_pieces") for run in document.history):
        yield "`gfa-to-plastome --order-pieces` orders the pieces as in a reference. That order is a guess."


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
