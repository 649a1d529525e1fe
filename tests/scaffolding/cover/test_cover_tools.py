"""scaffold-cover, scaffold-linearize and scaffold-graph-stats, as a user runs them."""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

import pytest

from plastoform.model.spelling import reverse_complement
from plastoform_tools import scaffold_cover, scaffold_graph_stats, scaffold_linearize, verify_solution

DATA = Path(__file__).parents[3] / "test-data" / "cover"
LINKS, COVER = DATA / "links.gfa", DATA / "cover.json"
CIRCLES = "--paths", 0, "--cycles", 2
TRIANGLE = "S a *\nS b *\nS c *\nL a + b + 0M RC:i:5\nL b + c - 0M EC:i:7\nL c - a + 0M ec:i:3\n".replace(" ", "\t")
PIPE = """
import sys
from plastoform_tools import scaffold_cover, scaffold_graph_stats, scaffold_linearize
graph, cover = sys.argv[1:]
assert not scaffold_graph_stats.main([graph])
assert not scaffold_cover.main([graph, "--multiplicities", "one", "--cycles", "1"])
assert not scaffold_cover.main([graph, "--cycles", "1", "-o", cover])
for options in ["--score", "cut"], ["--score", "path"], ["--method", "greedy"]:
    assert not scaffold_linearize.main([cover, *options, "--no-fasta", "--json", "-"])
"""


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("triangle.gfa").write_text(TRIANGLE)

    def run(tool, *arguments, code=0):
        try:
            assert tool.main(list(map(str, arguments))) == code
        except SystemExit as stop:
            assert stop.code == code
        return capsys.readouterr()

    return run


def records(fasta):
    return {record.split()[0]: "".join(record.splitlines()[1:]) for record in fasta.split(">")[1:]}


def test_the_cover_of_the_toy_genome_is_its_two_circles(run):
    cover = json.loads(run(scaffold_cover, LINKS, *CIRCLES, "--multiplicities", "depth").out)
    assert cover["walks"] == [
        {"walk": ["a+", "repeat+", "b+", "c-", "repeat+", "d+"], "circular": True},
        {"walk": ["plasmid+"], "circular": True},
    ]
    assert cover | {"history": []} == json.loads(COVER.read_text()) | {"history": []}


def test_a_table_a_tag_and_a_document_give_multiplicities_too(run):
    Path("tagged.gfa").write_text(LINKS.read_text().replace("LN:i:700", "LN:i:700\tCN:i:2"))
    for arguments in [LINKS, "--multiplicity-table", DATA / "multiplicities.tsv"], ["tagged.gfa"], [COVER]:
        assert json.loads(run(scaffold_cover, *arguments, *CIRCLES).out)["weight"] == 278


@pytest.mark.parametrize("method", ["auto", "treewidth", "ilp"])
def test_limits_and_the_three_weight_tags(run, method):
    for paths, cycles, weight in (0, 1, 15), (1, 0, 12), (0, 0, None):
        output = run(scaffold_cover, "triangle.gfa", "--paths", paths, "--cycles", cycles, "--method", method)
        cover = json.loads(output.out)
        assert (cover["weight"], cover["optimal"]) == (weight, weight is not None)


def test_weak_links_and_fixed_lengths(run):
    assert json.loads(run(scaffold_cover, "triangle.gfa", "--min-weight", 6).out)["weight"] == 7
    assert json.loads(run(scaffold_cover, "triangle.gfa", "--path-contigs", 3).out)["weight"] == 12
    assert "of these lengths" in run(scaffold_cover, "triangle.gfa", "--path-contigs", 2).err


def test_no_cover_is_a_result_with_advice(run):
    message = run(scaffold_cover, LINKS, *CIRCLES, "--quiet", "-o", "none.json").err
    assert "no cover exists with at most 0 paths and at most 2 cycles" in message
    assert "--multiplicities depth, which finds 1 repeat" in message
    cover = json.loads(run(verify_solution, "none.json").out)
    assert (cover["feasible"], cover["weight"], cover["walks"]) == (False, None, [])
    assert "holds no cover" in run(scaffold_linearize, "none.json", code=1).err


def test_the_scaffolds_lie_in_the_genome_and_the_agp_spells_them(run):
    fasta = run(scaffold_linearize, COVER, "--agp", "out.agp", "--cuts", "cuts.tsv", "--json", "out.json").out
    assert [line[12:] for line in fasta.splitlines() if line[0] == ">"] == [
        *["[topology=linear]"] * 2,
        "[topology=circular]",
    ]
    contigs, spelled = records((DATA / "contigs.fasta").read_text()), {}
    for line in Path("out.agp").read_text().splitlines()[1:]:
        name, start, end, _, kind, part, first, last, strand = line.split("\t")
        bases = contigs[part][int(first) - 1 : int(last)] if kind == "W" else "N" * int(part)
        spelled[name] = spelled.get(name, "") + (reverse_complement(bases) if strand == "-" else bases)
        assert (int(start), int(end)) == (len(spelled[name]) - len(bases) + 1, len(spelled[name]))
    assert spelled == records(fasta)
    genome = "".join(circle * 2 for circle in records((DATA / "genome.fasta").read_text()).values())
    assert all(stretch in genome for scaffold in spelled.values() for stretch in scaffold.split("N"))
    assert Path("cuts.tsv").read_text().splitlines()[1:] == ["b\t-\trepeat\t-\t32\t1", "d\t-\trepeat\t-\t26\t1"]
    assert run(verify_solution, "out.json").out == Path("out.json").read_text()


@pytest.mark.parametrize(("score", "cost"), [("cut", 1), ("path", 2), ("weight", 58)])
@pytest.mark.parametrize("method", ["exact", "greedy"])
def test_each_score(run, score, cost, method):
    output = run(scaffold_linearize, COVER, "--score", score, "--method", method, "--no-fasta", "--json", "-")
    result = json.loads(output.out)["linearization"]
    assert (result["cost"], result["optimal"]) == (cost, method == "exact")


def test_statistics_for_each_cut_off(run):
    heading, *rows = (
        line.split("\t") for line in run(scaffold_graph_stats, "triangle.gfa", "--min-weight", "0,4").out.splitlines()
    )
    table = dict(zip(heading, zip(*rows, strict=True), strict=True))
    assert table["edges"] == ("6", "5")
    assert table["feedback_edge_set"] == table["feedback_vertex_set_bound"] == ("1", "0")
    assert table["treewidth_bound"] == table["degeneracy"] == ("2", "1")
    assert run(scaffold_graph_stats, COVER).out == run(scaffold_graph_stats, LINKS).out


@pytest.mark.parametrize(
    ("tool", "arguments", "advice"),
    [
        (scaffold_cover, ["absent.gfa"], "absent.gfa"),
        (scaffold_cover, [DATA / "pairs.sam"], "alignments-to-gfa"),
        (scaffold_cover, ["triangle.gfa", "--multiplicities", "depth"], "'a' has no depth"),
        (scaffold_cover, ["triangle.gfa", "--multiplicity-table", DATA / "multiplicities.tsv"], "line 2: the contig"),
        (scaffold_cover, [COVER, "--method", "treewidth"], "--multiplicities one"),
        (scaffold_cover, [COVER, "--path-contigs", 2], "--multiplicities one"),
        (scaffold_cover, [COVER, "--depth-tag", "DP"], "leave out --depth-tag"),
        (scaffold_cover, [LINKS, "--solver", "absent"], "absent"),
        (scaffold_graph_stats, ["half.json"], "cut off"),
        (scaffold_linearize, ["half.json"], "cut off"),
        (scaffold_linearize, [LINKS], "run scaffold-cover"),
        (scaffold_linearize, ["edited.json"], "the cover is not valid"),
        (scaffold_linearize, ["bare.json"], "--no-fasta"),
        (scaffold_linearize, ["bare.json", "--no-fasta", "--agp", "out.agp"], "has no length"),
        (scaffold_linearize, [COVER, "--agp", "triangle.gfa/out.agp"], "triangle.gfa"),
    ],
)
def test_bad_input_gets_one_line_and_spares_the_old_output(run, tool, arguments, advice):
    run(scaffold_cover, "triangle.gfa", "-o", "bare.json")
    Path("half.json").write_bytes(COVER.read_bytes()[:4000])
    Path("edited.json").write_text(COVER.read_text().replace('"weight":278', '"weight":279'))
    Path("out").write_text("old")
    (line,) = run(tool, *arguments, "--quiet", "-o", "out", code=1).err.splitlines()
    assert advice in line
    assert Path("out").read_text() == "old"


@pytest.mark.parametrize(
    ("tool", "arguments"),
    [
        (scaffold_cover, [LINKS, "--paths", -1]),
        (scaffold_cover, [LINKS, "--min-weight", "nan"]),
        (scaffold_cover, [LINKS, "--single-copy-depth", 10]),
        (scaffold_cover, [LINKS, "--method", "treewidth", "--cycle-contigs", 2]),
        (scaffold_graph_stats, [LINKS, "--min-weight", "1,,2"]),
        (scaffold_linearize, [COVER, "--agp", "-"]),
    ],
)
def test_bad_usage(run, tool, arguments):
    assert run(tool, *arguments, code=2).err.startswith("usage:")


def test_the_same_bytes_whatever_the_hash_seed_the_line_order_and_the_strand_of_links(tmp_path):
    rng = random.Random(1)
    segments = [f"S\tc{index}\t*\tCN:i:{rng.choice([1, 2, 3])}" for index in range(40)]
    ends = {tuple(sorted(rng.choices(range(80), k=2))) for _ in range(70)}
    outputs = set()
    for seed in range(3):
        lines = list(segments)
        for first, second in (rng.sample(pair, 2) for pair in ends):
            lines.append(f"L\tc{first // 2}\t{'-+'[first % 2]}\tc{second // 2}\t{'+-'[second % 2]}\t0M\tRC:i:1")
        (tmp_path / "graph.gfa").write_text("\n".join(rng.sample(lines, len(lines))) + "\n")
        command = [sys.executable, "-c", PIPE, tmp_path / "graph.gfa", tmp_path / "cover.json"]
        environment = os.environ | {"PYTHONHASHSEED": str(seed)}
        outputs.add(subprocess.run(command, env=environment, check=True, capture_output=True).stdout)
    (output,) = outputs
    assert all(json.loads(line)["linearization"]["cuts"] for line in output.splitlines()[-3:])
