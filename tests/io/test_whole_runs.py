"""What the executables do with bad input, odd names, and output that fails."""

import csv
import gzip
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import gfapy
import pytest
from executables import run
from graph_dialects import gfa

from plastoform.io.fasta import read_fasta

GRAPH = Path(__file__).parents[2] / "test-data" / "reads" / "tiny.gfa"
ROWS = [line.split("\t") for line in GRAPH.read_text().splitlines() if line[0] in "SL"]
TEXT = "".join("\t".join(row) + "\n" for row in ROWS)
LAST = len(ROWS) + 1


def run_process(tool, *arguments, before="pass", stdout=subprocess.PIPE):
    program = f"import os, resource, sys; {before}; from plastoform_tools.{tool} import main; sys.exit(main())"
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True, timeout=120)


def plastome(text, folder, *options):
    folder.mkdir(exist_ok=True)
    (folder / "graph").write_text(text, encoding="utf-8")
    assert run("gfa-to-plastome", folder / "graph", "-o", folder / "out", "--no-report", *options) == 0
    return folder / "out"


def sequences(folder):
    return [sequence for _, sequence in read_fasta(str(folder / "forms.fasta"))]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if not path.name.endswith(".part")}


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return plastome(TEXT, tmp_path_factory.mktemp("clean"))


BAD_GRAPHS = {
    "empty": ("", ": is empty; "),
    "reads": ("@r\nACGT\n+\nIIII\n", ": holds reads"),
    "short reads": (">c\nACGT\n" * 1000, ": seems to hold reads"),
    "cut off": (TEXT + "L\tx\t+", f" line {LAST}: the file seems cut off"),
    "cut-off gzip": (gzip.compress(TEXT.encode())[:999], ": the gzip data is cut off"),
    "unknown segment": (TEXT + gfa("L x + y + 0M"), f" line {LAST}: a link names the unknown segment"),
    "duplicate": (TEXT + gfa(f"S {ROWS[0][1]} A"), f" line {LAST}: duplicate segment name"),
    "negative": (TEXT + gfa("S x A DP:f:-1"), f" line {LAST}: DP:f is negative"),
    "NaN": (TEXT + gfa("S x A DP:f:nan"), f" line {LAST}: DP:f is not a number"),
}


@pytest.mark.parametrize("tool", ["gfa-to-plastome", "gfa-to-instance", "scaffold-cover", "scaffold-graph-stats"])
@pytest.mark.parametrize("fault", BAD_GRAPHS)
def test_a_bad_graph_gets_one_line_and_no_output(tool, fault, save, tmp_path, capsys):
    content, message = BAD_GRAPHS[fault]
    path = save(content)
    assert run(tool, path, "-o", tmp_path / "out") == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(f"{tool}: error: {path}{message}")
    assert "; " in line
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "tool", ["multiplicity-estimate", "scaffold-repeats", "scaffold-sc", "verify-solution", "region-forms"]
)
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: b"", "is empty"),
        (lambda data: data[:-99], "cut off"),
        (lambda data: TEXT.encode(), "is a graph"),
        (lambda data: data.replace(b'"version":1', b'"version":2', 1), "has version 2"),
    ],
    ids=["empty", "cut off", "graph", "version"],
)
def test_a_bad_document_gets_one_line_and_spoils_no_result(tool, spoil, message, clean, save, capsys):
    earlier = Path(save("earlier"))
    assert run(tool, save(spoil((clean / "solution.json").read_bytes())), "-o", earlier) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert earlier.read_text() == "earlier"


def test_without_depths_the_genome_is_the_same_and_the_summary_says_so(clean, tmp_path):
    folder = plastome("".join("\t".join(row[:3] if row[0] == "S" else row) + "\n" for row in ROWS), tmp_path)
    assert sequences(folder)[:2] == sequences(clean)
    assert any("no depths" in warning for warning in json.loads((folder / "summary.json").read_text())["warnings"])


@pytest.mark.parametrize(
    ("names", "sample"),
    [
        (["=1+1", 'a b,"c";', "@x\xe9"], "=cmd|x"),
        (["a", "a+", "a-"], "#1\n>x [topology=linear]\t"),
        (["*", "007", "../<b>"], "../../x"),
    ],
)
def test_odd_names_stay_text_and_change_no_base(clean, tmp_path, names, sample):
    new = dict(zip((row[1] for row in ROWS if row[0] == "S"), names, strict=True))
    text = "".join("\t".join(new.get(cell, cell) for cell in row) + "\n" for row in ROWS)
    folder = plastome(text, tmp_path, "--sample", sample)
    assert sequences(folder) == sequences(clean)
    assert contents(folder).keys() == contents(clean).keys()
    headers = [header for header, _ in read_fasta(str(folder / "forms.fasta"))]
    assert [header.split()[1] for header in headers] == ["[topology=circular]"] * 2
    for name, width in ("regions.bed", 6), ("forms.agp", 9):
        rows = [line.split("\t") for line in (folder / name).read_text("utf-8").splitlines() if line[0] != "#"]
        assert {(row[0], len(row)) for row in rows} == {(header.split()[0], width) for header in headers}
    for name, delimiter in ("segments.csv", ","), ("samples.tsv", "\t"), ("variants.tsv", "\t"):
        header, *rows = csv.reader((folder / name).read_text("utf-8").splitlines(), delimiter=delimiter)
        assert all(len(row) == len(header) for row in rows)
        assert not any(cell.startswith(("=", "@")) for row in rows for cell in row)
    assert len(gfapy.Gfa.from_file(str(folder / "regions.gfa"), vlevel=3).segments) == 3
    assert json.loads((folder / "solution.json").read_bytes())["graph"]["contigs"].keys() == set(names)


def test_a_closed_pipe_ends_quietly(clean):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        result = run_process("region_forms", clean / "solution.json", "--quiet", stdout=pipe)
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.parametrize(
    ("before", "code"),
    [
        ("resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000)); sys.dont_write_bytecode = True", 1),
        (f"os.fchmod = lambda *_: os.kill(os.getpid(), {int(signal.SIGKILL)})", -signal.SIGKILL),
    ],
    ids=["no room", "killed"],
)
def test_a_run_that_cannot_finish_leaves_the_earlier_result(tmp_path, before, code):
    folder = plastome(TEXT, tmp_path)
    earlier = contents(folder)
    result = run_process("gfa_to_plastome", GRAPH, "-o", folder, "--no-report", "-q", "--sample", "new", before=before)
    assert (result.returncode, result.stderr.count("\n"), contents(folder)) == (code, code == 1, earlier)
