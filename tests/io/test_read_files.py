import gzip

import pytest

from assembly.simulation import write_reads
from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.read_libraries import open_libraries

FASTQ = "@a\nACGT\n+\n@III\n@b\nTTGA\n+b\n+III\n"


def libraries(*paths):
    with open_libraries([str(path) for path in paths]) as opened:
        return [
            (library.paired, [read.decode() for batch in library.batches for read in batch.sequences])
            for library in opened
        ]


@pytest.mark.parametrize(
    "data",
    [
        FASTQ.encode(),
        gzip.compress(FASTQ.encode()),
        FASTQ.replace("\n", "\r\n").encode("utf-16"),
        FASTQ.replace("\n", " \n").encode("utf-8-sig"),
        FASTQ.rstrip().encode(),
        ("\n" + FASTQ.replace("@b", "\n@b") + "\n\n\n\n\n").encode(),
        b"@a\nAC\nGT\n+\n@I\n@I\n@b\nttga\n+\nIIII\n",
        b">a\nAC\nGT\n\n>b\nuuga",
    ],
)
def test_every_spelling_of_a_file_gives_the_same_reads(tmp_path, data):
    (tmp_path / "reads").write_bytes(data)
    assert libraries(tmp_path / "reads") == [(False, ["ACGT", "TTGA"])]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (FASTQ + "@c\nACGT\n+\nII", "line 9: the file is cut off"),
        (FASTQ + "@c\nACGT\n", "line 9: the file is cut off"),
        (FASTQ + "@c\nACGT\n+\nIIIII\n", "line 9: the read has 4 bases"),
        (FASTQ + "ACGT\n+\nIIII\n" + FASTQ, "line 9: a read should start here"),
        (">a\nACGT\n>b\nMKLE\n", "line 3: the read holds 'L'"),
        ("@HD\tVN:1.6\nr\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tIIII\n", "samtools fastq"),
        ("S\t1\tACGT\n", "holds no reads"),
        ("", "holds no reads"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, text, complaint):
    (tmp_path / "reads").write_text(text)
    with pytest.raises(InputError, match=complaint):
        libraries(tmp_path / "reads")


@pytest.mark.parametrize(
    "name", ["r{n}/{mate}", "M1:7:{n} {mate}:N:0:ACGT", "SRR1.{n}.{mate}", "SRR1.{n} {n} length=4"]
)
def test_mates_are_found_among_other_files(tmp_path, name):
    first, second = (
        write_reads(tmp_path / f"{mate}.fastq", [bases] * 4, names=[name.format(n=n, mate=mate) for n in range(1, 5)])
        for mate, bases in ((1, "AAAA"), (2, "CCCC"))
    )
    single = write_reads(tmp_path / "single.fasta", ["GGGG"] * 4, names=[f"SRR2.{n}" for n in range(1, 5)])
    (tmp_path / "empty").touch()
    expected = [(True, ["AAAA", "CCCC"] * 4), (False, ["GGGG"] * 4)]
    assert libraries(first, single, tmp_path / "empty", second) == expected


def test_mates_stay_together_across_blocks_of_unequal_size(tmp_path):
    reads = [f"{number:016b}".replace("0", "A").replace("1", "C") for number in range(30_000)]
    first = write_reads(tmp_path / "1.fastq", [read * 5 for read in reads], mate="/1")
    second = write_reads(tmp_path / "2.fasta", [read * 3 for read in reads], mate="/2")
    assert libraries(first, second) == [(True, [read * times for read in reads for times in (5, 3)])]


def test_mates_out_of_step_are_refused(tmp_path):
    first = write_reads(tmp_path / "1.fastq", ["ACGT"] * 5, names=list("abcde"))
    second = write_reads(tmp_path / "2.fastq", ["ACGT"] * 5, names=list("abcef"))
    with pytest.raises(InputError, match="'d' stands with 'e'"):
        libraries(first, second)


def test_a_shorter_file_of_mates_is_warned_of(tmp_path, caplog):
    first, second = (write_reads(tmp_path / f"{count}.fastq", ["ACGT"] * count) for count in (4, 6))
    assert libraries(first, second) == [(True, ["ACGT"] * 8)]
    assert "differ in length" in caplog.text


def test_a_run_over_the_size_limit_is_used_up_to_it(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(limits, "MAX_DECOMPRESSED_BYTES", 3 * 2**20)
    ((_, reads),) = libraries(write_reads(tmp_path / "r.fastq", ["ACGT" * 40] * 20_000))
    assert 5000 < len(reads) < 10_000
    assert "only the first" in caplog.text


def test_the_first_mates_of_two_libraries_are_not_a_pair(tmp_path):
    paths = [write_reads(tmp_path / f"{bases}.fastq", [bases] * 4, mate="/1") for bases in ("AAAA", "CCCC")]
    assert libraries(*paths) == [(False, ["AAAA"] * 4), (False, ["CCCC"] * 4)]
