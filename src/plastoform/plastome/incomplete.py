"""The result for a graph that holds no circle."""

from collections.abc import Sequence

from msgspec.structs import replace

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.document import Document
from plastoform.model.graph import Walk, reverse_walk
from plastoform.model.layout import form_placements, form_sequence
from plastoform.model.phrases import counted, listed
from plastoform.model.result import Form, Outcome
from plastoform.plastome.orientation import linear_form
from plastoform.plastome.secondary_genomes import other_genomes
from plastoform.plastome.status import status_of
from plastoform.resolution.piece_order import order_pieces
from plastoform.resolution.pieces import dead_ends, forced_walks
from plastoform.resolution.walk_index import WalkIndex
from plastoform.solver.solver import Solver


def incomplete_result(
    document: Document, model: DepthModel | None, faults: Sequence[str], *, order: bool, solver: Solver
) -> Document:
    """The pieces that the graph forces, longest first; with `order`, joined by gaps in the reference's order."""
    walks = forced_walks(document, model.at_plastid_depth if model else lambda _: False, solver)
    ends = dead_ends(document)
    part = document.plastid_part()
    circles = WalkIndex(part.graph)
    pieces = _longest_first(part, [linear_form(part, _readings(circles, walk)) for walk in walks])
    reasons = [*faults]
    if ends:
        reasons.append(f"the graph has {counted(len(ends), 'dead end')}, after {listed('segment', ends)}")
    warnings = []
    if order and document.fit and document.genes:
        walks, gaps = order_pieces(part, pieces)
        document = replace(document, fit=replace(document.fit, joins=(*document.fit.joins, *gaps)))
        part = document.plastid_part()
        pieces = _longest_first(part, [linear_form(part, [walk]) for walk in walks])
        if gaps:
            warnings.append(f"the order across {counted(len(gaps), 'gap')} is the reference's, not the sample's")
    forms = tuple(
        replace(piece, name=f"scaffold{number}", reason=_reason(part, piece)) for number, piece in enumerate(pieces, 1)
    )
    others = other_genomes(model, document.used_contigs(), ()) if model else ()
    outcome = Outcome(
        status_of(faults, ()), tuple(reasons), dead_ends=tuple(ends), others=tuple(others), warnings=tuple(warnings)
    )
    return replace(document, outcome=outcome, forms=forms)


def _readings(circles: WalkIndex, walk: Walk) -> list[Walk]:
    """Both strands, of both flip-flop forms."""
    return [reading for form in circles.with_partner(walk) for reading in (form, reverse_walk(form))]


def _longest_first(document: Document, pieces: Sequence[Form]) -> list[Form]:
    return sorted(pieces, key=lambda piece: (-piece.length, form_sequence(document, piece), piece.walk))


def _reason(document: Document, piece: Form) -> str:
    if any(place.link and place.link.origin == "reference" for place in form_placements(document, piece)):
        return "pieces in the reference's gene order, with gaps between them"
    return "every join in it is forced by the graph"
