"""What the executables for covers share."""

import argparse
import gc
from collections.abc import Iterator
from contextlib import contextmanager

from plastoform.io.limits import MAX_NUMBER


def count(text: str) -> int:
    if not 0 <= (value := int(text)) <= MAX_NUMBER:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 to {MAX_NUMBER:.0e}")
    return value


def weight(text: str) -> float:
    if not 0 <= (value := float(text)) <= MAX_NUMBER:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to {MAX_NUMBER:.0e}")
    return value


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Large graphs make millions of small objects, which the collector would keep searching for cycles in vain."""
    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
