import random
from itertools import pairwise

import pytest
from cover_graphs import all_covers, best_weights, best_within, document_of, graph_of, once, random_graph

from plastoform.model.cover import Limits
from plastoform.scaffolding.cover.end_graph import end_graph
from plastoform.scaffolding.cover.kernel import Kernel
from plastoform.scaffolding.cover.restricted import restricted_cover
from plastoform.solver.solver import Solver
from plastoform.verify.cover import cover_violations

RULES = ("_settle_dead_ends", "_merge_pendants", "_shorten_passages")


def solved(graph, limits):
    cover = restricted_cover(graph, once(graph), limits, solver=Solver())
    assert cover_violations(document_of(graph, once(graph), limits, cover)) == []
    assert cover.optimal == cover.feasible
    return cover.weight


def exhaustive(graph, limits):
    """Cover the first contig that is left in every way, by a walk of the right length."""
    weights = {reading.arc: link.weight for link in graph.links for reading in (link, link.mirrored())}
    walks = [((name + strand,), 0) for name in graph.contigs for strand in "+-"]
    whole = set()
    for walk, weight in walks:
        names = frozenset(step[:-1] for step in walk)
        if len(walk) == limits.path_contigs:
            whole.add((names, weight, 0))
        if len(walk) == limits.cycle_contigs and (walk[-1], walk[0]) in weights:
            whole.add((names, weight + weights[walk[-1], walk[0]], 1))
        if len(walk) < max(limits.path_contigs or 0, limits.cycle_contigs or 0):
            onward = [arc for arc in weights if arc[0] == walk[-1] and arc[1][:-1] not in names]
            walks += [((*walk, arc[1]), weight + weights[arc]) for arc in onward]

    def covers(left, weight, paths, cycles):
        if not left and limits.allow(paths, cycles):
            yield weight
        for names, gain, circular in whole if left else ():
            if min(left) in names and names <= left:
                yield from covers(left - names, weight + gain, paths + 1 - circular, cycles + circular)

    return max(covers(frozenset(graph.contigs), 0, 0, 0), default=None)


def chained_graph(rng, length):
    """A ring of passages and pendants with a few chords, which the path rules work on. Most can be covered."""
    links, previous, names = {}, None, []
    share = rng.choice([0, 0.3, 0.7])
    for _ in range(rng.randint(2, 7)):
        contigs = [f"c{len(names) + index}" for index in range(length)]
        names += contigs
        links |= {f"{first}+ {second}+": rng.randint(0, 9) for first, second in pairwise(contigs)}
        entry = contigs[rng.randrange(length) if rng.random() < share else 0] + "+"
        if previous:
            links[f"{previous} {entry}"] = rng.randint(0, 9)
        else:
            first_entry = entry
        previous = contigs[rng.randrange(length) if rng.random() < share else -1] + "+"
        if rng.random() < share / 2:
            previous = entry[:-1] + "-"
    links[f"{previous} {first_entry}"] = rng.randint(0, 9)
    for _ in range(rng.choice([0, 0, 1, 2])):
        links[f"{rng.choice(names)}{rng.choice('+-')} {rng.choice(names)}{rng.choice('+-')}"] = rng.randint(0, 9)
    return graph_of(links, names)


def pendant_ring(rng, length):
    """Pendants whose sizes and distances leave both their sides possible, with one misfit now and then."""
    links, stops, carried = {}, [], [0, rng.randrange(1, length)]
    for index in range(rng.randint(3, 10)):
        size = 1
        if 0 in carried and rng.random() < 0.6:
            size = length - max(carried) if rng.random() < 0.95 else rng.randrange(1, length)
            names = [f"p{index}_{part}" for part in range(size)]
            links |= {f"{first}+ {second}+": rng.randint(0, 9) for first, second in pairwise(names)}
            stops.append((names[0] + "+", names[0] + "-"))
        else:
            stops.append((f"t{index}+", f"t{index}+"))
        carried = [(count + size) % length for count in carried]
    links |= {f"{left[1]} {right[0]}": rng.randint(0, 9) for left, right in pairwise([*stops, stops[0]])}
    return graph_of(links)


@pytest.mark.parametrize("seed", range(60))
def test_small_graphs_equal_exhaustive_search(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.choice([2, 4, 6]), rng.randint(3, 13))
    covers = list(all_covers(graph, once(graph)))
    for path, cycle in (1, 2), (2, 1), (2, 2), (3, 3), (3, None), (None, 2), (2, 4):
        limits = Limits(rng.choice([None, 0, 1, 2]), rng.choice([None, 0, 1]), path, cycle)
        fitting = [
            (weight, walks)
            for weight, walks in covers
            if all(len(walk.walk) == (cycle if walk.circular else path) for walk in walks)
        ]
        assert solved(graph, limits) == best_within(best_weights(fitting), limits.paths, limits.cycles)


@pytest.mark.parametrize("generator", [chained_graph, pendant_ring])
def test_the_rules_keep_the_optimum(generator):
    feasible = 0
    for seed in range(400):
        rng = random.Random(seed)
        length = rng.randint(2, 4)
        graph = generator(rng, length)
        limits = Limits(None, None, length, rng.choice([None, 2, length, 2 * length]))
        weight = exhaustive(graph, limits)
        assert solved(graph, limits) == weight, seed
        feasible += weight is not None
    assert feasible > 100


def test_the_kernel_is_linear_in_the_feedback_edge_set():
    rng = random.Random(1)
    ring = {f"c{index}+ c{(index + 1) % 3000}+": rng.randint(0, 9) for index in range(3000)}
    zigzag = {f"p{index}+ p{(index + 1) % 2000}-": rng.randint(0, 9) for index in range(2000)}
    for links, length in (ring, 3), (ring | {"c5+ c1500+": 1, "c700- c2000+": 1}, 3), (zigzag, 2):
        graph = graph_of(links)
        feedback_edges = len(graph.links) - len(graph.contigs) + 1
        assert len(Kernel(end_graph(graph, once(graph)), length, 0).far_end) // 2 <= 14 * length * feedback_edges
    best = max(sum(weight for index, weight in enumerate(ring.values()) if index % 3 != cut) for cut in range(3))
    assert solved(graph_of(ring), Limits(path_contigs=3)) == best


def test_the_published_second_tree_rule_would_lose_the_only_cover():
    """The deepest leaf is on u1, and the deepest end of a path of five from it is on m3: the rule deletes u4 to k."""
    chains = {"u": 4, "m": 5, "r": 5}
    links = {f"{name}{index}+ {name}{index + 1}+": 1 for name, count in chains.items() for index in range(1, count)}
    links |= {"u4+ m3+": 1, "k+ r1+": 1, "k+ r5-": 1}
    limits = Limits(3, 0, path_contigs=5)
    assert solved(graph_of(links | {"u4+ k+": 1}), limits) == 12
    assert exhaustive(graph_of(links), limits) is None


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_shrinks_graphs_and_keeps_the_optimum_by_itself(rule, monkeypatch):
    for other in set(RULES) - {rule}:
        monkeypatch.setattr(Kernel, other, lambda kernel: kernel._unseen.clear())
    shrunk = 0
    for seed in range(120):
        rng = random.Random(seed)
        length = rng.randint(2, 3)
        graph = rng.choice([chained_graph, pendant_ring])(rng, length)
        limits = Limits(None, None, length, rng.choice([None, 2]))
        weight = exhaustive(graph, limits)
        assert solved(graph, limits) == weight, seed
        if weight is not None:
            kernel = Kernel(end_graph(graph, once(graph)), length, limits.cycle_contigs or 0)
            shrunk += len(kernel.far_end) < 2 * len(graph.contigs)
    assert shrunk >= 10
