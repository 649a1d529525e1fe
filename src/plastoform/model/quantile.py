"""Weighted quantiles."""

from collections.abc import Iterable


def weighted_quantile(values: Iterable[tuple[float, float]], share: float = 0.5) -> float:
    """Of (value, weight) pairs."""
    ordered = sorted(values)
    remaining = share * sum(weight for _, weight in ordered)
    for value, weight in ordered:
        remaining -= weight
        if remaining <= 0:
            return value
    return 0.0
