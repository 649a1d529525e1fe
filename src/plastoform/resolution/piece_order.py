"""Ordering the pieces of a broken graph by the genes of a reference. This is a guess, and is written with gaps."""

from collections.abc import Sequence
from dataclasses import dataclass

from plastoform.model.document import Document
from plastoform.model.evidence import GeneMap
from plastoform.model.graph import Link, Walk, links_by_arc, reverse_walk, walk_arcs
from plastoform.model.layout import form_genes
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.result import Form


@dataclass(frozen=True)
class Place:
    votes: int
    middle: int
    length: int
    walk: Walk


def order_pieces(document: Document, pieces: Sequence[Form]) -> tuple[list[Walk], list[Link]]:
    """One scaffold of the pieces that have a place on the first reference, then the others; and the gaps' links."""
    genome = document.genes.maps[0] if document.genes and document.genes.maps else None
    placed: list[Place] = []
    unplaced = []
    for piece in pieces:
        free = (place for place in _places(document, piece, genome) if not _is_taken(place, placed))
        if place := next(free, None):
            placed.append(place)
        else:
            unplaced.append(piece.walk)
    links = links_by_arc(document.used_links())
    in_use = links_by_arc(links[arc] for piece in pieces for arc in walk_arcs(piece.walk, circular=False))
    scaffolds: list[Walk] = []
    gaps = []
    for place in sorted(placed, key=lambda place: (place.middle, place.walk)):
        # One junction cannot be a link in one place and a gap in another.
        if scaffolds and (scaffolds[-1][-1], place.walk[0]) not in in_use:
            gaps.append(Link(scaffolds[-1][-1], place.walk[0], gap=0, origin="reference").canonical())
            scaffolds[-1] += place.walk
        else:
            scaffolds.append(place.walk)
    return [*scaffolds, *unplaced], list(dict.fromkeys(gaps))


def _places(document: Document, piece: Form, genome: GeneMap | None) -> list[Place]:
    """Where the piece's genes put its middle, best first."""
    votes = []
    for gene in form_genes(document, piece):
        for locus in genome.loci if genome else ():
            shared = min(gene.gene_end, locus.gene_end) - max(gene.gene_start, locus.gene_start)
            if locus.gene == gene.name and shared > 0:
                along, offset = gene.forward == locus.forward, (piece.length - gene.start - gene.end) // 2
                middle = locus.start + (locus.gene_end - locus.gene_start) // 2 + (offset if along else -offset)
                votes.append((along, middle, shared))
    drift = max(RESOLUTION.min_place_drift, RESOLUTION.place_drift * piece.length)
    places = [
        Place(
            sum(bases for way, other, bases in votes if way == along and abs(other - middle) <= drift),
            middle,
            piece.length,
            piece.walk if along else reverse_walk(piece.walk),
        )
        for along, middle, _ in votes
    ]
    best = max((place.votes for place in places), default=0)
    return sorted(
        (place for place in places if 2 * place.votes >= best), key=lambda place: (-place.votes, place.middle)
    )


def _is_taken(place: Place, placed: Sequence[Place]) -> bool:
    overlaps = ((place.length + other.length) / 2 - abs(place.middle - other.middle) for other in placed)
    return any(overlap > RESOLUTION.max_place_overlap * place.length for overlap in overlaps)
