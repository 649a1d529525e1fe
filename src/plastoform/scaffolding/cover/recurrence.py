"""A dynamic program written out as data, so that it can be evaluated many times and in different ways."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from plastoform.scaffolding.cover.end_graph import EndGraph

Entry: TypeAlias = int
Term: TypeAlias = tuple[Entry, Entry, int, int]
"""Two earlier entries whose partial covers are united, a link that is added, and the cycles that this closes."""

EMPTY: Entry = 0
"""The partial cover with no link."""
NO_LINK = -1


@dataclass
class Recurrence:
    """Each entry stands for the partial covers that one of its terms can make."""

    terms: list[Term] = field(default_factory=list)
    starts: list[int] = field(default_factory=lambda: [0, 0])
    """The terms of entry `e` are those from `starts[e]` to `starts[e + 1]`."""
    depths: list[int] = field(default_factory=lambda: [0])

    def entry(self, terms: Sequence[Term]) -> Entry:
        if len(terms) == 1:
            left, right, link, cycles = terms[0]
            if link == NO_LINK and not cycles and EMPTY in (left, right):
                return left or right
        depths = self.depths
        self.terms += terms
        self.starts.append(len(self.terms))
        depths.append(1 + max([max(depths[term[0]], depths[term[1]]) for term in terms]))
        return len(depths) - 1

    def union(self, entries: Sequence[Entry]) -> Entry:
        """The entry for independent parts together. Uniting them in pairs keeps the recurrence shallow."""
        while len(entries) > 1:
            pairs = zip(entries[::2], [*entries[1::2], EMPTY], strict=False)
            entries = [self.entry([(left, right, NO_LINK, 0)]) for left, right in pairs]
        return entries[0] if entries else EMPTY


def tree_entry(recurrence: Recurrence, graph: EndGraph, root: int) -> Entry:
    """The covers of the tree that holds the vertex `root`.

    A tree has no cycle, and each link saves one path, so only one thing matters above a vertex: whether it has a link.
    """
    order = [(root, -1, NO_LINK)]
    for vertex, parent, _ in order:
        edges = [(vertex ^ 1, NO_LINK), *((graph.across(link, vertex), link) for link in graph.links_at[vertex])]
        order += [(child, vertex, link) for child, link in edges if child != parent]
    unlinked = {vertex: EMPTY for vertex, _, _ in order}
    either = unlinked.copy()
    for vertex, parent, link in reversed(order[1:]):
        terms = [(either[parent], either[vertex], NO_LINK, 0)]
        if link != NO_LINK:
            terms.append((unlinked[parent], unlinked[vertex], link, 0))
        either[parent] = recurrence.entry(terms)
        unlinked[parent] = recurrence.entry([(unlinked[parent], either[vertex], NO_LINK, 0)])
    return either[root]
