"""Count the reads that tell a plastome's forms apart, and estimate the frequency of each form.

A form is one way to arrange the genome's parts in a circle. Most plants have two, which only reads that are longer
than the inverted repeat tell apart.
"""

import argparse
from collections.abc import Sequence

from plastoform.errors import InputError
from plastoform.export.summary import format_frequencies
from plastoform.io.document_json import encode_document, read_document

from .command import STANDARD_STREAM, add_input, emit, execute, new_parser, positive_number
from .misplaced_input import input_among_reads
from .paths import refuse_clashes

EXAMPLES = ("form-support oak/solution.json --reads long.fastq.gz --table forms.tsv -o counted.json",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("form-support", __doc__, output="the solution, with the frequencies added,", examples=EXAMPLES)
    add_input(parser, "SOLUTION", "A result's solution.json, or the JSON of region-forms or scaffold-sc")
    parser.add_argument(
        "--reads",
        nargs="+",
        action="extend",
        required=True,
        metavar="FILE",
        help="Count these long reads or pairs (FASTQ, FASTA or BAM), or their alignments to the graph (GAF).",
    )
    parser.add_argument("--table", metavar="PATH", help="Also write the frequencies as a tab-separated table.")
    parser.add_argument(
        "--max-depth",
        type=positive_number,
        default=5000.0,
        metavar="DEPTH",
        help="Stop reading a library at this plastid depth (default: 5000).",
    )
    return parser


def run(options: argparse.Namespace) -> None:
    from plastoform.pipeline.read_support import count_form_support

    if options.input == STANDARD_STREAM:
        options.input = input_among_reads(options.reads, "document")
    refuse_clashes(build_parser(), options, [options.table], document=options.output)
    if options.input == STANDARD_STREAM and STANDARD_STREAM in options.reads:
        raise InputError("standard input", "cannot hold both the solution and the reads", "give one of them as a file")
    document = read_document(options.input, needs="single-copies")
    if document.stage != "forms":
        from plastoform.pipeline.forms import find_forms

        document = find_forms(document)
    document = count_form_support(document, options.reads, max_depth=options.max_depth)
    table = {options.table: format_frequencies(document.forms)} if options.table else {}
    emit({**table, options.output: encode_document(document)})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
