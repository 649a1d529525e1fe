"""Output files that appear whole or not at all."""

import errno
import os
import stat
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from plastoform.stopping import signals_held, tidy_stop

_MAX_LINKS = 40
"""As many symbolic links in a row as Linux follows."""
_DESCRIPTOR_FOLDERS = ("/dev/fd", "/proc/self/fd")


def write_files(contents: Mapping[Path, str | bytes], *, before_placing: Callable[[], None] | None = None) -> None:
    """Write every file beside its target, then move them all into place, in the order given.

    A fault or a signal before the move leaves every target as it was. Devices and pipes cannot be replaced, so they
    are written directly, once all files are staged. `before_placing` is called then too, and may still fail.
    """
    staged: dict[Path, tuple[str, str]] = {}
    streams = {}
    with tidy_stop(), _removing_parts(staged):
        for path, content in contents.items():
            with _naming(path):
                if _is_stream(path):
                    streams[path] = content
                    continue
                target = os.path.realpath(path)
                part = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.part")
                staged[path] = part, target
                _stage(part, target, as_bytes(content))
        for path, content in streams.items():
            with _naming(path):
                _write_stream(path, as_bytes(content))
        if before_placing is not None:
            before_placing()
        with signals_held():
            for path, (part, target) in staged.items():
                with _naming(path):
                    os.replace(part, target)


def as_bytes(content: str | bytes) -> bytes:
    """UTF-8. A name from the command line that is not valid in it gets a question mark."""
    return content.encode(errors="replace") if isinstance(content, str) else content


def _is_stream(path: Path) -> bool:
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return False
    if stat.S_ISDIR(mode):
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    return not stat.S_ISREG(mode) or _descriptor(path) is not None


def _descriptor(path: Path) -> int | None:
    """The open file that a path such as /dev/stdout stands for. Replacing it would cut off whoever else holds it."""
    folders = {os.path.realpath(folder) for folder in _DESCRIPTOR_FOLDERS}
    for _ in range(_MAX_LINKS):
        if path.name.isdecimal() and os.path.realpath(path.parent) in folders:
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _write_stream(path: Path, content: bytes) -> None:
    descriptor = _descriptor(path)
    with open(path if descriptor is None else os.dup(descriptor), "wb") as handle:
        handle.write(content)


def _stage(part: str, target: str, content: bytes) -> None:
    """A new file gets the permissions of the user's umask, and a replaced one keeps its own."""
    exists = os.path.exists(target)
    if exists and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    with open(part, "xb") as handle:
        if exists:
            # Some network and USB file systems have no permissions.
            with suppress(OSError):
                os.fchmod(handle.fileno(), stat.S_IMODE(os.stat(target).st_mode))
        handle.write(content)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Make an error name the file that the user asked for, and not the one beside it."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


@contextmanager
def _removing_parts(staged: Mapping[Path, tuple[str, str]]) -> Iterator[None]:
    """Remove what is still staged at the end."""
    try:
        yield
    finally:
        for part, _ in staged.values():
            with suppress(OSError):
                os.unlink(part)
