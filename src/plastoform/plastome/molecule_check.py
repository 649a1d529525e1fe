"""The molecule as witness: whether a finished circle is one whole plastome.

This looks at the sequence and its genes alone, and shares no code with the search that made it. Plastomes can be odd,
so each test asks whether the genome is consistent with itself, not whether it is like tobacco's.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import TypeAlias

import edlib

from plastoform.genes.content import GenePart, parts_of_hit
from plastoform.model.evidence import GeneEvidence
from plastoform.model.layout import PlacedGene
from plastoform.model.parameters.genes import GENE_SEARCH
from plastoform.model.parameters.plastome import MOLECULE, PLASTOME
from plastoform.model.phrases import listed
from plastoform.model.result import Region

_SEED = 20
GeneClass: TypeAlias = tuple[str, float]
"""A name, and the chance of losing one gene alone."""


@dataclass(frozen=True)
class Molecule:
    sequence: str
    regions: Sequence[Region]
    matches: Sequence[PlacedGene]
    """By start."""
    identity: float
    """Of the proteins to the reference's, on average. The lower it is, the more genes the search overlooks."""
    evidence: GeneEvidence
    """Only its genes and their order in the references are used."""
    joints: Sequence[int] = ()
    """The places where two pieces of sequence were put end to end, with no overlap to vouch for the place."""

    @cached_property
    def places(self) -> dict[GenePart, list[tuple[int, bool]]]:
        """Where each copy of each gene part lies, and on which strand."""
        places: dict[GenePart, list[tuple[int, bool]]] = {}
        for match in self.matches:
            for part in parts_of_hit(match.name, match.gene_start, match.gene_end):
                within = GENE_SEARCH.part * (part[1] + 0.5) - match.gene_start
                place = match.start + within if match.forward else match.end - within
                known, at = places.setdefault(part, []), int(place) % len(self.sequence)
                # Two matches to one gene may overlap, at an indel or a short repeat within it.
                if all(abs(at - other) > MOLECULE.same_place or way != match.forward for other, way in known):
                    known.append((at, match.forward))
        return places

    @cached_property
    def present(self) -> set[str]:
        spans = Counter[str]()
        for match in self.matches:
            spans[match.name] += match.gene_end - match.gene_start
        parts, genes = Counter(gene for gene, _ in self.places), self.evidence.genes
        found = {name: min(bases, GENE_SEARCH.part * (parts[name] + 1)) for name, bases in spans.items()}
        return {name for name, bases in found.items() if bases >= MOLECULE.present_share * genes[name].length}


def molecule_findings(molecule: Molecule) -> list[str]:
    """Each reason to doubt that the circle is one whole plastome, with its place."""
    tests = (_repeated_genes, _missing_genes, _repeated_ends, _unknown_bases, _geneless_stretch)
    return [finding for test in tests for finding in test(molecule)]


def _repeated_genes(molecule: Molecule) -> Iterator[str]:
    """An inverted repeat doubles any genes, though never most. A direct repeat of the rRNA genes is known too."""
    genes, size = molecule.evidence.genes, len(molecule.sequence)
    single = {part: places for part, places in molecule.places.items() if genes[part[0]].single_copy}
    if sum(len(places) > 1 for places in single.values()) > MOLECULE.doubled_share * len(single):
        yield f"most single-copy genes are in the circle twice, so its {size:,} bp hold the genome more than once"
        return
    ribosomal = [at for (gene, _), places in molecule.places.items() if genes[gene].kind == "rRNA" for at, _ in places]
    direct = [region for region in molecule.regions if region.kind == "dr"]
    apart = (
        sum(region.kind == "sc" and region.end - region.start > MOLECULE.min_spacer for region in molecule.regions) > 1
    )
    excused = direct[1:] if apart and any(direct[1].start <= at < direct[1].end for at in ribosomal if direct) else []
    surplus: dict[GenePart, int] = {}
    for part, places in molecule.places.items():
        strands = Counter(way for at, way in places if not any(region.start <= at < region.end for region in excused))
        if genes[part[0]].kind != "tRNA" and max(strands.values(), default=0) > 1:
            surplus[part] = max(at for at, way in places if strands[way] > 1)
    runs: list[list[GenePart]] = [[]]
    for part in sorted(surplus, key=surplus.__getitem__):
        if runs[-1] and surplus[part] - surplus[runs[-1][-1]] > PLASTOME.max_intron:
            runs.append([])
        runs[-1].append(part)
    if GENE_SEARCH.part * len(run := max(runs, key=len)) >= MOLECULE.min_duplicated:
        yield (
            f"the circle holds {listed('gene', list(dict.fromkeys(gene for gene, _ in run)))} twice on one strand, the"
            f" second time from about base {surplus[run[0]]:,}: a true duplication, or a stretch assembled twice"
        )


def _missing_genes(molecule: Molecule) -> Iterator[str]:
    """Evolution drops genes by their function, and an assembler by their place."""
    genes, present = molecule.evidence.genes, molecule.present
    if not any(genes[name].kind == "rRNA" and genes[name].length > MOLECULE.large_rrna for name, _ in molecule.places):
        yield "the circle has no rRNA gene, which every plastome has: it is only a part of the genome"
        return
    order = list(dict.fromkeys(locus.gene for genome in molecule.evidence.maps[:1] for locus in genome.loci))
    # The order is a circle, so begin with a gene that is there.
    first = next((index for index, name in enumerate(order) if name in present), 0)
    order = order[first:] + order[:first]
    classes = {name: _gene_class(name) for name in order}
    # tRNAs resemble each other, and the parts of rps12 lie far apart, so they do not mark a place.
    landmarks = [name for name in order if genes[name].kind != "tRNA" and name != "rps12"]
    if not _is_photosynthetic(classes, present) and (run := _long_run(landmarks, present)):
        yield (
            f"the circle lacks genes of photosynthesis, as a parasite's would, but keeps whole runs of others, such as"
            f" {run[0]} to {run[-1]}: it seems to be only a part of the genome"
        )
        return
    for found, run in groupby(order, present.__contains__):
        block = list(run)
        odds = {} if found else _log_odds(block, classes, molecule)
        if sum(odds.values()) >= MOLECULE.missing_log_odds:
            before = order[order.index(block[0]) - 1]
            place = next(match.end % len(molecule.sequence) for match in molecule.matches if match.name == before)
            names = sorted(block, key=lambda name: (-odds[name], -genes[name].length))
            yield (
                f"the circle lacks {listed('gene', names)}, though it has the genes that work with them; they usually"
                f" follow {before}, which is near base {place:,}, so a stretch may be missing"
            )


def _is_photosynthetic(classes: Mapping[str, GeneClass], present: set[str]) -> bool:
    found = sum(name in present for name, kind in classes.items() if kind[0] == "photosystem")
    return found >= MOLECULE.min_photosystem_genes


def _long_run(order: Sequence[str], present: set[str]) -> list[str]:
    """The longest run of genes, if few genes stand in long runs. A parasite keeps as few, but from all over."""
    runs = [list(run) for found, run in groupby(order, present.__contains__) if found]
    kept = sum(map(len, runs))
    # The order is a circle, so its last run may go on in its first.
    count = len(runs) - (len(runs) > 1 and {order[0], order[-1]} <= present)
    return max(runs, key=len, default=[]) if MOLECULE.min_run * count <= kept < len(order) / 2 else []


def _gene_class(gene: str) -> GeneClass:
    return next((name, rate) for name, pattern, rate in MOLECULE.gene_classes if re.fullmatch(pattern, gene))


def _log_odds(block: Sequence[str], classes: Mapping[str, GeneClass], molecule: Molecule) -> dict[str, float]:
    """Against losing each of these genes, given how the others of its class fare in this genome."""
    others = Counter(kind for name, kind in classes.items() if name not in block)
    lost = Counter(kind for name, kind in classes.items() if name not in block and name not in molecule.present)
    distant = molecule.identity < MOLECULE.close_identity
    photosynthetic = _is_photosynthetic(classes, molecule.present)
    odds = {}
    for name in block:
        kind = label, rate = classes[name]
        share = lost[kind] / others[kind] if others[kind] else 1
        if not photosynthetic:
            # Without photosynthesis a plastome needs little but its ribosome, and loses even that gene by gene.
            rate = max(MOLECULE.overlooked_rate, share) if label in ("ribosome", "rRNA") else 1
        elif distant and rate > MOLECULE.conserved_rate:
            rate = max(rate, MOLECULE.overlooked_rate)
        # Squared, so that one lost block does not excuse a second.
        odds[name] = -math.log(max(rate, share**2))
    return odds


def _repeated_ends(molecule: Molecule) -> Iterator[str]:
    """Two pieces that overlap, but were joined as if they did not."""
    size = len(molecule.sequence)
    for joint in molecule.joints:
        text = molecule.sequence[joint:] + molecule.sequence[:joint]
        hits = ((at, text.rfind(text[at : at + _SEED], size // 2)) for at in range(0, MOLECULE.min_overhang, _SEED))
        for length in sorted({size - again + at for at, again in hits if again >= 0}):
            ends = (part[: MOLECULE.compared_overhang] for part in (text[:length], text[-length:]))
            allowed = int(MOLECULE.overhang_difference * min(length, MOLECULE.compared_overhang))
            if length >= MOLECULE.min_overhang and edlib.align(*ends, k=allowed)["editDistance"] >= 0:
                yield f"the {length:,} bp after base {joint or size:,} repeat those before it, where ends were joined"
                break


def _unknown_bases(molecule: Molecule) -> Iterator[str]:
    if (start := molecule.sequence.find("N" * MOLECULE.min_gap)) >= 0:
        yield f"the circle has {molecule.sequence.count('N'):,} unknown bases (N), the first gap after base {start:,}"


def _geneless_stretch(molecule: Molecule) -> Iterator[str]:
    reached = max((match.end for match in molecule.matches), default=0) - len(molecule.sequence)
    limit = MOLECULE.max_geneless[molecule.identity < MOLECULE.close_identity]
    for match in molecule.matches:
        if (start := match.start) - reached > limit:
            place = reached % len(molecule.sequence)
            yield f"{start - reached:,} bp after base {place:,} hold no plastid gene, and may be of another genome"
        reached = max(reached, match.end)
