"""Annotated plastomes in GenBank or EMBL format, ours or a database's, with their pseudogenes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from plastoform.io import limits
from plastoform.io.genbank import GENE_KINDS, Entry, feature_spans, flat_file_entries, rrna_name, stated_name
from plastoform.io.reference_genes import check_gene_length, residues
from plastoform.io.source import open_source
from plastoform.io.values import BadValueError, checked_name, nucleotides, shown
from plastoform.model.annotation import GeneKind, GeneModel, Molecule, Span
from plastoform.model.gene_facts import TRANS_SPLICED, standard_name

_REMEDY = "give annotated plastomes in GenBank or EMBL format; annotate-plastome makes one from FASTA"
_LATER_PIECE = re.compile(r"\bpiece (?!1 )\d+ of \d+")
"""As annotate-plastome describes the sequences of a draft."""
_NO_ORGANISM = ("", ".", "unknown", "unidentified")


@dataclass(frozen=True)
class AnnotatedGenome:
    name: str
    organism: str
    sequences: tuple[tuple[Molecule, tuple[GeneModel, ...]], ...]


def read_annotated_genomes(path: str) -> list[AnnotatedGenome]:
    """Each record is a genome, except for the pieces of one draft."""
    genomes: list[AnnotatedGenome] = []
    with open_source(path) as source:
        source.most_bytes = limits.MAX_ANNOTATED_BYTES
        for entry in flat_file_entries(source, "is neither GenBank nor EMBL", _REMEDY):
            try:
                sequence = _sequence(entry)
            except BadValueError as fault:
                raise fault.at(source.name, entry.line) from None
            if genomes and _LATER_PIECE.search(entry.record.description):
                genomes[-1] = replace(genomes[-1], sequences=(*genomes[-1].sequences, sequence))
            else:
                genomes.append(AnnotatedGenome(entry.name, _organism(entry.record), (sequence,)))
    for genome in genomes:
        if not any(genes for _, genes in genome.sequences):
            raise BadValueError(f"{shown(genome.name)} has no named gene", _REMEDY).at(source.name)
    return genomes


def _organism(record: Any) -> str:
    stated = [name for feature in record.features for name in feature.qualifiers.get("organism", ())]
    organism = " ".join(next(iter(stated), record.annotations.get("organism", "")).split())
    return "" if organism.lower() in _NO_ORGANISM else organism


def _sequence(entry: Entry) -> tuple[Molecule, tuple[GeneModel, ...]]:
    if entry.is_protein or not entry.letters:
        raise BadValueError(f"{shown(entry.name)} has no DNA sequence", "download the full record, with its sequence")
    record = entry.record
    # Many a finished plastome is in the databases as linear.
    circular = record.annotations.get("topology") == "circular" or "complete genome" in record.description
    molecule = Molecule(entry.name, nucleotides(entry.letters, entry.name), circular)
    return molecule, tuple(_genes(record.features, molecule))


def _genes(features: list[Any], molecule: Molecule) -> Iterator[GeneModel]:
    """A pseudogene may be a gene feature alone, and a product may have its name only on the gene feature."""
    notes = [{key: values[0] for key, values in feature.qualifiers.items()} for feature in features]
    names = {note["locus_tag"]: stated_name(note) for note in notes if "locus_tag" in note and stated_name(note)}
    length, broken = len(molecule.bases), set()
    # In a closed circle, records use the mark of an open end for an edited start codon.
    has_ends = not molecule.circular or "NN" in molecule.bases
    for feature, note in zip(features, notes, strict=True):
        pseudo = "pseudo" in note or "pseudogene" in note
        if not (feature.type in GENE_KINDS or (feature.type == "gene" and pseudo)):
            continue
        name = stated_name(note) or names.get(note.get("locus_tag", "")) or ""
        if feature.type == "tRNA":
            name = name or next(iter(note.get("product", "").split()), "trn")
        name = standard_name(rrna_name(name, note) if feature.type == "rRNA" else name)
        exons = _joined_at_origin(feature_spans(feature, length), length)
        if not name or not exons:
            continue
        check_gene_length(sum(exon.size for exon in exons), checked_name(name))
        kind = GENE_KINDS.get(feature.type) or _kind_by_name(name)
        gene = GeneModel(name, kind, exons, trans_spliced=name == TRANS_SPLICED and len(exons) > 1)
        place = name, gene.loci(length)[-1]
        if pseudo or place in broken:
            if place not in broken:
                yield GeneModel(name, kind, exons, "pseudogene", trans_spliced=gene.trans_spliced)
            broken.add(place)
        else:
            yield GeneModel(
                name,
                kind,
                exons,
                "partial" if has_ends and re.search("[<>]", str(feature.location)) else "whole",
                protein=residues(note.get("translation", ""), name),
                phase={"2": 1, "3": 2}.get(note.get("codon_start", "1"), 0),
                trans_spliced=gene.trans_spliced,
            )


def _kind_by_name(name: str) -> GeneKind:
    return "tRNA" if name.startswith("trn") else "rRNA" if name.startswith("rrn") else "protein"


def _joined_at_origin(parts: tuple[Span, ...], length: int) -> tuple[Span, ...]:
    exons = list(parts[:1])
    for part in parts[1:]:
        left, right = (exons[-1], part) if part.forward else (part, exons[-1])
        if left.forward == right.forward and left.end == length and right.start == 0:
            exons[-1] = Span(left.start, length + right.end, part.forward)
        else:
            exons.append(part)
    return tuple(exons)
