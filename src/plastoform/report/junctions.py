"""The borders of the repeat, and the genes at each."""

from collections.abc import Iterator

from msgspec import Struct

from plastoform.model.result import Region
from plastoform.report.genes import Gene
from plastoform.report.molecule import Molecule

_NAMES = {("LSC", "IRb"): "JLB", ("IRb", "SSC"): "JSB", ("SSC", "IRa"): "JSA", ("IRa", "LSC"): "JLA"}


class Neighbour(Struct, frozen=True):
    """`start` and `end` count from the junction, and are negative before it."""

    gene: Gene
    start: int
    end: int


class Junction(Struct, frozen=True):
    before: Region
    after: Region
    neighbours: tuple[Neighbour, ...]
    """The last gene that ends before it, those across it, and the first that starts after it."""

    @property
    def name(self) -> str:
        return _NAMES.get((self.before.name, self.after.name), "")

    def describe(self, neighbour: Neighbour) -> str:
        if neighbour.start < 0 < neighbour.end:
            return f"spans it: {-neighbour.start:,} bp before, {neighbour.end:,} bp after"
        if neighbour.end <= 0:
            return f"{-neighbour.end:,} bp before it" if neighbour.end else "reaches up to it"
        return f"{neighbour.start:,} bp after it" if neighbour.start else "lies right after it"


def find_junctions(molecule: Molecule) -> list[Junction]:
    regions = molecule.form.regions
    if len(regions) < 2 or not molecule.form.circular or not molecule.measured:
        return []
    return [
        Junction(before, after, tuple(_neighbours(molecule, before.end)))
        for before, after in zip(regions, (*regions[1:], regions[0]), strict=True)
    ]


def _neighbours(molecule: Molecule, position: int) -> Iterator[Neighbour]:
    turns = (-position - molecule.size, -position, molecule.size - position)
    around = [Neighbour(gene, gene.start + shift, gene.end + shift) for shift in turns for gene in molecule.genes]
    yield from sorted((near for near in around if near.end <= 0), key=lambda near: near.end)[-1:]
    yield from (near for near in around if near.start < 0 < near.end)
    yield from [near for near in around if near.start >= 0][:1]
