"""Tabulate how sparse and how tree-like a link graph is, for one weight cut-off or several."""

import argparse
from collections.abc import Sequence
from dataclasses import astuple, fields

from plastoform.io.cover_json import read_link_graph
from plastoform.io.graph_reader import ReadOptions
from plastoform.io.tables import format_table
from plastoform.model.cover import plain_weight
from plastoform.scaffolding.cover.graph_statistics import GraphStatistics, graph_statistics
from plastoform.scaffolding.cover.multiplicities import without_weak_links

from .command import add_input, emit, execute, new_parser
from .cover_options import seldom_collecting, weight
from .paths import refuse_clashes

EXAMPLES = ("scaffold-graph-stats links.gfa --min-weight 0,3,10",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("scaffold-graph-stats", __doc__, output="the table", examples=EXAMPLES)
    add_input(parser, "GRAPH", "The link graph as GFA, or a JSON document that holds a graph")
    parser.add_argument(
        "--min-weight",
        type=weights,
        action="extend",
        metavar="W[,W...]",
        help="Write a row for each of these cut-offs, without the links that weigh less (default: 0).",
    )
    return parser


def weights(text: str) -> list[float]:
    return [weight(part) for part in text.split(",")]


@seldom_collecting()
def run(options: argparse.Namespace) -> None:
    refuse_clashes(build_parser(), options, [options.output])
    graph, _, _ = read_link_graph(options.input, ReadOptions())
    rows = []
    for cut_off in options.min_weight or [0]:
        values = astuple(graph_statistics(without_weak_links(graph, cut_off)))
        rows.append(
            [plain_weight(cut_off), *(f"{value:.2f}" if isinstance(value, float) else value for value in values)]
        )
    emit({options.output: format_table(["min_weight", *(field.name for field in fields(GraphStatistics))], rows)})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
