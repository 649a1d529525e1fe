"""Every circle with given copy numbers that the evidence allows, by branch and bound.

A bridge into a single-copy contig is met or missed for good once the walk has entered that contig. So the weight of
the bridges missed so far bounds the evidence for every circle that begins alike.
"""

from collections import Counter
from collections.abc import Mapping

from plastoform.model.graph import Step, Walk, contig_of, mirror
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.resolution.read_score import BridgeScore


def allowed_circles(score: BridgeScore, start: Step, copies: Mapping[str, int], max_loss: float) -> list[Walk] | None:
    """All circles from the start that may miss no more than `max_loss` of the bridges' weight. None if too many."""
    index, left = score.circles, Counter(copies)
    left[contig_of(start)] -= 1
    size, arrivals = sum(copies.values()), _arrivals(score, copies)
    walk, ends, missed = [start], [0], [dict[int, float]()]
    choices = [list(index.following.get(start, ()))]
    found = []
    for _ in range(RESOLUTION.enumeration_steps):
        if len(walk) == size and start in choices[-1]:
            found.append(tuple(walk))
        choices[-1] = [step for step in choices[-1] if left[contig_of(step)]]
        if not choices[-1]:
            if len(walk) == 1:
                return found if len(found) <= RESOLUTION.max_enumerated else None
            left[contig_of(walk.pop())] += 1
            del ends[-1], missed[-1], choices[-1]
            continue
        step = choices[-1].pop()
        end = ends[-1] + index.added[walk[-1], step]
        lost = missed[-1]
        for number, source, distance, tolerance, weight in arrivals.get(step, ()):
            wanted = end - index.lengths[step] - distance
            # A source before the start is not known yet, nor one that may still follow, as in a tandem array.
            if tolerance < wanted < end - tolerance or (tolerance < wanted and not left[contig_of(source)]):
                places = (at for other, at in zip(walk, ends, strict=True) if other == source)
                if all(abs(at - wanted) > tolerance for at in places):
                    lost = lost | {number: weight}
        if sum(lost.values()) <= max_loss:
            left[contig_of(step)] -= 1
            walk.append(step)
            ends.append(end)
            missed.append(lost)
            choices.append(list(index.following.get(step, ())))
    return None


def _arrivals(score: BridgeScore, copies: Mapping[str, int]) -> dict[Step, list[tuple[int, Step, int, int, float]]]:
    """For each single-copy step, the bridges that end at it, and that only its one place can meet."""
    arrivals: dict[Step, list[tuple[int, Step, int, int, float]]] = {}
    slack = RESOLUTION.near_miss if score.short_range else 0
    for number, (bridge, weight) in enumerate(zip(score.bridges, score.weights.tolist(), strict=True)):
        if contig_of(bridge.source) != contig_of(bridge.target):
            for source, target in ((bridge.source, bridge.target), mirror((bridge.source, bridge.target))):
                if copies.get(contig_of(target)) == 1:
                    entry = number, source, bridge.distance, bridge.tolerance + slack, weight
                    arrivals.setdefault(target, []).append(entry)
    return arrivals
