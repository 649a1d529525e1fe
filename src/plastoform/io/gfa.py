"""The lines of GFA 1.0 to 1.2 and of GFA 2. Each line shows its own version, so no header is needed."""

import logging
import re
from collections.abc import Callable
from functools import lru_cache

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.gfa2 import Gfa2Lines
from plastoform.io.graph_draft import UNSTATED, Draft, DraftLink, too_many
from plastoform.io.size_check import Tally
from plastoform.io.source import Source
from plastoform.io.tags import add_tagged_segment, is_tag, link_weight
from plastoform.io.values import BadValueError, shown, whole_number
from plastoform.model.graph import Step

log = logging.getLogger(__name__)

_CIGAR = re.compile(r"(?:[0-9]{1,15}[MIDNSHPX=])++")
_CIGAR_OPERATION = re.compile(r"([0-9]+)(.)")
_OVERLAP_PAIR = re.compile(r"([0-9]{1,15}):([0-9]{1,15})")
_PATH_SEPARATOR = re.compile(r"(?<=[+-])([,;]) *")
_WALK_STEP = re.compile(r"([<>])([^<>]+)")
_STRANDS = ("+", "-")
_TEXT_TAG = re.compile(r"(?:^|\s)(?=\w\w:[ZJ]:)")
_NEXT_TAG = re.compile(r"\s+(?=\w\w:[AifZJHB]:)")

_Reader = Callable[[int, list[str]], None]


def read_gfa(source: Source, draft: Draft) -> None:
    source.tallies += [
        Tally(("S\t",), limits.MAX_SEGMENTS, too_many(limits.MAX_SEGMENTS, "segments")),
        Tally(("L\t", "E\t"), limits.MAX_LINKS, too_many(limits.MAX_LINKS, "links")),
    ]
    lines = _GfaLines(draft)
    number, line = 0, ""
    for number, line in enumerate(source.lines(), 1):
        try:
            lines.read(number, line)
        except BadValueError as fault:
            if source.unended_line == number and draft.segments:
                fault.problem = f"the file seems cut off: {fault.problem}"
            raise fault.at(source.name, number) from None
    if source.unended_line and line.startswith("S"):
        _check_last_segment(draft, number)
    lines.version_2.finish()


def _check_last_segment(draft: Draft, line: int) -> None:
    """Editors drop the last line ending too, so only a segment that lacks what all others have is proof of a cut."""
    last = next(reversed(draft.segments))
    if any(last not in values and len(values) == len(draft.segments) - 1 for values in draft.measures.values()):
        raise InputError(draft.source, f"the file is cut off in segment {shown(last)}", "copy or make it again", line)
    log.warning("%s ends in a segment with no line ending: check that it is not cut off", draft.source)


class _GfaLines:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.version_2 = Gfa2Lines(draft)
        self.readers: dict[str, tuple[int, _Reader]] = {
            "S": (3, self.segment),
            "L": (5, self.link),
            "J": (6, self.jump),
            "C": (5, self.containment),
            "P": (3, self.path),
            "W": (7, self.walk),
            "E": (8, self.version_2.edge),
            "G": (5, self.gap),
            "O": (3, self.version_2.group),
        }
        """For each kind of line, its least number of fields and its reader."""

    def read(self, number: int, line: str) -> None:
        fields = line.split("\t")
        if " " in line:
            fields = [field.strip() for field in fields]
        try:
            self.dispatch(number, fields)
        except BadValueError as fault:
            # Tabs come first because they leave no doubt where a name with a space in it ends.
            if (words := _split_at_spaces(line)) == fields:
                raise
            try:
                self.dispatch(number, words)
            except BadValueError:
                if "\t" in line.strip():
                    raise fault from None
                raise

    def dispatch(self, number: int, fields: list[str]) -> None:
        kind = fields[0] if fields else ""
        if kind in self.readers:
            least, reader = self.readers[kind]
            if len(fields) < least:
                problem = f"the {kind} line has only {len(fields)} of its {least} fields"
                raise BadValueError(problem, "check that the line is whole, with tabs between fields")
            reader(number, fields)
        elif kind in ("s", "l"):
            raise BadValueError(f"the line starts with {kind!r}", f"write {kind.upper()!r}")
        elif not (kind.startswith("#") or not any(fields) or (len(kind) == 1 and kind.isalpha())):
            raise BadValueError(
                f"{shown(kind)} does not start a GFA line", "give a GFA or FASTG file, and start comments with '#'"
            )

    def segment(self, number: int, fields: list[str]) -> None:
        name, text = fields[1], fields[2]
        if text[:1].isdigit() and len(fields) > 3 and not is_tag(fields[3]):
            self.version_2.segment(number, fields)
        else:
            add_tagged_segment(self.draft, number, name, None if text in ("*", "") else text, fields[3:])

    def link(self, number: int, fields: list[str]) -> None:
        if len(fields) == 5:
            raise BadValueError("the L line has no overlap", "end it with one such as 0M, or * if it is unknown")
        source, target = _steps(fields)
        source_overlap, target_overlap = overlap_lengths(fields[5])
        weight = link_weight(fields[6:]) if len(fields) > 6 else None
        self.draft.add_link(DraftLink(number, source, target, source_overlap, target_overlap, None, weight))

    def jump(self, number: int, fields: list[str]) -> None:
        self.draft.add_link(DraftLink(number, *_steps(fields), 0, 0, _gap(fields[5]), link_weight(fields[6:])))

    def gap(self, number: int, fields: list[str]) -> None:
        steps = _steps(["G", fields[2][:-1], fields[2][-1:], fields[3][:-1], fields[3][-1:]])
        weight = link_weight([field for field in fields[5:] if is_tag(field)])
        self.draft.add_link(DraftLink(number, *steps, 0, 0, _gap(fields[4]), weight))

    def containment(self, _number: int, fields: list[str]) -> None:
        self.draft.doubt("containment", "left out, since it joins no two ends", " ".join(_steps(fields)))

    def path(self, _number: int, fields: list[str]) -> None:
        parts = _PATH_SEPARATOR.split(fields[2])
        walk: list[Step | None] = [None if part == ";" else part for part in parts if part not in (",", "", "*")]
        if not all(step is None or step.endswith(_STRANDS) for step in walk):
            raise BadValueError(f"a step of path {shown(fields[1])} has no strand", "end each with + or -")
        self.draft.paths.append((fields[1], walk))

    def walk(self, _number: int, fields: list[str]) -> None:
        if not fields[6].startswith(("<", ">", "*")):
            raise BadValueError(f"{shown(fields[6])} is not a walk", "start each step with > or <")
        steps = _WALK_STEP.findall(fields[6])
        self.draft.paths.append(("#".join(fields[1:4]), [name + ("+" if way == ">" else "-") for way, name in steps]))


def _split_at_spaces(line: str) -> list[str]:
    """The fields of a line that has spaces for tabs. A text tag keeps its own spaces."""
    plain, *rest = _TEXT_TAG.split(line.strip(), maxsplit=1)
    return plain.split() + (_NEXT_TAG.split(rest[0]) if rest else [])


def _steps(fields: list[str]) -> tuple[Step, Step]:
    if fields[2] in _STRANDS and fields[4] in _STRANDS:
        return fields[1] + fields[2], fields[3] + fields[4]
    strand = fields[4] if fields[2] in _STRANDS else fields[2]
    raise BadValueError(f"{shown(strand)} is not a strand", "write + or -")


def _gap(text: str) -> int:
    """A distance below 1 is an estimate that says only that the gap is small, so its length is unknown."""
    if text == "*" or (text.startswith("-") and text[1:].isdecimal()):
        return 0
    return whole_number(text, "the gap length", limits.MAX_GAP)


@lru_cache(maxsize=1024)
def overlap_lengths(text: str) -> tuple[int, int]:
    """The bases that an overlap takes from the source, which is the CIGAR's reference, and from the target."""
    if text == "*":
        return UNSTATED, UNSTATED
    if text == "0":
        return 0, 0
    if pair := _OVERLAP_PAIR.fullmatch(text):
        return int(pair[1]), int(pair[2])
    if not _CIGAR.fullmatch(text.upper()):
        fault = "is negative" if text.startswith("-") else "is not a CIGAR string"
        raise BadValueError(f"the overlap {shown(text)} {fault}", "write one such as 55M, or * if it is unknown")
    operations = _CIGAR_OPERATION.findall(text.upper())
    return (
        sum(int(count) for count, kind in operations if kind in "M=XDN"),
        sum(int(count) for count, kind in operations if kind in "M=XIS"),
    )
