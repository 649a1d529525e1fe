"""Alignments of proteins with Biopython, and of RNA genes with edlib."""

import math
import re
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import edlib
import numpy as np
from numpy.typing import NDArray

from plastoform.model.alphabet import WALL, encode_residues, residue_scores
from plastoform.model.parameters.annotation import ANNOTATION

Block: TypeAlias = tuple[int, int, int]
"""A stretch without gaps: its start in the query, its start in the target, and its length."""

RESIDUE_SCORES = residue_scores()
_LAMBDA, _K = 0.267, 0.041
"""The Karlin-Altschul constants that BLASTP states for BLOSUM62 with its usual gap costs."""


@cache
def _aligner() -> Any:
    from Bio.Align import PairwiseAligner

    return PairwiseAligner(
        mode="local",
        substitution_matrix=RESIDUE_SCORES.astype(float),
        open_gap_score=-ANNOTATION.gap_open - ANNOTATION.gap_extend,
        extend_gap_score=-ANNOTATION.gap_extend,
    )


def _numbers(peptide: str) -> NDArray[np.int32]:
    return encode_residues(peptide).astype(np.int32)


def local_score(query: str, target: str) -> float:
    return float(_aligner().score(_numbers(query), _numbers(target))) if query and target else 0.0


def least_score(query: str, target: str, evalue: float) -> float:
    """The score that chance reaches so many times between peptides of these lengths."""
    return math.log(_K * max(1, len(query) * len(target)) / evalue) / _LAMBDA


def local_blocks(query: str, target: str) -> tuple[float, list[Block]]:
    """The best local alignment of two peptides."""
    if not query or not target:
        return 0.0, []
    alignments = _aligner().align(_numbers(query), _numbers(target))
    if alignments.score <= 0:
        return 0.0, []
    ours, theirs = next(alignments).coordinates.tolist()
    steps = zip(ours, ours[1:], theirs, theirs[1:], strict=False)
    return alignments.score, [(a, b, a_end - a) for a, a_end, b, b_end in steps if a_end > a and b_end > b]


def pair_scores(query: str, target: str) -> NDArray[np.int16]:
    """The score of each column of two peptides of one length."""
    scores: NDArray[np.int16] = RESIDUE_SCORES[encode_residues(query), encode_residues(target)]
    return scores


class Placement(NamedTuple):
    """Where all of a query lies in a target."""

    edits: int
    start: int
    end: int
    cigar: str

    def position(self, offset: int) -> int:
        """The place in the target of a base of the query."""
        at = self.start
        for count, operation in re.findall(r"(\d+)(\D)", self.cigar):
            step = int(count)
            if operation != "D" and offset < step:
                return at + (offset if operation != "I" else 0)
            at += step if operation != "I" else 0
            offset -= step if operation != "D" else 0
        return at


def place(query: str, text: str, start: int, end: int, identity: float) -> Placement | None:
    """The best place for some bases between two positions of a text, if they keep this share of themselves there."""
    start = max(0, start)
    if not (target := text[start : max(start, end)]):
        return None
    found = edlib.align(query, target, mode="HW", task="path", k=int(len(query) * (1 - identity)))
    if found["editDistance"] < 0:
        return None
    first, last = found["locations"][0]
    placement = Placement(found["editDistance"], start + first, start + last + 1, found["cigar"])
    return None if WALL in text[placement.start : placement.end] else placement
