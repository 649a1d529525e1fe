"""The lines of GFA 2 that differ from GFA 1: segments, edges and ordered groups."""

from typing import NamedTuple

from plastoform.io.graph_draft import Draft, DraftLink
from plastoform.io.tags import add_tagged_segment, is_tag, link_weight
from plastoform.io.values import BadValueError, shown, whole_number
from plastoform.model.graph import Arc, Step, contig_of, is_forward, mirror


class _Side(NamedTuple):
    """The stretch of one segment that an edge aligns, counted on the plus strand."""

    step: Step
    begin: int
    end: int
    marked_as_last: bool

    def touches(self, length: int | None) -> tuple[bool, bool]:
        """Whether the stretch reaches the start of the step, and whether it reaches its end."""
        low, high = self.begin == 0, self.marked_as_last or self.end == length
        return (low, high) if is_forward(self.step) else (high, low)


class Gfa2Lines:
    """Edges and groups wait for the end of the file, since they may come before what they name."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.edges: list[tuple[DraftLink, str, _Side, _Side]] = []
        self.groups: list[tuple[str, list[str]]] = []

    def segment(self, number: int, fields: list[str]) -> None:
        name, length, text = fields[1], whole_number(fields[2], "the length"), fields[3]
        if text in ("*", ""):
            add_tagged_segment(self.draft, number, name, None, fields[4:], length)
            return
        add_tagged_segment(self.draft, number, name, text, fields[4:])
        if len(text) != length:
            # GFA 2 allows this: its length is only a hint for drawing.
            self.draft.doubt("segment", "the stated length is not that of the sequence, which was used", name)

    def edge(self, number: int, fields: list[str]) -> None:
        first, second = _side(fields[2], fields[4], fields[5]), _side(fields[3], fields[6], fields[7])
        weight = link_weight([field for field in fields[8:] if is_tag(field)])
        link = DraftLink(number, first.step, second.step, first.end - first.begin, second.end - second.begin)
        link.weight = weight
        self.draft.add_link(link)
        self.edges.append((link, fields[1], first, second))

    def group(self, _number: int, fields: list[str]) -> None:
        spaced = " " in fields[2]
        self.groups.append((fields[1], fields[2].split() if spaced else [f for f in fields[2:] if not is_tag(f)]))

    def finish(self) -> None:
        arcs: dict[str, Arc] = {}
        inner_lines = set()
        for link, name, first, second in self.edges:
            if self._turn_to_dovetail(link, first, second):
                arcs[name + "+"], arcs[name + "-"] = (link.source, link.target), mirror((link.source, link.target))
            else:
                inner_lines.add(link.line)
                self.draft.doubt("edge", "left out, since it joins no two ends", f"{first.step} {second.step}")
        if inner_lines:
            self.draft.links = [link for link in self.draft.links if link.line not in inner_lines]
        for name, references in self.groups:
            self.draft.paths.append((name, self._walk(references, arcs)))

    def _turn_to_dovetail(self, link: DraftLink, first: _Side, second: _Side) -> bool:
        """Make the link run from the segment that ends in the overlap. False if the edge is no dovetail."""
        (first_starts, first_ends), (second_starts, second_ends) = (
            side.touches(self.draft.segment(contig_of(side.step), link.line).length) for side in (first, second)
        )
        if first_ends and second_starts:
            return True
        link.source, link.target = link.target, link.source
        link.source_overlap, link.target_overlap = link.target_overlap, link.source_overlap
        return second_ends and first_starts

    def _walk(self, references: list[str], arcs: dict[str, Arc]) -> list[Step | None]:
        """A group may list segments, the edges between them, or both. Anything else in it breaks the walk."""
        walk: list[Step | None] = []
        implied = None
        for reference in references:
            if reference.endswith(("+", "-")) and contig_of(reference) in self.draft.segments:
                if reference != implied:
                    walk.append(reference)
                implied = None
            elif reference in arcs:
                source, implied = arcs[reference]
                walk.extend([implied] if walk and walk[-1] == source else [source, implied])
            else:
                walk.append(None)
                implied = None
        return walk


def _side(step: str, begin: str, end: str) -> _Side:
    if not step.endswith(("+", "-")):
        raise BadValueError(f"{shown(step)} has no strand", "end it with + or -")
    low, high = (whole_number(text.removesuffix("$"), "a position") for text in (begin, end))
    if low > high:
        raise BadValueError(f"the edge ends at {high:,}, before it begins at {low:,}", "give the lower position first")
    return _Side(step, low, high, end.endswith("$"))
