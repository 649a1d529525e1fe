"""A dynamic program written out as data, so that it can be evaluated many times and in different ways."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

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
