import numpy as np
import pytest

from assembly.simulation import short_pairs, write_pairs
from mapping.genomes import circles, holds, interleaved_repeats, make_document
from plastoform.mapping.bridges import read_bridges
from plastoform.model.graph import Bridge
from plastoform.plastome.status import read_doubts
from plastoform.resolution.read_conflicts import ReadConflicts
from plastoform.resolution.read_score import BridgeScore
from plastoform.resolution.read_threading import ReadThreader
from plastoform.resolution.walk_index import WalkIndex

TANGLE = {"a": 2000, "b": 2000, "r": 20, "s": 25, "t": 30, "u": 35}
TRUE_WALK, FALSE_WALK = "a+ r+ s+ r+ t+ u+ s+ r+ b+", "a+ r+ t+ u+ s+ r+ s+ r+ t+ u+ s+ r+ b+"


def scored(tmp_path, document, shares, seed=0):
    """The score by pairs of the document's forms, which occur so many times each."""
    molecules = [circle for circle, share in zip(circles(document), shares, strict=True) for _ in range(share)]
    pairs = short_pairs(np.random.default_rng(seed), molecules, 150)
    return BridgeScore(WalkIndex(document.graph), read_bridges(document.graph, write_pairs(tmp_path / "r", pairs)))


def walks(document):
    return [form.walk for form in document.forms]


def tangle(*walks):
    lengths = {name: length + 30 for name, length in TANGLE.items()}
    return make_document(np.random.default_rng(1), lengths, walks)


@pytest.mark.parametrize("seed", range(10))
def test_satisfied_bridges_are_those_that_trying_every_two_steps_finds(seed):
    rng = np.random.default_rng(seed)
    steps = [name + strand for name in "abcd" for strand in "+-"]
    walk = " ".join(["a+", "b+", "c+", "d+", *rng.choice(steps, 8)])
    document = make_document(rng, dict(zip("abcd", rng.integers(20, 60, 4).tolist(), strict=True)), [walk])
    bridges = [
        Bridge(*map(str, rng.choice(steps, 2)), int(rng.integers(0, 150)), int(rng.integers(20)), 5) for _ in range(200)
    ]
    satisfied = BridgeScore(WalkIndex(document.graph), bridges).misses(document.forms[0].walk) == 0
    assert satisfied.tolist() == [holds(bridge, document, document.forms[0]) for bridge in bridges]
    assert 0 < satisfied.sum() < len(bridges)


def test_bridges_expect_the_reads_of_one_copy(tmp_path):
    score = scored(tmp_path, interleaved_repeats(np.random.default_rng(2), 200), [1, 0])
    assert [bridge.reads / bridge.expected for bridge in score.bridges] == pytest.approx([1] * 12, abs=0.35)


def test_a_circle_gains_nothing_from_a_minor_form(tmp_path):
    rng = np.random.default_rng(3)
    both = ["a+ r+ x+ s+ b+ s- x- r-", "a+ r+ y+ s+ b+ s- y- r-", "a+ r+ x+ s+ b+ s- y- r-"]
    document = make_document(rng, {"a": 3000, "b": 3000, "r": 600, "s": 600, "x": 60, "y": 60}, both)
    score = scored(tmp_path, document, [9, 1, 0])
    assert score(walks(document)[2]) <= score(walks(document)[0]) > score(walks(document)[1])


def test_one_right_copy_of_a_repeat_does_not_excuse_the_other(tmp_path):
    both = ["a+ r+ t+ s+ b+ s- t- r-", "a+ r+ t+ t+ s+ b+ s- t- r-"]
    document = make_document(np.random.default_rng(4), {"a": 3000, "b": 3000, "r": 600, "s": 600, "t": 40}, both)
    score = scored(tmp_path, document, [1, 0])
    true, false = walks(document)
    assert not score.misses(false).any()
    assert score.short_range.count_unseen(true) == 0
    assert score(true) - score(false) > 3


def test_passages_lead_through_a_tangle_in_one_step(tmp_path):
    document = tangle(TRUE_WALK, FALSE_WALK)
    true, false = walks(document)
    assert ReadThreader(scored(tmp_path, document, [1, 0])).threaded(false) == true


def test_the_best_passage_is_the_best_of_all_short_walks(tmp_path):
    document = tangle(TRUE_WALK, FALSE_WALK)
    score = scored(tmp_path, document, [0, 1])
    ways, found = [("a+",)], []
    for way in ways:
        if way[-1] == "b+":
            found.append(way)
        elif len(way) < 16:
            ways += [(*way, step) for step in score.circles.following[way[-1]]]
    assert len(found) > 10
    assert score(ReadThreader(score).threaded(walks(document)[0])) == pytest.approx(max(map(score, found)))


@pytest.mark.parametrize(("shares", "doubted"), [([1, 0], False), ([19, 1], False), ([7, 3], True), ([0, 1], True)])
def test_reads_of_another_circle_raise_a_doubt_unless_they_are_few(tmp_path, shares, doubted):
    document = interleaved_repeats(np.random.default_rng(5), 100)
    doubts = list(read_doubts(ReadConflicts(scored(tmp_path, document, shares), walks(document)[0])))
    assert ["which the first form lacks" in doubt for doubt in doubts] == [True] * doubted


def test_a_junction_that_no_read_shows_raises_a_doubt(tmp_path):
    lengths = {"a": 3000, "b": 3000, "c": 3000, "d": 3000}
    document = make_document(np.random.default_rng(6), lengths, ["a+ b+ c+ d+", "a+ b+ d+"])
    (doubt,) = read_doubts(ReadConflicts(scored(tmp_path, document, [1, 0]), walks(document)[1]))
    assert "segment d+ right after b+, which no read shows" in doubt


def test_a_passage_does_not_collect_the_bridges_of_another_place(tmp_path):
    walk = "a+ r+ b+ r+ s+ r+ t+ r+ u+ r+ c+"
    lengths = {"a": 2000, "b": 2000, "c": 2000, "r": 32, "s": 32, "t": 32, "u": 32}
    document = make_document(np.random.default_rng(7), lengths, [walk])
    (true,) = walks(document)
    assert ReadThreader(scored(tmp_path, document, [1])).threaded(true) == true
