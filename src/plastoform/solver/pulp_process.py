"""PuLP in a process of its own, since it can neither stop a solver nor hold one to its time limit.

The process lives as long as its standard input is open. So it ends, with any solver that it has started, however
its parent does.
"""

import atexit
import math
import os
import pickle
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from time import monotonic
from typing import IO

from plastoform.errors import SolverError
from plastoform.solver.interrupts import GRACE_SECONDS, TICK_SECONDS
from plastoform.solver.program import UNKNOWN, Answer, Program
from plastoform.solver.pulp_solvers import find_pulp_solver, solve_with_pulp


class _Worker:
    def __init__(self) -> None:
        self._folder = tempfile.mkdtemp(prefix="plastoform-")
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, self._folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "TMPDIR": self._folder, "TMP": self._folder},
            start_new_session=True,
        )
        assert self._process.stdin and self._process.stdout
        self.requests, self.replies = self._process.stdin, self._process.stdout

    def stop(self) -> None:
        with suppress(BrokenPipeError):
            self.requests.close()
        try:
            self._process.wait(GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            # A solver that runs inside the process may never let it see the end of its input.
            os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
        self.replies.close()
        shutil.rmtree(self._folder, ignore_errors=True)


_idle: dict[int, _Worker] = {}
"""By the parent's process id, since a forked parent must not share one. Starting one takes longer than most solves."""


def solve_in_process(name: str, program: Program, seconds: float, report: Callable[[float, float], None]) -> Answer:
    backend = find_pulp_solver(name)
    worker = _idle.pop(os.getpid(), None) or _Worker()
    reply = None
    try:
        deadline = monotonic() + seconds
        _send(worker.requests, (backend, program, deadline))
        while not select.select([worker.replies], [], [], TICK_SECONDS)[0]:
            if monotonic() > deadline + GRACE_SECONDS:
                return UNKNOWN
            report(-math.inf, math.inf)
        reply = pickle.load(worker.replies)
    except (EOFError, BrokenPipeError):
        raise SolverError(f"the solver '{name}' died, perhaps for lack of memory; try --solver highs") from None
    finally:
        if reply is None or _idle.setdefault(os.getpid(), worker) is not worker:
            worker.stop()
    if not isinstance(reply, Answer):
        raise SolverError(f"the solver '{name}' failed ({reply}); try --solver highs")
    return reply


@atexit.register
def _stop_idle() -> None:
    if worker := _idle.pop(os.getpid(), None):
        worker.stop()


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _serve(folder: str) -> None:
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # Some solvers print a banner.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    def answer(backend: str, program: Program, deadline: float) -> None:
        try:
            _send(replies, solve_with_pulp(backend, program, lambda: max(0.0, deadline - monotonic())))
        except Exception as failure:
            _send(replies, str(failure) or type(failure).__name__)

    try:
        while True:
            threading.Thread(target=answer, args=pickle.load(sys.stdin.buffer), daemon=True).start()
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        os.killpg(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    _serve(sys.argv[1])
