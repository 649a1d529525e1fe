import logging

import pytest

from assembly.samples import GENOME, PAIRS
from plastoform.assembly.gaps import Gap
from plastoform.assembly.short_reads import ShortReadSample
from plastoform.model.graph import Contig, Graph, Link
from plastoform.pipeline.assembly import AssemblyOptions, assemble_plastome


@pytest.fixture
def assembled(monkeypatch):
    """The result if the assembler writes the genome twice in one segment, which the first stage then cuts."""
    monkeypatch.setattr("plastoform.pipeline.assembly.installed_assemblers", lambda _: ["minia"])
    monkeypatch.setattr(ShortReadSample, "plastid_reads", lambda *_: [])

    def run(gaps):
        graph = Graph({"1": Contig(2 * len(GENOME), 2 * GENOME, 50.0)}, (Link("1+", "1+", 0, 0),), depth_source="DP")
        monkeypatch.setattr(ShortReadSample, "assemble", lambda *_: (graph, gaps))
        return assemble_plastome(PAIRS, AssemblyOptions())

    return run


@pytest.mark.parametrize(("reads", "status"), [(1, "ambiguous"), (20, "complete")])
def test_a_closed_gap_is_judged_in_a_segment_that_was_cut(assembled, caplog, monkeypatch, reads, status):
    monkeypatch.setattr(logging.getLogger("plastoform"), "propagate", True)
    caplog.set_level(logging.INFO, "plastoform")
    document = assembled([Gap(GENOME[30_000:30_040], "closed", reads)])
    assert "1" not in document.graph.contigs
    assert document.outcome.status == status
    assert [message.split(":")[0] for message in caplog.messages if ": a circle of" in message] == [status]
    cut, *closures = document.graph.warnings
    assert "cut off" in cut
    assert ["by a single read" in warning for warning in closures] == [True] * (reads == 1)
    assert all(caplog.messages.count(f"warning: {warning}") == 1 for warning in document.graph.warnings)
    if status == "ambiguous":
        [reason] = document.outcome.reasons
        assert "too few reads" in reason
