"""The tables of a comparison, and a FASTA file for each gene."""

from collections.abc import Iterator, Sequence
from itertools import count

from plastoform.annotation.comparison import JUNCTIONS, Sample, compared_genes
from plastoform.annotation.translation import translated
from plastoform.io.fasta import format_fasta
from plastoform.io.names import file_name
from plastoform.io.tables import format_table
from plastoform.model.annotation import GeneModel, Molecule
from plastoform.model.gene_facts import gene_facts

_REGIONS = {"LSC": "LSC", "IR": "IRb", "SSC": "SSC"}
_KINDS = {"protein": "protein_genes", "tRNA": "tRNA_genes", "rRNA": "rRNA_genes"}
SIZE_COLUMNS = (
    *("sample", "record", "length", *_REGIONS, "GC", *(f"GC_{name}" for name in _REGIONS)),
    *("genes", "genes_with_copies", *_KINDS.values(), "pseudogenes"),
)
JUNCTION_COLUMNS = (
    "sample",
    "junction",
    "gene",
    "pseudogene",
    "strand",
    "place",
    "distance",
    "bases_before",
    "bases_after",
)


def sizes_table(samples: Sequence[Sample]) -> str:
    return format_table(SIZE_COLUMNS, map(_size_row, samples))


def _size_row(sample: Sample) -> tuple[object, ...]:
    bases = "".join(molecule.bases for molecule, _ in sample.genome.sequences)
    spans = {str(region.name): region.span for region in sample.regions}
    regions = [spans[name].read(bases) if spans else None for name in _REGIONS.values()]
    kinds: list[str] = [copies[0][1].kind for gene, copies in sample.copies.items() if sample.whole_copies(gene)]
    return (
        *(sample.label, sample.genome.name, len(bases), *(None if text is None else len(text) for text in regions)),
        *(_gc(text or "") for text in (bases, *regions)),
        *(len(kinds), sum(map(sample.whole_copies, sample.copies)), *map(kinds.count, _KINDS)),
        sum(sample.state(gene) == "pseudogene" for gene in sample.copies),
    )


def _gc(bases: str) -> str | None:
    """Per cent, of the bases that are known to be strong or weak."""
    strong, weak = (sum(map(bases.count, letters)) for letters in ("GCS", "ATW"))
    return f"{100 * strong / (strong + weak):.2f}" if strong + weak else None


def gene_matrix(samples: Sequence[Sample]) -> str:
    rows = (
        (gene, gene_facts(gene).function, *(each.state(gene) for each in samples)) for gene in compared_genes(samples)
    )
    return format_table(("gene", "function", *(sample.label for sample in samples)), rows)


def junctions_table(samples: Sequence[Sample]) -> str:
    rows = []
    for sample in samples:
        for junction, neighbours in zip(JUNCTIONS, sample.junctions, strict=False):
            for name, start, end, forward, broken in neighbours:
                if start < 0 < end:
                    place: tuple[object, ...] = "across", 0, -start, end
                else:
                    place = ("before", -end, end - start, 0) if end <= 0 else ("after", start, 0, end - start)
                rows.append((sample.label, junction, name, "yes" if broken else "no", "+" if forward else "-", *place))
    return format_table(JUNCTION_COLUMNS, rows)


def gene_fastas(samples: Sequence[Sample]) -> dict[str, str]:
    """By path. Each sample gives its best copy, unless that is a pseudogene, under a name that tree programs take."""
    names = list(_unique(sample.label for sample in samples))
    genes = compared_genes(samples)
    files = {}
    for gene, stem in zip(genes, _unique(iter(genes), keep=".-"), strict=True):
        best = [
            (name, *sample.copies[gene][0])
            for name, sample in zip(names, samples, strict=True)
            if gene in sample.copies
        ]
        if kept := [(name, molecule, model) for name, molecule, model in best if model.state != "pseudogene"]:
            bases = ((name, model.spliced(molecule.bases)[model.phase :]) for name, molecule, model in kept)
            files[f"genes/{file_name(stem)}.fasta"] = format_fasta(bases)
        if proteins := [(name, _protein(molecule, model)) for name, molecule, model in kept if model.kind == "protein"]:
            files[f"proteins/{file_name(stem)}.fasta"] = format_fasta(proteins)
    return files


def _protein(molecule: Molecule, gene: GeneModel) -> str:
    """The record's translation, which includes RNA editing, if it gives one."""
    plain = translated(gene.spliced(molecule.bases), gene.phase, open_start=True, open_end=True, edited=False)[0]
    return gene.protein or plain.removesuffix("*")


def _unique(labels: Iterator[str], keep: str = ".") -> Iterator[str]:
    """Words of letters, digits and `_` that differ even where case is ignored."""
    taken: set[str] = set()
    for label in labels:
        words = "".join(
            letter if letter.isascii() and (letter.isalnum() or letter in keep) else " " for letter in label
        )
        stem = "_".join(words.split())[:100] or "sample"
        name = next(name for copy in count(1) if (name := stem if copy == 1 else f"{stem}_{copy}").lower() not in taken)
        taken.add(name.lower())
        yield name
