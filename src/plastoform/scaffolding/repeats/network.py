"""The part of a problem that a circuit through one starter can use, with its chains contracted.

A unit is a chain of contigs with no branch inside. Unit `u` has the nodes `2u` and `2u + 1`, one for each strand.
The starter is unit 0. Some best circuit always pairs a chain as a whole, so nothing is lost.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from plastoform.model.graph import (
    Arc,
    Step,
    Walk,
    canonical_arc,
    contig_of,
    flip,
    mirror,
    reverse_walk,
    successors,
    walk_arcs,
)
from plastoform.model.scaffolding import RepeatKind
from plastoform.model.traversal import reachable
from plastoform.scaffolding.repeats.repeat_scores import Circuit, Pairing, Scorer

Node: TypeAlias = int
Limits: TypeAlias = Mapping[Arc, int]
"""The most times that a circuit may cross each link, by its canonical arc. A link left out has no limit."""


@dataclass(frozen=True)
class Network:
    scorer: Scorer
    chains: tuple[Walk, ...]
    """By node."""
    copies: tuple[int, ...]
    """By unit."""
    arcs: dict[tuple[Node, Node], int]
    """The link of each arc. An arc and its mirror share one."""
    links: tuple[Arc, ...]
    capacities: tuple[int, ...]
    """By link."""

    @property
    def exact(self) -> bool:
        return self.scorer.problem.exact

    @cached_property
    def following(self) -> list[list[tuple[Node, int]]]:
        """By node: each next node, with the link to it."""
        following: list[list[tuple[Node, int]]] = [[] for _ in self.chains]
        for (source, target), link in self.arcs.items():
            following[source].append((target, link))
        return following

    @cached_property
    def weights(self) -> list[int]:
        """By unit."""
        return [sum(self.scorer.weights[contig_of(step)] for step in chain) for chain in self.chains[::2]]

    @cached_property
    def alike(self) -> list[dict[Node, int]]:
        """By node: the nodes that read like it, and what a pair of the two is worth with its inner stacks."""
        alike, stack = self.scorer.alike, self.scorer.stack_value
        node_of = {chain[0]: node for node, chain in enumerate(self.chains) if len(chain) == 1}
        table = []
        for node, chain in enumerate(self.chains):
            twins = alike.get(chain[0], {}).items()
            mates = {node_of[step]: value for step, value in twins if step != chain[0] and step in node_of}
            if self.copies[node // 2] > 1:
                mates[node] = sum(alike[step][step] + stack for step in chain) - stack
            table.append(mates)
        return table

    def mates(self, kind: RepeatKind, node: Node) -> dict[Node, int]:
        return self.alike[node ^ 1 if kind == "ir" else node]

    def expand(self, nodes: Sequence[Node], pairing: Pairing) -> Circuit:
        """The circuit of contigs that a circuit of nodes stands for."""
        return self.scorer.joined([self.chains[node] for node in nodes], pairing)

    def contig_crossings(self, crossings: Sequence[int]) -> Counter[Arc]:
        """The crossings of each link between contigs, those inside the chains too, that hang on the starter."""
        crossed = [arc for arc, link in self.arcs.items() if crossings[link]]
        units = reachable([(one // 2, other // 2) for arc in crossed for one, other in (arc, arc[::-1])], 0)
        links = sorted({self.arcs[arc] for arc in crossed if arc[0] // 2 in units})
        counts = Counter({self.links[link]: crossings[link] for link in links})
        ends: Counter[str] = Counter()
        for link, count in counts.items():
            for step in link:
                ends[contig_of(step)] += count
        for chain in self.chains[::2]:
            for arc in walk_arcs(chain, circular=False):
                counts[canonical_arc(arc)] = ends[contig_of(chain[0])]
        return +counts


def build_network(scorer: Scorer, starter: str, limits: Limits | None = None) -> Network | None:
    """None if it is plain that no circuit exists."""
    limits = limits or {}
    problem = scorer.problem
    arcs = _arcs_on_circuits((arc for arc in problem.arcs if limits.get(canonical_arc(arc), 1)), starter + "+")
    if not arcs:
        return None
    available = {**problem.multiplicities, starter: 1}
    twinned = {contig_of(step) for twin in problem.scoring.twins for step in twin}
    chains = [strand for chain in _chains(arcs, starter, twinned) for strand in (chain, reverse_walk(chain))]
    copies = [_chain_copies(chain, available, limits) for chain in chains[::2]]
    if problem.exact:
        placed = sum(count * len(chain) for count, chain in zip(copies, chains[::2], strict=True))
        if placed != sum(problem.multiplicities.values()):
            return None
    heads = {chain[0]: node for node, chain in enumerate(chains)}
    tails = {chain[-1]: node for node, chain in enumerate(chains)}
    node_arcs: dict[tuple[Node, Node], int] = {}
    links: dict[Arc, int] = {}
    capacities = []
    for arc in sorted(arc for arc in arcs if arc[0] in tails and arc[1] in heads):
        source, target, link = tails[arc[0]], heads[arc[1]], canonical_arc(arc)
        if link not in links:
            links[link] = len(links)
            room = min(copies[source // 2], copies[target // 2])
            if source // 2 == target // 2 != 0:
                # A hairpin takes two copies for each crossing, and a loop needs one copy to leave by.
                room = room - 1 if source == target else room // 2
            capacities.append(min(room, limits.get(link, room)))
        if capacities[links[link]]:
            node_arcs[source, target] = links[link]
    return Network(scorer, tuple(chains), tuple(copies), node_arcs, tuple(links), tuple(capacities))


def _arcs_on_circuits(arcs: Iterable[Arc], start: Step) -> set[Arc]:
    """The arcs of the start's strongly connected component, once its other strand is taken out."""
    usable = [arc for arc in arcs if flip(start) not in arc]
    component = reachable(usable, start) & reachable([(target, source) for source, target in usable], start)
    return {arc for arc in usable if arc[0] in component and arc[1] in component}


def _chains(arcs: set[Arc], starter: str, twinned: set[str]) -> list[Walk]:
    """The starter, then every maximal chain. A twin stands alone, since it pairs with a contig outside its chain."""
    following = successors(arcs)
    alone = {starter, *twinned}

    def extension(step: Step) -> list[Step]:
        steps = []
        while contig_of(step) not in alone and len(following[step]) == 1:
            arc = step, following[step][0]
            step = arc[1]
            if contig_of(step) in alone or len(following[flip(step)]) > 1 or arc == mirror(arc):
                break
            steps.append(step)
        return steps

    chains: list[Walk] = []
    placed: set[str] = set()
    for name in (starter, *sorted({contig_of(step) for step in following})):
        if name not in placed:
            chains.append((*reverse_walk(extension(name + "-")), name + "+", *extension(name + "+")))
            placed.update(map(contig_of, chains[-1]))
    return chains


def _chain_copies(chain: Walk, available: Mapping[str, int], limits: Limits) -> int:
    copies = min(available[contig_of(step)] for step in chain)
    return min([copies, *(limits.get(canonical_arc(arc), copies) for arc in walk_arcs(chain, circular=False))])
