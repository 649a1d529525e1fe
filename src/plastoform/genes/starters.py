"""Weights and starter candidates, from the genes on the contigs."""

from collections import Counter

from plastoform.errors import NoPlastomeError
from plastoform.genes.content import deepest_carriers, gene_parts, hit_bases, mitochondrial_contigs
from plastoform.model.evidence import GeneEvidence
from plastoform.model.graph import Graph
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.scaffolding import Instance


def build_instance(graph: Graph, evidence: GeneEvidence, starters: tuple[str, ...] = ()) -> Instance:
    """A contig's weight is the share of its bases in plastid genes. Given starters are taken on trust."""
    bases = hit_bases(evidence.hits)
    weights = {name: round(min(1.0, bases[name] / (graph.contigs[name].length or 1)), 4) for name in sorted(bases)}
    if starters:
        return Instance(weights, starters, starter_forced=True)
    mitochondrial = mitochondrial_contigs(evidence)
    plastid = {name for name, weight in weights.items() if weight >= GENE_SEARCH.min_gene_share} - mitochondrial
    carriers = deepest_carriers(gene_parts(hit for hit in evidence.hits if hit.contig in plastid), graph.contigs)
    # The ndh genes and tRNAs have close relatives in every mitochondrion.
    telling = [gene for gene, _ in carriers if evidence.genes[gene].kind != "tRNA" and not gene.startswith("ndh")]
    if len(set(telling)) < GENE_SEARCH.min_genes or GENE_SEARCH.part * len(telling) < GENE_SEARCH.min_gene_bases:
        found = "no plastid genes were found" if not telling else "too few plastid genes were found"
        if mitochondrial and len({hit.gene for hit in evidence.mitochondrial_hits}) >= GENE_SEARCH.min_genes:
            raise NoPlastomeError(
                f"{found}, so the graph holds no plastome: its genes are those of a mitochondrion; scaffold that with"
                " `scaffold-cover GRAPH --multiplicities depth | scaffold-linearize`"
            )
        raise NoPlastomeError(
            f"{found}, so the graph holds no plastome; for a distant lineage pass a relative with "
            "--reference, or name a single-copy segment with --starter"
        )
    single = Counter(name for (gene, _), name in carriers.items() if evidence.genes[gene].single_copy)
    total = Counter(carriers.values())
    return Instance(
        weights,
        tuple(sorted(total, key=lambda name: (-single[name], -total[name], name))[: GENE_SEARCH.starter_candidates]),
    )
