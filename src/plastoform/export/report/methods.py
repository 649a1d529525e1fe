"""The methods paragraph: what the document's history says was done, with versions and sources."""

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from msgspec import Struct

from plastoform.model.document import STAGE_TOOLS, Document, Options
from plastoform.model.phrases import counted
from plastoform.version import __version__


class Source(Struct, frozen=True):
    authors: str
    year: int
    work: str
    doi: str

    def __str__(self) -> str:
        return f"{self.authors} {self.year}"


SCAFFOLDING = Source(
    "Epain and Andonov",
    2024,
    "Global exact optimisations for chloroplast structural haplotype scaffolding. Algorithms Mol Biol 19:5",
    "10.1186/s13015-023-00243-1",
)
COVERS = Source(
    "Weller, Chateau and Giroudeau",
    2015,
    "Exact approaches for scaffolding. BMC Bioinformatics 16(Suppl 14):S2",
    "10.1186/1471-2105-16-S14-S2",
)
LINEARIZATION = Source(
    "Davot, Chateau, Giroudeau and Weller",
    2018,
    "On the hardness of approximating linearization of scaffolds sharing repeated contigs. RECOMB-CG",
    "10.1007/978-3-030-00834-5_5",
)
HIGHS = Source(
    "Huangfu and Hall",
    2018,
    "Parallelizing the dual revised simplex method. Math Program Comput 10:119-142",
    "10.1007/s12532-017-0130-5",
)
PYHMMER = Source(
    "Larralde and Zeller",
    2023,
    "PyHMMER: a Python library binding to HMMER for efficient sequence analysis. Bioinformatics 39:btad214",
    "10.1093/bioinformatics/btad214",
)
MINIMAP2 = Source(
    "Li",
    2018,
    "Minimap2: pairwise alignment for nucleotide sequences. Bioinformatics 34:3094-3100",
    "10.1093/bioinformatics/bty191",
)
_SOURCES = (LINEARIZATION, SCAFFOLDING, HIGHS, PYHMMER, MINIMAP2, COVERS)
_LIBRARIES = {HIGHS: "highspy", PYHMMER: "pyhmmer", MINIMAP2: "mappy"}


class Methods(Struct, frozen=True):
    paragraph: str
    sources: list[Source]
    installed: list[str]
    """Programs and their versions where the page is written. The document records only Plastoform's."""


def describe_methods(document: Document, segments: int) -> Methods:
    """`segments` is their number in the whole graph."""
    paragraph = " ".join(_sentences(document, segments))
    sources = [source for source in _SOURCES if str(source) in paragraph]
    libraries = [_LIBRARIES[source] for source in sources if source in _LIBRARIES]
    return Methods(paragraph, sources, [f"Plastoform {__version__}", *filter(None, map(_with_version, libraries))])


def _sentences(document: Document, segments: int) -> Iterator[str]:
    options = {run.tool: run.options for run in document.history}
    versions = " and ".join(dict.fromkeys(run.version for run in document.history))
    program = f"Plastoform {versions}".strip()
    if document.genes is None:
        yield f"A table of {counted(segments, 'contig')} with given multiplicities was scaffolded with {program}."
    else:
        yield from _assembly(options.get("reads-to-gfa"))
        yield f"The plastome was resolved from an assembly graph of {counted(segments, 'segment')} with {program}."
        references = ", ".join(genome.name for genome in document.genes.maps)
        genes = f"reference genes ({references})" if references else "reference genes"
        yield f"Plastid genes were found by similarity to {genes}, diverged ones with PyHMMER ({PYHMMER})."
        yield _copy_numbers(document)
    if document.forms[0].circular:
        yield from _circle(document, options)
    else:
        yield (
            f"No circle fitted, so the segments were covered by paths of forced links ({COVERS}), which were cut"
            f" wherever a repeat allowed two readings ({LINEARIZATION})."
        )
        if document.fit and any(join.origin == "reference" for join in document.fit.joins):
            yield "Pieces were joined across gaps in the gene order of the reference."
    if document.genes and document.forms[0].circular and document.outcome and document.outcome.search:
        yield "The circle was checked for doubled and for missing genes."
    if polishing := document.polishing:
        edits = counted(sum(len(one.edits) for one in polishing.sequences), "edit")
        yield f"Reads were mapped back with minimap2 ({MINIMAP2}) to look for misjoins and to polish ({edits})."
    if document.annotation:
        yield "Genes were annotated by alignment to reference genes; no model was checked by eye."
    if solvers := sorted({str(run["solver"]).lower() for run in options.values() if run.get("solver")}):
        names = (f"HiGHS ({HIGHS})" if name == "highs" else name for name in solvers)
        yield f"Integer programs were solved with {' and '.join(names)}."
    if (support := document.support) and any(form.frequency is not None for form in document.forms):
        yield (
            f"Form frequencies were estimated by maximum likelihood, with 95% profile likelihood intervals, from"
            f" {counted(support.informative, 'informative read')}. Unless given as alignments, reads were"
            f" placed on the graph by exact k-mers or, if long and noisy, with minimap2 ({MINIMAP2})."
        )


def _assembly(run: Options | None) -> Iterator[str]:
    if run and run["reads"] == "short":
        trimmed = ", trimmed with fastp" if run["trimmed"] else ""
        assembler = f"{run['assembler']} (k = {run['k']})"
        yield f"Plastid reads were picked by depth and genes{trimmed} and assembled with {assembler}."
    elif run:
        yield f"Plastid {run['reads']} reads were picked by depth and genes and assembled, with a consensus by SPOA."


def _copy_numbers(document: Document) -> str:
    fit = document.fit
    if fit is None or fit.single_copy_depth is None:
        return "The graph gave no usable depths, so copy numbers were chosen by gene content and graph structure."
    depth = f"{fit.single_copy_depth:,.1f}"
    if fit.method == "ratio":
        return f"Each segment's copy number was bounded by the ratio of its depth to the starting segment's ({depth})."
    return f"Whole copy numbers were fitted to the segments' depths, at {depth} for one copy in the graph."


def _circle(document: Document, options: dict[str, Options]) -> Iterator[str]:
    kinds = {"ir": "inverted", "dr": "direct"}.get(str(options.get(STAGE_TOOLS["repeats"], {}).get("repeats")))
    unit = f", counted in {document.scoring.unit}" if document.scoring else ""
    proved = all(solution.optimal for solution in document.solutions)
    yield (
        f"The circuit with the highest score of {kinds or 'inverted and direct'} repeats{unit},"
        f" was {'found' if proved else 'sought'} by exact optimisation (after {SCAFFOLDING})"
        f"{'' if proved else ', which was cut short before a proof'}."
    )
    record = document.outcome and document.outcome.search
    if document.genes and not (record and record.end == "no-search"):
        evidence = [*["reads"] * bool(document.bridges), *["the assembler's paths"] * bool(document.graph.paths)]
        criteria = ", ".join([*evidence, "depth, inverted repeat length and gene order"])
        yield f"It was one start of a search among the circles that fit the graph, which ranked them by {criteria}."
    if account := document.search_account():
        yield f"{account[0].upper()}{account[1:]}."


def _with_version(library: str) -> str | None:
    """From the name of its metadata folder. importlib.metadata would add a twentieth to the time of a whole run."""
    origin = Path(spec.origin) if (spec := find_spec(library)) and spec.origin else None
    folders = (folder for parent in origin.parents[:2] for folder in parent.glob(f"{library}-*-info")) if origin else ()
    return next((f"{library} {folder.stem.split('-')[1]}" for folder in folders), None)
