import numpy as np

from plastoform.mapping.insert_sizes import InsertSizes
from plastoform.mapping.pair_library import spanning_positions

MEAN, SPREAD, READ = 500, 50, 70


def spans_across(rng, gap, lengths, pairs):
    """The bases on the two contigs of each fragment that has a whole read on both."""
    sizes = rng.normal(MEAN, SPREAD, 5000).round().astype(np.int64)
    left = rng.integers(READ, lengths[0] + 1, len(sizes))
    right = sizes - gap - left
    return (left + right)[(right >= READ) & (right <= lengths[1])][:pairs]


def test_a_few_pairs_between_short_contigs_give_a_gap_near_the_truth():
    rng, errors = np.random.default_rng(0), []
    inserts = InsertSizes.of(rng.normal(MEAN, SPREAD, 1000).round().astype(np.int64), 2 * MEAN)
    lengths = 110, 130
    chances = spanning_positions(inserts.sizes.astype(np.float64), lengths, READ)
    for gap in range(250, 370):
        errors.append(abs(inserts.distance(spans_across(rng, gap, lengths, 3), chances)[0] - gap))
    assert max(errors) < 2 * SPREAD
