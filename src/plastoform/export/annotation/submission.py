"""The files that NCBI and ENA take for an annotated organelle genome."""

import gzip
import re
from collections.abc import Iterator, Sequence

from plastoform.export.annotation.features import GENETIC_CODE, Feature, Record
from plastoform.export.annotation.flat_files import embl_text
from plastoform.io.fasta import format_fasta
from plastoform.model.parameters.annotation import ANNOTATION
from plastoform.model.sample_details import SampleDetails

NCBI_ENDINGS = (".fsa", ".tbl")
ENA_ENDINGS = (".embl.gz", ".chromosomes.tsv.gz", ".manifest.txt")
ENA_NEEDS = ("organism", "locus_tag", "study", "biosample", "coverage", "platform", "program")
_MODIFIERS = {"geo_loc_name": "country", "lat_lon": "lat-lon"}
_MAX_ASSEMBLY_NAME = 50


def ncbi_files(records: Sequence[Record], details: SampleDetails) -> dict[str, str]:
    """By ending: FASTA with the source in its headers, and the five-column feature table."""
    fasta = format_fasta((_header(record, details), record.molecule.bases) for record in records)
    table = "".join(line + "\n" for record in records for line in _feature_table(record))
    return dict(zip(NCBI_ENDINGS, (fasta, table), strict=True))


def _header(record: Record, details: SampleDetails) -> str:
    source = {
        _MODIFIERS.get(name, name.replace("_", "-")): value or ""
        for name, value in record.source
        if name not in ("organelle", "mol_type")
    }
    source |= {"location": details.organelle, "topology": record.topology, "gcode": GENETIC_CODE}
    if record.definition.endswith("complete genome"):
        source["completeness"] = "complete"
    return " ".join((record.name, *(f"[{name}={_modifier(value)}]" for name, value in source.items())))


def _modifier(value: str) -> str:
    """Without quotes, a bracket or an equals sign would start another modifier. A quote itself cannot be written."""
    plain = value.replace('"', "'")
    return f'"{plain}"' if re.search(r"[][=]", plain) else plain


def _feature_table(record: Record) -> Iterator[str]:
    yield f">Feature {record.name}"
    # NCBI makes gap features itself, from the runs of N.
    for feature in (feature for feature in record.features if feature.key != "gap"):
        for index, part in enumerate(feature.parts):
            first, last = (part.start + 1, part.end) if part.forward else (part.end, part.start + 1)
            before = "<" if feature.open_start and index == 0 else ""
            after = ">" if feature.open_end and index == len(feature.parts) - 1 else ""
            yield f"{before}{first}\t{after}{last}" + ("" if index else f"\t{feature.key}")
        yield from (f"\t\t\t{line}" for line in _qualifiers(feature))


def _qualifiers(feature: Feature) -> Iterator[str]:
    """NCBI translates for itself, and a product takes its names from the gene around it."""
    for name, value in feature.qualifiers:
        if name == "trans_splicing":
            yield "exception\ttrans-splicing"
        elif name != "translation" and (feature.key == "gene" or name not in ("gene", "locus_tag")):
            yield name if value is None else f"{name}\t{value}"


def ena_files(records: Sequence[Record], details: SampleDetails, stem: str) -> dict[str, str | bytes]:
    """By ending: flat file, chromosome list and manifest. The manifest names the others as `stem` and their endings.

    The pieces of a draft are contigs, which have no chromosome list.
    """
    flat_file, chromosomes, manifest = ENA_ENDINGS
    files: dict[str, str | bytes] = {flat_file: _compressed(embl_text(records, details))}
    fields = {
        "STUDY": details.study,
        "SAMPLE": details.biosample,
        "ASSEMBLYNAME": re.sub(r"[^A-Za-z0-9_.-]+", "_", details.name).strip("_.-")[:_MAX_ASSEMBLY_NAME] or "plastome",
        "ASSEMBLY_TYPE": "clone or isolate",
        "COVERAGE": details.coverage,
        "PROGRAM": details.program,
        "PLATFORM": details.platform,
        "MINGAPLENGTH": str(ANNOTATION.min_gap),
        "MOLECULETYPE": "genomic DNA",
        "FLATFILE": stem + flat_file,
    }
    if len(records) == 1 or all(record.molecule.circular for record in records):
        rows = (
            f"{record.name}\tPltd{number if len(records) > 1 else ''}\t{record.topology.title()}-Chromosome"
            f"\t{details.organelle.title()}\n"
            for number, record in enumerate(records, 1)
        )
        files[chromosomes] = _compressed("".join(rows))
        fields["CHROMOSOME_LIST"] = stem + chromosomes
    return files | {manifest: "".join(f"{name}\t{value}\n" for name, value in fields.items() if value)}


def _compressed(text: str) -> bytes:
    return gzip.compress(text.encode(), compresslevel=6, mtime=0)
