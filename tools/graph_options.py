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
        help="Take the segments' depths from this tag, such as KC (default: the known tag that most segments have).",
    )
    group.add_argument("--depths", metavar="TABLE", help="Take the depths from this table of segments and depths.")
    group.add_argument("--sequences", metavar="FASTA", help="Take the sequences that the graph lacks from this file.")


def read_options(options: argparse.Namespace) -> ReadOptions:
    return ReadOptions(options.depth_tag, options.depths, options.sequences)


def _tag(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9](:[if]:?)?", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a tag such as DP or KC:i")
    return text
