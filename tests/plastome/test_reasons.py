"""A reason names its true cause, its places, and what would settle it."""

import csv

import numpy as np
import pytest

from assembly.simulation import long_reads, write_reads
from plastoform.io.gfa_writer import format_gfa
from plastoform.pipeline.plastome import assemble_graph
from plastoform_tools import gfa_to_plastome
from plastomes import DEPTH, GRAPH, blunt_graph, cut, noise, regions, spelled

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


def test_the_labels_for_bandage_have_no_empty_cell(tmp_path):
    """Bandage 0.9 drops one, which shifts the columns."""
    assert gfa_to_plastome.main([str(GRAPH), "-o", str(tmp_path), "--no-report", "--no-annotation"]) == 0
    cells = [cell for row in csv.reader((tmp_path / "segments.csv").read_text().splitlines()) for cell in row]
    assert "-" in cells
    assert "" not in cells
