"""An integer program that knows no solver."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Variable: TypeAlias = int
Terms: TypeAlias = Iterable[tuple[Variable, float]]


@dataclass(frozen=True, slots=True)
class Row:
    coefficients: dict[Variable, float]
    lower: float
    upper: float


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


@dataclass(frozen=True)
class Answer:
    status: Literal["optimal", "infeasible", "stopped"]
    values: tuple[float, ...] | None
    """The best point found, integers rounded. None if there is none."""
    objective: float
    bound: float
    """No feasible point exceeds it."""
