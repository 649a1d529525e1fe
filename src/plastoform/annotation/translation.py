"""The protein of a spliced gene, with the codons that RNA editing must change."""

from functools import cache
from itertools import product

from plastoform.model.alphabet import decode_residues, encode_bases, translate
from plastoform.model.annotation import EditedCodon

_EDITED_STOPS = {"TAA": "Q", "TAG": "Q", "TGA": "R"}
"""What each stop codon is read as when its U is edited to C."""
_IUPAC = {"R": "AG", "Y": "CT", "S": "CG", "W": "AT", "K": "GT", "M": "AC"} | {
    "B": "CGT",
    "D": "AGT",
    "H": "ACT",
    "V": "ACG",
    "N": "ACGT",
}
_TWO_RESIDUES = {"DN": "B", "EQ": "Z", "IL": "J"}


def translated(
    bases: str, phase: int, *, open_start: bool, open_end: bool, edited: bool
) -> tuple[str, tuple[EditedCodon, ...]]:
    """The residues, without the last stop. A stop that editing cannot remove stays as `*`."""
    residues = list(decode_residues(translate(encode_bases(bases[phase:]))[::3])) if len(bases) >= phase + 3 else []
    edits = []
    for index in [index for index, residue in enumerate(residues) if residue in "X*"]:
        offset = phase + 3 * index
        codon = bases[offset : offset + 3]
        if residues[index] == "X":
            residues[index] = _ambiguous(codon)
        elif edited and (open_end or index + 1 < len(residues)):
            residues[index] = _EDITED_STOPS[codon]
            edits.append(EditedCodon(offset, residues[index]))
    if residues and not open_start:
        residues[0] = "M"
        edits[:0] = [EditedCodon(0, "M")] if bases.startswith("ACG") else []
    if residues and not open_end and residues.pop() != "*":
        edits.append(EditedCodon(len(bases) - 3, "*"))
    # As in GenBank, a last codon that lacks its third base counts if that base makes no difference.
    if open_end and (len(bases) - phase) % 3 == 2 and (last := _ambiguous(bases[-2:] + "N")) != "X":
        residues.append(last)
    return "".join(residues), tuple(edits)


@cache
def _ambiguous(codon: str) -> str:
    """The residue of a codon with IUPAC codes, if all that it may stand for agree."""
    codons = ("".join(bases) for bases in product(*(_IUPAC.get(base, base) for base in codon)))
    residues = "".join(sorted({decode_residues(translate(encode_bases(each))) for each in codons}))
    return residues if len(residues) == 1 else _TWO_RESIDUES.get(residues, "X")
