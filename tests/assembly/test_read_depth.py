import io

import numpy as np
import pytest
from msgspec.structs import replace

from assembly.samples import GENOME
from assembly.simulation import random_sequence, short_pairs, substitute, to_codes, to_text, write_pairs
from plastoform.assembly.abundance import CountedReads
from plastoform.assembly.attempts import choose_settings
from plastoform.assembly.contig_names import renumbered
from plastoform.assembly.plastid_depth import DepthEstimator
from plastoform.genes.reference import builtin_reference
from plastoform.io.read_libraries import open_libraries
from plastoform.mapping.kmers import KmerTable, Text, hash_kmers
from plastoform.model.graph import Contig, Graph, GraphPath, Link
from plastoform.model.parameters.assembly import ASSEMBLY


def counted(libraries, threads=1):
    return CountedReads(libraries, io.BytesIO(), max_reads=10**9, threads=threads)


@pytest.mark.parametrize("word", [8, 15, 24, 31, 100])
def test_a_table_finds_exactly_the_words_that_a_set_does(word):
    rng = np.random.default_rng(word)
    known = random_sequence(rng, 3000).encode()
    text = to_text(substitute(rng, to_codes(known.decode()), 0.02)).encode()
    words = {known[start : start + word] for start in range(len(known) - word + 1)}
    found, _ = KmerTable(np.unique(hash_kmers(known, word))).find(hash_kmers(text, word))
    assert found.tolist() == [start for start in range(len(text)) if text[start : start + word] in words]


@pytest.mark.parametrize("divergence", [0, 0.2])
def test_depth_does_not_depend_on_the_distance_from_the_reference(tmp_path, divergence):
    rng = np.random.default_rng(1)
    plastome = to_text(substitute(rng, to_codes(GENOME[:60000]), divergence))
    pairs = short_pairs(rng, [random_sequence(rng, 1_000_000)], 2) + short_pairs(rng, [plastome], 30)
    with open_libraries(write_pairs(tmp_path / "r", pairs)) as libraries:
        assert DepthEstimator(counted(libraries), builtin_reference()).read_until(150) == pytest.approx(30, rel=0.12)


def test_reading_stops_at_the_wanted_depth_and_goes_on_when_more_is_wanted(tmp_path, monkeypatch):
    monkeypatch.setattr("plastoform.assembly.plastid_depth.ASSEMBLY", replace(ASSEMBLY, first_reads=1000))
    pairs = short_pairs(np.random.default_rng(2), [GENOME[:60000]], 120)
    with open_libraries(write_pairs(tmp_path / "r", pairs)) as libraries:
        estimator = DepthEstimator(sample := counted(libraries), builtin_reference())
        assert 30 <= estimator.read_until(30) < 55
        assert sample.store.reads < len(pairs)
        assert estimator.read_until(500) == pytest.approx(120, rel=0.12)


def test_threads_do_not_change_the_counts(tmp_path):
    pairs = short_pairs(np.random.default_rng(3), [GENOME[:60000]], 40)
    paths, probes = write_pairs(tmp_path / "r", pairs), Text.of([first.encode() for first, _ in pairs])
    depths = []
    for threads in (1, 3):
        with open_libraries(paths) as libraries:
            (sample := counted(libraries, threads)).extend(np.inf)
        depths.append(sample.depths(probes))
    np.testing.assert_array_equal(*depths)
    assert np.nanmedian(depths[0]) == pytest.approx(40, rel=0.1)


@pytest.mark.parametrize("length", [36, 75, 100, 150, 300])
@pytest.mark.parametrize("depth", [4, 30, 150, 1000])
def test_every_attempt_has_a_k_that_an_assembler_takes(length, depth):
    for attempt in ASSEMBLY.attempts:
        k = choose_settings(attempt, depth, np.full(10, length), k=None, threads=1).k
        assert k % 2
        assert 21 <= k <= min(127, length - 1)


def test_names_and_strands_follow_from_the_sequences():
    first = Graph({"7": Contig(3, "AAC"), "9": Contig(4, "TTTG")}, (Link("7+", "9+"),), (GraphPath("p", ("7+", "9+")),))
    second = Graph(
        {"a": Contig(4, "CAAA"), "b": Contig(3, "GTT")}, (Link("a+", "b+"),), (GraphPath("q", ("a+", "b+")),)
    )
    assert renumbered(first) == renumbered(second)
    assert renumbered(first).links == (Link("1+", "2-"),)
