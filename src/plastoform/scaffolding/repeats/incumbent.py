"""How far one order of the problems has come, and the solution that this amounts to."""

import math
from dataclasses import dataclass, replace

from plastoform.model.graph import contig_of
from plastoform.model.scaffolding import Architecture, Problem, RepeatKind, Solution
from plastoform.scaffolding.repeats.repeat_scores import KINDS, Circuit, Level, Scorer

ARCHITECTURES: dict[tuple[RepeatKind, ...], Architecture] = {
    (): "sc",
    ("ir",): "ir-sc",
    ("dr",): "dr-sc",
    ("ir", "dr"): "ir-dr-sc",
    ("dr", "ir"): "dr-ir-sc",
}
WEIGHT_DECIMALS = 9
"""Hides the noise of adding binary fractions."""


@dataclass(frozen=True)
class Incumbent:
    circuit: Circuit
    bounds: dict[Level, int]
    """For each level solved so far, in order: its bound, given the scores before it."""
    contested: bool = False
    """Whether the other order of the kinds might yet do as well."""

    @classmethod
    def of(cls, scorer: Scorer, solution: Solution) -> "Incumbent":
        circuit = scorer.circuit(solution.walk, {"ir": solution.inverted_pairs, "dr": solution.direct_pairs})
        order = KINDS[::-1] if solution.architecture.startswith("dr") else KINDS
        bounds: dict[Level, int] = {kind: int(solution.bounds.get(kind, circuit.scores[kind])) for kind in order}
        return cls(circuit, bounds, contested=not solution.optimal)

    @property
    def first_kind(self) -> RepeatKind:
        return "ir" if next(iter(self.bounds)) == "ir" else "dr"

    @property
    def vector(self) -> tuple[int, ...]:
        return tuple(self.circuit.scores[level] for level in self.bounds)

    @property
    def optimal(self) -> bool:
        return not self.contested and self.vector == tuple(self.bounds.values())

    def advanced(self, circuit: Circuit, level: Level, bound: int) -> "Incumbent":
        return replace(self, circuit=circuit, bounds={**self.bounds, level: bound})

    def against(self, loser: "Incumbent | None") -> "Incumbent":
        """A win counts as proved only if the loser's bounds fall short too. If not, they leave room for it to win."""
        if loser is None or tuple(loser.bounds.values()) < self.vector[: len(loser.bounds)]:
            return self
        kind = loser.first_kind
        return replace(self, bounds={**self.bounds, kind: max(self.bounds[kind], loser.bounds[kind])}, contested=True)

    def solution(self, problem: Problem) -> Solution:
        circuit = self.circuit
        scores: dict[str, int | float] = {kind: circuit.scores[kind] for kind in KINDS}
        bounds: dict[str, int | float] = {kind: self.bounds.get(kind, 0) for kind in KINDS}
        if "weight" in self.bounds:
            weight = math.fsum(problem.weights[contig_of(step)] for step in circuit.walk)
            gap = (self.bounds["weight"] - circuit.scores["weight"]) * Scorer(problem).weight_unit
            scores["sc"], bounds["sc"] = round(weight, WEIGHT_DECIMALS), round(weight + gap, WEIGHT_DECIMALS)
        present = tuple(kind for level in self.bounds for kind in KINDS if kind == level and circuit.pairs[kind])
        return Solution(
            ARCHITECTURES[present], circuit.walk, scores, self.optimal, circuit.pairs["ir"], circuit.pairs["dr"], bounds
        )
