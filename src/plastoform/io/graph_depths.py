"""Depths that can be compared between segments, from whichever tag the assembler wrote."""

from collections import Counter
from collections.abc import Sequence

from plastoform.errors import InputError
from plastoform.io.fasta_graphs import NAME_DEPTH
from plastoform.io.graph_draft import Draft
from plastoform.io.tags import COUNT_TAGS, DEPTH_TAGS
from plastoform.io.values import shown
from plastoform.model.graph import Link

_PREFERENCE = (NAME_DEPTH[:2], *DEPTH_TAGS, *COUNT_TAGS)
_MOSTLY = 0.5


def tag_depths(draft: Draft, links: Sequence[Link], wanted: str | None) -> tuple[dict[str, float], str | None]:
    """Each segment's depth, and the tag that gave it."""
    offers = _offers(draft, links)
    if wanted is not None and not offers:
        found = ", ".join(sorted(draft.measures))
        remedy = f"give --depth-tag one that it has ({found})" if found else "give a table with --depths"
        raise InputError(draft.source, f"no segment has the tag {shown(wanted)}", remedy)
    # A tag that is 0 throughout is a placeholder.
    offers = [offer for offer in offers if any(offer[0].values())]
    return max(offers, key=lambda offer: len(offer[0]), default=({}, None))


def _offers(draft: Draft, links: Sequence[Link]) -> list[tuple[dict[str, float], str]]:
    """The depths by each tag, best first. Counts are worked out only if they may be needed."""
    families: dict[str, list[str]] = {}
    for tag in sorted(draft.measures, key=lambda tag: (_rank(tag), tag)):
        # Graphs that were merged or edited mix DP with dp, and whole numbers with fractions.
        key = "DP" if tag[:2] == "dp" and draft.wanted_tag is None else tag[:2]
        families.setdefault(key, []).append(tag)
    offers = []
    for key, tags in families.items():
        if draft.wanted_tag not in (None, key):
            continue
        values: dict[str, float] = {}
        for tag in reversed(tags):
            # A number of reads is whole, so simple_draft_asm's RC:f is the depth itself.
            counted = key in COUNT_TAGS and tag != "RC:f"
            shared = _shared_bases(draft, links) if key == "KC" else 0
            values |= _per_position(draft, draft.measures[tag], shared) if counted else draft.measures[tag]
        offers.append((values, ", ".join(tags)))
        if len(values) == len(draft.segments) and any(values.values()):
            break
    return offers


def _rank(tag: str) -> int:
    return _PREFERENCE.index(tag[:2]) if tag[:2] in _PREFERENCE else len(_PREFERENCE)


def _shared_bases(draft: Draft, links: Sequence[Link]) -> int:
    """By how much a segment's length exceeds its number of k-mers.

    SPAdes counts over L - k and overlaps by k. BCALM and ABySS count over L - k + 1 and overlap by k - 1. So it is
    the overlap in both. oatk, known by its SC:f or by overlaps that vary, counts over the whole length.
    """
    overlaps = Counter(link.target_overlap for link in links if link.gap is None)
    if not overlaps or "SC:f" in draft.measures:
        return 0
    count, overlap = max((count, overlap) for overlap, count in overlaps.items())
    return overlap if count > overlaps.total() * _MOSTLY else 0


def _per_position(draft: Draft, counts: dict[str, float], shared: int) -> dict[str, float]:
    return {
        name: count / (length - shared if length > shared else length)
        for name, count in counts.items()
        if (length := draft.segments[name].length)
    }
