import csv
import re

import pytest
from annotated import RBCL, annotation_of, changed, parsed, run

from plastoform.annotation.gene_models import annotate
from plastoform.export.annotation.flat_files import genbank_text
from plastoform.model.annotation import Molecule
from plastoform.model.sample_details import SampleDetails
from plastoform.model.spelling import reverse_complement
from plastomes import DATA, genome, regions


def record(bases, organism):
    return genbank_text(annotation_of(bases), [Molecule("genome", bases, True)], SampleDetails(organism=organism))


def table(path):
    with open(path) as handle:
        return list(csv.DictReader(handle, delimiter="\t"))


@pytest.fixture(scope="module")
def compared(tmp_path_factory):
    folder = tmp_path_factory.mktemp("compared")
    lsc, ir, ssc = regions()
    flipped = lsc + ir + reverse_complement(ssc) + reverse_complement(ir)
    pieces = [Molecule("a", lsc[: RBCL[0] + 700], False), Molecule("b", ir + ssc, False)]
    # As another annotator would spell it.
    foreign = record(genome(), "Planta aliena").replace('"ycf3"', '"pafI"').replace('"rrn16"', '"rrn16S"')
    foreign = foreign.replace('"psbA"', '""')
    texts = [
        record(genome(), "Arabidopsis thaliana") + re.sub(r'(gene="trn)f?(\w)-\w+', r"\1\2", foreign),
        record(reverse_complement(flipped[50000:] + flipped[:50000]), "Planta versa"),
        record(changed(lsc, RBCL[0] + 700, 1) + ir + ssc[4000:], "Planta fracta"),
        genbank_text(annotate(pieces), pieces),
    ]
    for number, text in enumerate(texts):
        (folder / f"{number}.gb").write_text(text)
    assert run("compare-plastomes", *sorted(folder.iterdir()), "--out-dir", folder / "out") == 0
    return folder / "out"


def test_sizes_and_gc_are_the_published_ones(compared):
    usual, foreign, turned, broken, draft = table(compared / "sizes.tsv")
    assert [usual[key] for key in ("length", "LSC", "IR", "SSC")] == ["154478", "84170", "26264", "17780"]
    assert [float(usual[f"GC{key}"]) for key in ("", "_LSC", "_IR", "_SSC")] == pytest.approx(
        [36.3, 34.0, 42.3, 29.3], abs=0.1
    )
    assert [usual[key] for key in ("genes", "protein_genes", "tRNA_genes", "rRNA_genes")] == ["112", "78", "30", "4"]
    assert usual | {"sample": ""} == turned | {"sample": ""}
    assert (foreign["genes"], foreign["tRNA_genes"]) == ("111", "30")
    assert (broken["IR"], broken["pseudogenes"], draft["sample"], draft["length"]) == ("", "1", "a", "99701")


def test_the_matrix_tells_present_broken_and_lost(compared):
    rows = {row["gene"]: list(row.values())[2:] for row in table(compared / "genes.tsv")}
    assert rows["rbcL"] == ["present", "present", "present", "pseudogene", "partial"]
    assert rows["ndhF"] == ["present", "present", "present", "lost", "present"]
    assert rows["rrn16"] == ["duplicated", "duplicated", "duplicated", "present", "present"]
    assert rows["psbB"][-1] == "not annotated"
    assert rows.pop("psbA")[:2] == ["present", "not annotated"]
    assert len(rows) == 111 and all(states[0] == states[1] for states in rows.values())


def test_junctions_do_not_depend_on_how_a_genome_is_written(compared):
    rows = table(compared / "junctions.tsv")
    usual, turned = (
        [tuple(row.values())[1:] for row in rows if row["sample"] == name]
        for name in ("Arabidopsis thaliana", "Planta versa")
    )
    assert usual == turned
    assert ("JLB", "rps19", "no", "-", "across", "0", "166", "113") in usual
    assert ("JLA", "trnH-GUG", "no", "-", "after", "3", "0", "73") in usual


def test_each_gene_has_a_fasta_without_its_pseudogenes(compared):
    genes = {entry.id: str(entry.seq) for entry in parsed(compared / "genes" / "rbcL.fasta", "fasta")}
    assert list(genes) == ["Arabidopsis_thaliana", "Planta_aliena", "Planta_versa", "a"]
    assert genes["Planta_versa"] == genome()[slice(*RBCL)]
    assert {len(entry) for entry in parsed(compared / "proteins" / "ycf3.fasta", "fasta")} == {168}


def test_the_figures_name_the_samples_and_the_genes(compared):
    junctions, genes = ((compared / f"{name}.svg").read_text() for name in ("junctions", "genes"))
    assert all(f">{text}<" in junctions for text in ("Planta versa", "rps19", "166", "no inverted repeat found"))
    assert ">rbcL<" in genes and ">psbK<" not in genes
    assert (compared / "junctions.png").read_bytes().startswith(b"\x89PNG")


def test_samples_of_one_name_are_kept_apart(capsys):
    assert run("compare-plastomes", *[DATA / "annotation" / "tiny_1.gb"] * 2) == 0
    labels = [line.split("\t")[0] for line in capsys.readouterr().out.splitlines()[1:]]
    assert len(set(labels)) == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: ">a\nACGT\n", "is neither GenBank nor EMBL; give annotated plastomes"),
        (lambda text: text[:5000], "the record is cut off"),
        (lambda text: re.sub(r"     gene  .*ORIGIN", "ORIGIN", text, flags=re.DOTALL), "has no named gene"),
    ],
)
def test_a_bad_record_gives_a_message_and_no_folder(tmp_path, capsys, change, message):
    (tmp_path / "x.gb").write_text(change((DATA / "annotation" / "tiny_1.gb").read_text()))
    assert run("compare-plastomes", tmp_path / "x.gb", "--out-dir", tmp_path / "out") == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
