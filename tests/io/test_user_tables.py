"""The tables that users give, and names in what is written."""

import csv

import pytest

from plastoform.io.fasta import format_fasta
from plastoform.io.names import fasta_identifier, file_name, sample_name
from plastoform.io.tables import format_table, read_depths, read_scaffolding_tables, read_twins
from plastoform.model.graph import Contig, Graph, Link
from plastoform.model.scaffolding import Instance

CONTIGS = "a\t1\t0.5\nb\t2\t1.25\n"
LINKS = "0\ta\t+\tb\t-\n1\tb\t+\ta\t-\n2\tb\t-\ta\t+\n"
EXPECTED = (
    Graph({"a": Contig(), "b": Contig()}, (Link("a+", "b-"), Link("a-", "b+"))),
    Instance({"a": 0.5, "b": 1.25}, ("a",), {"a": 1, "b": 2}, starter_forced=True),
)


@pytest.fixture
def tables(save):
    return lambda contigs=CONTIGS, links=LINKS, starter="a": read_scaffolding_tables(
        save(contigs), save(links), [starter]
    )


@pytest.mark.parametrize(
    "contigs",
    [
        CONTIGS,
        "b   2 1.25\n  a 1 5e-1",
        "contig,multiplicity,weight\r\na,1,0.5\r\n,,\r\nb,2.0,1.25\r\n",
        "Contigs of run 7;;\n\nContig;Copies;Weight\na;1;0,5\nb;2;1,250\n",
        "Table 1\ncontig mult weight\na 1 0,5\nb 2 1,25\n",
        'sep=,\n"a","1","0,5"\n"b","2","1,25"\n',
        "#weight\tcontig\tmultiplicity\n0.5\ta\t1\n# a note\n1.25\tb\t2\n",
        "\ta\t1\t0.5\t\n\tb\t2\t1.25\t\n",
        CONTIGS.encode("utf-16"),
        "contig,multiplicity,weight,note\na,1,0.5\nb,2,1.25,checked\n",
        "length\tweight\tcontig\tcopies\n900\t0.5\ta\t1\n70\t1.25\tb\t2\n",
        CONTIGS + "Total\t3\t1.75\n",
        "contig;weight;copies;note\na;0,5;1;\nb;1,25;2;\n",
    ],
)
def test_contig_tables_as_people_save_them(tables, contigs):
    assert tables(contigs) == EXPECTED


@pytest.mark.parametrize(
    "links",
    [
        "id;from;strand;to;strand\nx;a;f;b;r\ny;b;R;a;F\n",
        "a + b \u2212\nb reverse a forward\n",
        "0,a,+,b,-,checked\n1,b,-,a,+\n",
        "Links, 2024\n0,a,'+,b,'-\n1,b,'-,a,'+\n",
    ],
)
def test_link_tables_as_people_save_them(tables, links):
    assert tables(links=links) == EXPECTED


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"contigs": ""}, "is empty"),
        ({"links": "\n"}, "is empty"),
        ({"contigs": "a\t1\n" + CONTIGS}, "line 1: cannot read the row 'a 1'"),
        ({"contigs": "c\ttwo\t1\n" + CONTIGS}, "line 1: cannot read the row"),
        ({"contigs": "c\t1\t1\t1\t1\n" + CONTIGS}, "line 1: the row has 5 columns, not 3"),
        ({"contigs": "a,1,0,5\nb,2,1,25\n"}, "line 1: the row has 4 columns, not 3"),
        ({"contigs": "contig,copies,weight\na,1,0,5\nb,2,1\n"}, "line 2: the row has 4 columns, not 3"),
        ({"contigs": "note,copies,weight,contig\nx,1,2,a\ny,2,1\n"}, "line 3: the row has 3 columns, not 4"),
        ({"contigs": CONTIGS + "a\t1\t1\n"}, "line 3: duplicate name 'a', first used on line 1"),
        ({"contigs": CONTIGS + "c\t-1\t1\n"}, "line 3: the multiplicity is negative"),
        ({"contigs": CONTIGS + "c\t1.5\t1\n"}, "line 3: the multiplicity is not a whole number"),
        ({"contigs": CONTIGS + "c\t1000000\t1\n"}, "line 3: the multiplicity '1000000' is over the limit of 10,000"),
        ({"contigs": CONTIGS + "c\t1\tNaN\n"}, "line 3: the weight is not a number"),
        ({"contigs": CONTIGS + "c\t1\t1,234\n"}, "line 3: the weight '1,234' is ambiguous"),
        ({"contigs": "a;1;0,5\nb;2;1.250\n"}, "line 2: the weight '1.250' is ambiguous"),
        ({"links": "9\ta\t+\tb\tx\n" + LINKS}, "line 1: cannot read the row"),
        ({"links": "x\ta\t0\tb\t1\n"}, "line 1: cannot read the row"),
        ({"links": LINKS + "3\ta\t+\tc\t+\n"}, "line 4: a link names the unknown contig 'c'"),
        ({"starter": "z"}, "the starter 'z' is not a contig"),
    ],
)
def test_table_refusals(tables, refusal, change, message):
    assert message in refusal(tables, **change)


def test_a_row_that_is_left_out_gets_a_warning(tables, caplog):
    assert tables(CONTIGS + "Total\t3\t1.75\n", LINKS + "#DIV/0!\ta\t+\ta\t+\n# a note\n") == EXPECTED
    assert [message.partition(" line ")[2] for message in caplog.messages] == [
        "4: left out as a comment, though it reads as a row",
        "3: left out as a row of totals",
    ]
    assert "Total" in tables(CONTIGS + "Total\t3\t1\n", "0\ta\t+\tTotal\t+\n")[0].contigs


@pytest.mark.parametrize(
    ("cell", "value"),
    [("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1\xa0234,5", 1234.5), ("1'234", 1234), ("1.234.567", 1234567)],
)
def test_thousands_separators_that_leave_no_doubt(save, cell, value):
    assert read_depths(save(f"x\t{cell}\n")) == {"x": value}


def test_a_segment_may_be_named_like_a_comment(save):
    assert read_depths(save("#name\tdepth\n#1\t5\nb\t7\n"), {"#1", "b"}) == {"#1": 5, "b": 7}


def test_depth_tables(save, refusal):
    samtools = "#rname\tstartpos\tcoverage\tmeandepth\nx\t1\t100\t35.5\n"
    flye = "#seq_name\tlength\tcov.\tcirc.\nx\t900\t35.5\tY\n"
    for text in "x 35.5", "segment;depth\nx;35,5\n", "id,depth,note\nx,35.5,\n", samtools, flye:
        assert read_depths(save(text)) == {"x": 35.5}
    assert "line 3: the row has 2 columns" in refusal(read_depths, save("id depth length\nx 3 900\ny 800\n"))
    assert "line 1: the row has 3 columns" in refusal(read_depths, save("x\t900\t35\n"))
    assert "line 1: cannot read the row" in refusal(read_depths, save("x\tNA\ny\t3\n"), {"x", "y"})


def test_twins(save, refusal):
    text = "first\tsecond\na\tb\nc\td\t-\ne\tr\tf\tf\n"
    assert read_twins(save(text)) == (("a+", "b+"), ("c+", "d-"), ("e-", "f+"))
    assert read_twins(save("contig_1 contig_2\n")) == (("contig_1+", "contig_2+"),)
    assert read_twins(save("contig1 contig2\na b\n"), {"a", "b"}) == (("a+", "b+"),)
    assert "line 1: the contig 'z' is unknown" in refusal(read_twins, save("a z\n"), {"a"})
    assert "is empty" in refusal(read_twins, save(""))
    assert "its own twin" in refusal(read_twins, save("a a\n"))
    assert "line 1: cannot read" in refusal(read_twins, save("a b x\nc d\n"), set("abcd"))


def test_written_cells_stay_text():
    cells = ["=1+1", "+cmd", "-2+3", "@A1", "\t=1", '"=1', "a\nb", "+", -1.5, "-3", None]
    (row,) = csv.reader(format_table([], [cells]).splitlines(), delimiter="\t")
    assert row == ["'=1+1", "'+cmd", "'-2+3", "'@A1", "' =1", '"=1', "a b", "+", "-1.5", "-3", ""]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Picea.a", "Picea.a"),
        ("../../x", "_._.._x"),
        ("..", "__"),
        ("", "_"),
        ("-rf", "_rf"),
        ("a b;$(c)\n", "a_b___c__"),
        ("CON.txt", "_CON.txt"),
        ("\xe9" * 300, "\xe9" * 100),
    ],
)
def test_file_names(name, expected):
    assert file_name(name) == expected


def test_sample_names():
    paths = ["runs/Picea.a.fastg.gz", "x.GFA", "graph", "a.gfa.gfa", ".gfa", "-", "/dev/fd/63"]
    assert list(map(sample_name, paths)) == ["Picea.a", "x", "graph", "a.gfa", *["plastome"] * 3]


def test_fasta_headers_stay_one_line():
    assert fasta_identifier("a b\n>c [topology=circular]") == "a_b__c__topology=circular_"
    assert list(map(fasta_identifier, ["#1", "=A1", "-x", "a-#"])) == ["_1", "_A1", "_x", "a-_"]
    assert format_fasta([("a\n>b", "ACGT")]) == ">a >b\nACGT\n"
