import numpy as np
import pytest

from assembly.simulation import long_reads, random_sequence, short_pairs, write_pairs, write_reads
from mapping.genomes import circles, flip_flop, holds, interleaved_repeats, make_document, write_gaf
from plastoform.mapping.bridges import read_bridges
from plastoform.model.graph import Bridge, canonical_arc
from plastoform.model.parameters.mapping import MAPPING
from plastoform.model.spelling import reverse_complement


def assert_only_first_form_fits(bridges, document):
    assert all(holds(bridge, document, document.forms[0]) for bridge in bridges)
    assert sum(not holds(bridge, document, document.forms[1]) for bridge in bridges) >= 4


def between(bridges, source, target):
    return [bridge for bridge in bridges if (bridge.source, bridge.target) == canonical_arc((source, target))]


@pytest.mark.parametrize("repeat", [35, 100, 250, 420])
def test_pairs_cross_repeats_up_to_the_insert(tmp_path, repeat):
    rng = np.random.default_rng(repeat)
    document = interleaved_repeats(rng, repeat)
    bridges = read_bridges(document.graph, write_pairs(tmp_path / "r", short_pairs(rng, circles(document)[:1], 160)))
    assert_only_first_form_fits(bridges, document)
    (crossing,) = between(bridges, "a+", "b+")
    assert crossing.tolerance <= (3 if repeat <= 100 else 120)


def test_the_distance_of_pairs_is_free_of_the_bias_towards_long_inserts(tmp_path):
    rng = np.random.default_rng(1)
    document = interleaved_repeats(rng, 400)
    bridges = read_bridges(document.graph, write_pairs(tmp_path / "r", short_pairs(rng, circles(document)[:1], 300)))
    crossings = [between(bridges, *arc)[0] for arc in (("a+", "b+"), ("b+", "c+"), ("c+", "d+"), ("d+", "a+"))]
    # The plain mean would be 60 bases short.
    assert np.mean([bridge.distance for bridge in crossings]) == pytest.approx(400 - 60, abs=20)


def test_a_repeat_longer_than_the_insert_is_not_crossed(tmp_path):
    rng = np.random.default_rng(2)
    document = interleaved_repeats(rng, 900)
    bridges = read_bridges(document.graph, write_pairs(tmp_path / "r", short_pairs(rng, circles(document)[:1], 100)))
    assert {bridge.distance for bridge in bridges} == {-30}
    assert len(bridges) == len(document.graph.links)


@pytest.mark.parametrize("overlap", [20, 30, 77])
def test_a_contig_with_one_base_of_its_own_is_seen(tmp_path, overlap):
    rng = np.random.default_rng(3)
    document = interleaved_repeats(rng, 200, between=1, overlap=overlap)
    pairs = short_pairs(rng, circles(document)[:1], 60, length=250)
    bridges = read_bridges(document.graph, write_pairs(tmp_path / "r", pairs))
    assert [bridge.distance for bridge in between(bridges, "r+", "b+")] == [-overlap]


def test_each_copy_of_a_contig_has_its_own_bridge(tmp_path):
    rng = np.random.default_rng(4)
    document = make_document(rng, {"a": 3000, "t": 40}, ["a+ t+ t+"])
    reads = [first for first, _ in short_pairs(rng, circles(document), 200)]
    bridges = read_bridges(document.graph, [write_reads(tmp_path / "r.fasta", reads)])
    assert [bridge.distance for bridge in between(bridges, "a+", "t+")] == [0, 40]
    assert [bridge.distance for bridge in between(bridges, "t+", "t+")] == [0]


def test_chimeras_and_foreign_reads_are_dropped(tmp_path):
    rng = np.random.default_rng(5)
    document = interleaved_repeats(rng, 60)
    true, false = circles(document)
    chimeras = [false[start : start + 150] for start in (2950, 2955)]
    foreign = [random_sequence(rng, 150) for _ in range(2000)]
    reads = [read for pair in short_pairs(rng, [true], 200) for read in pair] + chimeras + foreign
    assert_only_first_form_fits(read_bridges(document.graph, [write_reads(tmp_path / "r.fasta", reads)]), document)


@pytest.mark.parametrize("error", [0.0, 0.1])
def test_long_reads_cross_long_repeats(tmp_path, error):
    rng = np.random.default_rng(6)
    document = interleaved_repeats(rng, 3000)
    reads = long_reads(rng, circles(document), [1, 0], 100, length=7000, error=error)
    bridges = read_bridges(document.graph, [write_reads(tmp_path / "r.fastq.gz", reads)])
    assert_only_first_form_fits(bridges, document)
    assert between(bridges, "a+", "b+")[0].distance == pytest.approx(3000 - 60, abs=20)


def test_gaf_paths_are_bridges(tmp_path):
    document = flip_flop(np.random.default_rng(7), overlap=0)
    rows = [(f"read{number}", ">lsc>ir<ssc", 8000, 4000, 7000) for number in range(3)]
    rows += [("other", ">ssc<ir<lsc", 8000, 1000, 4000), ("foreign", ">mitochondrion", 900, 0, 900)]
    bridges = read_bridges(document.graph, [write_gaf(tmp_path / "r.gaf", rows)])
    assert [(bridge.distance, bridge.reads) for bridge in between(bridges, "lsc+", "ssc-")] == [(1000, 4)]
    assert not between(bridges, "lsc+", "ssc+")


def test_interleaved_mates_give_the_same_bridges_as_two_files(tmp_path):
    rng = np.random.default_rng(8)
    document = interleaved_repeats(rng, 250)
    pairs = short_pairs(rng, circles(document)[:1], 60)
    names = [f"pair{number} {mate}:N:0" for number in range(len(pairs)) for mate in (1, 2)]
    one_file = write_reads(tmp_path / "both.fastq", [read for pair in pairs for read in pair], names=names)
    assert read_bridges(document.graph, [one_file]) == read_bridges(document.graph, write_pairs(tmp_path / "r", pairs))


def test_mates_that_face_outwards_count_as_single_reads(tmp_path, caplog):
    rng = np.random.default_rng(9)
    document = interleaved_repeats(rng, 250)
    pairs = [tuple(map(reverse_complement, pair)) for pair in short_pairs(rng, circles(document)[:1], 60)]
    bridges = read_bridges(document.graph, write_pairs(tmp_path / "r", pairs))
    assert {bridge.distance for bridge in bridges} == {-30}
    assert "single reads" in caplog.text


@pytest.mark.parametrize(("by_position", "fewest", "most"), [(False, 5, 30), (True, 35, 90)])
def test_reading_stops_at_ample_depth_unless_reads_are_sorted(tmp_path, set_parameter, by_position, fewest, most):
    set_parameter(MAPPING, "ample_depth", 20)
    rng = np.random.default_rng(10)
    document = make_document(rng, {"a": 40000, "b": 40000}, ["a+ b+"])
    starts = rng.integers(0, 79850, 50_000)
    (circle,) = circles(document)
    reads = [circle[start : start + 150] for start in (np.sort(starts) if by_position else starts)]
    (bridge,) = read_bridges(document.graph, [write_reads(tmp_path / "r.fasta", reads)])
    assert bridge == Bridge("a+", "b+", 0, 3, bridge.reads, bridge.expected)
    assert fewest <= bridge.reads <= most


def test_reads_of_another_sample_give_no_bridge(tmp_path, caplog):
    rng = np.random.default_rng(11)
    reads = write_pairs(tmp_path / "r", short_pairs(rng, [random_sequence(rng, 5000)], 10))
    assert read_bridges(flip_flop(rng).graph, reads) == ()
    assert "join no two" in caplog.text
