"""Find the circle of contigs with the best score for inverted and direct repeats, and say if it is proved best."""

import argparse
from collections.abc import Sequence

from plastoform.io.document_json import encode_document, read_document
from plastoform.pipeline.scaffolding import scaffold_repeats

from .command import add_effort_option, add_input, add_solver_options, emit, execute, new_parser
from .paths import refuse_clashes
from .scoring_options import add_scoring_options, scoring_arguments
from .solver_progress import watched_solver

EXAMPLES = ("scaffold-repeats copies.json -o repeats.json",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("scaffold-repeats", __doc__, output="the JSON document", examples=EXAMPLES)
    add_input(parser, "DOCUMENT", "The JSON document of multiplicity-estimate, or of gfa-to-instance with tables")
    add_scoring_options(parser)
    add_solver_options(parser)
    add_effort_option(parser, "1 after multiplicity-estimate, else no limit")
    return parser


def run(options: argparse.Namespace) -> None:
    refuse_clashes(build_parser(), options, document=options.output)
    document = read_document(options.input, needs="multiplicities")
    scoring = scoring_arguments(options, document.graph.contigs)
    with watched_solver(options) as solver:
        document = scaffold_repeats(document, solver=solver, effort=options.effort, **scoring)
    emit({options.output: encode_document(document)})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
