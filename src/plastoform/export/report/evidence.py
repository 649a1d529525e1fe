"""The page's account of the reads and of the genes: the depth along the genome, and the table of genes by function."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, groupby

from msgspec import Struct

from plastoform.annotation.review import Finding, findings
from plastoform.export.checked_files import on_polished
from plastoform.export.report.colours import DEPTH, DOUBT, FAINT
from plastoform.export.report.sectors import round_step
from plastoform.export.report.strips import FORM_WIDTH, Arrow, Label, Strip
from plastoform.export.report.tables import Listing, listing
from plastoform.model.annotation import Annotation
from plastoform.model.document import Document
from plastoform.model.gene_facts import gene_facts, gene_order
from plastoform.model.polishing import Junction, PolishedSequence, SuspectPlace

LEFT, TOP, BASE, HEIGHT = 44, 8, 128, 148
MIN_MARK = 3.0
_LOWEST = "#5B8DB8"


class ReadEvidence(Struct, frozen=True):
    plot: Strip
    median: float
    lowest: int
    bin_size: int
    edits: int
    undecided: int
    minor_alleles: int
    suspect: Listing[tuple[str, SuspectPlace]]
    junctions: dict[str, Junction]


def read_evidence(document: Document) -> ReadEvidence:
    polishing = on_polished(document)
    results, longest = polishing.sequences, polishing.longest
    return ReadEvidence(
        depth_plot(results),
        longest.depth.median,
        min(min(result.depth.minima) for result in results),
        longest.depth.bin_size,
        sum(len(result.edits) for result in results),
        sum(len(result.undecided) for result in results),
        sum(len(result.minor_alleles) for result in results),
        listing(
            [(form.name, place) for form, one in zip(document.forms, results, strict=False) for place in one.suspect]
        ),
        {junction.name: junction for junction in results[0].junctions},
    )


def depth_plot(results: Sequence[PolishedSequence]) -> Strip:
    """The sequences end to end, with the mean and the lowest depth of each bin, and a bar at each suspect place."""
    *starts, total = accumulate((result.length for result in results), initial=0)
    scale = (FORM_WIDTH - LEFT) / total
    step = round_step(max(1, max(result.depth.median for result in results) / 2))
    top = 4 * step

    def height(depth: float) -> float:
        return round(BASE - (BASE - TOP) * min(depth / top, 1), 1)

    def bar(left: float, right: float, fill: str, note: str) -> Arrow:
        return Arrow(f"{left:.1f},{TOP} {right:.1f},{TOP} {right:.1f},{BASE} {left:.1f},{BASE}", fill, note=note)

    shapes, marks = [], []
    for result, start in zip(results, starts, strict=True):
        left, right, width = LEFT + scale * start, LEFT + scale * (start + result.length), scale * result.depth.bin_size
        for depths, fill, note in (result.depth.means, DEPTH, "mean"), (result.depth.minima, _LOWEST, "lowest"):
            line = (f"{min(left + width * (at + 0.5), right):.1f},{height(depth)}" for at, depth in enumerate(depths))
            shapes.append(Arrow(f"{left:.1f},{BASE} {' '.join(line)} {right:.1f},{BASE}", fill, note=f"{note} depth"))
        marks += [bar(left, left + 1, "#FFFFFF", result.name)] * bool(start)
        for place in result.suspect:
            first = left + scale * place.start
            marks.append(bar(first, max(left + scale * place.end, first + MIN_MARK), DOUBT + "99", place.reason))
    labels = [Label(f"{depth:,}", LEFT - 6, height(depth) + 4, "end", FAINT) for depth in range(0, top + 1, step)]
    ticks = range(0, total, round_step(total / 9))
    labels += [Label(f"{at / 1000:,g} kb", round(LEFT + scale * at, 1), HEIGHT - 4, fill=FAINT) for at in ticks]
    return Strip(FORM_WIDTH, HEIGHT, shapes + marks, labels)


def gene_table(annotation: Annotation) -> list[tuple[str, list[tuple[str, str]]]]:
    """Each function with its genes and their marks. A broken copy beside a whole one is left out."""
    models = [gene for sequence in annotation.sequences for gene in sequence.genes]
    whole = Counter(gene.name for gene in models if gene.state == "whole")
    exons = {gene.name: len(gene.exons) for gene in models if gene.state == "whole"}
    broken = {gene.name for gene in models if gene.state == "pseudogene"}
    rows = []
    for function, names in groupby(
        sorted({gene.name for gene in models}, key=gene_order), lambda name: gene_facts(name).function
    ):
        marked = []
        for name in names:
            copies = f" (\N{MULTIPLICATION SIGN}{whole[name]})" if whole[name] > 1 else ""
            state = "\N{GREEK CAPITAL LETTER PSI}" if name in broken else " (cut off)"
            marked.append((name, "\N{DAGGER}" * (exons[name] - 1) + copies if whole[name] else state))
        rows.append((function, marked))
    return rows


def genes_to_check(annotation: Annotation) -> Listing[Finding]:
    return listing(findings(annotation))
