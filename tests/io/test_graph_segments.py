"""Depths, sequences, and the graphs that are refused."""

import gzip
import io
import itertools
import lzma
import sys

import pytest
from graph_dialects import DIALECTS, as_fastg, de_bruijn_graph, dna, gfa

from plastoform.io.graph_reader import parse_graph, read_graph
from plastoform.io.source import open_source
from plastoform.model.graph import Contig


def depths(graph):
    return [contig.depth for contig in graph.contigs.values()]


@pytest.mark.parametrize(
    ("first", "second", "expected", "source"),
    [
        ("KC:i:80 DP:f:3", "KC:i:40 DP:f:1.5", [3, 1.5], "DP:f"),
        ("DP:f:3", "dp:i:2", [3, 2], "DP:f, dp:i"),
        ("KC:i:80 DP:f:3", "KC:i:40", [20, 10], "KC:i"),
        ("rd:i:0", "rd:i:5", [0, 5], "rd:i"),
        ("rd:i:0", "rd:i:0", [None, None], None),
        ("DP:f:0 RC:i:8", "DP:f:0 RC:i:4", [2, 1], "RC:i"),
        ("SC:i:1 SD:i:9", "SC:i:1 SD:i:9", [None, None], None),
        ("FC:f:1.2e+01", "FC:f:2,0", [3, 0.5], "FC:f"),
    ],
)
def test_choice_of_depth(read, first, second, expected, source):
    graph = read(gfa(f"S a ACGT {first}", f"S b ACGT {second}"))
    assert (depths(graph), graph.depth_source) == (expected, source)


def test_the_log_names_the_depth_tag(read, caplog):
    with caplog.at_level("INFO"):
        read(gfa("S a ACGT ll:f:3"))
    assert "depths from ll:f" in caplog.text


def test_depth_tag_option(read, refusal):
    text = gfa("S a ACGT DP:f:3 KC:i:40 xd:f:7")
    assert [depths(read(text, depth_tag=tag)) for tag in ("KC", "KC:i", "xd")] == [[10], [10], [7]]
    assert "no segment has the tag 'zz'" in refusal(read, text, depth_tag="zz")


def test_depth_table_overrides_and_says_what_it_lacks(read, refusal, save):
    text = gfa("S 1 ACGT DP:f:3", "S 2 ACGT DP:f:4")
    graph = read(text, depths=save("1\t9\nEDGE_2_length_4_cov_1.0\t8\n"))
    assert (depths(graph), graph.depth_source, graph.warnings) == ([9, 8], "table", ())
    graph = read(text, depths=save("1\t9\nx\t8\n"))
    assert (depths(graph), len(graph.warnings)) == ([9, 4], 2)
    assert "no row is named after a segment" in refusal(read, text, depths=save("x\t1\n"))


def test_sequences_from_a_fasta_file(read, refusal, save):
    text = gfa("S a * LN:i:4", "S b *")
    graph = read(text, sequences=save(">b len=2\ntt\n>a\nAC\nGT\n>other\nA\n"))
    assert graph.contigs == {"a": Contig(4, "ACGT"), "b": Contig(2, "TT")}
    assert "line 1: segment 'a' has no sequence; pass its FASTA with --sequences" in refusal(read, text)
    assert "line 2: segment 'b' has no sequence" in refusal(read, text, sequences=save(">a\nACGT\n"))
    assert "stated length is 4" in refusal(read, text, sequences=save(">a\nACG\n"))
    assert "line 3: duplicate" in refusal(read, text, sequences=save(">a\nACGT\n>a\nACGT\n"))
    assert read(text, False).contigs == {"a": Contig(4), "b": Contig()}


def test_segments_as_they_come(read):
    text = "S\ta\tacgunRyk\tCN:i:2\nS\tb\t\tLN:i:0\nS\tc d\tAC\tCO:Z:a note\nS e AC CO:Z:a note cn:i:0\n"
    assert read(text).contigs == {
        "a": Contig(8, "ACGTNRYK", multiplicity=2),
        "b": Contig(0, ""),
        "c d": Contig(2, "AC"),
        "e": Contig(2, "AC", multiplicity=0),
    }


def test_compressed_homopolymers_are_refused_but_microsatellites_are_not(read, refusal):
    compressed = "".join(base for base, _ in itertools.groupby(dna(2000)))
    assert "Verkko" in refusal(read, gfa(f"S utig4-1 {compressed} ll:f:30"))
    assert read(gfa(f"S a {'ACGT' * 500}")).contigs["a"].length == 2000


TWO = gfa("S a ACGT DP:f:1", "S b ACGT DP:f:1")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (" \n# nothing\n", "is empty"),
        (gzip.compress(b""), "is empty"),
        ("H\tVN:Z:1.0\n", "has no segments"),
        ("@r1\nACGT\n+\nIIII\n", "holds reads"),
        ("@HD\tVN:1.6\n", "holds alignments"),
        pytest.param(">read\nACGT\n" * 1000, "seems to hold reads", id="reads"),
        ('{"format": "plastoform"}', "is JSON"),
        ("<!DOCTYPE html>", "web page"),
        (b"PK\x03\x04\x00\x00", "zip archive"),
        (b"\x28\xb5\x2f\xfd\x00", "zstd"),
        (bytes(range(256)), "not a text file"),
        (TWO + "#" * 999 + "\n\0\0\0", "line 4: holds zero bytes"),
        (gzip.compress(TWO.encode())[:-9], "gzip data is cut off"),
        (lzma.compress(TWO.encode(), preset=0)[:-9], "xz data is cut off"),
        (gzip.compress(TWO.encode())[:-8] + bytes(8), "gzip data is damaged"),
        (b"BZh9" + bytes(99), "bzip2 data is damaged"),
        (TWO + "S\tc\tAC", "line 3: the file is cut off"),
        (TWO + "L\ta\t+\tb", "line 3: the file seems cut off"),
        (TWO + "L\ta\t+\tb\t+\t2", "line 3: the file seems cut off"),
        (TWO + gfa("L a + c + 0M"), "line 3: a link names the unknown segment 'c'"),
        (TWO + gfa("E * a+ c+ 4$ 4$ 0 0 *"), "line 3: a link names the unknown segment 'c'"),
        (">0 LN:i:4 L:+:7:+\nACGT\n", "line 1: a link names the unknown segment '7'"),
        (">a:b;\nACGT\n", "line 1: a link names the unknown segment 'b'"),
        (TWO + gfa("S a ACGT"), "line 3: duplicate segment name 'a', first used on line 1"),
        (">a;\nACGT\n>a;\nACGT\n", "line 3: duplicate segment name 'a'"),
        (">EDGE_1_length_4_cov_nan;\nACGT\n", "line 1: the depth is not a number"),
        (TWO + gfa("S c ACGT DP:f:-1"), "line 3: DP:f is negative"),
        (TWO + gfa("S c ACGT DP:f:NaN"), "line 3: DP:f is not a number"),
        (TWO + gfa("S c ACGT KC:i:inf"), "line 3: KC:i 'inf' is over the limit"),
        (TWO + gfa("S c ACGT DP:f:1 DP:f:2"), "line 3: the tag 'DP' has two values"),
        (TWO + gfa("S c ACGT LN:i:5"), "line 3: segment 'c' has 4 bases, but its stated length is 5"),
        (TWO + gfa("S c AC-T"), "line 3: the sequence of 'c' has '-' at position 3"),
        (TWO + "S c ACGT ACGT\n", "line 3: 'ACGT' is not a tag"),
        (TWO + "ACGT\n", "line 3: 'ACGT' does not start a GFA line"),
        (TWO + gfa("l a + b + 0M"), "line 3: the line starts with 'l'"),
        (TWO + gfa("S c\x1b[2J ACGT"), "line 3: the name 'c\\x1b[2J' holds an invisible character"),
        (b"S\tgr\xfcn\tACGT\n", "save the file as UTF-8"),
        (TWO + gfa("L a + b x 0M"), "line 3: 'x' is not a strand"),
        (TWO + gfa("L a + b + -2M"), "line 3: the overlap '-2M' is negative"),
        (TWO + gfa("L a + b + 0M RC:i:-4"), "line 3: RC:i is negative"),
        (TWO + gfa("P p a,b *"), "line 3: a step of path 'p' has no strand"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isprintable() else "",
)
def test_refusals(read, refusal, content, message):
    assert message in refusal(read, content)


def test_fastg_cut_anywhere_in_its_last_record_is_refused(read, refusal):
    text = as_fastg(de_bruijn_graph(0, 21))
    for end in range(text.rindex(">"), len(text) - 1, 7):
        refusal(read, text[:end])


def test_paths_that_are_no_files(refusal, tmp_path):
    assert "no such file" in refusal(read_graph, str(tmp_path / "missing.gfa"))
    assert "is a folder" in refusal(read_graph, str(tmp_path))


def test_a_pipe_can_be_looked_at_and_then_read(read, monkeypatch):
    text = DIALECTS["fastg"](de_bruijn_graph(0, 21))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(text.encode()))))
    with open_source("-") as source:
        assert not source.holds_json()
        assert parse_graph(source) == read(text)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b" {}")))
    with open_source("-") as source:
        assert source.holds_json()
        assert source.read_bytes() == b" {}"


def test_plain_contigs_have_the_depths_and_circles_of_their_headers(read):
    graph = read(
        ">NODE_1_length_4_cov_2.5\nACGT\n>k141_7 flag=1 multi=3.0000 len=4\nAACC\n>c [topology=circular]\nGGT\n"
    )
    assert {name: contig.depth for name, contig in graph.contigs.items() if "NODE" in name} == {
        "NODE_1_length_4_cov_2.5": 2.5
    }
    assert [link.arc for link in graph.links] == [("c+", "c+")]
    assert depths(read(">k141_7 flag=1 multi=3.0000 len=4\nAACC\n")) == [3]


def test_a_fractional_read_count_is_a_depth(read):
    assert depths(read(gfa("S a ACGT RC:f:382.07", "S b AACC RC:f:10"))) == [382.07, 10]
    assert depths(read(gfa("S a ACGT RC:i:40"))) == [10]


def test_one_bad_record_gives_a_warning(read):
    strands = read(">a';\nGGTA\n>a;\nAACC\n")
    assert (strands.contigs["a"].sequence, "strands differ" in strands.warnings[0]) == ("AACC", True)
    overlap = read(gfa("S a ACGT", "S b AACC", "L a + b + 5M"))
    assert (overlap.links[0].gap, "longer than a segment" in overlap.warnings[0]) == (0, True)
