import io

import numpy as np
import pytest

from assembly.simulation import random_sequence, short_pairs, write_pairs
from plastoform.assembly import linkage
from plastoform.assembly.selection import PAIRS_FILE, SINGLES_FILE, select_reads
from plastoform.assembly.skim import Skim
from plastoform.io.read_libraries import open_libraries


def selected(tmp_path, pairs, markers, mates=2):
    with open_libraries(write_pairs(tmp_path / "r", pairs)[:mates]) as libraries:
        (skim := Skim(libraries, io.BytesIO(), 10**9)).extend(10**9)
    select_reads(skim, tmp_path, lowest_depth=10 * mates, share=1, markers=list(map(str.encode, markers)), tie=5)
    return {read for name in (PAIRS_FILE, SINGLES_FILE) for read in (tmp_path / name).read_text().splitlines()[1::2]}


def share_kept(pairs, kept):
    return np.mean([first in kept for first, _ in pairs])


@pytest.mark.parametrize("mates", [1, 2])
def test_a_deep_nuclear_repeat_is_dropped_though_it_lies_beside_plastid_dna(tmp_path, monkeypatch, mates):
    monkeypatch.setattr(linkage, "TIDY_EVERY", 1000)
    rng = np.random.default_rng(1)
    plastome, repeat = random_sequence(rng, 20_000), random_sequence(rng, 5000)
    plastid, repeated = short_pairs(rng, [plastome], 100), short_pairs(rng, [repeat], 400)
    insertion = short_pairs(rng, [plastome[:2000] + repeat[:2000]], 2)
    kept = selected(tmp_path, plastid + repeated + insertion, [plastome[9000:9150]], mates)
    assert share_kept(plastid, kept) > 0.995
    assert share_kept(repeated, kept) == 0


def test_mates_lead_across_stretches_without_sampled_kmers(tmp_path):
    rng = np.random.default_rng(2)
    runs = ["".join(rng.choice(["A", "T"], 200)) for _ in range(2)]
    plastome = random_sequence(rng, 5000) + runs[0] + random_sequence(rng, 5000) + runs[1]
    plastid = short_pairs(rng, [plastome], 100)
    assert share_kept(plastid, selected(tmp_path, plastid, [plastome[2000:2150]])) > 0.99


def test_a_read_whose_mate_was_trimmed_away_is_kept_alone(tmp_path):
    rng = np.random.default_rng(3)
    plastome = random_sequence(rng, 3000)
    selected(tmp_path, [*short_pairs(rng, [plastome], 100), (plastome[:140], "")], [plastome[:150]])
    assert (tmp_path / SINGLES_FILE).read_text().splitlines()[1::2] == [plastome[:140]]
