"""List the tools of Plastoform by job, and say which outside programs are on the PATH."""

import argparse
import shutil
import sys
from collections.abc import Iterator, Sequence

from plastoform.version import __version__

from .command import STANDARD_STREAM, emit, execute, new_parser

JOBS = {
    "Assemble and annotate a chloroplast genome": {
        "reads-to-plastome": "From Illumina, HiFi or Nanopore reads",
        "gfa-to-plastome": "From an assembler's graph or contigs",
    },
    "Work on a finished genome": {
        "polish-plastome": "Correct it with reads, and find misjoins",
        "annotate-plastome": "Find its genes; write files for NCBI and ENA",
        "compare-plastomes": "Compare sizes, genes and junctions",
        "form-support": "Estimate the frequency of each form from reads",
        "form-report": "Write the report, and the map for a paper",
    },
    "Assemble step by step": {
        "reads-to-gfa": "Assemble the plastid reads into a graph",
        "gfa-to-instance": "Read a graph and find its plastid genes",
        "multiplicity-estimate": "Estimate copy numbers from depth",
        "scaffold-repeats": "Arrange the inverted and direct repeats",
        "scaffold-sc": "Arrange the single copies between them",
        "verify-solution": "Check a solution independently",
        "region-forms": "Write the forms, and decide the status",
    },
    "Scaffold any other genome": {
        "alignments-to-gfa": "Link contigs by aligned read pairs",
        "scaffold-graph-stats": "Measure how hard that graph is",
        "scaffold-cover": "Order the contigs into paths and cycles",
        "scaffold-linearize": "Cut those into safe scaffolds",
    },
}
TOOLS = [name for tools in JOBS.values() for name in tools]
_NAME_WIDTH = max(map(len, TOOLS)) + 2


def build_parser() -> argparse.ArgumentParser:
    return new_parser("plastoform", __doc__, output=None, examples=["plastoform"])


def tool_lines() -> Iterator[str]:
    yield f"Plastoform {__version__}. Each tool is a command of its own, with a --help."
    for job, tools in JOBS.items():
        yield f"\n{job}"
        yield from (f"  {name:<{_NAME_WIDTH}}{what}" for name, what in tools.items())


def program_lines() -> Iterator[str]:
    from plastoform.assembly.assemblers import ASSEMBLERS
    from plastoform.assembly.trimming import FASTP

    assemblers = [assembler.program for assembler in ASSEMBLERS.values()]
    yield "\nOutside programs, needed only to assemble short reads"
    for program in (*assemblers, FASTP):
        yield f"  {program.title:<{_NAME_WIDTH}}{shutil.which(program.command) or 'not found'}"
    if not any(program.installed for program in assemblers):
        yield "\nShort reads cannot be assembled without Minia or SPAdes."
    elif not FASTP.installed:
        yield "\nWithout fastp, adapters and poor ends stay on the reads."
    if missing := " ".join(program.package for program in (*assemblers, FASTP) if not program.installed):
        yield f"\nTo install what is missing, run one of:\n  sudo apt install {missing}"
        yield f"  conda install -c conda-forge -c bioconda {missing}"


def run(_options: argparse.Namespace) -> None:
    emit({STANDARD_STREAM: "".join(f"{line}\n" for line in (*tool_lines(), *program_lines()))})


def main(argv: Sequence[str] | None = None) -> int:
    parser, arguments = build_parser(), sys.argv[1:] if argv is None else argv
    if arguments and arguments[0] in TOOLS:
        parser.error(f"{arguments[0]} is a command of its own; run it without `plastoform` before it")
    return execute(parser, run, arguments)
