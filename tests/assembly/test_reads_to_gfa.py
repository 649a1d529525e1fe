import os
import select
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pytest

from assembly.samples import PAIRS, TINY, needs
from assembly.simulation import random_sequence, short_pairs, write_pairs
from plastoform.assembly.assemblers import Assembler, AssemblerError
from plastoform.io.graph_reader import read_graph
from plastoform.model.layout import form_sequence
from plastoform.model.spelling import reverse_complement
from plastoform.pipeline.plastome import assemble_graph
from plastoform_tools.reads_to_gfa import main

DATA = Path(PAIRS[0]).parent


def spells_the_truth(path):
    document = assemble_graph(read_graph(str(path)))
    circles = [form_sequence(document, form) for form in document.forms if form.length == len(TINY)]
    return any(TINY in 2 * strand for circle in circles for strand in (circle, reverse_complement(circle)))


@pytest.fixture(autouse=True)
def no_file_is_left(tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    yield
    assert not list(scratch.iterdir())


@pytest.fixture
def installed(monkeypatch):
    monkeypatch.setattr("plastoform.pipeline.assembly.installed_assemblers", lambda _: ["minia", "spades"])


@pytest.mark.parametrize(
    ("assembler", "reads"),
    [pytest.param("spades", PAIRS, marks=needs("spades.py")), pytest.param("minia", PAIRS[:1], marks=needs("minia"))],
)
def test_reads_become_a_graph_that_spells_the_genome(tmp_path, capfd, monkeypatch, assembler, reads):
    (scratch := tmp_path / "données").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    rng = np.random.default_rng(1)
    nuclear = write_pairs(tmp_path / "nuclear", short_pairs(rng, [random_sequence(rng, 200_000)], 1))
    # Simulated reads all have the same names, so the two files that are mates come first.
    assert main([*nuclear, *reads, "--assembler", assembler, "--threads", "1"]) == 0
    (tmp_path / "graph.gfa").write_text(output := capfd.readouterr().out)
    assert {line[0] for line in output.splitlines()} <= set("HSLP")
    assert spells_the_truth(tmp_path / "graph.gfa")


def test_spades_follows_a_failure_and_a_scaffolded_gap_is_not_a_circle(tmp_path, monkeypatch, installed):
    closed, calls = read_graph(str(DATA / "tiny.gfa")), []
    # As SPAdes 4 writes it: the small single copy in two parts, with a J line between them.
    lines = (DATA / "tiny.gfa").read_text().splitlines()
    ssc = closed.contigs["422"]
    parts = (("left", ssc.sequence[:2500]), ("right", ssc.sequence[2800:]))
    lines = [line for line in lines if line[0] == "S" and not line.startswith("S\t422")]
    lines += [f"S\t{name}\t{sequence}\tDP:f:{ssc.depth}" for name, sequence in parts] + ["J\tleft\t+\tright\t+\t300"]
    for link in closed.links:
        source = link.source.replace("422+", "right+").replace("422-", "left-")
        target = link.target.replace("422+", "left+").replace("422-", "right-")
        lines.append(f"L\t{source[:-1]}\t{source[-1]}\t{target[:-1]}\t{target[-1]}\t{link.target_overlap}M")
    (tmp_path / "gapped.gfa").write_text("\n".join(lines) + "\n")
    gapped = read_graph(str(tmp_path / "gapped.gfa"))

    def assemble(self, reads, settings):
        calls.append(self.program.title)
        if len(calls) == 1:
            raise AssemblerError("no graph")
        return (gapped if len(calls) == 2 else closed), []

    monkeypatch.setattr(Assembler, "assemble", assemble)
    assert main([*PAIRS, "-o", str(tmp_path / "graph.gfa")]) == 0
    assert calls == ["Minia", "SPAdes"]
    assert spells_the_truth(tmp_path / "graph.gfa")
    # If the reads cannot close it, the next attempt follows.
    calls.clear()
    monkeypatch.setattr("plastoform.assembly.short_reads.close_gaps", lambda graph, *_, **__: (graph, []))
    assert main([*PAIRS, "--attempts", "4", "-o", str(tmp_path / "graph.gfa")]) == 0
    assert len(calls) == 3
    assert spells_the_truth(tmp_path / "graph.gfa")


@pytest.mark.parametrize("assembler", ["spades", "minia"])
def test_a_missing_assembler_comes_with_its_install_command(monkeypatch, tmp_path, capsys, assembler):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main([*PAIRS, "--assembler", assembler]) == 1
    assert f"apt install {assembler}" in capsys.readouterr().err


def test_a_failing_assembler_is_quoted(monkeypatch, tmp_path, capsys):
    (tmp_path / "minia").write_text("#!/bin/sh\necho 'EXCEPTION: disk full'\nexit 3\n")
    (tmp_path / "minia").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main([*PAIRS, "-q", "--assembler", "minia", "--plastid-depth", "60", "-o", str(tmp_path / "out")]) == 1
    assert "exit code 3 (EXCEPTION: disk full)" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("number", "code"), [(signal.SIGTERM, -signal.SIGTERM), (signal.SIGINT, 130)])
def test_a_cancelled_job_leaves_no_files_and_no_assembler(tmp_path, number, code):
    os.mkfifo(alive := tmp_path / "alive")
    (tmp_path / "minia").write_text(f"#!/bin/sh\n(echo started; exec sleep 600) > '{alive}' &\nwait\n")
    (tmp_path / "minia").chmod(0o755)
    environment = {**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}", "TMPDIR": str(tmp_path / "scratch")}
    program = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler); "
        "from plastoform_tools.reads_to_gfa import main; sys.exit(main())"
    )
    command = [sys.executable, "-c", program, *PAIRS, "--assembler", "minia", "--plastid-depth", "60"]
    with open(os.open(alive, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as assembler:
        with subprocess.Popen(command, env=environment) as process:
            assert select.select([assembler], [], [], 120)[0]
            assert assembler.read(100) == b"started\n"
            assert list((tmp_path / "scratch").iterdir())
            process.send_signal(number)
        assert process.returncode == code
        # The pipe ends when the assembler's own child does.
        assert select.select([assembler], [], [], 120)[0]
    assert not list((tmp_path / "scratch").iterdir())


def test_reads_without_plastid_genes_are_refused(tmp_path, capsys, installed):
    rng = np.random.default_rng(2)
    assert main(write_pairs(tmp_path / "r", short_pairs(rng, [random_sequence(rng, 20_000)], 30))) == 1
    assert "--plastid-depth" in capsys.readouterr().err


def test_long_reads_need_no_assembler_program(capsys, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert main([str(DATA / "tiny_nanopore.fastq.gz")]) == 0
    graph, log = capsys.readouterr()
    assert "look like Nanopore reads" in log
    assert sum(line.startswith("S\t") for line in graph.splitlines()) == 3


def test_trial_graphs_are_judged_quietly_and_with_the_reference(tmp_path, monkeypatch, capsys, installed):
    references = []

    def judge(graph, *, reference, **options):
        references.append(reference)
        return assemble_graph(graph, reference=reference, **options)

    monkeypatch.setattr(Assembler, "assemble", lambda *_: (read_graph(str(DATA / "tiny.gfa")), []))
    monkeypatch.setattr("plastoform.pipeline.assembly.assemble_graph", judge)
    protein = "".join(np.random.default_rng(3).choice(list("ACDEFGHIKLMNPQRSTVWY"), 200))
    (tmp_path / "genes.fasta").write_text(f">orf200\n{protein}\n")
    assert main([*PAIRS, "--reference", str(tmp_path / "genes.fasta"), "-o", str(tmp_path / "graph.gfa")]) == 0
    assert "orf200" in {marker.gene for marker in references[0].markers}
    lines = capsys.readouterr().err.splitlines()
    assert not any("plastid genes" in line for line in lines)
    assert lines[-1].endswith("the graph holds a circle of 26,336 bp")
