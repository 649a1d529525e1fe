"""From the links that a cover uses to its walks."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from plastoform.model.cover import Limits, Scaffold
from plastoform.model.graph import Step, Walk, contig_of, is_forward, reverse_walk
from plastoform.model.traversal import euler_circuit
from plastoform.scaffolding.cover.end_graph import EndGraph, Uses

_TIE = "+"
"""A step on a contig without a name, which stands between two loose ends."""


@dataclass(frozen=True, slots=True)
class Group:
    """Contigs that the used links connect. With no loose end they make one cycle, else a path for each two."""

    contigs: list[int]
    loose_ends: list[int]


def groups_of(graph: EndGraph, uses: Uses) -> list[Group]:
    """The connected groups, when each contig has the fewest copies that carry its links."""
    degree = [0] * (2 * len(graph.names))
    for link, count in uses.items():
        for end in graph.links[link]:
            degree[end] += count
    return [
        Group(
            contigs,
            [
                end
                for contig in contigs
                for end in (2 * contig, 2 * contig + 1)
                for _ in range(max(1, degree[end], degree[end ^ 1]) - degree[end])
            ],
        )
        for contigs in graph.components(uses)
    ]


def groups_within(graph: EndGraph, uses: Uses, limits: Limits) -> list[Group] | None:
    """The groups, if they can keep to the limits. A cycle too many is opened at a spare copy of a repeat."""
    groups = groups_of(graph, uses)
    cycles = sum(not group.loose_ends for group in groups)
    for index, group in enumerate(groups):
        if limits.allow(0, cycles):
            break
        for contig in () if group.loose_ends else group.contigs:
            if sum(uses.get(link, 0) for link in graph.links_at[2 * contig]) < graph.copies[contig]:
                groups[index] = Group(group.contigs, [2 * contig, 2 * contig + 1])
                cycles -= 1
                break
    return groups if limits.allow(sum(len(group.loose_ends) for group in groups) // 2, cycles) else None


def with_cycles_opened(graph: EndGraph, uses: Uses, limits: Limits) -> Uses | None:
    """The links less the lightest of each surplus cycle. None if the paths are then too many."""
    weight = graph.weights.__getitem__
    cycles = [group.contigs for group in groups_of(graph, uses) if not group.loose_ends]
    lightest = [min((link for link in graph.links_within(cycle) if link in uses), key=weight) for cycle in cycles]
    surplus = 0 if limits.cycles is None else max(0, len(cycles) - limits.cycles)
    dropped = set(sorted(lightest, key=weight)[:surplus])
    left = {link: count for link, before in uses.items() if (count := before - (link in dropped))}
    return None if groups_within(graph, left, limits) is None else left


def walks_of(graph: EndGraph, uses: Uses, groups: Sequence[Group]) -> tuple[Scaffold, ...]:
    """Tie the loose ends of each group in pairs, follow an Euler circuit, and untie them again."""

    def trail(first: int, second: int, *between: Step) -> Walk:
        return graph.step_leaving(first), *between, graph.step_leaving(second ^ 1)

    trails: list[list[Walk]] = [[] for _ in groups]
    trails_of = {contig: own for group, own in zip(groups, trails, strict=True) for contig in group.contigs}
    for link in sorted(uses):
        trails_of[graph.links[link][0] >> 1] += [trail(*graph.links[link])] * uses[link]
    walks = []
    for group, own in zip(groups, trails, strict=True):
        own += (trail(*ends, _TIE) for ends in zip(group.loose_ends[::2], group.loose_ends[1::2], strict=True))
        steps = euler_circuit(own, graph.names[group.contigs[0]] + "+")
        if ties := [index for index, step in enumerate(steps) if not contig_of(step)]:
            paths = [steps[start + 1 : stop] for start, stop in pairwise(ties)]
            paths.append(steps[ties[-1] + 1 :] + steps[: ties[0]])
            walks += [Scaffold(oriented_path(path), False) for path in paths]
        else:
            walks.append(Scaffold(steps, True))
    return tuple(sorted(walks, key=lambda scaffold: (-len(scaffold.walk), scaffold.walk)))


def oriented_path(steps: Sequence[Step]) -> Walk:
    """The reading with more contigs on their plus strand, or else the one that starts with the first name."""
    lead = 2 * sum(map(is_forward, steps)) - len(steps)
    if lead:
        return tuple(steps) if lead > 0 else reverse_walk(steps)
    return min(tuple(steps), reverse_walk(steps), key=lambda walk: (contig_of(walk[0]), walk))
