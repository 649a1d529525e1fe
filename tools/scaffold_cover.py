"""Order the contigs of any genome into paths and cycles whose links weigh most in all.

Such a set of paths and cycles is a cover. scaffold-linearize turns it into sequences.
"""

import argparse
from collections.abc import Mapping, Sequence

from plastoform.io.cover_json import encode_cover_document, read_link_graph, read_multiplicities
from plastoform.io.source import source_name
from plastoform.model.cover import Limits
from plastoform.model.document import tool_run
from plastoform.model.graph import Graph
from plastoform.scaffolding.cover.best_cover import best_cover
from plastoform.scaffolding.cover.cover_result import cover_document
from plastoform.scaffolding.cover.multiplicities import depth_multiplicities, stated_multiplicities, without_weak_links
from plastoform.scaffolding.cover.restricted import restricted_cover

from .command import add_input, add_solver_options, emit, execute, new_parser, positive_integer, positive_number
from .cover_options import count, seldom_collecting, weight
from .graph_options import add_graph_options, read_options
from .paths import refuse_clashes
from .solver_progress import watched_solver

_RECORDED = ("method", "min_weight", "multiplicities", "single_copy_depth", "solver", "time_limit")
EXAMPLES = (
    "scaffold-cover links.gfa --multiplicities depth -o cover.json",
    "scaffold-cover links.gfa --paths 0 --cycles 1 -o circle.json",
)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("scaffold-cover", __doc__, output="the cover as JSON", examples=EXAMPLES)
    add_input(parser, "GRAPH", "The link graph as GFA, or a JSON document that holds a graph")
    parser.add_argument("--paths", type=count, metavar="P", help="Use at most so many paths (default: no limit).")
    parser.add_argument("--cycles", type=count, metavar="C", help="Use at most so many cycles (default: no limit).")
    parser.add_argument(
        "--method",
        choices=("auto", "treewidth", "ilp"),
        default="auto",
        help="Solve by dynamic programming (treewidth), by an integer program (ilp), or by whichever suits the"
        " graph (default: auto).",
    )
    parser.add_argument(
        "--min-weight",
        type=weight,
        default=0,
        metavar="W",
        help="Drop the links that weigh less than this (default: 0).",
    )
    repeats = parser.add_argument_group("repeats")
    repeats.add_argument(
        "--multiplicities",
        choices=("stated", "depth", "one"),
        default="stated",
        help="Use each contig at most as often as the input states (once if it does not), as often as its depth"
        " suggests, or once (default: stated).",
    )
    repeats.add_argument(
        "--single-copy-depth",
        type=positive_number,
        metavar="DEPTH",
        help="State the depth of one copy, for --multiplicities depth (default: the depth of the median base).",
    )
    repeats.add_argument(
        "--multiplicity-table",
        metavar="TABLE",
        help="Overrule the multiplicities of the contigs in this table. A multiplicity of 0 drops a contig.",
    )
    lengths = parser.add_argument_group(
        "fixed lengths", "With one of these alone, the other kind of walk is ruled out."
    )
    lengths.add_argument(
        "--path-contigs",
        type=positive_integer,
        metavar="N",
        help="Give every path exactly so many contigs (default: any number).",
    )
    lengths.add_argument(
        "--cycle-contigs",
        type=positive_integer,
        metavar="N",
        help="Give every cycle exactly so many contigs (default: any number).",
    )
    add_graph_options(parser)
    add_solver_options(parser)
    return parser


@seldom_collecting()
def run(options: argparse.Namespace) -> None:
    refuse_clashes(build_parser(), options, [options.output])
    limits = Limits(options.paths, options.cycles, options.path_contigs, options.cycle_contigs)
    restricted = bool(limits.path_contigs or limits.cycle_contigs)
    if restricted and options.method == "treewidth":
        build_parser().error("--method treewidth cannot fix the lengths of walks; use auto or ilp")
    if options.single_copy_depth and options.multiplicities != "depth":
        build_parser().error("--single-copy-depth needs --multiplicities depth")
    graph, stated, history = read_link_graph(options.input, read_options(options))
    graph = without_weak_links(graph, options.min_weight)
    copies = _multiplicities(graph, stated, options)
    with watched_solver(options) as solver:
        solver.check()
        if restricted:
            cover = restricted_cover(graph, copies, limits, solver=solver)
        else:
            cover = best_cover(
                graph, copies, paths=limits.paths, cycles=limits.cycles, solver=solver, method=options.method
            )
    history = (*history, tool_run("scaffold-cover", {name: getattr(options, name) for name in _RECORDED}))
    emit({options.output: encode_cover_document(cover_document(graph, copies, limits, cover, history))})


def _multiplicities(graph: Graph, stated: Mapping[str, int] | None, options: argparse.Namespace) -> dict[str, int]:
    if options.multiplicities == "depth":
        copies = depth_multiplicities(graph.contigs, source_name(options.input), options.single_copy_depth)
    elif options.multiplicities == "one":
        copies = dict.fromkeys(graph.contigs, 1)
    else:
        copies = stated_multiplicities(graph.contigs) if stated is None else dict(stated)
    if options.multiplicity_table is not None:
        copies |= read_multiplicities(options.multiplicity_table, graph.contigs)
    return copies


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
