"""From the links that a file states to one checked link for each junction."""

import logging
from collections.abc import Sequence
from operator import attrgetter

from plastoform.io.graph_draft import UNSTATED, Draft, DraftLink
from plastoform.io.overlaps import Ends
from plastoform.model.graph import Arc, Link
from plastoform.model.parameters.graph_input import GRAPH_INPUT

log = logging.getLogger(__name__)

_MAJORITY = 0.5
_OTHER_STRAND = {"+": "-", "-": "+"}
_CORRECTED = "the stated overlap does not match the sequences, so the one that they show was used"
_statement = attrgetter("source_overlap", "target_overlap", "gap", "weight")


def check_link_ends(draft: Draft) -> None:
    segments = draft.segments
    for link in draft.links:
        if link.source[:-1] not in segments or link.target[:-1] not in segments:
            draft.segment(link.source[:-1], link.line)
            draft.segment(link.target[:-1], link.line)


def settle_links(draft: Draft, *, stars_are_gaps: bool) -> tuple[Link, ...]:
    """Each junction once, in its canonical reading, sorted, with the overlap that the sequences bear out."""
    ends = Ends(draft)
    links = _merge_twins(draft, ends)
    touching = [link for link in links if link.gap is None]
    unstated = [link for link in touching if link.source_overlap == UNSTATED]
    blunt = [link for link in touching if link.source_overlap == link.target_overlap == 0]
    overlapping = [link for link in touching if link.source_overlap > 0 or link.target_overlap > 0]
    for link in overlapping:
        _check_overlap(draft, ends, link)
    if unstated and stars_are_gaps and overlapping:
        for link in unstated:
            _make_gap(link)
    elif unstated:
        _infer_overlaps(draft, ends, unstated, expects_overlap=bool(overlapping) or stars_are_gaps)
    if len(blunt) == len(touching):
        _check_bluntness(draft, ends, blunt)
    return tuple(
        Link(link.source, link.target, link.source_overlap, link.target_overlap, link.gap, link.weight)
        for link in links
    )


def _merge_twins(draft: Draft, ends: Ends) -> list[DraftLink]:
    first: dict[Arc, DraftLink] = {}
    rivals: dict[Arc, list[DraftLink]] = {}
    for link in draft.links:
        source, target = link.source, link.target
        mirrored_source = target[:-1] + _OTHER_STRAND[target[-1]]
        if mirrored_source < source or (mirrored_source == source and link.source_overlap > link.target_overlap):
            link.source, link.target = mirrored_source, source[:-1] + _OTHER_STRAND[source[-1]]
            link.source_overlap, link.target_overlap = link.target_overlap, link.source_overlap
            link.mirrored = True
        earlier = first.setdefault((link.source, link.target), link)
        if earlier is link:
            continue
        if _statement(earlier) != _statement(link):
            rivals.setdefault((link.source, link.target), [earlier]).append(link)
        elif earlier.mirrored != link.mirrored:
            earlier.mirrored = None
    for arc, statements in rivals.items():
        first[arc] = _reconcile(draft, ends, statements)
    links = list(first.values())
    # Two stable sorts on strings are several times faster than one on pairs.
    links.sort(key=attrgetter("target"))
    links.sort(key=attrgetter("source"))
    return links


def _reconcile(draft: Draft, ends: Ends, statements: Sequence[DraftLink]) -> DraftLink:
    """One link from the lines that differ about one junction, whatever their order."""
    first = statements[0]
    weight = max((link.weight for link in statements if link.weight is not None), default=None)
    merged = DraftLink(first.line, first.source, first.target, weight=weight)
    if all(link.gap is not None for link in statements):
        _make_gap(merged, max(statements, key=lambda link: (link.weight or 0, link.gap)).gap or 0)
        return merged
    stated = [link for link in statements if link.gap is None and link.source_overlap != UNSTATED]
    lengths = sorted({(link.source_overlap, link.target_overlap) for link in stated})
    if len(lengths) < 2:
        merged.source_overlap, merged.target_overlap = lengths[0] if lengths else (UNSTATED, UNSTATED)
        return merged
    exact = [one for one, other in lengths if one == other and ends.known(merged) and ends.share(merged, one)]
    if exact and (exact[-1] or lengths[-1][0] < GRAPH_INPUT.sure_overlap):
        merged.source_overlap = merged.target_overlap = exact[-1]
        if len([length for length in exact if length]) > 1:
            draft.doubt(
                "link", "stated with several overlaps that all fit, of which the longest was used", _label(merged)
            )
        return merged
    # Writers measure an overlap on the segment that the line leaves, so each twin is right about its own source.
    merged.source_overlap = max(link.source_overlap for link in [s for s in stated if not s.mirrored] or stated)
    merged.target_overlap = max(
        link.target_overlap for link in [s for s in stated if s.mirrored is not False] or stated
    )
    return merged


def _check_overlap(draft: Draft, ends: Ends, link: DraftLink) -> None:
    source_overlap, target_overlap = link.source_overlap, link.target_overlap
    for step, overlap in (link.source, source_overlap), (link.target, target_overlap):
        length = draft.segments[step[:-1]].length
        if length is not None and overlap > length:
            if found := ends.known(link) and ends.sought_overlap(link):
                link.source_overlap, link.target_overlap = found
            else:
                _make_gap(link)
            used = "the one that the sequences show was used" if found else "the link counts as a gap"
            draft.doubt("link", f"the stated overlap is longer than a segment, so {used}", _label(link))
            return
    if (source_overlap == target_overlap and ends.share(link, source_overlap)) or not ends.known(link):
        return
    short = min(source_overlap, target_overlap) < GRAPH_INPUT.sure_overlap
    if not short and (aligned := ends.aligned_overlap(link, source_overlap, target_overlap)):
        link.source_overlap, link.target_overlap = aligned
        if aligned[0] == aligned[1] and ends.share(link, aligned[0]):
            draft.doubt("link", _CORRECTED, _label(link))
        else:
            draft.doubt("link", "the two segments differ within the overlap, so its bases are less sure", _label(link))
    elif found := ends.sought_overlap(link):
        link.source_overlap, link.target_overlap = found
        draft.doubt("link", _CORRECTED, _label(link))
    elif short:
        draft.doubt("link", "the sequences do not match in the short overlap, which was kept as stated", _label(link))
    else:
        _make_gap(link)
        draft.doubt("link", "the sequences do not match in the stated overlap, so it counts as a gap", _label(link))


def _infer_overlaps(draft: Draft, ends: Ends, links: Sequence[DraftLink], *, expects_overlap: bool) -> None:
    common, share = ends.common_overlap(links)
    if share <= _MAJORITY:
        common = 0
    else:
        log.info("overlaps are not stated; the sequences show %d bases", common)
    open_links = []
    for link in links:
        if common and ends.share(link, common):
            link.source_overlap = link.target_overlap = common
        elif not ends.known(link):
            link.source_overlap = link.target_overlap = 0
            link.gap = 0 if expects_overlap else None
        elif found := (common >= GRAPH_INPUT.sure_overlap and ends.aligned_overlap(link, common, common)) or (
            ends.sought_overlap(link)
        ):
            link.source_overlap, link.target_overlap = found
        else:
            open_links.append(link)
    # Among links that overlap, one that does not is a join across missing bases.
    overlaps_are_usual = expects_overlap or len(open_links) < len(links) * _MAJORITY
    for link in open_links:
        if overlaps_are_usual:
            _make_gap(link)
            draft.doubt(
                "link", "no overlap is stated or found, though others have one, so it counts as a gap", _label(link)
            )
        else:
            link.source_overlap = link.target_overlap = 0
            draft.doubt("link", "no overlap is stated or found, so the segments are joined end to end", _label(link))


def _check_bluntness(draft: Draft, ends: Ends, links: Sequence[DraftLink]) -> None:
    """Converters that know no k write 0M on every link of a de Bruijn graph."""
    between_two = [link for link in links if link.source[:-1] != link.target[:-1]]
    if len(between_two) < GRAPH_INPUT.links_to_overrule:
        return
    common, share = ends.common_overlap(between_two)
    if common >= GRAPH_INPUT.sure_overlap and share >= GRAPH_INPUT.nearly_all:
        for link in links:
            if ends.share(link, common):
                link.source_overlap = link.target_overlap = common
                draft.doubt("link", _CORRECTED, _label(link))


def _make_gap(link: DraftLink, length: int = 0) -> None:
    link.source_overlap, link.target_overlap, link.gap = 0, 0, length


def _label(link: DraftLink) -> str:
    return f"{link.source} {link.target}"
