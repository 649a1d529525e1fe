"""Everything that a plastome document states, checked in linear time and without any solver's code."""

from collections import Counter
from collections.abc import Sequence

from plastoform.errors import VerificationError
from plastoform.model.document import Document
from plastoform.model.graph import links_by_arc
from plastoform.verify.forms import form_violations
from plastoform.verify.solution import solution_violations

SHOWN_PER_RULE = 3


def document_violations(document: Document) -> list[str]:
    problem = document.problem()
    violations = []
    for number, solution in enumerate(document.solutions, 1):
        found = solution_violations(problem, solution)
        if document.stage == "single-copies" and "sc" not in solution.scores:
            found.append("score: 'sc' is missing")
        violations += [f"solution {number}: {violation}" for violation in found]
    if document.forms:
        links = links_by_arc((*(document.fit.joins if document.fit else ()), *document.graph.links))
        for form in document.forms:
            violations += [
                f"form {form.name}: {found}" for found in form_violations(document.graph.contigs, links, form)
            ]
    return violations


def reject(violations: Sequence[str]) -> None:
    """Raise an error that names each rule that is broken, if any is. A violation reads `[place: ]rule: detail`."""
    if not violations:
        return
    counts: Counter[str] = Counter()
    shown = []
    for violation in violations:
        counts[rule := violation.rpartition(": ")[0].rpartition(": ")[2]] += 1
        if counts[rule] <= SHOWN_PER_RULE:
            shown.append(violation)
    if hidden := len(violations) - len(shown):
        shown.append(f"and {hidden:,} more of these kinds")
    number = f" with {len(violations):,} violations" if len(violations) > 1 else ""
    raise VerificationError(f"verification failed{number}: {'; '.join(shown)}")
