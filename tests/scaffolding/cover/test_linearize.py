import random
from collections import Counter
from itertools import combinations, pairwise, permutations

import pytest
from cover_graphs import decompositions, document_of, graph_of, link_uses, normal

from plastoform.model.cover import Cover, Limits, Scaffold
from plastoform.model.graph import flip, reverse_walk
from plastoform.scaffolding.linearize import exact_cuts
from plastoform.scaffolding.linearize.scaffolds import cut_walks, linearize
from plastoform.solver.solver import Solver
from plastoform.verify.cover import cover_violations

SCORES = ("cut", "path", "weight")


def walks_of(*texts):
    return [Scaffold(tuple(text.strip("()").split()), text.startswith("(")) for text in texts]


def random_solution(rng, contigs, steps, most_copies=4):
    """Walks made of blocks of contigs, so that runs of repeats, rings, hairpins and self-links all turn up."""
    names = iter(f"c{index}" for index in range(contigs))
    blocks = [tuple(name + "+" for name in (first, next(names, None))[: rng.randint(1, 2)] if name) for first in names]
    walks, used = [], Counter()
    for _ in range(rng.randint(1, 3)):
        walk = []
        for block in rng.choices(blocks, k=rng.randint(1, steps)):
            block = block[:1] if rng.random() < 0.1 else block
            if not walk or all(used[step[:-1]] < most_copies for step in block):
                used.update(step[:-1] for step in block)
                walk += block if rng.random() < 0.7 else reverse_walk(block)
        walks.append(Scaffold(tuple(walk), rng.random() < 0.3))
    copies = {name: count + (rng.random() < 0.15) for name, count in used.items()}
    return graph_of({" ".join(arc): rng.randint(0, 9) for arc in link_uses(walks)}, copies), copies, walks


def checked(graph, copies, walks, score="weight", method="exact"):
    result = linearize(graph, copies, walks, solver=Solver(), score=score, method=method)
    weight = sum(link.weight * link_uses(walks)[link.arc] for link in graph.links)
    assert cover_violations(document_of(graph, copies, Limits(), Cover(weight, True, True, tuple(walks)), result)) == []
    return result


def is_ambiguous(copies, uses):
    """The paper's definition, tried from every step; with rings of repeats added, and one harmless hairpin excused."""
    onward = [(*reading, count) for arc, count in uses.items() for reading in (arc, (flip(arc[1]), flip(arc[0])))]

    def parts(step):
        most = copies[step[:-1]]
        return any(one == step and count < most and (most, two) != (2, flip(one)) for one, two, count in onward)

    for first in (name + strand for name in copies for strand in "+-" if copies[name] > 1):
        path = [first]
        for last in path:
            if parts(flip(first)) and parts(last):
                return True
            path += [two for one, two, count in onward if one == last and count == copies[one[:-1]] == copies[two[:-1]]]
            if first in path[1:]:
                return True
    return False


def least_costs(graph, copies, walks):
    uses = link_uses(walks)
    weights = {link.arc: link.weight for link in graph.links}
    ends = {arc: {arc[0], flip(arc[1])} for arc in uses}

    def subsets(items):
        return (set(subset) for size in range(len(items) + 1) for subset in combinations(items, size))

    def mends(cuts):
        return not is_ambiguous(copies, {arc: count for arc, count in uses.items() if arc not in cuts})

    valid = [cuts for cuts in subsets(sorted(uses)) if mends(cuts)]
    vertices = subsets(sorted(set().union(*ends.values())))
    return {
        "cut": next(len(cut) for cut in vertices if mends({arc for arc in uses if ends[arc] & cut})),
        "path": len(valid[0]),
        "weight": min(sum(weights[arc] for arc in cuts) for cuts in valid),
    }


@pytest.mark.parametrize("seed", range(120))
def test_exact_equals_exhaustive_search_and_greedy_is_within_twice(seed):
    graph, copies, walks = random_solution(random.Random(seed), 10, 4)
    for score, least in least_costs(graph, copies, walks).items():
        result = checked(graph, copies, walks, score)
        assert (result.cost, result.optimal) == (least, True)
        assert least <= checked(graph, copies, walks, score, "greedy").cost <= 2 * least


@pytest.mark.parametrize("seed", range(150))
def test_every_reading_of_the_solution_graph_holds_the_scaffolds(seed):
    rng = random.Random(seed)
    graph, copies, walks = random_solution(rng, 6, 3, most_copies=3)
    result = checked(graph, copies, walks, rng.choice(SCORES), rng.choice(["exact", "greedy"]))
    spare = Counter(copies) - Counter(step[:-1] for walk in walks for step in walk.walk)
    expected = sorted(map(normal, [*result.scaffolds, *walks_of(*(name + "+" for name in spare.elements()))]))
    cuts = [(cut.source, cut.target) for cut in result.cuts]
    for reading in decompositions(copies, link_uses(walks)):
        assert sorted(map(normal, cut_walks(graph, [Scaffold(*walk) for walk in reading], cuts))) == expected


@pytest.mark.parametrize("seed", range(10))
def test_folding_agrees_with_the_integer_program_alone(seed, monkeypatch):
    graph, copies, walks = random_solution(random.Random(seed), 60, 50, most_copies=2)
    folded = [checked(graph, copies, walks, score).cost for score in SCORES]

    def fold_only_the_untied(costs):
        return [(choice, {}) for choice, ties in enumerate(costs.ties) if not ties]

    monkeypatch.setattr(exact_cuts._Costs, "fold", fold_only_the_untied)
    assert [checked(graph, copies, walks, score).cost for score in SCORES] == folded


@pytest.mark.parametrize("score", SCORES)
@pytest.mark.parametrize("shape", ["tree", "cycle"])
def test_trees_and_cycles_need_no_solver(shape, score, monkeypatch):
    rng = random.Random(0)
    monkeypatch.setattr(Solver, "solve", None)
    if shape == "tree":
        texts = [f"c{rng.randrange(child)}{rng.choice('+-')} c{child}+" for child in range(1, 200)]
    else:
        texts = [f"c{first}+ c{second}+" for first, second in pairwise([*range(200), 0])]
    graph = graph_of({text: rng.randint(1, 9) for text in texts})
    result = checked(graph, dict.fromkeys(graph.contigs, 50), walks_of(*texts), score)
    assert result.optimal
    assert result.ambiguous_paths > 50


@pytest.mark.parametrize(
    ("texts", "copies", "cuts"),
    [
        (["a+ r+ b+"], 1, 0),
        (["a+ r+ b+"], 2, 1),
        (["a+ r+", "b+ r+"], 2, 0),
        (["a+ r+ r+ b+"], 2, 2),
        (["(r+ r+)"], 2, 1),
        (["(r+)"], 1, 0),
        (["a+ r+ r- b+"], 2, 0),
        (["a+ r+ r- b+"], 3, 1),
    ],
)
def test_self_links_hairpins_and_spare_copies(texts, copies, cuts):
    walks = walks_of(*texts)
    graph = graph_of({" ".join(arc): 1 for arc in link_uses(walks)})
    assert len(checked(graph, dict.fromkeys(graph.contigs, 1) | {"r": copies}, walks).cuts) == cuts


@pytest.mark.parametrize("method", ["exact", "greedy"])
def test_a_light_link_inside_a_repeat_is_the_cheapest_cut(method):
    graph = graph_of({"a+ r+": 9, "b+ r+": 9, "r+ s+": 2, "s+ c+": 9, "s+ d+": 9})
    copies = dict.fromkeys("abcd", 1) | {"r": 2, "s": 2}
    result = checked(graph, copies, walks_of("a+ r+ s+ c+", "b+ r+ s+ d+"), method=method)
    assert [(cut.source, cut.target, cut.uses) for cut in result.cuts] == [("r+", "s+", 2)]


def test_greedy_cuts_stand_in_when_time_is_up():
    texts = [f"c{first}+ c{second}+" for first, second in combinations(range(7), 2)]
    graph = graph_of(dict.fromkeys(texts, 1))
    copies = dict.fromkeys(graph.contigs, 6)
    result = linearize(graph, copies, walks_of(*texts), solver=Solver(time_limit=0))
    assert not result.optimal
    assert result.cuts == checked(graph, copies, walks_of(*texts), method="greedy").cuts


def complete_bipartite(size, *more):
    texts = [*(f"c{first}+ c{second}+" for first, second in permutations(range(size), 2)), *more]
    graph = graph_of(dict.fromkeys(texts, 1))
    return graph, dict.fromkeys(graph.contigs, 2 * size), walks_of(*texts)


@pytest.mark.parametrize("size", [2, 3, 4, 30])
def test_complete_bipartite_graphs_need_no_solver_under_the_cut_score(size, monkeypatch):
    monkeypatch.setattr(Solver, "solve", None)
    result = checked(*complete_bipartite(size), "cut")
    assert (result.cost, result.optimal) == (size - 1, True)


@pytest.mark.parametrize("more", [(), ("c0+ x+",), ("x+ c0+", "c1+ x+"), ("c0+ c0+",), ("c0+ c1-",), ("c0+ c0-",)])
def test_nearly_complete_bipartite_graphs_equal_exhaustive_search(more):
    solution = complete_bipartite(3, *more)
    assert checked(*solution, "cut").cost == least_costs(*solution)["cut"]
