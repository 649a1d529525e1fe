"""Adding annotated genomes or proteins to a gene set."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from plastoform.genes.gene_search import map_genes
from plastoform.genes.kmer_search import PADDING, KmerIndex
from plastoform.genes.reference import Marker, Reference, distinct
from plastoform.io.reference_genes import ReferenceRecord
from plastoform.model.alphabet import encode_residues
from plastoform.model.parameters.genes import GENE_SEARCH


def record_markers(record: ReferenceRecord) -> Iterator[Marker]:
    """The named genes of a record. A gene that it lists twice is not single-copy."""
    copies = Counter(gene.name for gene in record.genes)
    longest = {gene.name: len(gene.sequence) for gene in sorted(record.genes, key=lambda gene: len(gene.sequence))}
    has_names = any(gene.named for gene in record.genes)
    for gene in record.genes:
        # The border of an inverted repeat leaves a stub of the gene across it, which must not pass for the whole.
        if (gene.named or not has_names) and 2 * len(gene.sequence) > longest[gene.name]:
            yield Marker(gene.name, gene.kind, gene.sequence, gene.kind == "protein" and copies[gene.name] == 1)


def extend_reference(reference: Reference, records: Sequence[ReferenceRecord]) -> Reference:
    """The gene set with the records' genes, and with their gene orders in front."""
    known = [marker for marker in reference.markers if marker.kind == "protein" and not marker.decoy]
    index = KmerIndex([marker.sequence for marker in known], protein=True)
    names = {marker.gene for marker in known}
    added = [
        marker if marker.kind != "protein" or marker.gene in names else _under_known_name(marker, known, index)
        for record in records
        for marker in record_markers(record)
        # tRNAs go by many names, and the known ones match those of any plant.
        if marker.kind != "tRNA"
    ]
    markers = distinct([*reference.markers, *added])
    maps = [map_genes(record.name, record.genome, Reference(markers)) for record in records if record.genome]
    return Reference(markers, (*maps, *reference.maps))


def _under_known_name(marker: Marker, known: Sequence[Marker], index: KmerIndex) -> Marker:
    """Gene orders compare by name, so an accession number or a synonym must give way."""
    # The index expects a residue at each base of a codon.
    text = np.repeat(encode_residues(PADDING + marker.sequence + PADDING), 3)
    best = max(index.search(text), key=lambda match: match.score, default=None)
    if best is None or best.query_end - best.query_start < GENE_SEARCH.same_gene_share * len(marker.sequence):
        return marker
    return Marker(known[best.query].gene, "protein", marker.sequence, known[best.query].single_copy)
