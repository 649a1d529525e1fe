"""The fit of copy numbers, the moves and the set of forms, against exhaustive search."""

import math
import random
from collections import Counter

import pytest

from plastoform.copy_number.contig_stats import ContigStats
from plastoform.copy_number.depth_model import DepthModel
from plastoform.copy_number.flow_program import FlowProgram
from plastoform.model.evidence import GeneEvidence
from plastoform.model.graph import (
    Contig,
    Graph,
    GraphPath,
    Link,
    canonical_arc,
    contig_of,
    mirror,
    reverse_walk,
    successors,
    walk_arcs,
)
from plastoform.model.moves import inverted_runs, moves, rearranged
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.scaffolding import Problem
from plastoform.plastome.region_map import region_map, solution_forms
from plastoform.resolution import circle_search
from plastoform.resolution.circle_score import CircleScore
from plastoform.resolution.enumeration import allowed_circles
from plastoform.resolution.path_threading import threaded
from plastoform.resolution.read_score import BridgeScore, path_bridges
from plastoform.resolution.walk_index import WalkIndex
from plastoform.scaffolding.repeats.hierarchy import solve_repeats
from plastoform.solver.solver import Solver
from plastomes import noise


def random_circle(chance, names="abcd", steps=7):
    return ("s+", *(chance.choice(names) + chance.choice("+-") for _ in range(chance.randint(2, steps))))


def arcs_of(walk):
    return Counter(map(canonical_arc, walk_arcs(walk, circular=True)))


def all_circles(arcs, most):
    """Every circle from the first contig of `most` that uses no contig more often than it says."""
    following = successors(arcs)
    start = next(iter(most)) + "+"
    stack = [(start,)]
    while stack:
        walk = stack.pop()
        if start in following.get(walk[-1], ()):
            yield walk
        used = Counter(map(contig_of, walk))
        stack += [(*walk, step) for step in following.get(walk[-1], ()) if used[step[:-1]] < most[step[:-1]]]


@pytest.mark.parametrize("seed", range(40))
def test_the_fit_finds_the_cheapest_circle(seed):
    chance = random.Random(seed)
    arcs = set(arcs_of(random_circle(chance, "abc", 4)) + arcs_of(random_circle(chance, "abc", 3)))
    names = ["s", *sorted({contig_of(step) for arc in arcs for step in arc} - {"s"})]
    depths = {name: chance.choice([8, 30, 55, 65]) for name in names} | {"s": 50}
    contigs = {name: Contig(500, noise(500, name), depths[name]) for name in names}
    graph = Graph(contigs, tuple(Link(*arc) for arc in sorted(arcs)))
    model = DepthModel(ContigStats(graph, GeneEvidence({}, (), ())), 50)
    program = FlowProgram(model, names, graph.links, "s")
    program.fix_single_copy("s")
    flow = program.solve(Solver())

    def cost(walk):
        used = Counter(map(contig_of, walk))
        return sum(model.cost(name, used[name]) for name in names)

    most = {name: min(3, len(program.choices[name]) - 1) for name in names} | {"s": 1}
    circles = set(all_circles(arcs, most))
    assert flow.circuit("s") in circles
    assert Counter(map(contig_of, flow.circuit("s"))) == flow.copies
    assert cost(flow.circuit("s")) == pytest.approx(min(map(cost, circles)), abs=0.01)


@pytest.mark.parametrize("seed", range(150))
def test_moves_reach_every_circle_with_the_same_links(seed):
    walk = random_circle(random.Random(seed))
    links, copies = arcs_of(walk), Counter(map(contig_of, walk))
    possible = {circle for circle in all_circles(links, copies) if len(circle) == len(walk)}
    reached = [walk]
    for circle in reached:
        reached += {rearranged(circle, cuts) for cuts in moves(circle, successors(links))}.difference(reached)
    assert {circle for circle in possible if arcs_of(circle) == links} <= set(reached) <= possible


@pytest.mark.parametrize("seed", range(80))
def test_the_forms_are_all_euler_circuits_of_the_region_graph(seed):
    walk = random_circle(random.Random(seed), "abcde", 9)
    copies = Counter(map(contig_of, walk))
    arcs = frozenset(reading for arc in arcs_of(walk) for reading in (arc, mirror(arc)))
    problem = Problem(dict(copies), arcs, ("s",), dict.fromkeys(copies, 1.0), {})
    for solution in solve_repeats(problem, Solver()):
        regions = region_map(solution)
        links = arcs_of(regions.circuit)
        expected = set()
        for circuit in all_circles(links, Counter(map(contig_of, regions.circuit))):
            if arcs_of(circuit) == links:
                parts = [(regions.contigs[int(step[:-1])], step[-1]) for step in circuit]
                steps = sum((part if strand == "+" else reverse_walk(part) for part, strand in parts), ())
                expected.add(steps[steps.index("s+") :] + steps[: steps.index("s+")])
        forms = solution_forms(solution)
        assert (forms[0], len(forms), set(forms)) == (solution.walk, len(expected), expected)


@pytest.mark.parametrize("seed", range(100))
def test_the_quick_search_finds_every_inverted_repeat(seed):
    walk = random_circle(random.Random(seed), "abc", 12)
    contigs = {name: Contig(200, noise(200, name)) for name in "sabc"}
    circles = WalkIndex(Graph(contigs, tuple(Link(*arc) for arc in arcs_of(walk))))
    expected = {(200 * size, first + size - 1, last - size) for first, last, size in inverted_runs(walk)}
    assert sorted(circles.inverted_repeats(walk)) == sorted(expected)


def tangled_stretch(chance, name):
    """Six contigs of their own, with two short repeats between them."""
    steps = []
    for number in range(6):
        steps += [f"{name}{number}+"] + [chance.choice("ab") + chance.choice("+-") for _ in range(chance.randint(1, 2))]
    return (*steps, f"{name}+")


def shuffled(chance, circle):
    """Another circle with the same links."""
    links = arcs_of(circle)
    for _ in range(5):
        candidates = [rearranged(circle, cuts) for cuts in moves(circle, successors(links))]
        circle = chance.choice([other for other in candidates if arcs_of(other) == links] or [circle])
    return circle


@pytest.mark.parametrize("seed", range(100))
def test_a_threaded_circle_keeps_its_links_and_follows_a_true_path(seed):
    chance = random.Random(seed)
    truth = ("s+", *tangled_stretch(chance, "u"))
    other = shuffled(chance, truth)
    assert threaded(other, [GraphPath("all", truth)]) == truth
    assert arcs_of(threaded(truth, [GraphPath("one", truth[:6]), GraphPath("false", other[3:])])) == arcs_of(truth)


@pytest.mark.parametrize("seed", range(40))
def test_one_path_threads_both_copies_of_an_inverted_repeat(seed):
    chance = random.Random(seed)
    repeat = tangled_stretch(chance, "r")
    forms = [("s+", *repeat, middle, *reverse_walk(repeat)) for middle in ("m+", "m-")]
    assert threaded(shuffled(chance, forms[0]), [GraphPath("repeat", repeat)]) in forms


def test_a_short_search_improves_the_circles_that_the_evidence_allows(set_parameter):
    start = ("s+", *(step for n in range(8) for step in (f"r{n}+", f"u{n}+", f"r{n}-")))
    contigs = {name: Contig(200, noise(200, name)) for name in map(contig_of, start)}

    def scorer(walk):
        """The reads want the first stretch turned, which the prior abhors. It wants all the others turned."""
        first, *others = (f"u{n}-" in walk for n in range(8))
        return CircleScore(reads=10 * first, depth=0, repeat=-100 * first, order=2 * sum(others), tie=0)

    scorer.circles, scorer.model = WalkIndex(Graph(contigs, tuple(Link(*arc) for arc in arcs_of(start)))), None
    set_parameter(RESOLUTION, "step_budget", 40 * (len(start) + RESOLUTION.steps_per_circle + 4 * 8))
    set_parameter(RESOLUTION, "enumeration_steps", 0)
    scorer.bridges = BridgeScore(scorer.circles, [])
    found = circle_search.rank_circles({start: "fit"}, scorer, 32)
    assert (found.best[0][2::3], found.finished) == (tuple(f"u{n}-" for n in range(8)), True)
    assert (found.record.start, found.record.end, found.record.exhaustive) == ("fit", "work-limit", False)
    assert found.record.moves >= 8


@pytest.mark.parametrize("seed", range(120))
def test_the_bound_loses_no_circle_that_the_paths_allow(seed):
    chance = random.Random(seed)
    truth = ("s+", *tangled_stretch(chance, "u")[: chance.randint(6, 11)])
    links, copies = arcs_of(truth), Counter(map(contig_of, truth))
    contigs = {name: Contig(size := chance.choice([30, 200, 900]), noise(size, name)) for name in sorted(copies)}
    index = WalkIndex(Graph(contigs, tuple(Link(*arc) for arc in sorted(links))))
    paths = [GraphPath("p", walk[chance.randrange(4) :][:8]) for walk in (truth, shuffled(chance, truth))]
    score = BridgeScore(index, list(path_bridges(paths[: 1 + seed % 2], index, copies)))
    every = {walk for walk in all_circles(links, copies) if len(walk) == len(truth)}
    assert sorted(allowed_circles(score, "s+", copies, math.inf)) == sorted(every)
    kept = set(allowed_circles(score, "s+", copies, 3))
    assert {walk for walk in every if score.weights.sum() - score(walk) <= 3} <= kept <= every


def test_the_bound_prunes():
    truth = ("s+", *(step for n in range(14) for step in (f"v{n}+", f"r{n}+", f"u{n}+", f"r{n}-")), "end+")
    copies = Counter(map(contig_of, truth))
    contigs = {name: Contig(400, noise(400, name)) for name in sorted(copies)}
    index = WalkIndex(Graph(contigs, tuple(Link(*arc) for arc in sorted(arcs_of(truth)))))
    score = BridgeScore(index, list(path_bridges([GraphPath("all", truth)], index, copies)))
    assert allowed_circles(score, "s+", copies, math.inf) is None
    assert allowed_circles(score, "s+", copies, 3) == [truth]
