"""A graph as a file states it, before it is checked and put in order."""

from collections import defaultdict
from dataclasses import dataclass, field

from msgspec import Struct

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.values import BadValueError, checked_name, shown
from plastoform.model.graph import Step
from plastoform.model.phrases import counted

UNSTATED = -1
"""Stands for an overlap that the file leaves open."""


class DraftSegment(Struct, gc=False):
    line: int
    sequence: str | None
    length: int | None
    multiplicity: int | None = None


class DraftLink(Struct, gc=False):
    line: int
    source: Step
    target: Step
    source_overlap: int = UNSTATED
    target_overlap: int = UNSTATED
    gap: int | None = None
    weight: float | None = None
    mirrored: bool | None = False
    """Whether the file gave the other reading. None if it gave both, and they agree."""


@dataclass
class Draft:
    source: str
    wanted_tag: str | None = None
    """The two letters of the depth tag that the user chose."""
    segments: dict[str, DraftSegment] = field(default_factory=dict)
    links: list[DraftLink] = field(default_factory=list)
    paths: list[tuple[str, list[Step | None]]] = field(default_factory=list)
    """None in a walk marks a gap."""
    measures: defaultdict[str, dict[str, float]] = field(default_factory=lambda: defaultdict(dict))
    """For each tag that may give depths, such as `KC:i`, its value on each segment."""
    doubts: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))

    def add_segment(self, name: str, segment: DraftSegment) -> None:
        if (earlier := self.segments.get(name)) is not None:
            raise BadValueError(
                f"duplicate segment name {shown(name)}, first used on line {earlier.line}", "give each its own name"
            )
        if len(self.segments) >= limits.MAX_SEGMENTS:
            raise too_many(limits.MAX_SEGMENTS, "segments")
        self.segments[checked_name(name)] = segment

    def add_link(self, link: DraftLink) -> None:
        if len(self.links) >= limits.MAX_LINKS:
            raise too_many(limits.MAX_LINKS, "links")
        self.links.append(link)

    def segment(self, name: str, line: int) -> DraftSegment:
        """The segment that a link on that line names."""
        if name not in self.segments:
            remedy = "the file may be cut off, else add the segment or remove the link"
            raise InputError(self.source, f"a link names the unknown segment {shown(name)}", remedy, line)
        return self.segments[name]

    def doubt(self, noun: str, remark: str, example: str) -> None:
        """Note one case. All cases with the same remark make one warning."""
        self.doubts[f"{noun}\t{remark}"].append(example)

    def warnings(self) -> list[str]:
        """One sentence for each kind of doubt, the same whatever the order of the lines."""
        sentences = []
        for kind, examples in sorted(self.doubts.items()):
            noun, remark = kind.split("\t")
            cases = set(examples)
            lead = "such as " if len(cases) > 1 else ""
            sentences.append(f"{counted(len(cases), noun)} ({lead}{shown(min(cases))}): {remark}")
        return sentences


def too_many(limit: int, what: str) -> BadValueError:
    return BadValueError(f"the graph is over the limit of {limit:,} {what}", "remove those of low depth first")
