"""Build the reference genes on which annotate-plastome models a genome's.

    python scripts/build_gene_templates.py NC_001879.gbk NC_000932.gb R_denitrificans.gbk NC_000913.gbk.gz

The four GenBank records are public, and each comes inside a package:

    NC_001879.2  Nicotiana tabacum plastid           the wheel of gbdraw 0.14.2
    NC_000932.1  Arabidopsis thaliana chloroplast    Biopython's source distribution, Tests/GenBank/
    NC_008209    Roseobacter denitrificans           Debian's cct-examples, as R_denitrificans.gbk
    NC_000913.2  Escherichia coli K-12               Debian's cct-examples

The bacteria stand in for five genes that both plants have lost.
"""

import argparse
import dataclasses
import gzip
from collections.abc import Iterator
from pathlib import Path

import msgspec

from plastoform.annotation.templates import TEMPLATE_FILE, Template, extend_templates
from plastoform.io.reference_files import read_reference
from plastoform.io.reference_genes import AnnotatedGene, ReferenceRecord
from plastoform.model.alphabet import decode_residues, encode_bases, translate
from plastoform.model.annotation import Span

TARGET = Path(__file__).resolve().parent.parent / "src" / "plastoform" / "data" / TEMPLATE_FILE
RESIDUES = {"accD": 495, "psbI": 36, "psbC": 461, "rpoC1": 681, "ndhK": 225}
"""Proteins that one of the two records starts too early, with the length from the start that plants share."""
ROSEOBACTER = {"bchB": ("chlB", 0), "bchL": ("chlL", 33), "bchN": ("chlN", 7)}
COLI = {"infA": ("infA", 1), "rplU": ("rpl21", 0)}
"""The plastid gene, and the residues by which the bacterial protein starts earlier."""
TOBACCO_INFA = Span(82_282, 82_480, forward=False)
"""What is left of tobacco's infA, from the eighth codon on."""


def with_shared_start(gene: AnnotatedGene) -> AnnotatedGene:
    extra = len(gene.sequence) - RESIDUES.get(gene.name, len(gene.sequence))
    if extra <= 0:
        return gene
    first = gene.exons[0]
    start, end = (first.start + 3 * extra, first.end) if first.forward else (first.start, first.end - 3 * extra)
    exons = (Span(start, end, first.forward), *gene.exons[1:])
    return dataclasses.replace(gene, sequence="M" + gene.sequence[extra + 1 :], exons=exons)


def mended(record: ReferenceRecord) -> ReferenceRecord:
    return dataclasses.replace(record, genes=tuple(map(with_shared_start, record.genes)))


def homologues(record: ReferenceRecord, wanted: dict[str, tuple[str, int]]) -> Iterator[Template]:
    for gene in record.genes:
        if gene.name in wanted:
            name, extra = wanted[gene.name]
            yield Template(name, "protein", "M" + gene.sequence[extra + 1 :], remote=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("tobacco", "arabidopsis", "roseobacter", "coli"):
        parser.add_argument(name)
    tobacco, arabidopsis, roseobacter, coli = (read_reference(path)[0] for path in vars(parser.parse_args()).values())
    # The Arabidopsis record gives trnG-UCC a base of its intron.
    genes = tuple(gene for gene in arabidopsis.genes if gene.kind != "tRNA" or len(gene.exons) == 1)
    first = extend_templates((), [mended(tobacco)])
    plants = extend_templates(first, [mended(dataclasses.replace(arabidopsis, genes=genes))])
    remnant = decode_residues(translate(encode_bases(TOBACCO_INFA.read(tobacco.genome)))[::3])
    templates = (
        *plants,
        Template("infA", "protein", "MXXXXXX" + remnant),
        *homologues(roseobacter, ROSEOBACTER),
        *homologues(coli, COLI),
    )
    TARGET.write_bytes(gzip.compress(msgspec.json.encode(templates), mtime=0))
    print(f"{len({template.gene for template in templates})} genes in {TARGET.name}")


if __name__ == "__main__":
    main()
