"""The order of the problems: one repeat kind, then the other, then the single copies.

Each level keeps the scores of those before it, and chooses freely among the circuits that have them. So no score
depends on which of several equal circuits an earlier level happened to find.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Protocol, TypeAlias

from plastoform.errors import SolverError
from plastoform.model.graph import Walk
from plastoform.model.parameters.scaffolding import REPEAT_SOLVER
from plastoform.model.scaffolding import Problem, RepeatKind, Solution
from plastoform.scaffolding.repeats.flow import likely_winner, maximise_by_flow
from plastoform.scaffolding.repeats.incumbent import Incumbent
from plastoform.scaffolding.repeats.pairing import pair_walk
from plastoform.scaffolding.repeats.repeat_scores import KINDS, Circuit, Goal, Level, Result, Scorer
from plastoform.scaffolding.repeats.starts import eligible_starters, fallback_circuit
from plastoform.solver.solver import Solver

Repeats: TypeAlias = Literal["both", "ir", "dr"]
Formulation: TypeAlias = Literal["flow", "paper"]

TASKS: dict[Level, str] = {
    "ir": "inverted repeats",
    "dr": "direct repeats",
    "weight": "weight of the single copies",
    "copies": "copies used",
}


class Maximiser(Protocol):
    def __call__(
        self, scorer: Scorer, starter: str, goal: Goal, solver: Solver, *, at_least: int, known: Circuit | None
    ) -> Result: ...


def solve_repeats(
    problem: Problem, solver: Solver, *, repeats: Repeats = "both", formulation: Formulation = "flow"
) -> tuple[Solution, ...]:
    """The best circuit, or one for each order of the kinds if the two tie. Nothing if no circuit exists."""
    levels = _Levels(Scorer(problem), _maximiser(formulation))
    if repeats != "both":
        incumbent = levels.first(repeats, solver, rival=None)
        return (incumbent.solution(problem),) if incumbent else ()
    leader, rival = levels.likely_order(solver.share(REPEAT_SOLVER.guess_share).working_on("choosing a repeat kind"))
    if (leading := levels.first(leader, solver.share(REPEAT_SOLVER.level_share), rival=None, rest=solver)) is None:
        return ()
    trailing = levels.first(rival, solver.share(REPEAT_SOLVER.level_share), rival=leading)
    assert trailing is not None
    orders = sorted((leading, trailing), key=lambda incumbent: KINDS.index(incumbent.first_kind))
    contenders = _best(orders)
    finished = []
    for index, incumbent in enumerate(contenders):
        second = KINDS[incumbent.first_kind == "ir"]
        finished.append(levels.advance(incumbent, second, solver.share(1 / (len(contenders) - index))))
    winners = _best(finished)
    won = {winner.first_kind for winner in winners}
    loser = next((order for order in (*finished, *orders) if order.first_kind not in won), None)
    if not any(winners[0].vector):
        winners = winners[:1]
    return tuple(winner.against(loser).solution(problem) for winner in winners)


def solve_single_copies(
    problem: Problem, solutions: Sequence[Solution], solver: Solver, *, formulation: Formulation = "flow"
) -> tuple[Solution, ...]:
    """The heaviest circuit with each solution's repeat scores. Of two tied orders, a lighter one is dropped."""
    levels = _Levels(Scorer(problem), _maximiser(formulation))
    incumbents = []
    for index, solution in enumerate(solutions):
        share = solver.share(1 / (len(solutions) - index))
        incumbent = levels.advance(
            Incumbent.of(levels.scorer, solution), "weight", share.share(REPEAT_SOLVER.level_share)
        )
        incumbents.append(levels.advance(incumbent, "copies", share))
    if all(incumbent.optimal for incumbent in incumbents):
        heaviest = max((incumbent.circuit.scores["weight"] for incumbent in incumbents), default=0)
        incumbents = [incumbent for incumbent in incumbents if incumbent.circuit.scores["weight"] == heaviest]
    return tuple(incumbent.solution(problem) for incumbent in incumbents)


def _maximiser(formulation: Formulation) -> Maximiser:
    if formulation == "flow":
        return maximise_by_flow
    from plastoform.scaffolding.repeats.paper_program import maximise_as_in_paper

    return maximise_as_in_paper


def _best(incumbents: Sequence[Incumbent]) -> list[Incumbent]:
    top = max(incumbent.vector for incumbent in incumbents)
    return [incumbent for incumbent in incumbents if incumbent.vector == top]


@dataclass(frozen=True)
class _Levels:
    scorer: Scorer
    maximiser: Maximiser

    @cached_property
    def starters(self) -> list[str]:
        return eligible_starters(self.scorer.problem)

    @cached_property
    def fallback(self) -> Walk:
        return fallback_circuit(self.scorer)

    def likely_order(self, solver: Solver) -> tuple[RepeatKind, RepeatKind]:
        """The likely winner first, since the loser need only be shown to lose."""
        winner = likely_winner(self.scorer, self.starters[0], self.fallback, solver) if self.starters else "ir"
        return winner, KINDS[winner == "ir"]

    def first(
        self, kind: RepeatKind, solver: Solver, *, rival: Incumbent | None, rest: Solver | None = None
    ) -> Incumbent | None:
        """The best circuit for one kind. Against a rival, it is only sought if it does as well as the rival."""
        walks = [walk for walk in (self.fallback, rival.circuit.walk if rival else ()) if walk]
        known = max(
            (pair_walk(self.scorer, walk, [kind]) for walk in walks), key=lambda c: c.scores[kind], default=None
        )
        at_least = rival.vector[0] if rival else 0
        result = self.maximise(Goal(kind, {}), known, solver, at_least=at_least)
        if result.circuit is None and result.bound >= 0 and rest:
            result = self.maximise(Goal(kind, {}), known, rest)
        if result.circuit:
            return Incumbent(result.circuit, {kind: result.bound})
        if result.bound < 0:
            return None
        limit = "--effort" if (rest or solver).effort.left <= 0 else "--time-limit"
        raise SolverError(f"no circuit was found or ruled out within the limit; raise {limit}")

    def advance(self, incumbent: Incumbent, level: Level, solver: Solver) -> Incumbent:
        known = incumbent.circuit
        goal = Goal(level, {earlier: known.scores[earlier] for earlier in incumbent.bounds})
        if level == "ir" or level == "dr":
            known = pair_walk(self.scorer, known.walk, [level], kept=known)
        result = self.maximise(goal, known, solver)
        return incumbent.advanced(result.circuit or known, level, result.bound)

    def maximise(self, goal: Goal, known: Circuit | None, solver: Solver, *, at_least: int = 0) -> Result:
        """Try each starter in turn. A later one must do better than the earlier ones."""
        need = max(at_least, known.scores[goal.level] + 1 if known else 0)
        ceiling = self.scorer.ceiling(goal)
        bound = -math.inf
        starters = self.starters
        for index, starter in enumerate(starters):
            if need > ceiling:
                break
            share = solver.share(1 / (len(starters) - index)).working_on(TASKS[goal.level])
            result = self.maximiser(self.scorer, starter, goal, share, at_least=need, known=known)
            bound = max(bound, result.bound)
            if result.circuit:
                known, need = result.circuit, result.circuit.scores[goal.level] + 1
        return Result(known, int(min(ceiling, max(bound, need - 1))))
