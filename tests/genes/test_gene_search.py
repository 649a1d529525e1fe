"""Genes on the plastome of Arabidopsis (NC_000932.1), whole, in pieces and diverged."""

import random
import sys
from pathlib import Path

import pytest

from plastoform.genes import gene_search
from plastoform.genes.extension import extend_reference
from plastoform.genes.gene_search import find_genes
from plastoform.genes.reference import builtin_reference
from plastoform.io.fasta import read_fasta
from plastoform.io.reference_genes import AnnotatedGene, ReferenceRecord
from plastoform.model.graph import Contig, Graph, Link
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.spelling import reverse_complement
from plastomes import CODONS, coding

((_, GENOME),) = read_fasta(str(Path(__file__).parents[2] / "test-data" / "NC_000932.fasta.gz"))
PSBA = GENOME[300:1500]


def hits_on(reference=None, links=(), **sequences):
    graph = Graph({name: Contig(len(sequence), sequence) for name, sequence in sequences.items()}, links)
    return find_genes(graph, reference or builtin_reference()).hits


def marker(gene):
    return next(marker for marker in builtin_reference().markers if marker.gene == gene)


def diverged(protein):
    """Every fourth residue is changed, so no word of six is left."""
    return "".join(("G" if old != "G" else "S") if place % 4 == 0 else old for place, old in enumerate(protein))


@pytest.fixture(scope="module")
def hits():
    return hits_on(genome=GENOME)


@pytest.mark.parametrize(
    ("gene", "first", "last", "forward"),
    [("psbA", 383, 1444, False), ("rbcL", 54958, 56397, True), ("ndhF", 110398, 112638, False)],
)
def test_a_protein_lies_where_the_record_puts_it(hits, gene, first, last, forward):
    (hit,) = (hit for hit in hits if hit.gene == gene)
    without_stop = (first - 1, last - 3) if forward else (first + 2, last)
    assert (hit.start, hit.end, hit.forward, hit.identity) == (*without_stop, forward, 1)


def test_the_genes_of_the_inverted_repeat_are_found_on_both_strands(hits):
    assert len({hit.gene for hit in hits}) >= 110
    for gene in "rrn16", "rrn23", "ycf2", "rpl23":
        assert {hit.forward for hit in hits if hit.gene == gene} == {True, False}


def test_the_other_strand_has_the_same_proteins(hits):
    proteins = {name for name, gene in builtin_reference().genes().items() if gene.kind == "protein"}
    size, turned = len(GENOME), hits_on(genome=reverse_complement(GENOME))
    expected = {(hit.gene, size - hit.end, size - hit.start, not hit.forward) for hit in hits if hit.gene in proteins}
    assert {(hit.gene, hit.start, hit.end, hit.forward) for hit in turned if hit.gene in proteins} == expected


def test_batches_do_not_change_the_hits(monkeypatch):
    pieces = {f"c{start}": GENOME[start : start + 5000] for start in range(0, len(GENOME), 5000)}
    expected = hits_on(**pieces)
    assert all(0 <= hit.start < hit.end <= len(pieces[hit.contig]) for hit in expected)
    monkeypatch.setattr(gene_search, "BATCH_BASES", 12_000)
    assert hits_on(**pieces) == expected


def test_random_and_empty_sequence_holds_no_gene():
    noise = "".join(random.Random(0).choices("ACGT", k=200_000))
    assert all(hit.end - hit.start < 100 for hit in hits_on(a=noise, b="", c="A", d="N" * 999, e="AT" * 999))


def test_a_mitochondrial_homologue_is_not_taken_for_a_plastid_gene():
    decoy = marker("mt-atp1")
    sequence = coding(decoy.sequence)
    evidence = find_genes(Graph({"a": Contig(len(sequence), sequence)}, ()), builtin_reference())
    assert (evidence.hits, [hit.gene for hit in evidence.mitochondrial_hits]) == ((), ["mt-atp1"])


def test_a_diverged_gene_is_found_next_to_a_known_one_but_not_apart():
    far = coding(diverged(marker("rpoA").sequence))
    found = hits_on(links=(Link("a+", "next+"),), a=PSBA, next=reverse_complement(far), apart=far)
    assert [(hit.contig, hit.gene, hit.forward) for hit in found] == [("a", "psbA", False), ("next", "rpoA", False)]
    assert found[1].identity == pytest.approx(0.75, abs=0.03)


def test_a_frame_too_long_for_hmmer_is_passed_over():
    assert [hit.gene for hit in hits_on(a=PSBA + "N" * 310_000 + "TAAATAAATAA")] == ["psbA"]


def test_a_file_name_that_is_not_utf8_does_not_stop_hmmer(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["gfa-to-plastome", "gr\udcfcn.gfa"])
    assert [hit.gene for hit in hits_on(a=PSBA)] == ["psbA"]
    assert sys.argv[1] == "gr\udcfcn.gfa"


def test_a_chromosome_gets_only_the_quick_search(set_parameter):
    sequence = PSBA + coding(diverged(marker("rpoA").sequence))
    assert [hit.gene for hit in hits_on(a=sequence)] == ["psbA", "rpoA"]
    set_parameter(GENE_SEARCH, "max_plastid_contig", len(sequence) - 1)
    assert [hit.gene for hit in hits_on(a=sequence)] == ["psbA"]


def test_a_users_genes_are_added_under_known_names_and_their_order_comes_first():
    novel = "".join(random.Random(1).choices(sorted(CODONS), k=150))
    homologue = "MW" + marker("rbcL").sequence[5:]
    genes = (AnnotatedGene("novA", "protein", novel), AnnotatedGene("YP_1.1", "protein", homologue))
    genome = coding(novel) + coding(homologue)
    assert [hit.gene for hit in hits_on(a=genome)] == ["rbcL"]
    reference = extend_reference(builtin_reference(), [ReferenceRecord("own", genome, genes)])
    assert [(hit.gene, hit.identity) for hit in hits_on(reference, a=genome)] == [("novA", 1), ("rbcL", 1)]
    assert [gene_map.name for gene_map in reference.maps] == ["own", "NC_001879.2", "NC_000932.1"]
    assert [locus.gene for locus in reference.maps[0].loci] == ["novA", "rbcL"]


def test_the_stub_of_ycf1_in_the_repeat_is_not_the_whole_gene(hits):
    stub = [hit for hit in hits if hit.gene == "ycf1" and hit.end < 111_000]
    assert stub
    assert max(hit.gene_end for hit in stub) < 1200
