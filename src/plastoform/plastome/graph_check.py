"""Whether a circle can be the whole plastome. The best circle of a broken graph often is not."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from plastoform.copy_number.dead_end_joins import is_sure
from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.graph import Link, contig_of
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.parameters.plastome import PLASTOME
from plastoform.model.phrases import listed


@dataclass(frozen=True)
class GraphCheck:
    faults: tuple[str, ...]
    """Why the circle is not the plastome."""
    doubts: tuple[str, ...]
    """Why it may not be."""


def check_against_graph(
    model: DepthModel, copies: Mapping[str, int], links: Iterable[Link] = (), followed: Iterable[Link] = ()
) -> GraphCheck:
    """`links` are the graph's, and `followed` those of the circle. The faults need neither."""
    stats = model.stats
    faults, doubts = [], []
    missing = missing_gene_carriers(model, copies)
    if sum(missing.values()) >= PLASTOME.missing_gene_bases:
        faults.append(f"the best circle leaves out plastid genes at plastid depth, on {_segments(missing)}")
    if foreign := [name for name in copies if name in stats.mitochondrial]:
        faults.append(f"the best circle needs mitochondrial sequence: {_segments(foreign)}")
    shallow = [name for name in copies if not model.at_plastid_depth(name) and stats.gc(name) > COPY_NUMBER.at_rich]
    if not foreign and (bases := sum(map(stats.core, shallow))) >= PLASTOME.misfit_bases:
        level = f"under {COPY_NUMBER.plastid_depth:.0%} of the plastid depth"
        text = f"circle needs {bases:,} bp at {level}: {_segments(shallow)}"
        if bases >= PLASTOME.foreign_bases:
            faults.append(f"the best {text}")
        else:
            doubts.append(f"the {text}")
    misfits = [
        name for name, count in copies.items() if name not in shallow and model.cost(name, count) > PLASTOME.misfit_cost
    ]
    if (
        sum(stats.span(name) * abs((model.ratio(name) or 0) - copies[name]) for name in misfits)
        >= PLASTOME.misfit_bases
    ):
        doubts.append(f"the depth of {_segments(misfits)} does not fit the number of copies in the circle")
    strays = _strays(model, copies, links)
    if not faults and sum(map(stats.core, strays)) >= PLASTOME.stray_bases:
        doubts.append(f"the circle leaves out linked sequence at plastid depth: {_segments(strays)}")
    for link in sorted(followed, key=lambda link: link.arc):
        if link.gap is not None:
            doubts.append(f"the circle has a gap of unknown sequence between {link.source} and {link.target}")
        elif link.origin != "graph" and not is_sure(link):
            doubts.append(f"the join of {link.source} to {link.target} rests on {link.target_overlap} shared bases")
    return GraphCheck(tuple(faults), tuple(doubts))


def circle_faults(model: DepthModel, copies: Mapping[str, int]) -> tuple[str, ...]:
    return check_against_graph(model, copies).faults


def missing_gene_carriers(model: DepthModel, copies: Mapping[str, int]) -> dict[str, int]:
    """The contigs at plastid depth with gene parts that the circle lacks, and the bases of those parts."""
    stats = model.stats
    present = set().union(*(stats.parts.get(name, ()) for name in copies))
    candidates = [name for name in sorted(stats.own_parts) if name not in copies and model.at_plastid_depth(name)]
    found = Counter(gene for gene, _ in present.union(*(stats.parts[name] for name in candidates)))
    missing = {}
    for name in candidates:
        lacking = stats.parts[name] - present
        if not model.at_plastid_depth(name, PLASTOME.sure_depth):
            lacking = {
                part
                for part in lacking
                if GENE_SEARCH.part * found[part[0]] >= PLASTOME.whole_gene * stats.genes[part[0]].length
            }
        # A contig that mostly repeats the circle's genes belongs to another genome.
        if 2 * len(lacking) > len(stats.parts[name]) and GENE_SEARCH.part * len(
            lacking
        ) >= COPY_NUMBER.min_gene_share * stats.span(name):
            missing[name] = GENE_SEARCH.part * len(lacking)
    return missing


def _strays(model: DepthModel, copies: Mapping[str, int], links: Iterable[Link]) -> list[str]:
    ends = ((contig_of(link.source), contig_of(link.target)) for link in links if link.gap is None)
    beside = {
        first if second in copies else second for first, second in ends if (first in copies) != (second in copies)
    }
    return sorted(name for name in beside if model.ratio(name) and model.at_plastid_depth(name, PLASTOME.stray_depth))


def _segments(names: Iterable[str]) -> str:
    return listed("segment", sorted(names))
