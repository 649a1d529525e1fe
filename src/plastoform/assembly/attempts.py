"""The assembler's settings for one attempt, from the depth and the lengths of the reads."""

from dataclasses import dataclass

import numpy as np

from plastoform.mapping.kmers import Integers
from plastoform.model.parameters.assembly import ASSEMBLY, Attempt


@dataclass(frozen=True)
class Settings:
    k: int
    lowest_abundance: int
    threads: int


def choose_settings(attempt: Attempt, depth: float, lengths: Integers, *, k: int | None, threads: int) -> Settings:
    """`lengths` are those of the reads to assemble, and `depth` is their plastid depth."""

    def kmer_depth(size: int) -> float:
        return float(depth * (lengths - size + 1).clip(0).sum() / lengths.sum())

    if k is None:
        length = float(np.mean(lengths))
        sizes = range(int(ASSEMBLY.min_k_share * length), int(ASSEMBLY.max_k_share * length) + 1)
        largest = next((size for size in reversed(sizes) if kmer_depth(size) >= ASSEMBLY.kmer_depth), sizes[0])
        k = max(min(largest, attempt.max_k) - 1 | 1, ASSEMBLY.min_k)
    # Half the floor, as the count of one k-mer scatters more than a read's median. An error rarely occurs twice.
    return Settings(k, max(2, round(attempt.floor * kmer_depth(k) / 2)), threads)
