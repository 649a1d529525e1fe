"""Correct the small errors of a plastome with reads of the whole plant, and list the places that the reads dispute."""

import argparse
from collections.abc import Sequence

from plastoform.errors import InputError
from plastoform.model.parameters.polishing import POLISHING

from .command import STANDARD_STREAM, add_input, emit, execute, new_parser, positive_number
from .misplaced_input import input_among_reads
from .paths import refuse_clashes

_STRUCTURE_IN_DOUBT = 3
EXAMPLES = (
    "polish-plastome draft.fasta --reads R1.fastq.gz R2.fastq.gz -o polished.fasta",
    "polish-plastome draft.fasta --reads hifi.bam -o polished.fasta --summary summary.json",
)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("polish-plastome", __doc__, output="the polished genome", examples=EXAMPLES)
    add_input(parser, "GENOME", "The plastome as FASTA, in one record or several")
    parser.add_argument(
        "--reads",
        nargs="+",
        action="extend",
        required=True,
        metavar="FILE",
        help="Short or long reads, as FASTQ, FASTA or BAM. Mates are recognised by their names.",
    )
    parser.add_argument("--summary", metavar="PATH", help="Write the edits, suspect places and junctions as JSON.")
    parser.add_argument("--vcf", metavar="PATH", help="Write the edits, undecided places and minor alleles as VCF.")
    parser.add_argument("--bedgraph", metavar="PATH", help="Write the depth along the polished genome as bedGraph.")
    parser.add_argument(
        "--bam", metavar="PATH", help="Write the reads on the polished genome as sorted BAM, with an index in PATH.bai."
    )
    parser.add_argument(
        "--topology",
        choices=("auto", "circular", "linear"),
        default="auto",
        help="Say whether the records are circles. With auto, the default, each header tells; if it does not, a lone "
        "record is circular and several are linear.",
    )
    parser.add_argument(
        "--max-depth",
        type=positive_number,
        default=POLISHING.max_depth,
        metavar="DEPTH",
        help="Stop reading a library at this plastid depth (default: %(default)g).",
    )
    parser.add_argument(
        "--max-divergence",
        type=positive_number,
        default=POLISHING.max_divergence,
        metavar="SHARE",
        help="Take the reads for another plant's, and change nothing, if they replace more than this share of the "
        "bases. Raise it for a rough draft (default: %(default)g).",
    )
    parser.add_argument(
        "--require-sound",
        action="store_true",
        help="Exit with code 3 if a suspect place puts the structure in doubt. The files are written all the same.",
    )
    return parser


def run(options: argparse.Namespace) -> int:
    from msgspec.structs import replace

    from plastoform.export.polishing_summary import polishing_summary_json
    from plastoform.io.genome_fasta import format_genome_fasta, read_genome_fasta
    from plastoform.io.vcf import format_vcf
    from plastoform.pipeline.polishing import depth_bedgraph, indexed_bam, polish_with_files

    if options.input == STANDARD_STREAM:
        options.input = input_among_reads(options.reads, "genome")
    if options.bam == STANDARD_STREAM:
        build_parser().error("--bam needs a file, since its index is written beside it")
    index = options.bam and f"{options.bam}.bai"
    outputs = [options.output, options.summary, options.vcf, options.bedgraph, options.bam, index]
    refuse_clashes(build_parser(), options, outputs)
    if options.input == STANDARD_STREAM and STANDARD_STREAM in options.reads:
        raise InputError("standard input", "cannot hold both the genome and the reads", "give one of them as a file")
    genome = read_genome_fasta(options.input, options.topology)
    parameters = replace(POLISHING, max_depth=options.max_depth, max_divergence=options.max_divergence)
    polished = polish_with_files(genome.sequences, options.reads, parameters)
    files: dict[str, str | bytes] = {options.output: format_genome_fasta(genome, polished.sequences)}
    if options.vcf:
        files[options.vcf] = format_vcf(genome.sequences, polished.findings.sequences)
    if options.bedgraph:
        files[options.bedgraph] = depth_bedgraph(polished)
    if options.bam:
        files[options.bam], files[index] = indexed_bam(polished)
    if options.summary:
        files[options.summary] = polishing_summary_json(polished.findings)
    emit(files)
    return _STRUCTURE_IN_DOUBT if options.require_sound and polished.findings.vetoes else 0


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
