"""Cut reads where they leave the anchor graph: at the joint of a chimera, the turn of a fold-back, or foreign DNA.

A read that runs from one copy of the inverted repeat into the other also meets its own anchors in reverse. But many
reads take the same way between them, so it follows the graph and stays whole.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from plastoform.assembly.long_reads.anchor_graph import AnchorGraph, ReadPath
from plastoform.assembly.long_reads.anchors import Track
from plastoform.assembly.long_reads.sketches import KMER
from plastoform.model.parameters.long_reads import LONG_READS


@dataclass(frozen=True)
class Piece:
    """Bases `start` to `end` of the track's read, which come from one plastid molecule."""

    track: Track
    start: int
    end: int


@dataclass
class Cleaning:
    pieces: list[Piece] = field(default_factory=list)
    chimeras: int = 0
    """Reads that were split into plastid pieces."""
    fold_backs: int = 0
    """Reads that turn round and read their molecule again. The longer half is kept."""
    foreign: int = 0
    """Reads that run on into something else. They are trimmed or dropped."""


def clean_reads(graph: AnchorGraph, reads: Sequence[bytes]) -> Cleaning:
    cleaning = Cleaning()
    for read, group in groupby(graph.paths, key=lambda path: path.track.read):
        paths = list(group)
        kept = _without_second_halves(paths)
        cleaning.fold_backs += len(kept) < len(paths)
        cleaning.chimeras += len(kept) > 1
        first, last = paths[0].track, paths[-1].track
        foreign_start = _overhangs(graph, first.anchors[0] ^ 1, first.positions[0])
        foreign_end = _overhangs(graph, last.anchors[-1], len(reads[read]) - last.positions[-1])
        cleaning.foreign += foreign_start or foreign_end
        for path in kept:
            start = 0 if path is paths[0] and not foreign_start else path.positions[0]
            end = len(reads[read]) if path is paths[-1] and not foreign_end else path.positions[-1] + KMER
            if not (foreign_start or foreign_end) or end - start >= LONG_READS.min_piece:
                cleaning.pieces.append(Piece(path.track, start, end))
    return cleaning


def _overhangs(graph: AnchorGraph, anchor: int, bases: int) -> bool:
    """Whether so many bases after the anchor should have shown another."""
    exits = graph.exits.get(anchor)
    return bases > max(edge.length for edge in exits) + LONG_READS.max_overhang if exits else False


def _without_second_halves(paths: Sequence[ReadPath]) -> list[ReadPath]:
    near = 1 + LONG_READS.max_stray_anchors
    kept = [paths[0]]
    for path in paths[1:]:
        if set(path.anchors[:near]).isdisjoint(anchor ^ 1 for anchor in kept[-1].anchors[-near:]):
            kept.append(path)
        elif len(path.edges) > len(kept[-1].edges):
            kept[-1] = path
    return kept
