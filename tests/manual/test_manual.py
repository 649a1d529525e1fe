"""The manual agrees with the product: its commands run, its links lead somewhere, and its advice is the report's."""

import ast
import gzip
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

from plastoform.export.report.advice import REASONS_PAGE, REMEDIES, remedy_for

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("test-data/**/*.md")])
YIELD_REASONS = ("status.py", "graph_check.py", "molecule_check.py", "molecule_witness.py")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def bases(fasta):
    return "".join(fasta.splitlines()[1:])


@pytest.mark.skipif(not shutil.which("minia"), reason="needs Minia")
def test_the_tutorial_runs_and_prints_what_it_says(tmp_path):
    page = ROOT / "docs" / "tutorial.md"
    (tmp_path / "test-data").symlink_to(ROOT / "test-data")
    finished = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", "".join(blocks(page, "sh"))],
        cwd=tmp_path,
        env=os.environ | {"PATH": os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])},
        capture_output=True,
        text=True,
    )
    assert finished.returncode == 0, finished.stderr
    shown = "".join(blocks(page, "text")).splitlines()
    assert shown
    assert [line for line in shown if line not in finished.stdout + finished.stderr] == []
    folder = tmp_path / "example" / "tutorial"
    genome = gzip.decompress((ROOT / "test-data" / "NC_000932.fasta.gz").read_bytes()).decode()
    assert bases((folder / "thale.fsa").read_text()).upper() == bases(genome)
    assert "rbcL" in (folder / "thale.tbl").read_text()
    assert [row.split("\t")[0] for row in (folder / "thale.check.tsv").read_text().splitlines()] == ["gene", "infA"]
    assert "no rRNA gene" in (folder / "results" / "samples.tsv").read_text()
    assert [path.name for path in folder.glob("submission/*.fsa")] == ["arabidopsis.fsa"]
    assert "Col-0" in (folder / "submission" / "arabidopsis.fsa").read_text()
    assert (folder / "comparison" / "genes" / "rbcL.fasta").read_text().count(">") == 2


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text()):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_page_on_reasons_gives_the_advice_of_the_report():
    _, *sections = (ROOT / REASONS_PAGE).read_text().split("\n## ")
    texts = {title: " ".join(text.split()) for title, text in (section.split("\n", 1) for section in sections)}
    assert set(texts) == {remedy.section for remedy in REMEDIES}
    for remedy in REMEDIES:
        assert remedy.advice in texts[remedy.section]


def yielded_reasons():
    """The sentences in the checks' source, with 1 for each value. Those made mostly of values are tested below."""
    for name in YIELD_REASONS:
        for function in ast.parse((ROOT / "src" / "plastoform" / "plastome" / name).read_text()).body:
            if isinstance(function, ast.FunctionDef) and "warnings" not in function.name:
                for node in ast.walk(function):
                    if isinstance(node, ast.Yield) and isinstance(text := node.value, ast.JoinedStr | ast.Constant):
                        parts = text.values if isinstance(text, ast.JoinedStr) else [text]
                        sentence = "".join(part.value if isinstance(part, ast.Constant) else "1" for part in parts)
                        if len(re.findall("[a-z]+", sentence)) > 3:
                            yield sentence


def test_every_reason_that_a_check_yields_has_advice():
    reasons = list(yielded_reasons())
    assert len(reasons) > 15
    assert [reason for reason in reasons if remedy_for(reason) is None] == []


@pytest.mark.parametrize(
    ("reason", "section"),
    [
        ("the reads dispute bases 5 to 90 of form1: a tandem array has other units", "The reads disagree"),
        ("the best circle leaves out plastid genes at plastid depth, on segment hairpin", "Missing sequence"),
        ("the best circle needs mitochondrial sequence: segment 7", "Foreign sequence"),
        ("the circle needs 900 bp at under 50% of the plastid depth: segment 7", "Foreign sequence"),
        ("the best circle has no single-copy segment", "Doubled sequence"),
        ("the graph holds no circle through the plastid genes", "No circle"),
        ("no circuit passes through the starter", "No circle"),
        ("the graph has 2 dead ends, after segments 1+, 2-", "No circle"),
        ("no circle was found before the search was cut short; a larger --effort gives it longer", "Search cut short"),
        ("the depths do not decide bubbles or tandem copy numbers", "Undecided variants"),
        ("the evidence does not decide the copies in 1 tandem repeat (near base 9)", "Undecided variants"),
        ("too few reads bear out the sequence that closed a gap; the warnings say where", "Gaps and weak joins"),
        ("it shares 2 segments with the first plastome, where depth cannot vouch for it", "Two plastomes"),
        ("the circuit leaves out some copies, and no depths say that they are foreign", "Tables without depths"),
        ("other circles use the same contigs", "Tables without depths"),
    ],
)
def test_a_reason_leads_to_its_section(reason, section):
    assert remedy_for(reason).section == section
