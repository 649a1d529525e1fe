"""The result for an instance from tables: the paper's forms, as walks."""

from msgspec.structs import replace

from plastoform.model.document import Document
from plastoform.model.graph import Walk
from plastoform.model.layout import form_placements
from plastoform.model.result import Form, Outcome, SearchRecord
from plastoform.plastome.region_map import solution_forms
from plastoform.plastome.status import status_of, table_doubts


def table_result(document: Document, max_forms: int) -> Document:
    problem = document.problem()
    walks: dict[Walk, str] = {}
    for solution in document.solutions:
        for walk in solution_forms(solution, max_forms + 1, problem.arcs):
            origin = "the best circuit" if walk == solution.walk else "another way through the regions"
            walks.setdefault(walk, f"{origin} of the {solution.architecture} solution")
    forms = []
    for number, (walk, reason) in enumerate(list(walks.items())[:max_forms], 1):
        form = Form(f"form{number}", True, 0, walk, reason=reason)
        forms.append(replace(form, length=form_placements(document, form)[-1].end))
    doubts = table_doubts(document, problem, list(walks))
    outcome = Outcome(
        status_of((), doubts),
        tuple(doubts) or ("one circle uses every copy of every contig",),
        architecture=document.solutions[0].architecture,
        forms_found=len(walks),
        all_forms_written=len(walks) <= max_forms,
        search=SearchRecord("scaffolder", 0, 0, "no-search"),
    )
    return replace(document, outcome=outcome, forms=tuple(forms))
