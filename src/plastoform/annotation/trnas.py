"""tRNA genes: found by the T arm that all share, named by their anticodon, and checked by their fold."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from plastoform.annotation.alignment import Placement, place
from plastoform.annotation.cloverleaf import (
    ACCEPTOR_STEM,
    T_LOOP,
    TAIL,
    amino_acid,
    anticodon_fit,
    folded_pairs,
    stem_pairs,
    trna_name,
)
from plastoform.annotation.proteins import CUT_OFF, Call
from plastoform.annotation.strands import Strands
from plastoform.annotation.templates import Template
from plastoform.model.alphabet import BASES, WALL, encode_bases
from plastoform.model.annotation import GeneModel
from plastoform.model.parameters.annotation import ANNOTATION

_T_LOOP_CHANGES = 1
_SLACK = 20
"""Bases by which a tRNA may be longer than its template, most of them in the variable arm."""
_BLOCK = 4096


def trna_genes(strands: Strands, templates: Sequence[Template]) -> Iterator[Call]:
    for end, similar in _tails(strands, templates).items():
        if strands.is_proper(end):
            calls = (_call(strands, known, end) or _lone_exon(strands, known, end) for known in similar)
            if best := max(filter(None, calls), key=lambda call: call.score, default=None):
                yield best


def _tails(strands: Strands, templates: Sequence[Template]) -> dict[int, list[Template]]:
    """Each place where a tRNA may end, with the templates whose last bases it shares."""
    codes = strands.codes
    shared = np.zeros(len(codes) - TAIL, np.uint8)
    for offset, usual in T_LOOP.items():
        for base in usual:
            shared += codes[offset : offset + len(shared)] == BASES.index(base)
    starts = np.flatnonzero(shared >= len(T_LOOP) - _T_LOOP_CHANGES)
    known = np.array([encode_bases(template.sequence[-TAIL:]) for template in templates])
    tails = defaultdict(list)
    for block in np.split(starts, range(_BLOCK, len(starts), _BLOCK)):
        matches = (codes[block[:, None] + np.arange(TAIL)][:, None, :] == known).sum(axis=2, dtype=np.uint8)
        for row, column in np.argwhere(matches >= ANNOTATION.trna_arm_matches).tolist():
            tails[int(block[row]) + TAIL].append(templates[column])
    return tails


def _call(strands: Strands, template: Template, end: int) -> Call | None:
    ranges = _exon_ranges(strands, template, end)
    bases = "".join(strands.bases[start:stop] for start, stop in ranges)
    if WALL in bases or not (placed := place(template.sequence, bases, 0, len(bases), ANNOTATION.folded_trna_identity)):
        return None
    near = sorted(range(placed.start - 2, placed.start + 3), key=lambda start: abs(start - placed.start))
    start = max(near, key=lambda start: stem_pairs(bases, start, len(bases) - 1, ACCEPTOR_STEM))
    aligned = placed.position(template.anticodon)
    anticodon = max((aligned, aligned - 1, aligned + 1), key=lambda at: anticodon_fit(bases, at)) - start
    if start < 0 or start >= ranges[0][1] - ranges[0][0] or not 25 < anticodon < len(bases) - start - TAIL:
        return None
    identity = 1 - placed.edits / len(template.sequence)
    if identity < ANNOTATION.trna_identity and folded_pairs(bases[start:], anticodon) < ANNOTATION.sound_trna_pairs:
        return None
    ranges[0] = ranges[0][0] + start, ranges[0][1]
    spans = tuple(strands.span(*exon) for exon in ranges)
    model = _judged(GeneModel(template.gene, "tRNA", spans), bases[start:], anticodon, template)
    return Call(strands.strand(end).molecule, model, 100 * identity)


def _exon_ranges(strands: Strands, template: Template, end: int) -> list[tuple[int, int]]:
    """The first range has some bases to spare before the gene. Empty if an exon is missing."""
    sequence, text = template.sequence, strands.bases
    low = text.rfind(WALL, max(0, end - len(sequence) - _SLACK), end) + 1
    unspliced = [(max(low, end - len(sequence) - _SLACK), end)]
    if not template.introns:
        return unspliced
    head = sequence[: template.introns[0].offset]
    if (whole := place(sequence, text, *unspliced[0], ANNOTATION.trna_identity)) and whole.edits < len(head) // 4:
        return unspliced
    if not (second := _second_exon(strands, template, end, ANNOTATION.trna_identity)):
        return []
    window = strands.window(end - 1, second - ANNOTATION.max_intron, second - ANNOTATION.min_intron)
    if not (first := place(head, text, *window, ANNOTATION.trna_identity)):
        return []
    donor = _junction(head[::-1], text[first.start : first.end + 4][::-1], first, -1)
    return [(max(first.start - 2, text.rfind(WALL, first.start - 2, first.start) + 1), donor), (second, end)]


def _second_exon(strands: Strands, template: Template, end: int, identity: float) -> int | None:
    """Where it starts."""
    tail = template.sequence[template.introns[0].offset :]
    placed = place(tail, strands.bases, end - len(tail) - _SLACK, end, identity)
    return _junction(tail, strands.bases[placed.start - 4 : placed.end], placed, 1) if placed else None


def _lone_exon(strands: Strands, template: Template, end: int) -> Call | None:
    """A second exon without a first. Any whole tRNA at the same place scores higher."""
    start = _second_exon(strands, template, end, ANNOTATION.lone_exon_identity) if template.introns else None
    if start is None:
        return None
    spans = (strands.span(start, end),)
    if strands.is_cut(start - ANNOTATION.max_intron, start):
        model = GeneModel(template.gene, "tRNA", spans, "partial", CUT_OFF, open_start=True)
    else:
        model = GeneModel(template.gene, "tRNA", spans, "pseudogene", "its first exon was not found")
    return Call(strands.strand(end).molecule, model, 0)


def _junction(exon: str, text: str, placed: Placement, direction: int) -> int:
    """An alignment hides a changed base at an exon's edge in a gap, so the edge is placed again without gaps.

    Both strings read away from the intron, and the text starts four bases inside it.
    """
    shifts = sorted(range(9), key=lambda shift: abs(shift - 4))
    shift = max(shifts, key=lambda shift: sum(a == b for a, b in zip(exon[:12], text[shift:], strict=False)))
    return (placed.start if direction > 0 else placed.end) + direction * (shift - 4)


def _judged(model: GeneModel, bases: str, at: int, template: Template) -> GeneModel:
    anticodon, usual = bases[at : at + 3], template.sequence[template.anticodon :][:3]
    pairs = folded_pairs(bases, at)
    if pairs < ANNOTATION.min_trna_pairs:
        reason = f"its stems keep only {pairs} of 17 base pairs"
    elif amino_acid(anticodon) == "*":
        reason = f"its anticodon {anticodon.replace('T', 'U')} would read a stop codon"
    else:
        known = amino_acid(anticodon) != "X"
        name = trna_name(anticodon, template.gene) if known else template.gene
        doubts = (
            ()
            if anticodon == usual or not known
            else (f"it resembles {template.gene}, but its anticodon is {name[-3:]}",)
        )
        return GeneModel(name, "tRNA", model.exons, doubts=doubts, anticodon=at if known else None)
    return GeneModel(template.gene, "tRNA", model.exons, "pseudogene", reason)
