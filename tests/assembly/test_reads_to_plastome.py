import gzip
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from assembly.samples import PAIRS, TINY, needs
from assembly.simulation import short_pairs, write_pairs
from plastoform.io.graph_reader import read_graph
from plastoform.model.spelling import reverse_complement
from plastoform_tools.reads_to_plastome import main

pytestmark = needs("minia")
QUICK = ("--no-report", "--threads", "1")
COMMAND = [sys.executable, "-c", "import sys; from plastoform_tools.reads_to_plastome import main; sys.exit(main())"]


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def holds_the_truth(folder):
    forms = ["".join(record.splitlines()[1:]) for record in (folder / "forms.fasta").read_text().split(">")[1:]]
    return any(
        len(form) == len(TINY) and TINY in 2 * strand for form in forms for strand in (form, reverse_complement(form))
    )


def thinned(tmp_path, share):
    """Pairs of the toy plastome, with only this share of those that touch bases 6,000 to 6,600."""
    rng = np.random.default_rng(1)
    stretch = TINY[6000:6600] + " " + reverse_complement(TINY[6000:6600])

    def touches(pair):
        return any(read[at : at + 20] in stretch for read in pair for at in (0, 20, 110, 130))

    pairs = short_pairs(rng, [TINY], 80)
    return write_pairs(tmp_path / "r", [pair for pair in pairs if not touches(pair) or rng.random() < share])


def test_interleaved_reads_in_a_pipe_end_as_a_genome_with_its_graph_and_report(tmp_path):
    first, second = (gzip.decompress(Path(path).read_bytes()).splitlines(True) for path in PAIRS)
    reads = b"".join(
        b"".join(first[at : at + 4] + second[at : at + 4] * bool(at % 100)) for at in range(0, len(first), 4)
    )
    run = subprocess.run([*COMMAND, "-o", tmp_path], input=reads, capture_output=True, check=True)
    [doubt] = summary(tmp_path)["reasons"]
    assert "no rRNA gene" in doubt
    assert summary(tmp_path)["witnesses"] == ["graph", "molecule", "reads"]
    assert holds_the_truth(tmp_path)
    assert len(read_graph(str(tmp_path / "graph.gfa")).contigs) == 3
    assert "26,336" in (tmp_path / "report.html").read_text()
    assert b"ambiguous: a circle of 26,336 bp" in run.stderr
    assert b"plastoform-" not in run.stderr
    assert "plastoform-" not in json.dumps(summary(tmp_path)["polishing"])
    assert "assembled with Minia (k = " in (tmp_path / "report.html").read_text()


def test_a_thin_stretch_is_closed_without_a_second_assembly(tmp_path, capsys):
    assert main([*thinned(tmp_path, 0.08), "-o", str(tmp_path), *QUICK]) == 0
    assert holds_the_truth(tmp_path)
    log = capsys.readouterr().err
    assert "local assembly closed" in log
    assert log.count(" at k = ") == 1


def test_a_gap_without_reads_is_reported_and_not_tried_again(tmp_path, capsys):
    assert main([*thinned(tmp_path, 0), "-o", str(tmp_path), "--require-complete", *QUICK]) == 3
    assert summary(tmp_path)["status"] == "incomplete"
    assert sum("breaks off" in warning and "more reads" in warning for warning in summary(tmp_path)["warnings"]) == 2
    assert capsys.readouterr().err.count(" at k = ") == 1


def test_a_folder_goes_on_past_a_bad_sample_and_a_second_run_redoes_only_what_changed(tmp_path):
    (reads := tmp_path / "reads").mkdir()
    # Too long for the path of a socket.
    (scratch := tmp_path / ("t" * 120)).mkdir()
    for mate, path in enumerate(PAIRS, 1):
        shutil.copy(path, reads / f"oak_S1_L001_R{mate}_001.fastq.gz")
    (reads / "cut.fastq.gz").write_bytes(Path(PAIRS[0]).read_bytes()[:50_000])

    def run():
        command = [*COMMAND, reads, "-o", tmp_path / "out", "--jobs", "2", *QUICK]
        ended = subprocess.run(command, env={**os.environ, "TMPDIR": str(scratch)}, capture_output=True, text=True)
        assert ended.returncode == 1
        return ended.stderr, (tmp_path / "out" / "samples.tsv").read_text()

    log, table = run()
    assert [row.split("\t")[:3] for row in table.splitlines()[1:]] == [
        ["cut", "failed", ""],
        ["oak", "ambiguous", "26336"],
    ]
    assert "cut off" in table
    assert "unchanged" not in log
    log, again = run()
    assert "oak: ambiguous, as before" in log
    assert again == table
    os.utime(reads / "oak_S1_L001_R2_001.fastq.gz", (1, 1))
    assert "unchanged" not in run()[0]
    assert not list(scratch.iterdir())


@pytest.mark.parametrize("arguments", [["samples.tsv"], [".", "a.fq"], [".", "--sample", "oak"], ["forms.fasta"]])
def test_inputs_that_clash_are_refused_before_any_work(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="2"):
        main([*arguments, "-o", "."])
