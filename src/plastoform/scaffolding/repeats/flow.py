"""The exact solver: counts give a bound and a small graph, and a search of that graph gives a circuit.

The box is the most crossings of each link in any count seen so far. Once the search has settled the box, the
relaxation must leave it. The box grows each round, so the rounds end, nearly always after the first.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from plastoform.model.graph import Arc, Walk, contig_of, link_counts
from plastoform.model.parameters.scaffolding import REPEAT_SOLVER
from plastoform.model.scaffolding import RepeatKind
from plastoform.scaffolding.repeats.branch_and_bound import search
from plastoform.scaffolding.repeats.doubling import doubled_circuits
from plastoform.scaffolding.repeats.network import Network, build_network
from plastoform.scaffolding.repeats.relaxation import Relaxation
from plastoform.scaffolding.repeats.repeat_scores import KINDS, Circuit, Goal, Result, Scorer
from plastoform.solver.solver import Solver


def likely_winner(scorer: Scorer, starter: str, fallback: Walk, solver: Solver) -> RepeatKind:
    """The kind that scores more in one doubled circuit, or in a relaxation of both. A loser's optimum takes longer."""
    network = build_network(scorer, starter)
    if network is None or len(network.copies) <= REPEAT_SOLVER.quick_search_units:
        return "ir"
    if network.exact and fallback:
        crossings = link_counts(fallback, circular=True)

        def height(kind: RepeatKind) -> int:
            found = next(doubled_circuits(scorer, fallback[0], Goal(kind, {}), solver, crossings), None)
            return found.scores[kind] if found else 0

        return max(KINDS, key=height)
    relaxation = Relaxation(network, None)
    solver = solver.with_effort(REPEAT_SOLVER.guess_effort_per_unit * len(network.copies))
    for _ in range(REPEAT_SOLVER.guess_rounds):
        counts = relaxation.solve(solver, 0)
        if counts.connected or counts.crossings is None:
            break
    return "dr" if counts.scores.get("dr", 0) > counts.scores.get("ir", 0) else "ir"


def maximise_by_flow(
    scorer: Scorer, starter: str, goal: Goal, solver: Solver, *, at_least: int, known: Circuit | None
) -> Result:
    """The best circuit from this starter, if it scores `at_least`. `known` is one to improve on."""
    if (network := build_network(scorer, starter)) is None:
        return Result(None, at_least - 1)
    run = _Run(network, goal, solver, at_least, known if known and known.walk[0] == starter + "+" else None)
    run.solve()
    return Result(run.best, max(run.bound, run.need - 1))


class _Run:
    def __init__(self, network: Network, goal: Goal, solver: Solver, at_least: int, known: Circuit | None) -> None:
        self._network, self._goal, self._solver, self._known = network, goal, solver, known
        self._start = network.chains[0][0]
        self._may_try_doubling = goal.level in KINDS
        self.best: Circuit | None = None
        self.need = at_least
        """The score that the next circuit must reach."""
        self.bound = network.scorer.ceiling(goal)

    @property
    def _is_open(self) -> bool:
        return self.need <= self.bound and self._solver.remaining() > 0

    @property
    def _is_large(self) -> bool:
        return len(self._network.copies) > REPEAT_SOLVER.quick_search_units

    def solve(self) -> None:
        network = self._network
        if not self._is_large:
            if self._search(network, budget=REPEAT_SOLVER.quick_search_states):
                self.bound = self.need - 1
        elif network.exact and self._known and self._known.scores[self._goal.level] + 1 == self.need:
            # Any circuit has nearly the right link counts, and in a tangle the relaxation may use up the time.
            self._try_doubling(link_counts(self._known.walk, circular=True))
            # A floor makes the relaxation a knapsack problem, but prunes the search.
            if (
                self._is_open
                and any(self._goal.floors.values())
                and self._search(network, budget=REPEAT_SOLVER.short_search_states)
            ):
                self.bound = self.need - 1
        if self._is_open:
            self._grow_box()

    def _grow_box(self) -> None:
        relaxation = Relaxation(self._network, self._goal)
        box = [0] * len(self._network.links)
        while self._is_open:
            share = replace(
                self._solver.share(REPEAT_SOLVER.relaxation_share), progress=lambda seen: self._report(seen.bound)
            )
            counts = relaxation.solve(share, self.need)
            if counts.bound < self.bound:
                self.bound = math.floor(max(counts.bound + 0.5, self.need - 1))
            if self._network.exact and self._known and self._is_open and self._is_large:
                self._try_doubling(link_counts(self._known.walk, circular=True))
            if not share.remaining() and not counts.connected:
                self._salvage(counts.crossings)
            if counts.crossings is None:
                return
            if not counts.connected:
                # The part that hangs on the starter is a lesser circuit, which raises the cutoff.
                self._search(self._within(counts.crossings), budget=REPEAT_SOLVER.quick_search_states)
                continue
            self._search(self._within(counts.crossings), at_least=self.bound, budget=REPEAT_SOLVER.quick_search_states)
            # When every copy is used, other counts differ little, and each box would repeat the last one's search.
            box = list(self._network.capacities if self._network.exact else map(max, box, counts.crossings))
            if not self._settle(box, counts.crossings):
                return
            relaxation.exclude(box)

    def _settle(self, box: Sequence[int], newest: Sequence[int]) -> bool:
        """Search the box to its end, and tell whether a better circuit might still lie outside it."""
        if not self._is_open:
            return False
        boxed = self._within(box)
        if self._may_try_doubling:
            if self._search(boxed, budget=REPEAT_SOLVER.short_search_states):
                return True
            self._try_doubling(self._network.contig_crossings(newest))
        return self._search(boxed)

    def _salvage(self, crossings: Sequence[int] | None) -> None:
        """The relaxation ran out of time: make circuits of its last counts, or else of the fullest ones."""
        if not (self._may_try_doubling and self._is_open):
            return
        if crossings is None:
            fullest = Relaxation(self._network, Goal("copies", {}))
            crossings = fullest.solve(self._solver.share(REPEAT_SOLVER.relaxation_share), 0).crossings
        if crossings is not None:
            self._try_doubling(self._network.contig_crossings(crossings))

    def _try_doubling(self, crossings: Mapping[Arc, int]) -> None:
        if not self._may_try_doubling:
            return
        self._may_try_doubling = False
        level, solver = self._goal.level, self._solver.share(REPEAT_SOLVER.doubling_share)
        idle, height = 0, -1
        patience = max(REPEAT_SOLVER.idle_restarts, len(self._network.copies) // REPEAT_SOLVER.units_per_idle_restart)
        for circuit in doubled_circuits(self._network.scorer, self._start, self._goal, solver, crossings):
            score = circuit.scores[level] if circuit else -1
            idle, height = (0, score) if score > height else (idle + 1, height)
            self._take(circuit)
            self._report()
            if idle == patience or not self._is_open:
                return

    def _search(self, network: Network | None, *, at_least: int = 0, budget: float = math.inf) -> bool:
        """Take the best circuit that a search finds, and tell whether the search finished."""
        if network is None:
            return True
        at_least = max(at_least, self.need)
        solver = self._solver.share(REPEAT_SOLVER.brief_search_share) if math.isfinite(budget) else self._solver
        finding = search(network, self._goal, solver, at_least=at_least, at_most=self.bound, budget=budget)
        self._take(finding.circuit)
        return finding.finished

    def _report(self, bound: float = math.inf) -> None:
        """The relaxation's own best point is no circuit, so only its bound is shown."""
        held = self.best or self._known
        best = held.scores[self._goal.level] if held else -math.inf
        self._solver.report(best, max(best, min(bound, self.bound)))

    def _take(self, circuit: Circuit | None) -> None:
        if circuit and circuit.scores[self._goal.level] >= self.need:
            self.best, self.need = circuit, circuit.scores[self._goal.level] + 1

    def _within(self, box: Sequence[int]) -> Network | None:
        limits = dict(zip(self._network.links, box, strict=True))
        return build_network(self._network.scorer, contig_of(self._start), limits)
