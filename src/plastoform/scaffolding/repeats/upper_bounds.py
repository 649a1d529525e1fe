"""What the rest of a walk can still reach, and the most that it can still score."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from plastoform.scaffolding.repeats.network import Network, Node

INVERTED, DIRECT = 1, 2
"""Flags: the kinds of pair that an unpaired position can still join."""

Opening: TypeAlias = tuple[int, Node, int]
"""An unpaired position, its node and its flags."""


@dataclass(slots=True)
class Reachable:
    """The future of a walk, whichever pairs it has made."""

    reached: set[Node]
    supply: dict[int, int]
    """By family: the copies left within reach."""
    invertible: set[int]
    """The families that can still give both halves of an inverted pair."""
    inverted: int
    direct: int
    weight: int
    copies: int


class UpperBounds:
    """Bounds for the search. A family is a set of units that can pair among themselves: one unit, or twins."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._family = _families(network)
        self._twinned = {family for unit, family in enumerate(self._family) if family not in (unit, -1)}
        self._value = dict.fromkeys(self._family, 0)
        stackable = {target for (source, target), link in network.arcs.items() if self._can_stack(source, target, link)}
        for node, mates in enumerate(network.alike):
            if mates:
                # Each stack is credited to the pair that closes second.
                worth = max(mates.values()) + network.scorer.stack_value * (node in stackable)
                self._value[self._family[node // 2]] = max(self._value[self._family[node // 2]], worth)

    def _can_stack(self, source: Node, target: Node, link: int) -> bool:
        families = {self._family[source // 2], self._family[target // 2]}
        return -1 not in families and (self._network.capacities[link] > 1 or bool(families & self._twinned))

    def reachable(self, node: Node, left: Sequence[int], room: Sequence[int]) -> Reachable | None:
        """None if the walk cannot close, or must use a copy that it can no longer reach."""
        network = self._network
        following = network.following
        reached: set[Node] = set()
        pending = [node]
        closes = False
        while pending:
            for target, link in following[pending.pop()]:
                if room[link] and target not in reached:
                    if left[target >> 1]:
                        reached.add(target)
                        pending.append(target)
                    elif not target:
                        closes = True
        units = {target >> 1 for target in reached}
        if not closes or (network.exact and len(units) + left.count(0) < len(left)):
            return None
        supply: dict[int, int] = {}
        invertible = set(self._twinned)
        weight = copies = 0
        for unit in units:
            if (family := self._family[unit]) >= 0:
                supply[family] = supply.get(family, 0) + left[unit]
                if 2 * unit in reached and 2 * unit + 1 in reached:
                    invertible.add(family)
            if not network.exact:
                weight += left[unit] * network.weights[unit]
                copies += left[unit] * len(network.chains[2 * unit])
        inverted = direct = 0
        for family, count in supply.items():
            if count > 1:
                direct += (worth := count // 2 * self._value[family])
                inverted += worth * (family in invertible)
        return Reachable(reached, supply, invertible, inverted, direct, weight, copies)

    def potentials(self, reachable: Reachable, openings: Iterable[Opening]) -> tuple[int, int, int]:
        """The most that inverted pairs, direct pairs, and the two together can still add."""
        waiting: dict[int, list[int]] = {}
        for _, node, flags in openings:
            counts = waiting.setdefault(self._family[node >> 1], [0, 0, 0])
            counts[0] += flags & INVERTED
            counts[1] += (flags & DIRECT) // DIRECT
            counts[2] += 1
        inverted, direct, both = reachable.inverted, reachable.direct, reachable.direct
        for family, (for_inverted, for_direct, for_either) in waiting.items():
            count, value = reachable.supply[family], self._value[family]
            if family in reachable.invertible:
                inverted += value * (min(count, (count + for_inverted) // 2) - count // 2)
            else:
                inverted += value * min(count, for_inverted)
            direct += value * (min(count, (count + for_direct) // 2) - count // 2)
            both += value * (min(count, (count + for_either) // 2) - count // 2)
        return inverted, direct, both


def _families(network: Network) -> list[int]:
    """By unit: the lowest unit of its family, or -1 if it cannot pair."""
    family = [-1] * len(network.copies)
    for first in range(len(family)):
        pending = [first] if network.alike[2 * first] else []
        while pending:
            if family[unit := pending.pop()] < 0:
                family[unit] = first
                pending += [mate // 2 for mate in network.alike[2 * unit]]
    return family
