"""The optional `XX:T:value` fields of GFA lines and of BCALM headers."""

from collections.abc import Sequence

from plastoform.io import limits
from plastoform.io.graph_draft import Draft, DraftSegment
from plastoform.io.values import BadValueError, amount, nucleotides, shown, whole_number
from plastoform.model.phrases import counted

DEPTH_TAGS = ("DP", "dp", "ll", "km", "ka", "rd", "SC")
"""Tags that state a depth, best first."""
COUNT_TAGS = ("KC", "RC", "FC")
"""Tags that state a sum over the segment, best first."""
WEIGHT_TAGS = ("RC", "EC", "ec", "FC")
"""Tags that state the support of a link, best first."""
_MEASURE_TAGS = frozenset(DEPTH_TAGS + COUNT_TAGS)


def is_tag(text: str) -> bool:
    return text[2:5:2] == "::"


def tags_by_name(fields: Sequence[str]) -> dict[str, str]:
    tags: dict[str, str] = {}
    for text in fields:
        if text[2:5:2] == "::":
            if tags.setdefault(text[:2], text) != text:
                raise BadValueError(f"the tag {shown(text[:2])} has two values", "keep one")
        elif text.startswith("#"):
            break
        elif text:
            raise BadValueError(
                f"{shown(text)} is not a tag such as LN:i:100", "check that the line is whole, with tabs between fields"
            )
    return tags


def add_tagged_segment(
    draft: Draft, line: int, name: str, text: str | None, fields: Sequence[str], length: int | None = None
) -> None:
    """Add a segment, given its sequence as written and its tags. A fault leaves the draft as it was."""
    sequence = None if text is None else nucleotides(text, name)
    multiplicity = None
    measures = []
    for key, tag in tags_by_name(fields).items():
        if key == "LN":
            length = whole_number(tag[5:], "the length LN")
        elif key in _MEASURE_TAGS or key == draft.wanted_tag:
            # Only oatk's SC:f is a depth: other programs use SC:i for a flag or a score.
            if key == draft.wanted_tag or (tag[3] in "if" and not tag.startswith("SC:i")):
                measures.append((tag[:4], amount(tag[5:], tag[:4])))
        elif key in ("CN", "cn") and tag[3] == "i":
            multiplicity = whole_number(tag[5:], "the multiplicity", limits.MAX_MULTIPLICITY)
    if sequence is None and length == 0:
        sequence = ""
    if sequence is not None:
        check_length(name, sequence, length)
        length = len(sequence)
    draft.add_segment(name, DraftSegment(line, sequence, length, multiplicity))
    for key, value in measures:
        draft.measures[key][name] = value


def check_length(name: str, sequence: str, stated: int | None) -> None:
    if stated is not None and stated != len(sequence):
        raise BadValueError(
            f"segment {shown(name)} has {counted(len(sequence), 'base')}, but its stated length is {stated:,}",
            "the file may be cut off, else correct the length",
        )


def link_weight(fields: Sequence[str]) -> float | None:
    tags = tags_by_name(fields)
    for key in WEIGHT_TAGS:
        if key in tags and tags[key][3] in "if":
            return amount(tags[key][5:], tags[key][:4])
    return None
