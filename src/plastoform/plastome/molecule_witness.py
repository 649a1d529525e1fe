"""Putting a finished form before the check of the molecule, with the genes that the graph holds beside it."""

from collections import Counter
from collections.abc import Iterator, Sequence

from plastoform.genes.content import gene_parts, mitochondrial_contigs
from plastoform.model.document import Document
from plastoform.model.evidence import GeneEvidence, GeneHit
from plastoform.model.graph import Contig, Graph, contig_of
from plastoform.model.layout import PlacedGene, form_matches, form_placements, form_sequence
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.parameters.plastome import MOLECULE
from plastoform.model.phrases import listed
from plastoform.model.result import Form
from plastoform.plastome.molecule_check import Molecule, molecule_findings


def check_molecule(document: Document, part: Document, form: Form) -> list[str]:
    """`part` is the document's plastid part.

    The genes of the contigs are at hand, but short contigs break them up. So before anything is reported, the genes
    are sought once more in the sequence itself.
    """
    genes = document.genes
    assert genes is not None
    sequence, matches = form_sequence(part, form), form_matches(part, form)
    used = Counter(map(contig_of, form.walk))
    identity = _identity(genes, [hit for hit in genes.hits if hit.contig in used])
    joints = [
        (place.start - form.offset) % form.length
        for before, place in zip((form.walk[-1], *form.walk), form_placements(part, form), strict=False)
        if place.link
        and not place.trimmed
        and used[contig_of(before)] == used[contig_of(place.step)] == 1
        and not (part.graph.contigs[contig_of(before)].part_of and part.graph.contigs[contig_of(place.step)].part_of)
    ]

    def findings(matches: Sequence[PlacedGene]) -> list[str]:
        molecule = Molecule(sequence, form.regions, matches, identity, genes, joints)
        return [*molecule_findings(molecule), *_linked_genes(document, molecule, used)]

    return findings(matches) and findings(_with_matches_in(sequence, matches, genes))


def _identity(genes: GeneEvidence, hits: Sequence[GeneHit]) -> float:
    proteins = [(hit.identity, hit.end - hit.start) for hit in hits if genes.genes[hit.gene].kind == "protein"]
    return sum(identity * bases for identity, bases in proteins) / max(1, sum(bases for _, bases in proteins))


def _with_matches_in(sequence: str, known: Sequence[PlacedGene], genes: GeneEvidence) -> list[PlacedGene]:
    """What a new search finds, and of the known matches those that it lacks: the user's references gave them."""
    from plastoform.genes.gene_search import find_genes
    from plastoform.genes.reference import builtin_reference

    hits = find_genes(Graph({"circle": Contig(len(sequence), sequence)}, ()), builtin_reference()).hits
    found = [
        PlacedGene(h.gene, h.start, h.end, h.forward, h.gene_start, h.gene_end) for h in hits if h.gene in genes.genes
    ]
    lacking = (old for old in known if not any(new.start < old.end and old.start < new.end for new in found))
    return sorted((*found, *lacking), key=lambda match: (match.start, match.end, match.name))


def _linked_genes(document: Document, molecule: Molecule, used: Counter[str]) -> Iterator[str]:
    """Genes that the circle lacks, on contigs that hang on it. Another plastome's contigs mostly repeat its genes."""
    genes, contigs = molecule.evidence, document.graph.contigs
    spare = gene_parts(hit for hit in genes.hits if hit.contig not in used and hit.gene not in molecule.present)
    if not spare:
        return
    floor = MOLECULE.min_linked_depth * ((document.fit and document.fit.single_copy_depth) or 0)
    closed = set(used) | mitochondrial_contigs(genes)
    linked, border = set[str](), set(used)
    for _ in range(MOLECULE.linked_steps):
        steps = {name + strand for name in border for strand in "+-"}
        near = (link.arc for link in document.graph.links if link.source in steps or link.target in steps)
        names = {contig_of(step) for arc in near for step in arc} - closed - linked
        border = {name for name in names if (contigs[name].depth or floor) >= floor}
        linked |= border
    held = gene_parts(hit for hit in genes.hits if hit.contig in linked)
    lacking = {name: parts - molecule.places.keys() for name, parts in spare.items() if name in linked}
    lacking = {name: parts for name, parts in lacking.items() if 2 * len(parts) > len(held[name])}
    found = Counter(gene for gene, _ in set().union(*lacking.values()))
    whole = [
        gene
        for gene, parts in found.items()
        if GENE_SEARCH.part * parts >= MOLECULE.present_share * genes.genes[gene].length
    ]
    if GENE_SEARCH.part * sum(found[gene] for gene in whole) >= MOLECULE.min_linked_bases:
        carriers = sorted(name for name, parts in lacking.items() if any(gene in whole for gene, _ in parts))
        yield (
            f"the circle lacks {listed('gene', sorted(whole))}, which the graph holds on {listed('segment', carriers)},"
            " linked to it: a stretch of low depth may be missing, or they are another genome's"
        )
