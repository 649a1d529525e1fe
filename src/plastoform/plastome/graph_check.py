"""The graph as witness: whether a circle fits the depths and links. That of a broken graph often does not."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from plastoform.copy_number.dead_end_joins import is_sure
from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.graph import Link, contig_of, flip
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.parameters.plastome import PLASTOME
from plastoform.model.phrases import listed
from plastoform.model.quantile import weighted_quantile


def circle_faults(model: DepthModel, copies: Mapping[str, int]) -> tuple[str, ...]:
    """Why a circle with these copy numbers is not the plastome."""
    stats, faults = model.stats, []
    missing = _missing_gene_carriers(model, copies)
    if sum(missing.values()) >= PLASTOME.missing_gene_bases:
        faults.append(f"the best circle leaves out plastid genes at plastid depth, on {_segments(missing)}")
    foreign = [name for name in copies if name in model.foreign]
    # A shallow contig with genes that no other holds is the plastid's own, poorly sequenced.
    shallow = [name for name in _shallow(model, copies) if not _has_own_genes(model, name)]
    if any((model.ratio(name) or 1) < PLASTOME.sure_depth for name in foreign) or (
        sum(map(stats.core, foreign)) > PLASTOME.max_insert
    ):
        faults.append(f"the best circle needs mitochondrial sequence: {_segments(foreign)}")
    elif sum(map(stats.core, shallow)) >= PLASTOME.foreign_bases:
        faults.append(f"the best {_needs_shallow(model, shallow)}")
    return tuple(faults)


def depth_doubts(model: DepthModel, copies: Mapping[str, int], regions: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """`regions` has the contigs of the LSC, the IR and the SSC, each of which may have a depth of its own."""
    stats = model.stats
    if foreign := [name for name in copies if name in model.foreign]:
        yield f"the circle holds mitochondrial genes, on {_segments(foreign)}: an insert, or a way through that genome"
    shallow = _shallow(model, copies)
    if sum(map(stats.core, shallow)) >= PLASTOME.misfit_bases:
        yield f"the {_needs_shallow(model, shallow)}"
    misfits = {name for name, count in copies.items() if model.misfit(name, count) > PLASTOME.misfit_cost}
    for region, level in uneven_regions(model, copies, regions).items():
        local = model.at_depth(level)
        misfits -= {name for name in regions[region] if local.misfit(name, copies[name]) <= PLASTOME.misfit_cost}
    misfits.difference_update(shallow)
    if (
        sum(stats.span(name) * abs((model.ratio(name) or 0) - copies[name]) for name in misfits)
        >= PLASTOME.misfit_bases
    ):
        yield f"the depth of {_segments(misfits)} does not fit the number of copies in the circle"
    if (second := model.others.get("plastome")) and second > COPY_NUMBER.like_depth * (model.depth or 0):
        yield f"the graph holds two plastomes, at depths of {model.depth:.3g} and {second:.3g}, too alike to tell apart"


def uneven_regions(
    model: DepthModel, copies: Mapping[str, int], regions: Mapping[str, Sequence[str]]
) -> dict[str, float]:
    """The depth of one copy in each region where it is far from the genome's."""
    levels = {}
    for region, names in regions.items():
        ratios = ((ratio / copies[name], model.stats.span(name)) for name in names if (ratio := model.ratio(name)))
        level = weighted_quantile(ratios)
        if model.depth and level and abs(math.log(level)) > math.log(PLASTOME.uneven_factor) and not model.others:
            levels[region] = level * model.depth
    return levels


def link_doubts(
    model: DepthModel, copies: Mapping[str, int], links: Iterable[Link], followed: Iterable[Link]
) -> Iterator[str]:
    """`links` are the graph's, and `followed` those of the circle."""
    ends = ((contig_of(link.source), contig_of(link.target)) for link in links if link.gap is None)
    beside = {one if other in copies else other for one, other in ends if (one in copies) != (other in copies)}
    strays = [
        name
        for name in beside
        if model.ratio(name) and model.at_plastid_depth(name, PLASTOME.stray_depth) and not model.is_of_another(name)
    ]
    if sum(map(model.stats.core, strays)) >= PLASTOME.stray_bases:
        yield f"the circle leaves out linked sequence at plastid depth: {_segments(strays)}"
    for link in sorted(followed, key=lambda link: link.arc):
        if link.gap is not None:
            yield f"the circle has a gap of unknown sequence between {link.source} and {link.target}"
        elif link.origin != "graph" and not is_sure(link):
            yield f"the join of {link.source} to {link.target} rests on {link.target_overlap} shared bases"
        elif link.source == flip(link.target) and model.stats.span(contig_of(link.source)) >= PLASTOME.min_hairpin:
            yield f"{link.source} is linked to its own other strand, as if what lies between two copies had been lost"


def _shallow(model: DepthModel, copies: Iterable[str]) -> list[str]:
    low = (name for name in copies if name not in model.foreign and not model.at_plastid_depth(name))
    return [name for name in low if model.stats.gc(name) > COPY_NUMBER.at_rich]


def _has_own_genes(model: DepthModel, name: str) -> bool:
    return model.stats.gene_bases(name) >= COPY_NUMBER.min_gene_share * model.stats.span(name)


def _needs_shallow(model: DepthModel, names: Sequence[str]) -> str:
    level = f"under {COPY_NUMBER.plastid_depth:.0%} of the plastid depth"
    return f"circle needs {sum(map(model.stats.core, names)):,} bp at {level}: {_segments(names)}"


def _missing_gene_carriers(model: DepthModel, copies: Mapping[str, int]) -> dict[str, int]:
    """The contigs at plastid depth with gene parts that the circle lacks, and the bases of those parts."""
    stats, size = model.stats, GENE_SEARCH.part
    present = set().union(*(stats.parts.get(name, ()) for name in copies))
    left_out = (name for name in sorted(stats.own_parts) if name not in copies)
    candidates = [name for name in left_out if model.at_plastid_depth(name) and not model.is_of_another(name)]
    found = Counter(gene for gene, _ in present.union(*(stats.parts[name] for name in candidates)))
    missing = {}
    for name in candidates:
        lacking = stats.parts[name] - present
        if not model.at_plastid_depth(name, PLASTOME.sure_depth):
            lacking = {
                part for part in lacking if size * found[part[0]] >= PLASTOME.whole_gene * stats.genes[part[0]].length
            }
        # A contig that mostly repeats the circle's genes belongs to another genome.
        if 2 * len(lacking) > len(stats.parts[name]) and size * len(lacking) >= COPY_NUMBER.min_gene_share * stats.span(
            name
        ):
            missing[name] = size * len(lacking)
    return missing


def _segments(names: Iterable[str]) -> str:
    return listed("segment", sorted(names))
