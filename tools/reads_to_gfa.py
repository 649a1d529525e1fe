"""Assemble the plastid part of a whole plant's short reads into a graph (GFA) for gfa-to-plastome."""

import argparse
from collections.abc import Sequence

from plastoform.assembly.attempts import ATTEMPTS, MAX_K, MIN_K
from plastoform.io.gfa_writer import format_gfa

from .command import STANDARD_STREAM, emit, execute, new_parser, positive_integer, positive_number
from .paths import refuse_clashes


def kmer_size(text: str) -> int:
    if (size := int(text)) not in range(MIN_K, MAX_K + 1, 2):
        raise argparse.ArgumentTypeError(f"{text!r} is not an odd number from {MIN_K} to {MAX_K}")
    return size


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("reads-to-gfa", __doc__)
    add = parser.add_argument
    add(
        "reads",
        nargs="*",
        default=[STANDARD_STREAM],
        metavar="READS",
        help="FASTQ or FASTA, compressed or not: two files of mates, interleaved mates, or single reads"
        " (default: standard input)",
    )
    add("--assembler", choices=("spades", "minia"), default="spades", help="default: spades")
    add("--depth", type=positive_number, default=150.0, help="the plastid depth to assemble at (default: 150)")
    add(
        "--plastid-depth",
        type=positive_number,
        metavar="DEPTH",
        help="the plastid depth of all the reads (default: estimated from plastid genes)",
    )
    add("--kmer", type=kmer_size, metavar="K", help="default: the largest that the read length and the depth allow")
    add(
        "--attempts",
        type=int,
        choices=range(1, len(ATTEMPTS) + 1),
        default=3,
        metavar="N",
        help=f"try up to so many settings until the graph holds a circle, 1 to {len(ATTEMPTS)} (default: 3)",
    )
    add("--max-reads", type=positive_integer, default=50_000_000, metavar="N", help="read no more (default: 50000000)")
    add("--reference", action="append", default=[], metavar="FILE", help="a relative's genes, as for gfa-to-plastome")
    add("--threads", type=positive_integer, default=2, metavar="N", help="for the assembler (default: 2)")
    return parser


def run(options: argparse.Namespace) -> None:
    from plastoform.pipeline.assembly import AssemblyOptions, assemble_reads
    from plastoform.pipeline.instance import load_reference

    refuse_clashes(build_parser(), options, [options.output])
    settings = AssemblyOptions(
        assembler=options.assembler,
        depth=options.depth,
        plastid_depth=options.plastid_depth,
        k=options.kmer,
        attempts=options.attempts,
        max_reads=options.max_reads,
        threads=options.threads,
        reference=load_reference(options.reference),
    )
    emit({options.output: format_gfa(assemble_reads(options.reads, settings))})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
