"""Plastid sequence beside the main genome."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import Literal

from plastoform.copy_number.depth_model import DepthModel
from plastoform.model.graph import contig_of
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.parameters.plastome import PLASTOME
from plastoform.model.quantile import weighted_quantile
from plastoform.model.result import OtherGenome, Variant


def other_genomes(model: DepthModel, used: Collection[str], variants: Sequence[Variant]) -> list[OtherGenome]:
    """A second plastome if left-out contigs of one depth hold many genes; else the weaker arms of bubbles."""
    stats = model.stats
    spare = [name for name in stats.parts if name not in used and (model.ratio(name) or 0) >= PLASTOME.min_other_depth]
    depth = weighted_quantile((stats.contigs[name].depth or 0, len(stats.parts[name])) for name in spare)
    level = [
        name
        for name in spare
        if abs(math.log((stats.contigs[name].depth or 1) / depth)) < math.log(PLASTOME.depth_band)
    ]
    main = set().union(*(stats.parts.get(name, ()) for name in used))
    repeated = main & set().union(*(stats.parts[name] for name in level))
    if len(repeated) >= max(PLASTOME.plastome_share * len(main), 3000 / GENE_SEARCH.part):
        return [_genome("plastome", model, level)]
    arms = {contig_of(step) for variant in variants if variant.kind == "bubble" for step in variant.alternative}
    minor = [name for name in sorted(arms) if name not in used and (model.ratio(name) or 0) >= PLASTOME.haplotype_depth]
    return [_genome("haplotype", model, minor)] if minor else []


def _genome(kind: Literal["plastome", "haplotype"], model: DepthModel, contigs: Iterable[str]) -> OtherGenome:
    stats, names = model.stats, sorted(contigs)
    depth = weighted_quantile((stats.contigs[name].depth or 0, stats.span(name)) for name in names)
    genes = {gene for name in names for gene, _ in stats.parts.get(name, ())}
    return OtherGenome(kind, round(depth, 2), sum(map(stats.span, names)), len(genes), tuple(names))
