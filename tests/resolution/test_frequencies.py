import itertools

import numpy as np
import pytest

from plastoform.resolution.frequencies import estimate_shares

EQUAL = [1000] * 4


def log_likelihood(fits, lengths, shares):
    return sum(count * np.log(shares @ places / (shares @ lengths)) for places, count in fits.items())


@pytest.mark.parametrize("seed", range(6))
def test_estimate_and_interval_agree_with_a_search_of_all_mixtures(seed):
    rng = np.random.default_rng(seed)
    kinds = [kind for kind in itertools.product((0, 1), repeat=3) if any(kind)] + [(2, 1, 1)]
    fits = {kind: int(rng.integers(5, 60)) for kind in kinds}
    lengths = rng.integers(900, 1100, 3) if seed % 2 else np.full(3, 1000)
    grid = np.array([(a, b, 400 - a - b) for a in range(1, 400) for b in range(1, 400 - a)]) / 400
    values = log_likelihood(fits, lengths, grid)
    likely = grid[values > values.max() - 1.92]
    for form, share in enumerate(estimate_shares(fits, lengths.tolist())):
        assert share.frequency == pytest.approx(grid[values.argmax(), form], abs=0.004)
        assert share.interval == pytest.approx((likely[:, form].min(), likely[:, form].max()), abs=0.007)


@pytest.mark.parametrize("truth", [0.5, 0.7, 0.95, 0.995, 1.0])
def test_intervals_cover_the_truth_95_times_in_100(truth):
    counts, repeats = np.unique(np.random.default_rng(1).binomial(500, truth, 4000), return_counts=True)
    covered = 0
    for count, times in zip(counts.tolist(), repeats, strict=True):
        fits = {kind: reads for kind, reads in {(1, 0): count, (0, 1): 500 - count, (1, 1): 9000}.items() if reads}
        low, high = estimate_shares(fits, EQUAL[:2])[0].interval
        covered += times * (low <= truth <= high)
    assert 0.93 < covered / 4000 < (0.975 if truth < 0.99 else 1.01)


def test_a_form_without_reads_gets_the_rule_of_three():
    major, minor = estimate_shares({(1, 0): 300}, EQUAL[:2])
    assert (major.frequency, minor.frequency, minor.interval[0], major.interval[1]) == (1, 0, 0, 1)
    assert minor.interval[1] == pytest.approx(3 / 300, abs=2e-4)


def test_one_stray_read_does_not_prove_a_form():
    assert estimate_shares({(1, 0): 499, (0, 1): 1}, EQUAL[:2])[1].interval[0] == 0


def test_forms_that_no_read_separates_share_one_estimate():
    shares = estimate_shares({(1, 1, 0): 60, (0, 0, 1): 40, (1, 1, 1): 500}, EQUAL[:3])
    assert [(share.forms, share.frequency) for share in shares] == [((0, 1), 0.6), ((2,), 0.4)]


def test_reads_across_one_repeat_each_leave_the_combinations_open():
    fits = {(1, 1, 0, 0): 70, (0, 0, 1, 1): 30, (1, 0, 1, 0): 50, (0, 1, 0, 1): 50}
    assert [share.frequency for share in estimate_shares(fits, EQUAL)] == [None] * 4


def test_the_combinations_are_known_when_one_repeat_is_fixed():
    fits = {(1, 1, 0, 0): 100, (1, 0, 1, 0): 30, (0, 1, 0, 1): 70}
    assert [share.frequency for share in estimate_shares(fits, EQUAL)] == [0.3, 0.7, 0, 0]
