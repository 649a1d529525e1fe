"""Misjoins veto a genome; the quirks of libraries and of plastomes do not."""

import re

import pytest
from polishing_samples import (
    ADAPTER,
    FLIPPED,
    GENOME,
    IR,
    LSC,
    SSC,
    bases,
    both_forms,
    changed,
    library,
    long_reads,
    pairs,
    polished,
    vetoes_near,
)

from plastoform.model.polishing import NamedSequence
from plastoform.model.spelling import reverse_complement
from plastoform.polishing.polish import polish

each_kind = pytest.mark.parametrize("kind", ["pairs", "hifi", "noisy"])


def reads_of(kind, *molecules):
    return pairs(*molecules) if kind == "pairs" else long_reads(*molecules, error=0.05 if kind == "noisy" else 0.002)


@each_kind
def test_an_inversion_a_deletion_and_foreign_sequence_are_found(kind):
    faults = (1000, 2000, reverse_complement(GENOME[1000:3000])), (5000, 900, ""), (13000, 0, bases(600, 1))
    found, sequence = polished(draft := changed(GENOME, *faults), both_forms(kind))
    assert vetoes_near(found, 1000, 3000, 5000, 12100, 12700)
    assert sequence == draft
    assert any(place.kind == "no-depth" and 550 < place.end - place.start <= 600 for place in found.suspect)


@each_kind
def test_a_deletion_in_one_copy_of_the_repeat_is_found(kind):
    assert vetoes_near(polished(changed(GENOME, (10000, 300, "")), both_forms(kind))[0], 10000, within=320)


@each_kind
def test_a_circle_that_lacks_a_copy_of_the_repeat_is_found_at_its_origin(kind):
    found, _ = polished(LSC + IR + SSC, both_forms(kind))
    assert any(place.structural and place.start == 0 for place in found.suspect)


def test_a_step_in_depth_alone_is_listed_without_a_veto():
    reads = both_forms("pairs", 60)
    starts = range(3000, 6600, 4)
    reads += [
        mate for at in starts for mate in (GENOME[at : at + 150], reverse_complement(GENOME[at + 250 : at + 400]))
    ]
    first, second = polished(GENOME, reads)[0].suspect
    assert {(place.kind, place.structural) for place in (first, second)} == {("depth-step", False)}
    assert abs(first.start - 3000) < 400
    assert abs(second.end - 7000) < 400


@pytest.mark.parametrize(("kind", "length"), [("pairs", 80), ("pairs", 220), ("hifi", 1500), ("noisy", 600)])
def test_an_inversion_between_short_repeats_is_found(kind, length):
    """Reads that start inside the repeat fit both arrangements."""
    repeat, middle = bases(length, 2), bases(2500, 3)
    truth, draft = (
        changed(GENOME, (4000, 0, repeat + inner + reverse_complement(repeat)))
        for inner in (middle, reverse_complement(middle))
    )
    found, _ = polished(draft, reads_of(kind, (truth, 60)))
    assert vetoes_near(found, 4000 + length // 2, 6500 + length * 3 // 2, within=length // 2 + 100)
    assert polished(truth, reads_of(kind, (truth, 60)))[0].suspect == ()


@each_kind
def test_either_flip_flop_form_is_allowed_even_if_the_reads_have_only_the_other(kind):
    assert polished(GENOME, reads_of(kind, (FLIPPED, 50)))[0].suspect == ()


@pytest.mark.parametrize(
    ("kind", "unit", "true_units", "units", "witness"),
    [
        ("hifi", 70, 9, 6, "reads that span it make it about 210 bp longer"),
        ("noisy", 400, 4, 5, "reads that span it make it about (39|40). bp shorter"),
        ("pairs", 40, 7, 4, "pairs that span it make it about 1.. bp longer"),
        ("pairs", 300, 8, 3, "depth, make it about 1,... bp longer"),
    ],
)
def test_a_tandem_array_with_a_wrong_number_of_units_is_found(kind, unit, true_units, units, witness):
    truth, draft = (changed(GENOME, (4000, 0, bases(unit, 4) * count)) for count in (true_units, units))
    reads = reads_of(kind, (truth, 100 if kind == "pairs" else 40))
    found, _ = polished(draft, reads)
    assert vetoes_near(found, 4000, 4000 + unit * units, within=100)
    (reason,) = [place.reason for place in found.suspect if place.kind == "repeat-array"]
    assert re.search(witness, reason)
    assert polished(truth, reads)[0].suspect == ()


@each_kind
def test_a_collapsed_duplication_is_found(kind):
    truth = changed(GENOME, (5500, 0, GENOME[3000:5500]))
    found, _ = polished(GENOME, reads_of(kind, (truth, 60)))
    assert any(place.structural for place in found.suspect)
    assert all(2700 < place.start < 5800 for place in found.suspect)


def test_a_second_form_is_listed_without_a_veto():
    other = changed(GENOME, (3000, 2000, reverse_complement(GENOME[3000:5000])))
    found, _ = polished(GENOME, pairs((GENOME, 50), (other, 50)))
    assert found.suspect
    assert not any(place.structural for place in found.suspect)


def test_adapters_and_read_through_are_no_fault():
    found, sequence = polished(GENOME, pairs((GENOME, 80), insert=130, spread=50, adapter=ADAPTER))
    assert (sequence, found.suspect) == (GENOME, ())


@each_kind
def test_plastid_dna_in_the_mitochondrion_is_no_fault(kind):
    mitochondrion = bases(5000, 5) + GENOME[2000:5000]
    assert polished(GENOME, reads_of(kind, (GENOME, 60), (mitochondrion, 12)))[0].suspect == ()


def test_a_hole_in_the_depth_vetoes_only_if_no_pairs_lie_across_it():
    reads, probes = both_forms("pairs", 60), [GENOME[at : at + 12] for at in (3990, 4000, 4010)]
    probes += [reverse_complement(probe) for probe in probes]
    clear = [not any(probe in read for probe in probes) for read in reads]
    reads = [read for at, read in enumerate(reads) if clear[at] and clear[at ^ 1]]
    for paired in (True, False):
        result = polish([NamedSequence("genome", GENOME, True)], [library(reads, paired=paired)])
        (place,) = result.findings.sequences[0].suspect
        assert (place.kind, place.structural) == ("no-depth", not paired)
        assert place.start < 4006 < place.end
        assert not result.depths[0][place.start : place.end].any()


def test_a_gap_that_the_reads_cannot_fill_is_listed():
    found, _ = polished(changed(GENOME, (4000, 700, "N" * 100)), both_forms("pairs"))
    assert [(place.start, place.end, place.kind) for place in found.suspect] == [(4000, 4100, "gap")]


@each_kind
def test_the_ends_of_a_piece_are_a_fault_only_if_it_is_called_a_circle(kind):
    assert polished(LSC[:7000], both_forms(kind), circular=False)[0].suspect == ()
    assert vetoes_near(polished(LSC[:7000], both_forms(kind))[0], 0, 7000)
