"""What is left open about the best circle: its local variants, and the repeats that allow other circles."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Literal

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.graph import Walk, contig_of, reverse_walk
from plastoform.model.moves import edits, moves, rearranged, repeat_at
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.result import UnresolvedRepeat, Variant
from plastoform.model.spelling import place_walk
from plastoform.resolution.circle_score import CircleScore, CircleScorer
from plastoform.resolution.circle_search import Ranking
from plastoform.resolution.walk_index import WalkIndex, closed, differing_span


def other_circles_fit(ranking: Ranking, circles: WalkIndex) -> bool:
    """Whether the evidence allows a circle that is more than a variant of the best one or of its partner."""
    best = ranking.best[0]
    score = ranking.scores[best]
    allowed = (walk for walk in (*ranking.best, *ranking.scores) if not score.rules_out(ranking.scores[walk]))
    return any(not is_variant(circles, walk, best) for walk in allowed)


def is_variant(circles: WalkIndex, walk: Walk, best: Walk) -> bool:
    forms = circles.with_partner(best)
    return any(circles.distance(closed(walk), closed(form)) <= RESOLUTION.max_variant_edits for form in forms)


def unresolved_repeats(best: Walk, scorer: CircleScorer) -> list[UnresolvedRepeat]:
    """The repeats at which the best circle can be rearranged into another that the evidence allows, longest first."""
    circles, score = scorer.circles, scorer(best)
    copies = Counter(map(contig_of, best))
    found: dict[Walk, UnresolvedRepeat] = {}
    for form in circles.with_partner(best):
        for cuts in islice(moves(form, circles.following), RESOLUTION.max_judged):
            sites = [cuts] if len(cuts) < 4 else [cuts[:3], cuts[1:]]
            repeats = [_repeat(form, site, circles, copies) for site in sites]
            if all(repeat.walk in found for repeat in repeats):
                continue
            other = rearranged(form, cuts)
            if not scorer.rules_out(score, other) and not is_variant(circles, other, best):
                found |= {repeat.walk: repeat for repeat in repeats}
    return sorted(found.values(), key=lambda repeat: (-repeat.length, repeat.walk))


def _repeat(walk: Walk, cuts: tuple[int, ...], circles: WalkIndex, copies: Counter[str]) -> UnresolvedRepeat:
    first, last = repeat_at(walk, cuts)
    if steps := walk[first : last + 1]:
        length, count = circles.stretch_length(steps), min(copies[contig_of(step)] for step in steps)
    else:
        # The repeat is no longer than an overlap, so it is a junction and has no contig.
        steps = closed(walk)[last : last + 2]
        length, count = circles.links[steps[0], steps[1]].target_overlap, 2
    return UnresolvedRepeat(min(steps, reverse_walk(steps)), length, count, length + 2 * RESOLUTION.anchor_bases)


def local_variants(walk: Walk, scorer: CircleScorer, origin: int = 0) -> list[Variant]:
    """The bubbles, tandem repeats and hairpins of a circle whose first base lies at `origin` of the walk."""
    circles, score = scorer.circles, scorer(walk)
    placements = place_walk(circles.contigs, circles.links, walk, circular=True)
    variants: dict[tuple[int, Walk], Variant] = {}
    for kind, other, decided in _local_alternatives(walk, scorer, score):
        start, end = differing_span(closed(walk), closed(other))
        chosen, alternative = (closed(form)[start - 1 : len(form) + 2 - end] for form in (walk, other))
        if 0 < (size := circles.distance(chosen, alternative, RESOLUTION.max_variant)) <= RESOLUTION.max_variant:
            position = (placements[start - 1].end - 1 - origin) % placements[-1].end + 1
            depths = _depth(circles, chosen, alternative), _depth(circles, alternative, chosen)
            variants[position, alternative] = Variant(kind, position, chosen, alternative, *depths, size, decided)
    return [variants[key] for key in sorted(variants)]


def open_bases(variants: list[Variant], walk: Walk, scorer: CircleScorer) -> int:
    """How far the undecided variants could take the genome from the first form."""
    largest: Counter[int] = Counter()
    copies = Counter(map(contig_of, walk))
    for variant in variants:
        if not variant.decided:
            turns = _open_turns(variant, copies, scorer.model) if scorer.model and variant.kind == "tandem" else 1
            largest[variant.position] = max(largest[variant.position], turns * variant.difference)
    return largest.total()


def _open_turns(variant: Variant, copies: Counter[str], model: DepthModel) -> int:
    """If the depths allow one more turn of a loop, they may allow several. Without depths they allow any number."""
    turn = Counter(map(contig_of, variant.alternative))
    turn.subtract(map(contig_of, variant.chosen))
    names = [name for name, count in turn.items() if count]
    if any(model.ratio(name) is None for name in names):
        return RESOLUTION.max_variant_edits + 1
    turns, most = 1, min((copies[name] // abs(turn[name]) for name in names), default=1)
    while (
        turns < most
        and model.change(copies, {name: (turns + 1) * turn[name] for name in names}) <= COPY_NUMBER.decisive_log_odds
    ):
        turns += 1
    return turns


def _local_alternatives(
    walk: Walk, scorer: CircleScorer, score: CircleScore
) -> Iterator[tuple[Literal["bubble", "tandem", "hairpin"], Walk, bool]]:
    circles, copies = scorer.circles, Counter(map(contig_of, walk))
    seen = set()
    for edit in edits(walk, circles.following) if scorer.model else ():
        difference = edit.difference(walk)
        # One more turn of a loop is the same variant wherever the turn begins.
        if scorer.model and difference and (key := frozenset(difference.items())) not in seen:
            seen.add(key)
            other = edit.applied(walk)
            fresh = any(name not in copies for name in difference)
            cost = scorer.model.change(copies, difference)
            lost = score.reads - scorer.bridges(other)
            if fresh and min(difference.values()) < 0:
                yield "bubble", other, lost + cost > COPY_NUMBER.decisive_log_odds
            elif fresh or cost <= 10 * COPY_NUMBER.decisive_log_odds:
                vouched = 0 if _depth_runs_low(scorer.model, copies, difference) else cost
                yield "tandem", other, lost + vouched > COPY_NUMBER.decisive_log_odds
    for cuts in islice(moves(walk, circles.following), RESOLUTION.max_judged):
        if circles.stretch_length(walk[cuts[0] + 1 : cuts[-1] + 1]) <= RESOLUTION.max_variant:
            other = rearranged(walk, cuts)
            if circles.distance(closed(walk), closed(other)) <= RESOLUTION.max_variant_edits:
                yield "hairpin" if len(cuts) == 2 else "tandem", other, scorer.rules_out(score, other)


def _depth_runs_low(model: DepthModel, copies: Counter[str], turn: Mapping[str, int]) -> bool:
    """Whether the circle has more turns of this loop than its depth says already. Then depth sets no upper limit."""
    fewer = {name: -more for name, more in turn.items() if 0 < more <= copies[name]}
    return len(fewer) == len(turn) and model.change(copies, fewer) < 0


def _depth(circles: WalkIndex, steps: Walk, others: Walk) -> float | None:
    """The lowest depth of the contigs that the steps have more often than the others do."""
    names = Counter(map(contig_of, steps)) - Counter(map(contig_of, others))
    depths = [depth for name in names if (depth := circles.contigs[name].depth) is not None]
    return round(min(depths), 2) if depths else None
