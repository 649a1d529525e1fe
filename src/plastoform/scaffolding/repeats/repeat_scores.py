"""A circuit, its four scores, and what one optimisation asks of them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Literal, TypeAlias

from msgspec import Struct

from plastoform.model.graph import Step, Walk, contig_of, flip, successors
from plastoform.model.scaffolding import Pair, Problem, RepeatKind
from plastoform.solver.program import Program, Terms

Level: TypeAlias = Literal["ir", "dr", "weight", "copies"]
"""The two repeat scores, the weight of the walk in whole units, and its number of steps."""
Pairing: TypeAlias = Mapping[RepeatKind, Iterable[Pair]]

KINDS: tuple[RepeatKind, RepeatKind] = ("ir", "dr")
WEIGHT_DIGITS = 6
"""Weights count to this many digits of the largest: a solver's tolerance would blur any more."""


class Circuit(Struct, frozen=True):
    walk: Walk
    pairs: dict[RepeatKind, tuple[Pair, ...]]
    scores: dict[Level, int]


@dataclass(frozen=True)
class Goal:
    """Maximise one score, while each earlier one keeps at least its floor."""

    level: Level
    floors: dict[Level, int]

    @cached_property
    def kinds(self) -> tuple[RepeatKind, ...]:
        """The repeat kinds that count, the more important first."""
        levels = (*(level for level, floor in self.floors.items() if floor), self.level)
        return tuple(kind for level in levels for kind in KINDS if kind == level)

    def admits(self, circuit: Circuit) -> bool:
        return all(circuit.scores[level] >= floor for level, floor in self.floors.items())

    def impose(self, program: Program, scores: Mapping[Level, Terms]) -> None:
        """Make this the goal of a program, given each score in its variables."""
        for variable, gain in scores[self.level]:
            program.gains[variable] += gain
        for level, floor in self.floors.items():
            if floor:
                program.constrain(scores[level], lower=floor)


class Result(Struct, frozen=True):
    """The best circuit known for a goal, and a score that none exceeds."""

    circuit: Circuit | None
    bound: int


@dataclass(frozen=True)
class Scorer:
    """The scores of one problem, all as whole numbers."""

    problem: Problem

    @cached_property
    def alike(self) -> dict[Step, dict[Step, int]]:
        """For each step, the steps that read like it, and what a pair of the two is worth."""
        problem = self.problem
        couples = [(name + "+", name + "+") for name, copies in problem.multiplicities.items() if copies > 1]
        couples += [twin for twin in problem.scoring.twins if all(contig_of(s) in problem.multiplicities for s in twin)]
        alike: dict[Step, dict[Step, int]] = {}
        for first, second in sorted(couples):
            value = 1
            if problem.scoring.unit == "bases":
                value = min(problem.lengths[contig_of(first)], problem.lengths[contig_of(second)])
            for one, other in ((first, second), (second, first)):
                alike.setdefault(one, {})[other] = alike.setdefault(flip(one), {})[flip(other)] = value
        return alike

    @cached_property
    def following(self) -> dict[Step, list[Step]]:
        return successors(self.problem.arcs)

    def mates(self, kind: RepeatKind, step: Step) -> Mapping[Step, int]:
        return self.alike.get(flip(step) if kind == "ir" else step, {})

    @property
    def stack_value(self) -> int:
        return int(self.problem.scoring.stacking)

    @cached_property
    def weight_unit(self) -> float:
        """The weight that counts 1: the coarsest that keeps every digit, which makes bounds tight."""
        largest = max(self.problem.weights.values(), default=0)
        if not largest:
            return 1.0
        finest = max(10.0 ** (math.ceil(math.log10(largest)) - WEIGHT_DIGITS), math.ulp(0))
        return finest * math.gcd(*(round(weight / finest) for weight in self.problem.weights.values()))

    @cached_property
    def weights(self) -> dict[str, int]:
        return {name: round(self.problem.weights[name] / self.weight_unit) for name in self.problem.multiplicities}

    def repeat_score(self, kind: RepeatKind, walk: Walk, pairs: Iterable[Pair]) -> int:
        chosen = set(pairs)
        shift = -1 if kind == "ir" else 1
        return sum(
            self.mates(kind, walk[first])[walk[second]] + self.stack_value * ((first + 1, second + shift) in chosen)
            for first, second in chosen
        )

    def circuit(self, walk: Walk, pairing: Pairing) -> Circuit:
        pairs = {kind: tuple(sorted(pairing.get(kind, ()))) for kind in KINDS}
        scores: dict[Level, int] = {kind: self.repeat_score(kind, walk, pairs[kind]) for kind in KINDS}
        scores["weight"] = sum(self.weights[contig_of(step)] for step in walk)
        scores["copies"] = len(walk)
        return Circuit(walk, pairs, scores)

    def joined(self, pieces: Sequence[Walk], pairing: Pairing) -> Circuit:
        """The circuit of these pieces, where each pair of pieces pairs all their steps."""
        starts = [0, *accumulate(map(len, pieces))]
        pairs: dict[RepeatKind, list[Pair]] = {kind: [] for kind in pairing}
        for kind, piece_pairs in pairing.items():
            for first, second in piece_pairs:
                earlier, later = range(starts[first], starts[first + 1]), range(starts[second], starts[second + 1])
                pairs[kind] += zip(earlier, later[::-1] if kind == "ir" else later, strict=True)
        return self.circuit(tuple(step for piece in pieces for step in piece), pairs)

    def ceiling(self, goal: Goal) -> int:
        """A bound that needs no solver."""
        copies = self.problem.multiplicities
        if goal.level == "copies":
            return sum(copies.values())
        if goal.level == "weight":
            return sum(self.weights[name] * count for name, count in copies.items())
        doubled = 0
        for name, count in copies.items():
            if mates := self.alike.get(name + "+"):
                pairable = count - count % 2 if set(mates) == {name + "+"} else count
                doubled += pairable * (max(mates.values()) + self.stack_value)
        # The first pair of each kind is stacked on no other, and the earlier kind has taken its part.
        taken = sum(floor + self.stack_value for level, floor in goal.floors.items() if floor and level in KINDS)
        return max(0, doubled // 2 - self.stack_value - taken)
