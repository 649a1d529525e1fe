"""The page's linear drawings: forms as rows of the blocks that they share, and the genes at the repeat's borders."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from string import ascii_uppercase

from msgspec import Struct

from plastoform.export.report import colours
from plastoform.export.report.molecule import Gene, Molecule
from plastoform.export.report.shapes import MAX_LABEL, shortened, text_width
from plastoform.model.graph import Step, Walk, flip, reverse_walk, successors, walk_arcs
from plastoform.model.result import Region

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


class Block(Struct, frozen=True):
    name: str
    forward: bool
    """Whether it runs as where it first occurs."""
    start: int
    end: int
    changed: bool
    """Whether the first form has something else here."""


def compare_forms(molecules: Sequence[Molecule]) -> list[list[Block]]:
    """The blocks of each circle, lettered in the order in which they first occur."""
    walks = [molecule.form.walk for molecule in molecules]
    following = successors(arc for walk in walks for arc in walk_arcs(walk, circular=True))
    starts = {walk[0] for walk in walks} | {flip(walk[-1]) for walk in walks}
    known: dict[Walk, tuple[str, bool]] = {}
    count = 0
    rows: list[list[Block]] = []
    for molecule, walk in zip(molecules, walks, strict=True):
        runs = list(_runs(walk, following, starts))
        for first, last in runs:
            if (steps := walk[first:last]) not in known:
                known |= {reverse_walk(steps): (block_name(count), False), steps: (block_name(count), True)}
                count += 1
        names = [known[walk[first:last]] for first, last in runs]
        same = _shared([(block.name, block.forward) for block in rows[0]] if rows else names, names)
        places = molecule.places
        rows.append(
            [
                Block(*names[index], places[first].start, places[last - 1].end, index not in same)
                for index, (first, last) in enumerate(runs)
            ]
        )
    return rows


def block_name(number: int) -> str:
    """A to Z, then AA, AB and so on."""
    rest, letter = divmod(number, len(ascii_uppercase))
    return (block_name(rest - 1) if rest else "") + ascii_uppercase[letter]


def _runs(walk: Walk, following: dict[Step, list[Step]], starts: set[Step]) -> Iterator[tuple[int, int]]:
    """Cut wherever any form branches or begins."""
    first = 0
    for index, arc in enumerate(walk_arcs(walk, circular=False), 1):
        ends = arc[0], flip(arc[1])
        if any(len(following[end]) > 1 or flip(end) in starts for end in ends):
            yield first, index
            first = index
    yield first, len(walk)


def _shared(first: Sequence[tuple[str, bool]], other: Sequence[tuple[str, bool]]) -> set[int]:
    runs = SequenceMatcher(None, first, other, autojunk=False).get_matching_blocks()
    return {index for run in runs for index in range(run.b, run.b + run.size)}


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
    names = [shortened(gene.label, MAX_LABEL) for gene in (*genes[:1], *genes[-1:])]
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
        label = _beside(shortened(gene.label, MAX_LABEL), left, right, top + 10)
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
