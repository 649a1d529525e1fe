"""Join the repeats by the heaviest single-copy paths, keeping the repeat scores."""

import argparse
from collections.abc import Sequence

from plastoform.io.document_json import encode_document, read_document
from plastoform.pipeline.scaffolding import scaffold_single_copies

from .command import add_effort_option, add_input, add_solver_options, emit, execute, new_parser
from .solver_progress import watched_solver

EXAMPLES = ("scaffold-sc repeats.json -o scaffolded.json",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("scaffold-sc", __doc__, output="the JSON document", examples=EXAMPLES)
    add_input(parser, "DOCUMENT", "The JSON document of scaffold-repeats")
    add_solver_options(parser)
    add_effort_option(parser, "1 after multiplicity-estimate, else no limit")
    return parser


def run(options: argparse.Namespace) -> None:
    document = read_document(options.input, needs="repeats")
    with watched_solver(options) as solver:
        document = scaffold_single_copies(document, solver=solver, effort=options.effort)
    emit({options.output: encode_document(document)})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
