"""A user's reference: a GenBank record of a plastome, or its proteins as FASTA."""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from plastoform.errors import InputError
from plastoform.formats.source import open_lines, source_name

REMEDY = "give --reference an annotated GenBank file or a FASTA file of proteins"
SHORTEST_GENE = 20
"""Letters. Anything shorter cannot give a significant match."""
_GENE_IN_HEADER = re.compile(r"(?:\[gene=|\bGN=)([^\]\s]+)")
_RIBOSOMAL_SIZE = re.compile(r"(\d+(?:\.\d+)?)\s?S\b|rrn(\d+(?:\.\d+)?)")


@dataclass(frozen=True)
class AnnotatedGene:
    name: str
    kind: Literal["protein", "rRNA", "tRNA"]
    sequence: str
    named: bool = True
    """False for an open frame that the record knows only by number."""


@dataclass(frozen=True)
class ReferenceRecord:
    name: str
    genome: str
    """Empty where the file holds only genes."""
    genes: tuple[AnnotatedGene, ...]


def read_reference(path: str) -> list[ReferenceRecord]:
    source = source_name(path)
    text = "".join(line.rstrip() + "\n" for line in open_lines(path))
    if start := re.search(r"^LOCUS\s", text, re.MULTILINE):
        records = _genbank_records(text[start.start() :], source)
    elif text.lstrip().startswith(">"):
        records = [ReferenceRecord(source, "", tuple(_fasta_proteins(text, source)))]
    else:
        raise InputError(source, "this is neither GenBank nor FASTA", REMEDY, 1)
    if not any(gene.kind == "protein" for record in records for gene in record.genes):
        raise InputError(source, "the reference holds no protein", REMEDY)
    return records


def _fasta_proteins(text: str, source: str) -> Iterator[AnnotatedGene]:
    line = 0
    for record in ("\n" + re.sub(r"^[ \t]+", "", text, flags=re.MULTILINE)).split("\n>"):
        header, _, body = record.partition("\n")
        protein = "".join(body.split()).upper().replace("-", "").rstrip("*.")
        if protein and not set(protein) - set("ACGTUN") and len(protein) >= SHORTEST_GENE:
            raise InputError(source, f"{header[:40]!r} is DNA, not protein", REMEDY, line)
        if strange := re.search(r"[^A-Z*]", protein):
            raise InputError(source, f"{header[:40]!r} holds {strange.group()!r}, which is no residue", REMEDY, line)
        if len(protein) >= SHORTEST_GENE:
            named = _GENE_IN_HEADER.search(header)
            yield AnnotatedGene(named.group(1) if named else (header.split() or [f"line{line}"])[0], "protein", protein)
        line += record.count("\n") + 1


def _genbank_records(text: str, source: str) -> list[ReferenceRecord]:
    from Bio import BiopythonWarning, SeqIO

    if not text.rstrip().endswith("//"):
        raise InputError(source, "the record is cut off before its closing //", "download it again", text.count("\n"))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", BiopythonWarning)
            return [_record(record) for record in SeqIO.parse(io.StringIO(text), "genbank")]
    except (ValueError, AssertionError, IndexError) as error:
        problem = f"the GenBank record cannot be read ({' '.join(str(error).split())[:100]})"
        raise InputError(source, problem, "download it again, with its sequence") from error


def _record(record: Any) -> ReferenceRecord:
    genome = str(record.seq).upper() if record.seq.defined else ""
    genes = []
    for feature in record.features:
        if feature.type not in ("CDS", "rRNA", "tRNA") or feature.location is None:
            continue
        notes = {key: values[0] for key, values in feature.qualifiers.items()}
        if "pseudo" in notes or "pseudogene" in notes:
            continue
        name = notes.get("gene") or notes.get("locus_tag") or f"{feature.type}{int(feature.location.start) + 1}"
        bases = feature.extract(record.seq).upper() if genome else None
        if feature.type == "CDS":
            protein = notes.get("translation") or (str(bases.translate(table=11)).rstrip("*") if bases else "")
            genes.append(AnnotatedGene(name, "protein", protein, "gene" in notes))
        elif bases:
            if feature.type == "rRNA" and (size := _RIBOSOMAL_SIZE.search(f"{name} {notes.get('product', '')}")):
                name = f"rrn{size.group(1) or size.group(2)}"
            genes.append(AnnotatedGene(name, feature.type, str(bases), feature.type == "rRNA" or "gene" in notes))
    return ReferenceRecord(record.id, genome, tuple(gene for gene in genes if len(gene.sequence) >= SHORTEST_GENE))
