"""Assemble the plastid part of a whole plant's reads into a graph (GFA) for gfa-to-plastome."""

import argparse
from collections.abc import Sequence

from plastoform.io.gfa_writer import format_gfa

from .assembly_options import add_assembly_options, assembly_options
from .command import STANDARD_STREAM, emit, execute, new_parser
from .paths import refuse_clashes

EXAMPLES = ("reads-to-gfa oak_R1.fastq.gz oak_R2.fastq.gz -o graph.gfa",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("reads-to-gfa", __doc__, output="the graph", examples=EXAMPLES)
    parser.add_argument(
        "reads",
        nargs="*",
        default=[STANDARD_STREAM],
        metavar="READS",
        help="The files of one sample, raw or trimmed: FASTQ, FASTA or unaligned BAM. Mates are found by their names"
        " (default: standard input).",
    )
    add_assembly_options(parser)
    return parser


def run(options: argparse.Namespace) -> None:
    from plastoform.pipeline.assembly import assemble_reads

    refuse_clashes(build_parser(), options, [options.output])
    emit({options.output: format_gfa(assemble_reads(options.reads, assembly_options(options)))})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
