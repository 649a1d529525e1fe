"""Labels round a circle, as near to their marks as they can be without touching."""

from collections.abc import Sequence

TURN = 360.0
LONGEST_LABEL = 18
LETTER_WIDTH = 0.62
"""Of the font's size: a little over the mean of DejaVu Sans, the widest of the fonts in use."""


def spread_angles(wanted: Sequence[float], gap: float) -> list[float]:
    """Angles in the same order, `gap` degrees or more apart all round, with the least sum of squared shifts.

    `wanted` is sorted and within one turn, and `gap` times their number is less than a turn. Taking `gap` times its
    rank from each angle makes this isotonic regression, which pooling neighbours solves. No pool goes all round, so
    the middle one of three turns is pooled as on the circle.
    """
    count = len(wanted)
    pools: list[tuple[float, int]] = []
    for rank in range(3 * count):
        total, size = wanted[rank % count] + TURN * (rank // count - 1) - rank * gap, 1
        while pools and pools[-1][0] / pools[-1][1] > total / size:
            earlier = pools.pop()
            total, size = total + earlier[0], size + earlier[1]
        pools.append((total, size))
    levels = [total / size for total, size in pools for _ in range(size)]
    return [levels[rank] + rank * gap for rank in range(count, 2 * count)]


def text_width(text: str, size: float) -> float:
    return LETTER_WIDTH * size * len(text)


def printable(text: str) -> str:
    """XML has no way to hold control characters."""
    return "".join(letter if letter.isprintable() else "\N{REPLACEMENT CHARACTER}" for letter in text)


def shortened(text: str, most: int) -> str:
    """Names tend to differ at their ends, so the middle goes."""
    if len(text) > most:
        text = f"{text[: most // 2]}…{text[len(text) - (most - 1) // 2 :]}"
    return printable(text)
