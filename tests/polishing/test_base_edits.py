"""What polishing changes, what it leaves, and what it lists."""

import random

import pytest
from msgspec import json
from msgspec.structs import replace
from polishing_samples import (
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
    substituted,
    with_errors,
)

from plastoform.errors import InputError
from plastoform.model.parameters.polishing import POLISHING
from plastoform.model.polishing import NamedSequence, Polishing
from plastoform.model.spelling import reverse_complement
from plastoform.polishing.polish import polish

each_kind = pytest.mark.parametrize("kind", ["pairs", "hifi", "noisy"])


def findings(genome, reads, **options):
    return polish([NamedSequence("genome", genome, True)], [library(reads)], **options).findings


@each_kind
def test_a_true_genome_is_left_alone_and_its_junctions_are_spanned(kind):
    found, sequence = polished(GENOME, both_forms(kind))
    assert (sequence, found.edits, found.suspect, found.minor_alleles) == (GENOME, (), (), ())
    assert [(one.name, one.position) for one in found.junctions] == [
        ("JLB", 9000),
        ("JSB", 11500),
        ("JSA", 14500),
        ("JLA", 0),
    ]
    assert all(18 <= one.reads <= 55 and (one.pairs > 25) == (kind == "pairs") for one in found.junctions)
    # The repeat is as deep as the rest, although each of its reads fits twice.
    assert 30 < sum(found.depth.means[91:114]) / 23 < 50


@each_kind
def test_errors_are_mended_everywhere(kind):
    """At the origin, in a cluster, at a junction, in one copy of the repeat and in both."""
    errors = [(0, 1, None), (500, 1, ""), (900, 0, "GC"), (1500, 25, ""), (2000, 0, bases(30, 1)), (9000, 1, None)]
    errors += [(3000, 1, None), (3004, 2, ""), (3011, 1, None), (10000, 3, ""), (15000, 0, "ACGGT")]
    errors += [(9500, 1, None), (16499, 1, None), (4000, 12, "N" * 20), (5000, 1, "R")]
    draft = changed(GENOME, *errors)
    found, sequence = polished(draft, both_forms(kind))
    assert sequence == GENOME == found.apply(draft)
    assert all(draft[edit.start : edit.end] == edit.old for edit in found.edits)
    assert found.suspect == ()


@pytest.mark.parametrize("draft", [GENOME[2:-3], GENOME + GENOME[:9], "GG" + GENOME], ids=["short", "overlap", "long"])
def test_an_indel_at_the_origin_is_mended(draft):
    _, sequence = polished(draft, both_forms("pairs"))
    assert len(sequence) == len(GENOME)
    assert sequence in GENOME + GENOME


@each_kind
def test_copies_that_truly_differ_are_not_made_alike(kind):
    truth = changed(GENOME, (10000, 1, None), (10600, 3, ""))
    reads = pairs((truth, 40)) if kind == "pairs" else long_reads((truth, 40), error=0.05 if kind == "noisy" else 0.002)
    assert polished(truth, reads)[1] == truth


def test_only_reads_that_reach_out_of_a_copy_make_it_differ():
    truth = substituted(GENOME, [10200])
    assert polished(GENOME, long_reads((truth, 40)))[1] == truth
    found, sequence = polished(GENOME, pairs((truth, 40)))
    assert sequence == GENOME
    assert [(place.start, place.doubt) for place in found.undecided] == [(10200, "split"), (15799, "split")]


def test_the_whole_pile_decides_if_the_reads_that_reach_out_of_a_copy_are_of_one_strand():
    rng, inside = random.Random(0), [IR, reverse_complement(IR)] * 15
    reads = [with_errors(read, 0.03, rng, True) for read in [GENOME[7000:11400]] * 15 + inside]
    assert polished(substituted(GENOME, [10200]), reads)[1] == GENOME


def test_one_of_five_copies_keeps_its_own_base():
    unit = bases(1200, 3)
    truth = "".join(bases(1500, 10 + copy) + (unit if copy else substituted(unit, [600])) for copy in range(5))
    assert polished(truth, pairs((truth, 40)))[1] == truth


@pytest.mark.parametrize("depth", [8, 130])
def test_plastid_dna_in_the_mitochondrion_changes_no_base_however_deep(depth):
    mitochondrion = bases(1500, 4) + substituted(GENOME[3000:4500], range(100, 1500, 100)) + bases(1500, 5)
    found, sequence = polished(GENOME, pairs((GENOME, 40), (mitochondrion, depth)))
    assert sequence == GENOME
    assert len(found.minor_alleles) + len(found.undecided) >= 8
    assert sum(allele.clustered for allele in found.minor_alleles) >= len(found.minor_alleles) - 1


def test_long_reads_of_the_mitochondrion_have_no_vote():
    mitochondrion = bases(9000, 4) + substituted(GENOME[3000:4200], range(100, 1200, 100))
    found, sequence = polished(GENOME, long_reads((GENOME, 30), (mitochondrion, 30)))
    assert (sequence, found.undecided, found.minor_alleles) == (GENOME, (), ())


def test_heteroplasmy_is_listed_on_the_coordinates_of_the_input():
    minor = substituted(GENOME, [6000])
    found, sequence = polished(changed(GENOME, (100, 0, "CCG")), pairs((GENOME, 64), (minor, 16)))
    (allele,) = found.minor_alleles
    assert sequence == GENOME
    assert (allele.start, allele.old, allele.new, allele.clustered) == (6003, GENOME[6000], minor[6000], False)
    assert 0.1 < allele.share < 0.3
    assert found.lift(allele.start) == 6000


def test_an_error_on_one_strand_is_listed_even_if_that_strand_has_most_reads():
    rng, wrong = random.Random(0), substituted(LSC, [4000])
    reads = [wrong[start : start + 5000] for start in range(0, 3900, 80)]
    reads += [reverse_complement(LSC[start : start + 5000]) for start in range(0, 4000, 400)]
    found, sequence = polished(LSC, [with_errors(read, 0.04, rng, True) for read in reads], circular=False)
    assert sequence == LSC
    assert [(place.start, place.doubt) for place in found.undecided if place.new_reads > 20] == [(4000, "one-strand")]


def test_homopolymers_that_noisy_reads_shorten_are_listed_and_left_to_accurate_reads():
    def circle(length, odd=0):
        return "".join(f"{bases(900, run)}C{'A' * (length + odd * (run == 3))}G" for run in range(9))

    noisy = long_reads((circle(11), 50), (circle(12), 10), error=0.04, size=3000)
    found, sequence = polished(circle(12), noisy)
    assert sequence == circle(12)
    assert [place.doubt for place in found.undecided] == ["repeat-length"] * 9
    assert polished(circle(12, -1), noisy, pairs((circle(12), 30)))[1] == circle(12)


def test_three_reads_change_nothing():
    draft = substituted(LSC, [4000])
    found, sequence = polished(draft, [LSC] * 3, circular=False)
    assert sequence == draft
    assert [(place.start, place.doubt) for place in found.undecided] == [(4000, "few-reads")]


def test_eight_reads_make_an_edit_only_if_they_are_accurate():
    rng, draft, reads = random.Random(0), substituted(LSC, [4000]), [LSC, reverse_complement(LSC)] * 4
    assert polished(draft, reads, circular=False)[1] == LSC
    found, sequence = polished(draft, [with_errors(read, 0.03, rng, True) for read in reads], circular=False)
    assert sequence == draft
    assert (4000, "few-reads") in [(place.start, place.doubt) for place in found.undecided]


def test_reads_of_another_plant_change_nothing():
    other = substituted(GENOME, range(50, 9000, 60))
    found = findings(other, both_forms("pairs"))
    assert (found.verdict, found.sequences[0].edits) == ("other-plant", ())
    assert [(place.start, place.end, place.kind) for place in found.vetoes] == [(0, len(other), "other-plant")]
    assert polished(other, both_forms("pairs"), parameters=replace(POLISHING, max_divergence=0.1))[1] == GENOME


def test_two_plants_are_told_and_not_blended():
    other = substituted(GENOME, [*range(200, 9000, 500), *range(11700, 14500, 500)])
    found = findings(substituted(GENOME, [450]), pairs((GENOME, 20), (other, 50)))
    assert found.verdict == "two-plants"
    assert found.sequences[0].edits == ()
    assert {200, 450} <= {place.start for place in found.sequences[0].undecided}
    assert json.decode(json.encode(found), type=Polishing) == found


def test_several_linear_records_are_polished_to_their_ends():
    parts = LSC, IR, SSC
    records = [
        NamedSequence(str(n), substituted(part, [8, 1000, len(part) - 9]), False) for n, part in enumerate(parts)
    ]
    result = polish(records, [library(both_forms("pairs"))])
    assert tuple(record.sequence for record in result.sequences) == parts
    assert [one.suspect for one in result.findings.sequences] == [(), (), ()]


def test_both_forms_as_records_get_the_same_edit():
    records = [NamedSequence(str(n), substituted(form, [700]), True) for n, form in enumerate((GENOME, FLIPPED))]
    result = polish(records, [library(both_forms("pairs"))])
    assert [record.sequence for record in result.sequences] == [GENOME, FLIPPED]
    assert result.findings.vetoes == ()


def test_reading_stops_at_an_ample_depth_unless_the_reads_are_sorted():
    genome, parameters = [NamedSequence("genome", LSC, False)], replace(POLISHING, max_depth=15)
    reads = [LSC[start : start + 150] for start in range(0, 8851, 3)]
    in_order = polish(genome, [library(reads, paired=False, batch=200)], parameters).findings
    random.Random(0).shuffle(reads)
    shuffled = polish(genome, [library(reads, paired=False, batch=200)], parameters).findings
    assert [(use.reads, use.stopped_early) for use in in_order.libraries + shuffled.libraries] == [
        (len(reads), False),
        (1000, True),
    ]


def test_reads_of_which_none_maps_are_an_error():
    with pytest.raises(InputError, match="none of 200 reads maps to the genome"):
        findings(GENOME, pairs((bases(3000, 9), 10)))


def test_reading_stops_although_each_batch_has_few_plastid_reads():
    reads = library(both_forms("hifi"), batch=3)
    result = polish([NamedSequence("genome", GENOME, True)], [reads], replace(POLISHING, max_depth=10))
    assert result.findings.libraries[0].stopped_early


def test_a_library_without_any_difference_can_join_one_that_has_some():
    draft = substituted(LSC, [4000])
    assert polished(draft, [LSC[:3000]] * 5, pairs((GENOME, 30)), [draft[3000:6000]], circular=False)[1] == LSC


@pytest.mark.parametrize("circular", [True, False])
@pytest.mark.parametrize("odd", ["A", "N" * 300, "AT" * 200, bases(40, 7)], ids=["base", "unknown", "simple", "short"])
def test_a_record_that_no_read_fits_is_kept_and_listed(odd, circular):
    records = [NamedSequence("a", LSC[:2000], False), NamedSequence("b", odd, circular)]
    result = polish(records, [library([*pairs((LSC[:2000], 20)), "", "N" * 150])])
    assert result.sequences[1].sequence == odd
    assert [(place.start, place.end) for place in result.findings.sequences[1].suspect] == [(0, len(odd))]
