"""Where the contigs and genes of a document lie on its forms."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import TypeVar

from msgspec import Struct
from msgspec.structs import replace

from plastoform.model.document import Document
from plastoform.model.evidence import GeneHit
from plastoform.model.graph import Arc, Link, canonical_arc, contig_of, is_forward, links_by_arc, walk_arcs
from plastoform.model.parameters.plastome import PLASTOME
from plastoform.model.polishing import apply_edits, lift
from plastoform.model.result import Form
from plastoform.model.spelling import Placement, place_walk, spell

Value = TypeVar("Value")


class PlacedGene(Struct, frozen=True, gc=False):
    """A gene or a match to one on a form. If it spans the form's origin, `end` exceeds the form's length."""

    name: str
    start: int
    end: int
    forward: bool
    gene_start: int
    gene_end: int


def _for_latest_document(compute: Callable[[Document], Value]) -> Callable[[Document], Value]:
    """Hundreds of forms may be laid out on one document, which cannot be hashed."""
    latest: list[tuple[Document, Value]] = []

    @wraps(compute)
    def cached(document: Document) -> Value:
        entry = next((entry for entry in latest if entry[0] is document), None) or (document, compute(document))
        latest[:] = [entry]
        return entry[1]

    return cached


@_for_latest_document
def followed_links(document: Document) -> dict[Arc, Link]:
    return links_by_arc(document.used_links())


def form_placements(document: Document, form: Form) -> list[Placement]:
    """The steps in the coordinates of the walk. Subtract `form.offset`, modulo the length, for the form's."""
    return place_walk(document.graph.contigs, followed_links(document), form.walk, circular=form.circular)


def unpolished(form: Form) -> Form:
    """The form as its walk spells it. Its regions are left as they are."""
    gained = sum(len(edit.new) - len(edit.old) for edit in form.edits)
    return replace(form, length=form.length - gained, edits=())


def polished_position(form: Form, position: int) -> int:
    """Where a position of the unpolished form lies. One before the origin, or beyond the end, stays so."""
    if not form.edits:
        return position
    turns, within = divmod(position, unpolished(form).length)
    return turns * form.length + lift(within, form.edits)


def form_sequence(document: Document, form: Form) -> str:
    sequence = spell(document.graph.contigs, form_placements(document, form))
    return apply_edits(sequence[form.offset :] + sequence[: form.offset], form.edits)


@_for_latest_document
def hits_by_contig(document: Document) -> dict[str, list[GeneHit]]:
    hits: dict[str, list[GeneHit]] = {}
    for hit in document.genes.hits if document.genes else ():
        hits.setdefault(hit.contig, []).append(hit)
    return hits


def form_matches(document: Document, form: Form) -> list[PlacedGene]:
    """Each copy of each match to a gene on a form, by start."""
    hits = hits_by_contig(document)
    matches = []
    for place in form_placements(document, form):
        origin, forward = place.start - place.trimmed, is_forward(place.step)
        for hit in hits.get(contig_of(place.step), ()):
            start = (origin + hit.start if forward else place.end - hit.end) - form.offset
            start = polished_position(form, start)
            start = start % form.length if form.circular else start
            end = start + hit.end - hit.start
            matches.append(PlacedGene(hit.gene, start, end, hit.forward == forward, hit.gene_start, hit.gene_end))
    return sorted(matches, key=lambda match: (match.start, match.end, match.name))


def form_genes(document: Document, form: Form) -> list[PlacedGene]:
    """The genes on a form, by start, with the exons and pieces of each copy joined."""
    return joined_matches(form_matches(document, form))


def joined_matches(matches: Iterable[PlacedGene]) -> list[PlacedGene]:
    """The matches must come by start."""
    genes: list[PlacedGene] = []
    latest: dict[tuple[str, bool], int] = {}
    for match in matches:
        index = latest.get((match.name, match.forward))
        if index is None or match.start - genes[index].end > PLASTOME.max_intron:
            latest[match.name, match.forward] = len(genes)
            genes.append(match)
        else:
            gene = genes[index]
            span = min(gene.gene_start, match.gene_start), max(gene.gene_end, match.gene_end)
            genes[index] = PlacedGene(gene.name, gene.start, max(gene.end, match.end), gene.forward, *span)
    return genes


def form_joins(document: Document) -> list[Link]:
    """The links in the first circle, or in any piece, that the graph did not state, or stated with a gap."""
    forms = [form for number, form in enumerate(document.forms) if not number or not form.circular]
    followed = {canonical_arc(arc) for form in forms for arc in walk_arcs(form.walk, circular=form.circular)}
    joins = {join.arc: join for join in (document.fit.joins if document.fit else ())}
    return [joins[arc] for arc in sorted(joins) if arc in followed]
