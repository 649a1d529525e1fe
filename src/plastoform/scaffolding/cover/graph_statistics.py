"""How sparse and how tree-like a scaffold graph is (Weller, Chateau and Giroudeau 2015, Tables 2 and 3)."""

import heapq
from dataclasses import dataclass

from plastoform.model.graph import Graph
from plastoform.scaffolding.cover.end_graph import EndGraph, end_graph
from plastoform.scaffolding.cover.tree_decomposition import eliminate

WIDEST_SEARCHED = 1000
"""Beyond this width the bound is of no use and slow to improve, so all that is left goes into one bag."""


@dataclass(frozen=True)
class GraphStatistics:
    """Each contig is two vertices and an edge, and each link one more edge."""

    contigs: int
    links: int
    components: int
    vertices: int
    edges: int
    min_degree: int
    max_degree: int
    mean_degree: float
    feedback_edge_set: int
    feedback_vertex_set_bound: int
    treewidth_bound: int
    h_index: int
    degeneracy: int


def graph_statistics(graph: Graph) -> GraphStatistics:
    ends = end_graph(graph, dict.fromkeys(graph.contigs, 1), every_hairpin=True)
    degrees = sorted((1 + len(links) for links in ends.links_at), reverse=True)
    vertices, edges, components = len(degrees), len(ends.names) + len(ends.links), len(ends.components())
    return GraphStatistics(
        contigs=len(ends.names),
        links=len(ends.links),
        components=components,
        vertices=vertices,
        edges=edges,
        min_degree=min(degrees, default=0),
        max_degree=max(degrees, default=0),
        mean_degree=2 * edges / max(vertices, 1),
        feedback_edge_set=edges - vertices + components,
        feedback_vertex_set_bound=len(feedback_vertices(ends)),
        treewidth_bound=_width(ends.neighbours()),
        h_index=sum(degree > rank for rank, degree in enumerate(degrees)),
        degeneracy=_degeneracy(ends.neighbours()),
    )


def _width(neighbours: list[set[int]]) -> int:
    width, left = 0, len(neighbours)
    for _, later in eliminate(neighbours):
        left -= 1
        width = max(width, len(later))
        if left <= width or width > WIDEST_SEARCHED:
            return max(width, left)
    return width


def _degeneracy(neighbours: list[set[int]]) -> int:
    """The highest degree met when a vertex of least degree is removed again and again."""
    queue = sorted((len(around), vertex) for vertex, around in enumerate(neighbours))
    highest = 0
    while queue:
        degree, vertex = heapq.heappop(queue)
        if degree == len(neighbours[vertex]):
            highest = max(highest, degree)
            while neighbours[vertex]:
                other = neighbours[vertex].pop()
                neighbours[other].remove(vertex)
                heapq.heappush(queue, (len(neighbours[other]), other))
    return highest


def feedback_vertices(graph: EndGraph) -> set[int]:
    """Vertices that meet every cycle: shrink leaves and chains, take a vertex of highest degree, and repeat."""
    around = [[end ^ 1, *(graph.across(link, end) for link in links)] for end, links in enumerate(graph.links_at)]
    unseen = list(range(len(around)))
    by_degree: list[tuple[int, int]] = []
    taken = set()

    def remove(vertex: int) -> None:
        others, around[vertex] = around[vertex], []
        for other in others:
            if other != vertex:
                around[other].remove(vertex)
                unseen.append(other)

    while unseen or by_degree:
        if not unseen:
            degree, vertex = heapq.heappop(by_degree)
            if -degree == len(around[vertex]):
                taken.add(vertex)
                remove(vertex)
            continue
        vertex = unseen.pop()
        others = around[vertex]
        if vertex in others:
            taken.add(vertex)
            remove(vertex)
        elif len(others) > 2:
            heapq.heappush(by_degree, (-len(others), vertex))
        else:
            remove(vertex)
            if len(others) == 2:
                around[others[0]].append(others[1])
                around[others[1]].append(others[0])
    return taken
