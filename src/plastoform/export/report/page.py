"""The self-contained HTML page of one result."""

import os
import pickle
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from importlib import resources

import jinja2
from jinja2 import Environment, FileSystemBytecodeCache, FunctionLoader, StrictUndefined, Template
from jinja2.bccache import Bucket

from plastoform.export.report.advice import REASONS_PAGE, next_steps, reasons_by_remedy, verdict
from plastoform.export.report.genome_map import extent, genome_map
from plastoform.export.report.methods import describe_methods
from plastoform.export.report.molecule import Molecule, answer_molecules, mean_gc, plain_name, relevant_part
from plastoform.export.report.shapes import printable
from plastoform.export.report.strips import REACH, find_junctions, junction_strip
from plastoform.export.report.svg import map_svg
from plastoform.export.report.tables import dead_end_rows, drawn_forms, listing, region_rows, repeat_rows, segment_rows
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.model.document import Document
from plastoform.model.phrases import counted
from plastoform.version import __version__

MAX_NAMED = 5


def report_page(document: Document) -> str:
    """The page of a document that has its forms."""
    part, segments = relevant_part(document), len(document.graph.contigs)
    outcome = part.outcome
    assert outcome is not None
    molecules = answer_molecules(part)
    first, drawing = molecules[0], genome_map(part, molecules)
    drawn = drawn_forms(part) if first.form.circular else []
    kept, dropped = segment_rows(part, segments)
    return _template().render(
        **_evidence(part),
        style=_resource("page.css"),
        document=part,
        outcome=outcome,
        sample="" if part.sample == DEFAULT_SAMPLE else part.sample,
        circular=first.form.circular,
        measured=all(molecule.measured for molecule in molecules),
        verdict=verdict(part, outcome),
        reasons=reasons_by_remedy(outcome.reasons),
        reasons_page=REASONS_PAGE,
        steps=next_steps(part, outcome),
        warnings=listing((*part.graph.warnings, *outcome.warnings)),
        facts=_facts(part, molecules),
        drawing=drawing,
        map=map_svg(drawing),
        regions=listing(region_rows(molecules)),
        drawn=drawn,
        undrawn=listing([form for form in part.forms if all(form is not other for other, _ in drawn)]),
        junctions=listing(find_junctions(first)),
        reach=REACH,
        unresolved=repeat_rows(first, outcome.unresolved),
        dead_ends=dead_end_rows(molecules, outcome.dead_ends),
        variants=listing([variant for variant in outcome.variants if not variant.decided]),
        kept=kept,
        dropped=dropped,
        methods=describe_methods(part, segments),
        gene_names=lambda names: _few(_gene_names(part, names)),
    )


def _evidence(document: Document) -> dict[str, object]:
    if not (document.polishing or document.annotation):
        return {"reads": None, "gene_table": None}
    from plastoform.export.report.evidence import gene_table, genes_to_check, read_evidence

    annotation = document.annotation
    return {
        "reads": read_evidence(document) if document.polishing else None,
        "gene_table": annotation and gene_table(annotation),
        "genes_to_check": annotation and genes_to_check(annotation),
    }


def _facts(document: Document, molecules: Sequence[Molecule]) -> list[tuple[str, str, str]]:
    """Each a name, a value and a remark."""
    shape = "circular" if molecules[0].form.circular else f"in {counted(len(molecules), 'linear piece')}"
    facts = [("Length", extent(molecules), shape)]
    if (gc := mean_gc(molecules)) is not None:
        facts.append(("GC content", f"{gc:.1%}", ""))
    if document.genes:
        kinds = Counter(
            {
                gene.name: gene.kind
                for molecule in molecules
                for gene in molecule.genes
                if not (document.annotation and gene.partial)
            }.values()
        )
        detail = ", ".join(f"{kinds[kind]} {kind}" for kind in ("protein", "tRNA", "rRNA") if kinds[kind])
        facts.append(("Different genes" + " matched" * (not document.annotation), f"{kinds.total():,}", detail))
    if document.polishing:
        facts.append(("Read depth", f"{document.polishing.longest.depth.median:,.0f}", "median, of the reads used"))
    elif document.fit and document.fit.single_copy_depth:
        facts.append(("Single-copy depth", f"{document.fit.single_copy_depth:,.1f}", "in the graph's own unit"))
    return facts


def _gene_names(document: Document, names: Sequence[str]) -> list[str]:
    """Without repeats, and the longest first, as those are the best known."""
    known = document.genes.genes if document.genes else {}
    ordered = sorted(names, key=lambda name: -known[name].length)
    return list(dict.fromkeys(plain_name(name, known[name].kind) for name in ordered))


def _few(names: Sequence[str], comma: str = ", ") -> tuple[str, str]:
    """The first names, and the number of the others in words."""
    return comma.join(names[:MAX_NAMED]), f" and {len(names) - MAX_NAMED:,} more" if len(names) > MAX_NAMED else ""


def _sentence(text: str) -> str:
    """A segment's name keeps its case."""
    starts_with_word = text.split(" ", 1)[0].isalpha()
    return printable(text[:1].upper() + text[1:] if starts_with_word else text) + "."


def _resource(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text(encoding="utf-8")


class _TemplateCache(FileSystemBytecodeCache):
    """Compiling the template takes a tenth of a small run. Where nothing can be written, it is compiled each time."""

    def __init__(self) -> None:
        folder = os.path.join(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "plastoform")
        super().__init__(folder, f"report-{__version__}-jinja-{jinja2.__version__}-%s")

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            if os.path.isabs(self.directory):
                os.makedirs(self.directory, mode=0o700, exist_ok=True)
                super().dump_bytecode(bucket)


@cache
def _template() -> Template:
    environment = Environment(
        loader=FunctionLoader(_resource),
        bytecode_cache=_TemplateCache(),
        autoescape=True,
        optimized=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "number": lambda value, digits=0: "" if value is None else f"{value:,.{digits}f}",
        "percent": lambda share: "" if share is None else f"{share:.1%}",
        "sentence": _sentence,
        "few": lambda names, comma=", ": "".join(_few(names, comma)),
        "counted": counted,
        "printable": printable,
    }
    environment.globals["junction_strip"] = junction_strip
    return environment.get_template("page.html")
