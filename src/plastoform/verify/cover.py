"""Whether a cover keeps the rules. That no cover is heavier, or that none exists, is beyond a quick check."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping

from plastoform.model.cover import CoverDocument, Limits, Scaffold, link_weight
from plastoform.model.graph import Arc, contig_of, mirror, walk_arcs
from plastoform.verify.cuts import cut_violations


def cover_violations(document: CoverDocument) -> list[str]:
    """The faults of the cover, or if it has none, those of its cuts and scaffolds."""
    if not document.feasible:
        stated = document.walks or document.weight is not None or document.optimal or document.linearization
        return ["cover: the document says that it has no cover, yet describes one"] if stated else []
    weights = {arc: link_weight(link) for link in document.graph.links for arc in (link.arc, mirror(link.arc))}
    violations = [
        f"walk {number}: {violation}"
        for number, walk in enumerate(document.walks, 1)
        for violation in _walk_violations(document, walk, weights)
    ]
    if not violations:
        violations += [
            *_copy_violations(document),
            *_limit_violations(document),
            *_weight_violations(document, weights),
        ]
    if not violations and document.linearization:
        violations += cut_violations(document, document.linearization, weights)
    return violations


def _walk_violations(document: CoverDocument, walk: Scaffold, weights: Mapping[Arc, float]) -> Iterator[str]:
    if not walk.walk:
        yield "it has no steps"
    for step in walk.walk:
        if not step.endswith(("+", "-")) or contig_of(step) not in document.graph.contigs:
            yield f"{step!r} is not a contig of the graph with a strand"
    for source, target in walk_arcs(walk.walk, circular=walk.circular):
        if (source, target) not in weights:
            yield f"no link leads from {source} to {target}"
    if (length := _fixed_length(document.limits, walk)) not in (None, len(walk.walk)):
        yield f"it has {len(walk.walk)} contigs, but such a walk must have {length}"


def _fixed_length(limits: Limits, walk: Scaffold) -> int | None:
    if limits.path_contigs is None and limits.cycle_contigs is None:
        return None
    return (limits.cycle_contigs if walk.circular else limits.path_contigs) or 0


def _copy_violations(document: CoverDocument) -> Iterator[str]:
    used = Counter(contig_of(step) for walk in document.walks for step in walk.walk)
    for name in document.graph.contigs:
        copies = document.multiplicities.get(name, 0)
        if used[name] > copies:
            yield f"multiplicity: contig {name} is used {used[name]} times, but has the multiplicity {copies}"
        elif copies and not used[name]:
            yield f"cover: contig {name} is in no walk"


def _limit_violations(document: CoverDocument) -> Iterator[str]:
    cycles = sum(walk.circular for walk in document.walks)
    limits = document.limits
    for kind, count, limit in ("paths", len(document.walks) - cycles, limits.paths), ("cycles", cycles, limits.cycles):
        if limit is not None and count > limit:
            yield f"limits: the number of {kind} is {count}, but may be at most {limit}"


def _weight_violations(document: CoverDocument, weights: Mapping[Arc, float]) -> Iterator[str]:
    weight = math.fsum(weights[arc] for walk in document.walks for arc in walk_arcs(walk.walk, circular=walk.circular))
    if document.weight is None or not math.isclose(weight, document.weight, rel_tol=1e-12):
        yield f"weight: the links add up to {weight:.15g}, not {document.weight}"
