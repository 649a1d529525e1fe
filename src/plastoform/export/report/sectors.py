"""Each molecule's share of the map's circle."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from plastoform.export.report.molecule import Molecule
from plastoform.export.report.shapes import TURN, Band

OPENING = 24.0
"""Degrees left open at the top, so that pieces do not pass for a circle."""
PIECE_GAP, ALL_PIECE_GAPS = 4.0, 60.0
THINNEST = 0.16
"""Degrees. A tRNA drawn to scale would not show in print."""


class Sector(Struct, frozen=True):
    molecule: Molecule
    start: float
    end: float

    def angle(self, position: float) -> float:
        return self.start + (self.end - self.start) * position / self.molecule.size

    def bands(
        self, start: int, end: int, ring: tuple[float, float], colour: str, note: str = "", thinnest: float = THINNEST
    ) -> Iterator[Band]:
        for low, high in self.molecule.spans(start, end):
            first, last = self.angle(low), self.angle(high)
            extra = max(0.0, thinnest - (last - first)) / 2
            yield Band(first - extra, last + extra, *ring, colour, note)


def share_circle(molecules: Sequence[Molecule]) -> list[Sector]:
    opening = 0.0 if molecules[0].form.circular else OPENING
    gap = min(PIECE_GAP, ALL_PIECE_GAPS / len(molecules))
    scale = (TURN - opening - gap * (len(molecules) - 1)) / sum(molecule.size for molecule in molecules)
    sectors: list[Sector] = []
    for molecule in molecules:
        start = sectors[-1].end + gap if sectors else opening / 2
        sectors.append(Sector(molecule, start, min(TURN, start + scale * molecule.size)))
    return sectors


def round_step(least: float) -> int:
    """The first of 1, 2, 5, 10, 20 and so on that is at least so large."""
    power = 10 ** (len(str(int(least))) - 1)
    return int(next(step * power for step in (1, 2, 5, 10) if step * power >= least))
