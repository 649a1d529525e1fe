import numpy as np
import pytest

from assembly.simulation import random_sequence, substitute, to_codes, to_text
from plastoform.assembly.gap_closing import close_gaps
from plastoform.assembly.gaps import Gap, describe_doubtful_closures, describe_open_gaps
from plastoform.assembly.patching import patched
from plastoform.assembly.restoring import restored
from plastoform.model.evidence import GeneHit
from plastoform.model.graph import Contig, Graph, GraphPath, Link, walk_arcs
from plastoform.model.spelling import reverse_complement, step_sequence

OVERLAP = 40
RING = random_sequence(np.random.default_rng(0), 4000)


def graph_of(*sequences, depth=30.0):
    contigs = [Contig(len(sequence), sequence, depth) for sequence in sequences]
    return patched(Graph({}, ()), contigs, trims={}, dropped=(), overlap=OVERLAP)


def tiled(sequence, step, length=100):
    return [sequence[start : start + length] for start in range(0, len(sequence) - length + 1, step)]


def closed_with(graph, reads):
    def recruit(baits):
        text = " ".join(strand for bait in map(bytes.decode, baits) for strand in (bait, reverse_complement(bait)))
        return [
            read.encode() for read in reads if any(read[at : at + 16] in text for at in range(0, len(read) - 15, 4))
        ]

    return close_gaps(graph, [], recruit, overlap=OVERLAP, depth_scale=1)


def kmers(*sequences):
    words = (text[at : at + OVERLAP + 1] for text in sequences for at in range(len(text) - OVERLAP))
    return {min(word, reverse_complement(word)) for word in words}


def kmers_of(graph):
    return kmers(*(contig.sequence for contig in graph.contigs.values()))


def doubts(graph, gaps):
    return describe_doubtful_closures(gaps, graph, [], graph.contigs)


@pytest.mark.parametrize(("step", "doubted"), [(10, False), (75, True)])
def test_a_gap_is_closed_exactly_and_doubted_if_single_reads_did_it(step, doubted):
    graph, gaps = closed_with(graph_of(RING[2600:] + RING[:2000]), tiled(RING, step))
    assert kmers_of(graph) == kmers(RING + RING[:OVERLAP])
    assert [link.source == link.target for link in graph.links] == [True]
    assert [gap.outcome for gap in gaps] == ["closed"]
    assert ["single read" in sentence for sentence in doubts(graph, gaps)] == [True] * doubted


def test_errors_in_reads_and_in_the_tips_are_outvoted():
    rng = np.random.default_rng(1)
    reads = [to_text(substitute(rng, to_codes(read), 0.005)) for read in tiled(RING, 8)]
    tips = ["A" if RING[at] != "A" else "C" for at in (2599, 2000)]
    graph, _ = closed_with(graph_of(tips[0] + RING[2600:] + RING[:2000] + tips[1]), reads)
    assert kmers_of(graph) == kmers(RING + RING[:OVERLAP])


def test_a_repeat_that_reads_span_does_not_lead_to_its_deeper_copy():
    ring = RING[:2300] + RING[500:560] + RING[2360:]
    reads = tiled(ring[1800:2900], 20) + tiled(ring[300:800], 3)
    graph, gaps = closed_with(graph_of(ring[2600:] + ring[:2000]), reads)
    assert kmers_of(graph) == kmers(ring + ring[:OVERLAP])
    assert not doubts(graph, gaps)


def test_a_dead_end_that_runs_into_a_long_repeat_splits_it():
    branch = random_sequence(np.random.default_rng(2), 800)
    graph = graph_of(RING + RING[:OVERLAP], RING[2000 - OVERLAP : 2000] + branch[:500])
    graph, _ = closed_with(graph, tiled(branch + RING[1000:1400], 10))
    assert kmers(branch + RING[1000:1100]) <= kmers_of(graph)
    assert (len(graph.contigs), len(graph.links)) == (3, 4)


def test_a_gap_without_reads_stays_and_the_ends_grow_as_far_as_two_reads_go():
    graph, gaps = closed_with(graph_of(RING[2600:] + RING[:2000]), tiled(RING[:2200], 10) + tiled(RING[2400:], 10))
    assert kmers_of(graph) == kmers(RING[2410:] + RING[:2190])
    assert [gap.outcome for gap in gaps] == ["no reads"] * 2


def test_an_extension_stops_where_reads_part_evenly():
    other = RING[1800:2200] + random_sequence(np.random.default_rng(3), 300)
    _, gaps = closed_with(graph_of(RING[1000:2000]), tiled(RING[1800:2500], 10) + tiled(other, 10))
    assert "branch" in [gap.outcome for gap in gaps]


def test_a_tandem_repeat_is_not_skipped_because_the_far_side_starts_with_its_unit():
    ring = RING[:2100] + RING[2600:2670] + RING[2170:]
    graph, _ = closed_with(graph_of(ring[2570:] + ring[:2000]), tiled(ring, 10))
    assert kmers_of(graph) == kmers(ring + ring[:OVERLAP])


@pytest.mark.parametrize(
    ("gap_depth", "depth", "all_read", "advice"),
    [
        (2, 12, True, "more reads would probably close it"),
        (2, 80, True, "the library is poor in this stretch"),
        (60, 80, True, "unlikely to help"),
        (2, 300, False, "a higher --depth"),
    ],
)
def test_an_open_gap_is_told_with_its_gene_its_depth_and_advice(gap_depth, depth, all_read, advice):
    graph = Graph({"1": Contig(1000, RING[:1000], 30)}, ())
    hits = [GeneHit("1", start, start + 200, True, gene, 0, 200, 1) for start, gene in ((100, "psbA"), (700, "matK"))]
    gaps = [Gap(reverse_complement(RING[:41]), "no reads", gap_depth)]
    (sentence,) = describe_open_gaps(gaps, graph, hits, ["1"], depth=depth, all_read=all_read)
    assert f"after segment 1-, 100 bp from psbA, where the depth is {gap_depth} against {depth}" in sentence
    assert advice in sentence


def test_only_what_was_removed_at_plastid_depth_is_restored():
    copy, variant = (
        RING[at - OVERLAP : at] + ("A" if RING[at] != "A" else "C") + RING[at + 1 :][:OVERLAP] for at in (900, 2000)
    )
    unitigs = [Contig(len(copy), copy, 28), Contig(len(variant), variant, 16), Contig(500, RING[:500], 30)]
    unitigs.append(Contig(100, join := RING[1500:1540] + "ACGTTGCAAGTCCTGATCAG" + RING[3000:3040], 16))
    assert kmers_of(restored(graph_of(RING), unitigs, [], OVERLAP)) == kmers(RING, copy, join)


@pytest.mark.parametrize("seed", range(10))
def test_patching_keeps_every_kmer_and_finds_every_link(seed):
    rng = np.random.default_rng(seed)
    patches = [
        RING[start : start + OVERLAP] + random_sequence(rng, 50) + reverse_complement(RING[end : end + OVERLAP])
        for start, end in rng.integers(0, 3900, (5, 2))
    ]
    graph = graph_of(RING, *patches)
    assert kmers_of(graph) == kmers(RING, *patches)
    steps = {name + strand: step_sequence(graph.contigs, name + strand) for name in graph.contigs for strand in "+-"}
    expected = {
        Link(source, target, OVERLAP, OVERLAP).canonical()
        for source in steps
        for target in steps
        if steps[source][-OVERLAP:] == steps[target][:OVERLAP]
    }
    assert set(graph.links) == expected


def test_patching_carries_paths_and_stated_gaps_over():
    parts = {"a": RING[:1040], "b": RING[1000:2000], "c": RING[3000:]}
    contigs = {name: Contig(len(part), part, 30) for name, part in parts.items()}
    links = (Link("a+", "b+", OVERLAP, OVERLAP), Link("b+", "c+", gap=1000))
    side = RING[500:540] + random_sequence(np.random.default_rng(4), 99)
    old = Graph(contigs, links, (GraphPath("p", ("a+", "b+")),))
    graph = patched(old, [Contig(139, side, 30)], trims={}, dropped=(), overlap=OVERLAP)
    (path,) = graph.paths
    ((first, second),) = walk_arcs(path.walk, circular=False)
    assert step_sequence(graph.contigs, first) + step_sequence(graph.contigs, second)[OVERLAP:] == RING[:2000]
    assert [link.gap for link in graph.links if link.gap] == [1000]
