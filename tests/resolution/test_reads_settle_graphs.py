"""gfa-to-plastome with reads, on the toy plastome with a short inverted repeat put into its large single copy."""

from pathlib import Path

import numpy as np
import pytest

from assembly.simulation import random_sequence, short_pairs, write_pairs
from plastoform.model.graph import Contig, Graph, Link, canonical_arc, walk_arcs
from plastoform.model.layout import form_sequence
from plastoform.model.spelling import reverse_complement, step_sequence
from plastoform.pipeline.plastome import assemble_graph

GENOME = (Path(__file__).parents[2] / "test-data" / "reads" / "tiny.fasta").read_text().splitlines()[1]
SEQUENCES = {
    "a": GENOME[:4000],
    "b": GENOME[4000:7000],
    "c": GENOME[7000:14770],
    "ir": GENOME[14770:17770],
    "ssc": GENOME[17770:23336],
    "r": random_sequence(np.random.default_rng(0), 200),
}
CONTIGS = {name: Contig(len(bases), bases, 100.0 if "r" in name else 50.0) for name, bases in SEQUENCES.items()}
USUAL, INVERTED = (tuple(f"a+ r+ b{strand} r- c+ ir+ ssc+ ir-".split()) for strand in "+-")


pytestmark = pytest.mark.usefixtures("toy_passes_as_whole")


def spelled(walk):
    return "".join(step_sequence(CONTIGS, step) for step in walk)


def solve(tmp_path, molecules, walks=(USUAL, INVERTED)):
    arcs = {canonical_arc(arc) for walk in walks for arc in walk_arcs(walk, circular=True)}
    arcs |= {canonical_arc(arc) for arc in (("ir+", "ssc-"), ("ssc-", "ir-"))}
    graph = Graph(CONTIGS, tuple(Link(*arc) for arc in sorted(arcs)), depth_source="DP:f")
    reads = write_pairs(tmp_path / "r", short_pairs(np.random.default_rng(1), molecules, 200)) if molecules else ()
    return assemble_graph(graph, reads=reads)


def rank_of(document, walk):
    circles = [2 * form_sequence(document, form) for form in document.forms]
    strands = spelled(walk), reverse_complement(spelled(walk))
    return next(rank for rank, circle in enumerate(circles) if any(strand in circle for strand in strands))


def test_the_graph_alone_is_ambiguous(tmp_path):
    assert solve(tmp_path, []).outcome.status == "ambiguous"


@pytest.mark.parametrize("walk", [USUAL, INVERTED])
def test_pairs_settle_it_whatever_the_usual_gene_order(tmp_path, walk):
    document = solve(tmp_path, [spelled(walk)])
    assert document.outcome.status == "complete"
    assert rank_of(document, walk) < 2


@pytest.mark.parametrize("tenths", [5, 7])
def test_a_mixture_stays_ambiguous_and_both_forms_are_weighed(tmp_path, tenths):
    document = solve(tmp_path, [spelled(INVERTED)] * tenths + [spelled(USUAL)] * (10 - tenths))
    assert document.outcome.status == "ambiguous"
    shares = dict(zip(document.support.indistinguishable, document.support.joint_frequencies, strict=True))
    for walk, share in (INVERTED, tenths / 10), (USUAL, 1 - tenths / 10):
        name = document.forms[rank_of(document, walk)].name
        assert [found for group, found in shares.items() if name in group] == [pytest.approx(share, abs=0.08)]


@pytest.mark.parametrize(("bases", "doubt"), [(150, "which the first form lacks"), (2000, "which no read shows")])
def test_a_circle_that_lacks_sequence_is_not_complete(tmp_path, bases, doubt):
    lost = random_sequence(np.random.default_rng(2), bases)
    document = solve(tmp_path, [spelled(USUAL[:5]) + lost + spelled(USUAL[5:])])
    assert document.outcome.status == "ambiguous"
    assert doubt in document.outcome.reasons[-2]
    assert "the reads dispute bases 15,170 to 15,171" in document.outcome.reasons[-1]


def with_loop(tmp_path, lengths, depths, turns):
    """The result, and the truth, for a loop of `u` and `v` whose depths are too low for its turns."""
    rng = np.random.default_rng(2)
    contigs = {name: contig for name, contig in CONTIGS.items() if name != "r"}
    contigs |= {name: Contig(n, random_sequence(rng, n), d) for name, n, d in zip("uv", lengths, depths, strict=True)}
    walk = tuple(f"a+ u+ {'v+ u+ ' * turns}b+ c+ ir+ ssc+ ir-".split())
    arcs = {*walk_arcs(walk, circular=True), ("ir+", "ssc-"), ("ssc-", "ir-")}
    graph = Graph(contigs, tuple(Link(*arc) for arc in sorted(set(map(canonical_arc, arcs)))), depth_source="DP:f")
    truth = "".join(step_sequence(contigs, step) for step in walk)
    return assemble_graph(graph, reads=write_pairs(tmp_path / "r", short_pairs(rng, [truth], 100))), truth


def test_reads_bring_back_a_segment_that_its_depth_would_leave_out(tmp_path):
    document, truth = with_loop(tmp_path, (40, 400), (45.0, 17.0), turns=1)
    assert document.forms[0].length == len(truth)


def test_a_depth_that_the_reads_have_shown_too_low_does_not_cap_an_array(tmp_path):
    document, truth = with_loop(tmp_path, (35, 35), (55.0, 40.0), turns=4)
    assert document.forms[0].length < len(truth)
    longer = [one for one in document.outcome.variants if len(one.alternative) > len(one.chosen)]
    assert [one.decided for one in longer] == [False]
