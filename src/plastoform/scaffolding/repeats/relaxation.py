"""An integer program on counts alone: how often each arc is crossed, each unit paired, each link stacked.

Every circuit has such counts, so the optimum is an upper bound. The order rules are left to the search.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from plastoform.model.scaffolding import RepeatKind
from plastoform.model.traversal import components
from plastoform.scaffolding.repeats.network import Network, Node
from plastoform.scaffolding.repeats.repeat_scores import KINDS, Goal, Level
from plastoform.solver.program import Program, Variable
from plastoform.solver.solver import Solver

Sum: TypeAlias = list[tuple[Variable, float]]
NodeArc: TypeAlias = tuple[Node, Node]
Side: TypeAlias = tuple[Node, Node, bool]
"""One of the two sides of a pair of nodes, on which another pair can stack."""


@dataclass(frozen=True)
class Counts:
    bound: float
    """No circuit outside the excluded box scores more. Minus infinity if none reaches the cutoff."""
    crossings: tuple[int, ...] | None = None
    """By link, at the best point found. None if there is none."""
    connected: bool = False
    """If not, cuts have been added, and the next solve gives another point."""
    scores: dict[Level, float] = field(default_factory=dict)


class Relaxation:
    def __init__(self, network: Network, goal: Goal | None) -> None:
        """With no goal, the sum of the two repeat scores is maximised."""
        self._network = network
        self._program = Program()
        self._arcs = {arc: self._program.variable(upper=network.capacities[link]) for arc, link in network.arcs.items()}
        self._entering: list[list[NodeArc]] = [[] for _ in network.chains]
        for arc in self._arcs:
            self._entering[arc[1]].append(arc)
        self._conserve_flow()
        self._respect_multiplicities()
        self._scores = {**self._repeat_scores(goal.kinds if goal else KINDS), **self._walk_scores()}
        for aim in [goal] if goal else [Goal(kind, {}) for kind in KINDS]:
            aim.impose(self._program, self._scores)

    def solve(self, solver: Solver, cutoff: int) -> Counts:
        answer = solver.solve(self._program, cutoff=cutoff - 0.5 if cutoff > 0 else None)
        if (values := answer.values) is None:
            return Counts(answer.bound)
        islands = list(self._islands(values))
        for island in islands:
            self._require_entry(island)
        scores = {
            level: sum(values[variable] * gain for variable, gain in terms) for level, terms in self._scores.items()
        }
        return Counts(answer.bound, self._crossings(values), not islands, scores)

    def exclude(self, box: Sequence[int]) -> None:
        """Require that some link is crossed more often than the box allows. Each box must hold the one before."""
        program = self._program
        crossings: dict[int, Sum] = defaultdict(list)
        for arc, link in self._network.arcs.items():
            crossings[link].append((self._arcs[arc], 1))
        escapes: Sum = []
        for link, terms in crossings.items():
            if not box[link]:
                escapes += terms
            elif box[link] < self._network.capacities[link]:
                beyond = program.variable()
                program.constrain([*terms, (beyond, -box[link] - 1)], lower=0)
                escapes.append((beyond, 1))
        program.constrain(escapes, lower=1)

    def _visits(self, *nodes: Node, times: float = 1) -> Sum:
        return [(self._arcs[arc], times) for node in nodes for arc in self._entering[node]]

    def _conserve_flow(self) -> None:
        for node, following in enumerate(self._network.following):
            leaving = [(self._arcs[node, target], -1) for target, _ in following]
            self._program.equate([*self._visits(node), *leaving])

    def _respect_multiplicities(self) -> None:
        for unit, copies in enumerate(self._network.copies):
            fewest = copies if self._network.exact or unit == 0 else 0
            self._program.constrain(self._visits(2 * unit, 2 * unit + 1), lower=fewest, upper=copies)

    def _walk_scores(self) -> dict[Level, Sum]:
        network = self._network
        return {
            "weight": [(variable, network.weights[target // 2]) for (_, target), variable in self._arcs.items()],
            "copies": [(variable, len(network.chains[target])) for (_, target), variable in self._arcs.items()],
        }

    def _repeat_scores(self, kinds: Sequence[RepeatKind]) -> dict[Level, Sum]:
        """Each visit serves one pair at most, and each crossing one stack, whatever their kind."""
        network, program = self._network, self._program
        paired: dict[Node, Sum] = defaultdict(list)
        stacked: dict[NodeArc, Sum] = defaultdict(list)
        scores: dict[Level, Sum] = {}
        for kind in kinds:
            pairs = self._add_pairs(kind, paired)
            scores[kind] = [(pair, network.mates(kind, one)[other]) for (one, other), pair in pairs.items()]
            if network.scorer.stack_value:
                scores[kind] += [(stack, 1) for stack in self._add_stacks(kind, pairs, stacked)]
        for node, terms in paired.items():
            program.constrain([*terms, *self._visits(node, times=-1)], upper=0)
        for arc, terms in stacked.items():
            program.constrain([*terms, (self._arcs[arc], -1)], upper=0)
        for unit, copies in enumerate(network.copies):
            if copies % 2 and set(network.alike[2 * unit]) == {2 * unit}:
                # Implied for whole numbers, but without it the linear bound pairs the odd copy with itself.
                program.constrain([*paired[2 * unit], *paired[2 * unit + 1]], upper=copies - 1)
        return scores

    def _add_pairs(self, kind: RepeatKind, paired: dict[Node, Sum]) -> dict[NodeArc, Variable]:
        copies = self._network.copies
        pairs = {}
        for one in range(len(self._network.chains)):
            for other in self._network.mates(kind, one):
                if one <= other and self._entering[one] and self._entering[other]:
                    most = (
                        copies[one // 2] // 2 if one // 2 == other // 2 else min(copies[one // 2], copies[other // 2])
                    )
                    pairs[one, other] = pair = self._program.variable(upper=most)
                    paired[one].append((pair, 1))
                    paired[other].append((pair, 1))
        return pairs

    def _add_stacks(
        self, kind: RepeatKind, pairs: dict[NodeArc, Variable], stacked: dict[NodeArc, Sum]
    ) -> list[Variable]:
        """A stack takes one crossing of each of two arcs, and one side of each of two pairs."""
        network = self._network
        sides: dict[Side, Sum] = defaultdict(list)
        stacks = []
        for arc, other, taken in _stackable_arcs(network, kind):
            link, other_link = network.arcs[arc], network.arcs[other]
            most = min(network.capacities[link], network.capacities[other_link]) // (2 if link == other_link else 1)
            if most and all(side[:2] in pairs for side in taken):
                stacks.append(stack := self._program.variable(upper=most))
                stacked[arc].append((stack, 1))
                stacked[other].append((stack, 1))
                for side in taken:
                    sides[side].append((stack, 1))
        for (one, other_node, _), terms in sides.items():
            self._program.constrain([*terms, (pairs[one, other_node], -1)], upper=0)
        return stacks

    def _crossings(self, values: Sequence[float]) -> tuple[int, ...]:
        crossings = [0] * len(self._network.links)
        for arc, link in self._network.arcs.items():
            crossings[link] += int(values[self._arcs[arc]])
        return tuple(crossings)

    def _islands(self, values: Sequence[float]) -> Iterator[set[Node]]:
        """Sets of visited nodes that no crossed arc joins to the starter."""
        crossed = [arc for arc, variable in self._arcs.items() if values[variable]]
        nodes = sorted({node for arc in crossed for node in arc})
        strands = [(node, node ^ 1) for node in nodes]
        both = sorted({node for pair in strands for node in pair})
        mainland, *islands = map(set, components(both, [*crossed, *strands]))
        yield from islands
        # With every copy to be used the link counts settle the walk, and a cycle can be spliced in on either strand.
        if not self._network.exact:
            yield from (set(island) for island in components(nodes, crossed)[1:] if mainland.issuperset(island))

    def _require_entry(self, island: set[Node]) -> None:
        """A circuit that visits the island enters it from outside."""
        program = self._program
        entries = [
            (self._arcs[arc], 1) for node in sorted(island) for arc in self._entering[node] if arc[0] not in island
        ]
        if self._network.exact:
            program.constrain(entries, lower=1)
            return
        entered = program.variable()
        program.constrain([*entries, (entered, -1)], lower=0)
        for unit in sorted({node // 2 for node in island}):
            nodes = (node for node in (2 * unit, 2 * unit + 1) if node in island)
            program.constrain([*self._visits(*nodes), (entered, -self._network.copies[unit])], upper=0)


def _stackable_arcs(network: Network, kind: RepeatKind) -> Iterator[tuple[NodeArc, NodeArc, tuple[Side, Side]]]:
    """Each two arcs whose ends can pair with each other, with the two sides that their stack takes."""
    for arc in network.arcs:
        source, target = arc
        for source_mate in network.mates(kind, source):
            for target_mate in network.mates(kind, target):
                other = (target_mate, source_mate) if kind == "ir" else (source_mate, target_mate)
                if arc <= other and other in network.arcs:
                    yield arc, other, (_side(kind, source, source_mate, True), _side(kind, target, target_mate, False))


def _side(kind: RepeatKind, node: Node, mate: Node, after: bool) -> Side:
    """In an inverted pair, what comes after one node comes before its mate."""
    return min(node, mate), max(node, mate), after != (kind == "ir" and node > mate)
