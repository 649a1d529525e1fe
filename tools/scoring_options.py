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
        help="look for inverted repeats, direct repeats, or both in either order (default: both)",
    )
    group.add_argument(
        "--score",
        choices=("contigs", "bases"),
        help="what a pair of copies is worth: 1, or its length (default: bases if lengths are known)",
    )
    group.add_argument(
        "--no-stacking",
        action="store_true",
        help="give nothing for neighbouring pairs, so that an insertion in one copy of a repeat costs nothing",
    )
    group.add_argument("--twins", metavar="TABLE", help="pairs of near-identical contigs that count as one repeat")
    group.add_argument(
        "--formulation",
        choices=("flow", "paper"),
        default="flow",
        help="flow (default), or the much slower program of Epain and Andonov",
    )


def scoring_arguments(options: argparse.Namespace, contigs: Container[str]) -> ScoringArguments:
    return ScoringArguments(
        repeats=options.repeats,
        score=options.score,
        stacking=not options.no_stacking,
        twins=() if options.twins is None else read_twins(options.twins, contigs),
        formulation=options.formulation,
    )
