"""Everything that a plastome document states, checked in linear time and without any solver's code."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from plastoform.errors import VerificationError
from plastoform.model.document import Document
from plastoform.model.graph import Arc, Contig, Link, contig_of, links_by_arc, reverse_walk
from plastoform.model.result import Form
from plastoform.model.spelling import UNKNOWN_GAP, place_walk
from plastoform.verify.solution import link_violations, solution_violations, step_violations

SHOWN_PER_RULE = 3
_PAIRING = str.maketrans("ACGTRYKMBVDH", "TGCAYRMKVBHD")


def document_violations(document: Document) -> list[str]:
    problem = document.problem()
    violations = []
    for number, solution in enumerate(document.solutions, 1):
        found = solution_violations(problem, solution)
        if document.stage == "single-copies" and "sc" not in solution.scores:
            found.append("score: 'sc' is missing")
        violations += [f"solution {number}: {violation}" for violation in found]
    return violations + all_form_violations(document)


def all_form_violations(document: Document) -> list[str]:
    if not document.forms:
        return []
    steps = {step for form in document.forms for step in (*form.walk, *reverse_walk(form.walk))}
    stated = (link for link in document.graph.links if link.source in steps)
    links = links_by_arc((*stated, *(document.fit.joins if document.fit else ())))
    contigs = document.graph.contigs
    return [f"form {form.name}: {found}" for form in document.forms for found in form_violations(contigs, links, form)]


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


def form_violations(contigs: Mapping[str, Contig], links: Mapping[Arc, Link], form: Form) -> list[str]:
    if not form.walk:
        return ["walk: it is empty"]
    if malformed := list(step_violations(form.walk)):
        return malformed
    if unknown := [name for name in dict.fromkeys(map(contig_of, form.walk)) if name not in contigs]:
        return [f"walk: the graph has no contig {name}" for name in unknown]
    violations = list(link_violations(links, form.walk, circular=form.circular))
    if not violations and all(contigs[contig_of(step)].length is not None for step in form.walk):
        length = place_walk(contigs, links, form.walk, circular=form.circular)[-1].end
        length += sum(len(edit.new) - len(edit.old) for edit in form.edits)
        if length != form.length:
            violations.append(f"length: it is stated as {form.length}, but the walk spells {length} bases")
    if form.offset and form.offset >= form.length:
        violations.append(f"offset: {form.offset} lies beyond the form's {form.length} bases")
    return [*violations, *_tiling_violations(form)]


def _tiling_violations(form: Form) -> Iterator[str]:
    covered = 0
    for region in form.regions:
        if region.start != covered or region.end < region.start:
            yield f"regions: {region.name} runs from {region.start} to {region.end}, but should start at {covered}"
        covered = region.end
    if form.regions and covered != form.length:
        yield f"regions: they end at {covered}, but the form has {form.length} bases"


def sequence_violations(
    contigs: Mapping[str, Contig], links: Mapping[Arc, Link], form: Form, sequence: str
) -> Iterator[str]:
    """Read a sequence along the form's walk, without the code that spelled it."""
    if len(sequence) != form.length:
        yield f"sequence: it has {len(sequence)} bases, but the form has {form.length}"
        return
    pieces, at, shift = [], 0, 0
    for edit in form.edits:
        start = edit.start + shift
        if start < at or not sequence.startswith(edit.new, start):
            yield f"sequence: it lacks the edit at base {edit.start + 1}"
            return
        pieces += [sequence[at:start], edit.old]
        at, shift = start + len(edit.new), shift + len(edit.new) - len(edit.old)
    sequence = "".join(pieces) + sequence[at:]
    text, at = sequence[len(sequence) - form.offset :] + sequence[: len(sequence) - form.offset], 0
    for position, step in enumerate(form.walk):
        link = links.get((form.walk[position - 1], step)) if position or form.circular else None
        own = contigs[contig_of(step)].sequence or ""
        own = (own if step.endswith("+") else own[::-1].translate(_PAIRING))[link.target_overlap if link else 0 :]
        own = "N" * (link.gap or UNKNOWN_GAP) + own if link and link.gap is not None else own
        if not text.startswith(own, at):
            yield f"sequence: it departs from {step} at position {position} of the walk"
            return
        at += len(own)
