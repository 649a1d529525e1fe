"""How well places in the text serve as start codons and splice sites, in half bits."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from plastoform.annotation.strands import Strands
from plastoform.annotation.templates import SIGNAL, Intron, builtin_templates
from plastoform.model.alphabet import BASE_WALL, BASES, Integers, encode_bases
from plastoform.model.gene_facts import gene_facts
from plastoform.model.parameters.annotation import ANNOTATION

Scores = NDArray[np.float64]

_BACKGROUND = np.array([0.33, 0.17, 0.17, 0.33])
"""The bases of plastid introns."""
_ANY_BASE = 0.15
"""The share of a splice site's base frequencies that is background, so that no base is ruled out."""


def _frequencies(sites: list[str]) -> Scores:
    codes = np.array([encode_bases(site) for site in sites])
    frequencies: Scores = (codes[:, :, None] == np.arange(len(BASES))).mean(axis=0)
    return frequencies


@cache
def _weights(own: str, donor: bool) -> Scores:
    """The log-odds of each base at each place of a splice site. All these introns are of group II."""
    introns = {intron for known in builtin_templates() if known.kind == "protein" for intron in known.introns}
    usual = _frequencies(sorted({intron.donor if donor else intron.acceptor for intron in introns}))
    share = ANNOTATION.own_signal_weight if len(own) == SIGNAL else 0
    mixed = (1 - share - _ANY_BASE) * usual + _ANY_BASE * _BACKGROUND + (share * _frequencies([own]) if share else 0)
    return np.pad(2 * np.log2(mixed / _BACKGROUND), ((0, 0), (0, BASE_WALL + 1 - len(BASES))))


def _site_scores(strands: Strands, weights: Scores, starts: Integers) -> Scores:
    places = np.arange(SIGNAL)
    scores: Scores = weights[places, strands.codes.take(starts[:, None] + places, mode="clip")].sum(axis=1)
    return scores


def donor_scores(strands: Strands, intron: Intron, starts: Integers) -> Scores:
    """For an intron that starts at each of these positions."""
    return _site_scores(strands, _weights(intron.donor, True), starts)


def acceptor_scores(strands: Strands, intron: Intron, ends: Integers) -> Scores:
    """For an intron that ends before each of these positions."""
    return _site_scores(strands, _weights(intron.acceptor, False), ends - SIGNAL)


def start_scores(strands: Strands, gene: str, positions: Integers, *, edited: bool) -> Scores:
    """Minus infinity where there is no start codon."""
    costs = dict(ANNOTATION.start_costs) | ({"ACG": ANNOTATION.edited_start_cost} if edited else {})
    return _codon_scores(strands, tuple((costs | dict.fromkeys(gene_facts(gene).starts, 0)).items()), positions)


def stop_scores(strands: Strands, positions: Integers, *, edited: bool) -> Scores:
    made = dict.fromkeys(("CAA", "CAG", "CGA") if edited else (), ANNOTATION.edited_stop_cost)
    return _codon_scores(strands, (("TAA", 0), ("TAG", 0), ("TGA", 0), *made.items()), positions)


def _codon_scores(strands: Strands, costs: tuple[tuple[str, int], ...], positions: Integers) -> Scores:
    first, second, third = (strands.codes.take(positions + step, mode="clip") for step in range(3))
    scores: Scores = _codon_table(costs)[first, second, third]
    return scores


@cache
def _codon_table(costs: tuple[tuple[str, int], ...]) -> Scores:
    table = np.full((BASE_WALL + 1,) * 3, -np.inf)
    for codon, cost in costs:
        table[tuple(encode_bases(codon))] = -cost
    return table
