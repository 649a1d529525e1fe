"""The recurrence for a scaffold graph that is a tree (Weller, Chateau and Giroudeau 2015, Algorithm 1)."""

from plastoform.cover.ends import EndGraph
from plastoform.cover.recurrence import EMPTY, NO_LINK, Entry, Recurrence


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
