"""What speaks for a circle. Every part is a log-odds, so they add up."""

from collections.abc import Mapping, Sequence
from functools import cache
from zlib import crc32

import numpy as np
from msgspec import Struct

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.evidence import GeneEvidence
from plastoform.model.graph import Bridge, Walk, contig_of
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.model.spelling import step_sequence
from plastoform.resolution.read_score import BridgeScore
from plastoform.resolution.read_threading import ReadThreader
from plastoform.resolution.synteny import Synteny
from plastoform.resolution.walk_index import WalkIndex

NOTICEABLE = 0.05


class CircleScore(Struct, frozen=True):
    reads: float
    depth: float
    repeat: float
    order: float
    tie: int
    """Decides between equals by their sequences alone, so that names and strands of segments do not."""

    @property
    def evidence(self) -> float:
        """What the sample says. The rest is prior belief: it may rank circles, but never rules one out."""
        return self.reads + self.depth

    @property
    def rank(self) -> tuple[float, int]:
        """Lower is better."""
        return -round(self.evidence + self.repeat + self.order, 6), self.tie

    def against(self, other: "CircleScore") -> str | None:
        """The weightiest way in which the other circle does worse."""
        losses = {
            "agrees less with the reads or the graph's paths": self.reads - other.reads,
            "fits the depths less well": self.depth - other.depth,
            "has a shorter or a broken inverted repeat": self.repeat - other.repeat,
            "breaks genes, or departs further from the usual gene order": self.order - other.order,
        }
        worst = max(losses, key=losses.__getitem__)
        return worst if losses[worst] > NOTICEABLE else None

    def rules_out(self, other: "CircleScore") -> bool:
        return self.evidence - other.evidence > COPY_NUMBER.decisive_log_odds


class CircleScorer:
    """Scores, with the depth counted from the fitted copy numbers. Without a model, copy numbers stay as they are."""

    def __init__(
        self,
        circles: WalkIndex,
        copies: Mapping[str, int],
        model: DepthModel | None,
        genes: GeneEvidence | None,
        bridges: Sequence[Bridge],
    ) -> None:
        self.circles = circles
        self.copies = copies
        self.model = model
        self.bridges = BridgeScore(circles, bridges)
        self.threader = ReadThreader(self.bridges)
        self.synteny = Synteny(circles, genes, copies)
        self._fitted = np.array([copies.get(name, 0) for name in circles.contigs])
        self._digest = cache(lambda step: crc32(step_sequence(circles.contigs, circles.steps[step]).encode()))
        self._passage = cache(self._passage_digest)

    def __call__(self, walk: Walk) -> CircleScore:
        difference = self._difference(walk)
        repeats = [length for length, _, _ in self.circles.inverted_repeats(walk)]
        lengths = [length for length in repeats if length > RESOLUTION.flip_flop_repeat]
        # Bases that one more copy of a contig adds to a repeat earn nothing, and no base counts twice.
        gained = sum(self.model.stats.span(name) * more for name, more in difference.items()) if self.model else 0
        bases = min(sum(lengths), self.circles.length(walk) // 2) - (max(0, gained) if lengths else 0)
        repeat = RESOLUTION.repeat_break * (bases / RESOLUTION.flip_flop_repeat - len(lengths))
        repeat += RESOLUTION.short_inverted * sum(length for length in repeats if length <= RESOLUTION.flip_flop_repeat)
        steps = self.circles.numbered(walk).steps.tolist()
        tie = sum(map(self._passage, steps[-1:] + steps, steps, steps[1:] + steps[:1]))
        return CircleScore(
            self.bridges(walk), self._depth(difference), repeat, RESOLUTION.usual_neighbour * self.synteny(walk), tie
        )

    def rules_out(self, score: CircleScore, walk: Walk) -> bool:
        """As `score.rules_out(self(walk))`, without the work of the priors."""
        return (
            score.evidence - (self.bridges(walk) + self._depth(self._difference(walk))) > COPY_NUMBER.decisive_log_odds
        )

    def _difference(self, walk: Walk) -> dict[str, int]:
        """The copies that the circle has beyond the fitted ones."""
        more = np.bincount(self.circles.numbered(walk).steps >> 1, minlength=len(self._fitted)) - self._fitted
        return {contig_of(self.circles.steps[2 * index]): int(more[index]) for index in more.nonzero()[0].tolist()}

    def _depth(self, difference: Mapping[str, int]) -> float:
        return -self.model.change(self.copies, difference) if self.model else 0.0

    def _passage_digest(self, *steps: int) -> int:
        readings = [self._digest(step) for step in steps], [self._digest(step ^ 1) for step in reversed(steps)]
        return crc32(repr(min(readings)).encode())
