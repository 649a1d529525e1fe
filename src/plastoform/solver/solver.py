"""Solving a program under a deadline."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from plastoform.solver.effort import Effort
from plastoform.solver.highs import solve_with_highs
from plastoform.solver.program import INFEASIBLE, UNKNOWN, Answer, Program, Row
from plastoform.solver.pulp_solvers import find_pulp_solver


@dataclass(frozen=True)
class Progress:
    """Where a long solve stands. Its best score and its bound are infinite until they are known."""

    task: str
    best: float
    bound: float


@dataclass(frozen=True)
class Solver:
    """A solver by name. All its calls share `time_limit` seconds, counted from its creation."""

    name: str = "highs"
    time_limit: float | None = None
    started: float = field(default_factory=time.monotonic)
    progress: Callable[[Progress], None] | None = None
    """Called several times a second during a long solve."""
    task: str = "solving"
    effort: Effort = field(default_factory=Effort)

    def remaining(self) -> float:
        """The seconds left, which are none once the effort is spent."""
        return self._seconds_left() if self.effort.left > 0 else 0.0

    def _seconds_left(self) -> float:
        return math.inf if self.time_limit is None else max(0.0, self.started + self.time_limit - time.monotonic())

    def share(self, fraction: float) -> "Solver":
        """The same solver with that fraction of the time and effort that are left."""
        shared = replace(self, effort=self.effort.share(fraction))
        # While the effort will run out first, a share of the time could only make the result depend on the clock.
        if self.time_limit is None or self.effort.left < self._seconds_left():
            return shared
        return replace(shared, time_limit=self._seconds_left() * fraction, started=time.monotonic())

    def with_effort(self, units: float) -> "Solver":
        """The same solver, with at most so many of the units of effort that are left."""
        return replace(self, effort=Effort(min(units, self.effort.left), self.effort))

    def working_on(self, task: str) -> "Solver":
        return replace(self, task=task)

    def report(self, best: float, bound: float) -> None:
        if self.progress:
            self.progress(Progress(self.task, best, bound))

    def check(self) -> None:
        """Raise SolverError if the solver is not installed."""
        if not self._is_highs:
            find_pulp_solver(self.name)

    @property
    def _is_highs(self) -> bool:
        return self.name.lower() == "highs"

    def solve(self, program: Program, *, cutoff: float | None = None, start: Sequence[float] | None = None) -> Answer:
        """Maximise the program.

        Points worth less than `cutoff` count as infeasible. A feasible `start`, with a value for every variable,
        is the first incumbent: it comes back if time runs out before a better one is found.
        """
        rows = program.rows
        if cutoff is not None:
            gains = {variable: gain for variable, gain in enumerate(program.gains) if gain}
            rows = [*rows, Row(gains, cutoff, math.inf)]
        if not all(row.coefficients or row.holds(()) for row in rows):
            return INFEASIBLE
        if not program.gains:
            return Answer("optimal", (), 0.0, 0.0)
        program = replace(program, rows=[row for row in rows if row.coefficients])
        if start is not None and not program.admits(start):
            start = None
        answer = self._run(program, start)
        if answer.status == "stopped" and start is not None and program.objective(start) > answer.objective:
            return Answer("stopped", program.rounded(start), program.objective(start), answer.bound)
        return answer

    def _run(self, program: Program, start: Sequence[float] | None) -> Answer:
        if not self.remaining():
            return UNKNOWN
        if self._is_highs:
            return solve_with_highs(program, start, self.remaining, self.report, self.effort)
        from plastoform.solver.pulp_process import solve_in_process

        # Other solvers do not tell their steps, so their seconds stand in.
        started, seconds = time.monotonic(), min(self.remaining(), self.effort.left)
        answer = solve_in_process(self.name, program, seconds, self.report)
        self.effort.spend(time.monotonic() - started)
        return answer
