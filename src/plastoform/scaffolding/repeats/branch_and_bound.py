"""Branch and bound over walks, which keeps the order rules by construction.

A walk grows one node at a time, and each new position may pair with an earlier opening. An inverted pair shuts
the openings inside it to other inverted pairs. A direct pair shuts the openings before it to other direct pairs.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from operator import ge, mul
from typing import TypeAlias

from msgspec import Struct

from plastoform.model.scaffolding import Pair, RepeatKind
from plastoform.scaffolding.repeats.network import Network, Node
from plastoform.scaffolding.repeats.repeat_scores import Circuit, Goal, Level
from plastoform.scaffolding.repeats.upper_bounds import DIRECT, INVERTED, Opening, Reachable, UpperBounds
from plastoform.solver.effort import Effort
from plastoform.solver.solver import Solver

Scores: TypeAlias = tuple[int, int, int, int]
LEVELS: tuple[Level, ...] = ("ir", "dr", "weight", "copies")
FLAGS: dict[RepeatKind, int] = {"ir": INVERTED, "dr": DIRECT}
REMEMBERED_OPENINGS = 1_000_000
"""The memory of visited states is cleared at this size, which is about 100 MB."""
REMEMBERED_NODES = 1_000_000
"""The same for the places ahead of which the network has been explored."""
STATE_EFFORT = 8e-6
OPENING_EFFORT = 1e-6
NODE_EFFORT = 5e-7
"""The prices of a state, of each of its openings, and of each node explored for what is reachable."""
REPORT_INTERVAL = 256
"""States between two reports of progress: a few hundredths of a second."""


@dataclass(slots=True)
class _Place:
    """Where a walk stands, and what it has used. Many walks and pairings share one."""

    left: list[int]
    """By unit: the copies not yet used."""
    room: list[int]
    """By link: the crossings not yet used."""
    usage: int
    """`left` and `room` as one number."""
    reachable: Reachable | None


@dataclass(slots=True)
class _State:
    """A walk from the starter, with its pairs."""

    before: "_State | None"
    node: Node
    position: int
    place: _Place
    openings: tuple[Opening, ...]
    pair: tuple[RepeatKind, int] | None
    """The kind of the pair that this position closes, and its earlier position."""
    scores: Scores
    hopes: Scores
    """No circuit that starts so scores more."""
    repeat_hope: int
    """The same for the sum of the two repeat scores."""


class Finding(Struct, frozen=True):
    circuit: Circuit | None
    finished: bool
    """Whether the network holds no better circuit that reaches `at_least`."""


def search(
    network: Network, goal: Goal, solver: Solver, *, at_least: int, at_most: int, budget: float = math.inf
) -> Finding:
    """The best circuit that scores `at_least`. Stops at one that scores `at_most`, or after `budget` states."""
    return _Search(network, goal, at_least, solver.effort).run(solver, at_most, budget)


class _Search:
    def __init__(self, network: Network, goal: Goal, at_least: int, effort: Effort) -> None:
        self._network, self._kinds, self._effort = network, goal.kinds, effort
        self._bounds = UpperBounds(network)
        self._level = LEVELS.index(goal.level)
        self._needs = [at_least if level == goal.level else goal.floors.get(level, 0) for level in LEVELS]
        self._priority = [LEVELS.index(level) for level in (*goal.floors, goal.level)]
        self._mates = [
            [(FLAGS[kind], network.mates(kind, node).keys()) for kind in goal.kinds if network.mates(kind, node)]
            for node in range(len(network.chains))
        ]
        self._digits = list(accumulate((count + 1 for count in (*network.copies, *network.capacities)), mul, initial=1))
        # Where a link's limit only repeats that of its units, its count need not tell two states apart.
        for (source, target), link in network.arcs.items():
            if network.capacities[link] >= min(network.copies[source // 2], network.copies[target // 2]):
                self._digits[len(network.copies) + link] = 0
        self._seen: dict[object, Scores] = {}
        self._remembered = 0
        self._places: dict[tuple[Node, int], _Place] = {}

    def run(self, solver: Solver, at_most: int, budget: float) -> Finding:
        network = self._network
        nothing = (0, 0, 0, 0)
        unused = _Place(list(network.copies), list(network.capacities), 0, None)
        empty = _State(None, 0, -1, unused, (), None, nothing, nothing, 0)
        pending = list(self._steps(empty, 0, None))
        best: Circuit | None = None
        states = 0
        while pending and self._needs[self._level] <= at_most:
            state = pending.pop()
            if not self._is_promising(state.hopes, state.repeat_hope):
                continue
            states += 1
            if states > budget or not solver.remaining():
                return Finding(best, finished=False)
            if not states % REPORT_INTERVAL:
                solver.report(best.scores[LEVELS[self._level]] if best else -math.inf, at_most)
            if self._closes(state) and all(map(ge, state.scores, self._needs)):
                best = self._circuit(state)
                self._needs[self._level] = state.scores[self._level] + 1
            pending += self._children(state)
        return Finding(best, finished=True)

    def _is_promising(self, hopes: Scores, repeat_hope: int) -> bool:
        return repeat_hope >= self._needs[0] + self._needs[1] and all(map(ge, hopes, self._needs))

    def _closes(self, state: _State) -> bool:
        link = self._network.arcs.get((state.node, 0))
        return link is not None and state.place.room[link] > 0 and not (self._network.exact and any(state.place.left))

    def _children(self, state: _State) -> list[_State]:
        """The most promising one last."""
        left, room = state.place.left, state.place.room
        moves = [move for move in self._network.following[state.node] if left[move[0] >> 1] and room[move[1]]]
        if len(moves) > 1 and self._was_seen(state):
            return []
        children = [child for target, link in moves for child in self._steps(state, target, link)]
        if len(children) > 1:
            children.sort(key=self._promise)
        return children

    def _promise(self, state: _State) -> list[int]:
        return [scores[level] for scores in (state.hopes, state.scores) for level in self._priority]

    def _was_seen(self, state: _State) -> bool:
        """Whether a walk with the same future and no lower score was searched. If not, remember this one."""
        stacks_on = None
        if state.pair:
            stacks_on = _stacking_position(*state.pair)
        shape: list[object] = [state.node, state.place.usage, state.pair and state.pair[0]]
        later = state.position + 1
        for position, node, flags in reversed(state.openings):
            shape.append(node << 4 | flags << 2 | (position == stacks_on) << 1 | (position + 1 == later))
            later = position
        key = tuple(shape)
        if (earlier := self._seen.get(key)) is not None and all(map(ge, earlier, state.scores)):
            return True
        self._remembered += len(key)
        if self._remembered > REMEMBERED_OPENINGS:
            self._seen, self._remembered = {}, 0
        self._seen[key] = state.scores
        return False

    def _steps(self, state: _State, node: Node, link: int | None) -> Iterator[_State]:
        """The ways to add one node: unpaired, or paired with any opening that suits it."""
        network, unit = self._network, node >> 1
        place = self._place(state.place, node, link)
        if (reachable := place.reachable) is None:
            return
        weight = state.scores[2] + network.weights[unit]
        copies = state.scores[3] + len(network.chains[node])
        for pair, gain, openings in self._pairings(state, node):
            self._effort.spend(STATE_EFFORT + OPENING_EFFORT * len(openings))
            openings = self._still_open(openings, reachable)
            inverted = state.scores[0] + (gain if pair and pair[0] == "ir" else 0)
            direct = state.scores[1] + (gain if pair and pair[0] == "dr" else 0)
            more_inverted, more_direct, more = self._bounds.potentials(reachable, openings)
            hopes = (
                inverted + more_inverted,
                direct + more_direct,
                weight + reachable.weight,
                copies + reachable.copies,
            )
            if self._is_promising(hopes, repeat_hope := inverted + direct + more):
                scores = (inverted, direct, weight, copies)
                yield _State(state, node, state.position + 1, place, tuple(openings), pair, scores, hopes, repeat_hope)

    def _place(self, before: _Place, node: Node, link: int | None) -> _Place:
        units = len(before.left)
        usage = before.usage + self._digits[node >> 1] + (0 if link is None else self._digits[units + link])
        if (place := self._places.get((node, usage))) is None:
            left, room = before.left.copy(), before.room.copy()
            left[node >> 1] -= 1
            if link is not None:
                room[link] -= 1
            if 2 * units * len(self._places) > REMEMBERED_NODES:
                self._places.clear()
            place = self._places[node, usage] = _Place(left, room, usage, self._bounds.reachable(node, left, room))
            self._effort.spend(2 * units * NODE_EFFORT)
        return place

    def _pairings(
        self, state: _State, node: Node
    ) -> Iterator[tuple[tuple[RepeatKind, int] | None, int, list[Opening]]]:
        """Each choice for the new position: its pair, what that gains, and the openings that the order rules leave."""
        openings = state.openings
        yield None, 0, [*openings, (state.position + 1, node, INVERTED | DIRECT)]
        for kind in self._kinds:
            if not (mates := self._network.mates(kind, node)):
                continue
            flag = FLAGS[kind]
            stacks_on = _stacking_position(*state.pair) if state.pair and state.pair[0] == kind else None
            for index, (position, mate, flags) in enumerate(openings):
                if flags & flag and mate in mates:
                    earlier, later = openings[:index], openings[index + 1 :]
                    shut = [(at, other, kinds & ~flag) for at, other, kinds in (later if kind == "ir" else earlier)]
                    gain = mates[mate] + self._network.scorer.stack_value * (position == stacks_on)
                    yield (kind, position), gain, [*earlier, *shut] if kind == "ir" else [*shut, *later]

    def _still_open(self, openings: list[Opening], reachable: Reachable) -> list[Opening]:
        """The openings, each with only the kinds for which a mate is within reach."""
        kept = []
        reached, mates_of = reachable.reached, self._mates
        for position, node, flags in openings:
            possible = 0
            for flag, mates in mates_of[node]:
                if flags & flag and not reached.isdisjoint(mates):
                    possible |= flag
            if possible:
                kept.append((position, node, possible))
        return kept

    def _circuit(self, last: _State) -> Circuit:
        nodes = []
        pairs: dict[RepeatKind, list[Pair]] = {"ir": [], "dr": []}
        state = last
        while state.before is not None:
            nodes.append(state.node)
            if state.pair:
                pairs[state.pair[0]].append((state.pair[1], state.position))
            state = state.before
        return self._network.expand(nodes[::-1], pairs)


def _stacking_position(kind: RepeatKind, earlier: int) -> int:
    """The opening with which the next position would stack on a pair that was just closed."""
    return earlier - 1 if kind == "ir" else earlier + 1
