"""Waiting for a solver without going deaf to Ctrl-C."""

import threading
from collections.abc import Callable

TICK_SECONDS = 0.2
"""Often enough for a progress line to look alive."""
GRACE_SECONDS = 0.5
"""How long an interrupted solver gets to wind down before it is abandoned."""


def run_interruptibly(work: Callable[[], object], *, tick: Callable[[], None], cancel: Callable[[], None]) -> None:
    """Run `work` in a thread, since Python handles no signal while its main thread is inside a solver."""
    done = threading.Event()
    failures: list[BaseException] = []

    def guarded() -> None:
        try:
            work()
        except BaseException as failure:
            failures.append(failure)
        finally:
            done.set()

    worker = threading.Thread(target=guarded, daemon=True)
    try:
        worker.start()
        while not done.wait(TICK_SECONDS):
            tick()
    except BaseException:
        cancel()
        done.wait(GRACE_SECONDS)
        raise
    worker.join()
    if failures:
        raise failures[0]
