"""The executables of the plastome line, on the Arabidopsis graph."""

import csv
import json
import os
import shutil
import subprocess
import sys

import gfapy
import pytest

import plastoform
from plastoform.io.fasta import read_fasta
from plastoform.io.gfa_writer import format_gfa
from plastoform.io.graph_reader import read_graph
from plastoform.model.spelling import reverse_complement
from plastoform.pipeline.batch import name_samples
from plastoform_tools import (
    gfa_to_instance,
    gfa_to_plastome,
    multiplicity_estimate,
    region_forms,
    scaffold_repeats,
    scaffold_sc,
)
from plastomes import DATA, DEPTH, GRAPH, blunt_graph, cut, genome, noise, regions, scrambled_gfa

LSC, IR, SSC = regions()
PIPE = (
    "gfa-to-instance",
    "multiplicity-estimate",
    "scaffold-repeats",
    "scaffold-sc",
    "verify-solution",
    "region-forms",
)


def call(tool, *arguments):
    return tool.main([str(argument) for argument in arguments])


def executable(name):
    return shutil.which(name, path=os.path.dirname(sys.executable)) or name


def table(path, delimiter="\t"):
    return list(csv.DictReader(path.read_text().splitlines(), delimiter=delimiter))


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    folder = tmp_path_factory.mktemp("arabidopsis")
    assert call(gfa_to_plastome, GRAPH, "--out-dir", folder, "--require-complete") == 0
    return folder


@pytest.fixture(scope="module")
def tangle(tmp_path_factory):
    segments = {**cut(LSC, "l", 27500, 47500, 60000), "ir": IR, "ssc": SSC, "r": noise(300), "q": noise(200, 1)}
    path = tmp_path_factory.mktemp("tangle") / "tangle.gfa"
    path.write_text(format_gfa(blunt_graph(segments, ("l1+ r+ l2+ q+ l3+ r- q+ l4+ ir+ ssc+ ir-", DEPTH))))
    return path


def test_the_result_is_the_published_genome(result):
    assert read_fasta(str(result / "plastome.fasta")) == [
        ("plastome_form1 [topology=circular] length=154478 status=complete", genome())
    ]
    partner = LSC + IR + reverse_complement(SSC) + reverse_complement(IR)
    assert [sequence for _, sequence in read_fasta(str(result / "forms.fasta"))] == [genome(), partner]
    summary = json.loads((result / "summary.json").read_text())
    assert (summary["status"], summary["architecture"], summary["length"]) == ("complete", "ir-sc", 154478)
    assert summary["region_lengths"] == {"LSC": 84170, "IRb": 26264, "SSC": 17780, "IRa": 26264}


def test_the_other_files_spell_the_same_genome(result):
    contigs = read_graph(str(GRAPH)).contigs
    rebuilt = ""
    for line in (result / "forms.agp").read_text().splitlines():
        if line.startswith("plastome_form1"):
            *_, name, first, last, strand = line.split("\t")
            part = contigs[name].sequence[int(first) - 1 : int(last)]
            rebuilt += part if strand == "+" else reverse_complement(part)
    assert rebuilt == genome()
    graph = gfapy.Gfa((result / "regions.gfa").read_text().strip(), vlevel=3)
    assert {segment.name: segment.sequence for segment in graph.segments} == {"LSC": LSC, "IR": IR, "SSC": SSC}
    assert len(graph.dovetails) == 4
    assert (result / "regions.bed").read_text().splitlines()[3] == "plastome_form1\t128214\t154478\tIRa\t0\t-"
    rows = table(result / "segments.csv", ",")
    assert sorted((row["region"], row["copies"]) for row in rows) == [("IRb IRa", "2"), ("LSC", "1"), ("SSC", "1")]


def test_the_pipe_gives_the_same_forms_whatever_the_hash_seed(tangle, tmp_path):
    assert call(gfa_to_plastome, tangle, "-o", tmp_path, "--no-report", "--require-complete") == 3
    data = tangle.read_bytes()
    for seed, name in enumerate(PIPE):
        environment = {**os.environ, "PYTHONHASHSEED": str(seed)}
        data = subprocess.run([executable(name)], input=data, capture_output=True, check=True, env=environment).stdout
    assert data == (tmp_path / "forms.fasta").read_bytes()
    assert data.count(b">") > 4


def test_the_order_of_lines_changes_no_byte(tangle, tmp_path):
    backwards = tmp_path / "backwards.gfa"
    backwards.write_text("".join(reversed(tangle.read_text().splitlines(keepends=True))))
    for name, graph in ("a", tangle), ("b", backwards):
        assert call(gfa_to_plastome, graph, "-o", tmp_path / name) == 0
    files = [{path.name: path.read_bytes() for path in (tmp_path / name).iterdir()} for name in "ab"]
    assert files[0] == files[1]


@pytest.mark.parametrize("seed", range(3))
def test_names_and_strands_of_segments_change_no_form(tangle, tmp_path, seed):
    for original in (GRAPH, tangle):
        scrambled = tmp_path / "scrambled.gfa"
        scrambled.write_text(scrambled_gfa(original.read_text(), seed))
        assert plastoform.assemble(scrambled).forms == plastoform.assemble(original).forms


def test_a_bad_sample_does_not_stop_the_others(tmp_path, capsys):
    graphs = [tmp_path / name for name in ("good one.gfa", "bad.gfa", "$(x).gfa")]
    for path, text in zip(graphs, (GRAPH.read_text(), "S\ta\n", GRAPH.read_text()), strict=True):
        path.write_text(text)
    assert call(gfa_to_plastome, *graphs, "-o", tmp_path / "out", "--jobs", 2, "--no-report") == 1
    rows = table(tmp_path / "out" / "samples.tsv")
    assert [(row["sample"], row["status"], row["length"]) for row in rows] == [
        ("good one", "complete", "154478"),
        ("bad", "failed", ""),
        ("$(x)", "complete", "154478"),
    ]
    assert "bad.gfa line 1" in rows[1]["notes"]
    assert "2 complete, 1 failed" in capsys.readouterr().err
    assert [sequence for _, sequence in read_fasta(str(tmp_path / "out" / "plastomes.fasta"))] == [genome()] * 2
    assert sorted(path.name for path in (tmp_path / "out").iterdir() if path.is_dir()) == ["__x_", "good_one"]


def test_samples_with_one_file_name_are_told_apart(tmp_path):
    paths = ["/a/oak/spades/graph.gfa", "/a/elm/spades/graph.gfa", "/b/Ash.gfa", "/b/ash.gfa.gz", "/b/Ash.gfa"]
    names = [sample.name for sample in name_samples(paths, tmp_path)]
    assert names[:2] == ["oak_spades_graph", "elm_spades_graph"]
    assert len({name.casefold() for name in names}) == 5


def test_a_graph_without_a_plastome_gets_one_line_and_no_files(tmp_path, capsys):
    (tmp_path / "other.gfa").write_text(f"S\ta\t{noise(5000)}\tDP:f:9\n")
    assert call(gfa_to_plastome, tmp_path / "other.gfa", "-o", tmp_path / "out", "-q") == 1
    [line] = capsys.readouterr().err.splitlines()
    assert "other.gfa: no plastid genes were found" in line
    assert not (tmp_path / "out").exists()


def test_the_starter_can_be_named(tmp_path, capsys):
    ssc = next(name for name, contig in read_graph(str(GRAPH)).contigs.items() if contig.length < 20000)
    assert call(gfa_to_plastome, GRAPH, "-o", tmp_path, "--starter", ssc, "--no-report") == 0
    assert json.loads((tmp_path / "solution.json").read_text())["solutions"][0]["walk"][0] == ssc + "+"
    assert read_fasta(str(tmp_path / "plastome.fasta"))[0][1] == genome()
    assert call(gfa_to_instance, GRAPH, "--starter", "none") == 1
    assert "the starter 'none' is not a segment" in capsys.readouterr().err


def test_a_document_from_the_wrong_stage_names_the_missing_tools(tmp_path, capsys):
    assert call(gfa_to_instance, GRAPH, "-o", tmp_path / "instance.json") == 0
    assert call(region_forms, tmp_path / "instance.json") == 1
    assert "run multiplicity-estimate, then scaffold-repeats, then scaffold-sc first" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("tool", "arguments"),
    [
        (gfa_to_instance, ["--contigs", "c.tsv"]),
        (gfa_to_plastome, ["a.gfa", "b.gfa", "-o", "out", "--reads", "r.fq"]),
        (region_forms, ["--bed", "x", "--agp", "x"]),
    ],
)
def test_options_that_do_not_go_together_are_bad_usage(tool, arguments):
    with pytest.raises(SystemExit, match="2"):
        call(tool, *arguments)


def scaffold_tables(folder, *more):
    (folder / "contigs.tsv").write_text("a\t1\t1\nb\t2\t1\nc\t1\t1\nd\t1\t1\n")
    (folder / "links.tsv").write_text("1\ta\t+\tb\t+\n2\tb\t+\tc\t+\n3\tc\t+\td\t+\n4\td\t+\tb\t-\n5\tb\t-\ta\t+\n")
    path = folder / "document.json"
    tables = "--contigs", folder / "contigs.tsv", "--links", folder / "links.tsv", "--starter", "a"
    assert call(gfa_to_instance, *tables, *more, "-o", path) == 0
    for tool in (multiplicity_estimate, scaffold_repeats, scaffold_sc):
        assert call(tool, path, "-o", path) == 0
    return path


def test_tables_give_walks_and_khloraascafs_results(tmp_path, capsys):
    path = scaffold_tables(tmp_path)
    regions_path, map_path = tmp_path / "regions.tsv", tmp_path / "map.tsv"
    assert call(region_forms, path, "--contigs-of-regions", regions_path, "--map-of-regions", map_path) == 0
    walks = {word for word in capsys.readouterr().out.split() if word.startswith("walk=")}
    assert walks == {"walk=a+,b+,c+,d+,b-", "walk=a+,b+,d-,c-,b-"}
    assert regions_path.read_text() in ("a\t0\nb\t0\nc\t0\td\t0\n", "a\t0\nb\t0\nd\t1\tc\t1\n")
    assert map_path.read_text() == "0\t0\n1\t0\n2\t0\n1\t1\n"
    assert call(region_forms, path, "--bed", "-") == 1
    assert "BED needs the contigs' lengths" in capsys.readouterr().err


def test_tables_with_sequences_give_sequences(tmp_path):
    a, b, c, d = (noise(300, name) for name in "abcd")
    back = reverse_complement(b)
    records = {"a": back[-30:] + a + b[:30], "b": b, "c": b[-30:] + c + d[:30], "d": d + back[:30]}
    (tmp_path / "contigs.fa").write_text("".join(f">{name}\n{text}\n" for name, text in records.items()))
    path = scaffold_tables(tmp_path, "--sequences", tmp_path / "contigs.fa")
    assert call(region_forms, path, "-o", tmp_path / "forms.fa", "--require-complete") == 0
    forms = {sequence for _, sequence in read_fasta(str(tmp_path / "forms.fa"))}
    assert forms == {a + b + c + d + back, a + b + reverse_complement(c + d) + back}


def test_the_public_api(result, tmp_path):
    assert plastoform.__all__ == ["PlastoformError", "Plastome", "PlastomeForm", "__version__", "assemble", "load"]
    plastome = plastoform.assemble(GRAPH)
    assert plastome == plastoform.load(result / "solution.json")
    assert (plastome.status, plastome.forms[0].regions["SSC"]) == ("complete", (110434, 128214))
    plastome.write(tmp_path)
    assert (tmp_path / "summary.json").read_bytes() == (result / "summary.json").read_bytes()
    with pytest.raises(plastoform.PlastoformError, match="README"):
        plastoform.assemble(DATA / "README.md")
