"""Copy numbers for all contigs: along one circle if one fits, else along the pieces."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from plastoform.copy_number.candidates import near_genes, on_circles
from plastoform.copy_number.contig_stats import ContigStats
from plastoform.copy_number.dead_end_joins import find_joins
from plastoform.copy_number.depth_model import DepthModel
from plastoform.copy_number.flow_program import Flow, FlowProgram
from plastoform.copy_number.mixture import molecule_depths, part_carriers
from plastoform.errors import PlastoformError
from plastoform.genes.content import GenePart
from plastoform.model.evidence import DepthFit, GeneEvidence
from plastoform.model.graph import Graph, Link, flip, links_among
from plastoform.model.parameters.copy_number import CONTIG_OVERLAPS, COPY_NUMBER
from plastoform.model.scaffolding import Instance
from plastoform.model.traversal import contig_components
from plastoform.solver.solver import Solver

CircleCheck: TypeAlias = Callable[[DepthModel, Mapping[str, int]], tuple[str, ...]]
"""Why a circle with these copy numbers is not the plastome. If it gives a reason, pieces are fitted instead."""


class Candidates(Struct, frozen=True):
    model: DepthModel
    names: set[str]
    links: list[Link]
    cut: bool


def fit_copy_numbers(
    graph: Graph, genes: GeneEvidence, instance: Instance, solver: Solver, faults_of: CircleCheck
) -> tuple[Instance, DepthFit]:
    """Give each contig the copy number that best explains its depth and its genes."""
    stats = ContigStats(graph, genes)
    forced = instance.starters[0] if instance.starter_forced else None
    depth, others = molecule_depths(stats)
    model = DepthModel(stats, (graph.contigs[forced].depth or None) if forced else depth, {} if forced else others)
    if not forced:
        # A mitochondrion may carry more of the usual genes than a parasite's own plastome does.
        starters = sorted(instance.starters, key=lambda name: not model.at_plastid_depth(name))
        instance = replace(instance, starters=tuple(starters))
    candidates = _candidates(graph, model, instance)
    circle = _fit_circle(candidates, instance, turn := solver.share(0.5))
    if circle and model.depth and not forced and "plastome" not in others:
        refitted = model.refitted(circle[1].copies)
        if abs(math.log((refitted.depth or 1) / model.depth)) > COPY_NUMBER.depth_tolerance:
            candidates = _candidates(graph, refitted, instance)
            circle = _fit_circle(candidates, instance, turn := solver.share(0.5))
    faults: tuple[str, ...] = ("the graph holds no circle through the plastid genes",)
    if not circle and not turn.remaining():
        faults = ("no circle was found before the search was cut short; a larger --effort gives it longer",)
    if circle:
        program, flow = circle
        faults = faults_of(candidates.model, flow.copies)
        single = [name for name, count in flow.copies.items() if count == 1]
        if not faults and single:
            starter = forced or max(single, key=lambda name: (stats.own_parts[name], stats.span(name), name))
            return _with_model(_closed_result(program, flow, starter, instance, solver.share(0.5)), candidates)
        faults = faults or ("the best circle has no single-copy segment",)
    return _with_model(_open_result(candidates, instance, faults, solver), candidates)


def _with_model(result: tuple[Instance, DepthFit], candidates: Candidates) -> tuple[Instance, DepthFit]:
    others = {kind: _rounded(depth) or 0 for kind, depth in candidates.model.others.items()}
    return result[0], replace(result[1], other_depths=others, candidates_cut=candidates.cut)


def ratio_copy_numbers(graph: Graph, instance: Instance) -> tuple[Instance, DepthFit]:
    """The paper's rule: each depth over the starter's, rounded up, and at least 1."""
    starter = instance.starters[0]
    if not (depth := graph.contigs[starter].depth):
        raise PlastoformError(f"--method ratio needs a depth for the starter {starter!r}; pass --depths, or omit it")
    copies = {
        name: max(1, math.ceil((contig.depth or 0) / depth - COPY_NUMBER.ratio_slack))
        for name, contig in graph.contigs.items()
    }
    return replace(instance, multiplicities=copies, starters=(starter,), exact=False), DepthFit("ratio", depth)


def _candidates(graph: Graph, model: DepthModel, instance: Instance) -> Candidates:
    joins = {join.arc: join for join in find_joins(graph, model)}
    links = [*(link for link in graph.links if link.arc not in joins), *joins.values()]
    seeds = {name for name in model.stats.own_parts if model.at_plastid_depth(name)} | set(instance.starters[:1])
    names, cut = near_genes(links, model, seeds)
    return Candidates(model, names, links_among(links, names), cut)


def _fit_circle(candidates: Candidates, instance: Instance, solver: Solver) -> tuple[FlowProgram, Flow] | None:
    root = instance.starters[0]
    if not (names := on_circles(candidates.links, root)):
        return None

    def fitted(once: Collection[str]) -> tuple[FlowProgram, Flow] | None:
        program = FlowProgram(candidates.model, names, links_among(candidates.links, names), root)
        if once:
            program.fix_single_copy(*sorted(once))
        flow = program.solve(solver)
        return (program, flow) if flow else None

    circle = fitted([root] * instance.starter_forced)
    if circle and _goes_round_twice(candidates.model.stats, circle[1].copies):
        # No depth makes up for a second turn. A gene of the root is held once, by it or by another plastome's contig.
        rivals = (carriers & names for carriers in part_carriers(candidates.model.stats).values() if root in carriers)
        usual = Counter(map(frozenset, rivals)).most_common(1)
        return fitted(usual[0][0] if usual else [root]) or circle
    return circle


def _goes_round_twice(stats: ContigStats, copies: Mapping[str, int]) -> bool:
    held: Counter[GenePart] = Counter()
    for part, names in part_carriers(stats).items():
        if stats.genes[part[0]].single_copy:
            held[part] = sum(copies.get(name, 0) for name in names)
    return sum(count > 1 for count in held.values()) > CONTIG_OVERLAPS.doubled_share * len(+held)


def _closed_result(
    program: FlowProgram, flow: Flow, starter: str, instance: Instance, solver: Solver
) -> tuple[Instance, DepthFit]:
    program.fix_single_copy(starter)
    program.require_rival(flow, COPY_NUMBER.rival_bases)
    rival = program.solve(solver) if flow.optimal else None
    flows = [flow, rival] if rival and starter in rival.copies else [flow]
    fit = DepthFit(
        "flow",
        _rounded(program.model.depth),
        circuit=flow.circuit(starter),
        rivals=tuple(other.circuit(starter) for other in flows[1:]),
        considered=tuple(program.choices),
        joins=_joins([link for other in flows for link in other.links]),
        optimal=flow.optimal and solver.remaining() > 0,
    )
    return replace(instance, multiplicities=flow.copies, starters=(starter,), exact=True), fit


def _open_result(
    candidates: Candidates, instance: Instance, faults: tuple[str, ...], solver: Solver
) -> tuple[Instance, DepthFit]:
    flow = FlowProgram(candidates.model, candidates.names, candidates.links, None).solve(solver.share(0.5))
    flow = flow if flow and flow.optimal else _rounded_flow(candidates)
    names = _plastid_pieces(candidates, flow) | set(instance.starters[:1])
    copies = {name: flow.copies.get(name, 1) for name in sorted(names)}
    joins = _joins(links_among(flow.links, names))
    fit = DepthFit("flow", _rounded(candidates.model.depth), joins=joins, faults=faults, optimal=flow.optimal)
    return replace(instance, multiplicities=copies, exact=True), fit


def _rounded_flow(candidates: Candidates) -> Flow:
    """Each depth on its own, for when the solver was stopped before it had proved its answer."""
    model = candidates.model
    names = sorted(filter(model.at_plastid_depth, candidates.names))
    copies = {name: min(COPY_NUMBER.max_copies, max(1, round(model.ratio(name) or 1))) for name in names}
    links = (link for link in links_among(candidates.links, copies) if link.origin == "graph")
    return Flow(copies, dict.fromkeys(links, 1), math.inf, optimal=False)


def _plastid_pieces(candidates: Candidates, flow: Flow) -> set[str]:
    """Without a circle to vouch for a contig, it needs genes, a place between genes, or to be the only way on."""
    stats = candidates.model.stats
    sure = {
        name
        for name in flow.copies
        if stats.gene_bases(name) >= COPY_NUMBER.min_gene_share * stats.span(name)
        and candidates.model.at_plastid_depth(name)
    }
    names = set(flow.copies)
    while True:
        ends = {end for link in links_among(flow.links, names) for end in (link.source, flip(link.target))}
        loose = {name for name in names - sure if name + "+" not in ends or name + "-" not in ends}
        if not loose:
            break
        names -= loose
    groups = contig_components(sorted(names), links_among(flow.links, names))
    return set().union(*(group for group in groups if not sure.isdisjoint(group)))


def _joins(links: Sequence[Link]) -> tuple[Link, ...]:
    joins = {link for link in links if link.origin != "graph" or link.gap is not None}
    return tuple(sorted(joins, key=lambda link: link.arc))


def _rounded(depth: float | None) -> float | None:
    return None if depth is None else float(f"{depth:.6g}")
