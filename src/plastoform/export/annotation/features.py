"""Gene models as the features of the INSDC Feature Table Definition, which GenBank and ENA share."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias

from plastoform.model.annotation import AnnotatedSequence, Annotation, GeneModel, Molecule, Span
from plastoform.model.gene_facts import AMINO_ACIDS, gene_facts
from plastoform.model.sample_details import SampleDetails

Qualifier: TypeAlias = tuple[str, str | None]

GENETIC_CODE = "11"
UNKNOWN_ORGANISM = "unidentified"
"""The name that NCBI's taxonomy has for this case."""
FEATURE_KEYS = {"protein": "CDS", "tRNA": "tRNA", "rRNA": "rRNA"}
_MAX_NAME = 36
"""NCBI's tools take names of up to 41 characters, and a number may be added."""
_EDITS = {
    "M": "start codon made by RNA editing, as predicted from similar proteins",
    "*": "stop codon made by RNA editing, as predicted from similar proteins",
    **dict.fromkeys("QR", "stop codon removed by RNA editing, as predicted from similar proteins"),
}


@dataclass(frozen=True)
class Feature:
    key: str
    parts: tuple[Span, ...]
    """In the order of reading. None runs across the origin."""
    qualifiers: tuple[Qualifier, ...]
    open_start: bool = False
    open_end: bool = False

    def location(self) -> str:
        """Such as `complement(join(<1..40,900..1100))`."""
        ranges = []
        for index, part in enumerate(self.parts):
            opened = self.open_start and index == 0, self.open_end and index == len(self.parts) - 1
            low, high = opened if part.forward else opened[::-1]
            single = part.size == 1 and not (low or high)
            ranges.append(str(part.end) if single else f"{'<' * low}{part.start + 1}..{'>' * high}{part.end}")
        if not any(part.forward for part in self.parts):
            return f"complement({_joined(ranges[::-1])})"
        pairs = zip(self.parts, ranges, strict=True)
        return _joined([text if part.forward else f"complement({text})" for part, text in pairs])


@dataclass(frozen=True)
class Record:
    name: str
    """The sequence's name, in the characters that the databases allow."""
    molecule: Molecule
    definition: str
    source: tuple[Qualifier, ...]
    features: tuple[Feature, ...]

    @property
    def topology(self) -> str:
        return "circular" if self.molecule.circular else "linear"


def records(annotation: Annotation, molecules: Sequence[Molecule], details: SampleDetails) -> list[Record]:
    tags = locus_tags(details)
    made = []
    named = zip(_names(molecules), annotation.sequences, molecules, strict=True)
    for number, (name, sequence, molecule) in enumerate(named, 1):
        if len(molecules) > 1 and not molecule.circular:
            extent = f"partial genome, piece {number} of {len(molecules)}"
        else:
            extent = "complete genome" if molecule.circular and not sequence.gaps else "partial genome"
            extent = "draft genome" if molecule.draft and molecule.circular else extent
        definition = f"{details.organism} {details.organelle}, {extent}".strip()
        features = [feature for gene in sequence.genes for feature in _gene(gene, molecule, next(tags))]
        made.append(Record(name, molecule, definition, _source(details), (*features, *_regions(sequence))))
    return made


def _names(molecules: Sequence[Molecule]) -> Iterator[str]:
    """NCBI's tools call the proteins of sequence `a` `a_1`, `a_2` and so on, so no sequence may have such a name."""
    stems = [re.sub(r"[^A-Za-z0-9_.-]+", "_", each.name).strip("_.-")[:_MAX_NAME] or "sequence" for each in molecules]
    known, taken = set(stems), set()
    for stem in stems:
        head, _, tail = stem.rpartition("_")
        stem = f"{head}-{tail}" if head in known and tail.isdigit() else stem
        name = next(name for copy in count(1) if (name := stem if copy == 1 else f"{stem}-{copy}").lower() not in taken)
        taken.add(name.lower())
        yield name


def locus_tags(details: SampleDetails) -> Iterator[str]:
    """One for each gene of an annotation, in order. They are empty without a prefix."""
    return (f"{details.locus_tag}_{number:04}" if details.locus_tag else "" for number in count(1))


def gene_note(gene: GeneModel) -> str:
    if gene.state == "pseudogene":
        return f"nonfunctional {gene_facts(gene.name).product}: {gene.reason}"
    return "; ".join(dict.fromkeys(_EDITS[edit.residue] for edit in gene.edits))


def _joined(ranges: Sequence[str]) -> str:
    return ranges[0] if len(ranges) == 1 else f"join({','.join(ranges)})"


def _filled(*qualifiers: Qualifier) -> tuple[Qualifier, ...]:
    return tuple(qualifier for qualifier in qualifiers if qualifier[1] != "")


def _source(details: SampleDetails) -> tuple[Qualifier, ...]:
    return _filled(
        ("organism", details.organism or UNKNOWN_ORGANISM),
        ("organelle", "plastid" if details.organelle == "plastid" else f"plastid:{details.organelle}"),
        ("mol_type", "genomic DNA"),
        ("cultivar", details.cultivar),
        ("isolate", details.isolate),
        ("specimen_voucher", details.voucher),
        ("geo_loc_name", details.country),
        ("lat_lon", details.lat_lon),
        ("collection_date", details.collection_date),
        ("collected_by", details.collected_by),
    )


def _gene(gene: GeneModel, molecule: Molecule, tag: str) -> Iterator[Feature]:
    length = len(molecule.bases)

    def feature(key: str, spans: Sequence[Span], *qualifiers: Qualifier) -> Feature:
        parts = tuple(part for span in spans for part in span.parts(length))
        shared = ("gene", gene.name), ("locus_tag", tag), ("trans_splicing", None if gene.trans_spliced else "")
        return Feature(key, parts, _filled(*shared, *qualifiers), gene.open_start, gene.open_end)

    if gene.state == "pseudogene":
        yield feature("gene", gene.exons, ("pseudo", None), ("note", gene_note(gene)))
        return
    yield feature("gene", gene.loci(length))
    qualifiers: list[Qualifier] = [("product", gene_facts(gene.name).product)]
    if gene.kind == "protein":
        qualifiers += [("codon_start", str(gene.phase + 1)), ("transl_table", GENETIC_CODE)]
        for edit in gene.edits:
            residue = AMINO_ACIDS.get(edit.residue, "TERM")
            qualifiers.append(("transl_except", f"(pos:{codon_location(gene, edit.offset, length)},aa:{residue})"))
        qualifiers += [("note", gene_note(gene)), ("translation", gene.protein)]
    elif gene.anticodon is not None:
        place, bases = codon_location(gene, gene.anticodon, length), gene.spliced(molecule.bases)[gene.anticodon :][:3]
        residue = gene_facts(gene.name).product.removeprefix("tRNA-").removeprefix("f")
        qualifiers.append(("anticodon", f"(pos:{place},aa:{residue},seq:{bases.lower()})"))
    yield feature(FEATURE_KEYS[gene.kind], gene.exons, *qualifiers)


def codon_location(gene: GeneModel, offset: int, length: int) -> str:
    """Of three bases of the spliced gene, which an intron or the origin may part."""
    pieces = []
    for part in (part for exon in gene.exons for part in exon.parts(length)):
        low, high = max(offset, 0), min(offset + 3, part.size)
        if low < high:
            ends = (part.start + low, part.start + high) if part.forward else (part.end - high, part.end - low)
            pieces.append(Span(*ends, part.forward))
        offset -= part.size
    return Feature("", tuple(pieces), ()).location()


def _regions(sequence: AnnotatedSequence) -> Iterator[Feature]:
    for region in sequence.regions:
        if region.name.startswith("IR"):
            notes = ("rpt_type", "inverted"), ("note", f"inverted repeat {region.name}")
            yield Feature("repeat_region", region.span.parts(sequence.length), notes)
    for gap in sequence.gaps:
        yield Feature("gap", (gap,), (("estimated_length", str(gap.size)),))
