"""Contigs that repeat themselves or each other give one turn of the genome."""

import csv
import json
import random

import pytest

from damaged_graphs import mutated, within
from plastoform.io.fasta import format_fasta, read_fasta
from plastoform.model.spelling import reverse_complement
from plastoform.pipeline.plastome import assemble_graph
from plastoform_tools import gfa_to_plastome, verify_solution
from plastomes import DEPTH, blunt_graph, genome, noise, regions, sequences

LSC, IR, SSC = regions()
FLIPPED = LSC + IR + reverse_complement(SSC) + reverse_complement(IR)


def solved(text, *, linked):
    return assemble_graph(blunt_graph({"tig": text}, ("tig+" if linked else "|tig+", DEPTH)))


@pytest.mark.parametrize("start", [0, 40_000, 100_000, 120_000])
def test_a_circle_in_one_segment_gives_both_forms(start):
    document = solved(genome()[start:] + genome()[:start], linked=True)
    assert (document.outcome.status, sequences(document)) == ("complete", [genome(), FLIPPED])


def test_copies_of_the_repeat_that_differ_stay_different():
    changed = genome()[:90_000] + "ACGTA" + genome()[90_000:]
    assert sequences(solved(changed, linked=True))[0] == changed


@pytest.mark.parametrize("linked", [True, False])
@pytest.mark.parametrize("more", [600, 15_000, 154_478, 200_000])
def test_further_turns_are_cut_off_and_reported(more, linked):
    further = mutated(random.Random(0), (2 * genome())[:more], more // 400)
    document = solved(genome() + further, linked=linked)
    assert (document.outcome.status, sequences(document)[0]) == ("complete", genome())
    assert f"its last {len(further):,} bp repeat earlier ones" in document.graph.warnings[0]


@pytest.mark.parametrize("start", [0, 120_000])
def test_the_second_turn_may_be_the_other_form(start):
    twice = genome() + FLIPPED
    document = solved(twice[start:] + twice[:start], linked=True)
    assert (document.outcome.status, sequences(document)[0]) == ("complete", genome())


def test_a_contig_from_one_ssc_to_the_other_form_of_it_closes():
    text = SSC[9000:] + reverse_complement(IR) + LSC + IR + reverse_complement(SSC) + reverse_complement(IR)[:4000]
    document = solved(text, linked=False)
    assert (document.outcome.status, sequences(document)[0]) == ("complete", genome())


def test_contigs_of_two_plants_are_not_merged():
    other = mutated(random.Random(1), genome(), 1500)
    graph = blunt_graph({"a": genome()[:90_000], "b": (2 * other)[60_000:170_000]}, ("|a+", DEPTH), ("|b+", 90))
    assert assemble_graph(graph).outcome.status == "incomplete"


def test_a_fasta_of_overlapping_contigs_gives_the_genome_in_the_names_of_the_input(tmp_path):
    forms = genome(), FLIPPED
    contigs = {f"c{n}": (2 * forms[n % 2])[n * 13_000 :][:50_000] for n in range(12)} | {"other": noise(9000)}
    contigs["c3"] = reverse_complement(contigs["c3"])
    (tmp_path / "contigs.fa").write_text(format_fasta(contigs.items()))
    assert gfa_to_plastome.main([str(tmp_path / "contigs.fa"), "-o", str(tmp_path)]) == 0
    assert json.loads((tmp_path / "summary.json").read_text())["status"] == "complete"
    [(_, found)] = read_fasta(str(tmp_path / "plastome.fasta"))
    assert found == genome()
    rows = [line.split("\t") for line in (tmp_path / "forms.agp").read_text().splitlines() if "_form1" in line]
    parts = [(contigs[row[5]][int(row[6]) - 1 : int(row[7])], row[8]) for row in rows]
    assert "".join(text if strand == "+" else reverse_complement(text) for text, strand in parts) == genome()
    labels = list(csv.reader((tmp_path / "segments.csv").read_text().splitlines()))
    assert set(contigs) <= {row[0] for row in labels}
    assert all(all(row) for row in labels)
    assert verify_solution.main([str(tmp_path / "solution.json"), "-o", str(tmp_path / "checked.json")]) == 0


def test_a_header_may_say_that_a_contig_is_a_circle(tmp_path):
    (tmp_path / "a.fa").write_text(f">1 length=154478 depth=1.00x circular=true\n{genome()}\n")
    assert gfa_to_plastome.main([str(tmp_path / "a.fa"), "-o", str(tmp_path), "--require-complete"]) == 0
    (tmp_path / "a.fa").write_text(f">1 length=154478 depth=1.00x\n{genome()}\n")
    assert gfa_to_plastome.main([str(tmp_path / "a.fa"), "-o", str(tmp_path), "--require-complete"]) == 3


def test_a_repeat_that_is_fused_with_a_single_copy_is_split_and_not_doubled():
    segments = {"fused": LSC[60_000:] + IR, "ssc": SSC, "rest": LSC[500:59_500]}
    graph = blunt_graph(segments, ("|fused+ ssc+ fused-", DEPTH), ("|rest+", DEPTH), depths={"fused": 160})
    document = assemble_graph(graph)
    assert document.outcome.status == "incomplete"
    assert sum(form.length for form in document.forms) <= len(genome())
    assert all(piece in genome() or reverse_complement(piece) in genome() for piece in sequences(document))
    assert "was split after base" in document.graph.warnings[0]


def test_a_ring_of_two_segments_that_holds_two_turns_is_cut():
    twice = 2 * genome()
    document = assemble_graph(blunt_graph({"a": twice[:200_000], "b": twice[200_000:]}, ("a+ b+", DEPTH)))
    assert document.outcome.status == "complete"
    assert within(sequences(document)[0], genome(), 0)
