"""The executable and its files."""

import gzip
import json
from pathlib import Path

import pysam
import pytest

from plastoform.errors import InputError
from plastoform.io.fasta import read_fasta
from plastoform.io.genome_fasta import read_genome_fasta
from plastoform_tools.polish_plastome import main

DATA = Path(__file__).resolve().parents[2] / "test-data"
DRAFT, MISJOINED = (str(DATA / "polishing" / f"tiny_{name}.fasta") for name in ("draft", "misjoined"))
PAIRS = [str(DATA / "reads" / f"tiny_{mate}.fastq.gz") for mate in (1, 2)]
LONG = str(DATA / "reads" / "tiny_long.fasta.gz")
TRUTH = read_fasta(str(DATA / "reads" / "tiny.fasta"))[0][1]


def run(folder, genome, reads, *more):
    folder.mkdir(exist_ok=True)
    outputs = {"output": "fasta", "summary": "json", "vcf": "vcf", "bedgraph": "bedgraph", "bam": "bam"}
    options = [f"--{option}={folder / f'out.{ending}'}" for option, ending in outputs.items()]
    return main([str(genome), "--reads", *map(str, reads), *options, *more])


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("polished")
    assert run(folder, DRAFT, [*PAIRS, LONG], "--require-sound") == 0
    return folder


def test_the_genome_is_mended_and_the_summary_says_how(results):
    assert read_fasta(str(results / "out.fasta")) == [("draft [topology=circular] length=26336", TRUTH)]
    summary = json.loads((results / "out.json").read_text())
    assert (summary["edits"], summary["suspect"], summary["sample"]) == (3, [], "same-plant")
    assert (summary["changes"][0]["position"], summary["changes"][0]["new"]) == (2001, TRUTH[2000])
    assert [library["kind"] for library in summary["libraries"]] == ["paired", "noisy-long"]
    assert [junction["after"] for junction in summary["sequences"][0]["junctions"]] == [14770, 17770, 23336, 26336]


def test_the_records_that_pass_turn_the_input_into_the_output(results):
    sequence = read_fasta(DRAFT)[0][1]
    with pysam.VariantFile(str(results / "out.vcf")) as file:
        edits = [record for record in file if "PASS" in record.filter]
    for edit in reversed(edits):
        assert sequence[edit.start : edit.stop] == edit.ref
        assert edit.info["AF"][0] > 0.9
        sequence = sequence[: edit.start] + edit.alts[0] + sequence[edit.stop :]
    assert sequence == TRUTH


def test_the_bam_file_is_indexed_and_agrees_with_the_genome_and_the_depth(results):
    rows = [line.split("\t") for line in (results / "out.bedgraph").read_text().splitlines()]
    depth = [int(value) for _, start, end, value in rows for _ in range(int(start), int(end))]
    assert len(depth) == len(TRUTH)
    with pysam.AlignmentFile(str(results / "out.bam")) as file:
        for position in (3000, 9000, 20000):
            assert file.count("draft", position, position + 1) == pytest.approx(depth[position], rel=0.05)
        assert file.count("draft", 16000, 16500) == pytest.approx(file.count("draft", 24606, 25106), rel=0.3)
        reads = list(file.fetch("draft", 5000, 6000))
    for read in reads:
        columns = read.get_aligned_pairs(matches_only=True)
        assert sum(read.query_sequence[at] != TRUTH[position] for at, position in columns) <= read.get_tag("NM")
    paired = [read for read in reads if read.is_paired]
    assert len(paired) > 300
    assert all(read.is_proper_pair and (read.template_length < 0) == read.is_reverse for read in paired)


def test_the_same_input_gives_the_same_bytes(results, tmp_path):
    run(tmp_path, DRAFT, [*PAIRS, LONG])
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {
        path.name: path.read_bytes() for path in results.iterdir()
    }


@pytest.mark.parametrize("reads", [PAIRS, [LONG]], ids=["pairs", "long"])
def test_an_inversion_is_reported_from_1_and_fails_on_request(reads, tmp_path, capsys):
    assert main([MISJOINED, "--reads", *reads, "--summary", str(tmp_path / "s.json"), "--require-sound"]) == 3
    places = json.loads((tmp_path / "s.json").read_text())["suspect"]
    assert [place["start"] for place in places] == pytest.approx([4000, 8000], abs=20)
    assert all(place["kind"] == "clipped-reads" and place["structural"] for place in places)
    assert capsys.readouterr().out == Path(MISJOINED).read_text()


def test_lower_case_is_kept_and_iupac_codes_are_resolved(tmp_path):
    (tmp_path / "in.fa").write_text(f">a,b\n{TRUTH[:100].lower()}y{TRUTH[101:700]}NNN{TRUTH[703:]}\n")
    assert run(tmp_path, tmp_path / "in.fa", PAIRS) == 0
    header, *lines = (tmp_path / "out.fasta").read_text().split()
    assert (header, "".join(lines)) == (">a_b", TRUTH[:100].lower() + TRUTH[100:])
    assert f"a_b\t101\t.\tN\t{TRUTH[100]}\t" in (tmp_path / "out.vcf").read_text()


def test_bad_reads_leave_no_result(tmp_path, capsys):
    (tmp_path / "cut.fq.gz").write_bytes(Path(PAIRS[0]).read_bytes()[:90000])
    (tmp_path / "cut.fq").write_bytes(gzip.decompress(Path(PAIRS[0]).read_bytes())[:-200])
    (tmp_path / "foreign.fa").write_text(">r\n" + "ACGGCGTCCG" * 15 + "\n")
    for name, message in (("cut.fq.gz", "cut"), ("cut.fq", "cut off"), ("foreign.fa", "maps to the genome")):
        assert run(tmp_path / "out", DRAFT, [tmp_path / name]) == 1
        assert message in capsys.readouterr().err.rpartition(name)[2]
        assert list((tmp_path / "out").iterdir()) == []


@pytest.mark.parametrize("options", [["-o", DRAFT], ["--bam", "-"], ["--bam", "x", "--vcf", "x.bai"], ["--vcf", "-"]])
def test_outputs_may_not_clash(options):
    with pytest.raises(SystemExit, match="2"):
        main([DRAFT, "--reads", *PAIRS, *options])


@pytest.mark.parametrize(
    ("headers", "circular"),
    [
        (["a"], [True]),
        (["a [topology=linear]"], [False]),
        (
            ["a", "b(circular)", "c circular=true", "d circular=false", "e non-circular"],
            [False, True, True, False, False],
        ),
        (["Acacia_linearis"], [True]),
    ],
)
def test_the_header_tells_the_topology(headers, circular, tmp_path):
    (path := tmp_path / "in.fa").write_text("".join(f">{header}\nACGT\n" for header in headers))
    assert [record.circular for record in read_genome_fasta(str(path)).sequences] == circular
    assert not any(record.circular for record in read_genome_fasta(str(path), "linear").sequences)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        (">a\nAC\n>a x\nAC\n", "line 3: two sequences are called 'a'"),
        (">a\n>b\nAC\n", "line 1: 'a' has no sequence"),
        (">a\nAC-GT\n", "'-' at position 3"),
    ],
)
def test_a_bad_genome_is_refused(text, message, tmp_path):
    (path := tmp_path / "in.fa").write_text(text)
    with pytest.raises(InputError, match=message):
        read_genome_fasta(str(path))
