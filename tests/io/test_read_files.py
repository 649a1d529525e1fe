import gzip
import random
from collections import Counter

import pysam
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


def spelled(number):
    return f"{number:016b}".replace("0", "A").replace("1", "C")


@pytest.mark.parametrize("interleaved", [False, True])
def test_mates_find_each_other_among_orphans(tmp_path, interleaved):
    draw = random.Random(1)
    reads = [(number, mate) for number in range(12_000) for mate in (1, 2) if number and draw.random() < 0.9]
    files = [reads] if interleaved else [[read for read in reads if read[1] == mate] for mate in (1, 2)]
    paths = [
        write_reads(
            tmp_path / f"{index}.fastq",
            [spelled(number) + "GT"[mate - 1] * 60 * mate for number, mate in part],
            names=[f"r{number}/{mate}" for number, mate in part],
        )
        for index, part in enumerate(files)
    ]
    ((paired, found),) = libraries(*paths)
    fragments = [(first[:16], second[:16]) for first, second in zip(found[::2], found[1::2], strict=True)]
    mates = Counter(spelled(number) for number, _ in reads)
    assert paired
    assert sorted(fragments) == sorted((name, name * (count - 1)) for name, count in mates.items())


def test_files_that_stop_sharing_reads_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("plastoform.io.read_pairs.MAX_ORPHAN_RUN", 2)
    first, second = (
        write_reads(
            tmp_path / f"{x}.fastq", ["ACGT" * 50] * 9000, names=[f"{'r' if n < 1000 else x}{n}" for n in range(9000)]
        )
        for x in "ab"
    )
    with pytest.raises(InputError, match="out of step: from 'a1000' and 'b1000' on"):
        libraries(first, second)


@pytest.mark.parametrize(
    ("files", "names"),
    [
        (("a.fq", "b.fq"), ("A:{n} 1:N:0:1", "B:{n} 2:N:0:1")),
        (("a.fq", "b.fq"), ("A{n}/1", "B{n}/2")),
        (("SRR1_1.fastq", "SRR2_2.fastq"), ("SRR1.{n}", "SRR2.{n}")),
    ],
)
def test_mates_of_different_samples_are_refused(tmp_path, files, names):
    paths = [
        write_reads(tmp_path / file, ["ACGT"] * 5, names=[name.format(n=n) for n in range(1, 6)])
        for file, name in zip(files, names, strict=True)
    ]
    with pytest.raises(InputError, match="mates of different samples"):
        libraries(*paths)


def test_the_orphans_that_a_trimmer_set_aside_go_with_the_pairs(tmp_path):
    paths = [
        write_reads(tmp_path / f"{kind}{mate}.fq", ["ACGT"] * 4, names=[f"{kind}{n}/{mate}" for n in range(4)])
        for kind, mate in (("p", 1), ("u", 1), ("p", 2), ("v", 2))
    ]
    assert [paired for paired, _ in libraries(*paths)] == [True, False, False]


def batches_of(path):
    with open_libraries([str(path)]) as (library,):
        return library, list(library.batches)


@pytest.mark.parametrize(
    ("written", "read"),
    [("hhBa", [b"II#B"]), ("II#B", [b"II#B"]), ("FFJJ", [b"FFJJ"]), ("~~a~", [b"~~a~"]), ("!!!!", [])],
)
def test_qualities_come_as_phred_33(tmp_path, written, read):
    (tmp_path / "reads").write_text(f"@a\nACGT\n+\n{written}\n")
    assert batches_of(tmp_path / "reads")[1][0].qualities == read


def write_bam(path, records):
    with pysam.AlignmentFile(str(path), "wb", header={"HD": {"VN": "1.6"}, "SQ": [{"SN": "c", "LN": 9}]}) as file:
        for name, flags, sequence in records:
            read = pysam.AlignedSegment()
            read.query_name, read.flag, read.query_sequence = name, flags, sequence
            read.query_qualities = [at % 40 for at in range(len(sequence))]
            read.set_tag("RG", "lane")
            file.write(read)
    return path


def test_unaligned_bam_gives_its_pairs_as_they_were_sequenced(tmp_path):
    records = [("a", 77, "AACGN"), ("a", 141, "GGTT"), ("a", 0x900, "TTT"), ("b", 77, "ACC"), ("b", 141 + 16, "AAC")]
    library, (batch,) = batches_of(write_bam(tmp_path / "reads.bam", records))
    assert library.paired
    assert batch.sequences == [b"AACGN", b"GGTT", b"ACC", b"GTT"]
    assert batch.qualities[2:] == [b'!"#', b'#"!']


def test_bam_holds_long_reads_too_and_a_cut_is_noticed(tmp_path):
    draw = random.Random(2)
    reads = ["".join(draw.choices("ACGT", k=5001)) for _ in range(200)]
    path = write_bam(tmp_path / "hifi.bam", [(f"m/{n}/ccs", 4, read) for n, read in enumerate(reads)])
    assert batches_of(path)[0].long
    assert libraries(path) == [(False, reads)]
    for cut in (path.read_bytes()[:-5000], gzip.compress(gzip.decompress(path.read_bytes())[:-100])):
        path.write_bytes(cut)
        with pytest.raises(InputError, match="cut off"):
            libraries(path)


def test_a_shorter_file_of_mates_is_warned_of(tmp_path, caplog):
    first, second = (write_reads(tmp_path / f"{count}.fastq", ["ACGT"] * count) for count in (4, 6))
    assert libraries(first, second) == [(True, ["ACGT"] * 8 + ["ACGT", ""] * 2)]
    assert "differ in length" in caplog.text


def test_a_run_over_the_size_limit_is_used_up_to_it(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(limits, "MAX_DECOMPRESSED_BYTES", 3 * 2**20)
    ((_, reads),) = libraries(write_reads(tmp_path / "r.fastq", ["ACGT" * 40] * 20_000))
    assert 5000 < len(reads) < 10_000
    assert "only the first" in caplog.text


def test_the_first_mates_of_two_libraries_are_not_a_pair(tmp_path):
    paths = [write_reads(tmp_path / f"{bases}.fastq", [bases] * 4, mate="/1") for bases in ("AAAA", "CCCC")]
    assert libraries(*paths) == [(False, ["AAAA"] * 4), (False, ["CCCC"] * 4)]
