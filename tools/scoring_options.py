"""The options that say how repeats are scored, and how hard the scaffolder tries."""

import argparse
from collections.abc import Container
from typing import Literal, TypedDict

from plastoform.io.tables import read_twins
from plastoform.model.graph import Step


class ScoringArguments(TypedDict):
    """The keyword arguments of `scaffold_repeats`."""

    repeats: Literal["both", "ir", "dr"]
    score: Literal["contigs", "bases"] | None
    stacking: bool
    twins: tuple[tuple[Step, Step], ...]
    formulation: Literal["flow", "paper"]


def add_scoring_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("repeat scores")
    group.add_argument(
        "--repeats",
        choices=("both", "ir", "dr"),
        default="both",
        help="Look for inverted repeats (ir), direct repeats (dr), or both (default: both).",
    )
    group.add_argument(
        "--score",
        choices=("contigs", "bases"),
        help="Score two copies of a contig as 1 (contigs), or by its length (default: bases, if the lengths are"
        " known).",
    )
    group.add_argument(
        "--no-stacking",
        action="store_true",
        help="Give no extra score to neighbouring pairs of copies, so that an insertion in one copy of a repeat"
        " costs nothing.",
    )
    group.add_argument(
        "--twins",
        metavar="TABLE",
        help="Let the pairs of near-identical contigs in this table count as copies of one repeat.",
    )
    group.add_argument(
        "--formulation",
        choices=("flow", "paper"),
        default="flow",
        help="With paper, solve the integer program of Epain and Andonov, which gives the same scores far more"
        " slowly (default: flow).",
    )


def scoring_arguments(options: argparse.Namespace, contigs: Container[str]) -> ScoringArguments:
    return ScoringArguments(
        repeats=options.repeats,
        score=options.score,
        stacking=not options.no_stacking,
        twins=() if options.twins is None else read_twins(options.twins, contigs),
        formulation=options.formulation,
    )
