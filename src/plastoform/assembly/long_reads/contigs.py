"""From the anchor graph to contigs with bases and depths. Linked contigs touch, and do not overlap."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from plastoform.assembly.long_reads.anchor_graph import AnchorGraph, Edge, unitigs
from plastoform.assembly.long_reads.consensus import Copy, alleles, same_way_round
from plastoform.assembly.long_reads.sketches import KMER
from plastoform.mapping.kmers import other_strand
from plastoform.model.graph import Contig, Graph, Link
from plastoform.model.parameters.long_reads import LONG_READS

DEPTH_SOURCE = "DP:f"


@dataclass
class Segments:
    """A sequence graph. Segments and their strands are numbered as anchors are."""

    bases: dict[int, bytes] = field(default_factory=dict)
    """Of each strand."""
    depths: dict[int, float] = field(default_factory=dict)
    anchors: dict[int, set[int]] = field(default_factory=dict)
    """Those that each segment holds."""
    targets: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))

    def add(self, bases: bytes, depth: float, anchors: set[int]) -> int:
        """Gives the forward strand."""
        number = len(self.depths)
        self.depths[number], self.anchors[number] = depth, anchors
        self.respell(2 * number, bases)
        return 2 * number

    def respell(self, strand: int, bases: bytes) -> None:
        self.bases[strand], self.bases[strand ^ 1] = bases, other_strand(bases)

    def link(self, source: int, target: int) -> None:
        if target not in self.targets[source]:
            self.targets[source].append(target)
            if target != source ^ 1:
                self.targets[target ^ 1].append(source ^ 1)

    def graph(self) -> tuple[Graph, dict[int, str]]:
        """The contigs numbered from 1, longest first, each on the strand that sorts first; and each anchor's contig."""
        strands = (min(2 * number, 2 * number + 1, key=self.bases.__getitem__) for number in self.depths)
        order = sorted(strands, key=lambda strand: (-len(self.bases[strand]), self.bases[strand]))
        steps, contigs, homes = {}, {}, {}
        for number, strand in enumerate(order, 1):
            steps[strand], steps[strand ^ 1] = f"{number}+", f"{number}-"
            bases = self.bases[strand].decode()
            contigs[str(number)] = Contig(len(bases), bases, round(self.depths[strand >> 1], 2))
            homes.update(dict.fromkeys(self.anchors[strand >> 1], str(number)))
        links = {Link(steps[one], steps[other]).canonical() for one in steps for other in self.targets[one]}
        ordered = tuple(sorted(links, key=lambda link: link.arc))
        return Graph(dict(sorted(contigs.items())), ordered, depth_source=DEPTH_SOURCE), homes


def spell_contigs(graph: AnchorGraph, anchors: Sequence[bytes], reads: Sequence[bytes]) -> Segments:
    segments = Segments()
    strands = {}
    for anchor, passes in sorted(graph.depths.items()):
        strands[2 * anchor] = segments.add(anchors[2 * anchor], passes, {anchor})
        strands[2 * anchor + 1] = strands[2 * anchor] + 1
    for edge, (passes, copies) in sorted(_copies(graph, anchors, reads).items()):
        depth = passes / graph.lengths.spanning_share(edge.length)
        for allele in alleles(same_way_round(copies) if edge == edge.mirrored() else copies):
            between = segments.add(allele.bases[KMER:-KMER], depth * allele.share, set())
            segments.link(strands[edge.source], between)
            segments.link(between, strands[edge.target])
    contigs = _joined(segments)
    _extend_into_forks(contigs)
    return contigs


def _copies(graph: AnchorGraph, anchors: Sequence[bytes], reads: Sequence[bytes]) -> dict[Edge, tuple[int, list[Copy]]]:
    """For each edge, how many reads pass it, and their copies of it with both anchors written without errors."""
    copies: dict[Edge, tuple[list[Copy], list[Copy]]] = defaultdict(lambda: ([], []))
    for path in graph.paths:
        read = reads[path.track.read]
        places = [_locate(anchors[anchor], read, at) for anchor, at in zip(path.anchors, path.positions, strict=True)]
        for edge, (before, after) in zip(path.edges, pairwise(places), strict=True):
            bases = anchors[edge.source] + read[before[1] : after[0]] + anchors[edge.target]
            reverse = edge != edge.canonical()
            sure, unsure = copies[edge.canonical()]
            (sure if before[2] and after[2] else unsure).append(
                Copy(other_strand(bases) if reverse else bases, reverse)
            )
    return {edge: (len(sure) + len(unsure), sure or unsure) for edge, (sure, unsure) in copies.items()}


def _locate(anchor: bytes, read: bytes, near: int) -> tuple[int, int, bool]:
    """Where the anchor starts and ends in the read, and whether it was found there."""
    import edlib

    low = max(near - LONG_READS.max_shift, 0)
    around = read[low : near + KMER + LONG_READS.max_shift]
    if (start := around.find(anchor)) >= 0:
        return low + start, low + start + KMER, True
    found = edlib.align(anchor, around, "HW", "locations", LONG_READS.max_anchor_edits)["locations"]
    if not found:
        return near, near + KMER, False
    start, last = min(found, key=lambda place: abs(place[1] + 1 - place[0] - KMER))
    return low + start, low + last + 1, True


def _joined(segments: Segments) -> Segments:
    """Each chain without a fork as one segment."""
    joined = Segments()
    firsts, lasts = {}, {}
    for chain in unitigs(segments.depths, segments.targets):
        bases = b"".join(segments.bases[strand] for strand in chain)
        mass = sum(len(segments.bases[strand]) * segments.depths[strand >> 1] for strand in chain)
        anchors = {anchor for strand in chain for anchor in segments.anchors[strand >> 1]}
        whole = joined.add(bases, mass / max(len(bases), 1), anchors)
        firsts[chain[0]] = lasts[chain[-1]] = whole
        firsts[chain[-1] ^ 1] = lasts[chain[0] ^ 1] = whole ^ 1
    for last, whole in lasts.items():
        for target in segments.targets[last]:
            joined.link(whole, firsts[target])
    return joined


def _extend_into_forks(segments: Segments) -> None:
    """A repeat ends at its last anchor. Give it the bases that all its branches start with, up to its true end."""
    for strand in sorted(segments.bases):
        branches = segments.targets[strand]
        own = all(len(segments.targets[branch ^ 1]) == 1 and branch >> 1 != strand >> 1 for branch in branches)
        if len(branches) > 1 and own:
            columns = zip(*_spare_starts(segments.bases, branches), strict=False)
            shared = bytes(column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns))
            segments.respell(strand, segments.bases[strand] + shared)
            for branch in branches:
                segments.respell(branch, segments.bases[branch][len(shared) :])


def _spare_starts(bases: Mapping[int, bytes], branches: Sequence[int]) -> Iterator[bytes]:
    for branch in branches:
        length = len(bases[branch])
        # A loop gives up bases at both of its ends.
        yield bases[branch][: max((length - 1) // 2 if branch ^ 1 in branches else length - LONG_READS.min_branch, 0)]
