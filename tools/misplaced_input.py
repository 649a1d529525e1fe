"""The main input of `TOOL --reads R1 R2 INPUT`, which argparse counts among the reads."""

import logging
import os
import re
import stat
import sys
from typing import Literal

from plastoform.io.source import open_source

from .command import STANDARD_STREAM

log = logging.getLogger("plastoform")

_NO_READS = {
    "graph": re.compile(r"[HSLJPWEGO][\t ]|>(EDGE|NODE)_\S+[;']\s*$|>.*\s(L:[+-]|km:f|ka:f|KC:i):"),
    "document": re.compile(r"\{"),
}
"""First lines that no file of reads has. Contigs and genomes are plain FASTA, as reads can be."""


def input_among_reads(reads: list[str], kind: Literal["graph", "document", "genome"]) -> str:
    """For a command that names no input: the last of the reads, which is taken from the list; or standard input."""
    if len(reads) < 2 or (path := reads[-1]) == STANDARD_STREAM:
        return STANDARD_STREAM
    first = _first_line(path)
    sure = first is not None and kind in _NO_READS and _NO_READS[kind].match(first)
    possible = first is None or (kind != "document" and first.startswith(">"))
    if not sure and not (possible and (STANDARD_STREAM in reads or _nothing_is_piped())):
        return STANDARD_STREAM
    log.info("%s, the last file after --reads, is taken as the %s", path, kind)
    return reads.pop()


def _first_line(path: str) -> str | None:
    """None for a pipe, which a look would use up."""
    if not os.path.isfile(path):
        return None
    with open_source(path) as source:
        return source.first_line()


def _nothing_is_piped() -> bool:
    """A terminal, or the /dev/null of a cluster's job."""
    try:
        return sys.stdin is None or stat.S_ISCHR(os.fstat(sys.stdin.fileno()).st_mode)
    except (OSError, ValueError):
        return False
