"""HiGHS, called directly: it starts faster than through PuLP, and tells its true status and bound."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from plastoform.errors import SolverError
from plastoform.solver.effort import Effort
from plastoform.solver.interrupts import run_interruptibly
from plastoform.solver.program import INFEASIBLE, Answer, Program

OPTIONS = {
    "output_flag": False,
    # One thread gives the same answer on every machine.
    "threads": 1,
    # The default gap would call a point optimal that is only near the optimum.
    "mip_rel_gap": 0.0,
    # This heuristic takes longer than the whole solve of a small program.
    "mip_heuristic_run_feasibility_jump": False,
}
UNCOUNTED_HEURISTICS = ("mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost")
"""They solve programs of their own without a poll, so they are off when effort is limited."""
START_EFFORT = 2e-5
ROOT_POLL_EFFORT = 1e-5
TREE_POLL_EFFORT = 8e-7
"""For each row. HiGHS polls after each round of cuts at the root, and a few times at each later node."""
LARGE_PROGRAM = 2500
"""Rows and columns. Beyond, a poll costs more for each row: the simplex takes more steps, and each is longer."""


@dataclass
class _Watch:
    """What the solver's thread and the waiting thread tell each other."""

    effort: Effort
    size: float
    best: float = -math.inf
    bound: float = math.inf
    cancelled: bool = False

    def poll(self, event: Any) -> None:
        self.best, self.bound = event.data_out.mip_primal_bound, event.data_out.mip_dual_bound
        self.effort.spend(self.size * (TREE_POLL_EFFORT if event.data_out.mip_node_count else ROOT_POLL_EFFORT))
        if self.cancelled or self.effort.left <= 0:
            event.interrupt()

    def cancel(self) -> None:
        self.cancelled = True


def solve_with_highs(
    program: Program,
    start: Sequence[float] | None,
    remaining: Callable[[], float],
    report: Callable[[float, float], None],
    effort: Effort,
) -> Answer:
    import highspy

    highs = highspy.Highs()
    for option, value in OPTIONS.items():
        highs.setOptionValue(option, value)
    for option in UNCOUNTED_HEURISTICS if math.isfinite(effort.left) else ():
        highs.setOptionValue(option, False)
    highs.passModel(_model(program))
    if start is not None:
        point = highspy.HighsSolution()
        point.col_value = list(start)
        highs.setSolution(point)
    size = len(program.rows) * max(1, (len(program.rows) + len(program.gains)) / LARGE_PROGRAM)
    watch = _Watch(effort, size)
    highs.cbMipInterrupt.subscribe(watch.poll)
    highs.setOptionValue("time_limit", remaining())
    run_interruptibly(highs.run, tick=lambda: report(watch.best, watch.bound), cancel=watch.cancel)
    effort.spend(len(program.rows) * START_EFFORT)
    return _answer(highs, program)


def _model(program: Program) -> Any:
    import highspy

    model = highspy.HighsLp()
    model.sense_ = highspy.ObjSense.kMaximize
    model.num_col_, model.num_row_ = len(program.gains), len(program.rows)
    model.col_cost_, model.col_lower_, model.col_upper_ = program.gains, program.lower, program.upper
    model.row_lower_ = [row.lower for row in program.rows]
    model.row_upper_ = [row.upper for row in program.rows]
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = [0, *accumulate(len(row.coefficients) for row in program.rows)]
    model.a_matrix_.index_ = [variable for row in program.rows for variable in row.coefficients]
    model.a_matrix_.value_ = [value for row in program.rows for value in row.coefficients.values()]
    kinds = highspy.HighsVarType
    model.integrality_ = [kinds.kInteger if integer else kinds.kContinuous for integer in program.integer]
    return model


def _answer(highs: Any, program: Program) -> Answer:
    import highspy

    statuses = highspy.HighsModelStatus
    status, info = highs.getModelStatus(), highs.getInfo()
    if status == statuses.kInfeasible or (status == statuses.kUnboundedOrInfeasible and program.is_bounded()):
        return INFEASIBLE
    if status not in (statuses.kOptimal, statuses.kTimeLimit, statuses.kInterrupt):
        raise SolverError(f"HiGHS stopped with '{highs.modelStatusToString(status)}'; try --solver cbc")
    bound = info.mip_dual_bound if any(program.integer) and math.isfinite(info.mip_dual_bound) else math.inf
    if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return Answer("stopped", None, -math.inf, bound)
    values = program.rounded(highs.getSolution().col_value)
    objective = program.objective(values)
    if status == statuses.kOptimal:
        return Answer("optimal", values, objective, objective)
    return Answer("stopped", values, objective, max(bound, objective))
