"""What every executable shares: common options, the log, output, and one error handler."""

import argparse
import logging
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from plastoform.errors import PlastoformError
from plastoform.formats.output import write_files
from plastoform.version import __version__

STANDARD_STREAM = "-"


def new_parser(name: str, description: str | None, *, output: bool = True) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=name, description=description, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    parser.add_argument("-q", "--quiet", action="store_true", help="show only warnings and errors")
    if output:
        parser.add_argument("-o", "--output", default=STANDARD_STREAM, metavar="PATH", help="default: standard output")
    return parser


def add_input(parser: argparse.ArgumentParser, metavar: str, what: str) -> None:
    parser.add_argument(
        "input", nargs="?", default=STANDARD_STREAM, metavar=metavar, help=f"{what} (default: standard input)"
    )


def add_solver_options(parser: argparse.ArgumentParser, *, time_limit: float | None = None) -> None:
    parser.add_argument("--solver", default="highs", metavar="NAME", help="highs (default), cbc, or any other of PuLP")
    parser.add_argument(
        "--time-limit",
        type=positive_number,
        default=time_limit,
        metavar="SECONDS",
        help="stop then, with the best result so far marked as not optimal",
    )


def positive_number(text: str) -> float:
    if not 0 < (value := float(text)) < float("inf"):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
    return value


def positive_integer(text: str) -> int:
    if (value := int(text)) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return value


def emit(outputs: Mapping[str, str | bytes]) -> None:
    """Write each content to its path, `-` being standard output."""
    write_files({Path(path): content for path, content in outputs.items() if path != STANDARD_STREAM})
    if (content := outputs.get(STANDARD_STREAM)) is not None:
        sys.stdout.buffer.write(content.encode() if isinstance(content, str) else content)
        sys.stdout.buffer.flush()


def execute(
    parser: argparse.ArgumentParser, run: Callable[[argparse.Namespace], int | None], argv: Sequence[str] | None
) -> int:
    """Run a command and give its exit code. Errors that the user can mend become one line."""
    options = parser.parse_args(argv)
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(logging.Formatter(f"{parser.prog}: %(message)s"))
    log = logging.getLogger("plastoform")
    log.setLevel(logging.WARNING if options.quiet else logging.INFO)
    log.addHandler(handler)
    try:
        return run(options) or 0
    except PlastoformError as error:
        log.error("error: %s", error)
        return 1
    except BrokenPipeError:
        # Python would report the same error again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        log.error("error: %s: %s", error.filename or "output", error.strerror)
        return 1
    except KeyboardInterrupt:
        return 130
    finally:
        log.removeHandler(handler)
