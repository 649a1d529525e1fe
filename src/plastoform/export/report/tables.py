"""The rows of the page's tables. None of them grows with the graph."""

from collections.abc import Sequence
from typing import Generic, TypeVar

from msgspec import Struct

from plastoform.export.report.molecule import Molecule, gc_share, lay_out
from plastoform.export.report.strips import Strip, compare_forms, form_strip
from plastoform.export.segments import SegmentFate, segment_fates
from plastoform.model.document import Document
from plastoform.model.graph import Step, flip
from plastoform.model.result import Form, UnresolvedRepeat

MAX_ROWS, MAX_DROPPED, MAX_DRAWN = 40, 20, 8
Row = TypeVar("Row")


class Listing(Struct, Generic[Row], frozen=True):
    rows: Sequence[Row]
    total: int

    @property
    def unlisted(self) -> int:
        return self.total - len(self.rows)


def listing(rows: Sequence[Row]) -> Listing[Row]:
    return Listing(rows[:MAX_ROWS], len(rows))


class RegionRow(Struct, frozen=True):
    name: str
    start: int
    end: int
    gc: float | None
    genes: int


def region_rows(molecules: Sequence[Molecule]) -> list[RegionRow]:
    """The regions of a circle, or the pieces. A gene counts where its middle lies."""
    return [
        RegionRow(
            region.name,
            region.start,
            region.end,
            gc_share(molecule.sequence[region.start : region.end]),
            sum(region.start <= (gene.start + gene.end) // 2 % molecule.size < region.end for gene in molecule.genes),
        )
        for molecule in molecules
        for region in molecule.form.regions or molecule.regions[: not molecule.form.circular]
    ]


def repeat_rows(first: Molecule, repeats: Sequence[UnresolvedRepeat]) -> Listing[tuple[UnresolvedRepeat, list[str]]]:
    """Each repeat with the first base of its copies."""
    rows = [(repeat, [f"{start + 1:,}" for start in first.repeat_starts(repeat)]) for repeat in repeats[:MAX_ROWS]]
    return Listing(rows, len(repeats))


def dead_end_rows(molecules: Sequence[Molecule], steps: Sequence[Step]) -> Listing[tuple[Step, list[str]]]:
    """Each dead end with the ends of pieces at which it lies."""
    ends: dict[Step, list[str]] = {}
    for form in (molecule.form for molecule in molecules):
        ends.setdefault(flip(form.walk[0]), []).append(f"the start of {form.name}")
        ends.setdefault(form.walk[-1], []).append(f"the end of {form.name}")
    return listing([(step, ends.get(step, [])) for step in steps])


def drawn_forms(document: Document) -> list[tuple[Form, Strip]]:
    """The first two forms, then the most frequent or the best ranked, in the order of their rank."""
    forms = [form for form in document.forms if form.circular]
    chosen = sorted(range(len(forms)), key=lambda rank: (rank > 1, -round(forms[rank].frequency or 0, 2)))[:MAX_DRAWN]
    molecules = lay_out(document, [forms[rank] for rank in sorted(chosen)])
    longest = max(molecule.size for molecule in molecules)
    return [
        (molecule.form, form_strip(molecule, blocks, longest))
        for molecule, blocks in zip(molecules, compare_forms(molecules), strict=True)
    ]


def segment_rows(part: Document, segments: int) -> tuple[Listing[SegmentFate], Listing[SegmentFate]]:
    """The longest kept, and the dropped with most sequenced bases. `segments` is their number in the whole graph."""
    fates = list(segment_fates(part))
    kept = sorted((fate for fate in fates if fate.copies), key=lambda fate: -(fate.length or 0))
    dropped = sorted(
        (fate for fate in fates if not fate.copies), key=lambda fate: -(fate.length or 1) * (fate.depth or 1)
    )
    return listing(kept), Listing(dropped[:MAX_DROPPED], segments - len(kept))
