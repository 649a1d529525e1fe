"""Models of protein genes: exons joined and translated, and judged whole, partial or broken."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from msgspec.structs import replace as amended

from plastoform.annotation.boundaries import ReadExon, frameshifts, read_exon
from plastoform.annotation.exons import FoundExon, complete_exons
from plastoform.annotation.loci import Anchor, find_loci
from plastoform.annotation.strands import Strands
from plastoform.annotation.templates import Template
from plastoform.annotation.translation import translated
from plastoform.model.annotation import GeneModel
from plastoform.model.gene_facts import TRANS_SPLICED, gene_facts
from plastoform.model.parameters.annotation import ANNOTATION
from plastoform.model.phrases import counted

CUT_OFF = "a gap, or the end of the sequence, cuts it"


@dataclass(frozen=True)
class Call:
    """A gene model, with the number of its sequence and a score by which overlapping ones are ranked."""

    molecule: int
    model: GeneModel
    score: float


@dataclass(frozen=True)
class _Transcript:
    template: Template
    exons: Sequence[FoundExon]
    trans_spliced: bool = False
    """Whether both halves of the trans-spliced gene are here."""

    @property
    def anchors(self) -> list[Anchor]:
        return [anchor for exon in self.exons for anchor in exon.anchors]

    @property
    def score(self) -> int:
        return sum(anchor.score for anchor in self.anchors)


def protein_genes(strands: Strands, templates: Sequence[Template]) -> tuple[list[Call], bool]:
    """The calls, and whether the genome is rich in RNA editing."""
    transcripts = [
        _Transcript(locus.template, complete_exons(strands, locus)) for locus in find_loci(strands, templates)
    ]
    edited = _is_rich_in_editing(strands, transcripts)
    calls = [call for whole in _trans_spliced(strands, transcripts) for call in _calls(strands, whole, edited)]
    return calls, edited


def _is_rich_in_editing(strands: Strands, transcripts: Sequence[_Transcript]) -> bool:
    """Ferns, lycophytes and hornworts edit many start or stop codons. A parasite's stops come with frameshifts."""
    starts, stops, shifted = set(), set(), set()
    for transcript in transcripts:
        template, first = transcript.template, transcript.exons[0]
        if first.anchors and not first.exon.before and strands.bases.startswith("ACG", max(0, first.start)):
            starts.add(template.gene)
        if any(any(frameshifts(exon.anchors)) for exon in transcript.exons):
            shifted.add(template.gene)
        for anchor in transcript.anchors:
            peptide = strands.peptide(anchor.start, anchor.end)
            if "*" in peptide and {("*", "Q"), ("*", "R")} & {
                *zip(peptide, template.sequence[anchor.first :], strict=False)
            }:
                stops.add(template.gene)
    unusual = sum("ACG" not in gene_facts(gene).starts for gene in starts)
    return max(unusual, len(stops - shifted) - len(shifted)) >= ANNOTATION.min_edited_genes


def _trans_spliced(strands: Strands, transcripts: Sequence[_Transcript]) -> Iterator[_Transcript]:
    """Give each copy of the second half of rps12 the best first exon on its sequence; of equals, the nearest."""
    halves = [half for half in transcripts if half.template.gene == TRANS_SPLICED and half.template.introns]
    heads = [half for half in halves if not half.exons[0].exon.before]
    used = set()
    for tail in (half for half in halves if half.exons[0].exon.before):
        place = tail.anchors[0].start
        near = [head for head in heads if strands.index(head.anchors[0].start) // 2 == strands.index(place) // 2]
        if head := max(near, key=lambda head: (head.score, -abs(head.anchors[0].start - place)), default=None):
            used.add(id(head))
            # The halves may have matched different species, whose first exons have one length.
            yield _Transcript(tail.template, [*head.exons, *tail.exons], trans_spliced=True)
            used.add(id(tail))
    yield from (transcript for transcript in transcripts if id(transcript) not in used)


def _calls(strands: Strands, transcript: _Transcript, edited: bool) -> Iterator[Call]:
    template, anchors = transcript.template, transcript.anchors
    found, missing, doubts = _with_missing_exons(strands, transcript)
    exons = [read_exon(strands, template, exon, edited=edited) for exon in found]
    model = _coding_model(strands, transcript, exons, edited)
    shifts = tuple(strands.span(*shift) for exon in found for shift in frameshifts(exon.anchors))
    share = round((anchors[-1].last - anchors[0].first) / len(template.sequence), 3)
    molecule = strands.strand(anchors[0].start).molecule
    stops = sum(_premature_stops(strands, exon) for exon in exons) if not edited else 0
    model = amended(model, frameshifts=shifts, premature_stops=stops, found_share=share)
    reason = missing or _fault(template, model, exons)
    if not reason:
        doubts += _doubts(strands, template, model, exons)
        yield Call(molecule, amended(model, doubts=tuple(doubts)), transcript.score)
    elif transcript.score >= ANNOTATION.min_remnant_score and share >= ANNOTATION.min_remnant_share:
        halves = (transcript.exons[:1], transcript.exons[1:]) if transcript.trans_spliced else (transcript.exons,)
        for half in halves:
            kept = [anchor for exon in half for anchor in exon.anchors]
            span = strands.span(kept[0].start, kept[-1].end)
            pseudogene = GeneModel(template.gene, "protein", (span,), "pseudogene", reason)
            yield Call(
                molecule,
                amended(pseudogene, frameshifts=shifts, premature_stops=stops, found_share=share),
                transcript.score,
            )


def _with_missing_exons(strands: Strands, transcript: _Transcript) -> tuple[list[FoundExon], str, list[str]]:
    """The exons that were found, the reason if the lack of another breaks the gene, and the doubts if it does not."""
    template = transcript.template
    found = [exon for exon in transcript.exons if exon.anchors]
    size = len(template.sequence)
    for left, right in pairwise(found):
        if left.exon.after and right.exon.before and right.exon.first - left.exon.last > 1:
            return found, "an inner exon was not found", []
    doubts = []
    for index, side, lacking in ((0, "first", found[0].exon.first), (-1, "last", size - found[-1].exon.last)):
        exon = found[index].exon
        if not (exon.after if index else exon.before) or _may_lie_beyond(strands, transcript, found[index], index):
            continue
        if lacking > ANNOTATION.max_missing_exon * size:
            return found, f"its {side} exon was not found", []
        doubts.append(f"its short {side} exon was not found, so the gene is written without it")
        ended = exon._replace(after=None, trail=0) if index else exon._replace(before=None, lead=0)
        found[index] = replace(found[index], exon=ended)
    return found, "", doubts


def _may_lie_beyond(strands: Strands, transcript: _Transcript, found: FoundExon, index: int) -> bool:
    """Whether the exon after (`index` -1) or before (0) one may be in a gap, or off the end of the sequence."""
    intron = found.exon.after if index else found.exon.before
    if transcript.template.gene == TRANS_SPLICED and intron == transcript.template.introns[0]:
        strand = strands.strand(found.anchors[0].start)
        return not strand.margin or strands.is_cut(strand.low, strand.high)
    reach = ANNOTATION.max_intron
    return strands.is_cut(found.end, found.end + reach) if index else strands.is_cut(found.start - reach, found.start)


def _coding_model(strands: Strands, transcript: _Transcript, exons: Sequence[ReadExon], edited: bool) -> GeneModel:
    """The exons around the best one, as far as no gap cuts them."""
    first = last = max(range(len(exons)), key=lambda index: exons[index].score)
    while first and not exons[first].start.cut and not exons[first - 1].end.cut:
        first -= 1
    while last + 1 < len(exons) and not exons[last].end.cut and not exons[last + 1].start.cut:
        last += 1
    head, tail = exons[first], exons[last]
    open_start, open_end = head.start.cut or bool(head.exon.before), tail.end.cut or bool(tail.exon.after)
    ranges = [(exon.start.position, exon.end.position) for exon in exons[first : last + 1]]
    phase = (head.anchors[0].start - head.start.position) % 3
    bases = "".join(strands.bases[start:end] for start, end in ranges)
    protein, edits = translated(bases, phase, open_start=open_start, open_end=open_end, edited=edited)
    return GeneModel(
        transcript.template.gene,
        "protein",
        tuple(strands.span(start, end) for start, end in ranges),
        state="partial" if open_start or open_end else "whole",
        reason=CUT_OFF if open_start or open_end else "",
        protein=protein,
        edits=edits,
        open_start=open_start,
        open_end=open_end,
        phase=phase,
        trans_spliced=transcript.trans_spliced and first == 0 < last,
    )


def _fault(template: Template, model: GeneModel, exons: Sequence[ReadExon]) -> str:
    """Why the gene cannot work, or nothing."""
    kept = sum(exon.score for exon in exons)
    lost = sum(max(0, anchor.score) for exon in exons for anchor in exon.lost)
    variable = gene_facts(template.gene).variable
    least = ANNOTATION.min_variable_length if variable else ANNOTATION.min_length
    most_lost = ANNOTATION.max_variable_lost_score if variable else ANNOTATION.max_lost_score
    short = model.state == "whole" and len(model.protein) < least * len(template.sequence)
    if lost > most_lost * (kept + lost) or (short and lost) or "*" in model.protein:
        return _breaks(model) or "1 premature stop codon"
    if short:
        return f"only {len(model.protein) / len(template.sequence):.0%} of the usual length is left"
    if math.isinf(exons[0].start.signal):
        return "it has no start codon"
    if math.isinf(exons[-1].end.signal):
        return "it has no stop codon"
    return ""


def _premature_stops(strands: Strands, exon: ReadExon) -> int:
    """The stop codons that part two matches in one reading frame. Several between two matches count once."""
    pairs = pairwise(sorted(exon.anchors + exon.lost))
    return sum(
        (right.start - left.start) % 3 == 0 and "*" in strands.peptide(left.end, right.start) for left, right in pairs
    )


def _breaks(model: GeneModel) -> str:
    faults = ((len(model.frameshifts), "frameshift"), (model.premature_stops, "premature stop codon"))
    return " and ".join(counted(number, noun) for number, noun in faults if number)


def _doubts(strands: Strands, template: Template, model: GeneModel, exons: Sequence[ReadExon]) -> Iterator[str]:
    facts = gene_facts(template.gene)
    if (
        model.frameshifts
        or sum(anchor.score for exon in exons for anchor in exon.lost) >= ANNOTATION.doubtful_lost_score
    ):
        yield f"it has {_breaks(model) or 'a frameshift'}, but most of the usual protein is left"
    change = len(model.protein) / len(template.sequence) - 1
    tolerance = ANNOTATION.doubtful_length * (2 if facts.variable or template.remote else 1)
    if model.state == "whole" and abs(change) > tolerance:
        yield f"the protein is {abs(change):.0%} {'longer' if change > 0 else 'shorter'} than the reference's"
    start = strands.bases[(at := exons[0].start.position) : at + 3] if not model.open_start else "ATG"
    if start not in ("ATG", *facts.starts):
        yield f"it starts at {start}" + (", which would need RNA editing" if start == "ACG" else ", a rare start codon")
    if (skipped := (exons[0].start.position - exons[0].anchors[0].start) // 3) > ANNOTATION.doubtful_late_start:
        yield f"its start codon leaves out {skipped} codons that resemble the reference"
    if stops := sum(edit.residue in "QR" for edit in model.edits):
        yield f"RNA editing would have to remove {counted(stops, 'stop codon')}"
    if any(edit.residue == "*" for edit in model.edits):
        yield "RNA editing would have to make its stop codon"
    for number, (left, right) in enumerate(pairwise(exons), 1):
        if (
            not (left.end.cut or right.start.cut)
            and min(left.end.signal, right.start.signal) < ANNOTATION.weak_splice_score
        ):
            yield f"intron {number} has a splice site unlike the usual ones"
    if unknown := model.protein.count("X"):
        yield f"unknown bases leave {counted(unknown, 'residue')} open"
