"""The files that --reference takes."""

import gzip
import random

import pytest
from graph_dialects import dna
from reference_records import FEATURES, FIRST, GENOME, RNA, SECOND, coding, embl, genbank, protein

from plastoform.io import limits
from plastoform.io.reference_files import read_reference
from plastoform.io.reference_genes import AnnotatedGene, ReferenceRecord
from plastoform.model.spelling import reverse_complement

PROTEINS = (AnnotatedGene("psbA", "protein", FIRST), AnnotatedGene("rbcL", "protein", SECOND))
RECORD = ReferenceRecord("X1.1", GENOME, (*PROTEINS, AnnotatedGene("rrn16", "rRNA", RNA)))
BODY = genbank().partition("\n")[2]


@pytest.fixture
def reference(save):
    return lambda content: read_reference(save(content))


@pytest.mark.parametrize(
    "content",
    [
        genbank(),
        embl(),
        gzip.compress(genbank().encode()),
        genbank().replace("\n", "\r\n").encode("utf-16"),
        genbank().replace("\n", "  \n\n"),
        genbank().replace(" " * 21, "\t\t     "),
        genbank().replace(" ", "\xa0"),
        "Sent on Monday\n" + genbank() + "Regards",
        "LOCUS\n" + BODY,
        "LOCUS       a_name_far_too_long_for_its_columns_293_of_them 293 bp DNA circular\n" + BODY,
        genbank().replace('/gene="rbcL"', '/label="rbcL CDS"'),
    ],
    ids=range(11),
)
def test_records_as_programs_and_people_save_them(reference, content):
    assert reference(content) == [RECORD]


@pytest.mark.parametrize("write", [genbank, embl])
def test_genes_read_back_from_any_strand_and_frame(reference, write):
    for seed in range(10):
        rng = random.Random(seed)
        genome, features, genes = "", [], []
        for number in range(4):
            residues, frame, forward = protein(rng.randint(20, 60), rng.random()), rng.randrange(3), rng.random() < 0.5
            bases = "C" * frame + coding(residues)
            span = f"{len(genome) + 1}..{len(genome) + len(bases)}"
            notes = {"gene": f"g{number}", "codon_start": frame + 1}
            features.append(("CDS", span if forward else f"complement({span})", notes))
            genes.append(AnnotatedGene(f"g{number}", "protein", residues))
            genome += (bases if forward else reverse_complement(bases)) + dna(rng.randrange(9), number)
        assert reference(write(features, genome) * 2) == [ReferenceRecord("X1.1", genome, tuple(genes))] * 2


def test_a_genpept_record_is_one_protein(reference):
    text = genbank([("CDS", "1..30", {"gene": "psbA", "coded_by": "X2.1:1..93"})], FIRST, "aa")
    assert reference(text) == [ReferenceRecord("X1.1", "", PROTEINS[:1])]


def test_a_record_without_sequence_gives_its_translations(reference):
    text = genbank().partition("ORIGIN")[0] + "CONTIG      join(X2.1:1..293)\n//\n"
    assert reference(text) == [ReferenceRecord("X1.1", "", PROTEINS[:1])]


@pytest.mark.parametrize("location", ["200..900", "join(X2.1:1..90,1..90)", "?..90", "here"])
def test_a_gene_that_cannot_be_placed_is_left_out_with_a_warning(reference, caplog, location):
    assert reference(genbank([*FEATURES, ("CDS", location, {"gene": "rps12"})])) == [RECORD]
    assert "left out gene rps12" in caplog.text


def test_pseudogenes_are_left_out_and_a_mitochondrion_is_remarked_on(reference, caplog):
    extra = [("CDS", "11..103", {"gene": "ycf1", "pseudo": ""}), ("source", "1..293", {"organelle": "mitochondrion"})]
    assert reference(genbank(FEATURES + extra)) == [RECORD]
    assert "is mitochondrial" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        f">psbA\n{FIRST}\n>rbcL large subunit\n{SECOND}*\n>short\nMK\n",
        f"; proteins\n>lcl|X1_prot_1 [gene=psbA] [x=y]\n{FIRST.lower()}\n\n>sp|P1|RBL OS=X GN=rbcL PE=1\n{SECOND}",
        f">psbA\r\n--{FIRST[:9]}..\r\n{FIRST[9:]} \r\n >rbcL\r\n{SECOND}\r\n",
    ],
    ids=range(3),
)
def test_proteins_as_fasta(reference, text):
    (record,) = reference(text)
    assert (record.genome, record.genes) == ("", PROTEINS)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("##gff-version 3\nX1\t.\tgene\t1\t9\n", "is neither GenBank, EMBL nor FASTA"),
        (genbank([]), "holds no protein"),
        (f">a\n{FIRST}\n>b\n{GENOME}RY\n", "line 3: 'b' is DNA, not protein"),
        (f">a\n{FIRST}|\n", "line 1: the protein 'a' has '|' at position 31"),
        (f">a\n{'MK' * 50_001}\n", "line 1: the gene 'a' is over the limit"),
        (genbank()[:-40], "line 16: the record is cut off"),
        (genbank()[:-3] + genbank(), "line 16: the record is cut off"),
        (genbank() + genbank().replace(" 293 bp", " 353 bp"), "line 18: the record has 293 letters, but its stated"),
        (genbank(genome=GENOME + "!"), "has '!' at position 294"),
        (genbank().replace('"rbcL"', '"rbcL'), "line 1: the record cannot be read"),
        (genbank([("CDS", "11..103", {"gene": "a", "transl_table": 99})]), "unknown genetic code '99'"),
        (genbank([("CDS", f"join({'1..293,' * 400}1..2)", {"gene": "a"})]), "the gene 'a' is over the limit"),
    ],
    ids=lambda value: value if value.isprintable() else "",
)
def test_reference_refusals(reference, refusal, content, message):
    assert message in refusal(reference, content)


def test_the_limit_on_proteins(reference, refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_REFERENCE_PROTEINS", 2)
    assert reference(genbank()) == [RECORD]
    assert "holds 4 proteins, over the limit of 2" in refusal(reference, genbank() * 2)
