"""The whole hierarchy against exhaustive search."""

import random
from collections import Counter
from itertools import product

import pytest
from exhaustive_scaffolds import expected, random_problem
from msgspec.structs import replace

from plastoform.errors import SolverError
from plastoform.model.graph import flip
from plastoform.model.parameters.scaffolding import REPEAT_SOLVER
from plastoform.model.scaffolding import Scoring
from plastoform.scaffolding.repeats.hierarchy import solve_repeats, solve_single_copies
from plastoform.solver.solver import Solver
from plastoform.verify.solution import solution_violations


def solved(problem, repeats="both", formulation="flow"):
    first = solve_repeats(problem, Solver(), repeats=repeats, formulation=formulation)
    last = solve_single_copies(problem, first, Solver(), formulation=formulation)
    for solution in (*first, *last):
        assert solution_violations(problem, solution) == []
        assert solution.optimal
    return (
        [(found.architecture, found.scores["ir"], found.scores["dr"]) for found in first],
        [(found.architecture, *found.scores.values(), len(found.walk)) for found in last],
    )


@pytest.fixture
def by_relaxation(set_parameter):
    """Small problems would otherwise never reach the integer program."""
    set_parameter(REPEAT_SOLVER, "quick_search_units", 0)


@pytest.mark.parametrize("repeats", ["both", "ir", "dr"])
def test_search_finds_the_optimum(repeats):
    for seed in range(400):
        assert solved(random_problem(seed), repeats) == expected(seed, repeats), seed


@pytest.mark.usefixtures("by_relaxation")
def test_relaxation_finds_the_optimum():
    for seed in range(250):
        assert solved(random_problem(seed)) == expected(seed), seed


@pytest.mark.usefixtures("by_relaxation")
def test_whatever_the_limit_scores_and_bounds_enclose_the_optimum():
    proofs = Counter()
    for seed in range(150):
        problem = random_problem(seed)
        for kind, effort in product(("ir", "dr", "both"), (1e-9, 3e-4, 3e-3)):
            best = expected(seed, kind)[0]
            try:
                found = solve_repeats(problem, Solver().with_effort(effort), repeats=kind)
            except SolverError:
                assert not best, seed
                continue
            assert bool(found) == bool(best), seed
            for solution in found:
                assert solution_violations(problem, solution) == []
                proofs[solution.optimal] += 1
                if solution.optimal:
                    assert (solution.architecture, *solution.scores.values()) in best, seed
                elif kind != "both":
                    assert solution.scores[kind] <= max(best[0][1:]) <= solution.bounds[kind], seed
    assert min(proofs[True], proofs[False]) > 100


@pytest.mark.usefixtures("by_relaxation")
def test_the_bounds_leave_room_for_a_win_of_the_other_order():
    overtaken = 0
    for seed, effort in product(range(150), (1e-4, 3e-4, 1e-3, 3e-3)):
        if not (best := expected(seed)[0]):
            continue
        found = solve_repeats(random_problem(seed), Solver().with_effort(effort))
        for architecture, *scores in best:
            kind = "dr" if architecture.startswith("dr") else "ir"
            score = scores[kind == "dr"]
            assert score <= max(solution.bounds[kind] for solution in found), seed
            overtaken += all(not one.architecture.startswith(kind) and one.scores[kind] < score for one in found)
    assert overtaken > 10


def test_the_papers_program_finds_the_optimum():
    for seed in range(40):
        problem = random_problem(seed, steps=6, twins=False)
        assert solved(problem, formulation="paper") == expected(seed, steps=6, twins=False), seed


def test_the_random_problems_cover_every_case():
    answers = [expected(seed) for seed in range(250)]
    assert {outcome[0] for first, _ in answers for outcome in first} == {"sc", "ir-sc", "dr-sc", "ir-dr-sc", "dr-ir-sc"}
    assert {(len(first), len(last)) for first, last in answers} == {(0, 0), (1, 1), (2, 1), (2, 2)}


def disguised(problem, rng):
    """The same problem with contigs renamed, reordered, and some of them reversed."""
    names = rng.sample(sorted(problem.multiplicities), len(problem.multiplicities))
    renamed = {name: f"contig-{number}+" for number, name in enumerate(names)}
    reversed_names = {name for name in names if name not in problem.starters and rng.random() < 0.5}

    def step_of(step):
        new = renamed[step[:-1]] + step[-1]
        return flip(new) if step[:-1] in reversed_names else new

    def table_of(table):
        return {renamed[name]: table[name] for name in names}

    twins = tuple(tuple(map(step_of, twin)) for twin in problem.scoring.twins)
    return replace(
        problem,
        multiplicities=table_of(problem.multiplicities),
        weights=table_of(problem.weights),
        lengths=table_of(problem.lengths),
        arcs=frozenset(tuple(map(step_of, arc)) for arc in problem.arcs),
        starters=tuple(renamed[name] for name in problem.starters),
        scoring=Scoring(problem.scoring.unit, problem.scoring.stacking, twins),
    )


def test_names_strands_and_order_change_no_score():
    for seed in range(100):
        problem = random_problem(seed, steps=11)
        assert solved(disguised(problem, random.Random(seed))) == solved(problem), seed
