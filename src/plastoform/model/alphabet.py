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
# Henikoff and Henikoff 1992, doi:10.1073/pnas.89.22.10915: the lower triangle, in the order of RESIDUES, then * and X.
# Importing it from Biopython would take longer than the search of a typical graph.
_BLOSUM62 = """
 4
-1  5
-2  0  6
-2 -2  1  6
 0 -3 -3 -3  9
-1  1  0  0 -3  5
-1  0  0  2 -4  2  5
 0 -2  0 -1 -3 -2 -2  6
-2  0  1 -1 -3  0  0 -2  8
-1 -3 -3 -3 -1 -3 -3 -4 -3  4
-1 -2 -3 -4 -1 -2 -3 -4 -3  2  4
-1  2  0 -1 -3  1  1 -2 -1 -3 -2  5
-1 -1 -2 -3 -1  0 -2 -3 -2  1  2 -1  5
-2 -3 -3 -3 -2 -3 -3 -3 -1  0  0 -3  0  6
-1 -2 -2 -1 -3 -1 -1 -2 -2 -3 -3 -1 -2 -4  7
 1 -1  1  0 -1  0  0  0 -1 -2 -2  0 -1 -2 -1  4
 0 -1  0 -1 -1 -1 -1 -2 -2 -1 -1 -1 -1 -2 -1  1  5
-3 -3 -4 -4 -2 -2 -3 -2 -2 -3 -2 -3 -1  1 -4 -3 -2 11
-2 -2 -2 -3 -2 -1 -2 -3  2 -1 -1 -2 -1  3 -3 -2 -2  2  7
 0 -3 -3 -3 -1 -2 -2 -3 -3  3  1 -2  1 -1 -2 -2  0 -3 -1  4
-4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4 -4  1
 0 -1 -1 -1 -2 -1 -1 -1 -1 -1 -1 -1 -1 -1 -2  0  0 -2 -1 -1 -4 -1
"""


def _letter_table(letters: str, unknown: int, wall: int) -> bytes:
    codes = {letter: code for code, letter in enumerate(letters)} | {WALL: wall}
    return bytes(codes.get(chr(byte), unknown) for byte in range(256))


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
    scores = np.full((RESIDUE_WALL + 1,) * 2, WALL_SCORE, np.int16)
    rows, columns = np.tril_indices(RESIDUE_WALL)
    scores[rows, columns] = scores[columns, rows] = list(map(int, _BLOSUM62.split()))
    return scores
