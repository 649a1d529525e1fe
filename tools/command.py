"""What every executable shares: common options, the log, output, and one error handler."""

import argparse
import errno
import logging
import os
import signal
import sys
import textwrap
import traceback
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from plastoform.errors import PlastoformError
from plastoform.io.output import as_bytes, write_files
from plastoform.io.source import NoInputError
from plastoform.version import __version__

STANDARD_STREAM = "-"
_EXAMPLES_TITLE = "examples:"
_BAD_USAGE = 2
_KILLED_BY = 128
"""Shells report this plus the signal's number."""
_REMEDIES = {
    **dict.fromkeys((errno.ENOSPC, errno.EDQUOT), "free some space, or write to another disk"),
    **dict.fromkeys((errno.EACCES, errno.EPERM, errno.EROFS), "check your rights, or choose another path"),
    **dict.fromkeys((errno.ENOTDIR, errno.EEXIST), "a file stands where a folder is needed: choose another path"),
    errno.ENOENT: "check that the path and its folder exist",
    errno.EISDIR: "name a file, not a folder",
    errno.EFBIG: "raise the limit on file size, or write to another disk",
}


class _HelpFormatter(argparse.HelpFormatter):
    """Never breaks a line within an example, or at a hyphen in the name of a tool or an option."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        return textwrap.wrap(" ".join(text.split()), width, break_on_hyphens=False)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        if text.startswith(_EXAMPLES_TITLE):
            return text
        paragraphs = ("\n".join(self._split_lines(part, width - len(indent))) for part in text.split("\n\n"))
        return textwrap.indent("\n\n".join(paragraphs), indent)


def new_parser(
    name: str, description: str | None, *, output: str | None = "the result", examples: Sequence[str] = ()
) -> argparse.ArgumentParser:
    """`output` says what -o writes. With None, there is no such option."""
    parser = argparse.ArgumentParser(
        prog=name,
        description=description,
        epilog="\n  ".join([_EXAMPLES_TITLE, *examples]) if examples else None,
        formatter_class=_HelpFormatter,
        allow_abbrev=False,
        add_help=False,
    )
    add = parser.add_argument
    add("-h", "--help", action="help", help="Show this help and exit.")
    add("--version", action="version", version=f"%(prog)s {__version__}", help="Show the version and exit.")
    add("-q", "--quiet", action="store_true", help="Show only warnings and errors.")
    add("--debug", action="store_true", help="With an error, also show where in the code it arose (the traceback).")
    if output:
        what = f"Write {output} to this file (default: standard output)."
        add("-o", "--output", default=STANDARD_STREAM, metavar="PATH", help=what)
    return parser


def add_input(parser: argparse.ArgumentParser, metavar: str, what: str) -> None:
    parser.add_argument(
        "input", nargs="?", default=STANDARD_STREAM, metavar=metavar, help=f"{what} (default: standard input)."
    )


def add_solver_options(parser: argparse.ArgumentParser, *, time_limit: float | None = None) -> None:
    parser.add_argument(
        "--solver",
        default="highs",
        metavar="NAME",
        help="Solve the integer programs with highs, cbc, or any other solver that PuLP finds (default: highs).",
    )
    parser.add_argument(
        "--time-limit",
        type=positive_number,
        default=time_limit,
        metavar="SECONDS",
        help="Cut each search short after this time, and mark its best result so far as not proved (default: no"
        " limit).",
    )


def add_effort_option(parser: argparse.ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--effort",
        type=positive_number,
        metavar="UNITS",
        help=f"Stop after this much work, at the same step in every run. A unit is about 1 s (default: {default}).",
    )


def positive_number(text: str) -> float:
    if not 0 < (value := float(text)) < float("inf"):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
    return value


def positive_integer(text: str) -> int:
    if (value := int(text)) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return value


def unicode_text(text: str) -> str:
    """For names that go into results. A shell passes on any bytes, and JSON takes only UTF-8."""
    return as_bytes(text).decode()


def emit(outputs: Mapping[str, str | bytes]) -> None:
    """Write each content to its path, `-` being standard output. If any write fails, no file is replaced."""
    files = {Path(path): content for path, content in outputs.items() if path != STANDARD_STREAM}
    closed_pipes = []

    def write_standard_output() -> None:
        try:
            if (content := outputs.get(STANDARD_STREAM)) is not None:
                _write_standard_output(as_bytes(content))
        except BrokenPipeError as error:
            # A reader such as `head` has seen enough, which is no reason to withhold the files.
            closed_pipes.append(error)

    write_files(files, before_placing=write_standard_output)
    if closed_pipes:
        raise closed_pipes[0]


def _write_standard_output(content: bytes) -> None:
    if sys.stdout is None:
        raise OSError(errno.EBADF, "it is closed", "standard output")
    try:
        unwritten = memoryview(content)
        while unwritten:
            # With PYTHONUNBUFFERED a write may take only a part.
            unwritten = unwritten[sys.stdout.buffer.write(unwritten) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python would report the same error again when it flushes at exit.
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), sys.stdout.fileno())
        raise OSError(error.errno, error.strerror, "standard output") from None


def describe_error(error: PlastoformError | OSError | MemoryError) -> str:
    """What went wrong and what to do, in one line."""
    if isinstance(error, MemoryError):
        return "out of memory; run with more, or remove the segments of low depth from the graph first"
    if isinstance(error, OSError):
        place = "" if error.filename is None else f"{error.filename}: "
        remedy = _REMEDIES.get(error.errno or 0, "check the path and the disk")
        return one_line(f"{place}{error.strerror or error}; {remedy}")
    return one_line(str(error))


def describe_with_traceback(error: PlastoformError | OSError | MemoryError) -> str:
    """As `describe_error`, for --debug."""
    traceback.print_exception(error)
    return describe_error(error)


def one_line(text: str) -> str:
    """The text with its line breaks and terminal codes spelled out, since names in it come from files."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


class _LineHandler(logging.StreamHandler[TextIO]):
    def format(self, record: logging.LogRecord) -> str:
        return one_line(super().format(record))

    def handleError(self, record: logging.LogRecord) -> None:
        """A log that nobody reads any more is no fault."""
        if not isinstance(sys.exception(), OSError):
            super().handleError(record)


def execute(
    parser: argparse.ArgumentParser, run: Callable[[argparse.Namespace], int | None], argv: Sequence[str] | None
) -> int:
    """Run a command and give its exit code. Errors that the user can mend become one line."""
    options = parser.parse_args(argv)
    handler = _LineHandler(sys.stderr)
    handler.setFormatter(logging.Formatter(f"{parser.prog}: %(message)s"))
    log = logging.getLogger("plastoform")
    level = log.level
    log.setLevel(logging.WARNING if options.quiet else logging.INFO)
    log.addHandler(handler)
    describe = describe_with_traceback if options.debug else describe_error
    try:
        try:
            return run(options) or 0
        except NoInputError as error:
            parser.print_usage(sys.stderr)
            message, code = describe(error), _BAD_USAGE
        except BrokenPipeError:
            return _KILLED_BY + signal.SIGPIPE
        except (PlastoformError, OSError, MemoryError) as error:
            message, code = describe(error), 1
        except KeyboardInterrupt:
            if options.debug:
                traceback.print_exc()
            return _KILLED_BY + signal.SIGINT
        # Logged only now, when the traceback has let go of the memory that the run held.
        log.error("error: %s", message)
        return code
    finally:
        log.removeHandler(handler)
        log.setLevel(level)
