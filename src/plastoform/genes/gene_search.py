"""Finding the reference's genes on the contigs of a graph."""

import gc
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import TypeAlias

import numpy as np

from plastoform.genes.kmer_search import PADDING, KmerIndex, Match
from plastoform.genes.profiles import open_frames, search_profiles
from plastoform.genes.reference import Marker, Reference
from plastoform.model.alphabet import WALL, encode_bases, other_strand, translate
from plastoform.model.evidence import GeneEvidence, GeneHit, GeneLocus, GeneMap, ReferenceGene
from plastoform.model.graph import Contig, Graph, contig_of
from plastoform.model.parameters.genes import GENE_SEARCH

BATCH_BASES = 250_000
"""Contigs are searched in batches small enough for the processor's cache."""

ScoredHit: TypeAlias = tuple[float, GeneHit]


class Batch:
    """Some contigs as one text, on both strands."""

    def __init__(self, contigs: Mapping[str, Contig], names: Sequence[str]) -> None:
        sequences = [contigs[name].sequence or "" for name in names]
        self.names = names
        self.starts = list(accumulate((len(sequence) + 1 for sequence in sequences), initial=len(PADDING)))
        bases = encode_bases(PADDING + WALL.join(sequences) + PADDING)
        self.size = len(bases)
        self.strands = {True: bases, False: other_strand(bases)}

    def hit(self, match: Match, forward: bool, marker: Marker, gene: ReferenceGene) -> ScoredHit:
        """The match on its contig, with its place in the marker scaled to the gene's length."""
        start, end = (match.start, match.end) if forward else (self.size - match.end, self.size - match.start)
        index = bisect_right(self.starts, start) - 1
        span = start - self.starts[index], end - self.starts[index]
        scale = gene.length / len(marker.sequence)
        gene_span = round(match.query_start * scale), round(match.query_end * scale)
        return match.score, GeneHit(self.names[index], *span, forward, gene.name, *gene_span, round(match.identity, 3))


def find_genes(graph: Graph, reference: Reference) -> GeneEvidence:
    """Search all contigs for close matches, then the likely ones for the genes that are still missing."""
    genes = reference.genes()
    scored = list(_close_hits(graph.contigs, reference))
    close = [hit for hit in _best_hits(scored) if not genes[hit.gene].mitochondrial]
    hits = _best_hits([*scored, *_remote_hits(graph, reference, close)])
    return GeneEvidence(
        genes=genes,
        maps=reference.maps,
        hits=tuple(hit for hit in hits if not genes[hit.gene].mitochondrial),
        mitochondrial_hits=tuple(hit for hit in hits if genes[hit.gene].mitochondrial),
    )


def map_genes(name: str, genome: str, reference: Reference) -> GeneMap:
    """The gene order of a genome, as the same search sees it."""
    hits = find_genes(Graph({name: Contig(len(genome), genome)}, ()), reference).hits
    loci = (GeneLocus(hit.gene, hit.gene_start, hit.gene_end, hit.start, hit.forward) for hit in hits)
    return GeneMap(name, len(genome), tuple(loci))


def _batches(contigs: Mapping[str, Contig]) -> Iterator[Batch]:
    names: list[str] = []
    size = 0
    for name, contig in contigs.items():
        names.append(name)
        size += len(contig.sequence or "")
        if size >= BATCH_BASES:
            yield Batch(contigs, names)
            names, size = [], 0
    yield Batch(contigs, names)


def _close_hits(contigs: Mapping[str, Contig], reference: Reference) -> Iterator[ScoredHit]:
    genes = reference.genes()
    proteins = [marker for marker in reference.markers if marker.kind == "protein"]
    rnas = [marker for marker in reference.markers if marker.kind != "protein"]
    protein_index = KmerIndex([marker.sequence for marker in proteins], protein=True)
    rna_index = KmerIndex([marker.sequence for marker in rnas], protein=False)
    for batch in _batches(contigs):
        for forward, bases in batch.strands.items():
            for markers, index, text in ((proteins, protein_index, translate(bases)), (rnas, rna_index, bases)):
                for match in index.search(text):
                    marker = markers[match.query]
                    yield batch.hit(match, forward, marker, genes[marker.gene])


def _likely_contigs(graph: Graph, hits: Sequence[GeneHit]) -> list[str]:
    """Contigs with a hit and their neighbours, deepest first."""
    with_hits = {hit.contig for hit in hits}
    names = set(with_hits)
    for link in graph.links:
        ends = contig_of(link.source), contig_of(link.target)
        if not with_hits.isdisjoint(ends):
            names.update(ends)
    names = {name for name in names if (graph.contigs[name].length or 0) <= GENE_SEARCH.max_plastid_contig}
    ranked = sorted(names, key=lambda name: (-(graph.contigs[name].depth or 0), name not in with_hits, name))
    totals = accumulate((graph.contigs[name].length or 0 for name in ranked), initial=0)
    return [name for name, before in zip(ranked, totals, strict=False) if before < GENE_SEARCH.profile_bases]


def _remote_hits(graph: Graph, reference: Reference, close: Sequence[GeneHit]) -> Iterator[ScoredHit]:
    genes = reference.genes()
    found: Counter[str] = Counter()
    for hit in close:
        found[hit.gene] += hit.end - hit.start
    missing: dict[str, int] = {}
    for number, marker in enumerate(reference.markers):
        sought = marker.kind == "protein" and not marker.decoy
        if sought and found[marker.gene] < GENE_SEARCH.found_share * genes[marker.gene].length:
            missing.setdefault(marker.gene, number)
    if not missing or not close:
        return
    batch = Batch(graph.contigs, _likely_contigs(graph, close))
    starts = dict(zip(batch.names, batch.starts, strict=False))
    known = np.zeros(batch.size, bool)
    for hit in close:
        if hit.contig in starts:
            known[starts[hit.contig] + hit.start : starts[hit.contig] + hit.end] = True
    plus = open_frames(translate(batch.strands[True]), known)
    minus = open_frames(translate(batch.strands[False]), known[::-1])
    proteins = {number: reference.markers[number].sequence for number in missing.values()}
    for frame, match in search_profiles(proteins, plus + minus):
        marker = reference.markers[match.query]
        yield batch.hit(match, frame < len(plus), marker, genes[marker.gene])
    # HMMER's hits refer to each other, and hold on to some 25 MB of its matrices.
    gc.collect()


def _best_hits(scored: Iterable[ScoredHit]) -> list[GeneHit]:
    """Drop each hit that lies mostly under better ones: a paralogue's, a decoy's, or another species' of the gene."""
    kept: dict[str, list[GeneHit]] = {}
    for _, hit in sorted(scored, key=lambda entry: (-entry[0], entry[1].gene, entry[1].gene_start, entry[1].start)):
        better = kept.setdefault(hit.contig, [])
        touching = (other for other in better if other.start < hit.end and hit.start < other.end)
        shared = sum(min(hit.end, other.end) - max(hit.start, other.start) for other in touching)
        if 2 * shared < hit.end - hit.start:
            better.append(hit)
    return sorted((hit for hits in kept.values() for hit in hits), key=lambda hit: (hit.contig, hit.start, hit.end))
