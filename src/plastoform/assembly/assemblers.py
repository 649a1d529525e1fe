"""Run SPAdes or Minia, and read the graph that it writes."""

import os
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from plastoform.assembly.attempts import Settings
from plastoform.assembly.held_log import held_log
from plastoform.assembly.programs import Program
from plastoform.assembly.read_store import Reads
from plastoform.errors import InputError, PlastoformError
from plastoform.io.graph_reader import read_graph
from plastoform.model.graph import Contig, Graph
from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.stopping import tidy_stop

PAIRS_FILE, SINGLES_FILE = "pairs.fasta", "singles.fasta"
MINIA_MEGABYTES = 1000
MINIA_MINIMIZER = 8
"""The default of 10 suits large genomes, and takes twice the time on a plastome."""
SYSTEM_SCRATCH = ("/tmp", "/var/tmp")


class AssemblerError(PlastoformError):
    """An assembler is missing, or gave no graph."""


@dataclass(frozen=True)
class Assembler:
    program: Program
    graph_file: str
    arguments: Callable[[list[str], Settings], list[str]]
    needs_ascii_paths: bool = False
    unitig_file: str | None = None
    """The graph before it was cleaned."""

    def assemble(self, reads: Iterable[Reads], settings: Settings) -> tuple[Graph, list[Contig]]:
        """The graph, and its unitigs if the assembler writes them."""
        with tidy_stop(), tempfile.TemporaryDirectory(prefix="plastoform-", dir=self._scratch()) as name:
            folder = Path(name)
            files = [path.name for path in write_fasta(reads, folder)]
            if not (fault := self.program.run(self.arguments(files, settings), folder)):
                try:
                    with held_log():
                        return read_graph(str(folder / self.graph_file)), self._unitigs(folder)
                except InputError:
                    fault = f"{self.program.title} ended with no graph"
        raise AssemblerError(f"{fault}; try another --assembler, or a smaller --kmer")

    def _unitigs(self, folder: Path) -> list[Contig]:
        if not self.unitig_file or not (folder / self.unitig_file).exists():
            return []
        return list(read_graph(str(folder / self.unitig_file)).contigs.values())

    def _scratch(self) -> str:
        """TMPDIR, or the system's own folder if the assembler cannot work there."""
        wanted = tempfile.gettempdir()
        for folder in (wanted, *SYSTEM_SCRATCH):
            if not self.needs_ascii_paths or (os.path.realpath(folder).isascii() and os.access(folder, os.W_OK)):
                return os.path.realpath(folder)
        problem = f"{self.program.title} cannot work in {wanted}, whose path has letters outside ASCII"
        raise AssemblerError(f"{problem}; set TMPDIR to another folder")


def write_fasta(blocks: Iterable[Reads], folder: Path) -> list[Path]:
    """Write the pairs, interleaved, and the single reads. Gives the files that are not empty."""
    paths = [folder / PAIRS_FILE, folder / SINGLES_FILE]
    with open(paths[0], "wb") as pairs, open(paths[1], "wb") as singles:
        for number, block in enumerate(blocks):
            reads = block.sequences()
            if block.paired:
                names = (b"%d:%d" % (number, row) for row in range(block.fragments))
                rows = zip(names, reads[::2], reads[1::2], strict=True)
                pairs.writelines(b">%b/1\n%b\n>%b/2\n%b\n" % (name, one, name, two) for name, one, two in rows)
            else:
                singles.writelines(b">%d:%ds\n%b\n" % (number, row, read) for row, read in enumerate(reads))
    return [path for path in paths if path.stat().st_size]


def _spades_arguments(files: list[str], settings: Settings) -> list[str]:
    return [
        *("--only-assembler", "-o", "spades", "-t", str(settings.threads), "-k", str(settings.k)),
        *(word for name in files for word in ("--12" if name == PAIRS_FILE else "-s", name)),
    ]


def _minia_arguments(files: list[str], settings: Settings) -> list[str]:
    return [
        *("-in", ",".join(files), "-out", "minia", "-nb-cores", str(settings.threads)),
        *("-kmer-size", str(settings.k), "-abundance-min", str(settings.lowest_abundance)),
        *("-minimizer-size", str(MINIA_MINIMIZER), "-no-mphf"),
        *("-max-memory", str(MINIA_MEGABYTES), "-bulge-altpath-covmult", str(ASSEMBLY.minia_bulge_share)),
    ]


ASSEMBLERS = {
    "minia": Assembler(
        Program("Minia", "minia", "minia"), "minia.contigs.fa", _minia_arguments, unitig_file="minia.unitigs.fa"
    ),
    "spades": Assembler(
        Program("SPAdes", "spades.py", "spades"),
        "spades/assembly_graph_with_scaffolds.gfa",
        _spades_arguments,
        needs_ascii_paths=True,
    ),
}


def installed_assemblers(choice: str) -> list[str]:
    """The one that the user chose; or for `auto`, all that are there."""
    names = list(ASSEMBLERS) if choice == "auto" else [choice]
    if found := [name for name in names if ASSEMBLERS[name].program.installed]:
        return found
    raise AssemblerError("; and ".join(ASSEMBLERS[name].program.absence for name in names))
