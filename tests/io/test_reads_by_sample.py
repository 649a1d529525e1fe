from pathlib import Path

import pytest

from assembly.simulation import write_reads
from plastoform.errors import InputError
from plastoform.io.reads_by_sample import read_sample_sheet, sample_of_file, samples_in_folder


@pytest.mark.parametrize(
    ("file", "sample"),
    [
        ("oak_S12_L002_R1_001.fastq.gz", "oak"),
        ("oak_S12_R2_001.fastq.gz", "oak"),
        ("oak_1_R2.fq", "oak_1"),
        ("oak_S1_R1.fq", "oak_S1"),
        ("SRR5602600_2.fastq.bz2", "SRR5602600"),
        ("oak.R1.trimmed.fq.gz", "oak"),
        ("oak_1_val_1.fq.gz", "oak"),
        ("oak_2U.fq", "oak"),
        ("oak_12.fq", "oak_12"),
        ("oak_001.fq", "oak_001"),
        ("oak.bam", "oak"),
    ],
)
def test_a_file_is_named_after_its_sample(file, sample):
    assert sample_of_file(f"run/{file}") == sample


def test_a_folder_is_grouped_by_name_and_numbered_plants_stay_apart(tmp_path):
    (tmp_path / "later").mkdir()
    for file, name in {
        **{f"{place}oak_{mate}.fq": f"r{{}}/{mate}" for place in ("", "later/") for mate in (1, 2)},
        **{f"elm_{number}.fq": f"run{number}:{{}}" for number in (1, 2, 3)},
        **dict.fromkeys(("ash_L001_R1_001.fq", "ash_L002_R1_001.fq", "._ash.fq", "reference.fasta"), "r{}"),
    }.items():
        write_reads(tmp_path / file, ["ACGT"] * 5, names=[name.format(n) for n in range(10, 15)])
    assert {name: [Path(path).name for path in paths] for name, paths in samples_in_folder(str(tmp_path)).items()} == {
        "ash": ["ash_L001_R1_001.fq", "ash_L002_R1_001.fq"],
        **{f"elm_{number}": [f"elm_{number}.fq"] for number in (1, 2, 3)},
        **{name: ["oak_1.fq", "oak_2.fq"] for name in ("oak", "later_oak")},
    }


@pytest.mark.parametrize(
    "text",
    [
        "sample,fastq_1,fastq_2\noak,a.fq,b.fq\nelm,/c.bam,\noak,d.fq,e.fq\n",
        "oak\ta.fq\tb.fq\td.fq\te.fq\nelm\t/c.bam\n",
        "\ufeffOur run\r\nSpecies;Sample;R1;R2\r\nQ. robur;oak;a.fq;b.fq\r\nU.;elm;/c.bam;NA\r\nQ.;oak;d.fq;e.fq\r\n",
    ],
)
def test_a_sheet_gives_each_sample_its_lanes(tmp_path, text):
    (tmp_path / "sheet").write_text(text)
    lanes = [str(tmp_path / f"{letter}.fq") for letter in "abde"]
    assert read_sample_sheet(str(tmp_path / "sheet")) == {"oak": lanes, "elm": ["/c.bam"]}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("oak,a.fq\nelm,a.fq\n", "line 2: a.fq is also on line 1"),
        ("a.fq,b.fq\n", "line 1: the row has no sample name"),
        ("chêne,a.fq\n", "line 1: the row is not valid UTF-8"),
        ('"old\noak",a.fq\n', "line 2: the name has a quote or a line break"),
        ("sample,fastq_1\n", "names no file"),
        ("sample,file\noak,a.fq\nelm,\n", "line 3: cannot read the row"),
    ],
)
def test_a_faulty_sheet_is_refused(tmp_path, text, complaint):
    (tmp_path / "sheet").write_text(text, encoding="cp1252")
    with pytest.raises(InputError, match=complaint):
        read_sample_sheet(str(tmp_path / "sheet"))
