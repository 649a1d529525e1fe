"""Joins that a broken graph does not state, but its sequences show."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.graph import Contig, Graph, Link, Step, contig_of, flip
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.spelling import step_sequence


def find_joins(graph: Graph, model: DepthModel) -> list[Link]:
    """Overlaps of a dead end with another end, at plastid depth, and the gaps that the graph states.

    If the other end has links of its own, it is a repeat's, and the dead end is where its other copy goes on.
    """
    deep = model.contigs_from(COPY_NUMBER.plastid_depth) - model.foreign
    names = [name for name in deep if graph.contigs[name].sequence]
    names.sort(key=lambda name: (-model.stats.own_parts[name], -(graph.contigs[name].length or 0), name))
    steps = [name + strand for name in names[: COPY_NUMBER.max_joined] for strand in "+-"]
    wanted = set(names[: COPY_NUMBER.max_joined])
    linked: set[Step] = set()
    joins = {}
    for link in graph.links:
        if link.gap is not None:
            joins[link.arc] = link
        elif link.source[:-1] in wanted or link.target[:-1] in wanted:
            # A branch into a contig far below plastid depth leaves the end as dead as none.
            linked.update(end for end, other in ((link.source, link.target), (flip(link.target), link.source))
                          if model.at_plastid_depth(contig_of(other), 0.15))  # fmt: skip
    stated = {link.arc for link in graph.links if link.gap is None and link.source[:-1] in wanted}
    for source, target, overlap in _overlaps(graph.contigs, [step for step in steps if step not in linked], steps):
        origin: Literal["other-copy", "overlap"] = "other-copy" if flip(target) in linked else "overlap"
        join = Link(source, target, overlap, overlap, origin=origin).canonical()
        if join.arc not in stated:
            joins[join.arc] = join
    return [joins[arc] for arc in sorted(joins)]


def is_sure(join: Link) -> bool:
    return join.gap is None and join.target_overlap >= COPY_NUMBER.sure_overlap


def _overlaps(
    contigs: Mapping[str, Contig], dead_ends: Sequence[Step], steps: Sequence[Step]
) -> Iterator[tuple[Step, Step, int]]:
    """The longest overlap of each dead end with the start of each step."""
    if not dead_ends:
        return
    sequences = {step: step_sequence(contigs, step) for step in steps}
    starts: dict[str, list[tuple[Step, int]]] = {}
    for step, sequence in sequences.items():
        for shift in (0, COPY_NUMBER.min_overlap):
            starts.setdefault(sequence[shift : shift + COPY_NUMBER.min_overlap], []).append((step, shift))
    for source in dead_ends:
        tail = sequences[source][1:][-COPY_NUMBER.max_overlap :]
        found = {flip(source)}
        size = COPY_NUMBER.min_overlap
        for at in [at for at in range(len(tail) - size + 1) if tail[at : at + size] in starts]:
            for target, shift in starts[tail[at : at + size]]:
                if at >= shift and target not in found and _agree(tail[at - shift :], sequences[target]):
                    found.add(target)
                    yield source, target, len(tail) - at + shift


def _agree(tail: str, following: str) -> bool:
    if (
        len(tail) >= len(following)
        or len({tail[at : at + 3] for at in range(len(tail) - 2)}) < COPY_NUMBER.min_overlap_kmers
    ):
        return False
    return sum(map(str.__ne__, tail, following)) <= len(tail) // COPY_NUMBER.bases_per_mismatch
