"""Contigs whose parts have different copy numbers, split so that each part has one."""

from collections import Counter

from msgspec.structs import replace

from plastoform.copy_number.contig_parts import Base, Copy, Recut
from plastoform.copy_number.contig_stats import ContigStats
from plastoform.copy_number.redundancy import plastid_contigs
from plastoform.genes.content import gene_parts
from plastoform.model.graph import Graph, links_by_arc
from plastoform.model.main_repeat import longest_inverted_block
from plastoform.model.parameters.copy_number import CONTIG_OVERLAPS
from plastoform.model.parameters.resolution import RESOLUTION


def collapse_inverted_repeats(graph: Graph, stats: ContigStats) -> Graph:
    """Where a contig spells out both copies, let them share a part, so that a walk can give either flip-flop form.

    Only identical bases are shared, so the sequence stays as it is.
    """
    recut, depths = Recut(graph), {}
    copies = []
    for name in plastid_contigs(stats):
        plus, minus = (gene_parts(hit for hit in stats.hits[name] if hit.forward == way) for way in (True, False))
        if len(plus.get(name, set()) & minus.get(name, set())) < CONTIG_OVERLAPS.mirrored_parts:
            continue
        contig = graph.contigs[name]
        # The first and last base stay where they are, and with them the contig's links.
        low, high = stats.overlap(name + "-") + 1, (contig.length or 0) - stats.overlap(name + "+") - 1
        first, second, length = longest_inverted_block((contig.sequence or "")[low:high])
        if length >= RESOLUTION.flip_flop_repeat:
            first, second = first + low, second + low
            copies.append(Copy(name, second, second + length, [(second, Base(name, first + length - 1, False))]))
            depths[name, first] = contig.depth and 2 * contig.depth
    recut.drop(copies)
    return recut.applied(depths) if copies else graph


def split_fused_repeats(graph: Graph, stats: ContigStats) -> Graph:
    """Where a gap has taken one junction of the inverted repeat, the repeat runs on into the single copy at the other.

    Such a contig branches at one end only, has the repeat's genes there, and a depth between one copy and two.
    """
    single = stats.single_copy_depth()
    ways = Counter(source for source, _ in links_by_arc(stats.gene_links))
    recut, warnings = Recut(graph), []
    depths: dict[tuple[str, int], float | None] = {}
    for name in plastid_contigs(stats) if single else ():
        ratio, length = (stats.depth(name) or 0) / (single or 1), recut.length(name)
        forks = ways[name + "-"] > 1, ways[name + "+"] > 1
        repeated = [hit for hit in stats.hits[name] if hit.gene in CONTIG_OVERLAPS.repeat_genes]
        repeated = [hit for hit in repeated if hit.end - hit.start >= CONTIG_OVERLAPS.min_overlap]
        if forks[0] == forks[1] or not any(stats.genes[hit.gene].kind == "rRNA" for hit in repeated):
            continue
        cut = max(hit.end for hit in repeated) if forks[0] else min(hit.start for hit in repeated)
        rest = length - cut if forks[0] else cut
        if rest >= CONTIG_OVERLAPS.min_fused and abs(ratio - 2 + rest / length) < min(abs(ratio - 1), abs(ratio - 2)):
            recut.cuts[name] = {cut}
            level = (stats.depth(name) or 0) / (2 - rest / length)
            depths |= {(name, 0): level * (1 + forks[0]), (name, cut): level * (1 + forks[1])}
            warnings.append(
                f"segment {name} has the depth of {ratio:.2f} copies, as if the inverted repeat were fused with a"
                f" single copy; it was split after base {cut:,}, by its genes, and the repeat may be longer"
            )
    return replace(recut.applied(depths), warnings=(*graph.warnings, *warnings)) if warnings else graph
