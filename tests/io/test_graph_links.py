"""Overlaps, gaps and paths."""

import itertools
import random

import pytest
from graph_dialects import as_fastg, as_gfa1, de_bruijn_graph, dna, gfa

from plastoform.model.graph import GraphPath, Link, links_by_arc
from plastoform.model.spelling import place_walk, spell

GENOME = dna(3000)
FIRST, SECOND = GENOME[:2000], GENOME[1500:]


def two_segments(*links, first=FIRST, second=SECOND):
    return gfa(f"S a {first}", f"S b {second}", *links)


def spelled(graph):
    return spell(graph.contigs, place_walk(graph.contigs, links_by_arc(graph.links), ("a+", "b+"), circular=False))


@pytest.mark.parametrize(
    ("cigar", "expected"),
    [("7M", (7, 7)), ("5M1I2M", (7, 8)), ("5M2D2M", (9, 7)), ("3=1X3=", (7, 7)), ("1M1D2M1S", (4, 4)), ("4:6", (4, 6))],
)
def test_cigar_lengths(read, cigar, expected):
    assert read(gfa("S a *", "S b *", f"L a + b + {cigar}"), False).links == (Link("a+", "b+", *expected),)
    assert read(gfa("S a *", "S b *", f"L b - a - {cigar}"), False).links == (Link("a+", "b+", *expected[::-1]),)


@pytest.mark.parametrize("stated", ["*", "499M", "510M", "55M", "1400M", "3M"])
def test_a_missing_or_false_overlap_comes_from_the_sequences(read, stated):
    graph = read(two_segments(f"L a + b + {stated}"))
    assert graph.links == (Link("a+", "b+", 500, 500),)
    assert bool(graph.warnings) == (stated != "*")


@pytest.mark.parametrize("stated", ["*", "500M", "497M", "250M3D247M"])
def test_an_overlap_with_a_deletion_still_spells_the_genome(read, stated):
    graph = read(two_segments(f"L a + b + {stated}", second=SECOND[:250] + SECOND[253:]))
    assert spelled(graph) == GENOME


@pytest.mark.parametrize("position", [0, 250, 498, 499])
def test_a_substitution_leaves_the_overlap_as_stated(read, position):
    second = SECOND[:position] + ("A" if SECOND[position] != "A" else "C") + SECOND[position + 1 :]
    graph = read(two_segments("L a + b + 500M", second=second))
    assert graph.links == (Link("a+", "b+", 500, 500),)
    assert "differ within the overlap" in graph.warnings[0]


def test_an_overlap_of_raw_long_reads_is_placed(read):
    rng = random.Random(1)
    noisy = "".join(rng.choices([base, "", base + "A", "C"], [88, 5, 3, 4])[0] for base in SECOND[:500])
    (link,) = read(two_segments("L a + b + 470M", second=noisy + SECOND[500:])).links
    assert link.gap is None
    assert abs(link.target_overlap - len(noisy)) <= 3


def test_an_inexact_overlap_in_a_tandem_repeat_keeps_its_length(read):
    array = "ACGTT" * 40
    text = two_segments("L a + b + 100M", first=FIRST + array, second=array[:50] + "C" + array[51:] + SECOND)
    assert read(text).links == (Link("a+", "b+", 100, 100),)


def test_a_false_overlap_in_a_tandem_repeat_does_not_get_two_unlike_lengths(read):
    text = two_segments("L a + b + 24M", first=FIRST + "ACGT" * 11, second="ACGTACGTACGTTTTTT" + "ACGT" * 15)
    (link,) = read(text).links
    assert abs(link.target_overlap - link.source_overlap) <= len("TTTTT")


def test_an_overlap_that_the_sequences_deny_is_a_gap(read):
    graph = read(two_segments("L a + b + 500M", second=dna(1000, 9)))
    assert graph.links == (Link("a+", "b+", gap=0),)
    assert "do not match" in graph.warnings[0]


def test_blunt_ends_with_no_stated_overlap_are_joined_with_a_warning(read):
    graph = read(two_segments("L a + b + *", second=GENOME[2000:]))
    assert spelled(graph) == GENOME
    assert "end to end" in graph.warnings[0]


def test_zero_overlaps_on_a_de_bruijn_graph_are_overruled(read):
    graph = de_bruijn_graph(0, 55)
    assert read(as_gfa1(graph, overlap="0M")).links == graph.links


def test_twins_that_disagree(read):
    twins = ["L a + b + 500M RC:i:3", "L b - a - 497M RC:i:8", "L b - a - 497M"]
    for lines in itertools.permutations(twins):
        assert read(two_segments(*lines)).links == (Link("a+", "b+", 500, 500, weight=8),)
        assert read(gfa("S a *", "S b *", *lines), False).links == (Link("a+", "b+", 500, 497, weight=8),)
        assert spelled(read(two_segments(*lines, second=SECOND[:250] + SECOND[253:]))) == GENOME


def test_a_twin_that_says_zero_does_not_hide_an_exact_overlap(read):
    assert read(two_segments("L a + b + 0M", "L b - a - 500M")).links == (Link("a+", "b+", 500, 500),)


def test_a_star_is_a_gap_in_abyss(read, save):
    text = gfa("S a * LN:i:2000 KC:i:3000", "S b * LN:i:1500 KC:i:9000", "L a + b + 500M", "L b + a + * FC:i:12")
    graph = read(text, sequences=save(f">a 2000 3000\n{FIRST}\n>b 1500 9000\n{SECOND}\n"))
    assert graph.links == (Link("a+", "b+", 500, 500), Link("a-", "b-", gap=0, weight=12))
    assert [contig.depth for contig in graph.contigs.values()] == [2, 9]


def test_a_star_between_bare_segments_is_a_plain_link(read):
    graph = read(gfa("S a *", "S b *", "L a + b + * EC:i:4"), False)
    assert (graph.links, graph.warnings) == ((Link("a+", "b+", weight=4),), ())


def test_fastg_overlap_of_one_self_link_is_not_the_whole_segment(read):
    sequence = GENOME + GENOME[:77]
    assert read(f">x:x;\n{sequence}\n").links == (Link("x+", "x+", 77, 77),)


def test_fastg_overlap_is_not_misled_by_a_run_of_one_base(read):
    run = "A" * 60
    records = {"a:b": FIRST + run, "b:c": run + SECOND, "c:a": SECOND[-21:] + dna(50, 3) + FIRST[:21]}
    graph = read("".join(f">{header};\n{sequence}\n" for header, sequence in records.items()))
    assert {link.target_overlap for link in graph.links} == {21}


def test_slimmed_fastg_loses_only_the_links_to_removed_segments(read):
    whole = de_bruijn_graph(0, 55)
    records = as_fastg(whole).split(">")[1:]
    graph = read("".join(">" + record for record in records if not record.startswith("EDGE_1_")))
    assert graph.links == tuple(link for link in whole.links if "1" not in (link.source[:-1], link.target[:-1]))
    assert "slimmed or cut off" in graph.warnings[0]


def test_jumps_and_paths(read):
    segments = [f"S {name} ACGT" for name in "abc"]
    links = ["L a + b - 0M", "J b - c + 40 SC:i:1", "J c + a + *", "J a + b - 9", "J c - c - -20"]
    paths = ["P s a+,b-;c+ .,40J", "W x 1 chr * * >b<a", "P t a+,c+ *", "P u a+,b-,lost+ *"]
    graph = read(gfa("H VN:Z:1.2", *segments, *links, *paths, "A a 0 + read 0 4", "i 543.2 12.3"))
    assert graph.links == (
        Link("a+", "b-"),
        Link("a-", "c-", gap=0),
        Link("b-", "c+", gap=40),
        Link("c+", "c+", gap=0),
    )
    assert {path.name: " ".join(path.walk) for path in graph.paths} == {
        "s.1": "a+ b-",
        "s.2": "c+",
        "t.1": "a+",
        "t.2": "c+",
        "u": "a+ b-",
        "x#1#chr": "b+ a-",
    }
    assert graph.warnings == ("1 path ('u'): cut at a segment that the graph lacks",)


def test_gfa2_gaps_groups_and_containments(read):
    text = gfa(*(f"S {name} 100 *" for name in "abc"), "E e a+ b- 90 100$ 88 100$ *", "G g b- c+ 30 5 RC:i:6")
    graph = read(text + gfa("E * a+ c+ 10 60 20 70 *") + "O\tp\ta+ e+ b- g c+\nO\tq\te-\n", False)
    assert graph.links == (Link("a+", "b-", 10, 12), Link("b-", "c+", gap=30, weight=6))
    assert graph.paths == (GraphPath("p.1", ("a+", "b-")), GraphPath("p.2", ("c+",)), GraphPath("q", ("b+", "a-")))
    assert "joins no two ends" in graph.warnings[0]
