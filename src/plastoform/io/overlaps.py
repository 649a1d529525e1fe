"""Overlaps as the sequences show them."""

from collections import Counter
from collections.abc import Sequence

from plastoform.io.graph_draft import Draft, DraftLink
from plastoform.model.graph import Step
from plastoform.model.parameters.graph_input import GRAPH_INPUT
from plastoform.model.spelling import reverse_complement

_SEED = 11
"""The least k that assemblers use. Shorter overlaps are tried one by one."""


class Ends:
    """The ends of the segments that have a sequence, on either strand."""

    def __init__(self, draft: Draft) -> None:
        self._segments = draft.segments

    def known(self, link: DraftLink) -> bool:
        segments = self._segments
        return segments[link.source[:-1]].sequence is not None and segments[link.target[:-1]].sequence is not None

    def head(self, step: Step, length: int) -> str:
        sequence = self._segments[step[:-1]].sequence or ""
        return sequence[:length] if step[-1] == "+" else reverse_complement(sequence[max(len(sequence) - length, 0) :])

    def tail(self, step: Step, length: int) -> str:
        sequence = self._segments[step[:-1]].sequence or ""
        return sequence[max(len(sequence) - length, 0) :] if step[-1] == "+" else reverse_complement(sequence[:length])

    def share(self, link: DraftLink, length: int) -> bool:
        """Whether the source ends with exactly the first `length` bases of the target."""
        tail = self.tail(link.source, length)
        return len(tail) == length and tail == self.head(link.target, length)

    def _sought(self, link: DraftLink) -> tuple[str, str]:
        """The ends in which an overlap may lie. A segment that overlaps itself whole has no overlap at all."""
        lengths = (self._segments[step[:-1]].length or 0 for step in (link.source, link.target))
        reach = max(min(*lengths, GRAPH_INPUT.max_overlap) - (link.source[:-1] == link.target[:-1]), 0)
        return self.tail(link.source, reach), self.head(link.target, reach)

    def exact_overlaps(self, link: DraftLink, least: int) -> list[int]:
        """The lengths by which the ends overlap exactly, shortest first."""
        tail, head = self._sought(link)
        lengths = [length for length in range(least, min(_SEED, len(head) + 1)) if tail.endswith(head[:length])]
        seed = head[: max(least, _SEED)]
        end = len(tail) if len(seed) >= max(least, _SEED) else -1
        for _ in range(GRAPH_INPUT.max_candidates):
            if end < 0 or (start := tail.rfind(seed, 0, end)) < 0:
                break
            if head.startswith(tail[start:]):
                lengths.append(len(tail) - start)
            end = start + len(seed) - 1
        return lengths

    def common_overlap(self, links: Sequence[DraftLink]) -> tuple[int, float]:
        """The exact overlap that most links have, which is the k of a de Bruijn graph, and the share that have it."""
        sample = [link for link in links[:: len(links) // GRAPH_INPUT.sampled_links + 1] if self.known(link)]
        votes = Counter(length for link in sample for length in self.exact_overlaps(link, 1))
        # A quarter of all links share one base by chance, so a short overlap counts only if it holds throughout.
        ends = min(len({link.source for link in sample}), len({link.target for link in sample}))
        telling = [
            (count, length)
            for length, count in votes.items()
            if length >= _SEED or (count == len(sample) and length * ends >= _SEED)
        ]
        count, length = max(telling, default=(0, 0))
        return length, count / max(len(sample), 1)

    def aligned_overlap(self, link: DraftLink, source_overlap: int, target_overlap: int) -> tuple[int, int] | None:
        """Where an inexact overlap of about the given lengths really begins and ends. None if the ends are unlike."""
        anchor = min(source_overlap, target_overlap, GRAPH_INPUT.anchor)
        shift = _shift(target_overlap)
        tail, head = self.tail(link.source, source_overlap + shift), self.head(link.target, target_overlap + shift)
        in_target = _anchor_end(tail[-anchor:], head, target_overlap, shift)
        in_source = _anchor_end(head[:anchor][::-1], tail[::-1], source_overlap, shift)
        if in_source is None and in_target is None:
            return None
        found = in_source or source_overlap, in_target or target_overlap
        # In a tandem repeat the two anchors may settle on different units.
        drift = abs(found[0] - found[1]) - abs(source_overlap - target_overlap)
        return found if drift <= max(found) * GRAPH_INPUT.noisy_difference else None

    def sought_overlap(self, link: DraftLink) -> tuple[int, int] | None:
        """The overlap of a link that states none, or a false one: the longest exact one, else a long inexact one."""
        exact = max(self.exact_overlaps(link, GRAPH_INPUT.sure_overlap), default=0)
        if exact:
            return exact, exact
        tail, head = self._sought(link)
        for offset in range(0, min(len(head), GRAPH_INPUT.anchor) - GRAPH_INPUT.sure_overlap, GRAPH_INPUT.sure_overlap):
            start = tail.rfind(head[offset : offset + GRAPH_INPUT.sure_overlap]) - offset
            length = len(tail) - start
            if start > 0 and length >= 2 * GRAPH_INPUT.sure_overlap:
                end = _anchor_end(tail[-min(length, GRAPH_INPUT.anchor) :], head, length, _shift(length))
                if end:
                    return length, end
        return None


def _shift(overlap: int) -> int:
    return min(max(int(overlap * GRAPH_INPUT.shift_share), GRAPH_INPUT.min_shift), GRAPH_INPUT.max_shift)


def _anchor_end(anchor: str, text: str, expected: int, shift: int) -> int | None:
    """Where the anchor ends in the text: the best place within `shift` of that expected, the nearest of equals."""
    import edlib

    allowed = int(
        len(anchor)
        * (GRAPH_INPUT.noisy_difference if len(anchor) >= GRAPH_INPUT.noisy_anchor else GRAPH_INPUT.short_difference)
    )
    before = text[max(expected - len(anchor) - allowed, 0) : expected]
    cost = edlib.align(anchor[::-1], before[::-1], mode="SHW", k=allowed)["editDistance"]
    if cost >= 0:
        # Each base of shift costs an edit, so a better place farther off is only another unit of a tandem repeat.
        shift = min(shift, cost)
    start = max(expected - len(anchor) - shift, 0)
    found = edlib.align(anchor, text[start : expected + shift], mode="HW", k=allowed)
    ends: list[int] = [start + end + 1 for _, end in found["locations"]] if found["editDistance"] >= 0 else []
    return min(ends, key=lambda end: abs(end - expected), default=expected if cost >= 0 else None)
