"""GAF: alignments of reads to paths of a graph."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from plastoform.errors import InputError
from plastoform.model.graph import Arc, Graph, Link, Step, Walk, contig_of, links_by_arc
from plastoform.model.spelling import place_walk, spell

COLUMNS = 12
UNSURE_END = 20
"""Bases dropped from each end of an alignment with errors, where the aligner's choice of branch is a guess."""
_STEP = re.compile(r"([<>])([^<>]+)")


@dataclass(frozen=True, slots=True)
class GraphAlignment:
    read: str
    walk: Walk
    before: int
    """Bases of the walk before the alignment."""
    after: int
    matches: int


def looks_like_gaf(line: bytes) -> bool:
    fields = line.split(b"\t")
    return len(fields) >= COLUMNS and fields[4] in (b"+", b"-", b"*")


def aligned_sequences(lines: Iterable[bytes], source: str, graph: Graph) -> Iterator[tuple[bytes, bytes]]:
    """Each read's name and what its best alignment spells, in pieces where it leaves the graph."""
    graph = graph.with_replaced()
    links = links_by_arc(graph.links)
    named, known = None, False
    for read, alignments in groupby(_alignments(lines, source), lambda alignment: alignment.read):
        best = max(alignments, key=lambda alignment: alignment.matches)
        named = named or contig_of(best.walk[0])
        for piece in _spelled_pieces(best, graph, links):
            known = True
            yield read.encode(), piece.encode()
    if named and not known:
        problem = f"no alignment lies on a plastid contig (the first is on {named!r})"
        raise InputError(source, problem, "align the reads to the same graph, with paths of segment names")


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
        if quality:
            yield GraphAlignment(read, walk, start + unsure, length - end + unsure, matches)


def _spelled_pieces(alignment: GraphAlignment, graph: Graph, links: dict[Arc, Link]) -> Iterator[str]:
    pieces: list[list[Step]] = []
    for step in alignment.walk:
        if pieces and (pieces[-1][-1], step) in links:
            pieces[-1].append(step)
        else:
            pieces.append([step])
    for index, piece in enumerate(pieces):
        if contig_of(piece[0]) in graph.contigs:
            sequence = spell(graph.contigs, place_walk(graph.contigs, links, piece, circular=False))
            start = alignment.before if index == 0 else 0
            end = len(sequence) - (alignment.after if index == len(pieces) - 1 else 0)
            yield sequence[start : max(start, end)]
