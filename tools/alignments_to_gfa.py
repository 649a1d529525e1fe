"""Turn contigs and the read pairs aligned to them into a link graph for scaffold-cover."""

import argparse
from collections.abc import Sequence

from plastoform.io.gfa_writer import format_gfa

from .command import add_input, emit, execute, new_parser, positive_integer
from .cover_options import count
from .paths import refuse_clashes

EXAMPLES = ("alignments-to-gfa pairs.bam --contigs contigs.fasta --strict -o links.gfa",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("alignments-to-gfa", __doc__, output="the graph", examples=EXAMPLES)
    add_input(parser, "ALIGNMENTS", "The read pairs aligned to the contigs, as SAM or BAM in any order")
    parser.add_argument(
        "--contigs",
        required=True,
        metavar="FASTA",
        help="Read the contigs, to which the pairs were aligned, from this file.",
    )
    parser.add_argument(
        "--min-weight",
        type=count,
        default=3,
        metavar="PAIRS",
        help="Link two contigs only if so many pairs join them (default: 3).",
    )
    parser.add_argument(
        "--min-mapq",
        type=count,
        default=20,
        metavar="Q",
        help="Count a pair only if both reads have this mapping quality (default: 20).",
    )
    parser.add_argument(
        "--insert-size",
        type=positive_integer,
        metavar="BASES",
        help="State the mean distance between the outer ends of a pair (default: it is measured).",
    )
    parser.add_argument(
        "--orientation",
        choices=("auto", "fr", "rf"),
        default="auto",
        help="State fr for paired ends, or rf for mate pairs (default: auto, which measures it).",
    )
    parser.add_argument(
        "--strict",
        action="store_true",
        help="Drop the links that a collapsed repeat may have made. This is advised for contigs from short reads.",
    )
    return parser


def run(options: argparse.Namespace) -> None:
    from plastoform.mapping.aligned_pairs import read_alignments
    from plastoform.mapping.pair_library import library_of
    from plastoform.scaffolding.link_graph.links import link_graph, read_contigs

    refuse_clashes(build_parser(), options, [options.output])
    sequences = read_contigs(options.contigs)
    lengths = {name: len(sequence) for name, sequence in sequences.items()}
    alignments = read_alignments(options.input, lengths, min_quality=options.min_mapq)
    orientation = None if options.orientation == "auto" else options.orientation
    library = library_of(alignments, orientation, options.insert_size)
    graph = link_graph(sequences, alignments, library, min_weight=options.min_weight, strict=options.strict)
    emit({options.output: format_gfa(graph)})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
