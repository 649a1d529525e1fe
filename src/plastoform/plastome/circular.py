"""The result for a graph that holds a circle: its forms in order, and how far the first can be trusted."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from msgspec.structs import replace

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.document import Document
from plastoform.model.graph import Walk, contig_of, flip, reverse_walk
from plastoform.model.layout import form_placements, form_sequence
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.result import Form, Outcome, Start, Variant
from plastoform.plastome.molecule_witness import check_molecule
from plastoform.plastome.orientation import flip_flop_order, standard_form
from plastoform.plastome.region_map import solution_forms
from plastoform.plastome.secondary_genomes import other_genomes
from plastoform.plastome.status import graph_doubts, graph_warnings, read_doubts, search_doubts, status_of
from plastoform.resolution.circle_score import CircleScorer
from plastoform.resolution.circle_search import Ranking, rank_circles, without_search
from plastoform.resolution.path_threading import threaded
from plastoform.resolution.read_conflicts import ReadConflicts
from plastoform.resolution.read_score import path_bridges
from plastoform.resolution.variants import local_variants, open_bases, other_circles_fit, unresolved_repeats
from plastoform.resolution.walk_index import WalkIndex
from plastoform.solver.solver import Solver

UNFOLDED_REPEAT = (
    "the copies of the inverted repeat lie on different segments or differ too often, so only the assembler's"
    " flip-flop form is written; the other has the SSC reversed"
)


def circular_result(
    document: Document, model: DepthModel | None, max_forms: int, *, search: bool, solver: Solver
) -> Document:
    """Without `search`, the forms are those of the scaffolder's circuits, as in the paper."""
    part = document.plastid_part()
    circles = WalkIndex(part.graph)
    starts = _starts(document)
    copies = Counter(map(contig_of, next(iter(starts))))
    bridges = [*document.bridges, *path_bridges(document.graph.paths, circles, copies)]
    scorer = CircleScorer(circles, copies, model if document.instance.exact else None, part.genes, bridges)
    wanted = max(RESOLUTION.searched_forms, max_forms)
    ranking = (
        rank_circles(starts, scorer, wanted, solver.remaining) if search else _paper_ranking(document, scorer, wanted)
    )
    best = ranking.best[0]
    pair = _with_partner(part, circles, best)
    variants = _placed_variants(part, pair[0], scorer, best)
    several = other_circles_fit(ranking, circles) or (not search and bool(document.fit and document.fit.rivals))
    unresolved = unresolved_repeats(best, scorer) if several or not search else []
    undecided = open_bases(variants, best, scorer)
    doubts = list(search_doubts(ranking, several, unresolved, undecided, variants))
    doubts += graph_doubts(document, part, model, pair[0])
    conflicts = ReadConflicts(scorer.bridges, best)
    doubts += read_doubts(conflicts)
    doubts += check_molecule(document, part, pair[0])
    candidates = _ranked_forms(part, pair, ranking, circles, conflicts) if doubts else iter(pair)
    if not search:
        candidates = (replace(form, reason="a form of the scaffolder's circuit") for form in candidates)
    forms = list(islice(_distinct(part, candidates), max_forms + 1))
    outcome = Outcome(
        status_of((), doubts),
        tuple(doubts) or ("one circle fits the evidence" + (", in two flip-flop forms" if len(pair) > 1 else ""),),
        architecture=_architecture(pair[0]),
        unresolved=tuple(unresolved),
        variants=tuple(variants),
        others=tuple(other_genomes(model, set(map(contig_of, best)), variants)) if model else (),
        forms_found=max(len(forms), _count(ranking, circles) if len(forms) > max_forms and doubts else 0),
        all_forms_written=len(forms) <= max_forms and (not doubts or ranking.record.end in ("ran-out", "no-search")),
        warnings=(*[UNFOLDED_REPEAT] * _lacks_partner(pair[0], circles, best), *graph_warnings(part, model, pair[0])),
        search=ranking.record,
    )
    named = tuple(replace(form, name=f"form{number}") for number, form in enumerate(forms[:max_forms], 1))
    return replace(document, outcome=outcome, forms=named)


def _starts(document: Document) -> dict[Walk, Start]:
    """The circles that earlier stages found, all read from the same step. The first to find one has the credit."""
    walks: list[tuple[Walk, Start]] = [(solution.walk, "scaffolder") for solution in document.solutions]
    if document.fit and document.fit.circuit:
        walks += [(walk, "fit") for walk in (document.fit.circuit, *document.fit.rivals)]
    if document.graph.paths:
        walks += [(threaded(walk, document.graph.paths), "paths") for walk, _ in walks]
    starts: dict[Walk, Start] = {}
    for walk, start in walks:
        if turned := _read_from(walk, walks[0][0][0]):
            starts.setdefault(turned, start)
    return starts


def _paper_ranking(document: Document, scorer: CircleScorer, wanted: int) -> Ranking:
    first, arcs = document.solutions[0].walk[0], document.problem().arcs
    walks = (walk for solution in document.solutions for walk in solution_forms(solution, 2 * wanted + 1, arcs))
    return without_search(list(dict.fromkeys(filter(None, (_read_from(walk, first) for walk in walks)))), scorer)


def _read_from(walk: Walk, step: str) -> Walk:
    """Empty if the circle lacks the step's contig."""
    if step not in walk:
        walk = reverse_walk(walk) if flip(step) in walk else ()
    return walk and walk[walk.index(step) :] + walk[: walk.index(step)]


def _with_partner(document: Document, circles: WalkIndex, walk: Walk) -> list[Form]:
    forms = [standard_form(document, form) for form in circles.with_partner(walk)]
    first, *partners = _distinct(document, iter(flip_flop_order(document, forms)))
    flipped = "the flip-flop partner of form 1: a plant holds both, and only long reads tell them apart"
    return [replace(first, reason="fits the evidence best"), *(replace(form, reason=flipped) for form in partners)]


def _lacks_partner(form: Form, circles: WalkIndex, walk: Walk) -> bool:
    """No walk can turn the SSC unless the two copies of the repeat share a contig."""
    if not {"IRb", "SSC"} <= {region.name for region in form.regions}:
        return False
    return all(length < RESOLUTION.flip_flop_repeat for length, _, _ in circles.inverted_repeats(walk))


def _ranked_forms(
    document: Document, pair: Sequence[Form], ranking: Ranking, circles: WalkIndex, conflicts: ReadConflicts
) -> Iterator[Form]:
    """The best circle and its partner, one circle of each other shape, then their partners."""
    yield from pair
    for walk in conflicts.other_forms(ranking.scores):
        shown = _with_partner(document, circles, walk)
        yield from (replace(form, reason="explains reads that the first form does not") for form in shown)
    best = ranking.scores[ranking.best[0]]
    partners = []
    for walk in ranking.best[1:]:
        loss = best.against(ranking.scores[walk])
        reason = f"ranks below form 1 because it {loss}" if loss else "fits as well as form 1; the order is arbitrary"
        first, *others = _with_partner(document, circles, walk)
        yield replace(first, reason=reason)
        partners += [
            replace(form, reason=f"the flip-flop partner of an earlier form, which {reason}") for form in others
        ]
    yield from partners


def _distinct(document: Document, forms: Iterator[Form]) -> Iterator[Form]:
    """Forms in the standard orientation spell the same circle only if they spell the same text."""
    seen = set()
    for form in forms:
        if (sequence := form_sequence(document, form)) not in seen:
            seen.add(sequence)
            yield form


def _count(ranking: Ranking, circles: WalkIndex) -> int:
    return sum(len(circles.with_partner(walk)) for walk in ranking.best)


def _placed_variants(document: Document, form: Form, scorer: CircleScorer, best: Walk) -> list[Variant]:
    """The variants on the first form. Its walk is read from the starter, which no variant touches."""
    index = next(index for index, step in enumerate(form.walk) if contig_of(step) == contig_of(best[0]))
    place = form_placements(document, form)[index]
    return local_variants(form.walk[index:] + form.walk[:index], scorer, form.offset - (place.start - place.gap))


def _architecture(form: Form) -> str:
    kinds = {region.kind for region in form.regions}
    return "ir-sc" if "ir" in kinds else "dr-sc" if "dr" in kinds else "sc"
