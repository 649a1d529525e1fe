"""Whether the reads are of the plant that the genome is from, and of that plant alone."""

from collections.abc import Sequence

import numpy as np

from plastoform.model.alphabet import UNKNOWN_BASE, encode_bases
from plastoform.model.parameters.polishing import PolishingParameters
from plastoform.model.polishing import Allele, NamedSequence
from plastoform.polishing.consensus import Calls
from plastoform.polishing.pileup import Pileup


def divergence(pileups: Sequence[Sequence[Pileup]], parameters: PolishingParameters) -> float:
    """The share of covered bases at which most reads have one other base. Indels are left out: drafts have many."""
    differing = covered = 0
    for of_record in pileups:
        depth = np.sum([pileup.depth for pileup in of_record], axis=0)
        commonest = np.sum([pileup.counts[:UNKNOWN_BASE] for pileup in of_record], axis=0).max(axis=0)
        judged = (depth >= parameters.minor_reads) & (encode_bases(of_record[0].record.sequence) != UNKNOWN_BASE)
        differing += int((judged & (commonest >= parameters.edit_share * depth)).sum())
        covered += int(judged.sum())
    return differing / max(covered, 1)


def second_plant(
    records: Sequence[NamedSequence], calls: Sequence[Calls], parameters: PolishingParameters
) -> list[Allele]:
    """The substitutions that show a second plant: common ones all over the genome. Empty if there is none."""
    total = sum(len(record.sequence) for record in records)
    mixed, windows, offset = [], set(), 0
    for record, found in zip(records, calls, strict=True):
        for variant in (*found.edits, *found.undecided, *found.minor_alleles):
            if (
                len(variant.old) == len(variant.new)
                and variant.doubt in (None, "split")
                and _is_mixed(variant, parameters)
            ):
                mixed.append(variant)
                windows.add((offset + variant.start) * parameters.mixture_windows // total)
        offset += len(record.sequence)
    return mixed if len(windows) >= parameters.mixture_spread * parameters.mixture_windows else []


def _is_mixed(variant: Allele, parameters: PolishingParameters) -> bool:
    rarer = min(variant.old_reads, variant.new_reads)
    return rarer >= max(parameters.minor_reads, parameters.mixture_share * (variant.old_reads + variant.new_reads))
