"""The result for an instance from tables: the paper's forms, as walks."""

from collections import Counter

from msgspec.structs import replace

from plastoform.model.document import Document
from plastoform.model.graph import Walk, contig_of, successors
from plastoform.model.layout import form_placements
from plastoform.model.moves import moves, rearranged
from plastoform.model.result import Form, Outcome
from plastoform.model.scaffolding import Problem
from plastoform.plastome.region_map import region_map, solution_forms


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
    doubts = _doubts(document, problem, list(walks))
    outcome = Outcome(
        "ambiguous" if doubts else "complete",
        tuple(doubts) or ("one circle uses every copy of every contig",),
        architecture=document.solutions[0].architecture,
        forms_found=len(walks),
        all_forms_written=len(walks) <= max_forms,
    )
    return replace(document, outcome=outcome, forms=tuple(forms))


def _doubts(document: Document, problem: Problem, walks: list[Walk]) -> list[str]:
    doubts = []
    if not all(solution.optimal for solution in document.solutions):
        doubts.append("the search was cut short before the circuit was proved best")
    if Counter(map(contig_of, walks[0])) != Counter(problem.multiplicities):
        doubts.append("the circuit leaves out some copies, and no depths say that they are foreign")
    first = document.solutions[0]
    pair = walks[: 2 if region_map(first).kinds.count("ir") == 1 and not first.direct_pairs else 1]
    following = successors(problem.arcs)
    neighbours = (rearranged(walk, cuts) for walk in pair for cuts in moves(walk, following))
    if len(walks) > len(pair) or any(walk not in pair for walk in neighbours):
        doubts.append("other circles use the same contigs")
    return doubts
