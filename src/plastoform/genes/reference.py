"""The genes to search for: the set that ships in the package, or the user's."""

import gzip
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Literal

import msgspec

from plastoform.model.evidence import GeneMap, ReferenceGene

GENE_SET_FILE = "plastid_genes.json.gz"


class Marker(msgspec.Struct, frozen=True):
    """One species' version of a gene: residues for a protein, bases for an RNA."""

    gene: str
    kind: Literal["protein", "rRNA", "tRNA"]
    sequence: str
    single_copy: bool = True
    decoy: bool = False
    """A mitochondrial gene, there to catch what would otherwise pass for its plastid homologue."""


class Reference(msgspec.Struct, frozen=True):
    markers: tuple[Marker, ...]
    maps: tuple[GeneMap, ...] = ()
    """Gene orders. The first sets the orientation of the output."""

    def genes(self) -> dict[str, ReferenceGene]:
        """Each gene as its first marker describes it."""
        genes: dict[str, ReferenceGene] = {}
        for marker in self.markers:
            length = len(marker.sequence) * (3 if marker.kind == "protein" else 1)
            gene = ReferenceGene(marker.gene, marker.kind, length, marker.single_copy, marker.decoy)
            genes.setdefault(marker.gene, gene)
        return dict(sorted(genes.items()))


@cache
def builtin_reference() -> Reference:
    """The genes of tobacco and Arabidopsis, as `scripts/build_gene_set.py` writes them."""
    compressed = files("plastoform.data").joinpath(GENE_SET_FILE).read_bytes()
    return msgspec.json.decode(gzip.decompress(compressed), type=Reference)


def distinct(markers: Iterable[Marker]) -> tuple[Marker, ...]:
    """The first marker of each sequence."""
    unique: dict[str, Marker] = {}
    for marker in markers:
        unique.setdefault(marker.sequence, marker)
    return tuple(unique.values())
