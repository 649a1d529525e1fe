"""The document that travels from tool to tool."""

from typing import Literal, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from plastoform.model.annotation import Annotation
from plastoform.model.evidence import DepthFit, GeneEvidence
from plastoform.model.graph import Bridge, Graph, Link, links_among, links_by_arc
from plastoform.model.phrases import describe_search
from plastoform.model.polishing import Polishing
from plastoform.model.result import Form, Outcome, ReadSupport
from plastoform.model.scaffolding import Instance, Problem, Scoring, Solution
from plastoform.version import __version__

Stage: TypeAlias = Literal["instance", "multiplicities", "repeats", "single-copies", "forms"]
Options: TypeAlias = dict[str, str | int | float | bool | None]

STAGE_TOOLS: dict[Stage, str] = {
    "instance": "gfa-to-instance",
    "multiplicities": "multiplicity-estimate",
    "repeats": "scaffold-repeats",
    "single-copies": "scaffold-sc",
    "forms": "region-forms",
}
"""The stages in order, and the tool that makes each."""


class ToolRun(Struct, frozen=True):
    tool: str
    version: str
    options: Options


def tool_run(tool: str, options: Options) -> ToolRun:
    return ToolRun(tool, __version__, options)


class Document(Struct, frozen=True, kw_only=True):
    """Everything known of one sample. Each stage fills in its own fields."""

    format: Literal["plastoform"] = "plastoform"
    version: Literal[1] = 1
    stage: Stage
    sample: str = "plastome"
    history: tuple[ToolRun, ...] = ()
    outcome: Outcome | None = None
    forms: tuple[Form, ...] = ()
    support: ReadSupport | None = None
    polishing: Polishing | None = None
    """What the reads say of the first circle, or of the pieces. None unless they were heard."""
    annotation: Annotation | None = None
    """The genes of the first circle, or of the pieces."""
    scoring: Scoring | None = None
    solutions: tuple[Solution, ...] = ()
    fit: DepthFit | None = None
    instance: Instance
    bridges: tuple[Bridge, ...] = ()
    genes: GeneEvidence | None = None
    graph: Graph

    def at_stage(self, stage: Stage, options: Options) -> "Document":
        """The document marked as made by that stage's tool."""
        return replace(self, stage=stage, history=(*self.history, tool_run(STAGE_TOOLS[stage], options)))

    def without_forms(self) -> "Document":
        """Forms made from earlier solutions would not fit new ones."""
        return replace(self, outcome=None, forms=(), support=None, polishing=None, annotation=None)

    def search_account(self) -> str | None:
        """Where the first form came from, in words."""
        record = self.outcome.search if self.outcome else None
        return describe_search(record, proved=all(found.optimal for found in self.solutions)) if record else None

    def used_contigs(self) -> set[str]:
        """The contigs that a form may hold."""
        return set(self.instance.copies()).union(self.fit.considered if self.fit else ())

    def used_links(self) -> list[Link]:
        """The links that a form may follow. A join comes after the graph's link that it replaces."""
        names = self.used_contigs()
        touching = [link for link in links_among(self.graph.links, names) if link.gap is None]
        return touching + links_among(self.fit.joins if self.fit else (), names)

    def plastid_part(self) -> "Document":
        """The document without the contigs that no form can hold. On a large graph, lay forms out on this."""
        names = self.used_contigs()
        graph = Graph(
            {name: self.graph.contigs[name] for name in sorted(names)},
            tuple(self.used_links()),
            replaced=self.graph.replaced,
        )
        genes = self.genes and replace(self.genes, hits=tuple(hit for hit in self.genes.hits if hit.contig in names))
        return replace(self, graph=graph, genes=genes)

    def problem(self) -> Problem:
        copies = self.instance.copies()
        lengths = {name: length for name in copies if (length := self.graph.contigs[name].length) is not None}
        return Problem(
            multiplicities=copies,
            arcs=frozenset(links_by_arc(links_among(self.used_links(), copies))),
            starters=tuple(name for name in self.instance.starters if name in copies),
            weights={name: self.instance.weights.get(name, 0.0) for name in copies},
            lengths=lengths if len(lengths) == len(copies) else {},
            exact=self.instance.exact,
            scoring=self.scoring or Scoring(),
            hint=self.fit.circuit if self.fit else (),
        )
