"""The scaffolding stages, from document to document."""

import logging
import math
from collections.abc import Iterable, Sequence
from typing import Literal

from msgspec.structs import replace

from plastoform.errors import PlastoformError
from plastoform.model.document import Document, Options
from plastoform.model.graph import Step, contig_of, flip
from plastoform.model.parameters.scaffolding import REPEAT_SOLVER
from plastoform.model.scaffolding import Scoring, Solution
from plastoform.scaffolding.repeats.hierarchy import Formulation, Repeats, solve_repeats, solve_single_copies
from plastoform.solver.solver import Solver
from plastoform.verify.document import document_violations, reject

log = logging.getLogger(__name__)


def scaffold_repeats(
    document: Document,
    *,
    solver: Solver,
    repeats: Repeats = "both",
    score: Literal["contigs", "bases"] | None = None,
    stacking: bool = True,
    twins: Iterable[tuple[Step, Step]] = (),
    formulation: Formulation = "flow",
    effort: float | None = None,
) -> Document:
    """Find the circuits with the best repeats. They are counted in bases by default, if lengths are known.

    By default the effort is limited only for copy numbers that were estimated from depths.
    """
    solver.check()
    effort = effort or (_default_effort(document) if formulation == "flow" else math.inf)
    scoring = Scoring(_score_unit(document, score), stacking, _canonical_twins(document, twins))
    if scoring.twins and formulation == "paper":
        raise PlastoformError("the paper's program has no twins; drop --twins or --formulation paper")
    document = replace(document.without_forms(), scoring=scoring, solutions=())
    if not (document.instance.exact and document.fit and not document.fit.circuit):
        solutions = solve_repeats(
            document.problem(), solver.with_effort(effort), repeats=repeats, formulation=formulation
        )
        document = replace(document, solutions=solutions)
    _log_solutions(document.solutions, scoring, _tighter_limit(solver, effort))
    options: Options = {"repeats": repeats, "score": scoring.unit, "stacking": stacking, "formulation": formulation}
    return document.at_stage("repeats", {**options, **_solver_options(solver, effort)})


def scaffold_single_copies(document: Document, *, solver: Solver, effort: float | None = None) -> Document:
    """Give each solution the heaviest walk that keeps its repeat scores."""
    solver.check()
    document = document.without_forms()
    verify_document(document)
    effort = effort or _default_effort(document)
    solutions = solve_single_copies(document.problem(), document.solutions, solver.with_effort(effort))
    for solution in solutions:
        log.debug(
            "%s: the walk has %d steps and weighs %g", solution.architecture, len(solution.walk), solution.scores["sc"]
        )
    if all(solution.optimal for solution in document.solutions) and not all(solution.optimal for solution in solutions):
        log.info("the single copies are not proved best within %s", _tighter_limit(solver, effort))
    return replace(document, solutions=solutions).at_stage("single-copies", _solver_options(solver, effort))


def verify_document(document: Document) -> None:
    """Raise VerificationError, naming each violation, unless every solution and form keeps the rules."""
    reject(document_violations(document))


def _score_unit(document: Document, score: Literal["contigs", "bases"] | None) -> Literal["contigs", "bases"]:
    used = document.instance.copies() or document.graph.contigs
    unmeasured = sorted(name for name in used if document.graph.contigs[name].length is None)
    if score == "bases" and unmeasured:
        raise PlastoformError(
            f"--score bases needs lengths, and contig '{unmeasured[0]}' has none; use --score contigs"
        )
    return score or ("contigs" if unmeasured else "bases")


def _canonical_twins(document: Document, twins: Iterable[tuple[Step, Step]]) -> tuple[tuple[Step, Step], ...]:
    canonical = set()
    for one, other in twins:
        for name in (contig_of(one), contig_of(other)):
            if name not in document.graph.contigs:
                raise PlastoformError(f"the twin '{name}' is not a contig of the graph; correct the --twins table")
        if contig_of(one) == contig_of(other):
            raise PlastoformError(f"'{contig_of(one)}' is given as its own twin; correct the --twins table")
        canonical.add(min((one, other), (other, one), (flip(one), flip(other)), (flip(other), flip(one))))
    return tuple(sorted(canonical))


def _default_effort(document: Document) -> float:
    return REPEAT_SOLVER.effort if document.instance.exact or document.fit else math.inf


def _tighter_limit(solver: Solver, effort: float) -> str:
    return "the effort limit" if math.isfinite(effort) and solver.remaining() else "the time limit"


def _solver_options(solver: Solver, effort: float) -> Options:
    limits = {"time_limit": solver.time_limit or math.inf, "effort": effort}
    return {"solver": solver.name, **{name: limit for name, limit in limits.items() if math.isfinite(limit)}}


def _log_solutions(solutions: Sequence[Solution], scoring: Scoring, limit: str) -> None:
    if not solutions:
        log.info("no circuit passes through the starter")
    for solution in solutions:
        scores, bounds = solution.scores, solution.bounds
        if solution.optimal:
            proof = "no circuit with these copy numbers scores more (proved)"
        elif scores == bounds:
            proof = f"not proved best within {limit}, as the other order of the kinds might do as well"
        else:
            proof = f"not proved best within {limit}, with bounds {bounds['ir']} and {bounds['dr']}"
        log.info(
            "the scaffolder's circuit is %s: inverted repeats score %d and direct repeats %d, counting %s; %s",
            *(solution.architecture, scores["ir"], scores["dr"], scoring.unit, proof),
        )
