"""Local changes of copy numbers: the other arm of a bubble, one tandem copy more or fewer."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from plastoform.model.graph import Step, Walk, contig_of, flip

REACH = 12
"""An edit rejoins the walk within this many steps."""
LONGEST_DETOUR = 6
MOST_DETOURS = 40
"""The steps tried from one place. Tangles of microsatellites offer thousands."""


@dataclass(frozen=True, slots=True)
class Edit:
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
        behind = {ring[at]: at for at in range(max(1, leave - REACH), leave + 1)}
        ahead = {ring[at]: at for at in range(min(len(walk), leave + REACH), leave, -1)}
        detours: list[Walk] = [(other,) for other in following[step] if other != ring[leave + 1]]
        for detour in detours:
            last = detour[-1]
            if last == flip(walk[0]):
                continue
            for places in (ahead, behind):
                if last in places:
                    yield Edit(leave, detour[:-1], places[last])
            if last not in ahead and last != walk[0] and len(detour) < LONGEST_DETOUR and len(detours) < MOST_DETOURS:
                detours += [(*detour, other) for other in following.get(last, ()) if other not in detour]
