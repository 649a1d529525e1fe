"""A circle that fits its graph is not complete unless it is one whole plastome."""

import pytest

from damaged_graphs import damaged_graph
from plastoform.errors import NoPlastomeError
from plastoform.model.graph import Link
from plastoform.model.layout import form_sequence
from plastoform.model.spelling import reverse_complement
from plastoform.pipeline.plastome import assemble_graph
from plastomes import DEPTH, blunt_graph, cut, genome, noise, parasite, regions

LSC, IR, SSC = regions()
TAIL = " ir+ ssc+ ir-"


def ring(sequence):
    return assemble_graph(blunt_graph({"ring": sequence}, ("ring+", DEPTH))).outcome


@pytest.mark.parametrize(
    ("sequence", "reason"),
    [
        pytest.param(LSC[20_000:60_000], "has no rRNA gene", id="a part"),
        pytest.param(genome()[78_000:128_214], "lacks genes", id="a part that has the genes of a parasite"),
        pytest.param(genome()[76_000:110_000], "lacks genes", id="the same without the SSC"),
        pytest.param(genome()[:37_000] + genome()[42_000:], "lacks genes psaA, psaB", id="a lost block"),
        pytest.param(genome()[:60_000] + genome()[52_000:], "twice on one strand", id="a block twice"),
        pytest.param(genome()[:28_000] + "N" * 50 + genome()[28_050:], "50 unknown bases", id="a gap"),
        pytest.param(genome()[:28_000] + noise(20_000) + genome()[28_000:], "hold no plastid gene", id="foreign"),
    ],
)
def test_a_ring_that_is_no_whole_plastome_is_doubted_with_the_place(sequence, reason):
    outcome = ring(sequence)
    assert outcome.status == "ambiguous"
    assert [reason in text for text in outcome.reasons] == [True]


@pytest.mark.parametrize(
    "sequence",
    [
        pytest.param(LSC + IR + SSC, id="no inverted repeat"),
        pytest.param(LSC + IR + SSC[2500:6800] + SSC[7000:7600] + SSC[13_000:] + reverse_complement(IR), id="few ndh"),
        pytest.param(parasite(), id="parasite"),
    ],
)
def test_an_odd_plastome_is_not_doubted(sequence):
    assert ring(sequence).status == "complete"


def test_a_lost_ssc_shows_in_the_genes_and_in_the_hairpin():
    outcome = assemble_graph(blunt_graph({"lsc": LSC, "ir": IR}, ("lsc+ ir+ ir-", DEPTH))).outcome
    assert outcome.status == "ambiguous"
    assert "linked to its own other strand" in outcome.reasons[0]
    assert "lacks genes psaC" in outcome.reasons[1]


def test_a_genome_twice_round_branches_is_doubted():
    """A starter keeps the graph as it is given."""
    graph = blunt_graph({"twice": 2 * genome()}, ("twice+", DEPTH))
    assert "the genome more than once" in assemble_graph(graph, starters=["twice"]).outcome.reasons[0]


def test_an_overlap_that_a_blunt_link_hides_is_found():
    segments = {"l1": LSC[:28_700], "l2": LSC[28_500:], "ir": IR, "ssc": SSC}
    [reason] = assemble_graph(blunt_graph(segments, ("l1+ l2+" + TAIL, DEPTH))).outcome.reasons
    assert reason.startswith("the 200 bp after base 28,700 repeat those before it")


def test_genes_that_hang_on_the_circle_at_a_low_depth_are_not_dropped_in_silence():
    segments = {**cut(LSC, "l", 56_800, 58_800), "ir": IR, "ssc": SSC, "r": noise(120)}
    graph = blunt_graph(segments, ("l1+ r+ l2+ r+ l3+" + TAIL, DEPTH), depths={"l2": 8, "r": 115})
    [reason] = assemble_graph(graph).outcome.reasons
    assert reason.startswith("the circle lacks gene accD, which the graph holds on segment l2")
    unlinked = blunt_graph(segments, ("l1+ r+ l3+" + TAIL, DEPTH), ("|l2+", 8))
    assert Link("l2+", "r+") not in unlinked.links
    assert assemble_graph(unlinked).outcome.status == "complete"


@pytest.mark.parametrize("seed", range(60))
def test_a_damaged_graph_gives_the_genome_or_is_not_complete(seed):
    case = damaged_graph(regions(), seed)
    try:
        document = assemble_graph(case.graph, max_forms=2)
    except NoPlastomeError:
        assert not case.decidable
        return
    complete = document.outcome.status == "complete"
    assert not complete or case.is_genome(form_sequence(document, document.forms[0])), case.damage
    assert complete or not case.decidable, case.damage
