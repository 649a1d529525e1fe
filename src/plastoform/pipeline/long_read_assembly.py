"""From the HiFi or Nanopore reads of a whole plant to an assembly graph that holds its plastome."""

import logging
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from plastoform.assembly.long_reads.anchor_graph import AnchorGraph, ReadLengths
from plastoform.assembly.long_reads.anchors import find_anchors
from plastoform.assembly.long_reads.chimeras import Piece, clean_reads
from plastoform.assembly.long_reads.contigs import spell_contigs
from plastoform.assembly.long_reads.depth_gauge import DepthGauge, ProteinSearch, ReadKind, Survey
from plastoform.assembly.long_reads.read_store import BLOCK_BASES, LongReadStore
from plastoform.assembly.long_reads.recruitment import recruit_reads
from plastoform.assembly.long_reads.repeat_resolution import resolve_repeats
from plastoform.errors import NoPlastomeError
from plastoform.genes.reference import Reference, builtin_reference
from plastoform.io.read_libraries import Library
from plastoform.io.read_records import ReadBatch
from plastoform.model.graph import Graph, links_among
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.parameters.long_reads import LONG_READS
from plastoform.model.phrases import counted
from plastoform.model.traversal import contig_components

log = logging.getLogger(__name__)

KIND_NAMES = {"hifi": "HiFi", "nanopore": "Nanopore"}


@dataclass(frozen=True)
class LongReadAssembly:
    graph: Graph
    reads: ReadBatch
    """The plastid reads, without chimeric joints and fold-backs. Their names are FASTA header lines."""
    kind: ReadKind
    error_rate: float
    """Errors per base in a usual plastid read."""
    depth: float
    """That of single-copy plastid DNA in the reads that were taken."""

    def read_batches(self) -> Iterator[ReadBatch]:
        """In batches like those of a file, so that mapping can stop at an ample depth and its memory stays bounded."""
        size = max(1, BLOCK_BASES * len(self.reads) // max(1, sum(map(len, self.reads.sequences))))
        return (self.reads[start : start + size] for start in range(0, len(self.reads), size))

    def reads_fasta(self) -> bytes:
        return b"".join(b"%b\n%b\n" % record for record in zip(self.reads.names, self.reads.sequences, strict=True))


def assemble_long_reads(
    libraries: Sequence[Library],
    *,
    reference: Reference | None,
    max_reads: int,
    depth: float | None = None,
) -> LongReadAssembly:
    """Assemble the long libraries, and leave the others unread.

    Reading stops at `depth`, by default the one that suits the kind of read. The work takes one thread.
    """
    libraries = [library for library in libraries if library.long]
    if not libraries:
        raise ValueError("none of the libraries holds long reads")
    source = ", ".join(library.name for library in libraries)
    reference = reference or builtin_reference()
    with tempfile.TemporaryFile(prefix="plastoform-") as file:
        store = LongReadStore(libraries, file, max_reads)
        gauge = DepthGauge(store, reference)
        survey = gauge.read_until(depth)
        _check_depth(survey, gauge, store, source, limited=store.reads >= max_reads)
        picked = recruit_reads(store, survey)
    anchors, tracks = find_anchors(picked.sequences, survey.kmer_depth, survey.correct_share)
    cleaning = clean_reads(AnchorGraph(tracks, ReadLengths(map(len, picked.sequences))), picked.sequences)
    log.info(
        "picked %s as plastid; split %s, halved %s, and trimmed or dropped %s with other DNA",
        *(counted(len(picked), "read"), counted(cleaning.chimeras, "chimera")),
        *(counted(cleaning.fold_backs, "fold-back"), counted(cleaning.foreign, "read")),
    )
    pieces = cleaning.pieces
    resolved = resolve_repeats([piece.track for piece in pieces], ReadLengths(p.end - p.start for p in pieces))
    whole, homes = spell_contigs(resolved, anchors, picked.sequences).graph()
    graph = _plastid_part(whole, reference)
    if not graph.contigs:
        raise NoPlastomeError(
            f"{source}: the plastid reads join into no contig with plastid genes; give more or longer reads"
        )
    foreign = {anchor for anchor, name in homes.items() if name not in graph.contigs}
    reads = _cut(picked, (piece for piece in pieces if foreign.isdisjoint(one >> 1 for one in piece.track.anchors)))
    bases = sum(contig.length or 0 for contig in graph.contigs.values())
    log.info(
        "assembled %s into %s of %s bp",
        *(counted(len(reads), "read"), counted(len(graph.contigs), "contig")),
        f"{bases:,}",
    )
    return LongReadAssembly(graph, reads, survey.kind, survey.error_rate, survey.depth)


def _check_depth(survey: Survey, gauge: DepthGauge, store: LongReadStore, source: str, *, limited: bool) -> None:
    """Log what the reads are, or raise if they are too few."""
    reads = counted(store.reads, "read")
    more = "raise --max-reads" if limited else "give more reads"
    if not gauge.seeds:
        raise NoPlastomeError(
            f"{source}: no plastid gene was found in {reads}; {more}, or a relative's genes with --reference"
        )
    name, needed = KIND_NAMES[survey.kind], survey.needed_depth
    overlapping = survey.kmer_depth >= LONG_READS.min_kmer_depth
    if not overlapping or survey.depth < needed:
        if overlapping:
            found = f"{reads} have a plastid depth of about {int(survey.depth)}"
        else:
            usual = LONG_READS.usual_plastome
            found = (
                f"plastid genes were found in {len(gauge.seeds):,} of {reads}, whose {gauge.seed_bases:,} bases are"
                f" a depth of {gauge.seed_bases / usual:.1f} on a plastome of {usual // 1000} kb"
            )
        # So few reads do not tell their kind for sure.
        raise NoPlastomeError(
            f"{source}: too few reads to assemble: {found}; a depth of {LONG_READS.min_hifi_depth:g} is needed with"
            f" HiFi reads and of {LONG_READS.min_nanopore_depth:g} with Nanopore reads, or more if they have many"
            f" errors; {more}"
        )
    which = "all" if store.exhausted and not limited else "the first"
    log.info("the reads look like %s reads, with about %.1f %% errors", name, 100 * survey.error_rate)
    log.info("%s %s have a plastid depth of %.0f", which, reads, survey.depth)
    if survey.depth < 2 * needed:
        log.warning("warning: a plastid depth of %.0f is thin; expect gaps and wrong bases", survey.depth)


def _plastid_part(graph: Graph, reference: Reference) -> Graph:
    """The components that are as rich in plastid genes as a plastome is, and a mitochondrion is not."""
    groups = contig_components(graph.contigs, graph.links)
    texts = [b"N".join((graph.contigs[name].sequence or "").encode() for name in sorted(group)) for group in groups]
    found = ProteinSearch(reference).plastid_sequences(texts, GENE_SEARCH.min_gene_share)
    genes = {number: {hit.gene for hit in hits} for number, hits in found}
    names: set[str] = set()
    seen: set[str] = set()
    for number in sorted(genes, key=lambda number: -len(genes[number])):
        # A few genes that a richer component has too are plastid DNA in another genome.
        if genes[number] - seen or 2 * len(genes[number]) > len(seen):
            names |= groups[number]
            seen |= genes[number]
    contigs = {name: contig for name, contig in graph.contigs.items() if name in names}
    return replace(graph, contigs=contigs, links=tuple(links_among(graph.links, names)))


def _cut(reads: ReadBatch, pieces: Iterable[Piece]) -> ReadBatch:
    """A piece that is not its whole read is named by its bases, counted from 1."""
    cut = ReadBatch([], [])
    for piece in pieces:
        header, bases = reads.names[piece.track.read], reads.sequences[piece.track.read]
        start, end = max(piece.start, 0), min(piece.end, len(bases))
        span = b"" if end - start == len(bases) else b":%d-%d" % (start + 1, end)
        cut.names.append(b">%b%b" % ((header.lstrip(b">@").split() or [b"read"])[0], span))
        cut.sequences.append(bases[start:end])
    return cut
