"""The exact solver: counts give a bound and a small graph, and a search of that graph gives a circuit.

The box is the most crossings of each link in any count seen so far. Once the search has settled the box, the
relaxation must leave it. The box grows each round, so the rounds end, nearly always after the first.
"""

import math
from collections.abc import Sequence

from plastoform.milp.solver import Solver
from plastoform.model.scaffolding import RepeatKind
from plastoform.scaffold.network import Network, build_network
from plastoform.scaffold.relaxation import Relaxation
from plastoform.scaffold.scores import Circuit, Goal, Result, Scorer
from plastoform.scaffold.search import search

QUICK_SEARCH_UNITS = 30
"""Up to this size a plain search often ends before a solver would have started."""
QUICK_SEARCH_STATES = 400
"""About the time of one small integer program."""
AIMED_SEARCH_STATES = 2000
"""The effort spent on attaining the bound itself, before lesser circuits are looked at too."""
GUESS_ROUNDS = 3
"""A guess is not worth more rounds of connectivity cuts."""
RELAXATION_SHARE = 0.8
"""Under a time limit, the rest is kept for turning the counts into a circuit."""


def likely_winner(scorer: Scorer, starter: str, solver: Solver) -> RepeatKind:
    """The kind that scores more when the relaxation may mix both. That is quick, and a loser's optimum is not."""
    network = build_network(scorer, starter)
    if network is None or len(network.copies) <= QUICK_SEARCH_UNITS:
        return "ir"
    relaxation = Relaxation(network, None)
    for _ in range(GUESS_ROUNDS):
        counts = relaxation.solve(solver, 0)
        if counts.connected or counts.crossings is None:
            break
    return "dr" if counts.scores.get("dr", 0) > counts.scores.get("ir", 0) else "ir"


def maximise_by_flow(scorer: Scorer, starter: str, goal: Goal, solver: Solver, *, at_least: int) -> Result:
    """The best circuit from this starter, if it scores `at_least`."""
    if (network := build_network(scorer, starter)) is None:
        return Result(None, at_least - 1)
    run = _Run(network, goal, solver, at_least)
    if len(network.copies) <= QUICK_SEARCH_UNITS and run.search(network, budget=QUICK_SEARCH_STATES):
        run.bound = run.need - 1
    if run.is_open:
        run.grow_box()
    return Result(run.best, max(run.bound, run.need - 1))


class _Run:
    def __init__(self, network: Network, goal: Goal, solver: Solver, at_least: int) -> None:
        self._network, self._goal, self._solver = network, goal, solver
        self.best: Circuit | None = None
        self.need = at_least
        """The score that the next circuit must reach."""
        self.bound = network.scorer.ceiling(goal.level)

    @property
    def is_open(self) -> bool:
        return self.need <= self.bound and self._solver.remaining() > 0

    def grow_box(self) -> None:
        relaxation = Relaxation(self._network, self._goal)
        box = [0] * len(self._network.links)
        while self.is_open:
            counts = relaxation.solve(self._solver.share(RELAXATION_SHARE), self.need)
            if counts.bound < self.bound:
                self.bound = math.floor(max(counts.bound + 0.5, self.need - 1))
            if counts.crossings is None:
                return
            if newest := self._within(counts.crossings):
                if counts.connected:
                    self.search(newest, at_least=self.bound, budget=AIMED_SEARCH_STATES)
                else:
                    # The part that hangs on the starter is a lesser circuit, which raises the cutoff.
                    self.search(newest, budget=QUICK_SEARCH_STATES)
            if not (counts.connected and self.is_open):
                continue
            box = list(map(max, box, counts.crossings))
            if (boxed := self._within(box)) and not self.search(boxed):
                return
            relaxation.exclude(box)

    def search(self, network: Network, *, at_least: int = 0, budget: float = math.inf) -> bool:
        """Take the best circuit that a search finds, and tell whether the search finished."""
        at_least = max(at_least, self.need)
        finding = search(network, self._goal, self._solver, at_least=at_least, at_most=self.bound, budget=budget)
        if finding.circuit:
            self.best, self.need = finding.circuit, finding.circuit.scores[self._goal.level] + 1
        return finding.finished

    def _within(self, box: Sequence[int]) -> Network | None:
        network = self._network
        return build_network(network.scorer, network.chains[0][0][:-1], dict(zip(network.links, box, strict=True)))
