"""Find the circuit of contigs with the best inverted and direct repeats, and prove that it is best."""

import argparse
import math
from collections.abc import Sequence

from plastoform.formats.document import encode_document, read_document
from plastoform.pipeline.scaffolding import scaffold_repeats

from .command import add_input, add_solver_options, emit, execute, new_parser, positive_number
from .scoring_options import add_scoring_options, scoring_arguments
from .solver_progress import watched_solver


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("scaffold-repeats", __doc__)
    add_input(parser, "DOCUMENT", "a document with multiplicities")
    add_scoring_options(parser)
    add_solver_options(parser)
    parser.add_argument(
        "--effort",
        type=positive_number,
        metavar="UNITS",
        help="stop after this much work, at the same step in every run; a unit takes about a second "
        "(default: 1 for copy numbers fitted to depths unless --time-limit is given, else no limit)",
    )
    return parser


def run(options: argparse.Namespace) -> None:
    document = read_document(options.input, needs="multiplicities")
    scoring = scoring_arguments(options, document.graph.contigs)
    effort = options.effort or (math.inf if options.time_limit else None)
    with watched_solver(options) as solver:
        document = scaffold_repeats(document, solver=solver, effort=effort, **scoring)
    emit({options.output: encode_document(document)})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
