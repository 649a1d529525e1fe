"""Good pairs for a walk that is given."""

from collections import defaultdict
from collections.abc import Sequence

from plastoform.model.graph import Step, Walk
from plastoform.model.scaffolding import Pair, RepeatKind
from plastoform.scaffold.scores import Circuit, Scorer


def pair_walk(scorer: Scorer, walk: Walk, kinds: Sequence[RepeatKind], kept: Circuit | None = None) -> Circuit:
    """Pair each kind in turn among the positions still free, beside the pairs of `kept`."""
    pairing: dict[RepeatKind, Sequence[Pair]] = dict(kept.pairs) if kept else {}
    for kind in kinds:
        pairing[kind] = ()
        taken = {position for pairs in pairing.values() for pair in pairs for position in pair}
        pairing[kind] = _greedy(_candidates(scorer, walk, kind, taken), kind, taken)
    return scorer.circuit(walk, pairing)


def _candidates(scorer: Scorer, walk: Walk, kind: RepeatKind, taken: set[int]) -> dict[Pair, int]:
    positions: dict[Step, list[int]] = defaultdict(list)
    candidates = {}
    for second, step in enumerate(walk):
        if second not in taken:
            for mate, value in scorer.mates(kind, step).items():
                for first in positions[mate]:
                    candidates[first, second] = value
            positions[step].append(second)
    return candidates


def _greedy(candidates: dict[Pair, int], kind: RepeatKind, taken: set[int]) -> list[Pair]:
    chosen: list[Pair] = []
    for i, j in sorted(candidates, key=lambda pair: -candidates[pair]):
        if i in taken or j in taken:
            continue
        if kind == "ir" and any((i < k < j) != (i < m < j) for k, m in chosen):
            continue
        if kind == "dr" and any((i < k) != (j < m) for k, m in chosen):
            continue
        chosen.append((i, j))
        taken |= {i, j}
    return chosen
