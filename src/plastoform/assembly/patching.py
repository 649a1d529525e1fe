"""Put new sequence into a de Bruijn graph.

In such a graph the links follow from the sequences: two ends that share `overlap` bases are linked. So the graph is
taken apart into sequences, these are changed, and it is built again.
"""

from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from plastoform.model.graph import Contig, Graph, GraphPath, Link, Step, contig_of, flip, walk_arcs
from plastoform.model.spelling import reverse_complement, step_sequence


def graph_overlap(graph: Graph, default: int) -> int:
    overlaps = Counter(link.target_overlap for link in graph.links if link.gap is None)
    return max(overlaps, key=overlaps.__getitem__, default=default)


def patched(
    graph: Graph, patches: Sequence[Contig], *, trims: Mapping[Step, int], dropped: Container[str], overlap: int
) -> Graph:
    """The graph with the patches in it, less the dropped contigs and so many bases at the end of each trimmed step.

    A contig is split where a patch starts or ends inside it, and contigs that follow each other without a branch are
    merged. Paths, and gaps between untouched ends, are carried over.
    """
    pieces = [
        ((contig.sequence or "")[trims.get(name + "-", 0) : -trims.get(name + "+", 0) or None], contig.depth or 0)
        for name, contig in graph.contigs.items()
        if name not in dropped
    ]
    added = [(patch.sequence or "", patch.depth or 0) for patch in patches]
    ends = {end for sequence, _ in added for end in (sequence[:overlap], sequence[-overlap:])}
    ends |= set(map(reverse_complement, ends))
    parts = {
        min(part, reverse_complement(part)): depth
        for sequence, depth in (*added, *pieces)
        for part in _split(sequence, ends, overlap)
    }
    contigs = _merged(_numbered(parts), overlap)
    following = _successors(contigs, overlap)
    links = {Link(step, other, overlap, overlap).canonical() for step in following for other in following[step]}
    links.update(_carried_gaps(graph, contigs, following, overlap))
    paths = tuple(_carried_paths(graph, contigs, following, overlap))
    return replace(graph, contigs=contigs, links=tuple(sorted(links, key=lambda link: link.arc)), paths=paths)


def _split(sequence: str, words: set[str], overlap: int) -> Iterator[str]:
    last = len(sequence) - overlap
    cuts = [at for at in range(last + 1) if at in (0, last) or sequence[at : at + overlap] in words]
    return (sequence[start : end + overlap] for start, end in pairwise(cuts))


def _numbered(depths: Mapping[str, float]) -> dict[str, Contig]:
    return {str(number): Contig(len(part), part, depths[part]) for number, part in enumerate(sorted(depths))}


def _steps(contigs: Mapping[str, Contig]) -> dict[Step, str]:
    return {name + strand: step_sequence(contigs, name + strand) for name in contigs for strand in "+-"}


def _successors(contigs: Mapping[str, Contig], overlap: int) -> dict[Step, list[Step]]:
    sequences = _steps(contigs)
    starting: dict[str, list[Step]] = {}
    for step, sequence in sequences.items():
        starting.setdefault(sequence[:overlap], []).append(step)
    return {step: starting.get(sequence[-overlap:], []) for step, sequence in sequences.items()}


def _merged(contigs: Mapping[str, Contig], overlap: int) -> dict[str, Contig]:
    following = _successors(contigs, overlap)
    unused = set(contigs)

    def chain(step: Step) -> Iterator[Step]:
        while len(following[step]) == 1:
            (step,) = following[step]
            if len(following[flip(step)]) > 1 or contig_of(step) not in unused:
                return
            unused.remove(contig_of(step))
            yield step

    merged = {}
    for name in contigs:
        if name in unused:
            unused.remove(name)
            walk = [*map(flip, reversed(list(chain(name + "-")))), name + "+", *chain(name + "+")]
            own = [step_sequence(contigs, step)[overlap:] for step in walk]
            kmers = sum(len(part) * (contigs[contig_of(step)].depth or 0) for step, part in zip(walk, own, strict=True))
            merged[step_sequence(contigs, walk[0])[:overlap] + "".join(own)] = round(kmers / sum(map(len, own)), 3)
    return _numbered(merged)


def _carried_gaps(
    old: Graph, contigs: Mapping[str, Contig], following: Mapping[Step, list[Step]], overlap: int
) -> Iterator[Link]:
    dead_ends = {sequence[-overlap:]: step for step, sequence in _steps(contigs).items() if not following[step]}
    for link in old.links:
        if link.gap is not None:
            ends = (link.source, flip(link.target))
            source, target = (dead_ends.get(step_sequence(old.contigs, end)[-overlap:]) for end in ends)
            if source and target:
                yield replace(link, source=source, target=flip(target)).canonical()


def _carried_paths(
    old: Graph, contigs: Mapping[str, Contig], following: Mapping[Step, list[Step]], overlap: int
) -> Iterator[GraphPath]:
    size = overlap + 1
    sequences = _steps(contigs)
    firsts = {sequence[:size]: step for step, sequence in sequences.items()}
    lasts = {sequence[-size:]: step for step, sequence in sequences.items()}
    for path in (path for path in old.paths if len(path.walk) > 1):
        text = step_sequence(old.contigs, path.walk[0])[:overlap]
        text += "".join(step_sequence(old.contigs, step)[overlap:] for step in path.walk)
        walk: list[Step] = []
        for at in range(len(text) - overlap):
            # The path may start inside a contig, which is then known by its end.
            if step := firsts.get(text[at : at + size]) or (None if walk else lasts.get(text[at : at + size])):
                walk.append(step)
        if len(walk) > 1 and all(target in following[source] for source, target in walk_arcs(walk, circular=False)):
            yield GraphPath(path.name, tuple(walk))
