"""Every solver but HiGHS, through PuLP 2.8, 3.3 or 4.x."""

import math
import warnings
from collections.abc import Callable
from functools import cache
from typing import Any

from plastoform.errors import SolverError
from plastoform.milp.program import INFEASIBLE, UNKNOWN, Answer, Program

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


def solve_with_pulp(
    name: str, program: Program, remaining: Callable[[], float], report: Callable[[float, float], None]
) -> Answer:
    import time

    import pulp

    from plastoform.milp.waiting import run_interruptibly

    with warnings.catch_warnings(action="ignore"):
        model, variables = _model(program)
        if not (limit := remaining()):
            return UNKNOWN
        backend = pulp.getSolver(
            find_pulp_solver(name), msg=False, gapRel=0, timeLimit=limit if math.isfinite(limit) else None
        )
        started = time.monotonic()
        run_interruptibly(lambda: model.solve(backend), tick=lambda: report(-math.inf, math.inf), cancel=lambda: None)
    in_time = time.monotonic() - started < IN_TIME_SHARE * limit
    if model.status == pulp.LpStatusInfeasible:
        return INFEASIBLE if in_time else UNKNOWN
    values = program.rounded([variable.varValue or 0 for variable in variables])
    if not program.admits(values):
        return UNKNOWN
    objective = program.objective(values)
    if in_time and model.sol_status == pulp.LpSolutionOptimal:
        return Answer("optimal", values, objective, objective)
    return Answer("stopped", values, objective, math.inf)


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
