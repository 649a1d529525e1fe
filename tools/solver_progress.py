"""One line on a terminal that shows where a long solve stands."""

import argparse
import logging
import math
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from plastoform.solver.solver import Progress, Solver

PATIENCE_SECONDS = 1.0
"""A shorter solve shows nothing."""
REDRAW_SECONDS = 0.15
ERASE_LINE = "\r\x1b[K"


class _StatusLine:
    def __init__(self) -> None:
        self._started = time.monotonic()
        self._next_draw = self._started + PATIENCE_SECONDS
        self._shown = False

    def draw(self, progress: Progress) -> None:
        if (now := time.monotonic()) < self._next_draw:
            return
        figures = (("best", progress.best), ("bound", progress.bound))
        parts = [f"{now - self._started:.0f} s", *(f"{name} {n:,.0f}" for name, n in figures if math.isfinite(n))]
        line = f"{progress.task}: {', '.join(parts)}"
        # Set first, since Ctrl-C may come at any point after the write.
        self._shown, self._next_draw = True, now + REDRAW_SECONDS
        sys.stderr.write(ERASE_LINE + line[: shutil.get_terminal_size().columns - 1])
        sys.stderr.flush()

    def erase(self, _record: logging.LogRecord | None = None) -> bool:
        """Also serves as a log filter, so that a message starts on a clean line."""
        if self._shown:
            sys.stderr.write(ERASE_LINE)
            sys.stderr.flush()
            self._shown = False
        return True


@contextmanager
def watched_solver(options: argparse.Namespace) -> Iterator[Solver]:
    """The solver that `--solver` and `--time-limit` ask for, showing its progress if there is a terminal."""
    line = _StatusLine()
    handlers = list(logging.getLogger("plastoform").handlers)
    for handler in handlers:
        handler.addFilter(line.erase)
    try:
        visible = sys.stderr.isatty() and not options.quiet
        yield Solver(options.solver, options.time_limit, progress=line.draw if visible else None)
    finally:
        line.erase()
        for handler in handlers:
            handler.removeFilter(line.erase)
