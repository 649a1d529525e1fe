import gzip
import io
from pathlib import Path

import numpy as np
import pytest

from assembly.simulation import random_sequence, short_pairs, substitute, to_codes, to_text, write_pairs
from plastoform.assembly.attempts import ATTEMPTS, settle
from plastoform.assembly.contig_names import renumbered
from plastoform.assembly.plastid_depth import DepthGauge
from plastoform.assembly.selection import PAIRS_FILE, select_reads
from plastoform.assembly.skim import Skim
from plastoform.genes.reference import builtin_reference
from plastoform.io.read_libraries import open_libraries
from plastoform.mapping.kmers import KmerTable, hash_kmers
from plastoform.model.graph import Contig, Graph, GraphPath, Link

DATA = Path(__file__).parents[2] / "test-data"
GENOME = "".join(gzip.decompress((DATA / "NC_000932.fasta.gz").read_bytes()).decode().splitlines()[1:])


def skim_of(libraries):
    return Skim(libraries, io.BytesIO(), 10**9)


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
        assert DepthGauge(skim_of(libraries), builtin_reference()).read_until(150) == pytest.approx(30, rel=0.12)


def test_reading_stops_at_the_wanted_depth_and_goes_on_when_more_is_wanted(tmp_path, monkeypatch):
    monkeypatch.setattr("plastoform.assembly.plastid_depth.FIRST_READS", 1000)
    pairs = short_pairs(np.random.default_rng(2), [GENOME[:60000]], 120)
    with open_libraries(write_pairs(tmp_path / "r", pairs)) as libraries:
        gauge = DepthGauge(skim := skim_of(libraries), builtin_reference())
        assert 30 <= gauge.read_until(30) < 55
        assert skim.reads < len(pairs)
        assert gauge.read_until(500) == pytest.approx(120, rel=0.12)


def test_selection_drops_the_nucleus_and_thins_the_rest(tmp_path):
    rng = np.random.default_rng(3)
    plastid, nuclear = short_pairs(rng, [GENOME[:20000]], 100), short_pairs(rng, [random_sequence(rng, 200_000)], 5)
    with open_libraries(write_pairs(tmp_path / "r", nuclear + plastid)) as libraries:
        (skim := skim_of(libraries)).extend(10**9)
    selection = select_reads(skim, tmp_path, lowest_depth=20, share=0.5)
    reads = (tmp_path / PAIRS_FILE).read_text().splitlines()[1::2]
    assert set(zip(reads[::2], reads[1::2], strict=True)) <= set(plastid)
    assert selection.paired == len(reads) == pytest.approx(len(plastid), abs=2)


@pytest.mark.parametrize("length", [36, 75, 100, 150, 300])
@pytest.mark.parametrize("depth", [4, 30, 150, 1000])
def test_every_attempt_has_ks_that_an_assembler_takes(length, depth):
    for attempt in ATTEMPTS:
        ks = settle(attempt, depth, length, k=None, threads=1).ks
        assert all(k % 2 and 21 <= k <= min(127, length - 1) for k in ks)
        assert list(ks) == sorted(set(ks))


def test_names_and_strands_follow_from_the_sequences():
    first = Graph({"7": Contig(3, "AAC"), "9": Contig(4, "TTTG")}, (Link("7+", "9+"),), (GraphPath("p", ("7+", "9+")),))
    second = Graph(
        {"a": Contig(4, "CAAA"), "b": Contig(3, "GTT")}, (Link("a+", "b+"),), (GraphPath("q", ("a+", "b+")),)
    )
    assert renumbered(first) == renumbered(second)
    assert renumbered(first).links == (Link("1+", "2-"),)
