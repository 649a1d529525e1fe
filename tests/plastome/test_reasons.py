"""A reason names its true cause, its places, and what would settle it."""

import csv
import re
import shlex
from types import SimpleNamespace

import numpy as np
import pytest

from assembly.simulation import long_reads, write_reads
from plastoform.genes.reference import builtin_reference
from plastoform.io.gfa_writer import format_gfa
from plastoform.model.graph import Bridge
from plastoform.pipeline.plastome import assemble_graph
from plastoform.plastome.status import read_doubts
from plastoform_tools import gfa_to_plastome, scaffold_cover, scaffold_linearize
from plastomes import DEPTH, GRAPH, blunt_graph, coding, cut, noise, regions, same_circle, spelled

LSC, IR, SSC = regions()


@pytest.fixture(scope="module")
def hairpins():
    """Nine of them, each with a stem of 120 bp and a loop of 40."""
    segments = {**cut(LSC, "l", *range(8000, 80000, 8000)), "ir": IR, "ssc": SSC}
    walk = "l1+"
    for n in range(1, 10):
        segments |= {f"stem{n}": noise(120, n), f"loop{n}": noise(40, 10 + n)}
        walk += f" stem{n}+ loop{n}+ stem{n}- l{n + 1}+"
    walk += " ir+ ssc+ ir-"
    return blunt_graph(segments, (walk, DEPTH)), spelled(segments, walk)


def test_open_hairpins_are_named_with_their_places(hairpins):
    outcome = assemble_graph(hairpins[0]).outcome
    assert outcome.status == "ambiguous"
    (reason,) = (reason for reason in outcome.reasons if "hairpin" in reason)
    assert "the direction of the loop in 9 hairpins (near bases 8120, 16400, " in reason
    assert "reads or pairs that span each hairpin" in reason
    assert not any(word in " ".join(outcome.reasons) for word in ("bubble", "tandem", "depths"))


def test_the_reads_that_the_reason_asks_for_settle_the_hairpins(hairpins, tmp_path):
    graph, genome = hairpins
    (tmp_path / "graph.gfa").write_text(format_gfa(graph))
    reads = long_reads(np.random.default_rng(1), [genome], [1], 2000, length=1500, error=0)
    arguments = [tmp_path / "graph.gfa", "-o", tmp_path / "out", "--reads", write_reads(tmp_path / "r.fasta", reads)]
    assert gfa_to_plastome.main([*map(str, arguments), "--no-report", "--no-annotation", "--require-complete"]) == 0
    assert "".join((tmp_path / "out" / "plastome.fasta").read_text().splitlines()[1:]) == genome


@pytest.mark.parametrize(("reads", "start"), [(1, "1 read shows "), (2, "2 reads show ")])
def test_a_verb_agrees_with_the_number_of_reads(reads, start):
    conflicts = SimpleNamespace(strongest=lambda: Bridge("a+", "b+", 10, 5, reads))
    assert next(read_doubts(conflicts)).startswith(start)


def test_a_mitochondrion_is_called_one_and_the_advised_command_scaffolds_it(tmp_path, capsys):
    proteins = [marker.sequence for marker in builtin_reference().markers if marker.gene.startswith("mt-")]
    genome = "".join(coding(protein) + noise(500, seed) for seed, protein in enumerate(proteins[:6]))
    (graph := tmp_path / "graph.gfa").write_text(format_gfa(blunt_graph(cut(genome, "m", 3000), ("m1+ m2+", DEPTH))))
    assert gfa_to_plastome.main([str(graph), "-o", str(tmp_path / "out")]) == 1
    message = capsys.readouterr().err
    assert "those of a mitochondrion" in message
    assert "--starter" not in message
    options = shlex.split(re.search(r"`scaffold-cover GRAPH (.*) \| scaffold-linearize`", message)[1])
    assert scaffold_cover.main([str(graph), *options, "-o", str(tmp_path / "cover.json")]) == 0
    assert scaffold_linearize.main([str(tmp_path / "cover.json")]) == 0
    header, *lines = capsys.readouterr().out.splitlines()
    assert "[topology=circular]" in header
    assert same_circle("".join(lines), genome)


def test_the_labels_for_bandage_have_no_empty_cell(tmp_path):
    """Bandage 0.9 drops one, which shifts the columns."""
    assert gfa_to_plastome.main([str(GRAPH), "-o", str(tmp_path), "--no-report", "--no-annotation"]) == 0
    cells = [cell for row in csv.reader((tmp_path / "segments.csv").read_text().splitlines()) for cell in row]
    assert "-" in cells
    assert "" not in cells
