"""`--reads R1 R2 INPUT`: the last file is the tool's input, not reads."""

import gzip
import json
import os
import sys

import pytest

from plastoform_tools import form_support, gfa_to_plastome, polish_plastome, region_forms
from plastoform_tools.misplaced_input import input_among_reads
from plastomes import DATA

PAIRS = [str(DATA / "reads" / f"tiny_{mate}.fastq.gz") for mate in (1, 2)]


@pytest.fixture(params=[True, False], ids=["piped", "not piped"])
def piped(request, monkeypatch):
    reader, writer = os.pipe()
    with open(reader) as pipe, open(writer, "w"), open(os.devnull) as nothing:
        monkeypatch.setattr(sys, "stdin", pipe if request.param else nothing)
        yield request.param


@pytest.mark.parametrize(
    ("kind", "content", "taken"),
    [
        ("graph", "H\tVN:Z:1.0\n", "always"),
        ("graph", "# made by hand\nS\ta\tACGT\n", "always"),
        ("graph", ">EDGE_1_length_4_cov_2:EDGE_2_length_4_cov_2';\nACGT\n", "always"),
        ("graph", ">0 LN:i:4 KC:i:8 km:f:2.0 L:+:1:-\nACGT\n", "always"),
        ("graph", ">contig\nACGT\n", "unless piped"),
        ("graph", "@read\nACGT\n+\nIIII\n", "never"),
        ("graph", "SRR1.1\t4\t0\t4\t+\t>a\t4\t0\t4\t4\t4\t60\n", "never"),
        ("genome", ">plastome\nACGT\n", "unless piped"),
        ("document", '{"format": "plastoform"}', "always"),
        ("document", ">read\nACGT\n", "never"),
    ],
)
def test_the_content_tells(kind, content, taken, piped, tmp_path):
    (last := tmp_path / "last").write_bytes(gzip.compress(content.encode()))
    reads = [*PAIRS, str(last)]
    found = input_among_reads(reads, kind)
    if taken == "always" or (taken == "unless piped" and not piped):
        assert (found, reads) == (str(last), PAIRS)
    else:
        assert (found, reads) == ("-", [*PAIRS, str(last)])


@pytest.mark.parametrize("piped", [False], indirect=True)
def test_the_tools_take_their_input_after_the_reads(piped, tmp_path):
    graph, solution = str(DATA / "reads" / "tiny.gfa"), str(tmp_path / "solution.json")
    assert gfa_to_plastome.main(["--reads", *PAIRS, graph, "-o", str(tmp_path), "--no-annotation"]) == 0
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert (summary["length"], summary["polishing"]["libraries"][0]["reads"]) == (26336, 10532)
    output = tmp_path / "output"
    for tool, source, expected in (
        (form_support, solution, "cannot tell"),
        (region_forms, solution, "length=26336"),
        (polish_plastome, str(tmp_path / "plastome.fasta"), "length=26336"),
    ):
        assert tool.main(["--reads", *PAIRS, source, "-o", str(output)]) == 0
        assert expected in output.read_text()
        output.unlink()
