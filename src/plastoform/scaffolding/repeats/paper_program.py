"""The integer program of Epain and Andonov (2024), as a reference and a second opinion. It is slow.

Every copy of a contig is a vertex on each strand, a flow numbers the vertices along the circuit, and order
variables compare every two repeated fragments. Their constraint (27) is left out: it forbids a contig to form a
direct pair on each strand. Earlier levels are kept by their scores, with their order rules.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations, permutations, product
from typing import NamedTuple, TypeAlias

from plastoform.model.graph import Step, contig_of, flip
from plastoform.model.scaffolding import RepeatKind
from plastoform.scaffolding.repeats.repeat_scores import Circuit, Goal, Level, Result, Scorer
from plastoform.solver.program import Program, Variable
from plastoform.solver.solver import Solver


class Vertex(NamedTuple):
    step: Step
    copy: int


Edge: TypeAlias = tuple[Vertex, Vertex]
Fragment: TypeAlias = tuple[Vertex, Vertex]
"""Two vertices that can be a pair: copies `2k` and `2k + 1` of one contig."""
Sum: TypeAlias = list[tuple[Variable, float]]


class _OutOfTimeError(Exception):
    """The program grows with the square of the repeats, so building it can outlast the time limit."""


def maximise_as_in_paper(
    scorer: Scorer, starter: str, goal: Goal, solver: Solver, *, at_least: int, known: Circuit | None
) -> Result:
    """The best circuit from this starter, if it scores `at_least`. It makes no use of the `known` one."""
    ceiling = scorer.ceiling(goal)
    try:
        model = _Model(scorer, starter, goal, solver)
    except _OutOfTimeError:
        return Result(None, ceiling)
    answer = solver.solve(model.program, cutoff=at_least - 0.5)
    bound = math.floor(min(ceiling, max(answer.bound + 0.5, at_least - 1)))
    return Result(None if answer.values is None else model.circuit(answer.values), bound)


class _Model:
    def __init__(self, scorer: Scorer, starter: str, goal: Goal, solver: Solver) -> None:
        self.program = program = Program()
        self._scorer, self._solver = scorer, solver
        self._copies = {**scorer.problem.multiplicities, starter: 1}
        self._longest = sum(self._copies.values())
        self._start = Vertex(starter + "+", 0)
        self._visited = {
            Vertex(name + strand, copy): program.variable(upper=name + strand != starter + "-")
            for name, count in sorted(self._copies.items())
            for strand, copy in product("+-", range(count))
        }
        self._edges: dict[Edge, Variable] = {
            edge: program.variable()
            for source, target in sorted(scorer.problem.arcs)
            for edge in product(self._vertices(source), self._vertices(target))
        }
        self._position: dict[Vertex, Sum] = defaultdict(list)
        self._before: dict[Edge, Variable] = {}
        self._fragments: dict[RepeatKind, dict[Fragment, Variable]] = {}
        self._form_a_circuit()
        self._use_copies_once_and_in_order()
        scores: dict[Level, Sum] = {kind: self._repeat_score(kind) for kind in goal.kinds}
        scores["weight"] = [(used, scorer.weights[contig_of(vertex.step)]) for vertex, used in self._visited.items()]
        scores["copies"] = [(used, 1) for used in self._visited.values()]
        goal.impose(program, scores)

    def _vertices(self, step: Step) -> list[Vertex]:
        return [Vertex(step, copy) for copy in range(self._copies[contig_of(step)])]

    def _form_a_circuit(self) -> None:
        """The flow leaves the starter as 1 and grows by 1 at each vertex, so no other cycle can carry it."""
        program = self.program
        entering: dict[Vertex, Sum] = defaultdict(list)
        leaving: dict[Vertex, Sum] = defaultdict(list)
        inflow: dict[Vertex, Sum] = defaultdict(list)
        for (source, target), chosen in self._edges.items():
            flow = program.variable(upper=self._longest, integer=False)
            program.constrain([(flow, 1), (chosen, -1)], lower=0)
            program.constrain([(flow, 1), (chosen, -self._longest)], upper=0)
            leaving[source].append((chosen, 1))
            entering[target].append((chosen, 1))
            self._position[source].append((flow, 1))
            inflow[target].append((flow, -1))
        for vertex, visited in self._visited.items():
            program.equate([*entering[vertex], (visited, -1)])
            program.equate([*leaving[vertex], (visited, -1)])
            if vertex != self._start:
                program.equate([*self._position[vertex], *inflow[vertex], (visited, -1)])
        program.equate([(self._visited[self._start], 1)], 1)
        program.equate(self._position[self._start], 1)

    def _use_copies_once_and_in_order(self) -> None:
        """A copy lies on one strand, and is used only if the copy before it is."""
        for name, count in sorted(self._copies.items()):
            earlier: Sum = []
            for copy in range(count):
                used: Sum = [(self._visited[Vertex(name + strand, copy)], 1) for strand in "+-"]
                self.program.constrain(used, lower=self._scorer.problem.exact, upper=1)
                if earlier:
                    self.program.constrain([*used, *earlier], upper=0)
                earlier = [(variable, -1) for variable, _ in used]

    def _repeat_score(self, kind: RepeatKind) -> Sum:
        fragments = self._fragments[kind] = {}
        for first in self._visited:
            has_partner = first.copy % 2 == 0 and first.copy + 1 < self._copies[contig_of(first.step)]
            if has_partner and (kind == "dr" or first.step.endswith("+")):
                second = Vertex(first.step if kind == "dr" else flip(first.step), first.copy + 1)
                fragments[first, second] = self._all_of(self._visited[first], self._visited[second])
        self._forbid_orders(kind)
        score: Sum = [(paired, self._scorer.alike[first.step][first.step]) for (first, _), paired in fragments.items()]
        return score + (self._stacks(kind) if self._scorer.stack_value else [])

    def _stacks(self, kind: RepeatKind) -> Sum:
        """Two fragments are adjacent if an edge joins them in each half of the repeat."""
        mates = {
            vertex: (mate, paired)
            for fragment, paired in self._fragments[kind].items()
            for vertex, mate in permutations(fragment)
        }
        stacks: Sum = []
        for (source, target), chosen in self._edges.items():
            if source in mates and target in mates:
                (source_mate, one), (target_mate, other) = mates[source], mates[target]
                twin = (target_mate, source_mate) if kind == "ir" else (source_mate, target_mate)
                if one != other and (source, target) < twin:
                    stacks.append((self._all_of(chosen, self._edges[twin], one, other), 1))
        return stacks

    def _forbid_orders(self, kind: RepeatKind) -> None:
        """Two fragments that both count may not cross if inverted, nor nest if direct."""
        for fragments in combinations(self._fragments[kind].items(), 2):
            if not self._solver.remaining():
                raise _OutOfTimeError
            for (outer, one), (inner, other) in permutations(fragments):
                for (a, b), (c, d) in product(permutations(outer), permutations(inner)):
                    order = (a, c, b, d) if kind == "ir" else (a, c, d, b)
                    in_order = [(self._precedes(order[index], order[index + 1]), 1) for index in range(3)]
                    self.program.constrain([(one, 1), (other, 1), *in_order], upper=4)

    def _precedes(self, first: Vertex, second: Vertex) -> Variable:
        """A variable that is 1 if the first vertex comes before the second."""
        if (first, second) not in self._before:
            for earlier, later in permutations((first, second)):
                before = self._before[earlier, later] = self.program.variable()
                lead = [*self._position[later], *((flow, -1) for flow, _ in self._position[earlier])]
                self.program.constrain([*lead, (before, -self._longest)], upper=0)
            self.program.equate([(self._before[first, second], 1), (self._before[second, first], 1)], 1)
        return self._before[first, second]

    def _all_of(self, *conditions: Variable) -> Variable:
        variable = self.program.variable()
        for condition in conditions:
            self.program.constrain([(variable, 1), (condition, -1)], upper=0)
        return variable

    def circuit(self, values: Sequence[float]) -> Circuit:
        following = {source: target for (source, target), chosen in self._edges.items() if values[chosen]}
        positions = {self._start: 0}
        vertex = self._start
        while (vertex := following[vertex]) != self._start:
            positions[vertex] = len(positions)
        pairing = {
            kind: [
                (min(positions[one], positions[other]), max(positions[one], positions[other]))
                for (one, other), paired in fragments.items()
                if values[paired]
            ]
            for kind, fragments in self._fragments.items()
        }
        return self._scorer.circuit(tuple(vertex.step for vertex in positions), pairing)
