"""alignments-to-gfa on the toy genome and on bad input."""

import gzip
import os
import random
import subprocess
import sys
from pathlib import Path

import pytest

from plastoform.io.graph_reader import read_graph
from plastoform_tools import alignments_to_gfa

DATA = Path(__file__).parents[3] / "test-data" / "cover"
SAM, BAM, CONTIGS, LINKS = (DATA / name for name in ("pairs.sam", "pairs.bam", "contigs.fasta", "links.gfa"))


def run(alignments, *options, contigs=CONTIGS):
    return alignments_to_gfa.main(["--quiet", *map(str, (alignments, "--contigs", contigs, *options))])


def with_flags(change):
    rows = (line.split("\t") for line in SAM.read_text().splitlines(keepends=True))
    return "".join("\t".join(row if row[0][0] == "@" else [row[0], str(change(int(row[1]))), *row[2:]]) for row in rows)


@pytest.mark.parametrize("arguments", [[SAM], [BAM], [BAM, "--strict"], [BAM, "--orientation", "fr"]])
def test_the_sample_gives_its_graph(arguments, capsys):
    assert run(*arguments) == 0
    assert capsys.readouterr().out == LINKS.read_text()


def test_the_graph_has_the_junctions_and_depths_of_the_genome():
    graph = read_graph(str(LINKS))
    distances = {" ".join(link.arc): (link.gap or 0) - link.target_overlap for link in graph.links}
    touching = dict.fromkeys(["a+ repeat+", "b- repeat-", "c- repeat+", "d- repeat-", "plasmid+ plasmid+"], 0)
    assert distances == pytest.approx(touching | {"b+ c-": 60, "a- d-": -30}, abs=10)
    depths = {name: contig.depth for name, contig in graph.contigs.items()}
    assert depths == pytest.approx(dict.fromkeys(depths, 16) | {"repeat": 32}, rel=0.1)


@pytest.mark.parametrize(("options", "links"), [(["--min-weight", 49], 3), (["--min-mapq", 61], 0)])
def test_thresholds(options, links, capsys):
    assert run(BAM, *options) == 0
    assert capsys.readouterr().out.count("RC:i:") == links


@pytest.mark.parametrize("seed", range(2))
def test_a_shuffled_file_on_standard_input_gives_the_same_bytes(seed):
    lines = SAM.read_text().splitlines(keepends=True)
    heading = [line for line in lines if line[0] == "@"]
    reads = random.Random(seed).sample(lines[len(heading) :], len(lines) - len(heading))
    code = "import sys; from plastoform_tools.alignments_to_gfa import main; sys.exit(main())"
    result = subprocess.run(
        [sys.executable, "-c", code, "--contigs", CONTIGS, "--strict"],
        input="".join(heading + reads),
        env=os.environ | {"PYTHONHASHSEED": str(seed)},
        capture_output=True,
        text=True,
    )
    assert result.stdout == LINKS.read_text()


@pytest.mark.parametrize("save", [gzip.compress, lambda data: data.replace(b"\n", b"\r\n")])
def test_compressed_files_and_windows_line_ends(save, tmp_path, capsys):
    for path in SAM, CONTIGS:
        (tmp_path / path.name).write_bytes(save(path.read_bytes()))
    assert run(tmp_path / SAM.name, contigs=tmp_path / CONTIGS.name) == 0
    assert capsys.readouterr().out == LINKS.read_text()


@pytest.mark.parametrize("flag", [0x100, 0x200, 0x400])
def test_secondary_failed_and_duplicate_reads_do_not_count(flag, tmp_path, capsys):
    extra = [line for line in with_flags(lambda old: old | flag).splitlines(keepends=True) if line[0] != "@"]
    (tmp_path / "pairs.sam").write_text(SAM.read_text() + "".join(extra))
    assert run(tmp_path / "pairs.sam") == 0
    assert capsys.readouterr().out == LINKS.read_text()


@pytest.mark.parametrize(
    ("name", "content", "advice"),
    [
        ("pairs", lambda: b"", "is not a SAM or BAM file"),
        ("pairs", lambda: BAM.read_bytes()[:20000], "cut off"),
        ("pairs", lambda: b"".join(SAM.read_bytes().splitlines(True)[:20]) + b"p9\t99\ta", "line 21: alignment 14"),
        ("pairs", lambda: b"".join(SAM.read_bytes().splitlines(True)[7:]), "with its header"),
        ("pairs", lambda: with_flags(lambda flag: flag & 0x14).encode(), "has no aligned read pairs"),
        ("pairs", lambda: SAM.read_bytes().replace(b"LN:1600", b"LN:1601"), "1,601 bases, but the contig has 1,600"),
        ("contigs", lambda: CONTIGS.read_bytes().replace(b">b", b">e"), "unknown contig 'b'"),
        ("contigs", lambda: CONTIGS.read_bytes().replace(b">b", b">a"), "'a' is used twice"),
        ("contigs", lambda: b"", "is empty"),
    ],
)
def test_bad_alignments_and_contigs_get_one_line(name, content, advice, tmp_path, capfd):
    paths = {"pairs": SAM, "contigs": CONTIGS, name: tmp_path / name}
    paths[name].write_bytes(content())
    assert run(paths["pairs"], "-o", tmp_path / "out", contigs=paths["contigs"]) == 1
    (line,) = capfd.readouterr().err.splitlines()
    assert advice in line
    assert not (tmp_path / "out").exists()


def renamed(name_of):
    """The sample with each read named after the number of its pair and that of the mate, in another order."""
    lines = SAM.read_text().splitlines(keepends=True)
    rows = [line.split("\t") for line in lines if line[0] != "@"]
    numbers = {name: number for number, name in enumerate(dict.fromkeys(row[0] for row in rows), 1)}
    random.Random(1).shuffle(rows)
    reads = ("\t".join([name_of(numbers[row[0]], 1 if int(row[1]) & 0x40 else 2), *row[1:]]) for row in rows)
    return "".join([*(line for line in lines if line[0] == "@"), *reads])


@pytest.mark.parametrize("name", ["SRR1.{0}.{1}", "SRR1.{0}", "p{0}/{1}", "p{0}_R{1}"])
def test_mates_are_found_with_or_without_their_numbers(name, tmp_path, capsys):
    (tmp_path / "pairs.sam").write_text(renamed(name.format))
    assert run(tmp_path / "pairs.sam") == 0
    assert capsys.readouterr().out == LINKS.read_text()


def test_mates_that_cannot_be_matched_are_no_graph_without_links(tmp_path, capsys):
    (tmp_path / "pairs.sam").write_text(renamed("mate{1}of{0}".format))
    assert run(tmp_path / "pairs.sam") == 1
    assert "no two that are named as mates" in capsys.readouterr().err
