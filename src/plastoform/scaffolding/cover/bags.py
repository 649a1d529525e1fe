"""The recurrence on a tree decomposition (after Weller, Chateau and Giroudeau 2015).

Vertices that share a bag have different slots, and states speak of slots, so that the same few states recur.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import TypeAlias

from plastoform.scaffolding.cover.end_graph import EndGraph
from plastoform.scaffolding.cover.recurrence import EMPTY, NO_LINK, Entry, Recurrence, Term

Pairs: TypeAlias = tuple[tuple[int, int], ...]
State: TypeAlias = tuple[int, Pairs]
"""A bit for each slot that has a link, and the two ends of each path that may yet become a cycle."""
Bag: TypeAlias = tuple[int, set[int]]
"""A vertex, and its neighbours that are eliminated after it."""


class TooWideError(Exception):
    """The tables would outgrow their allowance."""


@dataclass(frozen=True, slots=True)
class _Table:
    entries: dict[State, Entry]
    contigs: int = 0
    """A bit for each slot whose contig is already part of the partial covers."""


@dataclass
class BagRecurrence:
    """Adds the bags of one graph to a recurrence."""

    recurrence: Recurrence
    graph: EndGraph
    count_cycles: bool
    allowance: int
    """How many more pairs of states may be combined."""

    def entries(self, bags: Sequence[Bag]) -> list[Entry]:
        """The entry for the covers of each component, given its bags in order of elimination."""
        slots: dict[int, int] = {}
        for vertex, later in reversed(bags):
            taken = {slots[other] for other in later}
            slots[vertex] = next(slot for slot in count() if slot not in taken)
        position = {vertex: index for index, (vertex, _) in enumerate(bags)}
        waiting: dict[int, _Table] = {}
        roots = []
        for vertex, later in bags:
            table = waiting.pop(vertex, None) or _Table({(0, ()): EMPTY})
            for link in self.graph.links_at[vertex]:
                if (other := self.graph.across(link, vertex)) in later:
                    table = self._offer_link(table, link, slots[vertex], slots[other])
            if vertex ^ 1 in later and self.count_cycles:
                bits, pairs = self._edge(slots[vertex], slots[vertex ^ 1])
                table = self._join(table, _Table({(0, pairs): EMPTY}, bits))
            table = self._forget(table, slots[vertex])
            if later:
                parent = min(later, key=position.__getitem__)
                waiting[parent] = self._join(waiting[parent], table) if parent in waiting else table
            else:
                roots.append(table.entries[0, ()])
        return roots

    def _edge(self, first: int, second: int) -> State:
        return 1 << first | 1 << second, ((first, second),) if self.count_cycles else ()

    def _offer_link(self, table: _Table, link: int, first: int, second: int) -> _Table:
        """Each partial cover stays as it is, or takes the link if both its ends are free."""
        self._spend(2 * len(table.entries))
        bits, edge = self._edge(first, second)
        terms = {state: [(entry, EMPTY, NO_LINK, 0)] for state, entry in table.entries.items()}
        for (linked, pairs), entry in table.entries.items():
            if not linked & bits:
                spliced, cycles = _splice(pairs, edge, (linked | bits) & table.contigs)
                terms.setdefault((linked | bits, spliced), []).append((entry, EMPTY, link, cycles))
        return self._table(terms, table.contigs)

    def _join(self, left: _Table, right: _Table) -> _Table:
        """Unite partial covers of separate edges, unless both give one end a link."""
        self._spend(len(left.entries) * len(right.entries))
        contigs = left.contigs | right.contigs
        terms: dict[State, list[Term]] = {}
        for (linked, pairs), entry in left.entries.items():
            for (other_linked, other_pairs), other_entry in right.entries.items():
                if not linked & other_linked:
                    both = linked | other_linked
                    spliced, cycles = _splice(pairs, other_pairs, both & contigs)
                    terms.setdefault((both, spliced), []).append((entry, other_entry, NO_LINK, cycles))
        return self._table(terms, contigs)

    def _forget(self, table: _Table, slot: int) -> _Table:
        """A path that ends at a vertex with no edges left can never close."""
        keep = ~(1 << slot)
        terms: dict[State, list[Term]] = {}
        for (linked, pairs), entry in table.entries.items():
            state = linked & keep, tuple([pair for pair in pairs if slot not in pair])
            terms.setdefault(state, []).append((entry, EMPTY, NO_LINK, 0))
        return self._table(terms, table.contigs & keep)

    def _table(self, terms: dict[State, list[Term]], contigs: int) -> _Table:
        return _Table({state: self.recurrence.entry(ways) for state, ways in terms.items()}, contigs)

    def _spend(self, steps: int) -> None:
        self.allowance -= steps
        if self.allowance < 0:
            raise TooWideError


@lru_cache(maxsize=1 << 17)
def _splice(left: Pairs, right: Pairs, full: int) -> tuple[Pairs, int]:
    """Join paths at the ends they share: the paths that can still close, and the number of cycles made.

    `full` marks the slots that have both their edges. A path that ends in one runs on into a dead end.
    """
    partner: dict[int, int] = {}
    cycles = 0
    for first, second in (*left, *right):
        if partner.get(first) == second:
            del partner[first], partner[second]
            cycles += 1
        else:
            start, stop = partner.pop(first, first), partner.pop(second, second)
            partner[start], partner[stop] = stop, start
    open_paths = (pair for pair in partner.items() if pair[0] < pair[1] and not full & (1 << pair[0] | 1 << pair[1]))
    return tuple(sorted(open_paths)), cycles
