import random
from itertools import combinations, permutations

import networkx
import pytest
from cover_graphs import graph_of, once, random_graph

from plastoform.model.graph import flip
from plastoform.scaffolding.cover.end_graph import end_graph
from plastoform.scaffolding.cover.graph_statistics import feedback_vertices, graph_statistics


def scaffold_graph(graph):
    edges = [(name + "+", name + "-") for name in graph.contigs]
    return networkx.MultiGraph(edges + [(link.source, flip(link.target)) for link in graph.links])


def simple(multigraph):
    return networkx.Graph([edge for edge in multigraph.edges() if edge[0] != edge[1]])


def treewidth(graph):
    def width(order):
        around = {vertex: set(graph[vertex]) for vertex in graph}
        for vertex in order:
            yield len(around[vertex])
            for other in around[vertex]:
                around[other] = (around[other] | around[vertex]) - {vertex, other}

    return min(max(width(order)) for order in permutations(graph))


@pytest.mark.parametrize("seed", range(40))
def test_the_figures_agree_with_networkx(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.randint(1, 15), rng.randint(0, 40))
    ends, figures = scaffold_graph(graph), graph_statistics(graph)
    degrees = [degree for _, degree in ends.degree]
    assert (figures.vertices, figures.edges) == (len(ends), ends.number_of_edges())
    assert (figures.min_degree, figures.max_degree) == (min(degrees), max(degrees))
    assert figures.mean_degree == pytest.approx(sum(degrees) / len(degrees))
    assert figures.components == networkx.number_connected_components(ends)
    assert figures.feedback_edge_set == figures.edges - networkx.minimum_spanning_tree(ends).number_of_edges()
    assert figures.h_index == max(h for h in range(len(ends) + 1) if sum(degree >= h for degree in degrees) >= h)
    assert figures.degeneracy == max(networkx.core_number(simple(ends)).values())

    numbered = end_graph(graph, once(graph), every_hairpin=True)
    taken = feedback_vertices(numbered)
    ends.remove_nodes_from(map(numbered.step_leaving, taken))
    assert len(taken) == figures.feedback_vertex_set_bound
    assert not ends or networkx.is_forest(ends)


@pytest.mark.parametrize("seed", range(15))
def test_the_bound_is_the_treewidth_of_small_graphs(seed):
    graph = random_graph(random.Random(seed), 3, seed)
    assert graph_statistics(graph).treewidth_bound == treewidth(simple(scaffold_graph(graph)))


def test_a_clique():
    steps = [f"c{index}{strand}" for index in range(4) for strand in "+-"]
    graph = graph_of(
        {f"{first} {flip(second)}": 1 for first, second in combinations(steps, 2) if first != flip(second)}
    )
    figures = graph_statistics(graph)
    assert (figures.treewidth_bound, figures.feedback_vertex_set_bound, figures.feedback_edge_set) == (7, 6, 21)
