"""Fuzz the readers with atheris: `python fuzz/fuzz_readers.py TARGET -max_total_time=60`.

The targets are graph, tables, document, reference, annotated, genome, sheet and reads.

A reader may refuse an input, in one line. Whatever it accepts must be sound, and must survive being written and read
again. Anything else stops the run and leaves the input in a `crash-` file.
"""

import logging
import random
import re
import struct
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["plastoform"]):
    from plastoform.errors import InputError
    from plastoform.io.annotated_genomes import read_annotated_genomes
    from plastoform.io.document_json import check_graph, decode_document, encode_document
    from plastoform.io.genome_fasta import format_genome_fasta, read_genome_fasta, read_plastome
    from plastoform.io.gfa_writer import format_gfa
    from plastoform.io.graph_reader import read_graph
    from plastoform.io.metadata_sheet import read_sample_row
    from plastoform.io.read_records import read_batches
    from plastoform.io.reads_by_sample import read_sample_sheet
    from plastoform.io.reference_files import read_reference
    from plastoform.io.source import open_source
    from plastoform.io.tables import read_depths, read_scaffolding_tables, read_twins
    from plastoform.io.values import is_clean_sequence
    from plastoform.model.document import Document
    from plastoform.model.graph import Contig, Graph, Link
    from plastoform.model.result import Form
    from plastoform.model.scaffolding import Instance

SHARED = "GATTACAGGCTTAACCGTAGCTAGGCATCGA"
FIRST, SECOND = "TTGACCAT" + SHARED, SHARED + "CCGGTATA"
PROTEIN = "MTAILERRESESLWGRFCNWI"
FEATURES = f"""\
     CDS             complement(join(<1..30,34..>75))
                     /gene="a"
                     /codon_start=2
                     /transl_table=11
     CDS             70..20
                     /translation="{PROTEIN}"
     rRNA            5..60
                     /product="16S"
"""
SMALL_DOCUMENT = Document(
    stage="forms",
    instance=Instance({"a": 1.0}, ("a",), {"a": 1}),
    forms=(Form("f", True, 3, ("a+",)),),
    graph=Graph({"a": Contig(4, "ACGA", 2.0)}, (Link("a+", "a+", 1, 1),)),
)
BAM_HEADER = b"BAM\1" + struct.pack("<i3sii2si", 3, b"@HD", 1, 2, b"c", 9)


def bam_record(flags):
    """A read of three bases, named r."""
    return struct.pack("<i8xB3xHHi12x", 39, 2, 0, flags, 3) + b"r\0\x12\x40\x20\x21\x22"


SEEDS = {
    "graph": [
        f"S\ta\t{FIRST}\tDP:f:2.5\tCN:i:2\nS\tb\t{SECOND}\tKC:i:9\nL\ta\t+\tb\t+\t31M\tRC:i:3\nL\tb\t-\ta\t-\t9M1I20M\n",
        f"S a {FIRST}\nS b {SECOND} CO:Z:x y\nL a + b + *\nJ b + a - 10\nP p a+,b+;a- *\nW s 0 c * * >a>b\n",
        "S\ta\t9\t*\nS\tb\t9\t*\tKC:i:4\nE\te\ta+\tb-\t5\t9$\t5\t9$\t*\nG\tg\ta-\tb+\t7\t*\nO\to\ta+ e+ b-\n",
        f">EDGE_1_length_39_cov_2.5:EDGE_2_length_39_cov_1;\n{FIRST}\n>EDGE_2_length_39_cov_1:x';\n{SECOND}\n>x';\nAC\n",
        f">0 LN:i:39 KC:i:9 km:f:1.0 L:+:1:+\n{FIRST}\n>1 KC:i:3 L:-:0:-\n{SECOND}\n",
        f">NODE_1_length_39_cov_2.5\n{FIRST}\n>b depth=1e2x circular=true\n{SECOND.lower()}\n>c(circular)\nNNAC\n",
    ],
    "tables": [
        "a\t1\t0.5\nb\t2\t1\n~0\ta\t+\tb\t-\n",
        'T\ncontig;weight;mult\n"a";0,5;2\n~a,f,a,r\n',
        "#name depth\na 3\n~a b -",
    ],
    "document": [encode_document(SMALL_DOCUMENT).decode()],
    "reference": [
        f">a [gene=psbA]\n{PROTEIN}*\n>b\n{PROTEIN.lower()}-\n",
        f"LOCUS x 78 bp DNA circular\nVERSION     x.1\nFEATURES             Location/Qualifiers\n{FEATURES}"
        f"ORIGIN\n        1 {FIRST} {SECOND}\n//\n",
        f"LOCUS x 21 aa\nFEATURES             Location/Qualifiers\nORIGIN\n        1 {PROTEIN}\n//\n",
        "ID   x; SV 1; circular; DNA; STD; PLN; 78 BP.\nFH   Key             Location/Qualifiers\n"
        + "".join(f"FT{line[2:]}" for line in FEATURES.splitlines(keepends=True))
        + f"SQ   Sequence 78 BP;\n     {FIRST} {SECOND} 78\n//\n",
    ],
    "genome": [">a [topology=linear] length=5\nACGTn\n>b(circular)\nRYAC\nuu\n", f">\n{FIRST}\n"],
    "sheet": [
        'ID,sample,species,locus_tag,fastq_1,fastq_2\n1,a,"Quercus, sp.",OAK,a_1.fq.gz,a_2.fq.gz\n2,b,,,~/b.bam,-\n',
        "Title\nname\torganelle\tcollector\tR1\na\tPlastid\tJos\xe9\ta.fastq\n",
    ],
    "reads": [
        BAM_HEADER + bam_record(77) + bam_record(141 + 16) + bam_record(0x900),
        "@r/1\nACGTN\n+\nII#I5\n@r/2\nAC\nGT\n+\nII\nII\n",
        f">r\n{FIRST}\n>s\nacgu\n",
        "r\t7\t0\t7\t+\t>a>a\t7\t0\t7\t7\t7\t60\nr\t7\t0\t4\t+\t<a>b\t9\t1\t5\t3\t4\t255\ttp:A:P\n",
    ],
}
SEEDS["annotated"] = [
    seed.replace('/product="16S"', '/gene="rrn16"\n' + " " * 21 + "/pseudo") if number == 0 else seed
    for number, seed in enumerate(SEEDS["reference"][1:])
]
WORDS = b"* + - 0 1 a b a+ b- a' 0M 16M 20M 30M 39M 20M9D 0$ 9$ 1e99 nan -1 1,000 null C \xc2\xb2 \xd9\xa3".split()


def check_graph_reader(data, folder):
    (path := folder / "graph").write_bytes(data)
    graph = read_graph(str(path), need_sequences=False)
    try:
        check_graph(graph, "graph")
        path.write_text(format_gfa(graph), encoding="utf-8")
        again = read_graph(str(path), need_sequences=False)
    except InputError as error:
        raise AssertionError("an accepted graph is unsound") from error
    assert list(graph.links) == sorted({link.canonical() for link in graph.links}, key=lambda link: link.arc)
    assert (len(again.contigs), len(again.links)) == (len(graph.contigs), len(graph.links))


def check_table_readers(data, folder):
    contigs, links = str(folder / "contigs"), str(folder / "links")
    for path, part in zip((contigs, links), data.partition(b"~")[::2], strict=True):
        Path(path).write_bytes(part)
    refused_or_read(read_depths, contigs)
    refused_or_read(read_twins, links)
    graph, instance = read_scaffolding_tables(contigs, links, ["a"])
    document = Document(stage="multiplicities", instance=instance, graph=graph)
    assert refused_or_read(decode_document, encode_document(document), "tables") == document


def check_document_reader(data, _folder):
    document = decode_document(data, "document")
    document.problem()
    assert refused_or_read(decode_document, encode_document(document), "document") == document


def check_reference_reader(data, folder):
    (path := folder / "reference").write_bytes(data)
    for record in read_reference(str(path)):
        assert is_clean_sequence(record.genome)
        for gene in record.genes:
            assert gene.name and gene.name.isprintable()
            assert re.fullmatch(r"[A-Z*]+", gene.sequence)


def check_annotated_reader(data, folder):
    (path := folder / "annotated").write_bytes(data)
    for genome in read_annotated_genomes(str(path)):
        for molecule, genes in genome.sequences:
            assert molecule.bases and is_clean_sequence(molecule.bases)
            for gene in genes:
                assert gene.name and gene.name.isprintable()
                assert all(0 <= exon.start < exon.end <= 2 * len(molecule.bases) for exon in gene.exons)


def check_genome_readers(data, folder):
    (path := folder / "genome").write_bytes(data)
    for molecule in refused_or_read(read_plastome, str(path)) or ():
        assert molecule.name.isprintable() and molecule.bases and is_clean_sequence(molecule.bases)
    genome = read_genome_fasta(str(path))
    path.write_text(format_genome_fasta(genome, genome.sequences), encoding="utf-8")
    again = refused_or_read(read_genome_fasta, str(path))
    assert again
    assert [(one.name, one.sequence) for one in again.sequences] == [
        (one.name, one.sequence) for one in genome.sequences
    ]


def check_sheet_readers(data, folder):
    (path := folder / "sheet").write_bytes(data)
    for value in (refused_or_read(read_sample_row, str(path), ["a"]) or {}).values():
        assert value.isascii() and value.isprintable()
    samples = read_sample_sheet(str(path))
    files = [file for files in samples.values() for file in files]
    assert all(samples) and all(samples.values()) and len(set(files)) == len(files)
    assert not any("\0" in file for file in files)


def check_read_readers(data, folder):
    (path := folder / "reads").write_bytes(data)
    with open_source(str(path)) as source:
        for batch in read_batches(source, SMALL_DOCUMENT.graph):
            assert len(batch.names) == len(batch.sequences) > 0
            assert is_clean_sequence(b"".join(batch.sequences).decode())
            assert not batch.qualities or list(map(len, batch.qualities)) == list(map(len, batch.sequences))


def refused_or_read(reader, *arguments):
    try:
        return reader(*arguments)
    except InputError as error:
        assert "\n" not in str(error)
        return None


def mutate(data, max_size, seed):
    """Changing bytes mostly breaks a line, so half of the changes move whole words and lines."""
    rng = random.Random(seed)
    if rng.random() < 0.5 or not data:
        return atheris.Mutate(data, max_size)
    parts = data.splitlines(keepends=True) if rng.random() < 0.3 else re.split(rb"([\s:,;_\"{}\[\]])", data)
    position = rng.randrange(len(parts))
    parts[position : position + rng.randint(0, 1)] = [rng.choice(rng.choice([parts, WORDS]))]
    return b"".join(parts)[:max_size]


CHECKS = {
    "graph": check_graph_reader,
    "tables": check_table_readers,
    "document": check_document_reader,
    "reference": check_reference_reader,
    "annotated": check_annotated_reader,
    "genome": check_genome_readers,
    "sheet": check_sheet_readers,
    "reads": check_read_readers,
}


def main():
    if len(sys.argv) < 2 or sys.argv[1] not in CHECKS:
        sys.exit(__doc__)
    logging.disable()
    target = sys.argv[1]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (corpus := folder / "corpus").mkdir()
        for number, seed in enumerate(SEEDS[target]):
            (corpus / str(number)).write_bytes(seed if isinstance(seed, bytes) else seed.encode())
        arguments = [sys.argv[0], "-max_len=1000", "-timeout=10", *sys.argv[2:], str(corpus)]
        atheris.Setup(arguments, lambda data: refused_or_read(CHECKS[target], data, folder), custom_mutator=mutate)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
