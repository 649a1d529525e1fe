"""Run SPAdes or Minia, and read the graph that it writes."""

import os
import shutil
import signal
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL, PIPE, STDOUT, Popen

from plastoform.assembly.attempts import Settings
from plastoform.assembly.selection import PAIRS_FILE, SINGLES_FILE, Selection
from plastoform.errors import InputError, PlastoformError
from plastoform.io.graph_reader import read_graph
from plastoform.model.graph import Graph
from plastoform.stopping import signals_held

MINIA_MEGABYTES = 1000
MINIA_BULGE_SHARE = 0.4
"""Minia's default also removes a bulge as deep as its neighbour, and with it one copy of a near-identical repeat."""


class AssemblerError(PlastoformError):
    """An assembler is missing, or gave no graph."""


@dataclass(frozen=True)
class Assembler:
    title: str
    program: str
    package: str
    """Its name in both Debian and bioconda."""
    graph_file: str
    arguments: Callable[[Selection, Settings], list[str]]

    def require(self) -> None:
        if shutil.which(self.program) is None:
            raise AssemblerError(
                f"{self.title} ({self.program}) is not on the PATH; install it with"
                f" `conda install -c conda-forge -c bioconda {self.package}` or `sudo apt install {self.package}`"
            )

    def assemble(self, reads: Selection, settings: Settings) -> Graph:
        """Assemble in the folder of the reads."""
        if not reads.paired + reads.single:
            raise AssemblerError("no read is near the plastid depth; check --plastid-depth")
        program = os.path.abspath(shutil.which(self.program) or self.program)
        code, output = _run([program, *self.arguments(reads, settings)], reads.folder)
        if code == 0:
            try:
                return read_graph(str(reads.folder / self.graph_file))
            except InputError:
                fault = "no graph"
        else:
            fault = f"exit code {code}"
        said = _first_complaint(output, reads.folder)
        raise AssemblerError(f"{self.title} ended with {fault}{said}; try the other --assembler, or a smaller --kmer")


def _run(command: list[str], folder: Path) -> tuple[int, str]:
    """The exit code and the log. SPAdes starts programs of its own, which must end too if we are stopped."""
    with ExitStack() as stack:
        with signals_held():
            process = Popen(command, cwd=folder, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT, process_group=0)
            stack.enter_context(process)
            stack.callback(_end_group, process)
        output, _ = process.communicate()
    return process.returncode, output.decode(errors="replace")


def _end_group(process: Popen[bytes]) -> None:
    if process.returncode is None:
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _first_complaint(output: str, folder: Path) -> str:
    for line in output.splitlines():
        if any(mark in line for mark in ("ERROR", "== Error ==", "EXCEPTION", "Error:")):
            return f" ({' '.join(line.replace(f'{folder}/', '').split())[-200:]})"
    return ""


def _spades_arguments(reads: Selection, settings: Settings) -> list[str]:
    return [
        *("--only-assembler", "-o", "spades", "-t", str(settings.threads), "-k", ",".join(map(str, settings.ks))),
        *(("--12", PAIRS_FILE) if reads.paired else ()),
        *(("-s", SINGLES_FILE) if reads.single else ()),
    ]


def _minia_arguments(reads: Selection, settings: Settings) -> list[str]:
    files = [name for name, count in ((PAIRS_FILE, reads.paired), (SINGLES_FILE, reads.single)) if count]
    return [
        *("-in", ",".join(files), "-out", "minia", "-nb-cores", str(settings.threads)),
        *("-kmer-size", str(settings.ks[-1]), "-abundance-min", str(settings.lowest_abundance)),
        *("-max-memory", str(MINIA_MEGABYTES), "-bulge-altpath-covmult", str(MINIA_BULGE_SHARE)),
    ]


ASSEMBLERS = {
    "spades": Assembler("SPAdes", "spades.py", "spades", "spades/assembly_graph_with_scaffolds.gfa", _spades_arguments),
    "minia": Assembler("Minia", "minia", "minia", "minia.contigs.fa", _minia_arguments),
}
