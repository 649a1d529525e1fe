"""rRNA genes: shared k-mers show where one lies, and an alignment of each end of the template gives its extent."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from plastoform.annotation.alignment import place
from plastoform.annotation.proteins import CUT_OFF, Call
from plastoform.annotation.strands import Strands
from plastoform.annotation.templates import Template
from plastoform.genes.kmer_search import KmerIndex, Match
from plastoform.model.alphabet import WALL
from plastoform.model.annotation import GeneModel
from plastoform.model.parameters.annotation import ANNOTATION

_END = 100
"""Bases of the template that place each end."""
_SLACK = 300
"""Bases by which an end may lie from where the nearest match puts it."""
_AFTER_23S = 1500
"""Bases after rrn23 in which the short rRNAs are sought even if they share no k-mer with their templates."""


def rrna_genes(strands: Strands, templates: Sequence[Template]) -> Iterator[Call]:
    matches: dict[Template, list[Match]] = defaultdict(list)
    for match in KmerIndex([template.sequence for template in templates], protein=False).search(strands.codes):
        matches[templates[match.query]].append(match)
    short = [template for template in templates if len(template.sequence) < 2 * _END]
    for template, found in matches.items():
        for chain in _chains(strands, found):
            if not strands.is_proper(chain[0].start):
                continue
            yield from _call(strands, template, chain)
            if template.gene == "rrn23":
                window = strands.window(chain[-1].start, chain[-1].end, chain[-1].end + _AFTER_23S)
                for known in short:
                    if placed := place(known.sequence, strands.bases, *window, ANNOTATION.rrna_identity):
                        model = GeneModel(known.gene, "rRNA", (strands.span(placed.start, placed.end),))
                        yield Call(
                            strands.strand(placed.start).molecule, model, 2 * (len(known.sequence) - placed.edits)
                        )


def _chains(strands: Strands, matches: Sequence[Match]) -> list[list[Match]]:
    """Matches that follow each other in the template and in the text."""
    chains: list[list[Match]] = []
    for match in sorted(matches, key=lambda match: match.start):
        for chain in reversed(chains[-3:]):
            last = chain[-1]
            shift = (match.start - last.start) - (match.query_start - last.query_start)
            onward = match.query_start > last.query_start and abs(shift) <= ANNOTATION.max_indel
            if onward and not strands.is_cut(last.end, match.start):
                chain.append(match)
                break
        else:
            chains.append([match])
    return chains


def _call(strands: Strands, template: Template, chain: Sequence[Match]) -> Iterator[Call]:
    sequence, text, first, last = template.sequence, strands.bases, chain[0], chain[-1]
    size = len(sequence)
    start, end = first.start - first.query_start, last.end + size - last.query_end
    low, high = text.rfind(WALL, 0, first.start) + 1, text.find(WALL, last.end)
    slack, identity = min(_SLACK, size // 4), ANNOTATION.rrna_identity
    head = place(sequence[:_END], text, max(low, start - slack), min(high, start + _END + slack), identity)
    tail = place(sequence[-_END:], text, max(low, end - _END - slack), min(high, end + slack), identity)
    open_start = start < low and (not head or head.start == low)
    open_end = end > high and (not tail or tail.end == high)
    share = ((size if tail else last.query_end) - (0 if head else first.query_start)) / size
    start = low if open_start else head.start if head else start
    end = high if open_end else tail.end if tail else end
    score, molecule = sum(match.score for match in chain), strands.strand(first.start).molecule
    if open_start or open_end:
        if 4 * sum(match.end - match.start for match in chain) > end - start:
            spans = (strands.span(start, end),)
            cut = GeneModel(template.gene, "rRNA", spans, "partial", CUT_OFF, open_start=open_start, open_end=open_end)
            yield Call(molecule, cut, score)
    elif share >= ANNOTATION.min_rrna_share and start < end:
        doubts = () if head and tail else ("an end is unlike the reference's, and was placed by length alone",)
        yield Call(molecule, GeneModel(template.gene, "rRNA", (strands.span(start, end),), doubts=doubts), score)
    elif score >= 2 * ANNOTATION.min_remnant_score and share >= ANNOTATION.min_remnant_share:
        spans, reason = (strands.span(first.start, last.end),), f"only {share:.0%} of the usual length is left"
        yield Call(molecule, GeneModel(template.gene, "rRNA", spans, "pseudogene", reason, found_share=share), score)
