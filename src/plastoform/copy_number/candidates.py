"""The part of a graph that could be plastid."""

import heapq
from collections.abc import Collection, Iterable, Sequence

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.graph import Link, contig_of, flip, links_among, links_by_arc
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.traversal import reachable


def near_genes(links: Iterable[Link], model: DepthModel, seeds: Collection[str]) -> tuple[set[str], bool]:
    """The seeds, and the contigs that the likeliest ways out of them reach; and whether likely ones are left."""
    neighbours: dict[str, list[str]] = {}
    for link in links_among(links, model.contigs_from(COPY_NUMBER.min_depth)):
        first, second = contig_of(link.source), contig_of(link.target)
        neighbours.setdefault(first, []).append(second)
        neighbours.setdefault(second, []).append(first)
    reached: set[str] = set()
    queue = sorted((0.0, name) for name in seeds)
    while queue and len(reached) < COPY_NUMBER.max_candidates + len(model.stats.parts):
        cost, name = heapq.heappop(queue)
        if name not in reached and cost <= COPY_NUMBER.max_candidate_cost:
            reached.add(name)
            for other in neighbours.get(name, ()):
                misfit = model.cost(other, max(1, round(model.ratio(other) or 1)))
                heapq.heappush(queue, (cost + COPY_NUMBER.candidate_step_cost + misfit, other))
    return reached, any(name not in reached and cost <= COPY_NUMBER.decisive_log_odds for cost, name in queue)


def on_circles(links: Sequence[Link], root: str) -> set[str]:
    """The contigs that lie on a circle with the root. Empty if the root lies on none."""
    arcs, start = links_by_arc(links), root + "+"
    component = reachable(arcs, start) & set(map(flip, reachable(arcs, flip(start))))
    return set(map(contig_of, component)) if any((step, start) in arcs for step in component) else set()
