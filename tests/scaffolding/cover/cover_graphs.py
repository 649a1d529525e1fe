"""Small random link graphs, and exhaustive searches that share no code with the solvers."""

import random
from collections import Counter
from itertools import product

from plastoform.model.cover import CoverDocument, Limits, Scaffold
from plastoform.model.graph import Contig, Graph, Link, canonical_arc, flip, reverse_walk, walk_arcs


def graph_of(links, contigs=()):
    """`links` maps text such as "a+ b-" to a weight."""
    arcs = {canonical_arc(tuple(text.split())): weight for text, weight in links.items()}
    names = sorted({*contigs, *(step[:-1] for arc in arcs for step in arc)})
    return Graph(dict.fromkeys(names, Contig(10)), tuple(Link(*arc, weight=arcs[arc]) for arc in sorted(arcs)))


def random_graph(rng: random.Random, contigs, links):
    """Self-links, hairpins, ties, zeros and fractions all turn up."""
    names = [f"c{index}" for index in range(contigs)]
    steps = [name + strand for name in names for strand in "+-"]
    weights = rng.choice([[None], [0, 1, 2], range(1, 30), [0.25, 1.5, 3.75], [1, 2, 1000]])
    return graph_of({f"{rng.choice(steps)} {rng.choice(steps)}": rng.choice(weights) for _ in range(links)}, names)


def once(graph):
    return dict.fromkeys(graph.contigs, 1)


def document_of(graph, copies, limits: Limits, cover, linearization=None):
    return CoverDocument(
        weight=cover.weight,
        optimal=cover.optimal,
        feasible=cover.feasible,
        limits=limits,
        walks=cover.walks,
        linearization=linearization,
        multiplicities=copies,
        graph=graph,
    )


def matchings(edges, taken=frozenset()):
    """Every set of edges with no end in common."""
    if not edges:
        yield []
        return
    first, *rest = edges
    yield from matchings(rest, taken)
    if first[0] != first[1] and not taken & {first[0], first[1]}:
        yield from ([first, *others] for others in matchings(rest, taken | {first[0], first[1]}))


def follow(copies, edges):
    """The walks that edges between the ends of numbered copies make. An end is (the step leaving by it, the copy)."""
    partner = {end: other for first, second, *_ in edges for end, other in ((first, second), (second, first))}
    ends = [(name + strand, copy) for name, count in copies.items() for copy in range(count) for strand in "+-"]
    seen, walks = set(), []
    for entry in sorted(ends, key=partner.__contains__):
        walk = []
        while entry is not None and entry not in seen:
            leaving = flip(entry[0]), entry[1]
            seen |= {entry, leaving}
            walk.append(leaving[0])
            entry = partner.get(leaving)
        if walk:
            walks.append(Scaffold(tuple(walk), entry is not None))
    return walks


def copy_edges(link, copies):
    source, target = link[0], flip(link[1])
    pairs = product(range(copies[source[:-1]]), range(copies[target[:-1]]))
    return [((source, first), (target, second)) for first, second in pairs if source != target or first < second]


def all_covers(graph, multiplicities):
    """The weight and walks of every cover, with every number of copies from 1 to each multiplicity."""
    for counts in product(*(range(1, count + 1) for count in multiplicities.values())):
        copies = dict(zip(multiplicities, counts, strict=True))
        edges = [
            (*edge, 1 if link.weight is None else link.weight)
            for link in graph.links
            for edge in copy_edges(link.arc, copies)
        ]
        for matching in matchings(edges):
            yield sum(edge[2] for edge in matching), follow(copies, matching)


def best_weights(covers):
    """The best weight for each number of paths and cycles."""
    best = {}
    for weight, walks in covers:
        cycles = sum(walk.circular for walk in walks)
        key = len(walks) - cycles, cycles
        best[key] = max(weight, best.get(key, weight))
    return best


def best_within(best, paths, cycles):
    return max(
        (
            weight
            for (own_paths, own_cycles), weight in best.items()
            if (paths is None or own_paths <= paths) and (cycles is None or own_cycles <= cycles)
        ),
        default=None,
    )


def normal(scaffold):
    """One spelling for both strands, and for every start of a cycle."""
    readings = scaffold.walk, reverse_walk(scaffold.walk)
    starts = range(len(scaffold.walk) if scaffold.circular else 1)
    return min(walk[start:] + walk[:start] for walk in readings for start in starts), scaffold.circular


def link_uses(walks):
    return Counter(canonical_arc(arc) for walk in walks for arc in walk_arcs(walk.walk, circular=walk.circular))


def decompositions(copies, uses):
    """Every distinct way to read a solution graph as walks."""

    def place(arcs, edges, taken):
        if not arcs:
            yield tuple(sorted(map(normal, follow(copies, edges))))
            return
        for edge in copy_edges(arcs[0], copies):
            # Copies that no link has touched are alike, so only the first of them needs trying.
            touched = {(step[:-1], copy) for step, copy in taken | set(edge)}
            in_order = all(copy == 0 or (step[:-1], copy - 1) in touched for step, copy in edge)
            if in_order and not taken & set(edge):
                yield from place(arcs[1:], [*edges, edge], taken | set(edge))

    return set(place(sorted(uses.elements()), [], frozenset()))
