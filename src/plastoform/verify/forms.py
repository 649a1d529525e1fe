"""A stated form against its graph: links, length and regions."""

from collections.abc import Iterator, Mapping

from plastoform.model.graph import Arc, Contig, Link, contig_of
from plastoform.model.result import Form
from plastoform.model.spelling import place_walk
from plastoform.verify.solution import link_violations, step_violations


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
