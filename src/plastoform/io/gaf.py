"""GAF: alignments of reads to paths of a graph."""

import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from plastoform.errors import InputError
from plastoform.io.values import shown
from plastoform.model.graph import Arc, Graph, Link, Step, Walk, contig_of, links_by_arc
from plastoform.model.parameters.mapping import MAPPING
from plastoform.model.phrases import counted
from plastoform.model.spelling import Placement, place_walk, spell

log = logging.getLogger(__name__)

COLUMNS = 12
UNSURE_END = 20
"""Bases dropped from each end of an alignment with errors, where the aligner's choice of branch is a guess."""
NO_QUALITY = 255
_SAME_GRAPH = "align the reads to the same graph, with paths of segment names"
_STEP = re.compile(r"([<>])([^<>]+)")


@dataclass(frozen=True, slots=True)
class GraphAlignment:
    line: int
    read: str
    walk: Walk
    length: int
    """Of the whole walk, as the aligner has it."""
    before: int
    """Bases of the walk before the alignment."""
    after: int
    matches: int
    quality: int


def looks_like_gaf(line: bytes) -> bool:
    fields = line.split(b"\t")
    return len(fields) >= COLUMNS and fields[4] in (b"+", b"-", b"*")


def aligned_sequences(lines: Iterable[bytes], source: str, graph: Graph) -> Iterator[tuple[bytes, bytes]]:
    """Each read's name and what its best alignment spells, in pieces where it leaves the graph."""
    graph = graph.with_replaced()
    links = links_by_arc(graph.links)
    named, sure, unsure = None, 0, 0
    for read, group in groupby(_alignments(lines, source), lambda alignment: alignment.read):
        alignments = list(group)
        best = max(alignments, key=lambda alignment: alignment.matches)
        named = named or contig_of(best.walk[0])
        pieces = _placed_pieces(best.walk, graph, links)
        _check_length(best, pieces, source)
        if _is_sure(best, alignments):
            sure += any(pieces)
            yield from ((read.encode(), piece.encode()) for piece in _spelled(best, pieces, graph))
        else:
            unsure += any(pieces)
    if unsure and not sure:
        problem = (
            f"every read may as well lie on another path (a tie, or a mapping quality below {MAPPING.min_gaf_quality})"
        )
        raise InputError(source, problem, "give the reads themselves, or longer ones")
    if named and not sure:
        raise InputError(source, f"no alignment lies on a plastid contig (the first is on {shown(named)})", _SAME_GRAPH)
    if unsure:
        log.info("%s: left out %s that may as well lie on another path", source, counted(unsure, "read"))


def _is_sure(best: GraphAlignment, alignments: list[GraphAlignment]) -> bool:
    """Where the aligner gives no quality, a tie shows as another path with as many matches."""
    if best.quality == NO_QUALITY:
        return all(other.matches < best.matches or other.walk == best.walk for other in alignments)
    return best.quality >= MAPPING.min_gaf_quality


def _alignments(lines: Iterable[bytes], source: str) -> Iterator[GraphAlignment]:
    for number, line in enumerate(lines, 1):
        if not looks_like_gaf(line):
            if line.strip() and not line.startswith((b"@", b"#")):
                raise InputError(source, f"not the {COLUMNS} columns of GAF", "write the alignments again", number)
            continue
        read, _, _, _, _, path, *numbers = line.decode(errors="replace").rstrip().split("\t")
        if path == "*" or "tp:A:S" in numbers:
            continue
        try:
            length, start, end, matches, block, quality = map(int, numbers[:6])
        except ValueError:
            raise InputError(source, "columns 7 to 12 are not all numbers", "write the GAF again", number) from None
        if not 0 <= start <= end <= length:
            raise InputError(source, f"{start} to {end} lies outside a path of {length}", "write the GAF again", number)
        walk = tuple(name + ("+" if arrow == ">" else "-") for arrow, name in _STEP.findall(path)) or (path + "+",)
        unsure = UNSURE_END if matches < block else 0
        yield GraphAlignment(number, read, walk, length, start + unsure, length - end + unsure, matches, quality)


def _placed_pieces(walk: Walk, graph: Graph, links: dict[Arc, Link]) -> list[list[Placement]]:
    """The walk, cut where the graph has no link. A step on a contig that the graph lacks is an empty piece."""
    pieces: list[list[Step]] = []
    for step in walk:
        if pieces and (pieces[-1][-1], step) in links:
            pieces[-1].append(step)
        else:
            pieces.append([step])
    return [
        place_walk(graph.contigs, links, piece, circular=False) if contig_of(piece[0]) in graph.contigs else []
        for piece in pieces
    ]


def _check_length(alignment: GraphAlignment, pieces: list[list[Placement]], source: str) -> None:
    """Another graph, or vg's numbering of this one, has the same names for other sequences.

    Aligners differ in whether a path's length counts an overlap once or twice.
    """
    least = max(piece[-1].end if piece else 0 for piece in pieces)
    most = sum(piece[-1].end + sum(place.trimmed for place in piece) for piece in pieces if piece)
    if alignment.length < least or (all(pieces) and alignment.length > most):
        ours = f"at least {least:,}" if alignment.length < least else f"at most {most:,}"
        problem = (
            f"the path has {alignment.length:,} bases, but its segments have {ours} in this graph,"
            " so the reads were aligned to another graph or to renumbered nodes"
        )
        raise InputError(source, problem, f"{_SAME_GRAPH} (in vg: --named-coordinates)", alignment.line)


def _spelled(alignment: GraphAlignment, pieces: list[list[Placement]], graph: Graph) -> Iterator[str]:
    for index, piece in enumerate(pieces):
        if piece:
            sequence = spell(graph.contigs, piece)
            start = alignment.before if index == 0 else 0
            end = len(sequence) - (alignment.after if index == len(pieces) - 1 else 0)
            yield sequence[start : max(start, end)]
