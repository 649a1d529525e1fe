"""Estimate how many copies of each segment the plastome holds. Foreign segments get none."""

import argparse
from collections.abc import Sequence

from plastoform.io.document_json import encode_document, read_document
from plastoform.pipeline.instance import estimate_multiplicities

from .command import add_effort_option, add_input, add_solver_options, emit, execute, new_parser
from .plastome_options import add_method_option
from .solver_progress import watched_solver

EXAMPLES = ("multiplicity-estimate instance.json -o copies.json",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("multiplicity-estimate", __doc__, output="the JSON document", examples=EXAMPLES)
    add_input(parser, "DOCUMENT", "The JSON document of gfa-to-instance")
    add_method_option(parser)
    add_solver_options(parser)
    add_effort_option(parser, "6")
    return parser


def run(options: argparse.Namespace) -> None:
    document = read_document(options.input)
    with watched_solver(options) as solver:
        document = estimate_multiplicities(document, solver=solver, method=options.method, effort=options.effort)
    emit({options.output: encode_document(document)})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
