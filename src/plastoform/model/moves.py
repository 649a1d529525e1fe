"""The ways to turn one circle into another: rearrangements through the same contigs, and local edits of copy numbers.

Inversions and transpositions at repeats lead from any Euler circuit to every other (Kotzig 1968; Pevzner 1995).
A cut `i` is the junction after step `i`. No move shifts or flips the first step.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from msgspec import Struct

from plastoform.model.graph import Step, Walk, contig_of, flip, reverse_walk
from plastoform.model.parameters.resolution import RESOLUTION

Cuts: TypeAlias = tuple[int, ...]
"""A move: two cuts for an inversion; three or four for a transposition."""


def rearranged(walk: Walk, cuts: Cuts) -> Walk:
    """The circle after a move. A transposition puts the stretches between the cuts in the opposite order."""
    stretches = [walk[first + 1 : last + 1] for first, last in pairwise(cuts)]
    middle = reverse_walk(stretches[0]) if len(cuts) == 2 else sum(reversed(stretches), ())
    return walk[: cuts[0] + 1] + middle + walk[cuts[-1] + 1 :]


def moves(walk: Walk, following: Mapping[Step, Sequence[Step]]) -> Iterator[Cuts]:
    """Every move whose new junctions are all links. Of the cuts along one repeat, only the last is used."""
    after = walk[1:] + walk[:1]
    cuts_after: dict[Step, list[int]] = {}
    cuts_before: dict[Step, list[int]] = {}
    for cut, (step, successor) in enumerate(zip(walk, after, strict=True)):
        cuts_after.setdefault(step, []).append(cut)
        cuts_before.setdefault(successor, []).append(cut)
    detours: dict[int, list[int]] = {}
    for cut, step in enumerate(walk):
        for other in following[step]:
            if other == after[cut]:
                continue
            for second in cuts_after.get(flip(other), ()):
                if second > cut and after[second] in following[flip(after[cut])]:
                    yield cut, second
            detours.setdefault(cut, []).extend(second for second in cuts_before.get(other, ()) if second > cut)
    yield from _transpositions(walk, detours, cuts_after, following)


def _transpositions(
    walk: Walk,
    detours: Mapping[int, Sequence[int]],
    cuts_after: Mapping[Step, Sequence[int]],
    following: Mapping[Step, Sequence[Step]],
) -> Iterator[Cuts]:
    """Swaps of two stretches. `detours[i]` holds the later cuts at which the step before cut `i` could go on."""
    after = walk[1:] + walk[:1]
    exchanges = sorted((i, j) for i, seconds in detours.items() for j in seconds if after[i] in following[walk[j]])
    firsts = [first for first, _ in exchanges]
    for i, j in exchanges:
        for k, m in exchanges[bisect_right(firsts, i) : bisect_right(firsts, j - 1)]:
            if m > j:
                yield i, k, j, m
    for i, seconds in detours.items():
        thirds = sorted(m for step in following[flip(after[i])] for m in cuts_after.get(flip(step), ()))
        for j in seconds:
            for m in thirds[bisect_right(thirds, j) :]:
                if after[m] in following[walk[j]]:
                    yield i, j, m


def inverted_runs(walk: Walk) -> list[tuple[int, int, int]]:
    """Each maximal `(i, j, size)` such that `size` steps from `i` on mirror `size` steps from `j` back."""
    seen: dict[Step, list[int]] = {}
    runs = []
    for j, step in enumerate(walk):
        for i in seen.get(flip(step), ()):
            if i == 0 or j + 1 == len(walk) or walk[i - 1] != flip(walk[j + 1]):
                size = 1
                while i + size < j - size and walk[i + size] == flip(walk[j - size]):
                    size += 1
                runs.append((i, j, size))
        seen.setdefault(step, []).append(j)
    return runs


def repeat_at(walk: Walk, cuts: Sequence[int]) -> tuple[int, int]:
    """The first and last position of the repeat copy that ends at a move's first cut. Empty at a bare junction."""
    first, size = cuts[0], 0
    if len(cuts) == 2:
        while size <= first and walk[first - size] == flip(walk[(cuts[1] + 1 + size) % len(walk)]):
            size += 1
    else:
        while size <= first and walk[first - size] == walk[cuts[-2] - size]:
            size += 1
    return first - size + 1, first


class Edit(Struct, frozen=True):
    """After step `leave`, take `detour`, then go on from step `rejoin`, which may lie before."""

    leave: int
    detour: Walk
    rejoin: int

    def applied(self, walk: Walk) -> Walk:
        return walk[: self.leave + 1] + self.detour + walk[self.rejoin :]

    def difference(self, walk: Walk) -> dict[str, int]:
        """The copies that each contig gains."""
        gained = Counter(map(contig_of, self.detour + walk[self.rejoin : self.leave + 1]))
        gained.subtract(map(contig_of, walk[self.leave + 1 : self.rejoin]))
        return {name: count for name, count in gained.items() if count}


def edits(walk: Walk, following: Mapping[Step, Sequence[Step]]) -> Iterator[Edit]:
    ring = (*walk, walk[0])
    for leave, step in enumerate(walk):
        if len(following[step]) < 2:
            continue
        behind = {ring[at]: at for at in range(max(1, leave - RESOLUTION.edit_reach), leave + 1)}
        ahead = {ring[at]: at for at in range(min(len(walk), leave + RESOLUTION.edit_reach), leave, -1)}
        detours: list[Walk] = [(other,) for other in following[step] if other != ring[leave + 1]]
        for detour in detours:
            last = detour[-1]
            if last == flip(walk[0]):
                continue
            for places in (ahead, behind):
                if last in places:
                    yield Edit(leave, detour[:-1], places[last])
            if (
                last not in ahead
                and last != walk[0]
                and len(detour) < RESOLUTION.max_detour
                and len(detours) < RESOLUTION.max_detours
            ):
                detours += [(*detour, other) for other in following.get(last, ()) if other not in detour]
