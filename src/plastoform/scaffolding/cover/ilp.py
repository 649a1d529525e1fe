"""The heaviest cover by integer programming. Contigs may have several copies."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field

from plastoform.model.cover import Limits
from plastoform.scaffolding.cover.end_graph import Choice, EndGraph, Uses
from plastoform.scaffolding.cover.walks import groups_of, groups_within, with_cycles_opened
from plastoform.solver.program import Program, Variable
from plastoform.solver.solver import Solver

log = logging.getLogger(__name__)


def ilp_choice(graph: EndGraph, limits: Limits, solver: Solver) -> Choice:
    """Solve without counting cycles, then count those that turn up, until a solution keeps to the limit."""
    if not graph.links:
        return Choice({} if limits.allow(len(graph.names), 0) else None)
    model = _Model(graph, limits)
    best: Uses | None = None
    while True:
        answer = solver.solve(model.program)
        if answer.values is None:
            return Choice(best, answer.status == "infeasible")
        uses = {link: round(count) for link, count in enumerate(answer.values[: len(graph.links)]) if count}
        if groups_within(graph, uses, limits) is not None:
            mended: Uses | None = uses
        else:
            cycles = [group.contigs for group in groups_of(graph, uses) if not group.loose_ends]
            log.debug("weight %s with %d cycles", answer.objective, len(cycles))
            model.count_cycles(cycles)
            mended = with_cycles_opened(graph, uses, limits)
        if mended is not None and (best is None or graph.weight_of(mended) > graph.weight_of(best)):
            best = mended
        if answer.status != "optimal":
            return Choice(best, proved=False)
        if mended is not None and best is not None and graph.weight_of(best) >= graph.weight_of(uses):
            return Choice(best)


@dataclass
class _Model:
    """Variable `i` counts the uses of link `i`. A repeat has one more, for its copies beyond the first."""

    graph: EndGraph
    limits: Limits
    program: Program = field(default_factory=Program)
    extra_copies: dict[int, Variable] = field(default_factory=dict)
    leads_cycle: dict[int, Variable] = field(default_factory=dict)

    def __post_init__(self) -> None:
        copies = self.graph.copies
        for (first, second), weight in zip(self.graph.links, self.graph.weights, strict=True):
            most = copies[first >> 1] // 2 if first == second else min(copies[first >> 1], copies[second >> 1])
            self.program.variable(upper=most, gain=weight)
        for contig, count in enumerate(copies):
            if count > 1:
                self.extra_copies[contig] = self.program.variable(upper=count - 1)
        self._one_link_at_each_end_of_a_copy()
        self._few_enough_paths()

    def _one_link_at_each_end_of_a_copy(self) -> None:
        for end, links in enumerate(self.graph.links_at):
            extra = self._less_extra_copies([end >> 1])
            if links and len(links) + len(extra) > 1:
                self.program.constrain([*((link, 1) for link in links), *extra], upper=1)

    def _few_enough_paths(self) -> None:
        """A path has one link fewer than it has contigs, and a cycle has as many."""
        if self.limits.paths is not None and self.limits.paths < sum(self.graph.copies):
            contigs = len(self.graph.names)
            terms = [*((link, 1) for link in range(len(self.graph.links))), *self._less_extra_copies(range(contigs))]
            self.program.constrain(terms, lower=contigs - self.limits.paths)

    def count_cycles(self, cycles: Sequence[list[int]]) -> None:
        """Contigs with as many links among them as copies hold no path, so the first of them leads a cycle."""
        for contigs in cycles:
            terms = [*((link, 1) for link in self.graph.links_within(contigs)), *self._less_extra_copies(contigs)]
            if self.limits.cycles:
                if contigs[0] not in self.leads_cycle:
                    self.leads_cycle[contigs[0]] = self.program.variable()
                terms.append((self.leads_cycle[contigs[0]], -1))
            self.program.constrain(terms, upper=len(contigs) - 1)
        if self.limits.cycles:
            self.program.constrain(((leader, 1) for leader in self.leads_cycle.values()), upper=self.limits.cycles)

    def _less_extra_copies(self, contigs: Sequence[int]) -> list[tuple[Variable, int]]:
        return [(self.extra_copies[contig], -1) for contig in contigs if contig in self.extra_copies]
