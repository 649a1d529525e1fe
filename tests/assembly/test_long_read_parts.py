"""The sketches, the unitigs and the consensus of long reads, each by itself."""

import random
from collections import defaultdict
from itertools import pairwise

import numpy as np
import pytest

from assembly.long_read_simulation import random_bases, with_errors
from plastoform.assembly.long_reads import sketches
from plastoform.assembly.long_reads.anchor_graph import ReadLengths, unitigs
from plastoform.assembly.long_reads.consensus import Copy, alleles, same_way_round
from plastoform.assembly.long_reads.multiple_alignment import align
from plastoform.assembly.long_reads.sketches import KMER, sketch_reads
from plastoform.mapping.kmers import other_strand

TRUTH = random_bases(400, np.random.default_rng(0))


def copies_of(bases, count, error, *, reverse, seed=0):
    rng = np.random.default_rng([seed, reverse])
    inner = bases[KMER:-KMER]
    return [Copy(bases[:KMER] + with_errors(inner, error, rng) + bases[-KMER:], reverse) for _ in range(count)]


def changed(bases, at):
    """With a base that neither it nor its neighbours have."""
    return bases[:at] + bytes([min(set(b"ACGT") - set(bases[at - 1 : at + 2]))]) + bases[at + 1 :]


def test_a_full_sketch_names_each_kmer_as_slicing_does(monkeypatch):
    monkeypatch.setattr(sketches, "BLOCK", 37)
    reads = [TRUTH, b"ACGT", b"", other_strand(TRUTH[100:300])]
    sketch = sketch_reads(reads, 1)
    places = [(number, at) for number, read in enumerate(reads) for at in range(len(read) - KMER + 1)]
    assert list(zip(sketch.read, sketch.position, strict=True)) == places
    words = [reads[number][at : at + KMER] for number, at in places]
    keys = list(zip(sketch.kmer.tolist(), sketch.forward.tolist(), strict=True))
    named = dict(zip(keys, words, strict=True))
    assert [named[key] for key in keys] == words and len(named) == len(set(words))
    assert all(named[kmer, not forward] == other_strand(named[kmer, forward]) for kmer, forward in keys[-186:])


def test_both_strands_sample_the_same_kmers():
    bases = random_bases(20_000, np.random.default_rng(1))
    ahead, back = (sketch_reads([strand], 16).kmer for strand in (bases, other_strand(bases)))
    assert ahead.tolist() == back[::-1].tolist()
    assert len(ahead) == pytest.approx(20_000 / 16, rel=0.1)


def test_the_spanning_share_is_that_of_all_starts_in_all_reads():
    lengths = [3000, 5000, 5000, 20_000]
    for span in (0, 4000, 12_000):
        starts = sum(start + span < length for length in lengths for start in range(length))
        assert ReadLengths(lengths).spanning_share(span) == starts / sum(lengths)


@pytest.mark.parametrize("seed", range(100))
def test_unitigs_hold_each_node_once_and_cannot_be_extended(seed):
    rng = random.Random(seed)
    arcs = {(rng.randrange(16), rng.randrange(16)) for _ in range(8)}
    targets = defaultdict(list)
    for source, target in sorted(arcs | {(target ^ 1, source ^ 1) for source, target in arcs}):
        targets[source].append(target)
    chains = unitigs(range(8), targets)
    assert sorted(node >> 1 for chain in chains for node in chain) == list(range(8))

    def unforked(source, target):
        return targets[source] == [target] and targets[target ^ 1] == [source ^ 1]

    for chain in chains:
        assert all(unforked(*arc) for arc in pairwise(chain))
        for end in (chain[-1], chain[0] ^ 1):
            assert not any(unforked(end, node) for node in range(16) if node not in chain and node ^ 1 not in chain)


def test_a_long_stretch_is_aligned_in_windows_that_lose_no_base():
    truth = random_bases(3000, np.random.default_rng(2))
    copies = copies_of(truth, 10, 0.05, reverse=False) + copies_of(truth, 10, 0.05, reverse=True)
    bases = [*(copy.bases for copy in copies), truth[:600] + truth[2400:]]
    assert [row.tobytes().replace(b"-", b"") for row in align(bases)] == bases
    assert alleles(copies) == [(truth, 1)]


@pytest.mark.parametrize("error", [0, 0.04])
def test_an_error_of_one_strand_loses_though_most_reads_have_it(error):
    wrong = copies_of(changed(TRUTH, 200), 32, error, reverse=False)
    right = copies_of(TRUTH, 6, error, reverse=False, seed=1) + copies_of(TRUTH, 18, error, reverse=True)
    assert alleles(wrong + right) == [(TRUTH, 1)]


@pytest.mark.parametrize("error", [0, 0.03])
def test_a_base_that_both_strands_show_in_many_reads_is_a_second_allele(error):
    other = changed(TRUTH, 200)
    copies = [
        copy
        for reverse in (False, True)
        for bases, count in ((TRUTH, 18), (other, 12))
        for copy in copies_of(bases, count, error, reverse=reverse, seed=count)
    ]
    assert alleles(copies) == [(TRUTH, pytest.approx(0.6, abs=0.05)), (other, pytest.approx(0.4, abs=0.05))]


def test_a_base_that_one_strand_shows_far_more_often_is_no_allele():
    counts = {(TRUTH, False): 7, (TRUTH, True): 27, (changed(TRUTH, 200), False): 21, (changed(TRUTH, 200), True): 5}
    assert alleles([Copy(*copy) for copy, count in counts.items() for _ in range(count)]) == [(TRUTH, 1)]


def test_two_lengths_of_a_homopolymer_are_one_allele():
    long, short = (TRUTH[:200] + b"A" * length + TRUTH[200:] for length in (12, 11))
    copies = [Copy(bases, reverse) for reverse in (False, True) for bases in [long] * 12 + [short] * 9]
    assert alleles(copies) == [(long, 1)]


def test_the_copies_of_a_loop_are_turned_to_one_strand():
    copies = [Copy(TRUTH, False), Copy(other_strand(TRUTH), False)]
    assert same_way_round(copies) == [Copy(TRUTH, False), Copy(TRUTH, True)]
