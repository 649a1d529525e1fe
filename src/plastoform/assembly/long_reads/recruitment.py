"""Pick the plastid's reads by baiting: from its genes outwards, through k-mers that many picked reads share.

Ribosomal DNA may be as deep as the plastid, but no read leads to it. Reads do lead into the mitochondrion and the
nucleus, from the plastid pieces that those hold, but too few to make baits of what lies there.
"""

import numpy as np

from plastoform.assembly.long_reads.depth_gauge import Survey
from plastoform.assembly.long_reads.read_store import LongReadStore
from plastoform.assembly.long_reads.sketches import Mask
from plastoform.io.read_records import ReadBatch
from plastoform.mapping.kmers import Hashes, KmerTable
from plastoform.model.parameters.long_reads import LONG_READS

SETTLED = 0.005
"""Baiting ends when a round changes no more than this share of the baits: less than a short read can bridge."""


def recruit_reads(store: LongReadStore, survey: Survey) -> ReadBatch:
    """The stored reads that are largely plastid, in the order of their files."""
    baits, too_deep = survey.gene_kmers, survey.gene_kmers[:0]
    masks, picked = _pick(store, baits, 0)
    for _ in range(LONG_READS.max_rounds):
        kmers, counts = np.unique(picked, return_counts=True)
        too_deep = np.union1d(too_deep, kmers[counts > LONG_READS.max_bait_copies * survey.kmer_depth])
        solid = kmers[counts >= max(2, LONG_READS.solid_share * survey.kmer_depth)]
        earlier, baits = baits, np.setdiff1d(solid, too_deep, assume_unique=True)
        masks, picked = _pick(store, baits, LONG_READS.min_bait_share * survey.correct_share)
        if len(np.setxor1d(earlier, baits, assume_unique=True)) <= SETTLED * len(baits):
            break
    return store.fetch(masks)


def _pick(store: LongReadStore, baits: Hashes, share: float) -> tuple[list[Mask], Hashes]:
    """The reads of each block in which this share of the k-mers are baits, and all the k-mers of those reads."""
    table = KmerTable(baits)
    masks, picked = [], []
    for kmers, sizes in store.kmers():
        found = np.diff(np.searchsorted(table.find(kmers)[0], np.append(0, sizes.cumsum())))
        masks.append(found >= np.maximum(share * sizes, LONG_READS.min_gene_kmers))
        picked.append(kmers[np.repeat(masks[-1], sizes)])
    return masks, np.concatenate(picked)
