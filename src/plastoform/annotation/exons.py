"""Completing a locus: its matches extended with gaps, and the exons that were too short or too changed to match."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from plastoform.annotation.alignment import RESIDUE_SCORES, least_score, local_blocks, local_score, pair_scores
from plastoform.annotation.loci import Anchor, Exon, Locus, anchor_at, exon_number, exons_of
from plastoform.annotation.signals import acceptor_scores, donor_scores, start_scores
from plastoform.annotation.strands import Strands
from plastoform.annotation.templates import Template
from plastoform.model.alphabet import encode_residues
from plastoform.model.gene_facts import TRANS_SPLICED
from plastoform.model.parameters.annotation import ANNOTATION

_MIN_EXTENSION = 6
"""Residues. Fewer cannot reach the score of an extension."""
_SLACK = 90
"""Bases by which an extension may be longer than the template's residues."""


@dataclass(frozen=True)
class FoundExon:
    exon: Exon
    """Several of the template's, if the introns between them are lost."""
    anchors: tuple[Anchor, ...]
    """Empty if the exon was not found."""

    @property
    def start(self) -> int:
        """Where it starts if it is like the template's."""
        return self.anchors[0].position(self.exon.first) - self.exon.lead

    @property
    def end(self) -> int:
        return self.anchors[-1].position(self.exon.last) + self.exon.trail


def complete_exons(strands: Strands, locus: Locus) -> list[FoundExon]:
    """All exons of the locus's transcript: that is one half of a trans-spliced gene."""
    template = locus.template
    found = [
        FoundExon(exon, tuple(anchor for anchor in locus.anchors if exon_number(template, anchor) == number))
        for number, exon in enumerate(exons_of(template))
    ]
    if template.gene == TRANS_SPLICED and len(found) > 1:
        found = found[:1] if found[0].anchors else found[1:]
    found = [_extended(strands, template, exon) for exon in found]
    for step in (1, -1):
        for index in range(len(found))[::step][1:]:
            if not found[index].anchors and (neighbour := found[index - step]).anchors:
                beyond = found[index + step] if 0 <= index + step < len(found) else None
                found[index] = _sought(strands, template, found[index].exon, neighbour, beyond, step)
    return _without_lost_introns(found)


def _without_overlaps(strands: Strands, template: Template, anchors: Sequence[Anchor]) -> list[Anchor]:
    """Matches run on past a gap or a frameshift by chance. Each pair is cut where both together score best."""
    kept = list(anchors[:1])
    for right in anchors[1:]:
        left = kept[-1]
        overlap = max(left.last - right.first, (left.end - right.start) // 3)
        if 0 < overlap < min(left.last - left.first, right.last - right.first):
            ends, starts = (
                pair_scores(template.sequence[first : first + overlap], strands.peptide(start, start + 3 * overlap))
                for first, start in ((left.last - overlap, left.end - 3 * overlap), (right.first, right.start))
            )
            cut = int(np.concatenate(([0], (ends - starts).cumsum())).argmax())
            kept[-1] = anchor_at(strands, template, left.start, left.first, left.last - left.first - overlap + cut)
            right = anchor_at(
                strands, template, right.start + 3 * cut, right.first + cut, right.last - right.first - cut
            )
        kept.append(right)
    return kept


def _extended(strands: Strands, template: Template, found: FoundExon) -> FoundExon:
    anchors, exon = _without_overlaps(strands, template, found.anchors), found.exon
    while anchors and (size := min(anchors[0].first - exon.first, ANNOTATION.extension)) >= _MIN_EXTENSION:
        edge = anchors[0]
        window = edge.start - 3 * size - _SLACK, edge.start
        if not (more := _aligned(strands, template, (edge.first - size, edge.first), window, edge)):
            break
        anchors[:0] = more
    while anchors and (size := min(exon.last - anchors[-1].last, ANNOTATION.extension)) >= _MIN_EXTENSION:
        edge = anchors[-1]
        window = edge.end, edge.end + 3 * size + _SLACK
        if not (more := _aligned(strands, template, (edge.last, edge.last + size), window, edge)):
            break
        anchors += more
    return FoundExon(exon, tuple(anchors))


def _aligned(
    strands: Strands,
    template: Template,
    residues: tuple[int, int],
    window: tuple[int, int],
    edge: Anchor,
    *,
    same_exon: bool = True,
) -> list[Anchor]:
    """The best alignment of some residues in a window beside an anchor, in any frame, if it is good enough."""
    query = template.sequence[slice(*residues)]
    low, high = strands.window(edge.start, *window)
    if same_exon:
        reach = strands.open_frame(edge.start, through_stops=True)
        low, high = max(low, reach[0]), min(high, reach[1])
    margins = {}
    for start in range(low, low + 3):
        evalue = ANNOTATION.other_frame_evalue if (start - edge.start) % 3 else ANNOTATION.same_frame_evalue
        target = strands.peptide(start, high)
        needed = least_score(query, target, evalue if same_exon else ANNOTATION.exon_evalue)
        margins[start] = local_score(query, target) - needed
    start = max(margins, key=margins.__getitem__)
    if margins[start] < 0:
        return []
    blocks = local_blocks(query, strands.peptide(start, high))[1]
    return [anchor_at(strands, template, start + 3 * theirs, residues[0] + ours, size) for ours, theirs, size in blocks]


def _sought(
    strands: Strands, template: Template, exon: Exon, neighbour: FoundExon, beyond: FoundExon | None, step: int
) -> FoundExon:
    """An exon after its neighbour if `step` is 1, and before it if -1. `beyond` is the one on its other side."""
    reach = ANNOTATION.max_intron + 3 * (exon.last - exon.first)
    low, high = (neighbour.end, neighbour.end + reach) if step > 0 else (neighbour.start - reach, neighbour.start)
    if beyond is not None and beyond.anchors:
        low, high = (low, min(high, beyond.start)) if step > 0 else (max(low, beyond.end), high)
    edge = neighbour.anchors[0]
    if exon.last - exon.first >= ANNOTATION.short_exon:
        anchors = _aligned(strands, template, (exon.first, exon.last), (low, high), edge, same_exon=False)
        return _extended(strands, template, FoundExon(exon, tuple(anchors)))
    joined = neighbour.end + exon.lead if step > 0 else neighbour.start - exon.trail - 3 * (exon.last - exon.first)
    return FoundExon(exon, tuple(_short_exon(strands, template, exon, strands.window(edge.start, low, high), joined)))


def _short_exon(
    strands: Strands, template: Template, exon: Exon, window: tuple[int, int], joined: int
) -> Iterator[Anchor]:
    """Residues, start codon and splice sites together. At `joined`, the exon would follow its neighbour directly."""
    size = exon.last - exon.first
    starts = np.arange(window[0], window[1] - 3 * size + 1)
    if not size or not len(starts):
        return
    scores = np.zeros(len(starts))
    for step, residue in enumerate(encode_residues(template.sequence[exon.first : exon.last]).tolist()):
        if step or exon.before:
            scores += RESIDUE_SCORES[residue, strands.residue_codes[starts + 3 * step]]
        else:
            scores += RESIDUE_SCORES[residue, residue] + start_scores(strands, template.gene, starts, edited=True)
    sites = np.zeros(len(starts))
    if exon.before:
        sites += acceptor_scores(strands, exon.before, starts - exon.lead)
    if exon.after:
        sites += donor_scores(strands, exon.after, starts + 3 * size + exon.trail)
    sites[abs(starts - joined) < ANNOTATION.min_intron] = -np.inf
    sites[starts == joined] = ANNOTATION.lost_intron_score
    best = int((scores + sites).argmax())
    if scores[best] + sites[best] >= ANNOTATION.exon_score:
        yield anchor_at(strands, template, int(starts[best]), exon.first, size)


def _without_lost_introns(exons: list[FoundExon]) -> list[FoundExon]:
    joined = exons[:1]
    for found in exons[1:]:
        previous = joined[-1]
        if previous.anchors and found.anchors and found.start - previous.end < ANNOTATION.min_intron:
            exon = previous.exon._replace(last=found.exon.last, trail=found.exon.trail, after=found.exon.after)
            joined[-1] = FoundExon(exon, previous.anchors + found.anchors)
        else:
            joined.append(found)
    return joined
