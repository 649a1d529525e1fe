"""Check every solution of a document against the rules, and copy the document unchanged if it keeps them."""

import argparse
from collections.abc import Sequence

from plastoform.io.cover_json import decode_cover_document, is_cover_document
from plastoform.io.document_json import decode_document
from plastoform.io.source import read_bytes, source_name
from plastoform.verify.cover import cover_violations
from plastoform.verify.document import document_violations, reject

from .command import add_input, emit, execute, new_parser

EXAMPLES = ("verify-solution oak/solution.json -o /dev/null",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("verify-solution", __doc__, output="the unchanged document", examples=EXAMPLES)
    add_input(parser, "DOCUMENT", "The JSON document of scaffold-repeats, scaffold-cover or a later tool")
    return parser


def run(options: argparse.Namespace) -> None:
    data, source = read_bytes(options.input), source_name(options.input)
    if is_cover_document(data):
        reject(cover_violations(decode_cover_document(data, source)))
    else:
        reject(document_violations(decode_document(data, source, needs="repeats")))
    emit({options.output: data})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
