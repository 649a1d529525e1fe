"""The reference genes on which models are built: those that ship in the package, and those of a user's relative."""

import gzip
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from importlib.resources import files
from itertools import accumulate

import msgspec

from plastoform.annotation.alignment import local_blocks
from plastoform.annotation.cloverleaf import trimmed_trna
from plastoform.genes.reference import builtin_reference
from plastoform.io.reference_genes import AnnotatedGene, ReferenceRecord
from plastoform.model.annotation import GeneKind
from plastoform.model.gene_facts import gene_facts, standard_name
from plastoform.model.parameters.genes import GENE_SEARCH

TEMPLATE_FILE = "gene_templates.json.gz"
SIGNAL = 14
"""Bases at each end of an intron that are kept as its splice signals."""


class Intron(msgspec.Struct, frozen=True):
    offset: int
    """Bases of the spliced gene before it."""
    donor: str = ""
    acceptor: str = ""
    """Its first and its last bases, if they are known."""


class Template(msgspec.Struct, frozen=True, omit_defaults=True):
    """One species' version of a gene: residues for a protein, spliced bases for an RNA."""

    gene: str
    kind: GeneKind
    sequence: str
    introns: tuple[Intron, ...] = ()
    anticodon: int = 0
    """The offset of a tRNA's anticodon."""
    remote: bool = False
    """A bacterial homologue, whose ends and length say little about the plastid gene's."""


@cache
def builtin_templates() -> tuple[Template, ...]:
    """As `scripts/build_gene_templates.py` writes them."""
    compressed = files("plastoform.data").joinpath(TEMPLATE_FILE).read_bytes()
    return msgspec.json.decode(gzip.decompress(compressed), type=tuple[Template, ...])


def mitochondrial_decoys() -> list[Template]:
    """They catch the mitochondrial genes that would otherwise pass for their plastid homologues."""
    decoys = (marker for marker in builtin_reference().markers if marker.decoy and marker.kind == "protein")
    return [Template(marker.gene, "protein", marker.sequence) for marker in decoys]


def extend_templates(known: Sequence[Template], records: Iterable[ReferenceRecord]) -> tuple[Template, ...]:
    templates = {(template.gene, template.sequence): template for template in known}
    for record in records:
        for template in _record_templates(record, known):
            templates.setdefault((template.gene, template.sequence), template)
    return tuple(templates.values())


def _record_templates(record: ReferenceRecord, known: Sequence[Template]) -> Iterator[Template]:
    genes = [gene for gene in record.genes if gene.named] or record.genes
    longest = {gene.name: len(gene.sequence) for gene in sorted(genes, key=lambda gene: len(gene.sequence))}
    for gene in genes:
        name = standard_name(gene.name)
        if gene.kind == "tRNA":
            if trna := trimmed_trna(name, gene.sequence):
                introns = tuple(Intron(intron.offset - trna.start) for intron in _introns(gene, record.genome))
                if len(introns) < 2 and all(15 < intron.offset < len(trna.bases) - 25 for intron in introns):
                    yield Template(trna.name, "tRNA", trna.bases, introns, trna.anticodon)
        # The border of an inverted repeat leaves a stub of the gene across it, which must not pass for the whole.
        elif len(gene.sequence) == longest[gene.name]:
            template = Template(name, gene.kind, gene.sequence)
            yield (
                _protein_template(template, _introns(gene, record.genome), known)
                if gene.kind == "protein"
                else template
            )


def _introns(gene: AnnotatedGene, genome: str) -> tuple[Intron, ...]:
    introns = []
    offsets = accumulate(exon.size for exon in gene.exons)
    for offset, before, after in zip(offsets, gene.exons, gene.exons[1:], strict=False):
        # A gene across the origin is written in two parts, with nothing between them.
        if (after.start - before.end if before.forward else before.start - after.end) % len(genome) > SIGNAL:
            flanks = (
                msgspec.structs.replace(exon, start=max(0, exon.start - SIGNAL), end=exon.end + SIGNAL).read(genome)
                for exon in (before, after)
            )
            introns.append(Intron(offset, next(flanks)[-SIGNAL:], next(flanks)[:SIGNAL]))
    return tuple(introns)


def _protein_template(template: Template, stated: tuple[Intron, ...], known: Sequence[Template]) -> Template:
    """Records often misplace splice sites by a few bases, and FASTA has none, so known introns are carried over."""
    protein = template.sequence.replace("*", "X")
    proteins = [other for other in known if other.kind == "protein"]
    model = next((other for other in proteins if other.gene == template.gene), None)
    if model is None and not gene_facts(template.gene).expected:
        model = _homologue(protein, proteins)
    if model is not None and model.introns:
        stated = _carried_over(model, protein)
    inside = tuple(intron for intron in stated if 3 <= intron.offset <= 3 * len(protein) - 3)
    return Template(model.gene if model else template.gene, "protein", protein, inside)


def _homologue(protein: str, known: Sequence[Template]) -> Template | None:
    """The known gene that a protein under an accession number, or an unknown synonym, must be."""
    kmers = {protein[at : at + 4] for at in range(len(protein) - 3)}

    def shared(template: Template) -> float:
        others = {template.sequence[at : at + 4] for at in range(len(template.sequence) - 3)}
        return len(kmers & others) / max(len(kmers), len(others))

    if (best := max(known, key=shared, default=None)) is None:
        return None
    _, blocks = local_blocks(best.sequence, protein)
    same = sum(best.sequence[a + at] == protein[b + at] for a, b, size in blocks for at in range(size))
    return best if same >= GENE_SEARCH.same_gene_share * max(len(protein), len(best.sequence)) else None


def _carried_over(model: Template, protein: str) -> tuple[Intron, ...]:
    _, blocks = local_blocks(model.sequence, protein)
    introns: list[Intron] = []
    for intron in model.introns if blocks else ():
        residue = intron.offset // 3
        ours, theirs, _ = min(blocks, key=lambda block: max(block[0] - residue, residue - block[0] - block[2], 0))
        offset = intron.offset + 3 * (theirs - ours)
        if not introns or offset > introns[-1].offset + 6:
            introns.append(msgspec.structs.replace(intron, offset=offset))
    return tuple(introns)
