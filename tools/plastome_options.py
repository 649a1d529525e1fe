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
        help="a relative's plastome (GenBank) or proteins (FASTA), beside the built-in genes; may be repeated",
    )
    parser.add_argument(
        "--starter",
        action="append",
        default=[],
        metavar="ID",
        help="a single-copy segment of the plastome (default: found by its genes); may be repeated",
    )
    parser.add_argument(
        "--sample", type=unicode_text, metavar="NAME", help="the name in FASTA headers and tables (default: plastome)"
    )


def add_method_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        choices=("flow", "ratio"),
        default="flow",
        help="copy numbers fitted to all depths at once (default), or each depth over the starter's, rounded up",
    )


def add_form_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--reads",
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help="long reads or pairs (FASTQ, FASTA or GAF) to settle repeats that the graph leaves open",
    )
    parser.add_argument(
        "--max-forms", type=positive_integer, default=32, metavar="N", help="write no more circles (default: 32)"
    )
    parser.add_argument(
        "--order-pieces",
        action="store_true",
        help="without a circle, join the pieces by gaps of N in the reference's gene order",
    )
    parser.add_argument(
        "--no-search",
        action="store_true",
        help="Write the forms of the scaffolder's exact optimum, as in the paper, and compare no other circles.",
    )
    parser.add_argument(
        "--require-complete", action="store_true", help="exit with code 3 unless the status is complete"
    )


@contextmanager
def naming_source(path: str) -> Iterator[None]:
    """Say which file holds no plastome."""
    try:
        yield
    except NoPlastomeError as error:
        raise NoPlastomeError(f"{source_name(path)}: {error}") from None
