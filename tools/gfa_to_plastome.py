"""Turn an assembly graph into a finished and annotated chloroplast genome.

The genome is plastome.fasta, and with its genes plastome.gb. Open report.html to see whether the result is complete,
ambiguous or incomplete, and what to do next.
"""

import argparse
import logging
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from plastoform.export.folder import write_results
from plastoform.genes.reference import Reference
from plastoform.io.graph_reader import read_graph
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.model.document import Document
from plastoform.pipeline.batch import Sample, name_samples
from plastoform.pipeline.instance import load_reference
from plastoform.pipeline.plastome import assemble_graph, with_annotation
from plastoform.solver.solver import Solver

from .command import (
    STANDARD_STREAM,
    add_effort_option,
    add_solver_options,
    execute,
    new_parser,
    positive_integer,
)
from .graph_options import add_graph_options, read_options
from .misplaced_input import input_among_reads
from .plastome_options import INCOMPLETE_EXIT, add_form_options, add_gene_options, add_method_option, naming_source

log = logging.getLogger("plastoform")

ONE_SAMPLE_OPTIONS = ("sample", "starter", "reads", "depths", "sequences")
EXAMPLES = (
    "gfa-to-plastome assembly_graph.gfa --sample oak --out-dir oak",
    "gfa-to-plastome assembly_graph.gfa --reads R1.fastq.gz R2.fastq.gz -o oak",
    "gfa-to-plastome graphs/*.gfa --jobs 4 --out-dir results",
)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("gfa-to-plastome", __doc__, output=None, examples=EXAMPLES)
    parser.add_argument(
        "graphs",
        nargs="*",
        default=[STANDARD_STREAM],
        metavar="GRAPH",
        help="The assembly graph as GFA or FASTG, or contigs as FASTA, compressed or not. Give several for several"
        " samples (default: standard input).",
    )
    parser.add_argument(
        "-o",
        "--out-dir",
        required=True,
        metavar="DIR",
        help="Write the results to this folder. With several graphs, each gets its own subfolder.",
    )
    parser.add_argument(
        "--jobs", type=positive_integer, default=1, metavar="N", help="Work on so many graphs at a time (default: 1)."
    )
    parser.add_argument("--no-report", action="store_true", help="Do not write report.html.")
    parser.add_argument("--no-annotation", action="store_true", help="Do not annotate the genes or write plastome.gb.")
    add_gene_options(parser)
    add_form_options(parser)
    add_method_option(parser)
    add_solver_options(parser)
    add_effort_option(parser, "6 for the copy numbers, and 1 for each stage of the scaffolder")
    add_graph_options(parser)
    return parser


def run_sample(options: argparse.Namespace, reference: Reference | None, sample: Sample) -> Document:
    graph = read_graph(sample.path, read_options(options))
    with naming_source(sample.path):
        document = assemble_graph(
            graph,
            sample=sample.name,
            reference=reference,
            starters=options.starter,
            reads=options.reads,
            method=options.method,
            max_forms=options.max_forms,
            order_pieces=options.order_pieces,
            solver=options.solver,
            time_limit=options.time_limit,
            effort=options.effort,
            search=not options.no_search,
        )
    if not options.no_annotation:
        document = with_annotation(document, options.reference)
    write_results(document, sample.folder, report=not options.no_report)
    return document


def run_batch(options: argparse.Namespace, reference: Reference | None, folder: Path) -> Counter[str]:
    from .batch_run import run_and_collect

    return run_and_collect(options, name_samples(options.graphs, folder), partial(run_sample, options, reference), {})


def run(options: argparse.Namespace) -> int:
    if options.graphs == [STANDARD_STREAM]:
        options.graphs = [input_among_reads(options.reads, "graph")]
    if len(options.graphs) > 1:
        if STANDARD_STREAM in options.graphs:
            build_parser().error("standard input can only be the one graph")
        for name in ONE_SAMPLE_OPTIONS:
            if vars(options)[name]:
                build_parser().error(f"--{name} belongs to one sample, so it goes with one graph")
    Solver(options.solver).check()
    reference, folder = load_reference(options.reference), Path(options.out_dir)
    if len(options.graphs) > 1:
        statuses = run_batch(options, reference, folder)
    else:
        outcome = run_sample(
            options, reference, Sample(options.sample or DEFAULT_SAMPLE, options.graphs[0], folder)
        ).outcome
        statuses = Counter([outcome.status if outcome else "failed"])
        log.info("results are in %s", folder)
    if statuses["failed"]:
        return 1
    return INCOMPLETE_EXIT if options.require_complete and set(statuses) != {"complete"} else 0


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
