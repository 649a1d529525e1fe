"""The fold of a tRNA, which gives its ends and its anticodon more exactly than a record or an alignment does."""

from typing import NamedTuple

from plastoform.model.alphabet import decode_residues, encode_bases, translate
from plastoform.model.spelling import reverse_complement

TAIL = 25
"""Bases from the start of the T stem to the unpaired base after the acceptor stem, where the gene ends."""
T_LOOP = {4: "AG", 5: "T", 6: "T", 7: "C", 9: "A", 12: "CT"}
"""The bases that nearly all tRNAs share, by their offset in the tail."""
ACCEPTOR_STEM = 7
_PAIRS = frozenset(("AT", "TA", "CG", "GC", "GT", "TG"))
_CAU_READERS = ("fM", "I", "M")
"""Three tRNAs have the anticodon CAU. In that of isoleucine, a modified C reads A."""


class Trna(NamedTuple):
    name: str
    start: int
    bases: str
    anticodon: int


def stem_pairs(bases: str, start: int, end: int, size: int) -> int:
    """How many of the first `size` bases of a range pair with the last."""
    if start < 0 or end > len(bases):
        return 0
    return sum(bases[start + step] + bases[end - 1 - step] in _PAIRS for step in range(size))


def anticodon_fit(bases: str, at: int) -> int:
    """The pairs in the stem around an anticodon, and one each for the U before it and the purine after it."""
    return stem_pairs(bases, at - 7, at + 10, 5) + (bases[at - 1 : at] == "T") + (bases[at + 3 : at + 4] in ("A", "G"))


def folded_pairs(bases: str, anticodon: int) -> int:
    """Of the 17 pairs in the acceptor, anticodon and T stems."""
    size = len(bases)
    acceptor = stem_pairs(bases, 0, size - 1, ACCEPTOR_STEM)
    return acceptor + stem_pairs(bases, anticodon - 7, anticodon + 10, 5) + stem_pairs(bases, size - TAIL, size - 8, 5)


def amino_acid(anticodon: str) -> str:
    return decode_residues(translate(encode_bases(reverse_complement(anticodon))))


def trna_name(anticodon: str, relative: str) -> str:
    """`relative` is the name of the most similar tRNA, which decides among the readers of CAU."""
    letter = relative[3:].partition("-")[0]
    if anticodon != "CAT" or letter not in _CAU_READERS:
        letter = amino_acid(anticodon)
    return f"trn{letter}-{anticodon.replace('T', 'U')}"


def trimmed_trna(name: str, bases: str) -> Trna | None:
    """A record's tRNA cut to its fold and named by its anticodon. None if it does not fold, or belies its name."""
    if not 65 <= len(bases) <= 100:
        return None
    ends = range(len(bases) - 4, len(bases) + 1)
    end = max(ends, key=lambda end: sum(bases[end - TAIL + at] in usual for at, usual in T_LOOP.items()))
    start = max(range(4), key=lambda start: stem_pairs(bases, start, end - 1, ACCEPTOR_STEM))
    gene = bases[start:end]
    letter = name[3:].partition("-")[0]
    places = [at for at in range(29, 39) if trna_name(gene[at : at + 3], name).startswith(f"trn{letter}-")]
    anticodon = max(places, key=lambda at: anticodon_fit(gene, at), default=None)
    if anticodon is None or folded_pairs(gene, anticodon) < 13 or gene[-TAIL + 5 : -TAIL + 8] != "TTC":
        return None
    return Trna(trna_name(gene[anticodon : anticodon + 3], name), start, gene, anticodon)
