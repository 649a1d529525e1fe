import gzip
import re
import shutil
import subprocess

import pytest
from annotated import PETB, RBCL, changed, parsed, rbcl_region, run

from plastoform.model.spelling import reverse_complement
from plastomes import genome, noise

ORGANISM = 'Arabidopsis "thaliana" [gcode=2] ' + "long /name " * 8 + "end"
DRAFT = {
    "contig|1": genome()[: RBCL[0] + 701].lower(),
    "contig:1": reverse_complement(genome()[RBCL[0] + 701 : PETB[0][1] + 400]),
    "c" * 60: changed(changed(genome()[PETB[0][1] + 400 : 106000], 13000, 200, "N" * 100), 200, 2, "RY"),
    "contig_1_2": changed(genome()[106000:128214], 5000, 1, "N"),
}
GENOMES = {
    "circle": {"circle": genome()},
    "cut in an intron": {"turned": reverse_complement(genome()[75000:] + genome()[:75000])},
    "cut in an anticodon": {"turned": genome()[41:] + genome()[:41]},
    "draft": DRAFT,
}


def fasta(path, sequences):
    path.write_text("".join(f">{name}\n{bases}\n" for name, bases in sequences.items()))
    return path


@pytest.fixture(scope="module", params=GENOMES)
def written(request, tmp_path_factory):
    """The folder with every file of one genome, and its sequences."""
    folder = tmp_path_factory.mktemp("annotated")
    files = [part for name in ("gff3", "genes", "proteins", "review") for part in (f"--{name}", folder / name)]
    files += ["-o", folder / "x.gb", "--ncbi", folder / "x", "--ena", folder / "x"]
    details = "--organism", ORGANISM, "--locus-tag", "ATH", "--study", "PRJEB1", "--voucher", "007"
    assert run("annotate-plastome", fasta(folder / "in.fa", GENOMES[request.param]), *files, *details) == 0
    return folder, GENOMES[request.param]


@pytest.fixture
def small(tmp_path):
    return fasta(tmp_path / "leaf.fasta", {"seq1 [topology=linear]": rbcl_region()})


def source(path):
    return {key: values[0] for key, values in parsed(path, "genbank")[0].features[0].qualifiers.items()}


def test_biopython_reads_the_record_and_translates_it_alike(written):
    folder, sequences = written
    records = parsed(folder / "x.gb", "genbank")
    assert [str(record.seq) for record in records] == [bases.upper() for bases in sequences.values()]
    assert {record.annotations["topology"] for record in records} == {"circular" if len(records) == 1 else "linear"}
    assert records[0].features[0].qualifiers["organism"] == [ORGANISM]
    proteins = []
    for record in records:
        for feature in record.features:
            notes = {key: values[0] for key, values in feature.qualifiers.items()}
            if feature.type == "CDS":
                bases = feature.extract(record.seq)[int(notes["codon_start"]) - 1 :]
                residues = str(bases[: len(bases) // 3 * 3].translate(table=11)).removesuffix("*")
                assert residues[1:] == notes["translation"][1 : len(residues)]
                proteins.append(notes["translation"])
    assert len(proteins) > 70
    assert [str(record.seq) for record in parsed(folder / "proteins", "fasta")] == proteins


def test_the_ena_files_hold_the_same_features_and_name_each_other(written):
    folder, sequences = written
    manifest = dict(line.split("\t") for line in (folder / "x.manifest.txt").read_text().splitlines())
    theirs = parsed(folder / manifest["FLATFILE"], "embl")
    ours = parsed(folder / "x.gb", "genbank")
    assert [(record.seq, record.features) for record in theirs] == [(record.seq, record.features) for record in ours]
    tags = [gene.qualifiers["locus_tag"][0] for record in theirs for gene in record.features if gene.type == "gene"]
    assert len(tags) == len(set(tags)) and manifest["STUDY"] == "PRJEB1"
    if len(sequences) == 1:
        rows = gzip.decompress((folder / manifest["CHROMOSOME_LIST"]).read_bytes()).decode()
        assert rows == f"{next(iter(sequences))}\tPltd\tCircular-Chromosome\tChloroplast\n"
    else:
        assert "CHROMOSOME_LIST" not in manifest


def test_gff3_spells_the_same_genes(written):
    folder, sequences = written
    sequences = {name: bases.upper() * 2 for name, bases in sequences.items()}
    spelled = {}
    for line in (folder / "gff3").read_text().splitlines():
        if "\texon\t" in line:
            name, _, _, start, end, _, strand, _, parent = line.split("\t")
            bases, key = sequences[name][int(start) - 1 : int(end)], re.sub(r"-part\d", "", parent)
            spelled[key] = spelled.get(key, "") + (bases if strand == "+" else reverse_complement(bases))
    assert list(spelled.values()) == [str(record.seq) for record in parsed(folder / "genes", "fasta")]


@pytest.mark.skipif(not shutil.which("tbl2asn"), reason="needs Debian's ncbi-tools-bin")
def test_ncbis_validator_finds_no_fault_in_a_feature(written):
    folder, _ = written
    subprocess.run(["tbl2asn", "-i", "x.fsa", "-V", "vb", "-a", "s"], cwd=folder, check=True, capture_output=True)
    assert re.findall(r"^(?:ERROR|REJECT).*SEQ_FEAT.*", (folder / "x.val").read_text(), re.MULTILINE) == []
    assert "[gcode=2] long" in " ".join((folder / "x.gbf").read_text().split())
    theirs, ours = (
        sorted("".join(text.split()) for text in re.findall(r'/translation="([^"]*)"', (folder / name).read_text()))
        for name in ("x.gbf", "x.gb")
    )
    assert theirs == ours


@pytest.mark.skipif(not shutil.which("gt"), reason="needs Debian's genometools")
def test_genometools_accepts_the_gff3(written):
    verdict = subprocess.run(["gt", "gff3validator", written[0] / "gff3"], capture_output=True, text=True, check=False)
    assert (verdict.returncode, verdict.stderr) == (0, "")


def test_the_review_names_a_broken_gene_and_its_place(tmp_path, capsys):
    path = fasta(tmp_path / "in.fa", {"g": changed(genome(), RBCL[0] + 700, 1)})
    assert run("annotate-plastome", path, "--review", "-") == 0
    out, err = capsys.readouterr()
    assert [line.split("\t")[:2] for line in out.splitlines()[1:]] == [["rbcL", "pseudogene"], ["infA", "missing"]]
    assert "\tg\t54958\t56393\t+\t1 frameshift\n" in out
    assert "to check, broken: gene rbcL" in err


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_sample_sheet_stays_text_and_options_override_it(small, tmp_path, separator):
    rows = [["Field season"], ["ID", "Sample", "Species", "Specimen voucher", "isolate", "Collector", "country"]]
    rows += [["1", "root", "Zea mays"], ["2", "leaf", "Salix \xd7 rubens", "0012", "1E5", '"M\xfcller, J."', "NA"]]
    (sheet := tmp_path / "sheet.csv").write_text("\n".join(map(separator.join, rows)), encoding="utf-8-sig")
    assert run("annotate-plastome", small, "--sample-sheet", sheet, "--isolate", "=A1", "-o", tmp_path / "x.gb") == 0
    assert source(tmp_path / "x.gb") == {
        "organism": "Salix x rubens",
        "organelle": "plastid:chloroplast",
        "mol_type": "genomic DNA",
        "isolate": "=A1",
        "specimen_voucher": "0012",
        "geo_loc_name": "NA",
        "collected_by": "Muller, J.",
    }


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ("sample,organism\nroot,Zea mays", "has no row for the sample 'seq1' or 'leaf'"),
        ("plant,organism\nleaf,Zea mays", "has no header with a column called sample"),
        ("sample,organism\nleaf,Zea mays\nleaf,Poa annua", "line 3: the sample 'leaf' has two different rows"),
        ("sample,country\nleaf,Peru, Cusco", "line 2: the row has 3 columns, but the header has 2"),
        ("sample,locus_tag\nleaf,a_b", "line 2: the locus tag 'a_b' is no valid prefix"),
        ("sample,organism,species\nleaf,a,b", "line 1: two columns give the organism"),
    ],
)
def test_a_bad_sample_sheet_is_refused(small, tmp_path, capsys, sheet, message):
    (tmp_path / "sheet").write_text(sheet)
    assert run("annotate-plastome", small, "--sample-sheet", tmp_path / "sheet") == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f">a\n{noise(20000)}\n", "in.fa: this is no plastome: it has 0 genes"),
        (">a\nMKLFE\n", "line 1: the sequence of 'a' has 'L' at position 3"),
        (">a\nACGT\n>a x\nACGT\n", "line 3: two sequences are called 'a'"),
        (">a\n>b\nACGT\n", "line 1: 'a' has no sequence"),
        (">a\n" + "ACGT" * 800_000, "over the limit of 3,000,000"),
        ("", "is empty"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_input_gives_a_message_and_no_file(tmp_path, capsys, text, message):
    (tmp_path / "in.fa").write_text(text)
    assert run("annotate-plastome", tmp_path / "in.fa", "-o", tmp_path / "x.gb", "--ncbi", tmp_path / "x") == 1
    assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["in.fa"]


@pytest.mark.parametrize("options", [["--ncbi", "g"], ["-o", "sheet"], ["--gff3", "a", "--genes", "a"]])
def test_no_output_replaces_an_input_or_another_output(tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="2"):
        run("annotate-plastome", fasta(tmp_path / "g.fsa", {"a": "ACGT"}), "--sample-sheet", "sheet", *options)


@pytest.mark.parametrize(
    ("header", "options", "topology"),
    [
        ("a", [], "circular"),
        ("a [topology=linear]", [], "linear"),
        ("1 length=9 circular=false", [], "linear"),
        ("a [topology=circular]", ["--topology", "linear"], "linear"),
    ],
)
def test_topology_comes_from_the_option_or_the_header(tmp_path, capsys, header, options, topology):
    assert run("annotate-plastome", fasta(tmp_path / "in.fa", {header: rbcl_region()}), *options) == 0
    locus, definition = capsys.readouterr().out.splitlines()[:2]
    assert topology in locus and ("complete genome" in definition) == (topology == "circular")
