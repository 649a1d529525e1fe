"""Cut a cover, at least cost, wherever its repeats leave the order open, and write the scaffolds as FASTA."""

import argparse
import logging
from collections.abc import Sequence

from msgspec.structs import replace

from plastoform.errors import InputError
from plastoform.io.cover_json import decode_cover_document, encode_cover_document, format_cuts
from plastoform.io.source import read_bytes, source_name
from plastoform.model.cover import CoverDocument
from plastoform.model.document import tool_run
from plastoform.scaffolding.linearize.scaffold_sequences import (
    place_scaffolds,
    require_contigs,
    scaffold_agp,
    scaffold_fasta,
)
from plastoform.scaffolding.linearize.scaffolds import describe, linearize
from plastoform.verify.cover import cover_violations

from .command import add_input, add_solver_options, emit, execute, new_parser
from .cover_options import seldom_collecting
from .paths import refuse_clashes
from .solver_progress import watched_solver

_RECORDED = ("score", "method", "solver", "time_limit")
EXAMPLES = ("scaffold-linearize cover.json -o scaffolds.fasta --agp scaffolds.agp",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("scaffold-linearize", __doc__, output="the scaffolds as FASTA", examples=EXAMPLES)
    add_input(parser, "COVER", "The JSON document of scaffold-cover")
    parser.add_argument(
        "--score",
        choices=("cut", "path", "weight"),
        default="weight",
        help="Cut the fewest contig ends (cut), the fewest links (path), or the least link weight (default: weight).",
    )
    parser.add_argument(
        "--method",
        choices=("exact", "greedy"),
        default="exact",
        help="Find the cheapest cuts (exact), or good ones quickly (greedy) (default: exact).",
    )
    parser.add_argument("--agp", metavar="PATH", help="Also write the scaffolds as AGP 2.1.")
    parser.add_argument("--cuts", metavar="PATH", help="Write a table of the links that were cut.")
    parser.add_argument("--json", metavar="PATH", help="Write the document, with the cuts and scaffolds added.")
    parser.add_argument("--no-fasta", action="store_true", help="Write no FASTA, as for a graph without sequences.")
    add_solver_options(parser)
    return parser


@seldom_collecting()
def run(options: argparse.Namespace) -> None:
    fasta = None if options.no_fasta else options.output
    refuse_clashes(build_parser(), options, [fasta, options.agp, options.cuts], document=options.json)
    source = source_name(options.input)
    document = _checked(decode_cover_document(read_bytes(options.input), source), source)
    graph = document.graph
    if fasta or options.agp:
        require_contigs(graph, document.walks, source, sequences=bool(fasta))
    with watched_solver(options) as solver:
        solver.check()
        result = linearize(
            graph, document.multiplicities, document.walks, solver=solver, score=options.score, method=options.method
        )
    logging.getLogger("plastoform").info("%s", describe(result))
    placed = place_scaffolds(graph, result.scaffolds) if fasta or options.agp else []
    history = (*document.history, tool_run("scaffold-linearize", {name: getattr(options, name) for name in _RECORDED}))
    writers = (
        (fasta, lambda: scaffold_fasta(graph, placed)),
        (options.agp, lambda: scaffold_agp(placed)),
        (options.cuts, lambda: format_cuts(result.cuts)),
        (options.json, lambda: encode_cover_document(replace(document, history=history, linearization=result))),
    )
    emit({path: write() for path, write in writers if path is not None})


def _checked(document: CoverDocument, source: str) -> CoverDocument:
    if violations := cover_violations(replace(document, linearization=None)):
        raise InputError(source, f"the cover is not valid ({violations[0]})", "run scaffold-cover again")
    if not document.feasible:
        raise InputError(source, "holds no cover", "run scaffold-cover with more --paths or --cycles, or more time")
    return document


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
