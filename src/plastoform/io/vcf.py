"""Edits, undecided places and minor alleles as VCF 4.2, on the coordinates of the input."""

import re
from collections.abc import Sequence

from plastoform.model.polishing import DOUBTS, Allele, NamedSequence, PolishedSequence
from plastoform.version import __version__

_HEADER = (
    '##FILTER=<ID=PASS,Description="An edit: the polished genome has ALT">',
    '##FILTER=<ID=minor,Description="A minor allele: heteroplasmy, or plastid DNA in the mitochondrion or nucleus">',
    '##FILTER=<ID=clustered,Description="Close to another minor allele, so more likely not of the plastome">',
    *(f'##FILTER=<ID={doubt},Description="Undecided: {reason}">' for doubt, reason in DOUBTS.items()),
    '##INFO=<ID=DP,Number=1,Type=Integer,Description="Reads or pairs that count for REF or ALT">',
    '##INFO=<ID=AD,Number=R,Type=Integer,Description="Reads or pairs for each allele">',
    '##INFO=<ID=AF,Number=A,Type=Float,Description="Share of those that count for ALT">',
    "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO",
)
_AMBIGUOUS = re.compile("[^ACGTN]")


def format_vcf(inputs: Sequence[NamedSequence], results: Sequence[PolishedSequence]) -> str:
    """The records that pass are the edits, so applying those to the input gives the polished genome."""
    lines = ["##fileformat=VCFv4.2", f"##source=plastoform {__version__}"]
    lines += [f"##contig=<ID={record.name},length={len(record.sequence)}>" for record in inputs]
    lines += _HEADER
    for record, result in zip(inputs, results, strict=True):
        sequence = record.sequence.upper()
        marked = [
            *((variant, "PASS") for variant in _joined(result.edits, sequence)),
            *((variant, str(variant.doubt)) for variant in result.undecided),
            *((variant, "minor;clustered" if variant.clustered else "minor") for variant in result.minor_alleles),
        ]
        rows = [(*_alleles(variant, sequence), mark, variant) for variant, mark in marked]
        for position, old, new, mark, variant in sorted(rows, key=lambda row: row[0]):
            reads = variant.old_reads, variant.new_reads
            info = f"DP={sum(reads)};AD={reads[0]},{reads[1]};AF={variant.share:.3f}"
            lines.append(f"{record.name}\t{position}\t.\t{old}\t{new}\t.\t{mark}\t{info}")
    return "\n".join(lines) + "\n"


def _joined(edits: Sequence[Allele], sequence: str) -> list[Allele]:
    """An indel's record takes in the base next to it, which another edit must then not change."""
    result: list[Allele] = []
    for edit in edits:
        if result and _alleles(edit, sequence)[0] < (last := _alleles(result[-1], sequence))[0] + len(last[1]):
            first = result.pop()
            new = first.new + sequence[first.end : edit.start] + edit.new
            edit = Allele(first.start, sequence[first.start : edit.end], new, first.old_reads, first.new_reads)
        result.append(edit)
    return result


def _alleles(variant: Allele, sequence: str) -> tuple[int, str, str]:
    """POS, REF and ALT. VCF has no empty allele, and no IUPAC code but N."""
    start, old, new = variant.start, variant.old, variant.new
    if not (old and new):
        if start:
            start, old, new = start - 1, sequence[start - 1] + old, sequence[start - 1] + new
        else:
            old, new = (allele + sequence[variant.end : variant.end + 1] for allele in (old, new))
    return start + 1, _AMBIGUOUS.sub("N", old), _AMBIGUOUS.sub("N", new)
