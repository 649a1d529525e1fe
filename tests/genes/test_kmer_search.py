"""The alphabets against Biopython, and the k-mer search against a search of every position."""

import random

import numpy as np
import pytest
from Bio.Align import substitution_matrices
from Bio.Seq import Seq

from plastoform.genes import kmer_search
from plastoform.genes.kmer_search import PADDING, KmerIndex, Match
from plastoform.model.alphabet import (
    RESIDUES,
    decode_residues,
    encode_bases,
    other_strand,
    residue_scores,
    translate,
)


def letters(alphabet, length, seed):
    return "".join(random.Random(seed).choices(alphabet, k=length))


def test_scores_are_blosum62():
    blosum, order = substitution_matrices.load("BLOSUM62"), RESIDUES + "*X"
    assert residue_scores()[:-1, :-1].tolist() == [[blosum[one][other] for other in order] for one in order]


def test_six_frames_are_those_of_the_plastid_code():
    dna = Seq(letters("ACGT", 3002, 0))
    bases = encode_bases(str(dna))
    for strand, codes in (dna, bases), (dna.reverse_complement(), other_strand(bases)):
        for frame in range(3):
            assert decode_residues(translate(codes)[frame::3]) == strand[frame : frame + 3000].translate(table=11)
    assert decode_residues(translate(encode_bases("ATGNRA"))) == "MXXX"


@pytest.mark.parametrize("block", [7, 64, kmer_search.BLOCK])
def test_every_shared_kmer_is_a_seed(monkeypatch, block):
    monkeypatch.setattr(kmer_search, "BLOCK", block)
    for seed in range(5):
        queries = [letters("AT", 300, seed), "A" * 30, letters("AT", 40, seed + 9) + "N" + "T" * 20]
        text, joined = PADDING + letters("AT", 600, seed + 5) + "A" * 40 + PADDING, PADDING + "|".join(queries)
        expected = [
            (at, query_at)
            for at in range(len(PADDING), len(text) - len(PADDING) - 13)
            for query_at in range(len(joined))
            if joined.startswith(text[at : at + 14], query_at)
        ]
        seeds = KmerIndex(queries, protein=False)._seeds(encode_bases(text))
        found = [pair for at, query_at in seeds for pair in zip(at.tolist(), query_at.tolist(), strict=True)]
        assert len(expected) > 400
        assert found == expected


@pytest.mark.parametrize("block", [16, kmer_search.BLOCK])
def test_a_match_has_its_exact_ends_and_stops_at_a_wall(monkeypatch, block):
    monkeypatch.setattr(kmer_search, "BLOCK", block)
    gene = letters("ACGT", 200, 1)
    index = KmerIndex([letters("ACGT", 99, 2), gene], protein=False)
    text = encode_bases(PADDING + gene[20:100] + "|" + gene[101:150] + "N" + gene[151:] + PADDING)
    start = len(PADDING)
    assert list(index.search(text)) == [
        Match(1, 20, 100, start, start + 80, 160, 1.0),
        Match(1, 101, 200, start + 81, start + 180, 2 * 98 - 3, 98 / 99),
    ]


def test_a_protein_is_found_in_each_frame():
    dna = Seq("".join(random.Random(3).choices(["GCT", "TGG", "CAT", "ATG", "GAA", "TTC", "CCA"], k=60)))
    index = KmerIndex([str(dna.translate())], protein=True)
    for frame in range(3):
        text = translate(encode_bases(PADDING + "T" * frame + str(dna) + PADDING))
        best = max(index.search(text), key=lambda match: match.score)
        assert (best.query_start, best.query_end, best.start - len(PADDING), best.identity) == (0, 60, frame, 1)


def test_an_index_of_nothing_finds_nothing():
    assert not list(KmerIndex([], protein=False).search(encode_bases(PADDING + "ACGT" * 99 + PADDING)))
    assert not np.any(KmerIndex(["MK"], protein=True).present)
