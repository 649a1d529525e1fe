"""Running the outside programs: the assemblers and the trimmer."""

import os
import shutil
import signal
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL, PIPE, STDOUT, Popen

from plastoform.stopping import signals_held


@dataclass(frozen=True)
class Program:
    title: str
    command: str
    package: str
    """Its name in both Debian and bioconda."""

    @property
    def installed(self) -> bool:
        return shutil.which(self.command) is not None

    @property
    def absence(self) -> str:
        return (
            f"{self.title} ({self.command}) is not on the PATH; install it with"
            f" `conda install -c conda-forge -c bioconda {self.package}` or `sudo apt install {self.package}`"
        )

    def run(self, arguments: list[str], folder: Path) -> str | None:
        """What went wrong, if anything. SPAdes starts programs of its own, which must end too if we are stopped."""
        command = [os.path.abspath(shutil.which(self.command) or self.command), *arguments]
        with ExitStack() as stack:
            with signals_held():
                process = Popen(command, cwd=folder, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT, process_group=0)
                stack.enter_context(process)
                stack.callback(_end_group, process)
            output, _ = process.communicate()
        if not process.returncode:
            return None
        said = _first_complaint(output.decode(errors="replace"), folder)
        return f"{self.title} ended with exit code {process.returncode}{said}"


def _end_group(process: Popen[bytes]) -> None:
    if process.returncode is None:
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _first_complaint(output: str, folder: Path) -> str:
    for line in output.splitlines():
        if any(mark in line for mark in ("ERROR", "== Error ==", "EXCEPTION", "Error:")):
            return f" ({' '.join(line.replace(f'{folder}/', '').split())[-200:]})"
    return ""
