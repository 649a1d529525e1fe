"""A result laid out for drawing: the part of the document that it needs, and each form with its genes on one axis."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import groupby

from msgspec import Struct
from msgspec.structs import replace

from plastoform.export.form_files import answer
from plastoform.export.report.colours import GENE_GROUPS, gene_group
from plastoform.model.annotation import GeneModel
from plastoform.model.document import Document
from plastoform.model.evidence import DepthFit
from plastoform.model.graph import Graph, contig_of, flip, links_by_arc, reverse_walk, walk_arcs
from plastoform.model.layout import (
    PlacedGene,
    form_matches,
    form_placements,
    form_sequence,
    hits_by_contig,
    joined_matches,
    polished_position,
)
from plastoform.model.result import Form, Region, UnresolvedRepeat
from plastoform.model.spelling import Placement, reverse_complement
from plastoform.verify.document import all_form_violations, reject


def relevant_part(document: Document) -> Document:
    """The plastome, the segments linked to it, and those with genes. The graph's links are passed only once."""
    names = document.used_contigs()
    steps = {name + strand for name in names for strand in "+-"}
    links = tuple(link for link in document.graph.links if link.source in steps or link.target in steps)
    names.update(contig_of(step) for link in links for step in link.arc)
    if document.genes:
        names.update(hit.contig for hit in (*document.genes.hits, *document.genes.mitochondrial_hits))
    if document.outcome:
        names.update(name for other in document.outcome.others for name in other.contigs)
        names.update(contig_of(step) for variant in document.outcome.variants for step in variant.alternative)
    contigs = {name: document.graph.contigs[name] for name in sorted(names)}
    paths = tuple(path for path in document.graph.paths if steps.issuperset(path.walk))
    graph = replace(document.graph, contigs=contigs, links=links, paths=paths)
    part = replace(document, graph=graph)
    _check_forms(part)
    return part


def _check_forms(document: Document) -> None:
    """An edited document must not become a figure that its graph contradicts."""
    if not document.forms or document.outcome is None:
        reject(["the document holds no forms; run region-forms first"])
    reject([f"{fault}; undo the edit, or make the document again" for fault in all_form_violations(document)[:1]])


PARTIAL = 0.5
"""A match to less than this share of a gene is marked. Whole genes of distant plants often match by little more."""
MIN_INTRON = 200
"""A shorter break between two matches is a diverged stretch, and is drawn as part of the gene."""
TRANS_SPLICED = ("rps12",)
"""Their exons lie far apart by nature."""


class Gene(Struct, frozen=True):
    """If it spans the origin of a circle, `end` exceeds the circle's length."""

    name: str
    kind: str
    start: int
    end: int
    forward: bool
    parts: tuple[tuple[int, int], ...]
    """The stretches that match: the exons, or their conserved parts."""
    partial: bool

    @property
    def label(self) -> str:
        return plain_name(self.name, self.kind) + "*" * self.partial

    @property
    def group(self) -> str:
        return gene_group(self.name, self.kind)

    @property
    def colour(self) -> str:
        return GENE_GROUPS[self.group]


def plain_name(name: str, kind: str) -> str:
    """The number in `trnL-3` only tells the gene set's tRNAs apart. An anticodon, as in `trnL-UAG`, stays."""
    return re.sub(r"-\d+$", "", name) if kind == "tRNA" else name


def shown_genes(document: Document, form: Form) -> list[Gene]:
    if document.genes is None or not form.length:
        return []
    if models := annotated_genes(document, form):
        return sorted((gene for model in models for gene in _modelled(model, form.length)), key=lambda gene: gene.start)
    placed = form_matches(document, form)
    matches: dict[tuple[str, bool], list[PlacedGene]] = {}
    for match in placed:
        matches.setdefault((match.name, match.forward), []).append(match)
    genes = []
    for gene in joined_matches(placed):
        own = matches[gene.name, gene.forward]
        first, last = (bisect_left(own, edge, key=lambda match: match.start) for edge in (gene.start, gene.end))
        spans = [(match.start, match.end) for match in own[first:last]]
        parts = _merged(spans, MIN_INTRON)
        known = document.genes.genes[gene.name]
        matched = min(sum(end - start for start, end in _merged(spans, 0)), gene.gene_end - gene.gene_start)
        # Half a tRNA is usually one exon, the other being too short to find.
        scrap = known.kind != "tRNA" and gene.name not in TRANS_SPLICED and matched < PARTIAL * known.length
        genes.append(Gene(gene.name, known.kind, gene.start, gene.end, gene.forward, parts, scrap))
    return genes


def annotated_genes(document: Document, form: Form) -> tuple[GeneModel, ...]:
    sequences = document.annotation.sequences if document.annotation else ()
    return next((sequence.genes for sequence in sequences if sequence.name == form.name), ())


def _modelled(model: GeneModel, length: int) -> Iterator[Gene]:
    for locus in model.loci(length):
        starts = ((locus.start + (exon.start - locus.start) % length, exon.size) for exon in model.exons)
        parts = tuple(sorted((start, start + size) for start, size in starts if start < locus.end))
        yield Gene(model.name, model.kind, locus.start, locus.end, locus.forward, parts, model.state != "whole")


def _merged(spans: list[tuple[int, int]], slack: int) -> tuple[tuple[int, int], ...]:
    merged: list[tuple[int, int]] = []
    for start, end in spans:
        if merged and start <= merged[-1][1] + slack:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return tuple(merged)


MIN_SOUGHT = 20
"""A shorter repeat would be found by chance."""


@dataclass(frozen=True)
class Molecule:
    """The axis counts bases from the form's first. Where lengths are unknown, it counts contigs."""

    document: Document
    form: Form

    @cached_property
    def measured(self) -> bool:
        contigs = self.document.graph.contigs
        return self.form.length > 0 and all(contigs[contig_of(step)].length is not None for step in self.form.walk)

    @property
    def size(self) -> int:
        return self.form.length if self.measured else len(self.form.walk)

    @cached_property
    def places(self) -> list[Placement]:
        """The first may start before 0, as the origin of a circle can lie inside a segment."""
        if not self.measured:
            return [Placement(step, index, index + 1, 0, None) for index, step in enumerate(self.form.walk)]
        at, shift = partial(polished_position, self.form), self.form.offset
        return [
            Placement(place.step, at(place.start - shift), at(place.end - shift), place.trimmed, place.link)
            for place in form_placements(self.document, self.form)
        ]

    @cached_property
    def genes(self) -> list[Gene]:
        return shown_genes(self.document, self.form) if self.measured else []

    @cached_property
    def sequence(self) -> str:
        """Empty unless every segment has one."""
        contigs = self.document.graph.contigs
        spelled = all(contigs[contig_of(step)].sequence is not None for step in self.form.walk)
        return form_sequence(self.document, self.form) if spelled else ""

    @cached_property
    def regions(self) -> tuple[Region, ...]:
        """They tile the axis. A piece is one region; a circle from tables has those of its repeated contigs."""
        if self.form.regions and self.measured:
            return self.form.regions
        if not self.form.circular:
            return (Region(self.form.name, "sc", 0, self.size),)
        regions: list[Region] = []
        for kind, run in groupby(zip(self._step_kinds(), self.places, strict=True), key=lambda pair: pair[0]):
            start, end = regions[-1].end if regions else 0, list(run)[-1][1].end
            regions.append(Region(kind.upper(), "ir" if kind == "ir" else "dr" if kind == "dr" else "sc", start, end))
        return tuple(regions)

    def region_at(self, position: float) -> Region:
        return next((region for region in self.regions if position % self.size < region.end), self.regions[-1])

    def spans(self, start: int, end: int) -> Iterator[tuple[int, int]]:
        """The stretch within the axis: in two parts if it crosses a circle's origin."""
        for shift in (0, self.size, -self.size) if self.form.circular else (0,):
            if (low := max(start + shift, 0)) < (high := min(end + shift, self.size)):
                yield low, high

    def repeat_starts(self, repeat: UnresolvedRepeat) -> list[int]:
        """Where the copies begin. The sequence shows those too that lie between other segments."""
        starts = set(self._walk_starts(repeat))
        if starts and repeat.length >= MIN_SOUGHT and self.sequence:
            ring = self.sequence + self.sequence[: repeat.length - 1]
            text = ring[min(starts) :][: repeat.length]
            for reading in text, reverse_complement(text):
                start = -1
                while (start := ring.find(reading, start + 1)) >= 0:
                    starts.add(start)
        return sorted(starts)

    def _walk_starts(self, repeat: UnresolvedRepeat) -> Iterator[int]:
        walk, places, count = self.form.walk, self.places, len(repeat.walk)
        readings, twice = (repeat.walk, reverse_walk(repeat.walk)), walk + walk
        for index in range(len(walk)) if count else ():
            if twice[index : index + count] in readings:
                second = places[(index + 1) % len(walk)]
                # A repeat that is no longer than an overlap is named by the two segments that share it.
                first = second if count == 2 and second.trimmed == repeat.length else places[index]
                yield (first.start - first.trimmed) % self.size

    def _step_kinds(self) -> list[str]:
        walk = self.form.walk
        for solution in self.document.solutions:
            if solution.walk == walk:
                kinds = {index: "ir" for pair in solution.inverted_pairs for index in pair}
                kinds |= {index: "dr" for pair in solution.direct_pairs for index in pair}
                return [kinds.get(index, "sc") for index in range(len(walk))]
        uses = Counter(walk)
        return ["ir" if flip(step) in uses else "dr" if uses[step] > 1 else "sc" for step in walk]


def answer_molecules(document: Document) -> list[Molecule]:
    """The first circle, or all the pieces."""
    return lay_out(document, answer(document))


def lay_out(document: Document, forms: Sequence[Form]) -> list[Molecule]:
    """Each gets a document of its own segments alone, so that many pieces cost no more than one long one."""
    links, hits = links_by_arc(document.used_links()), hits_by_contig(document)
    molecules = []
    for form in forms:
        names = dict.fromkeys(map(contig_of, form.walk), 1)
        followed = tuple(links[arc] for arc in walk_arcs(form.walk, circular=form.circular))
        own_hits = tuple(hit for name in names for hit in hits.get(name, ()))
        own = replace(
            document,
            graph=Graph({name: document.graph.contigs[name] for name in names}, ()),
            instance=replace(document.instance, multiplicities=names),
            fit=DepthFit("flow", None, joins=followed),
            genes=document.genes and replace(document.genes, hits=own_hits),
        )
        molecules.append(Molecule(own, form))
    return molecules


def mean_gc(molecules: Sequence[Molecule]) -> float | None:
    return gc_share("".join(molecule.sequence for molecule in molecules))


_STRONG_OR_WEAK = bytes.maketrans(b"GCAT", bytes([1, 1, 0, 0]))
_UNKNOWN = bytes(set(range(256)) - set(b"GCAT"))


def gc_share(sequence: str) -> float | None:
    """Among the bases that are known. Counting bits is several times faster than counting four letters."""
    kinds = sequence.encode().translate(_STRONG_OR_WEAK, _UNKNOWN)
    strong, known = int.from_bytes(kinds).bit_count(), len(kinds)
    return strong / known if known else None
