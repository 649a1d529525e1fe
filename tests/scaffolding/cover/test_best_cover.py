import random
from itertools import combinations

import pytest
from cover_graphs import all_covers, best_weights, best_within, document_of, graph_of, once, random_graph

from plastoform.errors import SolverError
from plastoform.model.cover import Limits, Scaffold
from plastoform.scaffolding.cover import dynamic
from plastoform.scaffolding.cover.best_cover import WIDEST, best_cover
from plastoform.scaffolding.cover.graph_statistics import graph_statistics
from plastoform.solver.solver import Solver
from plastoform.verify.cover import cover_violations

METHODS = ("auto", "treewidth", "ilp")


def checked_weight(graph, copies, paths, cycles, method):
    cover = best_cover(graph, copies, paths=paths, cycles=cycles, solver=Solver(), method=method)
    assert cover_violations(document_of(graph, copies, Limits(paths, cycles), cover)) == []
    assert cover.optimal == cover.feasible == (cover.weight is not None)
    return cover.weight


def compare_with_exhaustive_search(rng, graph, copies, methods):
    best = best_weights(all_covers(graph, copies))
    for paths, cycles in [
        (None, None),
        (rng.randint(0, 3), rng.randint(0, 2)),
        *rng.choices(sorted(best), k=2),
        min(best),
    ]:
        for method in methods:
            assert checked_weight(graph, copies, paths, cycles, method) == best_within(best, paths, cycles)


@pytest.mark.parametrize("seed", range(80))
def test_every_method_equals_exhaustive_search(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.randint(1, 8), rng.randint(0, 16))
    compare_with_exhaustive_search(rng, graph, once(graph), METHODS)


@pytest.mark.parametrize("seed", range(40))
def test_the_tables_are_exact_without_prices(seed, monkeypatch):
    monkeypatch.setattr(dynamic, "PRICE_ROUNDS", 1)
    rng = random.Random(seed)
    graph = random_graph(rng, rng.randint(4, 8), rng.randint(8, 16))
    compare_with_exhaustive_search(rng, graph, once(graph), ["treewidth"])


@pytest.mark.parametrize("seed", range(25))
def test_trees_equal_exhaustive_search(seed):
    rng = random.Random(seed)
    links = {
        f"c{rng.randrange(child)}{rng.choice('+-')} c{child}{rng.choice('+-')}": rng.randint(0, 20)
        for child in range(1, 12)
    }
    graph = graph_of(links)
    compare_with_exhaustive_search(rng, graph, once(graph), ["treewidth"])


@pytest.mark.parametrize("seed", range(20))
def test_splitting_by_component_keeps_the_optimum(seed, monkeypatch):
    monkeypatch.setattr("plastoform.scaffolding.cover.best_cover.BATCH_CONTIGS", 1)
    rng = random.Random(seed)
    graph = random_graph(rng, 9, 9)
    compare_with_exhaustive_search(rng, graph, once(graph), ["auto", "ilp"])


@pytest.mark.parametrize("seed", range(60))
def test_multiplicities_equal_exhaustive_search(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.randint(1, 4), rng.randint(1, 6))
    copies = {name: rng.choice([1, 1, 2, 2, 3] if len(graph.contigs) < 3 else [1, 2]) for name in graph.contigs}
    compare_with_exhaustive_search(rng, graph, copies, ["auto"])


@pytest.mark.parametrize("seed", range(8))
def test_methods_agree_on_larger_graphs(seed):
    rng = random.Random(seed)
    links = {}
    for _ in range(130):
        first = rng.randrange(50)
        links[f"c{first}{rng.choice('+-')} c{first + rng.randint(0, 2)}{rng.choice('+-')}"] = rng.randint(1, 50)
    graph = graph_of(links)
    walks = best_cover(graph, once(graph), paths=None, cycles=None, solver=Solver()).walks
    paths = sum(not walk.circular for walk in walks)
    for limits in (paths, 1), (paths - 1, 3), (paths + 2, 0), (paths - 2, None):
        assert len({checked_weight(graph, once(graph), *limits, method) for method in ("treewidth", "ilp")}) == 1


@pytest.mark.parametrize("method", METHODS)
def test_a_lone_contig_is_a_path_and_a_self_link_a_cycle(method):
    graph = graph_of({"a+ a+": 5, "b+ b-": 9})
    assert checked_weight(graph, once(graph), 1, 1, method) == 5
    assert checked_weight(graph, once(graph), 2, 0, method) == 0
    assert checked_weight(graph, once(graph), 0, 2, method) is None


def test_an_inverted_repeat_gives_one_circle():
    graph = graph_of({"lsc+ ir+": 5, "ir+ ssc+": 5, "ssc+ ir-": 5, "ir- lsc+": 5})
    cover = best_cover(graph, {"lsc": 1, "ir": 2, "ssc": 1}, paths=0, cycles=1, solver=Solver())
    assert [sorted(step[:-1] for step in walk.walk) for walk in cover.walks] == [["ir", "ir", "lsc", "ssc"]]


def test_a_contig_without_copies_is_left_out():
    cover = best_cover(graph_of({"a+ b+": 1, "b+ c+": 1}), {"a": 1, "b": 0}, paths=1, cycles=0, solver=Solver())
    assert cover.walks == (Scaffold(("a+",), False),)


def test_a_wide_graph_is_refused_with_advice():
    graph = graph_of({f"c{first}+ c{second}+": 1 for first, second in combinations(range(40), 2)})
    with pytest.raises(SolverError, match=r"too wide.*--method auto or ilp"):
        best_cover(graph, once(graph), paths=1, cycles=0, solver=Solver(), method="treewidth")


@pytest.mark.parametrize("method", METHODS)
def test_no_proof_is_claimed_when_time_is_up(method):
    graph = graph_of({"a+ b+": 3, "b+ a+": 4})
    cover = best_cover(graph, once(graph), paths=1, cycles=0, solver=Solver(time_limit=0), method=method)
    assert not cover.optimal
    assert cover.feasible is not False


@pytest.mark.parametrize("seed", range(20))
def test_a_greedy_cover_stands_in_when_time_is_up(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, 4, 6)
    copies = {name: rng.choice([1, 2]) for name in graph.contigs}
    limits = Limits(None, rng.choice([None, 0, 1]))
    cover = best_cover(graph, copies, paths=None, cycles=limits.cycles, solver=Solver(time_limit=0), method="ilp")
    assert cover.feasible
    assert cover_violations(document_of(graph, copies, limits, cover)) == []
    if limits.cycles is None:
        assert 2 * cover.weight >= checked_weight(graph, copies, None, None, "ilp")


def test_many_wide_bags_are_refused_before_any_table_is_filled(monkeypatch):
    monkeypatch.setattr(dynamic, "BagRecurrence", None)
    near = [(first, first + step) for first in range(500) for step in range(1, 6)]
    graph = graph_of({f"c{first}{one} c{second}{two}": 1 for first, second in near for one in "+-" for two in "+-"})
    assert graph_statistics(graph).treewidth_bound <= WIDEST
    with pytest.raises(SolverError, match="too wide"):
        best_cover(graph, once(graph), paths=1, cycles=0, solver=Solver(), method="treewidth")
