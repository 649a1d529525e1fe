"""One sample of short reads, from which graphs are assembled and reads are picked."""

import logging
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from plastoform.assembly.abundance import CountedReads
from plastoform.assembly.assemblers import ASSEMBLERS, AssemblerError
from plastoform.assembly.attempts import choose_settings
from plastoform.assembly.contig_names import renumbered
from plastoform.assembly.gap_closing import close_gaps
from plastoform.assembly.gaps import Gap
from plastoform.assembly.gc_bias import without_gc_bias
from plastoform.assembly.patching import graph_overlap
from plastoform.assembly.plastid_depth import DepthEstimator
from plastoform.assembly.read_pool import ReadPool
from plastoform.assembly.read_store import Reads
from plastoform.assembly.restoring import restored
from plastoform.assembly.selection import Selection, select_reads
from plastoform.assembly.trimming import Trimmer
from plastoform.errors import InputError, NoPlastomeError
from plastoform.genes.reference import Reference, builtin_reference
from plastoform.io.read_libraries import Library
from plastoform.io.read_records import ReadBatch
from plastoform.model.graph import Graph
from plastoform.model.parameters.assembly import ASSEMBLY, Attempt
from plastoform.model.phrases import counted

log = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class AssemblyOptions:
    assembler: str = "auto"
    depth: float | None = None
    """The plastid depth to assemble at. None for the one that suits the kind of read."""
    plastid_depth: float | None = None
    """That of all the reads. None to estimate it from genes."""
    k: int | None = None
    attempts: int = 3
    max_reads: int = 50_000_000
    threads: int = 2
    reference: Reference | None = None


@contextmanager
def open_sample(libraries: Sequence[Library], options: AssemblyOptions, folder: Path) -> Iterator["ShortReadSample"]:
    """Its files are kept in the folder."""
    with ExitStack() as stack:
        raw, trimmed = (stack.enter_context(tempfile.TemporaryFile(dir=folder)) for _ in range(2))
        yield ShortReadSample(libraries, options, folder, raw, trimmed)


class ShortReadSample:
    def __init__(
        self, libraries: Sequence[Library], options: AssemblyOptions, folder: Path, raw: BinaryIO, trimmed: BinaryIO
    ) -> None:
        self._options, self._folder = options, folder
        self._wanted_depth = options.depth or ASSEMBLY.depth
        self._source = ", ".join(library.name for library in libraries)
        self._counted = CountedReads(libraries, raw, max_reads=options.max_reads, threads=options.threads)
        self._estimator = DepthEstimator(self._counted, options.reference or builtin_reference(), options.plastid_depth)
        self._depth = 0.0
        """The plastid depth of the raw reads so far."""
        self._read_until(ASSEMBLY.reading_factor * self._wanted_depth)
        share = min(1, ASSEMBLY.max_depth_factor * self._wanted_depth / self._depth)
        self.pool = ReadPool(self._counted, Trimmer(folder), trimmed, share=share)
        self._trimmed_share = 1.0
        """Of the plastid depth, what trimming leaves."""
        self.k = 0
        """That of the latest assembly."""

    @property
    def depth(self) -> float:
        """The plastid depth of the trimmed reads that gaps are closed with."""
        return self._depth * self._trimmed_share

    @property
    def all_read(self) -> bool:
        return self._counted.exhausted and self.pool.share == 1 and self._counted.store.reads < self._options.max_reads

    def select(self, attempt: Attempt) -> Selection:
        self._read_until(ASSEMBLY.reading_factor * self._wanted_depth * attempt.depth_factor)
        first = not self.pool.trimmed.reads
        selection = select_reads(self.pool, attempt, self._depth, self._estimator.markers)
        self._trimmed_share = selection.depth / self._depth
        if first:
            self._log_trimming()
        if selection.mates_are_unrelated:
            problem = "the mates have the same names, but do not come from the same fragments"
            raise InputError(self._source, problem, "check that both files are of one sample")
        return selection

    def assemble(self, attempt: Attempt, assembler: str) -> tuple[Graph, list[Gap]]:
        """One whole assembly, with its gaps closed as far as the reads allow."""
        selection, engine = self.select(attempt), ASSEMBLERS[assembler]
        if not len(selection.lengths):
            if self._counted.read_length <= ASSEMBLY.min_read:
                raise InputError(
                    self._source, f"reads of {self._counted.read_length:.0f} bases are too short", "give longer reads"
                )
            raise AssemblerError("no read is left at the plastid depth; check --plastid-depth and the reads' quality")
        depth = min(selection.depth, self._wanted_depth * attempt.depth_factor)
        settings = choose_settings(attempt, depth, selection.lengths, k=self._options.k, threads=self._options.threads)
        if (length := selection.lengths.mean()) <= settings.k:
            problem = f"reads of {length:.0f} bases are too short for k = {settings.k}"
            raise InputError(self._source, problem, "give a smaller --kmer")
        share, self.k = depth / selection.depth, settings.k
        message = "%s at k = %d, on %s with a plastid depth of %.0f"
        log.info(
            message, engine.program.title, settings.k, counted(round(share * len(selection.lengths)), "read"), depth
        )
        graph, unitigs = engine.assemble(selection.reads(share), settings)
        overlap = graph_overlap(graph, settings.k - (assembler == "minia"))
        graph = renumbered(restored(graph, unitigs, self._estimator.markers, overlap))
        kmer_depth = float(depth * (selection.lengths - overlap).clip(0).sum() / selection.lengths.sum())
        graph, gaps = self._close_gaps(graph, overlap, kmer_depth)
        if any(gap.outcome == "no reads" for gap in gaps) and self._read_until(
            ASSEMBLY.max_depth_factor * self._wanted_depth
        ):
            graph, again = self._close_gaps(graph, overlap, kmer_depth)
            gaps = [*(gap for gap in gaps if gap.outcome == "closed"), *again]
        if gaps:
            closed = sum(gap.outcome == "closed" for gap in gaps)
            log.info(
                "local assembly closed %s and left %s", counted(closed, "gap"), counted(len(gaps) - closed, "dead end")
            )
        return renumbered(without_gc_bias(graph, self._estimator.markers, self._counted.depths)), gaps

    def plastid_reads(self, graph: Graph) -> list[Library]:
        """The trimmed reads that lie on the graph, however rare their k-mers: the pairs, and the single reads."""
        baits = [(contig.sequence or "").encode() for contig in graph.contigs.values()]
        blocks = list(self.pool.recruit(baits, self._depth, min_kmers=ASSEMBLY.min_shared_kmers))
        return [
            Library(name, paired, False, _batches(own))
            for name, paired in (("the picked pairs", True), ("the picked single reads", False))
            if (own := [block for block in blocks if block.paired == paired])
        ]

    def _close_gaps(self, graph: Graph, overlap: int, kmer_depth: float) -> tuple[Graph, list[Gap]]:
        def recruit(baits: Sequence[bytes]) -> Iterator[bytes]:
            return (read for block in self.pool.recruit(baits, self._depth) for read in block.sequences())

        return close_gaps(graph, self._estimator.markers, recruit, overlap=overlap, depth_scale=kmer_depth / self.depth)

    def _read_until(self, wanted: float) -> bool:
        """Whether more reads were taken in."""
        store = self._counted.store
        before = store.reads
        if self._depth >= wanted or self._counted.exhausted:
            return False
        if (depth := self._estimator.read_until(wanted)) is None:
            raise NoPlastomeError(
                f"{self._source}: next to none of the {store.reads:,} reads hold a plastid gene;"
                " give more reads, a relative's genes with --reference, or the depth with --plastid-depth"
            )
        self._depth = depth
        extent = "all" if self._counted.exhausted else "the first"
        log.info("%s %s have a plastid depth of %.0f", extent, counted(store.reads, "read"), depth)
        if self._counted.exhausted and depth < ASSEMBLY.thin_depth:
            log.warning("warning: a plastid depth of %.0f is thin; expect gaps", depth)
        return store.reads > before

    def _log_trimming(self) -> None:
        trimmer = self.pool.trimmer
        counts = trimmer.counts
        log.info(
            "trimming kept %.0f%% of the bases of %s; %s were duplicates, and in %s the mates read through",
            100 * self.pool.trimmed.bases / max(counts["bases"], 1),
            counted(counts["reads"], "abundant read"),
            counted(counts["duplicate"], "pair"),
            f"{counts['read-through']:,}",
        )
        if trimmer.damaged_bases:
            log.info(
                "the reads are damaged as old DNA is; %s cut from each end", counted(trimmer.damaged_bases, "base")
            )


def _batches(blocks: Sequence[Reads]) -> Iterator[ReadBatch]:
    """The reads have lost their names, and get numbers."""
    for number, block in enumerate(blocks):
        sequences = block.sequences()
        yield ReadBatch([b">%d:%d" % (number, row // block.mates) for row in range(len(sequences))], sequences)
