"""Each prior and weight has a graph that comes out right with it, and not without it."""

import random

import pytest
from msgspec.structs import replace

from plastoform.genes.reference import builtin_reference
from plastoform.model.graph import Link
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.pipeline.plastome import assemble_graph
from plastoform.plastome.status import depth_model
from plastomes import DEPTH, blunt_graph, coding, cut, genome, noise, regions, sequences, spelled

LSC, IR, SSC = regions()
REST = {"ir": IR, "ssc": SSC}
TAIL = " ir+ ssc+ ir-"
SEEDS = range(4)
"""Without a prior, a tie falls one way or the other by the sequence."""


def solved(segments, walk, *others, **more):
    return assemble_graph(blunt_graph({**REST, **segments}, (walk, DEPTH), *others, **more))


def comes_first(segments, walk, *others, **more):
    return sequences(solved(segments, walk, *others, **more))[0] == spelled({**REST, **segments}, walk)


def at_rich(length, share):
    return "".join(random.Random(1).choices("ATGC", [share, share, 1 - share, 1 - share], k=length))


def usual_gene_order_comes_first():
    parts = cut(LSC, "l", 27500, 47500)
    return all(comes_first({**parts, "r": noise(300, seed)}, "l1+ r+ l2+ r- l3+" + TAIL) for seed in SEEDS)


def dispersed_repeats_come_out_inverted():
    def segments(seed):
        return {**cut(LSC, "l", 27500), **{name: noise(300, f"{name}{seed}") for name in "abcrs"}}

    return all(comes_first(segments(seed), "l1+ s+ a+ r+ b+ s- c+ r- l2+" + TAIL) for seed in SEEDS)


def a_long_inverted_repeat_stays_whole():
    """A short repeat lies in both copies of it, and once outside."""

    def is_whole(seed):
        segments = {**cut(LSC, "l", 27500), **{name: noise(900, f"{name}{seed}") for name in "abcde"}, "r": noise(90)}
        first = sequences(solved(segments, "l1+ a+ r+ b+ c+ b- r- a- d+ r+ e+ l2+" + TAIL))[0]
        return all(spelled(segments, copy) in first for copy in ("a+ r+ b+", "b- r- a-"))

    return all(map(is_whole, SEEDS))


def a_path_outweighs_gene_order():
    segments = {**cut(LSC, "l", 27500, 47500), "r": noise(300)}
    return comes_first(segments, "l1+ r+ l2- r- l3+" + TAIL, paths=["l1+ r+ l2- r- l3+"])


def is_complete_with(insert, depth):
    segments = {**cut(LSC, "l", 27500), "x": insert}
    return solved(segments, "l1+ x+ l2+" + TAIL, depths={"x": depth}).outcome.status == "complete"


def a_shallow_at_rich_segment_is_no_doubt():
    return is_complete_with(at_rich(1900, 0.9), 42)


def a_shallow_short_segment_is_no_doubt():
    return is_complete_with(noise(700), 50)


def depth_allows(unit, overlap, more):
    """Whether an array may have so many more units than the ten that its depth says."""
    start = unit[:overlap]
    segments = {"l1": LSC[:27500] + start, "u": unit + start, "l2": start + LSC[27500:], **REST}
    graph = blunt_graph(segments, ("l1+ " + "u+ " * 10 + "l2+" + TAIL, DEPTH))
    links = (
        replace(link, source_overlap=overlap, target_overlap=overlap) if "u" in link.source + link.target else link
        for link in graph.links
    )
    model = depth_model(assemble_graph(replace(graph, links=tuple(links)), max_forms=1))
    return model.change({"u": 10}, {"u": more}) < COPY_NUMBER.decisive_log_odds


def a_small_k_leaves_an_array_open():
    return depth_allows(noise(24), 20, 9)


def an_array_of_a_and_t_stays_open():
    return depth_allows(at_rich(40, 1), 0, 28)


def a_loop_at_plastid_depth_is_kept():
    segments = {**cut(LSC, "l", 27500), "r": noise(200), "x": noise(2000, 1)}
    return comes_first(segments, "l1+ r+ x+ r+ l2+" + TAIL, depths={"r": 130})


def a_shallow_loop_with_genes_is_kept():
    segments = {**cut(LSC, "l", 32000, 36000), "r": noise(200)}
    return comes_first(segments, "l1+ r+ l2+ r+ l3+" + TAIL, depths={"r": 140, "l2": 60})


def mitochondrial(number):
    proteins = [marker.sequence for marker in builtin_reference().markers if marker.decoy and marker.kind == "protein"]
    return noise(300, number) + coding(sorted(proteins, key=len)[-number]) + noise(300, -number)


def a_mitochondrial_loop_at_plastid_depth_stays_out():
    segments = {**cut(LSC, "l", 27500, 27700), "m": mitochondrial(1)}
    document = solved(segments, "l1+ l2+ l3+" + TAIL, ("l2+ m+", DEPTH), depths={"l2": 2.6 * DEPTH})
    return "m" not in document.instance.copies()


def the_graphs_own_link_beats_a_gap():
    segments = {**cut(LSC, "l", 27500, 27700), **REST}
    graph = blunt_graph(segments, ("l1+ l2+ l3+" + TAIL, DEPTH), depths={"l2": 40})
    document = assemble_graph(replace(graph, links=(*graph.links, Link("l1+", "l3+", gap=200))))
    return "l2" in document.instance.copies() and sequences(document)[0] == genome()


def pieces_run_through_a_shallow_segment():
    segments = {**cut(LSC[:60000], "l", 27500, 27700), **REST}
    graph = blunt_graph(segments, ("|l1+ l2+ l3+", DEPTH), ("|ir+ ssc+ ir-", DEPTH), depths={"l2": 40})
    return 60000 in [form.length for form in assemble_graph(graph).forms]


def a_deep_mitochondrion_does_not_hide_a_tandem_copy():
    segments = {**cut(LSC, "l", 27500), "u": noise(2000), "m1": mitochondrial(1), "m2": mitochondrial(2)}
    segments["m1"] += noise(30_000, 7)
    return comes_first(segments, "l1+ u+ u+ l2+" + TAIL, ("m1+ m2+", 90), depths={"u": 190})


def the_graphs_own_link_beats_a_join():
    """A tip overlaps l2 by chance, and its depth fits a little better than that of x."""
    segments = {**cut(LSC, "l", 27500), "x": noise(600), "tip": noise(600, 1) + LSC[27500:27530]}
    return comes_first(segments, "l1+ x+ l2+" + TAIL, ("|l1+ tip+", 0), depths={"x": 85, "tip": 100})


@pytest.mark.parametrize(
    ("parameters", "name", "off", "holds"),
    [
        (RESOLUTION, "usual_neighbour", 0, usual_gene_order_comes_first),
        (RESOLUTION, "short_inverted", 0, dispersed_repeats_come_out_inverted),
        (RESOLUTION, "repeat_break", 0, a_long_inverted_repeat_stays_whole),
        (RESOLUTION, "bridge_weight", 0, a_path_outweighs_gene_order),
        (COPY_NUMBER, "at_spread", 0, a_shallow_at_rich_segment_is_no_doubt),
        (COPY_NUMBER, "short_spread", 0, a_shallow_short_segment_is_no_doubt),
        (COPY_NUMBER, "merged_base_cost", 1e9, a_small_k_leaves_an_array_open),
        (COPY_NUMBER, "at_base_cost", 1e9, an_array_of_a_and_t_stays_open),
        (COPY_NUMBER, "omission_cost", 0, a_loop_at_plastid_depth_is_kept),
        (COPY_NUMBER, "gene_part_cost", 0, a_shallow_loop_with_genes_is_kept),
        (COPY_NUMBER, "mitochondrial_cost", 0, a_mitochondrial_loop_at_plastid_depth_stays_out),
        (COPY_NUMBER, "sharing_cost", 0, a_deep_mitochondrion_does_not_hide_a_tandem_copy),
        (COPY_NUMBER, "join_cost", 0, the_graphs_own_link_beats_a_join),
        (COPY_NUMBER, "gap_cost", 0, the_graphs_own_link_beats_a_gap),
        (COPY_NUMBER, "break_cost", 0, pieces_run_through_a_shallow_segment),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_weight_decides_its_graph(set_parameter, parameters, name, off, holds):
    assert holds()
    set_parameter(parameters, name, off)
    assert not holds()
