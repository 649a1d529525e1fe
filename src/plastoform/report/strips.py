"""The page's linear drawings: a form as a row of arrows, and the genes round a junction."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from plastoform.report import colours
from plastoform.report.comparison import Block
from plastoform.report.junctions import Junction
from plastoform.report.labels import LONGEST_LABEL, shortened, text_width
from plastoform.report.molecule import Molecule

FORM_WIDTH, JUNCTION_WIDTH = 860, 400
REACH = 2000
"""Bases drawn on each side of a junction."""
TEXT, HEAD, THINNEST = 12, 7, 2.0


class Arrow(Struct, frozen=True):
    points: str
    fill: str
    outlined: bool = False
    note: str = ""


class Label(Struct, frozen=True):
    text: str
    x: float
    y: float
    anchor: str = "middle"
    fill: str = colours.INK
    italic: bool = False


class Strip(Struct, frozen=True):
    width: int
    height: int
    arrows: list[Arrow]
    labels: list[Label]
    divided: bool = False
    """Whether a line runs down its middle."""


def form_strip(molecule: Molecule, blocks: Sequence[Block], longest: int) -> Strip:
    scale = FORM_WIDTH / longest
    arrows, labels = [], []
    for block in sorted(blocks, key=lambda block: block.changed):
        spans = list(molecule.spans(block.start, block.end))
        for start, end in spans:
            region = molecule.region_at((start + end) / 2)
            fill = colours.region_colour(region.name, region.kind)
            tip, edge = (end, block.end) if block.forward else (start, block.start)
            direction = (1 if block.forward else -1) if (tip - edge) % molecule.size == 0 else 0
            if len(spans) > 1 and scale * (end - start) < THINNEST:
                continue
            note = f"{block.name}: {block.end - block.start:,} bp" if molecule.measured else block.name
            arrows.append(Arrow(_arrow(scale * start, scale * end, 2, 24, direction), fill, block.changed, note))
            inside = region.start <= start + 0.1 * (end - start) and end - 0.1 * (end - start) <= region.end
            whole = inside and end - start > 0.9 * (region.end - region.start) and len(molecule.form.regions) > 1
            name = f"{block.name} ({region.name})" if whole else block.name
            texts = (name, block.name)
            if text := next((text for text in texts if text_width(text, TEXT) + HEAD < scale * (end - start)), ""):
                labels.append(Label(text, round(scale * (start + end) / 2, 1), 17, fill=colours.ink_on(fill)))
            labels += _end_genes(molecule, start, end, scale)
    return Strip(FORM_WIDTH, 42 if molecule.genes else 26, arrows, labels)


def _end_genes(molecule: Molecule, start: int, end: int, scale: float) -> Iterator[Label]:
    """The first and last protein gene of a block tell a reader which way it runs."""
    genes = [
        gene
        for gene in molecule.genes
        if gene.kind == "protein" and not gene.partial and start <= (gene.start + gene.end) / 2 < end
    ]
    names = [shortened(gene.label, LONGEST_LABEL) for gene in (*genes[:1], *genes[-1:])]
    if len(genes) > 1 and text_width("".join(names), TEXT) + 2 * HEAD < scale * (end - start):
        yield Label(names[0], round(scale * start + 4, 1), 38, "start", italic=True)
        yield Label(names[1], round(scale * end - 4, 1), 38, "end", italic=True)


def junction_strip(junction: Junction) -> Strip:
    middle = JUNCTION_WIDTH / 2

    def across(position: int) -> float:
        return middle * (1 + max(-REACH, min(REACH, position)) / REACH)

    arrows, labels = [], []
    for region, side in (junction.before, -1), (junction.after, 1):
        fill = colours.region_colour(region.name, region.kind)
        left, right = sorted((middle, across(side * (region.end - region.start))))
        arrows.append(Arrow(_arrow(left, right, 1, 19, 0), fill))
        if text_width(region.name, TEXT) < right - left:
            labels.append(Label(region.name, round((left + right) / 2, 1), 14, fill=colours.ink_on(fill)))
    top = 24
    for near in junction.neighbours:
        if near.end <= -REACH or near.start >= REACH:
            continue
        left, right, gene = across(near.start), across(near.end), near.gene
        direction = int(near.end <= REACH) if gene.forward else -int(near.start >= -REACH)
        arrows.append(Arrow(_arrow(left, right, top, top + 12, direction), gene.colour))
        label = _beside(shortened(gene.label, LONGEST_LABEL), left, right, top + 10)
        labels.append(label)
        top = round(label.y) + 6
    return Strip(JUNCTION_WIDTH, top, arrows, labels, divided=True)


def _beside(name: str, left: float, right: float, y: int) -> Label:
    """A gene's name where it crosses neither the junction nor the drawing's edge; failing that, below the gene."""
    middle, room = JUNCTION_WIDTH / 2, text_width(name, TEXT)
    if left - (middle if left >= middle else 0) >= room:
        return Label(name, round(left - 4, 1), y, "end", italic=True)
    if (middle if right <= middle else JUNCTION_WIDTH) - right >= room:
        return Label(name, round(right + 4, 1), y, "start", italic=True)
    if left + right > JUNCTION_WIDTH:
        return Label(name, JUNCTION_WIDTH, y + 14, "end", italic=True)
    return Label(name, 0, y + 14, "start", italic=True)


def _arrow(left: float, right: float, top: float, bottom: float, direction: int) -> str:
    """It points right for 1 and left for -1, and is a plain box for 0."""
    right = max(right, left + THINNEST)
    head = min(HEAD, right - left) * direction
    tail, tip = (left, right) if direction >= 0 else (right, left)
    corners = (tail, top), (tip - head, top), (tip, (top + bottom) / 2), (tip - head, bottom), (tail, bottom)
    return " ".join(f"{x:.1f},{y:g}" for x, y in corners)
