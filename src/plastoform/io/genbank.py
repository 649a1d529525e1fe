"""The genes of GenBank, GenPept and EMBL records, as databases and annotation programs write them."""

import io
import logging
import re
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

from plastoform.errors import InputError
from plastoform.io.reference_genes import (
    MIN_GENE,
    REMEDY,
    AnnotatedGene,
    ReferenceRecord,
    check_gene_length,
    residues,
)
from plastoform.io.source import Source
from plastoform.io.values import BadValueError, checked_name, nucleotides, shown
from plastoform.model.annotation import GeneKind, Span
from plastoform.model.phrases import listed

log = logging.getLogger(__name__)

_RECORD_START = re.compile(r"LOCUS(\s|$)|ID   \S.*;")
_STATED_LENGTH = re.compile(r"\s([0-9]{1,11}) +(bp|aa)\b", re.IGNORECASE)
_RIBOSOMAL_SIZE = re.compile(r"(\d+(?:\.\d+)?)\s?S\b|rrn(\d+(?:\.\d+)?)")
GENE_KINDS: dict[str, GeneKind] = {"CDS": "protein", "rRNA": "rRNA", "tRNA": "tRNA"}
_NAME_QUALIFIERS = ("gene", "standard_name", "label")
"""Geneious and SnapGene keep the name in the last two."""
_PLASTID_CODE = "11"
_NO_NAME = "unnamed"
_AGAIN = "download or export it again"


class Entry(NamedTuple):
    """A record as Biopython reads it."""

    line: int
    name: str
    letters: str
    is_protein: bool
    record: Any


def annotated_records(source: Source) -> Iterator[ReferenceRecord]:
    for entry in flat_file_entries(source, "is neither GenBank, EMBL nor FASTA", REMEDY):
        try:
            yield _record(entry, source.name)
        except BadValueError as fault:
            raise fault.at(source.name, entry.line) from None


def flat_file_entries(source: Source, other_format: str, remedy: str) -> Iterator[Entry]:
    """`other_format` and `remedy` make the message for a file that holds no record."""
    for line, lines in _record_lines(source, other_format, remedy):
        try:
            yield _entry(line, lines)
        except BadValueError as fault:
            raise fault.at(source.name, line) from None


def _record_lines(source: Source, other_format: str, remedy: str) -> Iterator[tuple[int, list[str]]]:
    """The first line's number and the lines of each record. Text between records is a title or a signature."""
    lines: list[str] = []
    start = last = 0
    for number, line in enumerate(source.lines(), 1):
        # A record copied from a web page has no-break spaces.
        text = line.replace("\xa0", " ")
        if not text.strip() or text.startswith("#"):
            continue
        if _RECORD_START.match(text):
            if lines:
                break
            start = number
        last = number
        if lines or start == number:
            lines.append(text.rstrip().expandtabs())
            if text.strip() == "//":
                yield start, lines
                lines = []
    if lines:
        raise InputError(source.name, "the record is cut off before its closing //", _AGAIN, last)
    if not start:
        raise InputError(source.name, other_format if last else "is empty", remedy)


def _entry(line: int, lines: list[str]) -> Entry:
    stated = _STATED_LENGTH.search(lines[0])
    length, is_protein = (int(stated[1]), stated[2].lower() == "aa") if stated else (0, False)
    entry = _parse(lines, length, is_protein)
    title = next(iter(lines[0].split()[1:]), "reference").rstrip(";")
    name = checked_name(title if entry.id in (None, "", ".", "unknown", _NO_NAME) else entry.id)
    letters = str(entry.seq) if entry.seq.defined else ""
    if letters and length and len(letters) != length:
        raise BadValueError(f"the record has {len(letters):,} letters, but its stated length is {length:,}", _AGAIN)
    return Entry(line, name, letters, is_protein, entry)


def _record(parsed: Entry, source: str) -> ReferenceRecord:
    _, name, letters, is_protein, entry = parsed
    if any("mitochondrion" in feature.qualifiers.get("organelle", [""])[0] for feature in entry.features):
        log.warning("warning: %s: %s is mitochondrial, but its genes will count as plastid", source, shown(name))
    if is_protein:
        gene = next((found for feature in entry.features if (found := feature.qualifiers.get("gene"))), [name])[0]
        genome, genes = "", [AnnotatedGene(checked_name(gene or name), "protein", residues(letters, name))]
    else:
        genome = nucleotides(letters, name)
        genes = _genes(entry.features, genome, source)
    return ReferenceRecord(name, genome, tuple(gene for gene in genes if len(gene.sequence) >= MIN_GENE))


def _parse(lines: list[str], length: int, is_protein: bool) -> Any:
    from Bio import SeqIO

    is_genbank = lines[0].startswith("LOCUS")
    if is_genbank:
        # Annotation programs write this line in many ways that Biopython refuses, and little of it is needed.
        molecule = "aa        " if is_protein else "bp    DNA "
        topology = "linear" if is_protein or "linear" in lines[0].lower() else "circular"
        lines = [f"LOCUS       {_NO_NAME:16} {length:11} {molecule}    {topology:8} PLN 01-JAN-2000", *lines[1:]]
    try:
        with warnings.catch_warnings(action="ignore"):
            return SeqIO.read(io.StringIO("\n".join(lines) + "\n"), "genbank" if is_genbank else "embl")
    except MemoryError:
        raise
    except UnicodeError:
        raise BadValueError("the sequence holds a character that is no base", _AGAIN) from None
    except Exception as error:
        # Biopython meets a malformed record with errors of any type.
        cause = " ".join(str(error).split())
        raise BadValueError(f"the record cannot be read{f' ({shown(cause)})' if cause else ''}", _AGAIN) from None


def _genes(features: list[Any], genome: str, source: str) -> list[AnnotatedGene]:
    genes, lost = [], []
    for number, feature in enumerate(features, 1):
        notes = {key: values[0] for key, values in feature.qualifiers.items()}
        if feature.type not in GENE_KINDS or "pseudo" in notes or "pseudogene" in notes:
            continue
        given = stated_name(notes)
        name = checked_name(given or notes.get("locus_tag") or f"{feature.type}{number}")
        exons = feature_spans(feature, len(genome))
        if feature.type == "CDS" and notes.get("translation"):
            sequence = residues(notes["translation"], name)
        elif sequence := _bases(exons, genome, name):
            sequence = _translated(sequence, notes, name) if feature.type == "CDS" else sequence
        elif genome:
            lost.append(name)
        if feature.type == "rRNA":
            name = rrna_name(name, notes)
        kind = GENE_KINDS[feature.type]
        genes.append(AnnotatedGene(name, kind, sequence, feature.type == "rRNA" or given is not None, exons))
    if lost:
        log.warning("warning: %s: left out %s, with no usable location", source, listed("gene", lost))
    return genes


def stated_name(notes: dict[str, str]) -> str | None:
    return next((words[0] for key in _NAME_QUALIFIERS if (words := notes.get(key, "").split())), None)


def rrna_name(name: str, notes: dict[str, str]) -> str:
    size = _RIBOSOMAL_SIZE.search(f"{name} {notes.get('product', '')}")
    return f"rrn{size[1] or size[2]}" if size else name


def feature_spans(feature: Any, length: int) -> tuple[Span, ...]:
    """Empty if the location cannot be read, or lies beyond the sequence or on another record."""
    parts = [] if feature.location is None else feature.location.parts
    try:
        if any(part.ref or not 0 <= int(part.start) <= int(part.end) <= length for part in parts):
            return ()
    except TypeError:  # The position is written as `?`.
        return ()
    return tuple(Span(int(part.start), int(part.end), part.strand != -1) for part in parts)


def _bases(exons: tuple[Span, ...], genome: str, name: str) -> str:
    check_gene_length(sum(exon.size for exon in exons), name)
    return "".join(exon.read(genome) for exon in exons)


def _translated(bases: str, notes: dict[str, str], name: str) -> str:
    from Bio.Seq import translate

    frame = {"2": 1, "3": 2}.get(notes.get("codon_start", "1"), 0)
    table = notes.get("transl_table", _PLASTID_CODE)
    try:
        return str(translate(bases[frame:][: (len(bases) - frame) // 3 * 3], table=int(table))).rstrip("*")
    except (KeyError, ValueError):
        raise BadValueError(f"the gene {shown(name)} has the unknown genetic code {shown(table)}", _AGAIN) from None
