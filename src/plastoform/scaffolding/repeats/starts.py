"""Which contigs may start a circuit, and a first circuit to fall back on when time runs out."""

from collections import deque

from plastoform.model.graph import Step, Walk, contig_of, reverse_walk, successors
from plastoform.model.parameters.scaffolding import REPEAT_SOLVER
from plastoform.model.scaffolding import Problem
from plastoform.scaffolding.repeats.branch_and_bound import search
from plastoform.scaffolding.repeats.network import build_network
from plastoform.scaffolding.repeats.repeat_scores import Goal, Scorer
from plastoform.solver.solver import Solver


def eligible_starters(problem: Problem) -> list[str]:
    """When every copy is used, every circuit holds every candidate, and the first single-copy one starts it."""
    if problem.exact:
        return [name for name in problem.starters if problem.multiplicities[name] == 1][:1]
    return list(problem.starters)


def fallback_circuit(scorer: Scorer) -> Walk:
    """The hint, else the shortest circuit, else the first that a short search meets. Empty if all three fail."""
    problem = scorer.problem
    starters = eligible_starters(problem)
    for starter in starters:
        for walk in (_rotated(problem.hint, starter), _shortest_circuit(problem, starter + "+")):
            if problem.admits(walk):
                return walk
    if starters and (network := build_network(scorer, starters[0])):
        found = search(
            network, Goal("copies", {}), Solver(), at_least=0, at_most=0, budget=REPEAT_SOLVER.fallback_states
        ).circuit
        return found.walk if found else ()
    return ()


def _rotated(walk: Walk, starter: str) -> Walk:
    """The circle read from the starter's plus strand, if it holds the starter once."""
    if sum(contig_of(step) == starter for step in walk) != 1:
        return ()
    if starter + "+" not in walk:
        walk = reverse_walk(walk)
    start = walk.index(starter + "+")
    return walk[start:] + walk[:start]


def _shortest_circuit(problem: Problem, start: Step) -> Walk:
    """It may break the multiplicities, by using a single-copy contig on both strands."""
    following = successors(problem.arcs)
    before: dict[Step, Step] = {}
    pending = deque([start])
    while pending and start not in before:
        step = pending.popleft()
        for target in following.get(step, ()):
            if target not in before and (target == start or contig_of(target) != contig_of(start)):
                before[target] = step
                pending.append(target)
    if start not in before:
        return ()
    backwards = [before[start]]
    while backwards[-1] != start:
        backwards.append(before[backwards[-1]])
    return tuple(reversed(backwards))
