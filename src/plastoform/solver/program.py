"""An integer program that knows no solver."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Variable: TypeAlias = int
Terms: TypeAlias = Iterable[tuple[Variable, float]]

TOLERANCE = 1e-5
"""How far a point may miss a row: ten times what solvers allow themselves."""


@dataclass(frozen=True, slots=True)
class Row:
    coefficients: dict[Variable, float]
    lower: float
    upper: float

    def holds(self, values: Sequence[float]) -> bool:
        total = sum(coefficient * values[variable] for variable, coefficient in self.coefficients.items())
        return _within(total, self.lower, self.upper)


@dataclass
class Program:
    """Maximises the sum of `gain * variable`. Variables are numbers, so no contig name reaches a solver."""

    gains: list[float] = field(default_factory=list)
    lower: list[float] = field(default_factory=list)
    upper: list[float] = field(default_factory=list)
    integer: list[bool] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def variable(self, *, upper: float = 1, lower: float = 0, gain: float = 0, integer: bool = True) -> Variable:
        self.gains.append(gain)
        self.lower.append(lower)
        self.upper.append(upper)
        self.integer.append(integer)
        return len(self.gains) - 1

    def constrain(self, terms: Terms, *, lower: float = -math.inf, upper: float = math.inf) -> None:
        """Require `lower <= sum of terms <= upper`. A variable may stand in several terms."""
        coefficients: dict[Variable, float] = {}
        for variable, coefficient in terms:
            coefficients[variable] = coefficients.get(variable, 0) + coefficient
        self.rows.append(Row({variable: value for variable, value in coefficients.items() if value}, lower, upper))

    def equate(self, terms: Terms, value: float = 0) -> None:
        self.constrain(terms, lower=value, upper=value)

    def objective(self, values: Sequence[float]) -> float:
        return math.fsum(gain * value for gain, value in zip(self.gains, values, strict=True))

    def rounded(self, values: Sequence[float]) -> tuple[float, ...]:
        return tuple(round(value) if whole else value for value, whole in zip(values, self.integer, strict=True))

    def is_bounded(self) -> bool:
        """Whether the variables' own bounds limit the objective."""
        limits = zip(self.gains, self.lower, self.upper, strict=True)
        return all(math.isfinite(upper if gain > 0 else lower) for gain, lower, upper in limits if gain)

    def admits(self, values: Sequence[float]) -> bool:
        """Whether the point keeps every bound and row."""
        return all(
            _within(value, lower, upper) for value, lower, upper in zip(values, self.lower, self.upper, strict=True)
        ) and all(row.holds(values) for row in self.rows)


def _within(value: float, lower: float, upper: float) -> bool:
    slack = TOLERANCE * max(1.0, abs(value))
    return lower - slack <= value <= upper + slack


@dataclass(frozen=True)
class Answer:
    status: Literal["optimal", "infeasible", "stopped"]
    values: tuple[float, ...] | None
    """The best point found, integers rounded. None if there is none."""
    objective: float
    bound: float
    """No feasible point exceeds it."""


INFEASIBLE = Answer("infeasible", None, -math.inf, -math.inf)
UNKNOWN = Answer("stopped", None, -math.inf, math.inf)
