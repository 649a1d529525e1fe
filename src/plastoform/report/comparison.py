"""Forms as rows of blocks: the stretches that are the same in all of them."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from string import ascii_uppercase

from msgspec import Struct

from plastoform.model.graph import Step, Walk, flip, reverse_walk, successors, walk_arcs
from plastoform.report.molecule import Molecule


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
