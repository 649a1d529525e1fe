"""How many copies of each contig a cover may use, and which links it may choose from."""

import logging
from collections.abc import Mapping

from msgspec.structs import replace

from plastoform.errors import InputError
from plastoform.io.limits import MAX_MULTIPLICITY
from plastoform.io.values import shown
from plastoform.model.cover import link_weight
from plastoform.model.graph import Contig, Graph
from plastoform.model.quantile import weighted_quantile

log = logging.getLogger(__name__)


def stated_multiplicities(contigs: Mapping[str, Contig]) -> dict[str, int]:
    return {name: 1 if contig.multiplicity is None else contig.multiplicity for name, contig in contigs.items()}


def depth_multiplicities(contigs: Mapping[str, Contig], source: str, single_copy_depth: float | None) -> dict[str, int]:
    """Each depth over the single-copy depth, to the nearest whole number, and at least 1."""
    if unmeasured := [name for name, contig in contigs.items() if contig.depth is None]:
        problem = f"contig {shown(unmeasured[0])} has no depth"
        raise InputError(source, problem, "give the depths with --depths, or use --multiplicity-table")
    unit = single_copy_depth or median_depth(contigs)
    if not unit:
        raise InputError(source, "most bases have the depth 0", "give --single-copy-depth, or other depths")
    log.info("the single-copy depth is %.4g", unit)
    return {name: _copies(contig, unit) for name, contig in contigs.items()}


def unstated_repeats(contigs: Mapping[str, Contig], multiplicities: Mapping[str, int]) -> list[str]:
    """The contigs that have one copy, and the depth of two or more."""
    unit = median_depth(contigs)
    single = (name for name in contigs if multiplicities.get(name) == 1)
    return [name for name in single if unit and _copies(contigs[name], unit) > 1]


def _copies(contig: Contig, single_copy_depth: float) -> int:
    return max(1, int(min((contig.depth or 0) / single_copy_depth + 0.5, MAX_MULTIPLICITY)))


def median_depth(contigs: Mapping[str, Contig]) -> float:
    """The depth of the median base, since most bases of a genome have one copy."""
    return weighted_quantile((contig.depth or 0, contig.length or 1) for contig in contigs.values())


def without_weak_links(graph: Graph, min_weight: float) -> Graph:
    """The graph without the links below that weight, and then without its paths, which may use them."""
    links = tuple(link for link in graph.links if link_weight(link) >= min_weight)
    return graph if len(links) == len(graph.links) else replace(graph, links=links, paths=())
