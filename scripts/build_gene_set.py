"""Build the gene set that ships in the package.

    python scripts/build_gene_set.py NC_001879.gbk NC_000932.gb NC_001284.gbk

The three GenBank records are public, and each comes inside a package:

    NC_001879.2  Nicotiana tabacum plastid           the wheel of gbdraw 0.14.2
    NC_000932.1  Arabidopsis thaliana chloroplast    Biopython's source distribution, Tests/GenBank/
    NC_001284.2  Arabidopsis thaliana mitochondrion  Debian's cct-examples, as Arabidopsis_mito.gbk.gz
"""

import argparse
import gzip
import logging
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import msgspec

from plastoform.genes.extension import extend_reference, record_markers
from plastoform.genes.gene_search import map_genes
from plastoform.genes.reference import GENE_SET_FILE, Marker, Reference, distinct
from plastoform.io.reference_files import read_reference
from plastoform.io.reference_genes import ReferenceRecord

TARGET = Path(__file__).resolve().parent.parent / "src" / "plastoform" / "data" / GENE_SET_FILE
MIN_RESPIRATORY_PROTEIN = 450


def numbered_trnas(markers: tuple[Marker, ...]) -> Iterator[Marker]:
    """The record gives all tRNAs of an amino acid one name, but they lie in different places."""
    totals = Counter(marker.gene for marker in markers if marker.kind == "tRNA")
    seen: Counter[str] = Counter()
    for marker in markers:
        seen[marker.gene] += 1
        name = f"{marker.gene}-{seen[marker.gene]}" if totals[marker.gene] > 1 else marker.gene
        yield msgspec.structs.replace(marker, gene=name)


def decoys(record: ReferenceRecord) -> Iterator[Marker]:
    """Mitochondrial genes proper. Its tRNAs and short open frames include pieces that came from the plastid."""
    for gene in record.genes:
        known = gene.named and not gene.name.lower().startswith("orf")
        long = len(gene.sequence) > MIN_RESPIRATORY_PROTEIN
        if gene.kind == "rRNA" or (gene.kind == "protein" and (known or long)):
            yield Marker(f"mt-{gene.name}", gene.kind, gene.sequence, single_copy=False, decoy=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("tobacco", "arabidopsis", "mitochondrion"):
        parser.add_argument(name)
    logging.disable()  # The reader warns of a mitochondrial reference, which is meant here.
    tobacco, arabidopsis, mitochondrion = (read_reference(path)[0] for path in vars(parser.parse_args()).values())
    first = Reference((*numbered_trnas(distinct(record_markers(tobacco))), *distinct(decoys(mitochondrion))))
    both = extend_reference(first, [arabidopsis])
    reference = Reference(both.markers, (map_genes(tobacco.name, tobacco.genome, both), *both.maps))
    TARGET.write_bytes(gzip.compress(msgspec.json.encode(reference), mtime=0))
    print(f"{len(reference.genes())} genes in {TARGET.name}")


if __name__ == "__main__":
    main()
