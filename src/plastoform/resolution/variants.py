"""What is left open about the best circle: its local variants, and the repeats that allow other circles."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Literal

from plastoform.copy_number.depth_model import MARGIN, DepthModel
from plastoform.model.graph import Walk, contig_of, reverse_walk
from plastoform.model.moves import edits, moves, rearranged, repeat_at
from plastoform.model.result import UnresolvedRepeat, Variant
from plastoform.model.spelling import place_walk
from plastoform.resolution.circle_score import Judge, Merit
from plastoform.resolution.circle_search import EDIT_COST, Ranking
from plastoform.resolution.walk_index import FEW_BASES, Circles, closed, differing_span

ANCHOR_BASES = 25
"""A read tells the copies of a repeat apart if it reaches this far into both flanks."""
LONGEST_VARIANT = 5000
MOST_JUDGED = 1500
"""Of the moves of a very tangled circle, these many are enough to name its repeats."""


def other_circles_fit(ranking: Ranking, circles: Circles) -> bool:
    """Whether the evidence allows a circle that is more than a variant of the best one or of its partner."""
    best = ranking.best[0]
    merit = ranking.merits[best]
    allowed = (walk for walk in (*ranking.best, *ranking.merits) if not merit.rules_out(ranking.merits[walk]))
    return any(not is_variant(circles, walk, best) for walk in allowed)


def is_variant(circles: Circles, walk: Walk, best: Walk) -> bool:
    forms = circles.with_partner(best)
    return any(circles.distance(closed(walk), closed(form)) <= FEW_BASES for form in forms)


def unresolved_repeats(best: Walk, judge: Judge) -> list[UnresolvedRepeat]:
    """The repeats at which the best circle can be rearranged into another that the evidence allows, longest first."""
    circles, merit = judge.circles, judge(best)
    copies = Counter(map(contig_of, best))
    found: dict[Walk, UnresolvedRepeat] = {}
    for form in circles.with_partner(best):
        for cuts in islice(moves(form, circles.following), MOST_JUDGED):
            sites = [cuts] if len(cuts) < 4 else [cuts[:3], cuts[1:]]
            repeats = [_repeat(form, site, circles, copies) for site in sites]
            if all(repeat.walk in found for repeat in repeats):
                continue
            other = rearranged(form, cuts)
            if not judge.rules_out(merit, other) and not is_variant(circles, other, best):
                found |= {repeat.walk: repeat for repeat in repeats}
    return sorted(found.values(), key=lambda repeat: (-repeat.length, repeat.walk))


def _repeat(walk: Walk, cuts: tuple[int, ...], circles: Circles, copies: Counter[str]) -> UnresolvedRepeat:
    first, last = repeat_at(walk, cuts)
    if steps := walk[first : last + 1]:
        length, count = circles.stretch_length(steps), min(copies[contig_of(step)] for step in steps)
    else:
        # The repeat is no longer than an overlap, so it is a junction and has no contig.
        steps = closed(walk)[last : last + 2]
        length, count = circles.links[steps[0], steps[1]].target_overlap, 2
    return UnresolvedRepeat(min(steps, reverse_walk(steps)), length, count, length + 2 * ANCHOR_BASES)


def local_variants(walk: Walk, judge: Judge, origin: int = 0) -> list[Variant]:
    """The bubbles, tandem repeats and hairpins of a circle whose first base lies at `origin` of the walk."""
    circles, merit = judge.circles, judge(walk)
    placements = place_walk(circles.contigs, circles.links, walk, circular=True)
    variants: dict[tuple[int, Walk], Variant] = {}
    for kind, other, decided in _local_alternatives(walk, judge, merit):
        start, end = differing_span(closed(walk), closed(other))
        chosen, alternative = (closed(form)[start - 1 : len(form) + 2 - end] for form in (walk, other))
        if 0 < (size := circles.distance(chosen, alternative, LONGEST_VARIANT)) <= LONGEST_VARIANT:
            position = (placements[start - 1].end - 1 - origin) % placements[-1].end + 1
            depths = _depth(circles, chosen, alternative), _depth(circles, alternative, chosen)
            variants[position, alternative] = Variant(kind, position, chosen, alternative, *depths, size, decided)
    return [variants[key] for key in sorted(variants)]


def open_bases(variants: list[Variant], walk: Walk, judge: Judge) -> int:
    """How far the undecided variants could take the genome from the first form."""
    largest: Counter[int] = Counter()
    copies = Counter(map(contig_of, walk))
    for variant in variants:
        if not variant.decided:
            turns = _open_turns(variant, copies, judge.model) if judge.model and variant.kind == "tandem" else 1
            largest[variant.position] = max(largest[variant.position], turns * variant.difference)
    return largest.total()


def _open_turns(variant: Variant, copies: Counter[str], model: DepthModel) -> int:
    """If the depths allow one more turn of a loop, they may allow several. Without depths they allow any number."""
    turn = Counter(map(contig_of, variant.alternative))
    turn.subtract(map(contig_of, variant.chosen))
    names = [name for name, count in turn.items() if count]
    if any(model.ratio(name) is None for name in names):
        return FEW_BASES + 1
    turns, most = 1, min((copies[name] // abs(turn[name]) for name in names), default=1)
    while turns < most and model.change(copies, {name: (turns + 1) * turn[name] for name in names}) <= MARGIN:
        turns += 1
    return turns


def _local_alternatives(
    walk: Walk, judge: Judge, merit: Merit
) -> Iterator[tuple[Literal["bubble", "tandem", "hairpin"], Walk, bool]]:
    circles, copies = judge.circles, Counter(map(contig_of, walk))
    seen = set()
    for edit in edits(walk, circles.following) if judge.model else ():
        difference = edit.difference(walk)
        # One more turn of a loop is the same variant wherever the turn begins.
        if judge.model and difference and (key := frozenset(difference.items())) not in seen:
            seen.add(key)
            other = edit.applied(walk)
            fresh = any(name not in copies for name in difference)
            cost = judge.model.change(copies, difference)
            decided = cost > EDIT_COST or judge.rules_out(merit, other)
            if fresh and min(difference.values()) < 0:
                yield "bubble", other, decided
            elif fresh or cost <= 10 * MARGIN:
                yield "tandem", other, decided
    for cuts in islice(moves(walk, circles.following), MOST_JUDGED):
        if circles.stretch_length(walk[cuts[0] + 1 : cuts[-1] + 1]) <= LONGEST_VARIANT:
            other = rearranged(walk, cuts)
            if circles.distance(closed(walk), closed(other)) <= FEW_BASES:
                yield "hairpin" if len(cuts) == 2 else "tandem", other, judge.rules_out(merit, other)


def _depth(circles: Circles, steps: Walk, others: Walk) -> float | None:
    """The lowest depth of the contigs that the steps have more often than the others do."""
    names = Counter(map(contig_of, steps)) - Counter(map(contig_of, others))
    depths = [depth for name in names if (depth := circles.contigs[name].depth) is not None]
    return round(min(depths), 2) if depths else None
