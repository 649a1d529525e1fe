"""The options that gfa-to-plastome shares with the tools of the pipe."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from plastoform.errors import NoPlastomeError
from plastoform.io.source import source_name

from .command import positive_integer, unicode_text

INCOMPLETE_EXIT = 3


def add_gene_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--reference",
        action="append",
        default=[],
        metavar="FILE",
        help="Add a relative's plastome (GenBank) or proteins (FASTA) to the built-in genes, as for an alga. It"
        " may be repeated.",
    )
    parser.add_argument(
        "--starter",
        action="append",
        default=[],
        metavar="ID",
        help="Start from this segment, which the plastome must hold once. It may be repeated (default: a segment"
        " is chosen by its genes).",
    )
    parser.add_argument(
        "--sample", type=unicode_text, metavar="NAME", help="Use this name in headers and tables (default: plastome)."
    )


def add_method_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        choices=("flow", "ratio"),
        default="flow",
        help="With flow, fit the segments' copy numbers to all depths at once. With ratio, divide each depth by"
        " the starter's and round up (default: flow).",
    )


def add_form_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--reads",
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help="Use the sample's short or long reads (FASTQ, FASTA or BAM) to resolve repeats, and to polish and"
        " check the genome. Alignments to the graph (GAF) only resolve repeats.",
    )
    parser.add_argument(
        "--max-forms",
        type=positive_integer,
        default=32,
        metavar="N",
        help="Write at most so many forms, the circles that fit the graph (default: 32).",
    )
    parser.add_argument(
        "--order-pieces",
        action="store_true",
        help="If no circle closes, join the pieces by gaps of N, in the gene order of --reference or else of tobacco.",
    )
    parser.add_argument(
        "--no-search",
        action="store_true",
        help="Write the forms of the circle with the best repeat score, as Epain and Andonov do, and compare no"
        " other circles.",
    )
    parser.add_argument(
        "--require-complete",
        action="store_true",
        help="Exit with code 3 unless the status is complete. The files are written all the same.",
    )


@contextmanager
def naming_source(path: str) -> Iterator[None]:
    """Say which file holds no plastome."""
    try:
        yield
    except NoPlastomeError as error:
        raise NoPlastomeError(f"{source_name(path)}: {error}") from None
