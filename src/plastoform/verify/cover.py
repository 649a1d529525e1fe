"""Covers, and the cuts that linearize them, against their rules. That none is better is beyond a quick check."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from plastoform.model.cover import CoverDocument, Limits, Linearization, Scaffold, link_weight
from plastoform.model.graph import Arc, Step, contig_of, flip, mirror, walk_arcs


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


def cut_violations(document: CoverDocument, linearization: Linearization, weights: Mapping[Arc, float]) -> list[str]:
    uses = _readings(document.walks)
    violations = []
    for cut in linearization.cuts:
        arc = cut.source, cut.target
        if arc not in uses:
            violations.append(f"cut: the cover has no link from {cut.source} to {cut.target}, or it is cut twice")
        elif (cut.uses, cut.weight) != (uses[arc], weights[arc]):
            violations.append(f"cut: the link from {cut.source} to {cut.target} has another weight or number of uses")
        if uses.pop(arc, None):
            uses.pop(mirror(arc), None)
    return violations or [
        *_cost_violations(linearization),
        *_ambiguities(uses, document.multiplicities),
        *_scaffold_violations(document, linearization, uses),
    ]


def _readings(walks: Iterable[Scaffold]) -> dict[Arc, int]:
    """How often each link is used, under both its readings."""
    forward = Counter(arc for walk in walks for arc in walk_arcs(walk.walk, circular=walk.circular))
    uses = dict(forward)
    for arc, count in forward.items():
        if (mirrored := mirror(arc)) != arc:
            uses[mirrored] = uses.get(mirrored, 0) + count
    return uses


def _cost_violations(linearization: Linearization) -> Iterator[str]:
    cuts = linearization.cuts
    costs = {"cut": len({cut.source for cut in cuts}), "path": len(cuts), "weight": math.fsum(c.weight for c in cuts)}
    if not math.isclose(cost := costs[linearization.score], linearization.cost, rel_tol=1e-12):
        yield f"cost: the cuts have the {linearization.score} score {cost:.15g}, not {linearization.cost}"


def _ambiguities(uses: Mapping[Arc, int], multiplicities: Mapping[str, int]) -> Iterator[str]:
    """Copies that part at one end, go along together and part at the other; or go round together."""
    parting: set[Step] = set()
    together: dict[Step, Step] = {}
    for (source, target), count in uses.items():
        copies = multiplicities[contig_of(source)]
        if count < copies and not (copies == 2 and target == flip(source)):
            parting.add(source)
        elif count == copies == multiplicities[contig_of(target)] > 1:
            together[source] = target
    for first in sorted(map(flip, parting)):
        last = first
        while last in together:
            last = together.pop(last)
        if last in parting and first < flip(last):
            yield f"ambiguous path: the copies from {first} to {last} can be joined up in more than one way"
    for first in sorted(together):
        last, ring = first, []
        while last in together:
            ring.append(last)
            last = together.pop(last)
        if ring and last == first and first.endswith("+"):
            yield f"ambiguous path: the copies of the ring through {first} can be one circle or several"


def _scaffold_violations(
    document: CoverDocument, linearization: Linearization, uses: Mapping[Arc, int]
) -> Iterator[str]:
    """With no ambiguous path left, the contigs and links of the scaffolds settle the scaffolds themselves."""

    def contigs(walks: Iterable[Scaffold]) -> Counter[str]:
        return Counter(contig_of(step) for walk in walks for step in walk.walk)

    scaffolds = linearization.scaffolds
    if not all(walk.walk and all(step.endswith(("+", "-")) for step in walk.walk) for walk in scaffolds):
        yield "scaffolds: one is empty, or has a step without a strand"
    elif contigs(scaffolds) != contigs(document.walks):
        yield "scaffolds: they do not hold each contig as often as the cover does"
    elif _readings(scaffolds) != uses:
        yield "scaffolds: their links are not those of the cover less the cuts"
