"""The exact parts of polishing against plain counting."""

import random
from itertools import product

import numpy as np
import pytest
from polishing_samples import GENOME, bases, both_forms, changed, library

from plastoform.io.vcf import format_vcf
from plastoform.model.parameters.polishing import POLISHING
from plastoform.model.polishing import Allele, BinnedDepth, NamedSequence, PolishedSequence, apply_edits, lift
from plastoform.model.spelling import reverse_complement
from plastoform.polishing.alignments import DELETION, INSERTION, parse_alignments
from plastoform.polishing.consensus import chance_of_at_most, differences
from plastoform.polishing.edit_history import compose, inverse
from plastoform.polishing.intervals import coverage
from plastoform.polishing.read_sets import collect_reads, realign
from plastoform.polishing.tandem_arrays import find_arrays


def random_edits(sequence, rng):
    edits, at = [], rng.randrange(3)
    while at <= len(sequence):
        old, new = sequence[at : at + rng.randrange(3)], "".join(rng.choices("ACGT", k=rng.randrange(3)))
        if old != new:
            edits.append(Allele(at, old, new, 0, 9))
        at += max(len(old), 1) + rng.randrange(4)
    return edits


def test_composed_edits_do_what_the_rounds_did_and_can_be_undone():
    rng = random.Random(0)
    for _ in range(1000):
        first = current = bases(rng.randrange(4, 14), rng.random())
        edits = []
        for _ in range(3):
            more = random_edits(current, rng)
            edits, current = compose(first, edits, more), apply_edits(current, more)
            assert apply_edits(first, edits) == current
            assert apply_edits(current, inverse(edits)) == first
            assert all(first[edit.start : edit.end] == edit.old for edit in edits)


def test_a_base_that_no_edit_touches_is_lifted_onto_itself():
    rng = random.Random(1)
    for _ in range(300):
        edits = random_edits(sequence := "abcdefghijkl", rng)
        result = apply_edits(sequence, edits)
        assert all(lift(at, edits) == result.index(letter) for at, letter in enumerate(sequence) if letter in result)
        assert lift(len(sequence), edits) == len(result)


def test_the_vcf_records_of_edits_never_overlap_and_spell_the_result():
    rng = random.Random(2)
    for _ in range(1000):
        edits = random_edits(sequence := bases(12, rng.random()), rng)
        result = PolishedSequence("a", True, 0, tuple(edits), (), (), (), (), BinnedDepth(1, (), (), 0))
        lines = format_vcf([NamedSequence("a", sequence, True)], [result]).splitlines()
        spelled, done = "", 0
        for _, position, _, old, new, *_ in (line.split("\t") for line in lines if line[0] != "#"):
            assert old and new and done < int(position) and sequence.startswith(old, int(position) - 1)
            spelled, done = spelled + sequence[done : int(position) - 1] + new, int(position) - 1 + len(old)
        assert spelled + sequence[done:] == apply_edits(sequence, edits)


def test_the_differences_of_any_two_short_alleles_turn_one_into_the_other():
    words = ["".join(letters) for length in range(6) for letters in product("AC", repeat=length)]
    for old, new in product(words, repeat=2):
        assert apply_edits(old, [Allele(*found, 0, 0) for found in differences(old, new)]) == new
    assert differences("GAAAC", "GAAC") == [(1, "A", "")]


@pytest.mark.parametrize("circular", [True, False])
def test_coverage_is_the_count_of_intervals_over_each_base(circular):
    rng = np.random.default_rng(0)
    starts, lengths = rng.integers(-15, 25, 200), rng.integers(-2, 11, 200)
    covered = [
        at % 10 if circular else at for start, n in zip(starts, lengths, strict=True) for at in range(start, start + n)
    ]
    found = coverage(NamedSequence("a", "A" * 10, circular), starts, starts + lengths)
    assert found.tolist() == [covered.count(at) for at in range(10)]


def test_the_binomial_tail_is_the_share_of_all_outcomes():
    outcomes = [throws.count(0) for throws in product(range(3), repeat=6)]
    for count in range(7):
        assert chance_of_at_most(count, 6, 1 / 3) == pytest.approx(sum(n <= count for n in outcomes) / len(outcomes))


def test_an_alignment_is_parsed_and_cut_at_a_long_indel():
    found = parse_alignments(np.array([[7, 0, 100, -1, 5, 140]]), [":12*ag:3+tt:7-acgta:105-c:5"], 4)
    assert (found.start.tolist(), found.end.tolist()) == ([100, 128], [123, 239])
    assert (found.piece_start.tolist(), found.piece_end.tolist()) == ([115, 5], [140, 115])
    assert found.differences.tolist() == [[12, 1, 1, 13, 2], [16, 0, 2, 18, INSERTION], [105, 1, 0, 105, DELETION]]


def test_following_the_edits_gives_what_aligning_afresh_does():
    reads, truth = both_forms("pairs"), [NamedSequence("a", GENOME, True)]
    draft = changed(GENOME, (30, 0, "GGC"), (10000, 4, ""))
    edits = [Allele(30, "GGC", "", 0, 9), Allele(10003, "", GENOME[10000:10004], 0, 9)]
    old = collect_reads(library(reads), [NamedSequence("a", draft, True)], POLISHING)
    followed, fresh = realign(old, truth, [edits], POLISHING), collect_reads(library(reads), truth, POLISHING)
    for column in ("piece", "start", "end", "differences"):
        assert np.array_equal(getattr(followed.alignments, column), getattr(fresh.alignments, column))


def test_tandem_arrays_are_found_and_other_repeats_are_not():
    unit, other = bases(37, 1), bases(200, 2)
    sequence = bases(500, 3) + unit * 4 + bases(500, 4) + other + bases(900, 5) + other + reverse_complement(other)
    (array,) = find_arrays(sequence, POLISHING)
    assert (array.start, array.end, array.unit) == pytest.approx((500, 648, 37), abs=2)
