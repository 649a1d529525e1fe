"""Read an assembly graph in any of the formats, told by content."""

import logging
import re
from collections.abc import Iterator, Sequence

from msgspec import Struct

from plastoform.errors import InputError
from plastoform.io.fasta_graphs import read_fasta_graph, short_name
from plastoform.io.gfa import read_gfa
from plastoform.io.graph_depths import tag_depths
from plastoform.io.graph_draft import Draft
from plastoform.io.graph_links import check_link_ends, settle_links
from plastoform.io.graph_sequences import fill_sequences, refuse_compressed_homopolymers, require_sequences
from plastoform.io.source import Source, open_source, source_name
from plastoform.io.tables import read_depths
from plastoform.io.values import shown
from plastoform.model.graph import Contig, Graph, GraphPath, Link, Step, canonical_arc, contig_of
from plastoform.model.phrases import counted

log = logging.getLogger(__name__)

TABLE_DEPTH = "table"
"""The depth source of a graph whose depths were given apart from it."""
_GIVE_A_GRAPH = "give the assembler's graph (.gfa or .fastg)"
_OTHER_FORMATS = (
    (r"@(HD|SQ|PG|RG)\t", "holds alignments (SAM), not a graph", "make a graph from them with alignments-to-gfa"),
    (r"@", "holds reads (FASTQ), not a graph", "assemble them first, for example with reads-to-gfa"),
    (r"\{(?!\\rtf)|\[", "is JSON, not a graph", _GIVE_A_GRAPH),
    (r"LOCUS ", "is a GenBank record, not a graph", _GIVE_A_GRAPH),
    (r"(?i)<(!doctype|html)", "is a web page, not a graph", "download the raw file"),
    (r"version https://git-lfs", "is a Git LFS pointer, not a graph", "fetch the file with `git lfs pull`"),
    (r"digraph\b", "is a GraphViz file", "convert it to GFA, for example with `abyss-todot --gfa`"),
)


class ReadOptions(Struct, frozen=True):
    """What the user supplies where the file leaves it open."""

    depth_tag: str | None = None
    """The tag that holds the depth, such as `KC` or `KC:i`."""
    depths: str | None = None
    """The path of a table of segments and depths."""
    sequences: str | None = None
    """The path of a FASTA file with the sequences that the graph lacks."""


_NO_OPTIONS = ReadOptions()


def read_graph(path: str, options: ReadOptions = _NO_OPTIONS, *, need_sequences: bool = True) -> Graph:
    with open_source(path) as source:
        return parse_graph(source, options, need_sequences=need_sequences)


def parse_graph(source: Source, options: ReadOptions = _NO_OPTIONS, *, need_sequences: bool = True) -> Graph:
    """As `read_graph`, for an input that is already open."""
    draft = _read_draft(source, options)
    check_link_ends(draft)
    # ABySS is known by its k-mer counts on segments without sequence.
    from_abyss = "KC:i" in draft.measures and all(segment.sequence is None for segment in draft.segments.values())
    if options.sequences is not None:
        fill_sequences(draft, options.sequences)
    if need_sequences:
        require_sequences(draft, fasta_given=options.sequences is not None)
    names = sorted(draft.segments)
    refuse_compressed_homopolymers(draft, names)
    links = settle_links(draft, stars_are_gaps=from_abyss)
    draft.links.clear()
    depths, depth_source = _depths(draft, links, options)
    contigs = {}
    for name in names:
        segment = draft.segments[name]
        contigs[name] = Contig(segment.length, segment.sequence, depths.get(name), segment.multiplicity)
    paths = _paths(draft, links)
    warnings = draft.warnings()
    depth_note = f"depths from {depth_source}" if depth_source else "no depths"
    log.info("read %s and %s; %s", counted(len(contigs), "segment"), counted(len(links), "link"), depth_note)
    for warning in warnings:
        log.warning("warning: %s", warning)
    return Graph(contigs, links, paths, depth_source, tuple(warnings))


def _read_draft(source: Source, options: ReadOptions) -> Draft:
    draft = Draft(source.name, options.depth_tag[:2] if options.depth_tag else None)
    first = source.first_line()
    for pattern, problem, remedy in _OTHER_FORMATS:
        if re.match(pattern, first):
            raise InputError(source.name, problem, remedy)
    (read_fasta_graph if first.startswith(">") else read_gfa)(source, draft)
    if not draft.segments:
        problem = "has no segments" if first else "is empty"
        raise InputError(source.name, problem, f"check that the step before it finished, and {_GIVE_A_GRAPH}")
    return draft


def _depths(draft: Draft, links: Sequence[Link], options: ReadOptions) -> tuple[dict[str, float], str | None]:
    depths, depth_source = tag_depths(draft, links, options.depth_tag)
    if options.depths is not None:
        table = _table_depths(draft, options.depths)
        kept = depths.keys() - table.keys()
        for name in kept:
            draft.doubt(
                "segment", f"not in the depth table, so {depth_source} was used, which must be on its scale", name
            )
        depths, depth_source = depths | table, f"{TABLE_DEPTH}, {depth_source}" if kept else TABLE_DEPTH
    if depths:
        for name in draft.segments.keys() - depths.keys():
            if draft.segments[name].length != 0:
                draft.doubt("segment", "no depth is given", name)
    elif draft.measures:
        log.info("%s gives no depth above 0", ", ".join(sorted(draft.measures)))
    return depths, depth_source


def _table_depths(draft: Draft, path: str) -> dict[str, float]:
    depths = {}
    for label, depth in sorted(read_depths(path, draft.segments).items()):
        name = label if label in draft.segments else short_name(label)
        if name in draft.segments:
            depths[name] = depth
        else:
            draft.doubt("name", "in the depth table but not in the graph", label)
    if not depths:
        problem = f"no row is named after a segment, such as {shown(min(draft.segments))}"
        raise InputError(source_name(path), problem, "put the segment's name in the first column")
    return depths


def _paths(draft: Draft, links: Sequence[Link]) -> tuple[GraphPath, ...]:
    if not draft.paths:
        return ()
    touching = {link.arc for link in links if link.gap is None}
    paths = set()
    for name, steps in draft.paths:
        if any(step is not None and contig_of(step) not in draft.segments for step in steps):
            draft.doubt("path", "cut at a segment that the graph lacks", name)
            steps = [step if step is not None and contig_of(step) in draft.segments else None for step in steps]
        pieces = list(_unbroken_pieces(steps, touching))
        for number, piece in enumerate(pieces, 1):
            paths.add((name if len(pieces) == 1 else f"{name}.{number}", tuple(piece)))
    return tuple(GraphPath(name, walk) for name, walk in sorted(paths))


def _unbroken_pieces(steps: Sequence[Step | None], touching: set[tuple[Step, Step]]) -> Iterator[list[Step]]:
    """Cut a walk at its gaps, and where no link joins two steps: Flye writes its scaffolds so."""
    piece: list[Step] = []
    for step in steps:
        if piece and (step is None or canonical_arc((piece[-1], step)) not in touching):
            yield piece
            piece = []
        if step is not None:
            piece.append(step)
    if piece:
        yield piece
