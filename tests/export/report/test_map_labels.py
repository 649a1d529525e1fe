import itertools
import random

import pytest

from plastoform.export.report.genome_map import title_lines
from plastoform.export.report.sectors import round_step
from plastoform.export.report.shapes import shortened, spread_angles


def gaps(angles):
    return [after - before for before, after in zip(angles, [*angles[1:], angles[0] + 360], strict=True)]


def shift(wanted, angles):
    return sum((one - other) ** 2 for one, other in zip(wanted, angles, strict=True))


def least_shift(wanted, gap):
    """Try every way to cut the circle into runs of touching labels, each centred on its marks."""
    count, shifts = len(wanted), []
    twice = [*wanted, *(angle + 360 for angle in wanted)]
    for number in range(1, count + 1):
        for cuts in itertools.combinations(range(count), number):
            angles = []
            for first, last in zip(cuts, [*cuts[1:], cuts[0] + count], strict=True):
                middle = sum(twice[first:last]) / (last - first)
                angles += [middle + gap * (rank - (last - first - 1) / 2) for rank in range(last - first)]
            if min(gaps(angles)) >= gap - 1e-9:
                shifts.append(shift(twice[cuts[0] : cuts[0] + count], angles))
    return min(shifts)


def test_labels_move_least_of_all_placements_that_keep_them_apart():
    chance = random.Random(1)
    for _ in range(400):
        count = chance.randint(1, 7)
        wanted = sorted(chance.gauss(0, chance.choice([5, 40, 200])) % 360 for _ in range(count))
        gap = chance.uniform(0.05, 0.99) * 360 / count
        angles = spread_angles(wanted, gap)
        assert min(gaps(angles)) >= gap - 1e-9
        assert shift(wanted, angles) == pytest.approx(least_shift(wanted, gap), abs=1e-6)


def test_long_names_lose_their_middle():
    assert shortened("EDGE_123456_length_9", 9) == "EDGE…th_9"
    assert shortened("psbA", 9) == "psbA"


def test_long_titles_break_between_words():
    assert title_lines("run7.Pelargonium_endlicherianum") == ["run7.Pelargonium_", "endlicherianum"]
    assert title_lines("x" * 30) == ["x" * 15] * 2


@pytest.mark.parametrize(("least", "step"), [(0.2, 1), (1, 1), (1.1, 2), (772, 1000), (2000, 2000), (8582, 10000)])
def test_steps_are_round(least, step):
    assert round_step(least) == step
