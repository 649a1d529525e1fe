"""Fuzz the readers with atheris: `python fuzz/fuzz_readers.py {graph,tables,document} -max_total_time=60`.

A reader may refuse an input, in one line. Whatever it accepts must be sound, and must survive being written and read
again. Anything else stops the run and leaves the input in a `crash-` file.
"""

import logging
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["plastoform"]):
    from plastoform.errors import InputError
    from plastoform.formats.document import check_graph, decode_document, encode_document
    from plastoform.formats.gfa_writer import format_gfa
    from plastoform.formats.graph import read_graph
    from plastoform.formats.tables import read_depths, read_scaffolding_tables, read_twins
    from plastoform.model.document import Document
    from plastoform.model.graph import Contig, Graph, Link
    from plastoform.model.result import Form
    from plastoform.model.scaffolding import Instance

SHARED = "GATTACAGGCTTAACCGTAGCTAGGCATCGA"
FIRST, SECOND = "TTGACCAT" + SHARED, SHARED + "CCGGTATA"
SMALL_DOCUMENT = Document(
    stage="forms",
    instance=Instance({"a": 1.0}, ("a",), {"a": 1}),
    forms=(Form("f", True, 3, ("a+",)),),
    graph=Graph({"a": Contig(4, "ACGA", 2.0)}, (Link("a+", "a+", 1, 1),)),
)
SEEDS = {
    "graph": [
        f"S\ta\t{FIRST}\tDP:f:2.5\tCN:i:2\nS\tb\t{SECOND}\tKC:i:9\nL\ta\t+\tb\t+\t31M\tRC:i:3\nL\tb\t-\ta\t-\t9M1I20M\n",
        f"S a {FIRST}\nS b {SECOND} CO:Z:x y\nL a + b + *\nJ b + a - 10\nP p a+,b+;a- *\nW s 0 c * * >a>b\nC a + b + 1 2M\n",
        "S\ta\t9\t*\nS\tb\t9\t*\tKC:i:4\nE\te\ta+\tb-\t5\t9$\t5\t9$\t*\nG\tg\ta-\tb+\t7\t*\nO\to\ta+ e+ b-\n",
        f">EDGE_1_length_39_cov_2.5:EDGE_2_length_39_cov_1;\n{FIRST}\n>EDGE_2_length_39_cov_1:x';\n{SECOND}\n>x';\nAC\n",
        f">0 LN:i:39 KC:i:9 km:f:1.0 L:+:1:+\n{FIRST}\n>1 KC:i:3 L:-:0:-\n{SECOND}\n",
    ],
    "tables": [
        "a\t1\t0.5\nb\t2\t1\n~0\ta\t+\tb\t-\n",
        'T\ncontig;weight;mult\n"a";0,5;2\n~a,f,a,r\n',
        "#name depth\na 3\n~a b -",
    ],
    "document": [encode_document(SMALL_DOCUMENT).decode()],
}


def check_graph_reader(data, folder):
    (path := folder / "graph").write_bytes(data)
    graph = read_graph(str(path), need_sequences=False)
    try:
        check_graph(graph, "graph")
        path.write_text(format_gfa(graph), encoding="utf-8")
        again = read_graph(str(path), need_sequences=False)
    except InputError as error:
        raise AssertionError("an accepted graph is unsound") from error
    assert list(graph.links) == sorted({link.canonical() for link in graph.links}, key=lambda link: link.arc)
    assert (len(again.contigs), len(again.links)) == (len(graph.contigs), len(graph.links))


def check_table_readers(data, folder):
    contigs, links = str(folder / "contigs"), str(folder / "links")
    for path, part in zip((contigs, links), data.partition(b"~")[::2], strict=True):
        Path(path).write_bytes(part)
    refused_or_read(read_depths, contigs)
    refused_or_read(read_twins, links)
    graph, instance = read_scaffolding_tables(contigs, links, ["a"])
    document = Document(stage="multiplicities", instance=instance, graph=graph)
    assert refused_or_read(decode_document, encode_document(document), "tables") == document


def check_document_reader(data, _folder):
    document = decode_document(data, "document")
    document.problem()
    assert refused_or_read(decode_document, encode_document(document), "document") == document


def refused_or_read(reader, *arguments):
    try:
        return reader(*arguments)
    except InputError as error:
        assert "\n" not in str(error)
        return None


CHECKS = {"graph": check_graph_reader, "tables": check_table_readers, "document": check_document_reader}


def main():
    if len(sys.argv) < 2 or sys.argv[1] not in CHECKS:
        sys.exit(__doc__)
    logging.disable()
    target = sys.argv[1]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (corpus := folder / "corpus").mkdir()
        for number, seed in enumerate(SEEDS[target]):
            (corpus / str(number)).write_text(seed, encoding="utf-8")
        arguments = [sys.argv[0], "-max_len=1000", "-timeout=10", *sys.argv[2:], str(corpus)]
        atheris.Setup(arguments, lambda data: refused_or_read(CHECKS[target], data, folder))
        atheris.Fuzz()


if __name__ == "__main__":
    main()
