"""One stated solution against its problem. Each violation starts with the name of the rule that it breaks."""

import math
from collections import Counter
from collections.abc import Container, Iterator, Sequence

from plastoform.model.graph import Arc, Walk, contig_of, flip, walk_arcs
from plastoform.model.scaffolding import Pair, Problem, RepeatKind, Solution

WEIGHT_TOLERANCE = 1e-8
"""A stated weight is rounded to nine decimals."""


def solution_violations(problem: Problem, solution: Solution) -> list[str]:
    if not solution.walk:
        return ["walk: it is empty"]
    if malformed := list(step_violations(solution.walk)):
        return malformed
    return [
        *_starter_violations(problem, solution.walk),
        *link_violations(problem.arcs, solution.walk, circular=True),
        *_multiplicity_violations(problem, solution.walk),
        *pair_violations(problem, solution),
        *_architecture_violations(solution),
        *_weight_violations(problem, solution),
        *_bound_violations(solution),
    ]


def step_violations(walk: Walk) -> Iterator[str]:
    for position, step in enumerate(walk):
        if len(step) < 2 or step[-1] not in "+-":
            yield f"walk: {step!r} at position {position} is not a contig followed by + or -"


def link_violations(arcs: Container[Arc], walk: Walk, *, circular: bool) -> Iterator[str]:
    for position, arc in enumerate(walk_arcs(walk, circular=circular)):
        if arc not in arcs:
            yield f"link: none leads from {arc[0]} at position {position} to {arc[1]}"


def _starter_violations(problem: Problem, walk: Walk) -> Iterator[str]:
    first = contig_of(walk[0])
    if first not in problem.starters or walk[0] != first + "+":
        yield f"starter: the walk begins with {walk[0]}, which is not a starter on the plus strand"
    elif (uses := sum(contig_of(step) == first for step in walk)) > 1:
        yield f"starter: {first} is used {uses} times, not once"


def _multiplicity_violations(problem: Problem, walk: Walk) -> Iterator[str]:
    used = Counter(map(contig_of, walk))
    for name in {**used, **problem.multiplicities}:
        allowed = problem.multiplicities.get(name, 0)
        if used[name] > allowed or (problem.exact and used[name] < allowed):
            yield f"multiplicity: contig {name} has {allowed}, but the walk uses it {used[name]} times"


def _architecture_violations(solution: Solution) -> Iterator[str]:
    present = {kind for kind, pairs in (("ir", solution.inverted_pairs), ("dr", solution.direct_pairs)) if pairs}
    if set(solution.architecture.split("-")) != {*present, "sc"}:
        yield (
            f"architecture: '{solution.architecture}' does not fit {len(solution.inverted_pairs)} inverted "
            f"and {len(solution.direct_pairs)} direct pairs"
        )


def _weight_violations(problem: Problem, solution: Solution) -> Iterator[str]:
    weight = math.fsum(problem.weights.get(contig_of(step), 0) for step in solution.walk)
    stated = solution.scores.get("sc", weight)
    if not math.isclose(stated, weight, rel_tol=WEIGHT_TOLERANCE, abs_tol=WEIGHT_TOLERANCE):
        yield f"score: 'sc' is stated as {stated}, but the walk weighs {weight:.9g}"


def _bound_violations(solution: Solution) -> Iterator[str]:
    for name, score in solution.scores.items():
        bound = solution.bounds.get(name, score)
        if name not in ("ir", "dr", "sc"):
            yield f"score: there is none named '{name}'"
        elif bound < score:
            yield f"bound: '{name}' scores {score}, above its bound of {bound}"
        elif solution.optimal and bound > score:
            yield f"bound: the solution is called optimal, but '{name}' scores {score} against a bound of {bound}"


KIND_NAMES: dict[RepeatKind, str] = {"ir": "inverted", "dr": "direct"}


def pair_violations(problem: Problem, solution: Solution) -> Iterator[str]:
    stated: dict[RepeatKind, Sequence[Pair]] = {"ir": solution.inverted_pairs, "dr": solution.direct_pairs}
    taken: set[int] = set()
    for kind, pairs in stated.items():
        sound = []
        for pair in pairs:
            label = f"{KIND_NAMES[kind]} pair {pair}"
            if not 0 <= pair[0] < pair[1] < len(solution.walk):
                yield f"pair: {label} is not two ascending positions of a walk of {len(solution.walk)} steps"
            elif shared := taken.intersection(pair):
                yield f"pair: {label} uses position {min(shared)}, which is in another pair"
            else:
                taken.update(pair)
                sound.append(pair)
        yield from _identity_violations(problem, solution.walk, kind, sound)
        yield from _order_violations(kind, sound, len(solution.walk))
        score = _score(problem, solution.walk, kind, sound)
        if kind not in solution.scores:
            yield f"score: '{kind}' is missing"
        elif solution.scores[kind] != score:
            yield f"score: '{kind}' is stated as {solution.scores[kind]}, but the pairs give {score}"


def _identity_violations(problem: Problem, walk: Walk, kind: RepeatKind, pairs: Sequence[Pair]) -> Iterator[str]:
    twins = {
        frozenset(twin) for one, other in problem.scoring.twins for twin in ((one, other), (flip(one), flip(other)))
    }
    for first, second in pairs:
        read_alike = walk[first], flip(walk[second]) if kind == "ir" else walk[second]
        if read_alike[0] != read_alike[1] and frozenset(read_alike) not in twins:
            strands = "opposite strands" if kind == "ir" else "the same strand"
            yield (
                f"repeat identity: {KIND_NAMES[kind]} pair {first, second} joins {walk[first]} and {walk[second]}, "
                f"which are not one contig on {strands}"
            )


def _order_violations(kind: RepeatKind, pairs: Sequence[Pair], steps: int) -> Iterator[str]:
    """Inverted pairs close like brackets, and direct pairs close in the order in which they opened."""
    opening = {pair[0]: pair for pair in pairs}
    enclosing: list[Pair] = []
    for position in range(steps):
        if (pair := opening.get(position)) is None:
            continue
        while enclosing and enclosing[-1][1] < position:
            enclosing.pop()
        if enclosing and kind == "ir" and enclosing[-1][1] < pair[1]:
            yield f"order: inverted pairs {enclosing[-1]} and {pair} cross"
        elif enclosing and kind == "dr" and enclosing[-1][1] > pair[1]:
            yield f"order: direct pair {pair} is nested in {enclosing[-1]}"
        else:
            enclosing.append(pair)


def _score(problem: Problem, walk: Walk, kind: RepeatKind, pairs: Sequence[Pair]) -> int:
    score = len(pairs)
    if problem.scoring.unit == "bases":
        score = sum(min(problem.lengths.get(contig_of(walk[position]), 0) for position in pair) for pair in pairs)
    if problem.scoring.stacking:
        partner = dict(pairs)
        score += sum(partner.get(first + 1) == (second - 1 if kind == "ir" else second + 1) for first, second in pairs)
    return score
