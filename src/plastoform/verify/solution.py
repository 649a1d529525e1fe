"""One stated solution against its problem. Each violation starts with the name of the rule that it breaks."""

import math
from collections import Counter
from collections.abc import Container, Iterator

from plastoform.model.graph import Arc, Walk, contig_of, walk_arcs
from plastoform.model.scaffolding import Problem, Solution
from plastoform.verify.pairs import pair_violations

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
