"""The status of a result, and its reasons. Other modules find facts; only these rules judge them."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from msgspec.structs import replace

from plastoform.copy_number.contig_stats import ContigStats
from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.document import Document
from plastoform.model.graph import Step, Walk, contig_of, successors
from plastoform.model.layout import form_placements
from plastoform.model.moves import moves, rearranged
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.phrases import MAX_NAMED, counted, listed
from plastoform.model.polishing import Polishing
from plastoform.model.result import Form, Outcome, Status, UnresolvedRepeat, Variant
from plastoform.model.scaffolding import Problem
from plastoform.plastome.graph_check import circle_faults, depth_doubts, link_doubts, uneven_regions
from plastoform.plastome.region_map import region_map
from plastoform.resolution.circle_search import Ranking
from plastoform.resolution.read_conflicts import ReadConflicts

_OPEN_VARIANTS = {
    "hairpin": ("the direction of the loop in", "hairpin", "each hairpin with both its stems"),
    "bubble": ("the choice of branch in", "bubble", "each bubble"),
    "tandem": ("the copies in", "tandem repeat", "all copies of each tandem repeat"),
}
"""For each kind of variant: what is open, its name, and what a read must span to settle it."""


def status_of(faults: Sequence[str], doubts: Sequence[str]) -> Status:
    """A fault shows that there is no whole plastome to write. A doubt, that the one written may be false."""
    return "incomplete" if faults else "ambiguous" if doubts else "complete"


def depth_model(document: Document) -> DepthModel | None:
    if document.genes is None or document.fit is None:
        return None
    return DepthModel(
        ContigStats(document.graph, document.genes), document.fit.single_copy_depth, document.fit.other_depths
    )


def why_no_circle(document: Document, model: DepthModel | None) -> Sequence[str]:
    if not document.solutions:
        return (document.fit and document.fit.faults) or ("no circuit passes through the starter",)
    if model and not document.instance.exact:
        return circle_faults(model, Counter(map(contig_of, document.solutions[0].walk)))
    return ()


def search_doubts(
    ranking: Ranking,
    several: bool,
    unresolved: Sequence[UnresolvedRepeat],
    undecided: int,
    variants: Sequence[Variant],
) -> Iterator[str]:
    """`undecided` is the number of bases that the `variants` leave open."""
    if unresolved:
        longest = unresolved[0]
        which = f"{len(unresolved):,} repeats of up to" if len(unresolved) > 1 else "a repeat of"
        yield (
            f"other circles fit as well: the graph does not resolve {which} {longest.length:,} bp; "
            f"that takes reads or pairs that span {longest.spanning_read_length:,} bp"
        )
    if undecided > RESOLUTION.max_variant_edits:
        yield _open_variants(variants)
    elif several and not unresolved:
        yield "other circles, with other numbers of copies, fit the depths as well"
    if not ranking.finished:
        cause = (
            "the time limit was reached, so" if ranking.record.end == "time-limit" else "the graph is so tangled that"
        )
        yield f"{cause} the search for better circles was cut short"


def _open_variants(variants: Sequence[Variant]) -> str:
    causes, remedies = [], []
    for kind, (question, noun, remedy) in _OPEN_VARIANTS.items():
        if places := sorted({variant.position for variant in variants if variant.kind == kind and not variant.decided}):
            where = listed("base", [str(place) for place in places])
            causes.append(f"{question} {counted(len(places), noun)} (near {where})")
            remedies.append(remedy)
    return (
        f"the evidence does not decide {' or '.join(causes)}, which could change more than"
        f" {RESOLUTION.max_variant_edits} bp; that takes reads or pairs that span {' and '.join(remedies)}"
    )


def graph_doubts(document: Document, part: Document, model: DepthModel | None, form: Form) -> Iterator[str]:
    if model:
        copies = Counter(map(contig_of, form.walk))
        followed = dict.fromkeys(place.link.canonical() for place in form_placements(part, form) if place.link)
        yield from (faults := circle_faults(model, copies))
        yield from () if faults else depth_doubts(model, copies, _region_contigs(part, form))
        yield from link_doubts(model, copies, () if faults else document.graph.links, followed)
    if document.fit and not document.fit.optimal:
        yield "the fit of copy numbers was cut short; a larger --effort gives it longer"


def graph_warnings(part: Document, model: DepthModel | None, form: Form) -> Iterator[str]:
    """Where genes and links leave one circle, depth may warn but not veto."""
    copies = Counter(map(contig_of, form.walk))
    measured = {
        region: names
        for region, names in _region_contigs(part, form).items()
        if not all(part.graph.contigs[name].part_of for name in names)
    }
    for region, depth in uneven_regions(model, copies, measured).items() if model else ():
        yield f"one copy of the {region} has a depth of {depth:.3g}, against {model and model.depth:.3g} elsewhere"


def _region_contigs(document: Document, form: Form) -> dict[str, list[str]]:
    """Only a genome of four regions has any."""
    if [region.name for region in form.regions] != ["LSC", "IRb", "SSC", "IRa"]:
        return {}
    regions: dict[str, list[str]] = {}
    for place in form_placements(document, form):
        middle = ((place.start - place.trimmed + place.end) // 2 - form.offset) % form.length
        region = next(region for region in form.regions if middle < region.end)
        regions.setdefault(region.name.rstrip("ab"), []).append(contig_of(place.step))
    return regions


def read_doubts(conflicts: ReadConflicts) -> Iterator[str]:
    if bridge := conflicts.strongest():
        show = "shows" if bridge.reads == 1 else "show"
        yield (
            f"{counted(bridge.reads, 'read')} {show} {_placing(bridge.source, bridge.target, bridge.distance)}, which"
            " the first form lacks: the sample holds another form too, or the graph lacks the true one"
        )
    elif unseen := conflicts.first_unseen():
        yield f"the first form has {_placing(*unseen)}, which no read shows: the graph may lack the true circle"


def _placing(source: Step, target: Step, distance: int) -> str:
    return f"segment {target} {f'{distance:,} bp' if distance > 0 else 'right'} after {source}"


def after_polishing(outcome: Outcome, polishing: Polishing) -> Outcome:
    """A suspect place that bears on the structure vetoes `complete`. Positions are those of the polished sequence."""
    vetoes = [
        f"the reads dispute bases {result.lift(place.start) + 1:,} to {result.lift(place.end):,} "
        f"of {result.name}: {place.reason}"
        for result in polishing.sequences
        for place in result.suspect
        if place.structural
    ]
    if len(vetoes) > MAX_NAMED:
        vetoes[MAX_NAMED:] = [f"the reads dispute {counted(len(vetoes) - MAX_NAMED, 'more place')}; see the summary"]
    if polishing.verdict == "two-plants":
        outcome = replace(outcome, warnings=(*outcome.warnings, polishing.message))
    return _with_doubts(outcome, vetoes)


def after_doubtful_closure(outcome: Outcome) -> Outcome:
    """The graph itself is in doubt where our assembly closed a gap by few reads."""
    return _with_doubts(outcome, ["too few reads bear out the sequence that closed a gap; the warnings say where"])


def _with_doubts(outcome: Outcome, doubts: Sequence[str]) -> Outcome:
    if not doubts:
        return outcome
    reasons = (*(() if outcome.status == "complete" else outcome.reasons), *doubts)
    return replace(
        outcome, status=status_of(reasons if outcome.status == "incomplete" else (), reasons), reasons=reasons
    )


def second_plastome_doubts(outcome: Outcome, shared: Collection[str]) -> tuple[str, ...]:
    """Where its own reads are missing, its circle can run through the first plastome's contigs without a trace."""
    own = () if outcome.status == "complete" else outcome.reasons
    borrowed = f"it shares {counted(len(shared), 'segment')} with the first plastome, where depth cannot vouch for it"
    return (*own, borrowed) if shared else own


def table_doubts(document: Document, problem: Problem, walks: list[Walk]) -> list[str]:
    doubts = []
    if not all(solution.optimal for solution in document.solutions):
        doubts.append("the search was cut short before the circuit was proved best")
    if Counter(map(contig_of, walks[0])) != Counter(problem.multiplicities):
        doubts.append("the circuit leaves out some copies, and no depths say that they are foreign")
    first = document.solutions[0]
    pair = walks[: 2 if region_map(first).kinds.count("ir") == 1 and not first.direct_pairs else 1]
    following = successors(problem.arcs)
    neighbours = (rearranged(walk, cuts) for walk in pair for cuts in moves(walk, following))
    if len(walks) > len(pair) or any(walk not in pair for walk in neighbours):
        doubts.append("other circles use the same contigs")
    return doubts
