"""The check that no output replaces another, or a file that the run reads."""

import argparse
import os
from collections.abc import Iterable

from .command import STANDARD_STREAM, one_line

_FURTHER_INPUTS = (
    "reads",
    "reference",
    "contigs",
    "links",
    "depths",
    "sequences",
    "twins",
    "multiplicity_table",
    "sample_sheet",
)


def refuse_clashes(
    parser: argparse.ArgumentParser,
    options: argparse.Namespace,
    outputs: Iterable[str | None] = (),
    *,
    document: str | None = None,
) -> None:
    """`document` is the output that carries the main input on, and so may take its place."""
    others = [_place(path) for path in outputs if path and path != os.devnull]
    places = others + ([_place(document)] if document and document != os.devnull else [])
    for place in places:
        if places.count(place) > 1:
            name = "standard output" if place == STANDARD_STREAM else place
            parser.error(one_line(f"two outputs go to {name}; give each a path of its own"))
    for option in ("input", *_FURTHER_INPUTS):
        value = vars(options).get(option) or []
        for path in [value] if isinstance(value, str) else value:
            if path != STANDARD_STREAM and _place(path) in (others if option == "input" else places):
                parser.error(one_line(f"an output would replace the input {path}; give it another path"))


def _place(path: str) -> str:
    return path if path == STANDARD_STREAM else os.path.realpath(path)
