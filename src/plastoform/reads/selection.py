"""Write the reads worth assembling: those near the plastid's depth or above it, thinned to a useful depth."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from plastoform.reads.skim import Skim

PAIRS_FILE, SINGLES_FILE = "pairs.fasta", "singles.fasta"


@dataclass(frozen=True)
class Selection:
    """The numbers of reads in the two files of a folder. The pairs are interleaved."""

    folder: Path
    paired: int
    single: int


def select_reads(skim: Skim, folder: Path, *, lowest_depth: float, share: float) -> Selection:
    """Keep an evenly spread share of the reads of this depth or more. A mate brings the other along."""
    written = {True: 0, False: 0}
    passed = 0
    with open(folder / PAIRS_FILE, "wb") as pairs, open(folder / SINGLES_FILE, "wb") as singles:
        for paired, reads in skim.batches():
            mates = 2 if paired else 1
            # A read without a counted word has NaN, and stays: pure AT runs are common in plastomes.
            shallow = np.fmax.reduce(skim.abundances.depths(reads).reshape(-1, mates), axis=1) < lowest_depth
            fragments = np.flatnonzero(~shallow)
            chosen = fragments[np.diff(np.floor((passed + np.arange(len(fragments) + 1)) * share)) > 0]
            passed += len(fragments)
            for first in (chosen * mates).tolist():
                if all(fragment := reads[first : first + mates]):
                    (pairs if paired else singles).writelines(
                        b">%d\n%b\n" % (written[paired], read) for read in fragment
                    )
                    written[paired] += mates
    return Selection(folder, written[True], written[False])
