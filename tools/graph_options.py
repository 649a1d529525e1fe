"""The options of every executable that reads a graph."""

import argparse
import re

from plastoform.io.graph_reader import ReadOptions


def add_graph_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("what the graph file lacks")
    group.add_argument(
        "--depth-tag",
        type=_tag,
        metavar="TAG",
        help="the segments' tag that holds the depth, such as KC (default: found)",
    )
    group.add_argument("--depths", metavar="TABLE", help="a table of segment and depth")
    group.add_argument("--sequences", metavar="FASTA", help="the sequences of the segments that have none")


def read_options(options: argparse.Namespace) -> ReadOptions:
    return ReadOptions(options.depth_tag, options.depths, options.sequences)


def _tag(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9](:[if]:?)?", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a tag such as DP or KC:i")
    return text
