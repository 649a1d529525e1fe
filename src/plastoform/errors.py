"""The errors that a user can mend. Each message is one line: what is wrong, and what to do."""


class PlastoformError(Exception):
    """Base of every error that is the input's or the machine's fault, not a bug."""


class InputError(PlastoformError):
    """A file cannot be used. Reads as `graph.gfa line 8: problem; remedy`."""

    def __init__(self, source: str, problem: str, remedy: str, line: int | None = None) -> None:
        super().__init__(source, problem, remedy, line)
        self.source, self.problem, self.remedy, self.line = source, problem, remedy, line

    def __str__(self) -> str:
        place = self.source if self.line is None else f"{self.source} line {self.line}"
        return f"{place}: {self.problem}; {self.remedy}"


class NoPlastomeError(PlastoformError):
    """The input is well formed but holds no plastid genome."""


class SolverError(PlastoformError):
    """A solver is missing, or stopped without an answer."""


class VerificationError(PlastoformError):
    """A stated solution breaks the rules."""
