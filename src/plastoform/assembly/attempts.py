"""The settings to assemble with, in the order in which they are tried."""

from dataclasses import dataclass

MIN_K, MAX_K = 21, 127
"""The range of SPAdes, and of Minia as it is usually built."""
MAX_K_SHARE = 0.8
"""Of the read length. Beyond it, trimmed reads and errors leave too few k-mers."""
KMER_DEPTH = 30
"""The k-mer depth at which a stretch with a fifth of the usual depth still holds together."""
LEADING_KS = (21, 55)
"""SPAdes carries what it assembled at a smaller k over to the next, which closes thin stretches."""


@dataclass(frozen=True)
class Attempt:
    depth_factor: float
    """Times the depth that the user asked for."""
    floor: float
    """Reads and k-mers below this share of the plastid depth are dropped."""
    k_factor: float
    """Times the largest k that the depth allows."""
    leading_ks: int
    tie: float | None = 0.05
    """Reads must be linked to plastid genes by ties of this share of the depth. A lower one lets the nucleus in."""


ATTEMPTS = (
    # A large k resolves most repeats, and a high floor drops the nucleus and most of the mitochondrion.
    Attempt(depth_factor=1, floor=0.2, k_factor=1, leading_ks=1),
    # Most graphs that stay open have a thin stretch. It needs more reads, a lower floor and a smaller k.
    Attempt(depth_factor=2, floor=0.05, k_factor=0.7, leading_ks=2),
    # Others are tangled with the mitochondrion or the nucleus, which fewer reads leave out.
    Attempt(depth_factor=0.5, floor=0.35, k_factor=0.7, leading_ks=2, tie=0.1),
    # The last resort drops next to nothing, and is slow.
    Attempt(depth_factor=3, floor=0.02, k_factor=0.4, leading_ks=2, tie=None),
)


@dataclass(frozen=True)
class Settings:
    ks: tuple[int, ...]
    """Rising. An assembler that takes one k takes the last."""
    lowest_abundance: int
    threads: int


def settle(attempt: Attempt, depth: float, read_length: float, *, k: int | None, threads: int) -> Settings:
    """The assembler's settings for reads of this plastid depth and length."""
    if k is None:
        largest = min(read_length * min(1 - KMER_DEPTH / depth, MAX_K_SHARE), MAX_K)
        # Below a third of the read, a smaller k gains little depth and resolves fewer repeats.
        k = max(int(max(largest, min(read_length / 3, MAX_K)) * attempt.k_factor) - 1 | 1, MIN_K)
    leading = [smaller for smaller in LEADING_KS if smaller + MIN_K < k][-attempt.leading_ks :]
    kmer_depth = depth * (read_length - k + 1) / read_length
    # Half the floor, as the count of one k-mer scatters more than a read's median. An error rarely occurs twice.
    return Settings((*leading, k), max(2, round(attempt.floor * kmer_depth / 2)), threads)
