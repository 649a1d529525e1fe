"""A circuit with given link counts, in which long runs of contigs occur twice.

Half of each link's count makes the doubled graph. Its trails, the heaviest first, are laid down in two copies,
the links that remain join their ends at random, and the cycles that result are spliced into one.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import accumulate, pairwise

from plastoform.model.graph import Arc, Step, Walk, canonical_arc, contig_of, flip, reverse_walk, successors
from plastoform.scaffolding.repeats.pairing import pair_walk
from plastoform.scaffolding.repeats.repeat_scores import Circuit, Goal, Scorer
from plastoform.solver.solver import Solver

STEP_EFFORT = 4e-5
"""The price of making and pairing a circuit, for each of its steps."""


def doubled_circuits(
    scorer: Scorer, start: Step, goal: Goal, solver: Solver, crossings: Mapping[Arc, int]
) -> Iterator[Circuit | None]:
    """Seeded random circuits with their pairs, for as long as there is time. None stands for one below the floors."""
    rng = random.Random(0)
    while solver.remaining():
        circuit = pair_walk(scorer, _doubled_walk(scorer, start, crossings, rng), goal.kinds)
        solver.effort.spend(STEP_EFFORT * len(circuit.walk))
        yield circuit if goal.admits(circuit) else None


def _doubled_walk(scorer: Scorer, start: Step, crossings: Mapping[Arc, int], rng: random.Random) -> Walk:
    """The counts must be connected."""
    copies: Counter[str] = Counter()
    for (source, target), count in crossings.items():
        copies[contig_of(source)] += count
        copies[contig_of(target)] += count
    copies = Counter({name: ends // 2 for name, ends in sorted(copies.items())})
    trails = _Trails(scorer, crossings, copies, rng).heaviest_first()
    ends = _Ends()
    for trail in trails:
        ends.lay(trail)
        ends.lay(trail)
    for name, count in copies.items():
        for _ in range(count % 2):
            ends.lay((name + "+",))
    ends.join(Counter(crossings) - ends.crossed, rng)
    ends.splice()
    return ends.read(start)


class _Trails:
    """A split of the doubled graph into trails, some of them closed."""

    def __init__(self, scorer: Scorer, crossings: Mapping[Arc, int], copies: Counter[str], rng: random.Random) -> None:
        self._rng = rng
        self._worth = {step: mates.get(step, 0) + 1 for step, mates in scorer.alike.items()}
        self._links = Counter({link: count // 2 for link, count in crossings.items() if count > 1})
        self._following = successors(self._links)
        self._supply = {name: count // 2 for name, count in copies.items()}
        self._open: list[Walk] = []
        self._closed: list[Walk] = []
        for name in rng.sample(sorted(self._supply), len(self._supply)):
            while self._supply[name]:
                self._supply[name] -= 1
                self._add_trail(name + "+")

    def _add_trail(self, first: Step) -> None:
        trail = [first]
        for _ in "+-":
            while options := self._following.get(trail[-1], []):
                options = [step for step in options if self._links[canonical_arc((trail[-1], step))]]
                if not (usable := [step for step in options if self._supply[contig_of(step)]]):
                    break
                step = self._rng.choice(usable)
                self._links[canonical_arc((trail[-1], step))] -= 1
                self._supply[contig_of(step)] -= 1
                trail.append(step)
            trail = list(reverse_walk(trail))
        if self._links[closing := canonical_arc((trail[-1], trail[0]))]:
            self._links[closing] -= 1
            self._closed.append(tuple(trail))
        else:
            self._open.append(tuple(trail))

    def heaviest_first(self) -> list[Walk]:
        done = []
        while self._open or self._closed:
            pool = self._open or self._closed
            pool.sort(key=self._weight)
            trail = pool.pop()
            while (heavier := self._spliced(trail) or self._recombined(trail)) is not None:
                trail = heavier
            done.append(trail)
        return done

    def _weight(self, trail: Walk) -> int:
        return sum(self._worth[step] for step in trail)

    def _spliced(self, trail: Walk) -> Walk | None:
        """The trail with a closed one that it touches."""
        places = {step: index for index, step in enumerate(trail)}
        for cycle in self._closed:
            for reading in (cycle, reverse_walk(cycle)):
                for at, step in enumerate(reading):
                    if step in places:
                        self._closed.remove(cycle)
                        return (*trail[: places[step]], *reading[at:], *reading[:at], *trail[places[step] :])
        return None

    def _recombined(self, trail: Walk) -> Walk | None:
        """The trail with one stretch exchanged for a heavier stretch of another, between steps that they share."""
        places = {step: index for index, step in enumerate(trail)}
        sums = [0, *accumulate(self._worth[step] for step in trail)]
        for index, other in enumerate(self._open):
            if not any(step in places or flip(step) in places for step in other):
                continue
            for reading in (other, reverse_walk(other)):
                shared = [(places[step], at) for at, step in enumerate(reading) if step in places]
                cuts = [(0, 0), *shared, (len(trail), len(reading))] if shared else []
                for (start, other_start), (end, other_end) in pairwise(cuts):
                    stretch = reading[other_start:other_end]
                    if start <= end and self._weight(stretch) > sums[end] - sums[start]:
                        self._open[index] = (*reading[:other_start], *trail[start:end], *reading[other_end:])
                        return (*trail[:start], *stretch, *trail[end:])
        return None


class _Ends:
    """Copies of contigs, joined end to end. Copy `c` has the ends `2c` and `2c + 1`."""

    def __init__(self) -> None:
        self.crossed: Counter[Arc] = Counter()
        self._steps: list[Step] = []
        """By end: the step that leaves through it."""
        self._joined: dict[int, int] = {}
        self._loose: list[int] = []

    def lay(self, trail: Walk) -> None:
        first = len(self._steps) // 2
        for step in trail:
            self._steps += (step, flip(step))
        laid = range(first, first + len(trail))
        for copy, arc in zip(laid, pairwise(trail), strict=False):
            self._connect(2 * copy, 2 * copy + 3)
            self.crossed[canonical_arc(arc)] += 1
        self._loose += (2 * laid[0] + 1, 2 * laid[-1])

    def _connect(self, one: int, other: int) -> None:
        self._joined[one], self._joined[other] = other, one

    def join(self, links: Counter[Arc], rng: random.Random) -> None:
        loose: dict[Step, list[int]] = defaultdict(list)
        for end in rng.sample(self._loose, len(self._loose)):
            loose[self._steps[end]].append(end)
        for source, target in sorted(links.elements()):
            self._connect(loose[source].pop(), loose[flip(target)].pop())

    def splice(self) -> None:
        """Two like ends on different cycles exchange their links. Ends inside a trail do so only if they must."""
        cycle_of: dict[int, list[int]] = {}
        for copy in range(len(self._steps) // 2):
            if copy not in cycle_of:
                cycle = [end // 2 for end in self._circle(2 * copy)]
                cycle_of.update(dict.fromkeys(cycle, cycle))
        for ends in (self._loose, [*self._loose, *range(len(self._steps))]):
            firsts: dict[Step, int] = {}
            for end in ends:
                first = firsts.setdefault(self._steps[end], end)
                small, large = sorted((cycle_of[first // 2], cycle_of[end // 2]), key=len)
                if small is not large:
                    beyond_first, beyond_end = self._joined[first], self._joined[end]
                    self._connect(first, beyond_end)
                    self._connect(end, beyond_first)
                    large += small
                    cycle_of.update(dict.fromkeys(small, large))

    def _circle(self, first: int) -> list[int]:
        ends = [first]
        while (end := self._joined[ends[-1]] ^ 1) != first:
            ends.append(end)
        return ends

    def read(self, start: Step) -> Walk:
        return tuple(self._steps[end] for end in self._circle(self._steps.index(start)))
