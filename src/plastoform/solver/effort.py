"""Effort: work that is counted, not timed, so that a limit on it stops every run at the same step.

Each kind of step has a fixed price. The prices are set so that one unit takes about a second.
"""

import math
from dataclasses import dataclass


@dataclass(slots=True)
class Effort:
    left: float = math.inf
    whole: "Effort | None" = None
    """The effort of which this is a share."""

    def spend(self, units: float) -> None:
        if self.left < math.inf:
            self.left -= units
            if self.whole:
                self.whole.spend(units)

    def share(self, fraction: float) -> "Effort":
        return Effort(self.left * fraction, self)
