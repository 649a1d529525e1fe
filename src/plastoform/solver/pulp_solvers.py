"""Every solver but HiGHS, through PuLP 2.8, 3.3 or 4.x."""

import inspect
import math
import time
import warnings
from collections.abc import Callable
from functools import cache
from typing import Any

from plastoform.errors import SolverError
from plastoform.solver.program import INFEASIBLE, UNKNOWN, Answer, Program

CBC_NAMES = ("COIN_CMD", "PULP_CBC_CMD")
"""An installed CBC, else the one that PuLP bundled until version 4."""
IN_TIME_SHARE = 0.9
"""A run that took more than this share of its limit may have been cut short, whatever status PuLP gives."""


@cache
def find_pulp_solver(name: str) -> str:
    """PuLP's own name for an installed solver. Case and a missing `_CMD` do not matter."""
    import pulp

    wanted = CBC_NAMES if name.lower() == "cbc" else (name.upper(), f"{name.upper()}_CMD", f"{name.upper()}_PY")
    with warnings.catch_warnings(action="ignore"):
        known = {solver.upper(): solver for solver in pulp.listSolvers()}
        for candidate in wanted:
            if candidate in known and pulp.getSolver(known[candidate], msg=False).available():
                return str(known[candidate])
        found = {"cbc" if solver in CBC_NAMES else solver.lower() for solver in pulp.listSolvers(onlyAvailable=True)}
    choices = ", ".join(sorted(found | {"highs"}))
    if any(candidate in known for candidate in wanted):
        raise SolverError(f"the solver '{name}' is not installed; install it, or give --solver one of: {choices}")
    raise SolverError(f"there is no solver named '{name}'; give --solver one of: {choices}")


def solve_with_pulp(backend: str, program: Program, remaining: Callable[[], float]) -> Answer:
    model, variables = _model(program)
    if not (limit := remaining()):
        return UNKNOWN
    if backend not in CBC_NAMES and math.isfinite(limit):
        # GLPK, for one, takes only whole seconds.
        limit = max(1, math.floor(limit))
    solver = _solver(backend, limit)
    started = time.monotonic()
    status = _status(model, model.solve(solver))
    in_time = time.monotonic() - started < IN_TIME_SHARE * limit
    # GLPK leaves the status undefined when even the linear relaxation has no point.
    if in_time and (status == "Infeasible" or (status == "Undefined" and "GLPK" in backend and program.is_bounded())):
        return INFEASIBLE
    values = program.rounded([_value(program, index, variable) for index, variable in enumerate(variables)])
    feasible = program.admits(values)
    if in_time and status == "Optimal" and feasible:
        return Answer("optimal", values, program.objective(values), program.objective(values))
    if math.isinf(limit):
        raise SolverError("its answer breaks the constraints" if status == "Optimal" else f"its status is {status}")
    return Answer("stopped", values, program.objective(values), math.inf) if feasible else UNKNOWN


def _solver(backend: str, limit: float) -> Any:
    import pulp

    options: dict[str, float] = {"timeLimit": limit} if math.isfinite(limit) else {}
    if "gapRel" in inspect.signature(type(pulp.getSolver(backend, msg=False))).parameters:
        options["gapRel"] = 0
    return pulp.getSolver(backend, msg=False, **options)


def _status(model: Any, outcome: Any) -> str:
    """PuLP 4 returns the status by name. Earlier ones call any point optimal, unless asked about the point itself."""
    import pulp

    if hasattr(outcome, "status_str"):
        return "Optimal" if outcome.status_str == "GapLimit" else str(outcome.status_str)
    if outcome == pulp.LpStatusOptimal and model.sol_status != pulp.LpSolutionOptimal:
        return "Stopped"
    return str(pulp.LpStatus[outcome])


def _value(program: Program, index: int, variable: Any) -> float:
    """PuLP gives no value to a variable that is in no row and gains nothing."""
    value = variable.varValue
    return min(max(0, program.lower[index]), program.upper[index]) if value is None else float(value)


def _model(program: Program) -> tuple[Any, list[Any]]:
    import pulp

    model = pulp.LpProblem("plastoform", pulp.LpMinimize)
    new_variable = getattr(model, "add_variable", None) or pulp.LpVariable
    variables = [
        new_variable(
            f"x{index}",
            lower if math.isfinite(lower) else None,
            upper if math.isfinite(upper) else None,
            "Integer" if integer else "Continuous",
        )
        for index, (lower, upper, integer) in enumerate(zip(program.lower, program.upper, program.integer, strict=True))
    ]
    model += pulp.lpSum(-gain * variable for gain, variable in zip(program.gains, variables, strict=True))
    if not program.rows:
        # GLPK reads no program without a row.
        model += new_variable("idle", 0, 1) <= 1
    for row in program.rows:
        total = pulp.lpSum(coefficient * variables[variable] for variable, coefficient in row.coefficients.items())
        if row.lower == row.upper:
            model += total == row.lower
            continue
        if math.isfinite(row.lower):
            model += total >= row.lower
        if math.isfinite(row.upper):
            model += total <= row.upper
    return model, variables
