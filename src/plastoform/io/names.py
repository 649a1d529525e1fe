"""Names of segments and samples, made safe for the places where they are written."""

import re
from pathlib import PurePath

from plastoform.io.source import STANDARD_INPUT

DEFAULT_SAMPLE = "plastome"
_MAX_FILE_NAME_BYTES = 200
"""File systems allow 255, and callers add endings."""
_ENDINGS = re.compile(r"(\.(gfa[12]?|fastg|fasta|fna|fa|json|tsv|csv|txt|dat))?(\.(gz|bgz|bz2|xz))*$", re.IGNORECASE)
_DEVICE_NAMES = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)", re.IGNORECASE)


def fasta_identifier(name: str) -> str:
    """One word that cannot start another record or pass for a `[key=value]` modifier.

    It also starts the lines of BED and AGP files, where it must not start a comment or a spreadsheet's formula.
    """
    word = "".join(letter if letter.isprintable() and letter not in " >[]#" else "_" for letter in name)
    return re.sub(r'^["*=@+-]', "_", word) or "_"


def file_name(name: str) -> str:
    """A name that stays inside its folder, is not hidden, and means nothing to a shell. Two names may give the same."""
    safe = re.sub(r"^[.+-]|[^\w.+-]", "_", name).encode()[:_MAX_FILE_NAME_BYTES].decode(errors="ignore")
    safe = re.sub(r"\.$", "_", safe)
    return "_" + safe if not safe or _DEVICE_NAMES.match(safe) else safe


def sample_name(path: str) -> str:
    """The file's name without the endings of its format and its compression. Pipes have none, and get the default."""
    if path == STANDARD_INPUT or path.startswith(("/dev/fd/", "/proc/self/fd/", "/dev/stdin")):
        return DEFAULT_SAMPLE
    name = _ENDINGS.sub("", PurePath(path).name, count=1)
    return "".join(letter if letter.isprintable() else "_" for letter in name) or DEFAULT_SAMPLE
