"""The repeat scaffolding problem and its solutions."""

from collections import Counter
from typing import Literal, TypeAlias

from msgspec import Struct

from plastoform.model.graph import Amount, Arc, Count, Step, Walk, contig_of, walk_arcs

Architecture: TypeAlias = Literal["sc", "ir-sc", "dr-sc", "ir-dr-sc", "dr-ir-sc"]
RepeatKind: TypeAlias = Literal["ir", "dr"]
Pair: TypeAlias = tuple[Count, Count]
"""Two positions `i < j` in a walk."""


class Instance(Struct, frozen=True):
    """What the scaffolder knows of the contigs. A contig that a table leaves out has the value 0."""

    weights: dict[str, Amount]
    starters: tuple[str, ...]
    """Candidates, best first. A circuit starts with one of them on the plus strand, and uses it once."""
    multiplicities: dict[str, Count] | None = None
    """The most copies of each contig that a circuit may use. None until they are estimated."""
    exact: bool = False
    """Whether a circuit must use every copy, as it must when the copies were fitted to the depths."""
    starter_forced: bool = False

    def copies(self) -> dict[str, int]:
        """The multiplicities of the contigs that have a copy."""
        return {name: count for name, count in (self.multiplicities or {}).items() if count}


class Scoring(Struct, frozen=True):
    """How repeats are counted."""

    unit: Literal["contigs", "bases"] = "contigs"
    """A pair counts 1, or the length of its shorter contig."""
    stacking: bool = True
    """Whether each two stacked pairs count 1 more."""
    twins: tuple[tuple[Step, Step], ...] = ()
    """Near-identical contigs, each on the strand on which they read alike. They pair as one contig would."""


class Solution(Struct, frozen=True):
    architecture: Architecture
    walk: Walk
    scores: dict[str, int | float]
    """`ir` and `dr`, and `sc` once the single copies are scaffolded."""
    optimal: bool
    """True only if every score is proved best."""
    inverted_pairs: tuple[Pair, ...] = ()
    direct_pairs: tuple[Pair, ...] = ()
    bounds: dict[str, int | float] = {}
    """A proved upper bound on each score. It equals the score when that is optimal."""


class Problem(Struct, frozen=True):
    """One self-contained input of the scaffolder. It holds only contigs with a multiplicity of 1 or more."""

    multiplicities: dict[str, int]
    arcs: frozenset[Arc]
    """Both readings of every link."""
    starters: tuple[str, ...]
    weights: dict[str, float]
    lengths: dict[str, int]
    """Empty when the lengths are unknown."""
    exact: bool = False
    scoring: Scoring = Scoring()
    hint: Walk = ()
    """A circuit known to be feasible, to fall back on when time runs out."""

    def admits(self, walk: Walk) -> bool:
        """Whether the walk is a circle of links that keeps to the multiplicities, wherever it starts."""
        used, allowed = Counter(map(contig_of, walk)), Counter(self.multiplicities)
        fits = used == allowed if self.exact else used <= allowed
        return bool(walk) and fits and self.arcs.issuperset(walk_arcs(walk, circular=True))
