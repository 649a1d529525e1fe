import os
import subprocess
import sys

import pytest
from msgspec.structs import replace

from plastoform.export.report.page import report_page
from plastoform.io.document_json import encode_document
from plastoform_tools import form_report, gfa_to_instance, gfa_to_plastome, scaffold_repeats, scaffold_sc

RUN = "import sys; from plastoform_tools.form_report import main; code = main(); {check}; sys.exit(code)"


def run(*arguments, check="pass", **options):
    command = [sys.executable, "-c", RUN.format(check=check), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True, **options)


@pytest.fixture
def solution(with_reads, tmp_path):
    path = tmp_path / "solution.json"
    path.write_bytes(encode_document(with_reads))
    return path


def test_the_page_comes_through_a_pipe_without_matplotlib(with_reads):
    done = run(input=encode_document(with_reads), check="assert 'matplotlib' not in sys.modules")
    assert done.stdout.decode() == report_page(with_reads)


def test_the_same_input_gives_the_same_bytes(solution, tmp_path):
    (tmp_path / "matplotlibrc").write_text("font.family: serif\nsavefig.bbox: tight\nfigure.facecolor: red\n")
    names = ("page.html", "map.svg", "map.png")
    here, there = ([tmp_path / f"{run}.{name}" for name in names] for run in "ab")
    assert form_report.main(list(map(str, (solution, "-o", here[0], "--svg", here[1], "--png", here[2])))) == 0
    environment = os.environ | {"PYTHONHASHSEED": "5", "SOURCE_DATE_EPOCH": "86400", "MATPLOTLIBRC": str(tmp_path)}
    run(solution, "-o", there[0], "--svg", there[1], "--png", there[2], env=environment)
    assert [path.read_bytes() for path in here] == [path.read_bytes() for path in there]
    assert here[2].read_bytes().startswith(b"\x89PNG")


def test_gfa_to_plastome_writes_the_same_page(report_data, tmp_path):
    assert gfa_to_plastome.main([str(report_data / "reads/tiny.gfa"), "-o", str(tmp_path)]) == 0
    assert form_report.main([str(tmp_path / "solution.json"), "-o", str(tmp_path / "again.html")]) == 0
    assert (tmp_path / "again.html").read_bytes() == (tmp_path / "report.html").read_bytes()


def test_an_instance_from_tables(report_data, tmp_path):
    tables = [f"--{part}={report_data}/scaffold/toy.{part}.tsv" for part in ("contigs", "links")]
    instance, repeats, solved, page, svg = (str(tmp_path / name) for name in ("i", "r", "s", "page", "svg"))
    assert gfa_to_instance.main([*tables, "--starter", "0", "-o", instance]) == 0
    assert scaffold_repeats.main([instance, "-o", repeats]) == scaffold_sc.main([repeats, "-o", solved]) == 0
    assert form_report.main([solved, "-o", page, "--svg", svg]) == 0
    text = (tmp_path / "page").read_text(encoding="utf-8")
    assert "0+ 1+ 2+ 3- 4+ 5+ 7+ 4- 3+ 2-" in text
    assert " bp" not in text
    assert "10 contigs" in (tmp_path / "svg").read_text(encoding="utf-8")


def test_an_early_stage_names_the_tool_to_run(with_reads, tmp_path, capsys):
    early = tmp_path / "early.json"
    early.write_bytes(encode_document(replace(with_reads, stage="repeats", forms=(), outcome=None)))
    assert form_report.main([str(early), "-o", str(tmp_path / "page.html")]) == 1
    assert "run scaffold-sc first" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [early]
