"""What a whole process costs."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

SAMPLING_SECONDS = 0.2


@dataclass(frozen=True)
class Cost:
    code: int
    wall: float
    processor: float
    megabytes: float


def measure(tool: str, *arguments: object, check: bool = True, with_children: bool = False) -> Cost:
    """Run a program of this environment, or one by its full path.

    `with_children` samples the memory of all its processes together (Linux).
    """
    began, peak = time.perf_counter(), 0
    command = [Path(sys.executable).parent / tool, *map(str, arguments)]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while not (ended := os.wait4(process.pid, os.WNOHANG if with_children else 0))[0]:
            peak = max(peak, _resident_bytes(process.pid))
            time.sleep(SAMPLING_SECONDS)
        _, status, usage = ended
        process.returncode = os.waitstatus_to_exitcode(status)
    if check and process.returncode:
        sys.exit(f"exit code {process.returncode} from: {' '.join(map(str, command))}")
    peak = max(peak, usage.ru_maxrss * (1 if sys.platform == "darwin" else 2**10))
    return Cost(process.returncode, time.perf_counter() - began, usage.ru_utime + usage.ru_stime, peak / 2**20)


def _resident_bytes(pid: int) -> int:
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") + sum(_resident_bytes(int(child)) for child in children)
