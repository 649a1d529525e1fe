"""Write the reads worth assembling: those at the plastid's depth and linked to its genes, thinned to a useful depth."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from plastoform.assembly.linkage import Linkage, holds_kmers
from plastoform.assembly.skim import Skim

PAIRS_FILE, SINGLES_FILE = "pairs.fasta", "singles.fasta"
WEAKEST_TIE = 3

Mask: TypeAlias = NDArray[np.bool_]
Batch: TypeAlias = tuple[bool, list[bytes]]


@dataclass(frozen=True)
class Selection:
    """The numbers of reads in the two files of a folder. The pairs are interleaved."""

    folder: Path
    paired: int
    single: int


def select_reads(
    skim: Skim, folder: Path, *, lowest_depth: float, share: float, markers: Sequence[bytes] = (), tie: float = 0
) -> Selection:
    """Keep an evenly spread share of the reads of this depth or more. A mate brings the other along.

    With marker reads, keep only what is linked to them by ties of `tie` reads or more.
    """
    masks = list(_deep_fragments(skim, lowest_depth, share))
    if not markers:
        return _write(_masked(skim.batches(), masks), folder)
    linkage = Linkage()
    for paired, reads in _masked(skim.batches(), masks):
        linkage.add(reads, paired=paired)
    plastid = linkage.reached_from(markers, max(WEAKEST_TIE, round(tie)))
    deep = _masked(skim.batches(), masks)
    return _write((_kept(batch, holds_kmers(batch[1], plastid, 1 + batch[0])) for batch in deep), folder)


def _deep_fragments(skim: Skim, lowest_depth: float, share: float) -> Iterator[Mask]:
    passed = 0
    for paired, reads in skim.batches():
        # A read without a counted k-mer has NaN, and stays: pure AT runs are common in plastomes.
        deep = ~(np.fmax.reduce(skim.abundances.depths(reads).reshape(-1, 1 + paired), axis=1) < lowest_depth)
        count = int(deep.sum())
        deep[deep] = np.diff(np.floor((passed + np.arange(count + 1)) * share)) > 0
        passed += count
        yield deep


def _masked(batches: Iterable[Batch], masks: Sequence[Mask]) -> Iterator[Batch]:
    return map(_kept, batches, masks)


def _kept(batch: Batch, fragments: Mask) -> Batch:
    paired, reads = batch
    return paired, list(compress(reads, np.repeat(fragments, 1 + paired).tolist()))


def _write(batches: Iterable[Batch], folder: Path) -> Selection:
    written = {True: 0, False: 0}
    with open(folder / PAIRS_FILE, "wb") as pairs, open(folder / SINGLES_FILE, "wb") as singles:
        for paired, reads in batches:
            for first in range(0, len(reads), 1 + paired):
                # Trimming can leave a mate without bases.
                fragment = list(filter(None, reads[first : first + 1 + paired]))
                whole = len(fragment) == 2
                (pairs if whole else singles).writelines(b">%d\n%b\n" % (written[whole], read) for read in fragment)
                written[whole] += len(fragment)
    return Selection(folder, written[True], written[False])
