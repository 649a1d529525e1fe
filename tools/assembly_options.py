"""The options that reads-to-gfa and reads-to-plastome share."""

import argparse
from typing import TYPE_CHECKING

from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.model.parameters.long_reads import LONG_READS

from .command import positive_integer, positive_number

if TYPE_CHECKING:
    from plastoform.pipeline.assembly import AssemblyOptions


def kmer_size(text: str) -> int:
    if (size := int(text)) not in range(ASSEMBLY.min_k, ASSEMBLY.max_k + 1, 2):
        raise argparse.ArgumentTypeError(f"{text!r} is not an odd number from {ASSEMBLY.min_k} to {ASSEMBLY.max_k}")
    return size


def add_assembly_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "assembly",
        "Long reads are assembled by Plastoform itself. Of these options, they take --depth, --max-reads"
        " and --reference.",
    ).add_argument
    add(
        "--assembler",
        choices=("auto", "spades", "minia"),
        default="auto",
        help="Use this assembler. With auto, Minia runs first and SPAdes only if needed (default: auto).",
    )
    add(
        "--depth",
        type=positive_number,
        help="Assemble at this plastid depth. Of short reads, up to five times as much is read to close gaps"
        f" (default: {ASSEMBLY.depth:g} for short reads, {LONG_READS.hifi_depth:g} for HiFi and"
        f" {LONG_READS.nanopore_depth:g} for Nanopore).",
    )
    add(
        "--plastid-depth",
        type=positive_number,
        metavar="DEPTH",
        help="State the plastid depth of all the reads (default: it is estimated from plastid genes).",
    )
    add(
        "--kmer",
        type=kmer_size,
        metavar="K",
        help="Assemble with this k-mer size (default: the largest that the read length and the depth allow).",
    )
    add(
        "--attempts",
        type=int,
        choices=range(1, len(ASSEMBLY.attempts) + 1),
        default=3,
        metavar="N",
        help=f"Try up to so many settings, 1 to {len(ASSEMBLY.attempts)}, until the graph holds a circle (default: 3).",
    )
    add(
        "--max-reads",
        type=positive_integer,
        default=50_000_000,
        metavar="N",
        help="Read no more than so many reads (default: %(default)d).",
    )
    add(
        "--reference",
        action="append",
        default=[],
        metavar="FILE",
        help="Add a relative's plastome (GenBank) or proteins (FASTA) to the built-in genes. It may be repeated.",
    )
    add(
        "--threads",
        type=positive_integer,
        default=2,
        metavar="N",
        help="Use so many threads for counting k-mers and for the assembler (default: 2).",
    )


def assembly_options(options: argparse.Namespace) -> "AssemblyOptions":
    from plastoform.pipeline.assembly import AssemblyOptions
    from plastoform.pipeline.instance import load_reference

    return AssemblyOptions(
        assembler=options.assembler,
        depth=options.depth,
        plastid_depth=options.plastid_depth,
        k=options.kmer,
        attempts=options.attempts,
        max_reads=options.max_reads,
        threads=options.threads,
        reference=load_reference(options.reference),
    )
