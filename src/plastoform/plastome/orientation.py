"""The standard orientation: which strand a circle is written on, and where it starts."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate

from plastoform.model.document import Document
from plastoform.model.graph import Walk, contig_of, is_forward, reverse_walk
from plastoform.model.layout import PlacedGene, form_genes, form_placements, form_sequence, hits_by_contig
from plastoform.model.main_repeat import Repeat, main_repeat
from plastoform.model.parameters.plastome import PLASTOME
from plastoform.model.result import Form, Region
from plastoform.model.spelling import spell

KEY_LENGTH = 60


def standard_form(document: Document, walk: Walk) -> Form:
    """The circle as LSC, IRb, SSC, IRa on the reference's strand; without a repeat, from the reference's first gene."""
    hits = hits_by_contig(document)
    anchors = [
        (hit, step) for step in walk for hit in hits.get(contig_of(step), ()) if hit.gene == PLASTOME.anchor_gene
    ]
    usual = _reference_strands(document).get(PLASTOME.anchor_gene)
    # The likelier strand first, as the other then need not be looked at.
    if anchors and all((hit.forward == is_forward(step)) != usual for hit, step in anchors):
        walk = reverse_walk(walk)
    form, agreement = _reading(document, walk)
    if agreement > 0:
        return form
    readings = (form, agreement), _reading(document, reverse_walk(walk))
    return min(readings, key=lambda reading: (-reading[1], form_sequence(document, reading[0])))[0]


def flip_flop_order(document: Document, forms: Sequence[Form]) -> list[Form]:
    """First the form whose SSC runs as the reference's does."""

    def preference(form: Form) -> tuple[int, str]:
        inner = [region for region in form.regions if region.name == "SSC"]
        genes = [gene for gene in form_genes(document, form) for ssc in inner if _lies_in(gene, ssc, form.length)]
        return -_agreement(document, genes), form_sequence(document, form)

    return sorted(forms, key=preference)


def _reading(document: Document, walk: Walk) -> tuple[Form, int]:
    """The form on the walk's strand, and how well the genes of its large single copy agree with that strand."""
    placements = form_placements(document, Form("", True, 0, walk))
    sequence = spell(document.graph.contigs, placements)
    size = len(sequence)
    genes = form_genes(document, Form("", True, size, walk))
    if repeat := main_repeat(sequence):
        origin, regions = quadripartite(repeat, size)
        large = [gene for gene in genes if _lies_in(gene, regions[0], size, origin)]
        anchor = [gene for gene in large if gene.name == PLASTOME.anchor_gene and _is_mostly_there(document, gene)]
        agreement = _agreement(document, anchor) or _agreement(document, large) or _agreement(document, genes)
    else:
        regions = (Region("SC", "sc", 0, size),)
        origin, agreement = _anchored_origin(document, genes, sequence)
    index = next(index for index, place in enumerate(placements) if origin < place.end)
    offset = origin - (placements[index].start - placements[index].gap)
    return Form("", True, size, walk[index:] + walk[:index], offset, regions), agreement


def _lies_in(gene: PlacedGene, region: Region, size: int, origin: int = 0) -> bool:
    """By its middle, which is the same on both strands."""
    return region.start < ((gene.start + gene.end) / 2 - origin) % size < region.end


def quadripartite(repeat: Repeat, size: int) -> tuple[int, tuple[Region, ...]]:
    """The start of the large single copy, and the regions from there."""

    def gap(before: tuple[int, int], after: tuple[int, int]) -> int:
        return (after[0] - sum(before)) % size

    last, first = max((repeat.first, repeat.second), (repeat.second, repeat.first), key=lambda order: gap(*order))
    lengths = gap(last, first), first[1], gap(first, last), last[1]
    names = ("LSC", "IRb", "SSC", "IRa") if repeat.inverted else ("LSC", "DRb", "SSC", "DRa")
    ends = list(accumulate(lengths))
    regions = (
        Region(name, "sc" if name.endswith("SC") else "ir" if repeat.inverted else "dr", end - length, end)
        for name, length, end in zip(names, lengths, ends, strict=True)
        if length
    )
    return sum(last) % size, tuple(regions)


def _reference_strands(document: Document) -> dict[str, bool]:
    """The strand of each gene that has only one on the first reference, in the reference's order."""
    loci = document.genes.maps[0].loci if document.genes and document.genes.maps else ()
    strands = Counter(gene for gene, _ in {(locus.gene, locus.forward) for locus in loci})
    return {locus.gene: locus.forward for locus in loci if strands[locus.gene] == 1}


def _agreement(document: Document, genes: Iterable[PlacedGene]) -> int:
    """Gene bases on the reference's strand, less those on the other."""
    strands = _reference_strands(document)
    known = (gene for gene in genes if gene.name in strands)
    return sum((gene.gene_end - gene.gene_start) * (1 if gene.forward == strands[gene.name] else -1) for gene in known)


def _is_mostly_there(document: Document, gene: PlacedGene) -> bool:
    known = document.genes.genes[gene.name] if document.genes else None
    return known is not None and known.kind == "protein" and 2 * (gene.gene_end - gene.gene_start) > known.length


def _anchored_origin(document: Document, genes: Sequence[PlacedGene], sequence: str) -> tuple[int, int]:
    """Just before the first of the reference's protein genes that the circle holds once."""
    whole = [gene for gene in genes if _is_mostly_there(document, gene)]
    copies = Counter(gene.name for gene in whole)
    for name in (PLASTOME.anchor_gene, *_reference_strands(document)):
        if copies[name] == 1 and document.genes:
            gene = next(gene for gene in whole if gene.name == name)
            unseen = gene.gene_start if gene.forward else document.genes.genes[name].length - gene.gene_end
            return (gene.start - unseen - PLASTOME.anchor_margin) % len(sequence), _agreement(document, [gene])
    ring = sequence + sequence[:KEY_LENGTH]
    return min(range(len(sequence)), key=lambda at: ring[at : at + KEY_LENGTH]), 0


def linear_form(document: Document, readings: Iterable[Walk]) -> Form:
    """Of the ways to write one scaffold, that in which most genes run as on the reference."""
    forms = (Form("", False, form_placements(document, Form("", False, 0, walk))[-1].end, walk) for walk in readings)
    return min(
        forms, key=lambda form: (-_agreement(document, form_genes(document, form)), form_sequence(document, form))
    )
