import re
from html.parser import HTMLParser

import msgspec
import pytest
from msgspec.structs import replace

from plastoform.errors import VerificationError
from plastoform.export.report.colours import DEPTH
from plastoform.export.report.page import report_page
from plastoform.io.document_json import decode_document, encode_document
from plastoform.model.graph import Contig, Link
from plastoform.model.result import ReadSupport, Variant
from plastoform.pipeline.plastome import assemble_graph


class Page(HTMLParser):
    """The elements of a page, and the text of each section."""

    def __init__(self, document):
        super().__init__()
        self.tags, self.attributes, self._texts, self._section = set(), [], {}, None
        self.source = report_page(document)
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes
        self._section = dict(attributes).get("id", self._section)

    def handle_data(self, data):
        self._texts.setdefault(self._section, []).append(data)

    def __getitem__(self, section):
        return " ".join(" ".join(self._texts[section]).split())


def test_a_complete_result(complete):
    page = Page(complete)
    assert page["status"].startswith("Complete")
    assert "the inverted repeat of 26,264 bp" in page["status"]
    assert "154,478 bp circular GC content 36.3%" in page["facts"]
    assert "SSC 110,435 128,214 17,780 29.3%" in page["regions"]
    assert "frequencies of the forms are unknown" in page["forms"]
    assert "JLB LSC/IRb after base 84,170" in page["junctions"]
    assert page["segments"].startswith("Segments 3 kept")
    assert f"Plastoform {complete.history[0].version}" in page["methods"]
    assert "10.1186/s13015-023-00243-1" in page["methods"]
    assert "minimap2" not in page["methods"].lower()


def test_frequencies_come_with_intervals(with_reads):
    page = Page(with_reads)
    for form in with_reads.forms:
        low, high = form.interval
        assert f"{form.frequency:.1%} ({low:.1%} to {high:.1%}; {form.reads} reads)" in page["forms"]
    assert "form-support" not in page["status"]
    assert "10.1093/bioinformatics/bty191" in page["methods"]


def test_reads_that_cannot_tell_give_no_number(complete):
    page = Page(replace(complete, support=ReadSupport(10, 10, 0, "None spans a repeat.")))
    assert page["forms"].count("the reads cannot tell") == 2
    assert "%" not in page["forms"]


def test_an_ambiguous_result(ambiguous):
    page = Page(ambiguous)
    assert page["status"].startswith("Ambiguous")
    assert "long reads that span 750 bp" in page["status"]
    assert "ambiguous" in page["map"]
    assert "r+ 700 3 750" in page["repeats"]
    assert "no large repeat" in page["junctions"]


def test_an_incomplete_result(incomplete):
    page = Page(incomplete)
    assert page["status"].startswith("Incomplete")
    assert re.search(r"the (start|end) of scaffold\d", page["dead-ends"])
    assert all(f"{form.name} {form.length:,}" in page["regions"] for form in incomplete.forms)
    assert "10.1007/978-3-030-00834-5_5" in page["methods"]


def test_a_warning_keeps_the_case_of_a_segment(complete):
    outcome = replace(complete.outcome, warnings=("utg1+ is joined to utg2-", "the graph has no depths"))
    assert "utg1+ is joined to utg2-. The graph has no depths." in Page(replace(complete, outcome=outcome))["status"]


def test_only_undecided_variants_are_listed(complete):
    variants = [Variant("bubble", 1000 * number, (), (), 20.0, 8.0, 3, number > 1) for number in (1, 2, 3)]
    text = Page(replace(complete, outcome=replace(complete.outcome, variants=tuple(variants))))["variants"]
    assert "3 local alternatives to the first form. The evidence leaves 1 undecided" in text
    assert text.endswith("1,000 bubble 3 20.0 8.0")


def test_the_methods_name_the_solver_that_ran(complete):
    history = tuple(replace(run, version="0.0.7", options={**run.options, "solver": "cbc"}) for run in complete.history)
    methods = Page(replace(complete, history=history))["methods"]
    assert "with Plastoform 0.0.7" in methods
    assert "solved with cbc" in methods
    assert "Huangfu" not in methods


def test_the_page_loads_nothing(with_reads):
    page = Page(with_reads)
    assert not page.tags & {"script", "link", "img", "image", "iframe", "object", "use"}
    assert all(value.startswith("https://doi.org/") for name, value in page.attributes if name in ("href", "src"))
    assert not re.search(r"url\(|@import", page.source)


@pytest.mark.parametrize("result", ["with_reads", "ambiguous", "incomplete"])
def test_names_stay_text(request, result):
    document, name = request.getfixturevalue(result), "<script>\"'`{{7}}&lt;"
    text, quoted = encode_document(document), msgspec.json.encode(name)[:-1]
    for old in (*document.graph.contigs, "psbA", "rps19", "form1", "scaffold1", "SSC"):
        text = re.sub(rb'"(%b[+-]?")' % old.encode(), lambda found: quoted + found[1], text)
    renamed = replace(decode_document(text, "renamed"), sample=name)
    page, plain = Page(replace(renamed, outcome=replace(renamed.outcome, warnings=(name,)))), Page(document)
    assert page.tags <= plain.tags
    assert {key for key, _ in page.attributes} == {key for key, _ in plain.attributes}
    assert all(name in page[section] for section in ("status", "map", "segments"))


def test_the_page_does_not_grow_with_the_graph(complete):
    kept = next(iter(complete.graph.contigs))

    def page_with(count):
        others = {f"n{number}": Contig(4, "ACGT", 1.0) for number in range(count)}
        others["n7"] = Contig(400, "ACGT" * 100, 2.0)
        links = (*complete.graph.links, *(Link(f"{kept}+", f"{name}+") for name in list(others)[::7]))
        return Page(
            replace(complete, graph=replace(complete.graph, contigs=complete.graph.contigs | others, links=links))
        )

    small, large = page_with(200), page_with(20000)
    assert re.search(r"20,000 dropped .* n7 400 2.0 low depth.* 19,980 more", large["segments"])
    assert len(large.source) - len(small.source) < 200


def test_a_form_that_its_graph_contradicts_is_refused(complete):
    with pytest.raises(VerificationError, match="form1: length"):
        report_page(replace(complete, forms=(replace(complete.forms[0], length=5),)))
    with pytest.raises(VerificationError, match="no forms"):
        report_page(replace(complete, forms=()))


def test_each_reason_has_its_advice_and_its_section(ambiguous, incomplete):
    assert "each copy. See “Unresolved repeats” in docs/reasons.md" in Page(ambiguous)["status"]
    assert Page(incomplete)["status"].count("“No circle”") == 1
    unknown = replace(ambiguous, outcome=replace(ambiguous.outcome, reasons=("a later release's reason",)))
    assert "reason. See docs/reasons.md" in Page(unknown)["status"]


def test_the_depth_is_that_of_the_reads_if_they_were_heard(with_reads, complete):
    median, page = with_reads.polishing.sequences[0].depth.median, Page(with_reads)
    assert f"Read depth {median:.0f} " in page["facts"]
    assert f"depth 0\N{EN DASH}{2 * median:.0f}" in page["map"]
    assert "Depth per copy" in Page(complete)["map"]


def test_each_piece_gets_the_depth_of_its_reads(with_reads, report_data):
    pairs = [str(report_data / "reads" / f"tiny_{mate}.fastq.gz") for mate in (1, 2)]
    graph = with_reads.graph
    cut = {name: contig.sequence[200:-200] for name, contig in graph.contigs.items()}
    contigs = {name: Contig(len(text), text, graph.contigs[name].depth) for name, text in cut.items()}
    pieces = assemble_graph(replace(graph, contigs=contigs, links=(), paths=()), reads=pairs)
    assert len(pieces.polishing.sequences) == len(pieces.forms) > 1
    page = Page(pieces)
    assert "Read depth" in page["map"]
    assert page.source.partition('id="map"')[2].partition("</svg>")[0].count(DEPTH) == len(pieces.forms)
