"""Turn a plant's Illumina, HiFi or Nanopore reads into its finished and annotated chloroplast genome.

The genome is plastome.fasta, and with its genes plastome.gb. Open report.html to see whether the result is complete,
ambiguous or incomplete, and what to do next. Illumina reads need Minia or SPAdes, and are trimmed if fastp is there.
"""

import argparse
import errno
import logging
import os
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from plastoform.io.names import DEFAULT_SAMPLE

from .assembly_options import add_assembly_options, assembly_options
from .command import (
    STANDARD_STREAM,
    execute,
    new_parser,
    one_line,
    positive_integer,
    unicode_text,
)
from .plastome_options import INCOMPLETE_EXIT

if TYPE_CHECKING:
    from plastoform.model.document import Document
    from plastoform.pipeline.assembly import AssemblyOptions
    from plastoform.pipeline.batch import Sample

log = logging.getLogger("plastoform")

SHEET_ENDINGS = (".csv", ".tsv")
NOT_SETTINGS = ("reads", "sample", "out_dir", "jobs", "threads", "quiet", "debug", "require_complete")
"""The options that leave a sample's files as they are."""
EXAMPLES = (
    "reads-to-plastome oak_R1.fastq.gz oak_R2.fastq.gz --sample oak --out-dir oak",
    "reads-to-plastome oak_hifi.bam --sample oak --out-dir oak",
    "reads-to-plastome fastq_folder --jobs 4 --out-dir results",
)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("reads-to-plastome", __doc__, output=None, examples=EXAMPLES)
    add = parser.add_argument
    add(
        "reads",
        nargs="*",
        default=[STANDARD_STREAM],
        metavar="READS",
        help="The short or long reads of one sample: FASTQ, FASTA or unaligned BAM. For many samples, give a folder"
        " of such files, or a sample sheet that ends in .csv or .tsv (default: standard input).",
    )
    add(
        "-o",
        "--out-dir",
        required=True,
        metavar="DIR",
        help="Write the results to this folder. With several samples, each gets its own subfolder.",
    )
    add("--sample", type=unicode_text, metavar="NAME", help="Use this name in headers and tables (default: plastome).")
    add("--jobs", type=positive_integer, default=1, metavar="N", help="Run so many samples at a time (default: 1).")
    add("--no-report", action="store_true", help="Do not write report.html.")
    add("--no-annotation", action="store_true", help="Do not annotate the genes or write plastome.gb.")
    add(
        "--max-forms",
        type=positive_integer,
        default=32,
        metavar="N",
        help="Write at most so many forms, the circles that fit the graph (default: 32).",
    )
    add(
        "--order-pieces",
        action="store_true",
        help="If no circle closes, join the pieces by gaps of N, in the gene order of --reference or else of tobacco.",
    )
    add("--require-complete", action="store_true", help="Exit with code 3 unless every status is complete.")
    add_assembly_options(parser)
    return parser


def assemble_sample(
    options: argparse.Namespace, settings: "AssemblyOptions", name: str, paths: Sequence[str]
) -> "Document":
    from plastoform.pipeline.assembly import assemble_plastome
    from plastoform.pipeline.plastome import with_annotation

    document = assemble_plastome(
        paths, settings, sample=name, max_forms=options.max_forms, order_pieces=options.order_pieces
    )
    return document if options.no_annotation else with_annotation(document, options.reference)


def record_of(options: argparse.Namespace, sample: "Sample") -> str | None:
    from plastoform.pipeline.read_samples import run_record

    settings = {name: value for name, value in vars(options).items() if name not in NOT_SETTINGS}
    return run_record([*sample.reads, *options.reference], {"sample": sample.name, **settings})


def run_batch_sample(options: argparse.Namespace, settings: "AssemblyOptions", sample: "Sample") -> "Document":
    from plastoform.pipeline.read_samples import write_sample

    record = record_of(options, sample)
    document = assemble_sample(options, settings, sample.name, sample.reads)
    write_sample(document, sample.folder, report=not options.no_report, record=record)
    return document


def run_batch(options: argparse.Namespace, settings: "AssemblyOptions", path: str, folder: Path) -> Counter[str]:
    from plastoform.assembly.assemblers import installed_assemblers
    from plastoform.io.reads_by_sample import read_sample_sheet, samples_in_folder
    from plastoform.pipeline.batch import name_read_samples, sample_result
    from plastoform.pipeline.read_samples import finished_result

    from .batch_run import run_and_collect

    samples = name_read_samples(samples_in_folder(path) if os.path.isdir(path) else read_sample_sheet(path), folder)
    installed_assemblers(options.assembler)
    results = {}
    for sample in samples:
        if document := finished_result(sample.folder, record_of(options, sample)):
            results[sample] = sample_result(sample, document)
            log.info("%s: %s, as before; it is finished and unchanged", sample.name, results[sample].status)
    return run_and_collect(options, samples, partial(run_batch_sample, options, settings), results)


def run_one(options: argparse.Namespace, settings: "AssemblyOptions", folder: Path) -> Counter[str]:
    from plastoform.export.folder import REPORT
    from plastoform.pipeline.read_samples import write_sample

    document = assemble_sample(options, settings, options.sample or DEFAULT_SAMPLE, options.reads)
    write_sample(document, folder, report=not options.no_report)
    log.info("results are in %s%s", folder, "" if options.no_report else f"; start with {folder / REPORT}")
    return Counter([document.outcome.status if document.outcome else "failed"])


def check_paths(options: argparse.Namespace, many: bool) -> None:
    """Before the work, so that it is not in vain."""
    from plastoform.pipeline.read_samples import RESULT_FILES

    error = build_parser().error
    if many and len(options.reads) > 1:
        error("a folder or a sample sheet must be the only input")
    if many and (options.sample or options.plastid_depth):
        error("--sample and --plastid-depth belong to one sample, so they do not go with a folder or a sample sheet")
    outputs = {os.path.realpath(os.path.join(options.out_dir, name)) for name in RESULT_FILES}
    for path in (*options.reads, *options.reference):
        if os.path.realpath(path) in outputs:
            error(one_line(f"an output would replace the input {path}; give another --out-dir"))
    nearest = next(
        place for place in (Path(options.out_dir), *Path(options.out_dir).absolute().parents) if place.exists()
    )
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        code = errno.EACCES if nearest.is_dir() else errno.ENOTDIR
        raise OSError(code, os.strerror(code), options.out_dir)


def run(options: argparse.Namespace) -> int:
    many = any(os.path.isdir(path) or path.lower().endswith(SHEET_ENDINGS) for path in options.reads)
    check_paths(options, many)
    settings, folder = assembly_options(options), Path(options.out_dir)
    statuses = run_batch(options, settings, options.reads[0], folder) if many else run_one(options, settings, folder)
    if statuses["failed"]:
        return 1
    return INCOMPLETE_EXIT if options.require_complete and set(statuses) != {"complete"} else 0


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
