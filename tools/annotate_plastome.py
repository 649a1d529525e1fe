"""Find the genes of a plastome, and write it as a GenBank record and as the files that NCBI and ENA take."""

import argparse
import logging
from collections.abc import Sequence
from pathlib import Path

from plastoform.errors import InputError
from plastoform.export.annotation.features import UNKNOWN_ORGANISM, records
from plastoform.export.annotation.flat_files import genbank_text
from plastoform.export.annotation.gene_files import genes_fasta, proteins_fasta, review_table
from plastoform.export.annotation.gff3 import gff3_text
from plastoform.export.annotation.submission import ENA_ENDINGS, ENA_NEEDS, NCBI_ENDINGS, ena_files, ncbi_files
from plastoform.io.genome_fasta import read_plastome
from plastoform.io.metadata_sheet import checked_detail, read_sample_row
from plastoform.io.names import sample_name
from plastoform.io.values import BadValueError
from plastoform.model.annotation import Annotation, Molecule
from plastoform.model.sample_details import SampleDetails
from plastoform.pipeline.annotation import annotate_plastome, log_annotation

from .command import STANDARD_STREAM, add_input, emit, execute, new_parser, one_line, unicode_text
from .paths import refuse_clashes
from .plastome_options import naming_source

log = logging.getLogger("plastoform")

OUTPUTS = {
    "gff3": "Write the annotation as GFF3.",
    "genes": "Write the genes, without introns, as FASTA.",
    "proteins": "Write the proteins as FASTA.",
    "review": "Write a table of the doubtful calls and the missing genes, each with its reason.",
}
DETAILS = {
    "organism": "State the scientific name (default: unidentified).",
    "organelle": "State plastid for a plant that is not green (default: chloroplast).",
    "voucher": "State the specimen, such as 'K:Smith 123'.",
    "isolate": "State the name of the individual.",
    "cultivar": "State the cultivated variety.",
    "country": "State where it was collected, such as 'Peru: Cusco'.",
    "lat_lon": "State the coordinates, such as '13.52 S 71.97 W'.",
    "collection_date": "State when it was collected, such as 2024-03-15.",
    "collected_by": "State who collected it.",
    "locus_tag": "State the prefix of locus tags that is registered for the study. ENA needs one.",
    "study": "State the accession of the study, for ENA.",
    "biosample": "State the accession of the sample, for ENA.",
    "coverage": "State the depth of the reads, for ENA.",
    "platform": "State the sequencing platform, for ENA.",
    "program": "State the assembler, for ENA.",
}
EXAMPLES = (
    "annotate-plastome plastome.fasta -o plastome.gb --review check.tsv",
    "annotate-plastome plastome.fasta --organism 'Bixa orellana' -o bixa.gb --ncbi bixa",
)


def build_parser() -> argparse.ArgumentParser:
    parser = new_parser("annotate-plastome", __doc__, output="the GenBank record", examples=EXAMPLES)
    add_input(parser, "GENOME", "One plastome as FASTA, whole or in pieces")
    parser.add_argument(
        "--topology",
        choices=("auto", "circular", "linear"),
        default="auto",
        help="Say whether the sequences are circles. With auto, each header tells; if it does not, a lone sequence is"
        " circular and several are linear (default: auto).",
    )
    parser.add_argument(
        "--reference",
        action="append",
        default=[],
        metavar="FILE",
        help="Add the genes of a relative (GenBank, EMBL or protein FASTA) to the built-in ones. It may be repeated.",
    )
    group = parser.add_argument_group("other outputs", "A PATH of - takes the place of the record on standard output.")
    group.add_argument("--ncbi", metavar="PREFIX", help=f"Write PREFIX{' and PREFIX'.join(NCBI_ENDINGS)} for NCBI.")
    group.add_argument("--ena", metavar="PREFIX", help=f"Write PREFIX{', PREFIX'.join(ENA_ENDINGS)} for ENA.")
    for name, what in OUTPUTS.items():
        group.add_argument(f"--{name}", metavar="PATH", help=what)
    group = parser.add_argument_group("the sample", "An option overrides the same column of the sample sheet.")
    group.add_argument("--sample-sheet", metavar="TABLE", help="Read these details from the sample's row of a table.")
    group.add_argument(
        "--sample",
        type=unicode_text,
        metavar="NAME",
        help="Use the sheet's row of this name (default: that of the first sequence, the file or its folder).",
    )
    for name, what in DETAILS.items():
        group.add_argument(f"--{name.replace('_', '-')}", metavar="TEXT", help=what)
    return parser


def run(options: argparse.Namespace) -> None:
    paths = {name: path for name in OUTPUTS if (path := vars(options)[name])}
    if not (options.output == STANDARD_STREAM and STANDARD_STREAM in paths.values()):
        paths["genbank"] = options.output
    prefixed = ((options.ncbi, NCBI_ENDINGS), (options.ena, ENA_ENDINGS))
    others = [prefix + ending for prefix, endings in prefixed if prefix for ending in endings]
    inputs = [*options.reference, *([options.sample_sheet] if options.sample_sheet else [])]
    refuse_clashes(
        build_parser(), argparse.Namespace(input=options.input, reference=inputs), [*paths.values(), *others]
    )
    given = _given_details(options)
    molecules = read_plastome(options.input, options.topology)
    details = _details(options, given, molecules)
    with naming_source(options.input):
        annotation = annotate_plastome(molecules, options.reference)
    writers = {
        "genbank": lambda: genbank_text(annotation, molecules, details),
        "gff3": lambda: gff3_text(annotation, details),
        "genes": lambda: genes_fasta(annotation, molecules),
        "proteins": lambda: proteins_fasta(annotation, molecules),
        "review": lambda: review_table(annotation),
    }
    log_annotation(annotation)
    emit({path: writers[name]() for name, path in paths.items()} | _submission(options, annotation, molecules, details))


def _given_details(options: argparse.Namespace) -> dict[str, str]:
    try:
        return {name: checked_detail(name, text) for name in DETAILS if (text := vars(options)[name])}
    except BadValueError as fault:
        build_parser().error(one_line(f"{fault.problem}; {fault.remedy}"))


def _details(options: argparse.Namespace, given: dict[str, str], molecules: Sequence[Molecule]) -> SampleDetails:
    first = molecules[0].name
    names = [
        first,
        first.removesuffix("_form1"),
        sample_name(options.input),
        Path(options.input).absolute().parent.name,
    ]
    names = [options.sample] if options.sample else names[: 2 if options.input == STANDARD_STREAM else None]
    row = read_sample_row(options.sample_sheet, names) if options.sample_sheet else {"name": names[0]}
    return SampleDetails(**row | {name: text for name, text in given.items() if text})


def _submission(
    options: argparse.Namespace, annotation: Annotation, molecules: Sequence[Molecule], details: SampleDetails
) -> dict[str, str | bytes]:
    files: dict[str, str | bytes] = {}
    made = records(annotation, molecules, details) if options.ncbi or options.ena else []
    if options.ncbi:
        files |= {options.ncbi + ending: text for ending, text in ncbi_files(made, details).items()}
        if not details.organism:
            log.warning("warning: the organism is written as %s; give --organism before you submit", UNKNOWN_ORGANISM)
    if options.ena:
        stem = options.ena.rpartition("/")[2]
        if not stem.isprintable():
            raise InputError(options.ena, "a manifest cannot name this file", "give --ena a plainer prefix")
        files |= {options.ena + ending: text for ending, text in ena_files(made, details, stem).items()}
        if lacking := [f"--{name.replace('_', '-')}" for name in ENA_NEEDS if not getattr(details, name)]:
            log.warning("warning: ENA will refuse these files until you give %s", ", ".join(lacking))
    return files


def main(argv: Sequence[str] | None = None) -> int:
    return execute(build_parser(), run, argv)
