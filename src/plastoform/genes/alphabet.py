"""Bases and residues as small integers, and how alike they are."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Codes: TypeAlias = NDArray[np.uint8]
Integers: TypeAlias = NDArray[np.int64]

BASES = "ACGT"
UNKNOWN_BASE = 4
BASE_WALL = 5
"""Stands between sequences. No match runs through it."""
RESIDUES = "ARNDCQEGHILKMFPSTWYV"
STOP = 20
UNKNOWN_RESIDUE = 21
RESIDUE_WALL = 22
WALL_SCORE = -1000
WALL = "|"

# NCBI's table 11, in the order of BASES.
_GENETIC_CODE = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF"


def _letter_table(letters: str, unknown: int, wall: int) -> bytes:
    return bytes(wall if chr(byte) == WALL else letters.index(chr(byte)) if chr(byte) in letters else unknown
                 for byte in range(256))  # fmt: skip


_BASE_TABLE = _letter_table(BASES, UNKNOWN_BASE, BASE_WALL)
_RESIDUE_TABLE = _letter_table(RESIDUES + "*", UNKNOWN_RESIDUE, RESIDUE_WALL)
_COMPLEMENTS = bytes([3, 2, 1, 0, *range(4, 256)])


def _codon_table() -> bytes:
    table = bytearray(256)
    for index in range(6**3):
        codon = index // 36, index // 6 % 6, index % 6
        if max(codon) < UNKNOWN_BASE:
            table[index] = _RESIDUE_TABLE[ord(_GENETIC_CODE[16 * codon[0] + 4 * codon[1] + codon[2]])]
        else:
            table[index] = RESIDUE_WALL if BASE_WALL in codon else UNKNOWN_RESIDUE
    return bytes(table)


_CODON_TABLE = _codon_table()


def _recode(data: bytes, table: bytes) -> Codes:
    return np.frombuffer(data.translate(table), np.uint8)


def encode_bases(text: str) -> Codes:
    return _recode(text.encode("ascii", "replace"), _BASE_TABLE)


def encode_residues(text: str) -> Codes:
    return _recode(text.encode("ascii", "replace"), _RESIDUE_TABLE)


def decode_residues(codes: Codes) -> str:
    return codes.tobytes().translate((RESIDUES + "*").encode().ljust(256, b"X")).decode()


def other_strand(bases: Codes) -> Codes:
    return _recode(bases.tobytes()[::-1], _COMPLEMENTS)


def translate(bases: Codes) -> Codes:
    """The residue of the codon that starts at each position: three frames, interleaved."""
    return _recode((bases[:-2] * np.uint8(36) + bases[1:-1] * np.uint8(6) + bases[2:]).tobytes(), _CODON_TABLE)


def base_scores() -> NDArray[np.int16]:
    scores = np.full((BASE_WALL + 1,) * 2, -3, np.int16)
    scores[range(4), range(4)] = 2
    scores[BASE_WALL, :] = scores[:, BASE_WALL] = WALL_SCORE
    return scores


def residue_scores() -> NDArray[np.int16]:
    from Bio.Align import substitution_matrices

    blosum = substitution_matrices.load("BLOSUM62")
    order = [blosum.alphabet.index(letter) for letter in RESIDUES + "*X"]
    scores = np.full((RESIDUE_WALL + 1,) * 2, WALL_SCORE, np.int16)
    scores[:RESIDUE_WALL, :RESIDUE_WALL] = np.asarray(blosum)[np.ix_(order, order)]
    return scores
