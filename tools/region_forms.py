"""Write every form of a scaffolded genome as FASTA, best first and in the standard orientation, and decide the status.

A form is one way to arrange the genome's parts in a circle. If no circle closes, the pieces are written.
"""

import argparse
import logging
from collections.abc import Callable, Sequence

from plastoform.export.form_files import forms_agp, forms_fasta, has_sequences, regions_bed, second_plastome_fasta
from plastoform.export.region_graph import contigs_of_regions, map_of_regions, region_gfa
from plastoform.export.segments import segments_csv
from plastoform.export.summary import summary_json, variants_table
from plastoform.io.document_json import encode_document, read_document
from plastoform.model.document import Document
from plastoform.pipeline.forms import find_forms
from plastoform.solver.solver import Solver

from .command import STANDARD_STREAM, add_input, add_solver_options, emit, execute, new_parser
from .misplaced_input import input_among_reads
from .paths import refuse_clashes
from .plastome_options import INCOMPLETE_EXIT, add_form_options

log = logging.getLogger("plastoform")

OUTPUTS: dict[str, tuple[str, Callable[[Document], str | bytes]]] = {
    "gfa": ("the regions as a graph for Bandage (GFA)", region_gfa),
    "bed": ("the regions of each form (BED)", regions_bed),
    "agp": ("the segments of each form (AGP)", forms_agp),
    "json": ("the document, for form-support and form-report", encode_document),
    "summary": ("the status and its reasons (JSON)", summary_json),
    "segments": ("what became of each segment (CSV, which Bandage loads as labels)", segments_csv),
    "variants": ("a table of the bubbles, tandem repeats and hairpins", variants_table),
    "second-plastome": ("the circle of a second plastome in the graph, if one closes (FASTA)", second_plastome_fasta),
    "contigs-of-regions": ("khloraascaf's table of the regions' contigs", contigs_of_regions),
    "map-of-regions": ("khloraascaf's table of the regions' order", map_of_regions),
}
EXAMPLES = ("region-forms scaffolded.json -o forms.fasta --summary summary.json --gfa regions.gfa",)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("region-forms", __doc__, output="the forms as FASTA", examples=EXAMPLES)
    add_input(parser, "DOCUMENT", "The JSON document of scaffold-sc or verify-solution")
    add_form_options(parser)
    add_solver_options(parser)
    group = parser.add_argument_group("other outputs", "A PATH of - takes the place of the FASTA on standard output.")
    for name, (what, _) in OUTPUTS.items():
        group.add_argument(f"--{name}", metavar="PATH", help=f"Write {what}.")
    return parser


def run(options: argparse.Namespace) -> int:
    if options.input == STANDARD_STREAM:
        options.input = input_among_reads(options.reads, "document")
    wanted = [(path, write) for name, (_, write) in OUTPUTS.items() if (path := vars(options)[name.replace("-", "_")])]
    if not (options.output == STANDARD_STREAM and STANDARD_STREAM in dict(wanted)):
        wanted.append((options.output, forms_fasta))
    others = (path for path, write in wanted if write is not encode_document)
    refuse_clashes(build_parser(), options, others, document=options.json)
    document = read_document(options.input, needs="single-copies")
    document = find_forms(
        document,
        max_forms=options.max_forms,
        reads=options.reads,
        order_pieces=options.order_pieces,
        search=not options.no_search,
        solver=Solver(options.solver, options.time_limit),
    )
    if not has_sequences(document) and forms_fasta in dict(wanted).values():
        log.warning("warning: the contigs have no sequences, so the FASTA holds only each form's walk")
    emit({path: write(document) for path, write in wanted})
    complete = document.outcome is not None and document.outcome.status == "complete"
    return INCOMPLETE_EXIT if options.require_complete and not complete else 0


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
