"""Local search for a good circuit in a tangle, where the exact search would take too long to find one."""

import random
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from plastoform.model.graph import Arc, Step, Walk, contig_of
from plastoform.model.parameters.scaffolding import REPEAT_SOLVER
from plastoform.model.scaffolding import Pair
from plastoform.scaffolding.repeats.blocks import Blocks
from plastoform.scaffolding.repeats.doubling import doubled_circuit
from plastoform.scaffolding.repeats.pairing import pair_walk
from plastoform.scaffolding.repeats.repeat_scores import Circuit, Goal, Scorer
from plastoform.solver.solver import Solver

START_EFFORT = 4e-5
MOVE_EFFORT = 2.5e-7
"""The prices of a search's start and end for each step of the walk, and of a move for each piece."""


def local_searches(
    scorer: Scorer, start: Step, goal: Goal, solver: Solver, crossings: Mapping[Arc, int], best: Circuit | None
) -> Iterator[Circuit | None]:
    """After each local search, the best circuit so far that keeps the floors. It ends only when time does."""
    rng = random.Random(0)
    round_number = 0
    while solver.remaining():
        if best is None or (not any(goal.floors.values()) and round_number % REPEAT_SOLVER.fresh_start_interval == 0):
            blocks = Blocks(scorer, *doubled_circuit(scorer, start, crossings, rng))
        else:
            blocks = _blocks_of(scorer, best, goal, rng)
        found = _local_search(blocks, goal, solver, rng)
        found = pair_walk(scorer, found.walk, goal.kinds, kept=found)
        solver.effort.spend(START_EFFORT * len(found.walk))
        if goal.admits(found) and (best is None or found.scores[goal.level] >= best.scores[goal.level]):
            best = found
        round_number += 1
        yield best


def _blocks_of(scorer: Scorer, circuit: Circuit, goal: Goal, rng: random.Random) -> Blocks:
    """The circuit's repeats, and random couples of the copies that are in none."""
    kept = [pair for kind in goal.kinds if kind != goal.level for pair in circuit.pairs[kind]]
    paired = [pair for kind in goal.kinds if kind == goal.level for pair in circuit.pairs[kind]]
    return Blocks(scorer, circuit.walk, [*paired, *_spare_couples(circuit.walk, [*kept, *paired], rng)], kept=kept)


def _spare_couples(walk: Walk, pairs: Sequence[Pair], rng: random.Random) -> Iterator[Pair]:
    taken = {position for pair in pairs for position in pair}
    spare: dict[str, list[int]] = defaultdict(list)
    for position in rng.sample(range(len(walk)), len(walk)):
        if position not in taken:
            spare[contig_of(walk[position])].append(position)
    for positions in spare.values():
        for couple in zip(positions[::2], positions[1::2], strict=False):
            yield min(couple), max(couple)


def _local_search(blocks: Blocks, goal: Goal, solver: Solver, rng: random.Random) -> Circuit:
    """Take every move that loses nothing, so as to drift across level ground."""
    kinds = goal.kinds

    def height(order: list[int]) -> list[int]:
        return [min(score, goal.floors.get(kind, score)) for kind, score in blocks.scores(order, kinds).items()]

    order = blocks.first_order
    reached = height(order)
    idle = 0
    while idle < REPEAT_SOLVER.patience * len(order) and solver.remaining():
        idle += 1
        solver.effort.spend(MOVE_EFFORT * len(order))
        if (moved := blocks.rearranged(order, rng)) and (new := height(moved)) >= reached:
            idle *= new == reached
            order, reached = moved, new
    return blocks.circuit(order, kinds)
