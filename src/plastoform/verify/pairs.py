"""The repeats that a solution states: identity, the order rules and the scores."""

from collections.abc import Iterator, Sequence

from plastoform.model.graph import Walk, contig_of, flip
from plastoform.model.scaffolding import Pair, Problem, RepeatKind, Solution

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
