"""Solving a program under a deadline."""

import math
import time
from dataclasses import dataclass, field

from plastoform.errors import SolverError
from plastoform.milp.program import Answer, Program


@dataclass(frozen=True)
class Solver:
    """A solver by name. All its calls share `time_limit` seconds, counted from its creation."""

    name: str = "highs"
    time_limit: float | None = None
    started: float = field(default_factory=time.monotonic)

    def remaining(self) -> float:
        return math.inf if self.time_limit is None else max(0.0, self.started + self.time_limit - time.monotonic())

    def solve(self, program: Program) -> Answer:
        import highspy

        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 1)
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("time_limit", self.remaining())
        model = highspy.HighsLp()
        model.sense_ = highspy.ObjSense.kMaximize
        model.num_col_, model.num_row_ = len(program.gains), len(program.rows)
        model.col_cost_, model.col_lower_, model.col_upper_ = program.gains, program.lower, program.upper
        model.row_lower_ = [row.lower for row in program.rows]
        model.row_upper_ = [row.upper for row in program.rows]
        starts = [0]
        for row in program.rows:
            starts.append(starts[-1] + len(row.coefficients))
        model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        model.a_matrix_.start_ = starts
        model.a_matrix_.index_ = [variable for row in program.rows for variable in row.coefficients]
        model.a_matrix_.value_ = [value for row in program.rows for value in row.coefficients.values()]
        kinds = highspy.HighsVarType
        model.integrality_ = [kinds.kInteger if integer else kinds.kContinuous for integer in program.integer]
        highs.passModel(model)
        highs.run()
        status, info = highs.getModelStatus(), highs.getInfo()
        if status == highspy.HighsModelStatus.kInfeasible:
            return Answer("infeasible", None, -math.inf, -math.inf)
        if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
            raise SolverError(f"HiGHS stopped with '{highs.modelStatusToString(status)}'; try --solver cbc")
        if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return Answer("stopped", None, -math.inf, math.inf)
        point = zip(highs.getSolution().col_value, program.integer, strict=True)
        values = tuple(round(value) if integer else value for value, integer in point)
        objective = info.objective_function_value
        if status == highspy.HighsModelStatus.kOptimal:
            return Answer("optimal", values, objective, objective)
        return Answer("stopped", values, objective, info.mip_dual_bound)
