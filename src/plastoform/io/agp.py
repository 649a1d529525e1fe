"""AGP 2.1: which bases of which contigs make up each scaffold."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from plastoform.model.graph import contig_of, is_forward
from plastoform.model.polishing import Allele
from plastoform.model.spelling import UNKNOWN_GAP, Placement

AgpObject: TypeAlias = tuple[str, Sequence[Placement]] | tuple[str, Sequence[Placement], int, Sequence[Allele]]
"""A name and the placed steps; for a form also the position in the walk of its first base, and its edits."""
_Part: TypeAlias = tuple[int, tuple[str | int, ...]]
"""A length, and columns 5 to 9."""

_LINKAGE_EVIDENCE = {"graph": "paired-ends", "reference": "align_xgenus"}
"""A reference is not known to be of the sample's genus, which `align_genus` would claim."""
_NOT_IN_COMPONENTS = re.compile("[# ]")
"""A `#` starts a comment anywhere in a line, and no column may hold a space. They are written as in a URL."""


def format_agp(objects: Iterable[AgpObject], parts_of: Mapping[str, tuple[str, int]] | None = None) -> str:
    """One line for each component and gap. A component that spans a circle's origin takes two.

    A contig in `parts_of` is written as the stretch of another that starts after so many bases.
    """
    lines = ["##agp-version\t2.1"]
    for entry in objects:
        name, placements, offset, edits = (*entry, 0, ()) if len(entry) == 2 else entry
        length = placements[-1].end if placements else 0
        parts: list[_Part] = []
        position = done = made = 0
        for edit in (*edits, Allele(length, "", "", 0, 0)):
            for turn in (0, length):
                parts += _parts(placements, done + offset - turn, edit.start + offset - turn, parts_of or {})
            made += edit.start - done
            if size := len(edit.new):
                # No segment has these bases, so they are taken from the form's own record.
                parts.append((size, ("W", name, made + 1, made + size, "+")))
            done, made = edit.end, made + size
        for number, (size, columns) in enumerate(parts, start=1):
            lines.append("\t".join(map(str, (name, position + 1, position + size, number, *columns))))
            position += size
    return "\n".join(lines) + "\n"


def _parts(
    placements: Sequence[Placement], start: int, end: int, parts_of: Mapping[str, tuple[str, int]]
) -> Iterator[_Part]:
    """The gaps and components between two positions of the walk."""
    for place in placements if start < end else ():
        if place.link and (size := min(place.start, end) - max(place.start - place.gap, start)) > 0:
            kind = "U" if not place.link.gap and size == UNKNOWN_GAP else "N"
            yield size, (kind, size, "scaffold", "yes", _LINKAGE_EVIDENCE.get(place.link.origin, "unspecified"))
        first, last = max(place.start, start), min(place.end, end)
        if first < last:
            before = first - place.start + place.trimmed if is_forward(place.step) else place.end - last
            name, shift = parts_of.get(contig_of(place.step), (contig_of(place.step), 0))
            name = _NOT_IN_COMPONENTS.sub(lambda mark: f"%{ord(mark[0]):X}", name)
            yield last - first, ("W", name, shift + before + 1, shift + before + last - first, place.step[-1])
