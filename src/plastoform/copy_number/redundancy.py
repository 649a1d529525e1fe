"""Plastid sequence that an assembler wrote more than once: further turns of a circle, and contigs that overlap.

De Bruijn graphs have none, and a few string searches show that. Else minimap2 aligns the contigs, and each stretch
that repeats an earlier one is dropped in its favour.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from msgspec import Struct
from msgspec.structs import replace

from plastoform.copy_number.contig_parts import Base, Copy, Recut
from plastoform.copy_number.contig_stats import ContigStats
from plastoform.model.graph import Graph, Step, contig_of, flip, links_by_arc
from plastoform.model.parameters.copy_number import CONTIG_OVERLAPS, COPY_NUMBER
from plastoform.model.phrases import listed
from plastoform.model.spelling import reverse_complement, step_sequence

_ALL_CHAINS = 0x800000
"""minimap2's flag to report every chain. A contig's match to itself would hide the others."""
_PROBE = 24
_SPACER = "N" * 5000


class _Match(Struct, frozen=True):
    copy: Copy
    substitutions: int
    """Assemblers mostly err by indels, and two plants mostly differ by these."""

    @property
    def ends(self) -> tuple[Base, Base]:
        return self.copy.original(self.copy.start), self.copy.original(self.copy.end - 1)


def cut_to_one_turn(graph: Graph, stats: ContigStats) -> Graph:
    """Close each lone contig whose start comes again, if all that follows there repeats what came before."""
    linked = links_by_arc(stats.gene_links)
    attached = {contig_of(source) for source, target in linked if source != target}
    recut, warnings = Recut(graph), []
    for name in plastid_contigs(stats):
        if name in attached or not _recurs(sequence := graph.contigs[name].sequence or "", name + "+", graph):
            continue
        matches = list(_matches({name: sequence}, name))
        for match in sorted(matches, key=lambda match: match.copy.start):
            first = match.ends[0]
            turn = match.copy.start - first.position
            if first.forward and first.position <= CONTIG_OVERLAPS.max_clip and turn >= COPY_NUMBER.min_genome:
                further = _cover(matches, match.copy.start, len(sequence))
                if sum(copy.end - copy.start for copy in further) >= CONTIG_OVERLAPS.repeated_share * (
                    len(sequence) - turn
                ):
                    recut.copies[name] = [Copy(name, turn, len(sequence), [(turn, Base(name, 0, True))])]
                    recut.cuts[name] = {turn}
                    recut.junctions.append((Base(name, turn - 1, True), Base(name, 0, True)))
                    warnings.append(
                        f"segment {name} goes round the genome {len(sequence) / turn:.2f} times; its last"
                        f" {len(sequence) - turn:,} bp repeat earlier ones and were cut off"
                    )
                    break
    if not warnings:
        return graph
    links = tuple(link for link in graph.links if contig_of(link.source) not in recut.cuts)
    recut.graph = replace(graph, links=links, warnings=(*graph.warnings, *warnings))
    return recut.applied()


def merge_overlaps(graph: Graph, stats: ContigStats) -> Graph:
    """Glue the contigs at the ends of the graph, or on a ring without branches, wherever they repeat others."""
    names = plastid_contigs(stats)
    ways = Counter(source for source, _ in links_by_arc(link for link in stats.gene_links if link.gap is None))
    loose = [name for name in names if not (ways[name + "+"] and ways[name + "-"])]
    unbranched = [
        name
        for name in names
        if ways[name + "+"] == ways[name + "-"] == 1 and stats.core(name) >= CONTIG_OVERLAPS.min_repeat
    ]
    ringed = unbranched if _mostly_twice(unbranched, stats) else []
    sequences = {
        name: graph.contigs[name].sequence or "" for name in sorted(names, key=lambda name: name in loose + ringed)
    }
    text = "|".join(sequences.values())
    dead_ends = (flip(name + strand) for name in loose for strand in "+-" if not ways[name + strand])
    if not ringed and not any(_recurs(text, step, graph, both_strands=True) for step in dead_ends):
        return graph
    unlinked = {name for name in loose if not ways[name + "+"] + ways[name + "-"]}
    copies: list[Copy] = []
    aligner = _Aligner(sequences)
    for name in (name for name in sequences if name in loose + ringed):
        matches = [match for match in aligner.matches(name) if _is_redundant(match, sequences, unlinked)]
        copies += _cover(matches, 0, len(sequences[name]))
    overlapping = sorted({copy.contig for copy in copies})
    if not ringed and not any(copy.start == 0 or copy.end == len(sequences[copy.contig]) for copy in copies):
        return graph
    bases = sum(copy.end - copy.start for copy in copies)
    note = f"{bases:,} bp of {listed('segment', overlapping)} repeat other plastid sequence, and were merged with it"
    recut = Recut(replace(graph, warnings=(*graph.warnings, note)))
    recut.drop(copies)
    merged = recut.applied() if copies else graph
    # The reads of a stretch were shared out among its copies, in a way that is not known.
    depth = stats.single_copy_depth()
    glued = {*overlapping, *(name for name in recut.cuts if name in loose + ringed)}
    level = {
        name: replace(part, depth=depth)
        for name, part in merged.contigs.items()
        if (part.part_of or [name])[0] in glued
    }
    return replace(merged, contigs=merged.contigs | level)


def plastid_contigs(stats: ContigStats) -> list[str]:
    """The contigs that are long, deep and rich in genes enough to be the plastid's beyond doubt, longest first."""
    floor = CONTIG_OVERLAPS.min_depth * (stats.single_copy_depth() or 0)
    lengths = {name: stats.contigs[name].length or 0 for name in stats.parts}
    names = [
        name
        for name, length in lengths.items()
        if length >= CONTIG_OVERLAPS.min_repeat and (stats.depth(name) or floor) >= floor and stats.is_gene_rich(name)
    ]
    return sorted(names, key=lambda name: (-lengths[name], name))[: CONTIG_OVERLAPS.max_contigs]


def _recurs(text: str, step: Step, graph: Graph, *, both_strands: bool = False) -> bool:
    """Whether some k-mer near the start of the step stands in the text a second time."""
    head = step_sequence(graph.contigs, step)[: 2 * CONTIG_OVERLAPS.min_overlap]
    probes = [head[at : at + _PROBE] for at in range(0, len(head) - _PROBE, 2 * _PROBE)]
    again = sum(text.count(probe) + (both_strands and text.count(reverse_complement(probe))) > 1 for probe in probes)
    return again * 2 * _PROBE >= CONTIG_OVERLAPS.min_overlap / 4


def _mostly_twice(names: Sequence[str], stats: ContigStats) -> bool:
    held = Counter(part for name in names for part in stats.part_copies(name) if stats.genes[part[0]].single_copy)
    return bool(held) and sum(count > 1 for count in held.values()) >= CONTIG_OVERLAPS.doubled_share * len(held)


def _is_redundant(match: _Match, sequences: Mapping[str, str], unlinked: set[str]) -> bool:
    """Not a tandem repeat, a short dispersed one, or the plastome of another plant."""
    copy, (first, last) = match.copy, match.ends
    if first.contig == copy.contig and first.forward and copy.start - first.position < COPY_NUMBER.min_genome:
        return False
    rate = CONTIG_OVERLAPS.max_substitutions[not {first.contig, copy.contig} <= unlinked]
    if first.contig != copy.contig and match.substitutions > 2 + rate * (copy.end - copy.start):
        return False
    places = (copy.contig, copy.start), (copy.contig, copy.end), first[:2], last[:2]
    at_end = any(min(at, len(sequences[name]) - at) <= CONTIG_OVERLAPS.max_clip for name, at in places)
    return at_end or copy.end - copy.start >= CONTIG_OVERLAPS.min_repeat


def _cover(matches: Sequence[_Match], start: int, end: int) -> list[Copy]:
    """Few matches that cover most of a stretch, without overlaps. Each takes in a few bases left beside it."""
    copies: list[Copy] = []
    reached, clip = start, CONTIG_OVERLAPS.max_clip
    while ahead := [match.copy for match in matches if match.copy.end > reached + clip]:
        first = max(reached, min(copy.start for copy in ahead))
        best = max((copy for copy in ahead if copy.start <= first + clip), key=lambda copy: copy.end)
        first = reached if best.start <= reached + clip else best.start
        reached = end if best.end >= end - clip else best.end
        copies.append(Copy(best.contig, first, reached, best.anchors))
    return copies


def _matches(sequences: Mapping[str, str], name: str) -> Iterator[_Match]:
    return _Aligner(sequences).matches(name)


class _Aligner:
    """The contigs in order as one text, in which each finds what it repeats of the text before it."""

    def __init__(self, sequences: Mapping[str, str]) -> None:
        import mappy

        self._sequences = sequences
        starts = accumulate((len(sequence) + len(_SPACER) for sequence in sequences.values()), initial=0)
        self._starts = dict(zip(sequences, starts, strict=False))
        options = {"k": 19, "w": 19, "bw": 500, "bw_long": 500, "best_n": 10_000, "extra_flags": _ALL_CHAINS}
        self._index = mappy.Aligner(seq=_SPACER.join(sequences.values()), preset="map-hifi", **options)

    def matches(self, name: str) -> Iterator[_Match]:
        for hit in self._index.map(self._sequences[name]):
            other, origin = max(
                ((n, at) for n, at in self._starts.items() if at <= hit.r_st), key=lambda entry: entry[1]
            )
            if hit.mlen < CONTIG_OVERLAPS.min_identity * hit.blen or hit.r_en > origin + len(self._sequences[other]):
                continue
            forward, position, target, anchors = hit.strand > 0, hit.q_st, 0, []
            base = Base(other, (hit.r_st if forward else hit.r_en - 1) - origin, forward)
            for length, operation in hit.cigar if forward else reversed(hit.cigar):
                if operation == 0:
                    anchors.append((position, base.after(target)))
                position, target = position + length * (operation != 2), target + length * (operation != 1)
            start, own = hit.q_st, self._starts[name]
            if not forward and other == name:
                # A palindrome, or two copies that a short loop parts, aligns through its own middle.
                start = max(start, (hit.q_st + hit.r_en - origin + CONTIG_OVERLAPS.max_clip) // 2)
            earlier = origin < own or (
                other == name and (not forward or hit.r_st - own < start - CONTIG_OVERLAPS.min_repeat)
            )
            if earlier and hit.q_en - start >= CONTIG_OVERLAPS.min_overlap:
                yield _Match(
                    Copy(name, start, hit.q_en, anchors), sum(n for n, kind in hit.cigar if kind == 0) - hit.mlen
                )
