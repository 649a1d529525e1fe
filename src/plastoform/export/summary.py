"""The summary of a result, as JSON and as a row of a table; and the tables of variants and of frequencies."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import msgspec

from plastoform.export.form_files import answer, form_identifier
from plastoform.io.tables import format_table
from plastoform.model.document import Document
from plastoform.model.layout import form_genes, form_joins
from plastoform.model.result import Form, OtherGenome
from plastoform.version import __version__

SAMPLE_COLUMNS = ("sample", "status", "length", "LSC", "IR", "SSC", "forms", "pieces", "genes", "depth", "notes")
SampleRow: TypeAlias = Sequence[str | int | float | None]


def summary_json(document: Document) -> str:
    outcome, forms = document.outcome, answer(document)
    assert outcome is not None
    summary: dict[str, Any] = {
        "format": "plastoform-summary",
        "version": 1,
        "plastoform": __version__,
        "sample": document.sample,
        "status": outcome.status,
        "reasons": outcome.reasons,
        "warnings": [*document.graph.warnings, *outcome.warnings],
        "witnesses": [
            "graph",
            *["molecule"] * bool(document.genes and forms[0].circular),
            *["reads"] * bool(document.polishing),
        ],
        "search": outcome.search and {**msgspec.structs.asdict(outcome.search), "message": document.search_account()},
        "architecture": outcome.architecture,
        "length": sum(form.length for form in forms),
        "region_lengths": _region_lengths(forms[0]),
        "genes": _gene_count(document),
        "single_copy_depth": document.fit.single_copy_depth if document.fit else None,
        "depth_source": document.graph.depth_source,
        "forms_found": outcome.forms_found,
        "all_forms_written": outcome.all_forms_written,
        "forms": [_form_entry(document, form) for form in document.forms],
        "unresolved_repeats": outcome.unresolved,
        "dead_ends": outcome.dead_ends,
        "joins": [msgspec.structs.asdict(join) for join in form_joins(document)],
        "variants": len(outcome.variants),
        "undecided_variants": sum(not variant.decided for variant in outcome.variants),
        "other_genomes": [_other_entry(other) for other in outcome.others],
        "read_support": document.support,
        "polishing": None,
        "genes_to_check": None,
    }
    if document.polishing or document.annotation:
        from plastoform.export.checked_files import genes_to_check, polishing_entry

        summary["polishing"] = polishing_entry(document) if document.polishing else None
        summary["genes_to_check"] = genes_to_check(document) if document.annotation else None
    return json.dumps(msgspec.to_builtins(summary), indent=2, ensure_ascii=False) + "\n"


def sample_row(document: Document) -> SampleRow:
    outcome, forms = document.outcome, answer(document)
    assert outcome is not None
    regions = _region_lengths(forms[0])
    return (
        document.sample,
        outcome.status,
        sum(form.length for form in forms),
        *(regions.get(name) for name in ("LSC", "IRb", "SSC")),
        len(document.forms) if forms[0].circular else 0,
        len(forms),
        _gene_count(document),
        document.fit.single_copy_depth if document.fit else None,
        "; ".join((*(outcome.reasons if outcome.status != "complete" else ()), *outcome.warnings)),
    )


def failed_row(sample: str, message: str) -> SampleRow:
    return (sample, "failed", *[None] * (len(SAMPLE_COLUMNS) - 3), message)


def samples_table(rows: Iterable[SampleRow]) -> str:
    return format_table(SAMPLE_COLUMNS, rows)


def variants_table(document: Document) -> str:
    header = ("position", "kind", "difference", "decided", "chosen", "chosen_depth", "alternative", "alternative_depth")
    rows = (
        (
            *(variant.position, variant.kind, variant.difference, "yes" if variant.decided else "no"),
            *(",".join(variant.chosen), variant.chosen_depth, ",".join(variant.alternative), variant.alternative_depth),
        )
        for variant in (document.outcome.variants if document.outcome else ())
    )
    return format_table(header, rows)


def _region_lengths(form: Form) -> dict[str, int]:
    return {region.name: region.end - region.start for region in form.regions}


def _gene_count(document: Document) -> int:
    part = document.plastid_part()
    return len({gene.name for form in answer(document) for gene in form_genes(part, form)})


def _other_entry(other: OtherGenome) -> dict[str, Any]:
    fields = {name: value for name, value in msgspec.structs.asdict(other).items() if name not in ("circle", "joins")}
    return {**fields, "circle_length": other.circle and other.circle.length}


def _form_entry(document: Document, form: Form) -> dict[str, Any]:
    return {
        "name": form_identifier(document, form),
        "topology": "circular" if form.circular else "linear",
        "length": form.length,
        "reason": form.reason,
        "frequency": form.frequency,
        "interval": form.interval,
        "reads": form.reads,
    }


UNKNOWN = "NA"


def format_frequencies(forms: Sequence[Form]) -> str:
    rows = [(form.name, form.length, form.frequency, *(form.interval or (None, None)), form.reads) for form in forms]
    lines = ("\t".join(UNKNOWN if value is None else str(value) for value in row) + "\n" for row in rows)
    return "".join(["form\tlength\tfrequency\tlow\thigh\treads\n", *lines])
