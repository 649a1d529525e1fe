from pathlib import Path

import pytest
from msgspec.structs import replace

from plastoform.io.graph_reader import read_graph
from plastoform.model.graph import Contig, Graph, Link, contig_of
from plastoform.pipeline.plastome import assemble_graph

DATA = Path(__file__).parents[3] / "test-data"


@pytest.fixture(scope="session")
def report_data():
    return DATA


@pytest.fixture(scope="session")
def complete():
    return assemble_graph(read_graph(str(DATA / "arabidopsis.gfa")), sample="Arabidopsis thaliana")


@pytest.fixture(scope="session")
def with_reads():
    return assemble_graph(read_graph(str(DATA / "reads/tiny.gfa")), reads=[str(DATA / "reads/tiny_long.fasta.gz")])


@pytest.fixture(scope="session")
def incomplete(complete):
    """The SSC has lost its links."""
    graph = complete.graph
    small = min(graph.contigs, key=lambda name: graph.contigs[name].length)
    links = tuple(link for link in graph.links if small not in map(contig_of, link.arc))
    cut = replace(graph.contigs[small], sequence=graph.contigs[small].sequence[200:-200])
    contigs = graph.contigs | {small: replace(cut, length=len(cut.sequence))}
    return assemble_graph(replace(graph, contigs=contigs, links=links, paths=()))


@pytest.fixture(scope="session")
def ambiguous(complete):
    """No inverted repeat, and three stretches between the copies of a repeat of 700 bp, in either order."""
    large = max(complete.graph.contigs.values(), key=lambda contig: contig.length).sequence
    parts = {"a": large[1000:12000], "b": large[15000:24000], "c": large[30000:38000], "r": large[50000:50700]}
    contigs = {name: Contig(len(text), text, 90.0 if name == "r" else 30.0) for name, text in parts.items()}
    arcs = [arc for name in "abc" for arc in ((f"{name}+", "r+"), ("r+", f"{name}+"))]
    links = sorted((Link(*arc).canonical() for arc in arcs), key=lambda link: link.arc)
    return assemble_graph(Graph(contigs, tuple(links), depth_source="DP:f"))
