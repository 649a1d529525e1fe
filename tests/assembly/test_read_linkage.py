import io

import numpy as np
import pytest

from assembly.samples import GENOME, opened
from assembly.simulation import random_sequence, short_pairs, write_pairs
from plastoform.assembly import linkage
from plastoform.assembly.abundance import CountedReads
from plastoform.assembly.read_pool import ReadPool
from plastoform.assembly.selection import select_reads
from plastoform.assembly.trimming import Trimmer
from plastoform.errors import InputError
from plastoform.io.read_libraries import open_libraries
from plastoform.model.parameters.assembly import ASSEMBLY


def selection_of(tmp_path, pairs, markers, depth=100, mates=2):
    with open_libraries(write_pairs(tmp_path / "r", pairs)[:mates]) as libraries:
        (sample := CountedReads(libraries, io.BytesIO(), max_reads=10**9)).extend(np.inf)
    pool = ReadPool(sample, Trimmer(tmp_path), io.BytesIO())
    return select_reads(pool, ASSEMBLY.attempts[0], depth * mates / 2, list(map(str.encode, markers)))


def share_kept(pairs, selection, share=1):
    """By their starts, since trimming may shorten them."""
    kept = {read[:30].decode() for block in selection.reads(share) for read in block.sequences()}
    return np.mean([first[:30] in kept or second[:30] in kept for first, second in pairs])


def test_the_nucleus_is_dropped_and_the_rest_is_thinned(tmp_path):
    rng = np.random.default_rng(3)
    plastid, nuclear = short_pairs(rng, [GENOME[:20000]], 100), short_pairs(rng, [random_sequence(rng, 100_000)], 5)
    selection = selection_of(tmp_path, nuclear + plastid, [GENOME[500:1500]])
    assert share_kept(nuclear, selection) == 0
    assert selection.depth == pytest.approx(100, rel=0.2)
    assert sum(block.fragments for block in selection.reads(0.5)) == pytest.approx(len(plastid) / 2, rel=0.01)


@pytest.mark.parametrize("mates", [1, 2])
def test_a_deep_nuclear_repeat_is_dropped_though_it_lies_beside_plastid_dna(tmp_path, monkeypatch, mates):
    monkeypatch.setattr(linkage, "SUM_EVERY", 1000)
    rng = np.random.default_rng(1)
    plastome, repeat = random_sequence(rng, 20_000), random_sequence(rng, 5000)
    plastid, repeated = short_pairs(rng, [plastome], 100), short_pairs(rng, [repeat], 400)
    insertion = short_pairs(rng, [plastome[:2000] + repeat[:2000]], 1)
    selection = selection_of(tmp_path, plastid + repeated + insertion, [plastome[9000:9150]], mates=mates)
    assert share_kept(plastid, selection) > 0.995
    assert share_kept(repeated, selection) == 0


def test_short_fragments_lead_from_one_marker_round_a_whole_plastome(tmp_path):
    pairs = short_pairs(np.random.default_rng(2), [GENOME[:80000]], 80, length=80, insert=80, spread=0)
    # A few hundredths have an error in both their mates' starts, or in most of their k-mers.
    assert share_kept(pairs, selection_of(tmp_path, pairs, [GENOME[500:650]], depth=80)) > 0.96


def test_a_read_whose_mate_was_trimmed_away_is_kept_alone(tmp_path):
    rng = np.random.default_rng(3)
    plastome = random_sequence(rng, 3000)
    selection = selection_of(tmp_path, [*short_pairs(rng, [plastome], 100), (plastome[:140], "")], [plastome[:150]])
    assert plastome[:140].encode() in [
        read for block in selection.reads() if not block.paired for read in block.sequences()
    ]


def test_mates_of_two_samples_are_found_out_though_their_names_agree(tmp_path):
    rng = np.random.default_rng(4)
    one, other = (short_pairs(rng, [GENOME[:60000]], 20) for _ in range(2))
    paths = write_pairs(tmp_path / "r", [(ours[0], theirs[1]) for ours, theirs in zip(one, other, strict=True)])
    with opened(paths, tmp_path) as sample, pytest.raises(InputError, match="check that both files are of one sample"):
        sample.select(ASSEMBLY.attempts[0])
    with opened(write_pairs(tmp_path / "r", one), tmp_path) as sample:
        assert sample.select(ASSEMBLY.attempts[0]).depth == pytest.approx(20, rel=0.15)
