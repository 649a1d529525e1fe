"""From the short reads of a whole plant to an assembly graph that holds its plastome."""

import logging
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from plastoform.assembly.assemblers import ASSEMBLERS, AssemblerError
from plastoform.assembly.attempts import ATTEMPTS, MIN_K, Settings, settle
from plastoform.assembly.contig_names import renumbered
from plastoform.assembly.plastid_depth import DepthGauge
from plastoform.assembly.selection import select_reads
from plastoform.assembly.skim import Skim
from plastoform.errors import InputError, NoPlastomeError, PlastoformError
from plastoform.genes.reference import Reference, builtin_reference
from plastoform.io.read_libraries import open_libraries
from plastoform.model.graph import Graph
from plastoform.pipeline.plastome import assemble_graph
from plastoform.stopping import scratch_folder

log = logging.getLogger(__name__)

THIN_DEPTH = 20
"""Below this depth a plastome rarely closes."""


@dataclass(frozen=True, kw_only=True)
class AssemblyOptions:
    assembler: str = "spades"
    depth: float = 150
    """The plastid depth to assemble at."""
    plastid_depth: float | None = None
    """That of all the reads. None to estimate it from genes."""
    k: int | None = None
    attempts: int = 3
    max_reads: int = 50_000_000
    threads: int = 2
    reference: Reference | None = None


def assemble_reads(paths: Sequence[str], options: AssemblyOptions) -> Graph:
    """The first graph that holds a plastid circle; else the one that holds most of a plastome in fewest pieces."""
    ASSEMBLERS[options.assembler].require()
    open_graphs: list[tuple[float, Graph]] = []
    with open_libraries(paths) as libraries, tempfile.TemporaryFile(prefix="plastoform-") as store:
        skim = Skim(libraries, store, options.max_reads)
        for graph in _graphs(skim, ", ".join(library.name for library in libraries), options):
            closed, contiguity = _judge(graph, options)
            if closed:
                return graph
            open_graphs.append((contiguity, graph))
    log.warning("warning: no attempt gave a circle; this is the graph that came closest")
    return max(open_graphs, key=lambda entry: entry[0])[1]


def _graphs(skim: Skim, source: str, options: AssemblyOptions) -> Iterator[Graph]:
    assembler = ASSEMBLERS[options.assembler]
    gauge = DepthGauge(skim, options.reference or builtin_reference(), options.plastid_depth)
    failures: list[AssemblerError] = []
    attempts = ATTEMPTS[: options.attempts]
    for number, attempt in enumerate(attempts, 1):
        available = _depth(gauge, skim, options.depth * attempt.depth_factor, source)
        depth = min(available, options.depth * attempt.depth_factor)
        settings = settle(attempt, depth, skim.read_length, k=options.k, threads=options.threads)
        _check_read_length(skim, settings, source)
        with scratch_folder() as folder:
            reads = select_reads(
                skim,
                folder,
                lowest_depth=attempt.floor * available,
                share=depth / available,
                markers=gauge.markers if attempt.tie else (),
                tie=(attempt.tie or 0) * depth,
            )
            message = "attempt %d: %s at k = %d, on %d reads with a plastid depth of %.0f"
            log.info(message, number, assembler.title, settings.ks[-1], reads.paired + reads.single, depth)
            try:
                with _silence():
                    graph = assembler.assemble(reads, settings)
            except AssemblerError as failure:
                log.info("%s", failure)
                failures.append(failure)
                continue
        yield renumbered(graph)
    if len(failures) == len(attempts):
        raise failures[0]


def _depth(gauge: DepthGauge, skim: Skim, wanted: float, source: str) -> float:
    before = skim.reads
    depth = gauge.read_until(wanted)
    if depth is None:
        raise NoPlastomeError(
            f"{source}: too few of the {skim.reads} reads hold a plastid gene;"
            " give more reads, a relative's genes with --reference, or the depth with --plastid-depth"
        )
    if skim.reads > before:
        log.info(
            "%s %d reads have a plastid depth of %.0f", "all" if skim.exhausted else "the first", skim.reads, depth
        )
        if skim.exhausted and depth < THIN_DEPTH:
            log.warning("warning: a plastid depth of %.0f is thin; expect gaps", depth)
    return depth


def _check_read_length(skim: Skim, settings: Settings, source: str) -> None:
    if skim.read_length <= settings.ks[-1]:
        problem = f"reads of {skim.read_length:.0f} bases are too short for k = {settings.ks[-1]}"
        raise InputError(source, problem, "give a smaller --kmer" if settings.ks[-1] > MIN_K else "give longer reads")


def _judge(graph: Graph, options: AssemblyOptions) -> tuple[bool, float]:
    """Whether the graph holds a plastid circle, and if not, a score that rewards long pieces."""
    try:
        with _silence():
            document = assemble_graph(graph, reference=options.reference)
    except PlastoformError as error:
        log.info("%s", error)
        return False, 0
    closed = document.outcome is not None and document.outcome.status != "incomplete"
    log.info("the graph holds %s", f"a circle of {document.forms[0].length:,} bp" if closed else "no circle")
    return closed, sum(form.length**2 for form in document.forms)


@contextmanager
def _silence() -> Iterator[None]:
    """Mute the other stages. What they say of a trial graph, gfa-to-plastome says again of the final one."""
    package = logging.getLogger("plastoform")
    level = package.level
    package.setLevel(logging.ERROR)
    try:
        yield
    finally:
        package.setLevel(level)
