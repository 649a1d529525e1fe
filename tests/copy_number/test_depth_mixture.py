"""Other molecules in the graph, and regions of uneven depth, do not change the genome."""

import json
import random

import pytest

from damaged_graphs import mutated
from plastoform.export.folder import write_results
from plastoform.genes.reference import builtin_reference
from plastoform.io.fasta import read_fasta
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.pipeline.plastome import assemble_graph
from plastomes import DEPTH, blunt_graph, coding, cut, genome, noise, regions, sequences, spelled

LSC, IR, SSC = regions()
REST = {"ir": IR, "ssc": SSC}
TAIL = " ir+ ssc+ ir-"


def mitochondrial(length, seed):
    proteins = [marker.sequence for marker in builtin_reference().markers if marker.decoy and marker.kind == "protein"]
    return noise(length // 2, seed) + coding(sorted(proteins, key=len)[-1 - seed]) + noise(length // 2, seed + 50)


@pytest.mark.parametrize("depths", [(100, 100, 100), (100, 400, 100), (60, 200, 130), (100, 220, 55)])
def test_uneven_regions_warn_and_change_nothing(depths):
    levels = dict(zip(("lsc", "ir", "ssc"), depths, strict=True))
    document = assemble_graph(blunt_graph({"lsc": LSC, **REST}, ("lsc+" + TAIL, DEPTH), depths=levels))
    assert (document.outcome.status, sequences(document)[0]) == ("complete", genome())
    assert "has a depth of" in document.outcome.warnings[0]


def test_a_deep_segment_within_a_region_is_still_doubted():
    graph = blunt_graph({**cut(LSC, "l", 30_000, 36_000), **REST}, ("l1+ l2+ l3+" + TAIL, DEPTH), depths={"l2": 210})
    assert assemble_graph(graph).outcome.reasons == (
        "the depth of segment l2 does not fit the number of copies in the circle",
    )


@pytest.mark.parametrize("depth", [50, 100, 300])
def test_a_deep_mitochondrion_that_shares_pieces_stays_out(depth):
    segments = {**cut(LSC, "l", 30_000, 33_000), **REST, "m1": mitochondrial(40_000, 1), "m2": mitochondrial(9000, 2)}
    segments |= {"m3": noise(20_000, 3)}
    graph = blunt_graph(segments, ("l1+ l2+ l3+" + TAIL, DEPTH), ("l2+ m1+ m2+ m3+", depth))
    document = assemble_graph(graph)
    assert sequences(document)[0] == genome()
    assert document.fit.other_depths == {"mitochondrion": depth}


def test_mitochondrial_dna_in_the_plastome_stays_in():
    segments = {**cut(LSC, "l", 28_000), **REST, "insert": mitochondrial(3000, 1), "m": mitochondrial(60_000, 2)}
    walk = "l1+ insert+ l2+" + TAIL
    document = assemble_graph(blunt_graph(segments, (walk, DEPTH), ("insert+ m+", 8)))
    assert (document.outcome.status, sequences(document)[0]) == ("complete", spelled(segments, walk))


def two_plastomes(depth):
    segments = {**cut(LSC, "l", 20_000, 21_000, 60_000), **REST}
    segments |= {"r" + name: mutated(random.Random(1), segments[name], 300) for name in ("l1", "l3")}
    second = "rl1+ l2+ rl3+ l4+" + TAIL
    return blunt_graph(segments, ("l1+ l2+ l3+ l4+" + TAIL, DEPTH), (second, depth)), spelled(segments, second)


@pytest.mark.parametrize("depth", [20, 55])
def test_a_relative_is_fitted_and_written_apart(tmp_path, depth):
    graph, relative = two_plastomes(depth)
    document = assemble_graph(graph)
    assert sequences(document)[0] == genome()
    write_results(document, tmp_path, report=False)
    [(header, sequence)] = read_fasta(str(tmp_path / "second_plastome.fasta"))
    assert (sequence, header.split()[-1]) == (relative, "status=ambiguous")
    [other] = json.loads((tmp_path / "summary.json").read_text())["other_genomes"]
    assert (other["depth"], other["circle_length"]) == (depth, len(relative))
    write_results(assemble_graph(blunt_graph({"l": LSC, **REST}, ("l+" + TAIL, DEPTH))), tmp_path, report=False)
    assert not (tmp_path / "second_plastome.fasta").exists()


def test_two_plastomes_of_one_depth_give_one_turn_and_a_doubt():
    document = assemble_graph(two_plastomes(95)[0])
    assert any("too alike to tell apart" in reason for reason in document.outcome.reasons)
    assert abs(document.forms[0].length - len(genome())) < 100


def test_the_cap_on_candidates_is_reported(set_parameter):
    segments = {**cut(LSC, "l", 30_000), **REST, **{f"x{n}": noise(300, n) for n in range(6)}}
    graph = blunt_graph(segments, ("l1+ " + " ".join(f"x{n}+" for n in range(6)) + " l2+" + TAIL, DEPTH))
    assert assemble_graph(graph).outcome.warnings == ()
    set_parameter(COPY_NUMBER, "max_candidates", 2)
    assert "could be plastid; the likeliest were used" in assemble_graph(graph).outcome.warnings[0]
