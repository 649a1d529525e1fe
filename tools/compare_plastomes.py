"""Compare annotated plastomes: their sizes, their genes, the junctions of their repeats, and a FASTA for each gene."""

import argparse
import logging
from collections.abc import Sequence
from pathlib import Path

from plastoform.export.annotation.comparison_files import gene_fastas, gene_matrix, junctions_table, sizes_table
from plastoform.model.phrases import counted, listed
from plastoform.pipeline.annotation import compare_plastomes

from .command import STANDARD_STREAM, emit, execute, new_parser
from .paths import refuse_clashes

log = logging.getLogger("plastoform")

EXAMPLES = ("compare-plastomes results/*/plastome.gb NC_000932.gb --out-dir comparison",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("compare-plastomes", __doc__, output=None, examples=EXAMPLES)
    parser.add_argument(
        "input",
        nargs="*",
        default=[STANDARD_STREAM],
        metavar="GENOME",
        help="Annotated plastomes as GenBank or EMBL, in the order of the figures (default: standard input).",
    )
    parser.add_argument(
        "-o",
        "--out-dir",
        metavar="DIR",
        help="Write all tables, figures and FASTA files to this folder (default: only the sizes, to standard output).",
    )
    parser.add_argument("--no-figures", action="store_true", help="Leave out the two figures.")
    return parser


def run(options: argparse.Namespace) -> None:
    samples = compare_plastomes(options.input)
    if options.out_dir is None:
        emit({STANDARD_STREAM: sizes_table(samples)})
        return
    tables = {"sizes.tsv": sizes_table, "genes.tsv": gene_matrix, "junctions.tsv": junctions_table}
    files: dict[str, str | bytes] = {name: write(samples) for name, write in tables.items()}
    files |= gene_fastas(samples)
    if not options.no_figures:
        from plastoform.export.annotation.comparison_figures import figure_files

        files |= figure_files(samples)
    folder = Path(options.out_dir)
    outputs = {str(folder / name): content for name, content in files.items()}
    refuse_clashes(build_parser(), options, outputs)
    for parent in sorted({Path(path).parent for path in outputs}):
        parent.mkdir(parents=True, exist_ok=True)
    emit(outputs)
    log.info("compared %s", counted(len(samples), "genome"))
    earlier = (path for kind in ("genes", "proteins") for path in sorted((folder / kind).glob("*.fasta")))
    if stale := [str(path) for path in earlier if str(path) not in outputs]:
        log.warning("warning: this run did not write %s; remove what an earlier run left", listed("file", stale))


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
