"""Read an assembly graph, find its plastid genes, and write both as the JSON document that the next tools extend."""

import argparse
from collections.abc import Sequence

from plastoform.io.document_json import encode_document
from plastoform.io.graph_reader import read_graph
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.io.tables import read_scaffolding_tables
from plastoform.pipeline.instance import graph_instance, table_instance

from .command import STANDARD_STREAM, add_input, emit, execute, new_parser
from .graph_options import add_graph_options, read_options
from .paths import refuse_clashes
from .plastome_options import add_gene_options, naming_source

EXAMPLES = (
    "gfa-to-instance assembly_graph.gfa -o instance.json",
    "gfa-to-instance --contigs contigs.tsv --links links.tsv --starter a -o instance.json",
)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("gfa-to-instance", __doc__, output="the JSON document", examples=EXAMPLES)
    add_input(parser, "GRAPH", "The assembly graph as GFA or FASTG, or contigs as FASTA, compressed or not")
    add_gene_options(parser)
    add_graph_options(parser)
    group = parser.add_argument_group("khloraascaf's tables, in place of a graph")
    group.add_argument(
        "--contigs", metavar="TABLE", help="Read each contig's name, multiplicity and weight from this table."
    )
    group.add_argument(
        "--links",
        metavar="TABLE",
        help="Read the links from this table. Each row has a name, and two contigs with their strands.",
    )
    return parser


def check_usage(options: argparse.Namespace) -> None:
    if options.contigs or options.links:
        if not (options.contigs and options.links and options.starter):
            build_parser().error("tables need all of --contigs, --links and --starter")
        if options.input != STANDARD_STREAM or options.reference or options.depths or options.depth_tag:
            build_parser().error("tables go with no graph, --reference, --depths or --depth-tag")


def run(options: argparse.Namespace) -> None:
    refuse_clashes(build_parser(), options, [options.output])
    check_usage(options)
    sample = options.sample or DEFAULT_SAMPLE
    if options.contigs:
        graph, instance = read_scaffolding_tables(options.contigs, options.links, options.starter)
        if options.sequences:
            from plastoform.io.graph_sequences import with_sequences

            graph = with_sequences(graph, options.sequences)
        document = table_instance(graph, instance, sample=sample)
    else:
        from plastoform.pipeline.instance import load_reference

        reference = load_reference(options.reference)
        graph = read_graph(options.input, read_options(options))
        with naming_source(options.input):
            document = graph_instance(graph, reference=reference, starters=options.starter, sample=sample)
    emit({options.output: encode_document(document)})


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
