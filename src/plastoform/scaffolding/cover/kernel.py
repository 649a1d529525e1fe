"""Shrinking the restricted problem to a size that is linear in the feedback edge set.

The rules are those of Weller, Chateau and Giroudeau 2015, derived anew in terms of contigs. A piece is a run of
contigs whose links are settled. A pendant is a piece with a dead end and two links at the other, of which it must use
one. A passage is a contig with one link at each end.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from plastoform.scaffolding.cover.end_graph import EndGraph


class NoCoverError(Exception):
    """A rule has shown that no cover has walks of these lengths."""


class Kernel:
    """A graph of pieces with the same best cover as the whole. A length of 0 rules out that kind of walk."""

    def __init__(self, graph: EndGraph, path_contigs: int, cycle_contigs: int) -> None:
        self.path_contigs, self.cycle_contigs = path_contigs, cycle_contigs
        self.far_end = {end: end ^ 1 for end in range(2 * len(graph.names))}
        self.size = dict.fromkeys(self.far_end, 1)
        self.links_at = [set(links) for links in graph.links_at]
        self.links = list(graph.links)
        self.weights = list(graph.weights)
        self._settled: list[tuple[int | None, Sequence[int], Sequence[int]]] = []
        """A link, or None for always; the links that are used if it is; and those that are used if it is not."""
        self._unseen = list(self.far_end)
        self._settle_dead_ends()
        while self._merge_pendants():
            pass
        self._shorten_passages()

    def across(self, link: int, end: int) -> int:
        return sum(self.links[link]) - end

    def lift(self, links: Iterable[int]) -> set[int]:
        """The links of the whole graph's cover, given those of the kernel's."""
        used = set(links)
        for link, if_used, if_unused in reversed(self._settled):
            used.update(if_used if link is None or link in used else if_unused)
        return used

    def _settle_dead_ends(self) -> None:
        """The tree rules. A piece with a dead end starts a path: it is whole already, or must take a link."""
        while self._unseen:
            dead = self._unseen.pop()
            if dead not in self.far_end or self.links_at[dead]:
                continue
            live = self.far_end[dead]
            if self.size[dead] == self.path_contigs:
                self._remove_piece(live)
            elif self.size[dead] > self.path_contigs or not self.links_at[live]:
                raise NoCoverError
            elif len(self.links_at[live]) == 1:
                (link,) = self.links_at[live]
                entry = self.across(link, live)
                self._settled.append((None, [link], ()))
                self._remove_links(self.links_at[entry])
                far = self.far_end.pop(entry)
                del self.far_end[live]
                self.far_end[dead], self.far_end[far] = far, dead
                self.size[dead] = self.size[far] = self.size[live] + self.size[entry]
                self._unseen.append(dead)

    def _merge_pendants(self) -> bool:
        """The third path rule: one pendant's choice decides every link up to the last one's. True if it applied."""
        applied = False
        for first in list(self.far_end):
            for side in 0, 1:
                if first not in self.far_end or not self._is_pendant(first):
                    break
                links = sorted(self.links_at[first])
                outer, inner = links[side], links[1 - side]
                stretch = list(self._chain(first, inner, stop=outer))
                while stretch and not self._is_pendant(stretch[-1][1]):
                    stretch.pop()
                if stretch:
                    self._merge_stretch(first, outer, stretch)
                    applied |= bool(self._unseen)
                    self._settle_dead_ends()
        return applied

    def _merge_stretch(self, first: int, outer: int, stretch: Sequence[tuple[int, int]]) -> None:
        last_link, last = stretch[-1]
        (beyond,) = self.links_at[last] - {last_link}
        outward, inward = self._consequences(0, stretch), self._consequences(self.size[first], stretch)
        if outward is None or inward is None:
            if (used := inward if outward is None else outward) is None:
                raise NoCoverError
            unused = {link for link, _ in stretch} - set(used)
            self._remove_links(unused | ({outer} if outward is None else set()))
            self._remove_links([beyond] if last_link in used else [])
        elif last_link in outward:
            # One of the two pendants turns outward and the other inward, just as one pendant chooses a side.
            for link, used in (outer, outward), (beyond, inward):
                self.weights[link] += self._weight(used)
                self._settled.append((link, used, ()))
            self._move(beyond, last, first)
            for _, end in stretch:
                self._remove_piece(end)
        elif len(stretch) > 1:
            # Both turn outward or both inward, just as if one link joined them.
            for _, end in stretch[:-1]:
                self._remove_piece(end)
            link = len(self.links)
            self.links.append((first, last))
            self.weights.append(self._weight(inward) - self._weight(outward))
            self.links_at[first].add(link)
            self.links_at[last].add(link)
            self._settled.append((link, inward, outward))

    def _consequences(self, unfinished: int, stretch: Sequence[tuple[int, int]]) -> list[int] | None:
        """The links used when a path of `unfinished` contigs enters the stretch. None if the lengths do not fit."""
        used = []
        for link, end in stretch:
            if unfinished:
                used.append(link)
                if self._is_pendant(end) and unfinished + self.size[end] != self.path_contigs:
                    return None
            unfinished = (unfinished + self.size[end]) % self.path_contigs
        return used

    def _shorten_passages(self) -> None:
        """The first two path rules. In a run too long for a cycle, links one path's length apart share their fate."""
        period, least = self.path_contigs, max(self.path_contigs, self.cycle_contigs)
        seen: set[int] = set()
        for start in list(self.far_end) if period else ():
            if start in seen or start not in self.far_end or not self._is_passage(start):
                continue
            anchor = self.far_end[[(0, self.far_end[start]), *self._passages(start)][-1][1]]
            run = self._passages(self.far_end[anchor])
            seen.update(end for _, entry in [(0, anchor), *run] for end in (entry, self.far_end[entry]))
            surplus = max(0, len(run) - least) // period * period
            for index, (link, _) in enumerate(run[:surplus]):
                heir = run[surplus + index % period][0]
                self.weights[heir] += self.weights[link]
                self._settled.append((heir, [link], ()))
            if surplus:
                self._move(run[surplus][0], self.far_end[run[surplus - 1][1]], self.far_end[anchor])
                for _, end in run[:surplus]:
                    self._remove_piece(end)

    def _passages(self, end: int) -> list[tuple[int, int]]:
        """The passages that follow a passage which is left by `end`, and stop short of it in a ring."""
        (link,) = self.links_at[end]
        return list(takewhile(lambda step: self._is_passage(step[1]), self._chain(end, link, stop=None)))

    def _chain(self, start: int, link: int, stop: int | None) -> Iterator[tuple[int, int]]:
        """The link into each passage or pendant that follows, and the end it enters by. None has the link `stop`."""
        end = start
        while (entry := self.across(link, end)) not in (start, self.far_end[start]):
            if not (self._is_pendant(entry) or self._is_passage(entry)):
                return
            end = entry if self._is_pendant(entry) else self.far_end[entry]
            (onward,) = self.links_at[end] - {link}
            if onward == stop:
                return
            yield link, entry
            link = onward

    def _is_pendant(self, end: int) -> bool:
        return len(self.links_at[end]) == 2 and not self.links_at[self.far_end[end]]

    def _is_passage(self, end: int) -> bool:
        return len(self.links_at[end]) == len(self.links_at[self.far_end[end]]) == 1

    def _weight(self, links: Iterable[int]) -> float:
        return math.fsum(self.weights[link] for link in links)

    def _move(self, link: int, old: int, new: int) -> None:
        self.links[link] = self.across(link, old), new
        self.links_at[old].remove(link)
        self.links_at[new].add(link)

    def _remove_links(self, links: Iterable[int]) -> None:
        for link in sorted(links):
            for end in self.links[link]:
                self.links_at[end].discard(link)
                self._unseen += end, self.far_end[end]

    def _remove_piece(self, end: int) -> None:
        far = self.far_end[end]
        self._remove_links(self.links_at[end] | self.links_at[far])
        del self.far_end[end], self.far_end[far]
