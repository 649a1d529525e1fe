"""With reads, the main job polishes its result, and all its files agree on the polished coordinates."""

import json

import numpy as np
import pytest
from Bio import SeqIO

from assembly.simulation import flip_flop_forms, short_pairs, write_pairs
from plastoform.export.folder import write_results
from plastoform.io.document_json import read_document
from plastoform.io.fasta import read_fasta
from plastoform.model.spelling import reverse_complement
from plastoform.pipeline.plastome import assemble_graph, with_annotation
from plastomes import DEPTH, blunt_graph, cut, genome, noise, regions, sequences, spelled

LSC, IR, SSC = regions()
FORMS = flip_flop_forms(LSC, IR, SSC)
TAIL = " ir+ ssc+ ir-"


def pairs(folder, depth):
    return list(map(str, write_pairs(folder / "reads", short_pairs(np.random.default_rng(1), FORMS, depth))))


@pytest.fixture(scope="module")
def reads(tmp_path_factory):
    return pairs(tmp_path_factory.mktemp("reads"), 30)


def graph_of(lsc=LSC, ir=IR, ssc=SSC):
    return blunt_graph({"lsc": lsc, "ir": ir, "ssc": ssc}, ("lsc+" + TAIL, DEPTH))


@pytest.fixture(scope="module")
def result(tmp_path_factory, reads):
    """Two bases too few in rbcL, three too many in the repeat, and one too few in the SSC."""
    graph = graph_of(LSC[:55500] + LSC[55502:], IR[:9000] + "ACG" + IR[9000:], SSC[:5000] + SSC[5001:])
    write_results(with_annotation(assemble_graph(graph, reads=reads)), folder := tmp_path_factory.mktemp("result"))
    return folder


def rows(path):
    return [line.split("\t") for line in path.read_text().splitlines() if not line.startswith(("#", "track"))]


def test_both_forms_are_polished(result):
    assert [sequence for _, sequence in read_fasta(str(result / "forms.fasta"))] == FORMS
    assert sequences(read_document(str(result / "solution.json"), needs="forms")) == FORMS
    summary = json.loads((result / "summary.json").read_text())
    assert (summary["status"], summary["witnesses"]) == ("complete", ["graph", "molecule", "reads"])
    assert (summary["length"], summary["polishing"]["edits"]) == (len(genome()), 4)


def test_the_files_agree_on_the_polished_coordinates(result):
    assert [int(row[2]) for row in rows(result / "regions.bed")[:4]] == [84170, 110434, 128214, len(genome())]
    assert int(rows(result / "depth.bedgraph")[-1][2]) == len(genome())
    record = SeqIO.read(result / "plastome.gb", "genbank")
    assert str(record.seq) == genome()
    [rbcl] = (one for one in record.features if one.type == "CDS" and one.qualifiers["gene"] == ["rbcL"])
    assert (rbcl.location.start, rbcl.location.end) == (54957, 56397)


def test_the_agp_spells_the_polished_form(result):
    graph = read_document(str(result / "solution.json"), needs="forms").graph
    sources = {name: contig.sequence for name, contig in graph.contigs.items()} | {"plastome_form1": genome()}
    parts = [row for row in rows(result / "forms.agp") if row[0] == "plastome_form1"]
    stretches = ((sources[row[5]][int(row[6]) - 1 : int(row[7])], row[8]) for row in parts)
    assert "".join(text if way == "+" else reverse_complement(text) for text, way in stretches) == genome()
    assert sum(int(row[2]) - int(row[1]) + 1 for row in parts if row[5] == "plastome_form1") == 3


def test_a_misjoin_inside_a_segment_is_vetoed(reads):
    graph = graph_of(LSC[:27500] + reverse_complement(LSC[27500:47500]) + LSC[47500:])
    assert assemble_graph(graph).outcome.status == "complete"
    outcome = assemble_graph(graph, reads=reads).outcome
    assert outcome.status == "ambiguous"
    assert [reason[:28] for reason in outcome.reasons] == [
        "the reads dispute bases 27,5",
        "the reads dispute bases 47,5",
    ]


def test_thin_reads_neither_polish_nor_veto(tmp_path):
    document = assemble_graph(graph_of(), reads=pairs(tmp_path, 3))
    assert (document.outcome.status, document.polishing) == ("complete", None)
    assert "the reads did not check the finished sequence: their depth is 3" in document.outcome.warnings[-1]


@pytest.mark.parametrize(
    ("lost", "cause"),
    [(slice(14000, 14900), "the reads reject 4 of the 4 forms"), (slice(27490, 27493), "the forms differ at a place")],
)
def test_forms_that_the_reads_reject_get_no_frequency(tmp_path, lost, cause):
    """The reads show both readings of a short repeat, but the graph has lost some bases of each."""
    parts = {**cut(LSC, "l", 27500, 47500), "r": noise(40), "ir": IR, "ssc": SSC}
    walks = [f"l1+ r+ l2{way} r- l3+" + TAIL for way in "+-"]
    reads = short_pairs(np.random.default_rng(1), [spelled(parts, walk) for walk in walks], 70)
    parts["l1"] = parts["l1"][: lost.start] + parts["l1"][lost.stop :]
    paths = list(map(str, write_pairs(tmp_path / "r", reads)))
    document = assemble_graph(blunt_graph(parts, (walks[0], DEPTH)), reads=paths)
    assert document.support.message.startswith(f"No frequencies are given: {cause}")
    assert [form.frequency for form in document.forms] == [None] * 4
    assert document.support.joint_frequencies == ()
