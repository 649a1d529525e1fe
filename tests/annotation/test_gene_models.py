import random
from collections import Counter
from itertools import product

import msgspec
import pytest
from annotated import PETB, RBCL, annotation_of, changed, genes, places, rbcl_region

from plastoform.annotation.gene_models import BORDER_COPY, annotate
from plastoform.annotation.review import findings, frameshifts, require_plastome
from plastoform.annotation.templates import mitochondrial_decoys
from plastoform.annotation.translation import translated
from plastoform.errors import NoPlastomeError
from plastoform.io.reference_genes import AnnotatedGene, ReferenceRecord
from plastoform.model.annotation import Annotation, EditedCodon, Molecule, Span
from plastoform.model.gene_facts import gene_facts, standard_name
from plastoform.model.spelling import reverse_complement
from plastomes import genome, noise

CODONS = ["".join(bases) for bases in product("ACGT", repeat=3)]


def content(bases):
    found = annotation_of(bases).sequences[0]
    models = Counter((gene.name, gene.state, gene.spliced(bases), gene.protein, gene.doubts) for gene in found.genes)
    return models, sorted(region.span.size for region in found.regions)


def test_arabidopsis_has_its_published_genes():
    annotation = annotation_of(genome())
    whole = [gene for gene in annotation.sequences[0].genes if gene.state == "whole"]
    assert Counter(gene.kind for gene in whole) == {"protein": 84, "tRNA": 37, "rRNA": 8}
    assert annotation.missing == ("infA",)
    assert not annotation.edited
    assert places(genes(genome(), "rbcL")[0]) == [RBCL]
    assert places(genes(genome(), "petB")[0]) == list(PETB)
    assert [region.span.size for region in annotation.sequences[0].regions] == [84170, 26264, 17780, 26264]


@pytest.mark.parametrize(
    ("name", "sizes"),
    {
        "petD": [8, 475],
        "rpl16": [9, 399],
        "rps16": [40, 200],
        "clpP": [71, 292, 228],
        "ycf3": [124, 230, 153],
        "rpl2": [391, 434],
        "trnK-UUU": [37, 35],
        "trnG-UCC": [23, 48],
        "trnL-UAA": [35, 50],
        "rrn4.5": [103],
        "rrn23": [2810],
    }.items(),
)
def test_exons_have_their_known_sizes(name, sizes):
    assert {tuple(exon.size for exon in gene.exons) for gene in genes(genome(), name)} == {tuple(sizes)}


def test_both_copies_of_rps12_share_one_first_exon():
    first, second = genes(genome(), "rps12")
    assert first.exons[0] == second.exons[0] == Span(69610, 69724, False)
    assert [exon.forward for exon in second.exons] == [False, True, True]
    assert first.trans_spliced and first.protein == second.protein and len(first.protein) == 123


def test_ndhd_starts_at_an_edited_codon():
    (gene,) = genes(genome(), "ndhD")
    assert gene.spliced(genome()).startswith("ACG") and gene.protein.startswith("M")
    assert gene.edits == (EditedCodon(0, "M"),) and not gene.doubts


def test_the_stump_at_the_repeats_border_is_a_pseudogene_and_needs_no_check():
    assert [(gene.state, gene.reason) for gene in genes(genome(), "ycf1")] == [
        ("pseudogene", BORDER_COPY),
        ("whole", ""),
    ]
    assert [finding.gene for finding in findings(annotation_of(genome()))] == ["infA"]


@pytest.mark.parametrize("cut", [RBCL[0] + 700, PETB[0][0] + 3, 40], ids=["rbcL", "petB", "trnH"])
@pytest.mark.parametrize("flip", [str, reverse_complement], ids=["same strand", "other strand"])
def test_a_turned_genome_has_the_same_genes(cut, flip):
    assert content(flip(genome()[cut:] + genome()[:cut])) == content(genome())


def test_a_gene_across_the_seam_of_the_standard_rotation_is_found_once():
    """The longest run of A, where the search cuts the circle, is put into the intron of petB."""
    bases = changed(genome(), PETB[0][1] + 300, 0, "A" * 60)
    assert [gene.protein for gene in genes(bases, "petB")] == [genes(genome(), "petB")[0].protein]


def test_an_annotation_survives_json():
    annotation = annotation_of(genome())
    assert msgspec.json.decode(msgspec.json.encode(annotation), type=Annotation) == annotation


@pytest.mark.parametrize(
    ("at", "removed", "added", "reason"),
    [
        (700, 1, "", "1 frameshift"),
        (400, 0, "GA", "1 frameshift"),
        (600, 3, "TAA", "1 premature stop codon"),
        (300, 600, "", "only 58% of the usual length is left"),
    ],
)
def test_a_broken_gene_is_a_pseudogene_with_its_reason(at, removed, added, reason):
    bases = changed(rbcl_region(), 3000 + at, removed, added)
    assert [(gene.state, gene.reason, gene.protein) for gene in genes(bases, "rbcL", False)] == [
        ("pseudogene", reason, "")
    ]
    shifts = frameshifts(annotation_of(bases, False))
    assert [(shift.gene, shift.start <= 3000 + at <= shift.end) for shift in shifts] == [("rbcL", True)] * (
        "frame" in reason
    )
    assert all(shift.end - shift.start < 60 for shift in shifts)


def test_a_gene_whose_start_codon_is_destroyed_is_a_pseudogene():
    (usual,) = genes(genome(), "psbI")
    bases = noise(500) + "TAACCC" + usual.spliced(genome())[3:] + noise(500, 1)
    assert [(gene.state, gene.reason) for gene in genes(bases, "psbI", False)] == [
        ("pseudogene", "it has no start codon")
    ]


def test_a_frameshift_near_the_end_is_a_doubt_and_is_listed():
    bases = changed(rbcl_region(), 3000 + 1350, 1)
    (gene,) = genes(bases, "rbcL", False)
    assert gene.state == "whole" and "1 frameshift" in gene.doubts[0]
    assert [shift.gene for shift in frameshifts(annotation_of(bases, False))] == ["rbcL"]


@pytest.mark.parametrize("name", ["petB", "rpl2", "clpP", "trnL-UAA"])
def test_a_gene_that_lost_its_introns_has_one_exon(name):
    usual = genes(genome(), name)[0]
    bases = noise(3500, 1) + usual.spliced(genome()) + noise(3500, 2)
    (gene,) = genes(bases, name, False)
    assert (gene.state, gene.protein, places(gene)) == ("whole", usual.protein, [(3500, len(bases) - 3500)])


def test_a_gene_without_a_large_exon_is_a_pseudogene():
    first = genes(genome(), "atpF")[0].exons[0]
    bases = changed(genome(), first.start, first.size)[8000:18000]
    assert [gene.reason for gene in genes(bases, "atpF", False)] == ["its first exon was not found"]


def test_silent_changes_do_not_move_a_gene():
    """Third bases are drawn anew wherever the residue allows all four."""
    chance, bases = random.Random(1), list(rbcl_region())
    for at in range(3003, 3000 + 1437, 3):
        if "".join(bases[at : at + 2]) in ("GC", "GG", "CC", "AC", "GT", "CT", "TC", "CG"):
            bases[at + 2] = chance.choice("ACGTN")
    (gene,) = genes("".join(bases), "rbcL", False)
    assert (places(gene), gene.protein) == ([(3000, 4440)], genes(genome(), "rbcL")[0].protein)


@pytest.mark.parametrize("cut", [700, 701, 702])
def test_a_gene_that_two_pieces_share_is_partial_on_both(cut):
    bases, protein = rbcl_region(), genes(genome(), "rbcL")[0].protein
    pieces = [Molecule("a", bases[: 3000 + cut], False), Molecule("b", reverse_complement(bases[3000 + cut :]), False)]
    head, tail = (gene for piece in annotate(pieces).sequences for gene in piece.genes if gene.name == "rbcL")
    assert (head.state, head.open_start, head.open_end, places(head)) == ("partial", False, True, [(3000, 3000 + cut)])
    assert (tail.open_start, tail.open_end, tail.phase) == (True, False, -cut % 3)
    assert protein.startswith(head.protein) and protein.endswith(tail.protein)
    assert len(head.protein) + len(tail.protein) >= len(protein) - 1


def test_a_gap_cuts_a_gene_in_an_exon_but_not_in_an_intron():
    bases = changed(rbcl_region(), 3600, 100, "N" * 50)
    assert [(gene.state, places(gene)) for gene in genes(bases, "rbcL", False)] == [
        ("partial", [(3000, 3600)]),
        ("partial", [(3650, 4390)]),
    ]
    assert not frameshifts(annotation_of(bases, False))
    bases = changed(genome(), PETB[0][1] + 300, 100, "N" * 100)[70000:80000]
    assert [(gene.state, len(gene.exons)) for gene in genes(bases, "petB", False)] == [("whole", 2)]


def test_stops_are_edited_only_in_a_genome_with_many_edits():
    bases = genome()
    for name in ("rbcL", "psbB", "petA", "psbD", "accD", "cemA", "ycf4", "rps18"):
        (gene,) = genes(genome(), name)
        start = gene.exons[0].start
        glutamine = start + 3 * gene.protein.index("Q", len(gene.protein) // 3)
        bases = changed(changed(bases, glutamine, 1, "T"), start, 3, "ACG")
        if name == "rbcL":
            assert genes(bases, name)[0].state == "pseudogene"
    (gene,) = genes(bases, "rbcL")
    assert annotation_of(bases).edited
    assert (gene.protein, [edit.residue for edit in gene.edits]) == (genes(genome(), "rbcL")[0].protein, ["M", "Q"])


def test_a_trna_is_named_by_its_own_anticodon_and_must_fold():
    usual = genes(genome(), "trnR-ACG")[0]
    trna = usual.spliced(genome())
    (gene,) = genes(noise(200) + changed(trna, usual.anticodon, 1, "C") + noise(200, 1), "trnR-CCG", False)
    assert gene.doubts == ("it resembles trnR-ACG, but its anticodon is CCG",)
    unfolded = changed(changed(trna, usual.anticodon + 5, 5, "CCCCC"), 1, 4, "AAAA")
    assert [gene.state for gene in genes(noise(200) + unfolded + noise(200, 1), "trnR-ACG", False)] == ["pseudogene"]


def test_a_trna_whose_first_exon_is_off_the_piece_is_partial():
    second = genes(genome(), "trnK-UUU")[0].exons[1]
    (gene,) = genes(genome()[:3000], "trnK-UUU", False)
    assert (gene.state, gene.exons, gene.open_start) == ("partial", (second,), True)
    assert [gene.state for gene in genes(genome()[:3000] + noise(4000), "trnK-UUU", False)] == ["pseudogene"]


def test_an_rrna_does_not_reach_from_one_piece_into_the_next():
    pieces = [Molecule("a", genome()[100000:106000], False), Molecule("b", genome()[106000:110000], False)]
    halves = [gene for piece in annotate(pieces).sequences for gene in piece.genes if gene.name == "rrn23"]
    assert [(gene.state, places(gene)) for gene in halves] == [("partial", [(4690, 6000)]), ("partial", [(0, 1500)])]


def test_a_mitochondrial_gene_does_not_pass_for_its_plastid_homologue():
    codons = {translated(codon, 0, open_start=True, open_end=True, edited=False)[0]: codon for codon in CODONS}
    (atp1,) = (decoy for decoy in mitochondrial_decoys() if decoy.gene == "mt-atp1")
    bases = noise(500) + "".join(codons[residue] for residue in atp1.sequence + "*") + noise(500, 1)
    assert annotation_of(bases, False).sequences[0].genes == ()


def test_a_reference_adds_a_gene_with_its_intron():
    chance = random.Random(5)
    codons = "ATG" + "".join(chance.choice("ACG") + chance.choice("ACGT") + chance.choice("ACGT") for _ in range(120))
    gene = codons[:150] + genome()[PETB[0][1] : PETB[1][0]] + codons[150:] + "TAA"
    protein = translated(codons + "TAA", 0, open_start=False, open_end=False, edited=False)[0]
    exons = Span(100, 250), Span(100 + len(gene) - 216, 100 + len(gene))
    relative = ReferenceRecord(
        "r", noise(100) + gene + noise(100), (AnnotatedGene("ycf66", "protein", protein, exons=exons),)
    )
    bases = rbcl_region() + gene + noise(500)
    assert not genes(bases, "ycf66", False)
    (found,) = (g for g in annotate([Molecule("g", bases, False)], [relative]).sequences[0].genes if g.name == "ycf66")
    assert (found.protein, [exon.size for exon in found.exons]) == (protein, [150, 216])


def test_a_protein_under_an_accession_takes_the_known_name_and_introns():
    protein = genes(genome(), "petB")[0].protein.replace("W", "F")
    relative = ReferenceRecord("r", "", (AnnotatedGene("YP_1.1", "protein", protein),))
    found = annotate([Molecule("g", genome()[70000:80000], False)], [relative]).sequences[0].genes
    assert "YP_1.1" not in {gene.name for gene in found}
    assert [len(gene.exons) for gene in found if gene.name == "petB"] == [2]


@pytest.mark.parametrize("circular", [True, False])
@pytest.mark.parametrize(
    "bases",
    [noise(30000), "A", "N" * 5000, "AC" * 20000, rbcl_region() + noise(150000)],
    ids=["random", "one base", "gap", "satellite", "an insert in other DNA"],
)
def test_other_dna_is_no_plastome(bases, circular):
    with pytest.raises(NoPlastomeError, match="this is no plastome"):
        require_plastome(annotation_of(bases, circular))


@pytest.mark.parametrize(
    ("spelling", "name"),
    {
        "pafI": "ycf3",
        "pafII": "ycf4",
        "CLPP1": "clpP",
        "rrn16S": "rrn16",
        "trnH_gtg": "trnH-GUG",
        "tRNA-His(GUG)": "trnH-GUG",
        "trnfM(cau)": "trnfM-CAU",
        "trnA-UGC": "trnA-UGC",
        "tRNA-Ala": "trnA",
        "orf42": "orf42",
    }.items(),
)
def test_spellings_give_one_name(spelling, name):
    assert standard_name(spelling) == name


def test_an_unlisted_gene_has_the_function_of_its_family():
    assert [gene_facts(name).function for name in ("psbX", "trnR-CCG", "tufA")] == [
        "Photosystem II",
        "Transfer RNAs",
        "Other genes",
    ]
