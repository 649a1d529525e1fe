"""From the links that a cover uses to its walks."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from plastoform.model.cover import Limits, Scaffold
from plastoform.model.graph import Step, Walk, contig_of, is_forward, reverse_walk
from plastoform.scaffolding.cover.end_graph import EndGraph, Uses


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
    edges = [graph.links[link] for link in sorted(uses) for _ in range(uses[link])]
    first_tie = len(edges)
    for group in groups:
        edges += zip(group.loose_ends[::2], group.loose_ends[1::2], strict=True)
    waiting: list[list[int]] = [[] for _ in range(2 * len(graph.names))]
    for edge in reversed(range(len(edges))):
        for end in edges[edge]:
            waiting[end].append(edge)
    taken = [False] * len(edges)
    walks = []
    for group in groups:
        circuit = _euler_circuit(2 * group.contigs[0] + 1, edges, waiting, taken)
        steps = [graph.step_leaving(end) for end, _ in circuit]
        starts = [index for index, (_, edge) in enumerate(circuit) if edge >= first_tie]
        if starts:
            paths = [steps[start:stop] for start, stop in pairwise(starts)]
            paths.append(steps[starts[-1] :] + steps[: starts[0]])
            walks += [Scaffold(oriented_path(path), False) for path in paths]
        else:
            walks.append(Scaffold((steps[-1], *steps[:-1]), True))
    return tuple(sorted(walks, key=lambda scaffold: (-len(scaffold.walk), scaffold.walk)))


def _euler_circuit(
    start: int, edges: Sequence[tuple[int, int]], waiting: list[list[int]], taken: list[bool]
) -> list[tuple[int, int]]:
    """Hierholzer's method. For each step, the end that it leaves by and the edge that it came by; `start` is last."""
    stack, circuit = [(start, -1)], []
    while stack:
        end = stack[-1][0]
        if not waiting[end]:
            circuit.append(stack.pop())
        elif not taken[edge := waiting[end].pop()]:
            taken[edge] = True
            stack.append(((sum(edges[edge]) - end) ^ 1, edge))
    return circuit[-2::-1]


def oriented_path(steps: Sequence[Step]) -> Walk:
    """The reading with more contigs on their plus strand, or else the one that starts with the first name."""
    lead = 2 * sum(map(is_forward, steps)) - len(steps)
    if lead:
        return tuple(steps) if lead > 0 else reverse_walk(steps)
    return min(tuple(steps), reverse_walk(steps), key=lambda walk: (contig_of(walk[0]), walk))
