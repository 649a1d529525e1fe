"""The readers of genomes, sample sheets and BAM keep their limits, and agree with one another."""

import struct

import pytest

from plastoform.annotation.gene_models import annotate
from plastoform.errors import InputError
from plastoform.export.annotation.flat_files import genbank_text
from plastoform.io import limits
from plastoform.io.annotated_genomes import read_annotated_genomes
from plastoform.io.genome_fasta import read_genome_fasta, read_plastome
from plastoform.io.graph_reader import read_graph
from plastoform.io.metadata_sheet import read_sample_row
from plastoform.io.read_records import read_batches
from plastoform.io.reads_by_sample import read_sample_sheet
from plastoform.io.source import open_source
from plastomes import genome

FASTA = b">a\nACGTACGTAC\n>b\nACGTACGTAC\n"
SHEET = b"ID,Sample-ID,species,fastq_1\n1,oak,Quercus robur,oak.fq\n"
BAM_RECORD = struct.pack("<i8xB3xHHi12x", 37, 2, 0, 4, 2) + b"r\0\x12\x20\x21"


def details(path):
    return read_sample_row(path, ["oak"])


def reads(path):
    with open_source(path) as source:
        return list(read_batches(source))


@pytest.mark.parametrize(
    ("reader", "content", "limit", "value"),
    [
        (read_genome_fasta, FASTA, "MAX_GENOME_LENGTH", 19),
        (read_genome_fasta, FASTA, "MAX_GENOME_PIECES", 1),
        (read_plastome, FASTA, "MAX_PLASTOME_LENGTH", 19),
        (read_plastome, FASTA, "MAX_GENOME_PIECES", 1),
        (read_graph, FASTA, "MAX_SEGMENTS", 1),
        (read_sample_sheet, SHEET, "MAX_SHEET_BYTES", 20),
        (details, SHEET, "MAX_SHEET_BYTES", 20),
        (details, SHEET, "MAX_DETAIL_LENGTH", 12),
        (reads, b"BAM\1" + bytes(8) + BAM_RECORD, "MAX_BAM_RECORD_BYTES", 36),
        (reads, b"BAM\1" + struct.pack("<i", 50) + bytes(54) + BAM_RECORD, "MAX_BAM_RECORD_BYTES", 40),
    ],
)
def test_a_file_over_a_limit_is_refused(reader, content, limit, value, tmp_path, monkeypatch):
    (path := tmp_path / "input").write_bytes(content)
    assert reader(str(path))
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match="limit"):
        reader(str(path))


def test_annotated_genomes_over_the_limit_are_refused(tmp_path, monkeypatch):
    (path := tmp_path / "input").write_text("LOCUS " * 100)
    monkeypatch.setattr(limits, "MAX_ANNOTATED_BYTES", 100)
    with pytest.raises(InputError, match="limit"):
        read_annotated_genomes(str(path))


def test_one_sheet_gives_both_the_reads_and_the_details(tmp_path):
    (path := tmp_path / "sheet.csv").write_bytes(SHEET)
    assert read_sample_sheet(str(path)) == {"oak": [str(tmp_path / "oak.fq")]}
    assert details(str(path)) == {"name": "oak", "organism": "Quercus robur"}


@pytest.mark.parametrize(
    ("words", "circular"),
    [
        *((words, True) for words in ("[topology=circular]", "suggestCircular=yes", "circular=Y", "(circular)")),
        *((words, False) for words in ("", "circular=false", "circular=unknown", "not circular", "non-circular")),
    ],
)
def test_all_readers_take_the_same_headers_for_circles(words, circular, tmp_path):
    (path := tmp_path / "in.fasta").write_text(f">a {words}\nACGTTGCAAC\n>b\nGGATCAATCC\n")
    assert read_genome_fasta(str(path)).sequences[0].circular == circular
    assert read_plastome(str(path))[0].circular == circular
    assert bool(read_graph(str(path)).links) == circular


@pytest.mark.parametrize(("status", "title"), [("complete", "complete genome"), ("ambiguous", "draft genome")])
def test_an_ambiguous_circle_is_not_titled_a_complete_genome(tmp_path, status, title):
    (path := tmp_path / "a.fasta").write_text(f">a_form1 [topology=circular] status={status}\n{genome()[:9000]}\n")
    molecules = read_plastome(str(path))
    assert title in genbank_text(annotate(molecules, []), molecules).splitlines()[1]
