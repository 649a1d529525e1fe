"""The depths of the other molecules that share contigs with the plastome: a second plastome, and the mitochondrion."""

from statistics import median

from plastoform.copy_number.contig_stats import ContigStats
from plastoform.genes.content import GenePart, parts_of_hit
from plastoform.model.evidence import OtherKind
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.quantile import weighted_quantile


def molecule_depths(stats: ContigStats) -> tuple[float | None, dict[OtherKind, float]]:
    """The depth of one copy of the main plastome, and of each other molecule that is deep enough to matter."""
    main = stats.single_copy_depth()
    others: dict[OtherKind, float] = {}
    if main and (pair := _two_plastomes(stats, main)):
        main, others["plastome"] = pair
    if main and (depth := mitochondrial_depth(stats)) >= COPY_NUMBER.min_mitochondrion * main:
        others["mitochondrion"] = depth
    return main, others


def mitochondrial_depth(stats: ContigStats) -> float:
    return weighted_quantile((stats.depth(name) or 0, stats.span(name)) for name in stats.mitochondrial)


def part_carriers(stats: ContigStats) -> dict[GenePart, set[str]]:
    """The contigs that hold each gene part, an overlap being split between its two. Each molecule then has one."""
    carriers: dict[GenePart, set[str]] = {}
    for name in stats.parts:
        low, high = stats.overlap(name + "-") // 2, (stats.contigs[name].length or 0) - stats.overlap(name + "+") // 2
        for hit in stats.hits[name]:
            clips = max(0, low - hit.start), max(0, hit.end - high)
            before, after = clips if hit.forward else clips[::-1]
            for part in parts_of_hit(hit.gene, hit.gene_start + before, hit.gene_end - after):
                carriers.setdefault(part, set()).add(name)
    return carriers


def _two_plastomes(stats: ContigStats, depth: float) -> tuple[float, float] | None:
    """Where two plastomes differ, a single-copy gene lies on two contigs, each at the depth of one of them."""
    levels = [
        sorted((stats.depth(name) or 0 for name in names), reverse=True)
        for (gene, _), names in part_carriers(stats).items()
        if stats.genes[gene].single_copy
    ]
    levels = [found for found in levels if found[0] >= COPY_NUMBER.plastid_depth * depth]
    pairs = [found[:2] for found in levels if len(found) > 1 and found[1] >= COPY_NUMBER.min_second_plastome * found[0]]
    if len(pairs) < max(1, COPY_NUMBER.differing_share * len(levels)):
        return None
    share = median(low / high for high, low in pairs)
    total = weighted_quantile(((high + low, 1) for high, low in pairs), 0.4)
    return total / (1 + share), total * share / (1 + share)
