"""Write one self-contained HTML page on a result, and its genome map as SVG and PNG."""

import argparse
from collections.abc import Sequence

from plastoform.io.document_json import read_document

from .command import add_input, emit, execute, new_parser
from .paths import refuse_clashes

EXAMPLES = ("form-report oak/solution.json -o report.html --svg map.svg --png map.png",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("form-report", __doc__, output="the page", examples=EXAMPLES)
    add_input(parser, "SOLUTION", "A result's solution.json, or the JSON of form-support, region-forms or scaffold-sc")
    parser.add_argument("--svg", metavar="PATH", help="Also write the genome map as SVG.")
    parser.add_argument("--png", metavar="PATH", help="Also write the genome map as PNG, at 300 dots per inch.")
    return parser


def run(options: argparse.Namespace) -> None:
    from plastoform.export.report.page import report_page

    refuse_clashes(build_parser(), options, [options.output, options.svg, options.png])
    document = read_document(options.input, needs="single-copies")
    if document.stage != "forms":
        from plastoform.pipeline.forms import find_forms

        document = find_forms(document)
    outputs: dict[str, str | bytes] = {options.output: report_page(document)}
    if options.svg or options.png:
        from plastoform.export.report.figure import FigureKind, map_figures

        paths: dict[FigureKind, str | None] = {"svg": options.svg, "png": options.png}
        wanted = {kind: path for kind, path in paths.items() if path}
        outputs |= {wanted[kind]: content for kind, content in map_figures(document, wanted).items()}
    emit(outputs)


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
