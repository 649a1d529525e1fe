"""The last stage: from solutions to forms and a status."""

import logging
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from msgspec.structs import replace

from plastoform.model.document import Document, Options
from plastoform.model.layout import form_joins
from plastoform.model.parameters.copy_number import COPY_NUMBER
from plastoform.model.phrases import counted, describe_join, describe_other
from plastoform.model.result import Outcome
from plastoform.plastome.circular import circular_result
from plastoform.plastome.status import depth_model, why_no_circle
from plastoform.plastome.table_forms import table_result
from plastoform.solver.solver import Solver
from plastoform.verify.document import document_violations, reject

if TYPE_CHECKING:
    from plastoform.io.read_replay import Reads

log = logging.getLogger(__name__)

MAX_FORMS = 32


def find_forms(
    document: Document,
    *,
    max_forms: int = MAX_FORMS,
    reads: "Reads" = (),
    order_pieces: bool = False,
    search: bool = True,
    solver: Solver | None = None,
    review: Callable[[Document], Document] | None = None,
) -> Document:
    """Rank the circles that fit, or find the pieces that the graph forces.

    With `review`, the maker of the graph adds what it knows against the result, before the status is announced.
    """
    solver = solver or Solver()
    solver.check()
    document = _without_result(document)
    reject(document_violations(document))
    model = depth_model(document)
    if faults := why_no_circle(document, model):
        from plastoform.plastome.incomplete import incomplete_result

        document = incomplete_result(document, model, faults, order=order_pieces, solver=solver)
    elif document.genes is None:
        document = table_result(document, max_forms)
    else:
        if reads:
            from plastoform.mapping.bridges import read_bridges

            document = replace(document, bridges=read_bridges(document.plastid_part().graph, reads))
        document = circular_result(document, model, max_forms, search=search, solver=solver)
        document = _with_second_plastome(document, solver)
    if reads and document.genes:
        from plastoform.pipeline.read_witness import polish_forms

        document = polish_forms(document, reads)
    document = review(document) if review else document
    assert document.outcome is not None
    outcome = replace(document.outcome, warnings=tuple(_warnings(document, document.outcome)))
    _log_outcome(document, outcome)
    options: Options = {"max_forms": max_forms, "reads": len(reads), "order_pieces": order_pieces}
    options |= {"search": search, "solver": solver.name}
    document = replace(document, outcome=outcome).at_stage("forms", options)
    reject(document_violations(document))
    return document


def _with_second_plastome(document: Document, solver: Solver) -> Document:
    outcome = document.outcome
    if not outcome or all(other.kind != "plastome" for other in outcome.others):
        return document
    from plastoform.pipeline.second_plastome import with_circle

    others = tuple(with_circle(document, other, solver) for other in outcome.others)
    return replace(document, outcome=replace(outcome, others=others))


def _without_result(document: Document) -> Document:
    fit = document.fit
    fit = fit and replace(fit, joins=tuple(join for join in fit.joins if join.origin != "reference"))
    return replace(document.without_forms(), fit=fit)


def _warnings(document: Document, outcome: Outcome) -> Iterator[str]:
    if document.genes and document.graph.depth_source is None:
        yield "the graph has no depths, so genes and structure alone chose the copy numbers"
    if document.fit and document.fit.candidates_cut:
        yield f"more than {COPY_NUMBER.max_candidates:,} geneless segments could be plastid; the likeliest were used"
    yield from (describe_join(join) for join in form_joins(document) if join.origin != "reference")
    yield from outcome.warnings
    yield from map(describe_other, outcome.others)
    if outcome.status != "incomplete" and not outcome.all_forms_written:
        yield f"more forms fit than the {len(document.forms):,} written; --max-forms raises the cap"


def _log_outcome(document: Document, outcome: Outcome) -> None:
    forms = document.forms
    if outcome.status == "incomplete":
        found = f"no circle; {counted(len(forms), 'piece')} of {sum(form.length for form in forms):,} bp in all"
    else:
        regions = ", ".join(f"{region.name} {region.end - region.start:,}" for region in forms[0].regions)
        size = f"{forms[0].length:,} bp" if forms[0].length else counted(len(forms[0].walk), "contig")
        layout = f" ({regions})" if len(forms[0].regions) > 1 else ""
        found = f"a circle of {size}{layout}; {counted(len(forms), 'form')}"
    log.info("%s: %s", outcome.status, found)
    if account := document.search_account():
        log.info("%s", account)
    for reason in outcome.reasons if outcome.status != "complete" else ():
        log.info("because %s", reason)
    for warning in outcome.warnings:
        log.warning("warning: %s", warning)
