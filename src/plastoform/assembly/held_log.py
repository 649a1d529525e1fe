"""Holding back the log of work whose result may never be shown, such as one of several trials."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import BufferingHandler


@contextmanager
def held_log() -> Iterator[list[logging.LogRecord]]:
    """Collect what the package logs, instead of showing it."""
    package, holder = logging.getLogger("plastoform"), BufferingHandler(sys.maxsize)
    before = package.handlers, package.propagate
    package.handlers, package.propagate = [holder], False
    try:
        yield holder.buffer
    finally:
        package.handlers, package.propagate = before
