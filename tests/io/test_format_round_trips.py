"""Seeded properties: what is written in any format is read back the same."""

import bz2
import gzip
import lzma
import random

import gfapy
import pytest
from graph_dialects import DIALECTS, de_bruijn_graph, dna
from msgspec.structs import replace

from plastoform.io import source
from plastoform.io.fasta import format_fasta, read_fasta
from plastoform.io.gfa_writer import format_gfa
from plastoform.io.tables import format_table, read_depths, read_scaffolding_tables
from plastoform.model.graph import Contig, Graph, GraphPath, Link, canonical_arc


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_dialect_gives_the_graph(read, dialect):
    for seed in range(20):
        graph = de_bruijn_graph(seed, k=(21, 55, 127, 141, 255)[seed % 5])
        found = read(DIALECTS[dialect](graph))
        assert (found.contigs, found.links, found.warnings) == (graph.contigs, graph.links, ())


SAVINGS = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip in two members": lambda text: gzip.compress(text[:99].encode()) + gzip.compress(text[99:].encode()),
    "gzip twice": lambda text: gzip.compress(gzip.compress(text.encode())),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "compressed UTF-16": lambda text: gzip.compress(text.encode("utf-16")),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n \n"),
    "comments": lambda text: ("# gr\xfcn\n" + text.replace("\n", "\n# a note\n")).encode("latin-1"),
    "no last line ending": lambda text: text.rstrip("\n"),
    "spaces for tabs": lambda text: text.replace("\t", "   "),
    "spaces around tabs": lambda text: text.replace("\t", " \t "),
    "doubled tabs": lambda text: text.replace("\t", "\t\t"),
    "trailing white space": lambda text: text.replace("\n", " \t\t\n"),
    "indented": lambda text: text.replace("\n", "\n  "),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("dialect", ["spades", "gfa2", "fastg", "bcalm"])
def test_however_the_file_was_saved(read, dialect, saving):
    text = DIALECTS[dialect](de_bruijn_graph(1, 31))
    assert read(SAVINGS[saving](text)) == read(text)


@pytest.mark.parametrize("block", [61, 64, 257])
@pytest.mark.parametrize("saving", ["CRLF", "UTF-16", "gzip", "indented"])
def test_wherever_a_block_ends(read, monkeypatch, block, saving):
    texts = [DIALECTS[dialect](de_bruijn_graph(2, 31)) for dialect in ("spades", "fastg")]
    expected = [read(text) for text in texts]
    monkeypatch.setattr(source, "_BLOCK", block)
    assert [read(SAVINGS[saving](text)) for text in texts] == expected


@pytest.mark.parametrize("dialect", ["spades", "hifiasm", "stars", "gfa2"])
def test_line_order_does_not_matter(read, dialect):
    for seed in range(10):
        lines = DIALECTS[dialect](de_bruijn_graph(seed, 21)).splitlines(keepends=True)
        assert read("".join(random.Random(seed).sample(lines, len(lines)))) == read("".join(lines))


def bare_graph(seed, gaps):
    rng = random.Random(seed)
    names = sorted(rng.sample(["1", "10", "a+", "a-b", "utg|7", "x:y", "@s", "-3", "%41"], 5))
    contigs = {name: Contig(rng.randint(50, 99), None, rng.random() + 1e-9, rng.choice([None, 0, 3])) for name in names}
    arcs = {canonical_arc(tuple(rng.choice(names) + rng.choice("+-") for _ in "ab")) for _ in range(8)}
    links = []
    for arc in sorted(arcs):
        gap = rng.choice([None, 0, 250]) if gaps else None
        overlaps = sorted([rng.randint(0, 9), rng.randint(0, 9)]) if gap is None else [0, 0]
        links.append(Link(*arc, *overlaps, gap, rng.choice([None, 0.0, 7.0, 2.5])))
    paths = tuple(GraphPath(f"p{index}", link.arc) for index, link in enumerate(links) if link.gap is None)
    return Graph(contigs, tuple(links), paths, "DP:f")


def test_written_gfa_reads_back(read):
    for seed in range(50):
        bare, full = bare_graph(seed, gaps=True), replace(de_bruijn_graph(seed, 33), depth_source="DP:f")
        assert read(format_gfa(bare), need_sequences=False) == bare
        assert read(format_gfa(full)) == full


def test_written_gfa_is_valid_for_gfapy():
    for seed in range(5):
        graph = de_bruijn_graph(seed, 33)
        graph = replace(graph, paths=(GraphPath("0", graph.links[-1].arc),))
        text = format_gfa(graph)
        assert text.startswith("H\tVN:Z:1.0\n")
        assert len(gfapy.Gfa(text.splitlines(), vlevel=3).dovetails) == len(graph.links)


def test_names_that_gfa_forbids_stay_apart(read):
    names = ["*", "=1+1", "a b", "a%20b", "a+,b", "\xe9"]
    text = format_gfa(Graph({name: Contig(4, "ACGT") for name in names}, (Link("*+", "a b-"),)))
    assert len(gfapy.Gfa(text.splitlines(), vlevel=3).segments) == len(names)
    assert read(text).links == (Link("%2A+", "a%20b_2-"),)


def test_fasta_reads_back(save):
    for seed in range(20):
        records = [(f"r{index} a>b [x=1]", dna(seed * index * 7, index)) for index in range(5)]
        assert read_fasta(save(format_fasta(records))) == records


@pytest.mark.parametrize("delimiter", "\t,;")
def test_tables_read_back(save, delimiter):
    for seed in range(20):
        rng = random.Random(seed)
        names = rng.sample(["0", "007", "=1+1", "-x", "a,b", 'q"r', "two words", "@a", "\xe9"], 5)
        rows = [(name, rng.randint(0, 9), rng.random()) for name in names]
        arcs = {canonical_arc((rng.choice(names) + "+", rng.choice(names) + rng.choice("+-"))) for _ in range(6)}
        link_rows = [(index, a[:-1], a[-1], b[:-1], b[-1]) for index, (a, b) in enumerate(arcs)]
        contigs = save(format_table(["contig", "multiplicity", "weight"][: seed % 2 * 3], rows, delimiter=delimiter))
        links = save(format_table([], link_rows, delimiter=delimiter))
        graph, instance = read_scaffolding_tables(contigs, links, names[:1])
        assert [link.arc for link in graph.links] == sorted(arcs)
        assert instance.multiplicities == {name: copies for name, copies, _ in rows}
        assert instance.weights == {name: weight for name, _, weight in rows}
        assert read_depths(save(format_table(["name", "depth"], instance.weights.items()))) == instance.weights
