"""The parameters of the link graph, and of the exact repeat solver.

Those of the solver choose among equal optima and share out a limit. No proof rests on them.
"""

from msgspec import Struct


class RepeatSolverParameters(Struct, frozen=True):
    effort: float = 1.0
    """Units of work, for fitted copy numbers. In a tangle the best circuit is found early, and its proof may take
    hours."""
    guess_share: float = 0.15
    """Of a limit, may go into choosing which kind of repeat to solve first. A wrong guess costs only time."""
    level_share: float = 0.5
    """Of what is left, goes to a level when others follow it, so that a hard one does not starve them."""
    quick_search_units: int = 30
    """Chains of contigs. Up to this size a plain search often ends before a solver would have started."""
    quick_search_states: int = 400
    """States. About the time of one small integer program."""
    short_search_states: int = 2000
    """States. A search that needs more is worth some doubled circuits first, since a better circuit prunes it."""
    idle_restarts: int = 3
    """Restarts without a gain, after which doubling gives way to the exact search."""
    units_per_idle_restart: int = 10
    """Chains of contigs for each such restart in a large network, where gains come later."""
    guess_rounds: int = 3
    """Rounds of connectivity cuts. A guess is not worth more."""
    guess_effort_per_unit: float = 0.004
    """Units of work for each chain of contigs. A guess is not worth more."""
    brief_search_share: float = 0.3
    """Of a limit. The rest is left to the steps after a brief search."""
    doubling_share: float = 0.7
    """Of a limit. In a tangle doubling finds most, and the rest is left for a proof."""
    relaxation_share: float = 0.7
    """Of a limit. The rest is left to make a circuit of its counts."""
    fallback_states: int = 500
    """States. The search for a first circuit ignores the limits, so it must be short."""


REPEAT_SOLVER = RepeatSolverParameters()


class LinkGraphParameters(Struct, frozen=True):
    min_overlap: int = 12
    """Bases. Shorter matches between two ends arise by chance among the few hundred lengths that are tried."""
    repeated: float = 1.5
    """Times the single-copy depth: halfway to two copies. From here on a stretch is taken for a repeat."""
    wholly_repeated: float = 1.75
    """Times the single-copy depth. Below it, a contig may be repeated only in part."""
    min_read_lengths: int = 3
    """Read lengths. A shorter contig has too few reads to show its copy number."""
    min_support: float = 0.3
    """Of the pairs expected for a link. Pairs from a similar copy elsewhere give far fewer."""
    slack: int = 50
    """Bases that two neighbours may share without the sequences showing it, since tips have errors."""
    standard_errors: int = 2
    """Standard errors by which an estimated distance may be off: 95 % are less."""


LINK_GRAPH = LinkGraphParameters()
