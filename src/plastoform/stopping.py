"""Tidying up when a signal asks the process to stop."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

_STOPPING_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class _Stopped(BaseException):
    """Carries a deadly signal up through the `finally` clauses."""


@contextmanager
def tidy_stop() -> Iterator[None]:
    """Let the block unwind before a deadly signal takes effect, as it does for Ctrl-C.

    Keep the block small: a handler in Python cannot run while a library's C code does, and would keep that alive.
    """
    received: list[int] = []

    def stop(number: int, _frame: object) -> None:
        received.append(number)
        # A second signal must not cut the tidying short.
        if len(received) == 1:
            raise _Stopped

    deadly = [number for number in _STOPPING_SIGNALS if signal.getsignal(number) == signal.SIG_DFL]
    try:
        with _handling(deadly, stop):
            yield
    finally:
        if received:
            signal.signal(received[0], signal.SIG_DFL)
            signal.raise_signal(received[0])


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A folder under TMPDIR that is removed even when a cluster or Galaxy cancels the job."""
    import tempfile

    with tidy_stop(), tempfile.TemporaryDirectory(prefix="plastoform-") as folder:
        yield Path(folder)


@contextmanager
def signals_held() -> Iterator[None]:
    """Put off a request to stop until a step is over that must not be left half done."""
    received: list[int] = []
    known = [number for number in _STOPPING_SIGNALS if signal.getsignal(number) is not None]
    try:
        with _handling(known, lambda number, _: received.append(number)):
            yield
    finally:
        for number in received:
            signal.raise_signal(number)


@contextmanager
def _handling(numbers: Sequence[int], handler: Callable[[int, object], None]) -> Iterator[None]:
    in_main_thread = threading.current_thread() is threading.main_thread()
    earlier = {number: signal.signal(number, handler) for number in numbers if in_main_thread}
    try:
        yield
    finally:
        for number, restored in earlier.items():
            signal.signal(number, restored)
