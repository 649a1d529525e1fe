"""Toy plastomes, cut from Arabidopsis, assembled from simulated reads of a whole plant."""

import logging
from dataclasses import replace
from itertools import count

import edlib
import numpy as np
import pytest

from assembly.long_read_simulation import Sequencer, fasta, random_bases, sequence, with_errors, with_pieces
from plastoform.errors import NoPlastomeError
from plastoform.io.gfa_writer import format_gfa
from plastoform.io.read_libraries import Library, open_libraries
from plastoform.io.read_records import ReadBatch
from plastoform.mapping.kmers import other_strand
from plastoform.pipeline.long_read_assembly import assemble_long_reads
from plastoform.pipeline.plastome import assemble_graph
from plastomes import DATA, genome, same_circle, sequences

GENOME = genome().encode()
LSC = GENOME[:4000] + GENOME[32500:35500] + GENOME[52000:56600]
REPEAT, SSC = GENOME[84170:87170], GENOME[110434:113700]
HIFI = Sequencer(0.002, 6000, 0.2)
NANOPORE = Sequencer(0.04, 5000)


def forms(large=LSC, repeat=REPEAT, small=SSC):
    return [large + repeat + middle + other_strand(repeat) for middle in (small, other_strand(small))]


def reads_of(circles, sequencer=HIFI, depth=40, others=(), seed=0):
    molecules = [*((circle, depth / len(circles)) for circle in circles), *others]
    return sequence(molecules, sequencer, np.random.default_rng(seed))


def assemble(reads, names=None, max_reads=10**6, **options):
    batch = ReadBatch(names or [b">r%d" % number for number in range(len(reads))], reads)
    library = Library("reads.fa", False, True, iter([batch]))
    return assemble_long_reads([library], reference=None, max_reads=max_reads, **options)


def edits(bases, circles):
    rings = [strand * 2 for circle in circles for strand in (circle, other_strand(circle))]
    return min(edlib.align(bases, ring, "HW")["editDistance"] for ring in rings)


def contigs(assembly):
    return sorted((contig.sequence.encode() for contig in assembly.graph.contigs.values()), key=len, reverse=True)


def assert_spells(assembly, circles):
    found = sequences(assemble_graph(assembly.graph))[:2]
    assert any(same_circle(form, circle.decode()) for form in found for circle in circles)


def test_the_inverted_repeat_is_one_contig_of_twice_the_depth():
    assembly = assemble(reads_of(forms()))
    assert assembly.kind == "hifi"
    assert assembly.error_rate == pytest.approx(0.002, abs=0.001)
    large, small, repeat = assembly.graph.contigs.values()
    assert [large.length, small.length, repeat.length] == pytest.approx([len(LSC), len(SSC), len(REPEAT)], abs=4)
    assert [large.depth, small.depth, repeat.depth] == pytest.approx([40, 40, 80], rel=0.25)
    assert_spells(assembly, forms())


def test_the_galaxy_sample_gives_the_toy_plastome_and_the_same_bytes_again(tmp_path):
    def run():
        with open_libraries([str(DATA / "reads/tiny_nanopore.fastq.gz")]) as libraries:
            return assemble_long_reads(libraries, reference=None, max_reads=10**6)

    assembly, again = run(), run()
    assert assembly.kind == "nanopore"
    assert (format_gfa(assembly.graph), assembly.reads) == (format_gfa(again.graph), again.reads)
    (tmp_path / "picked.fasta").write_bytes(assembly.reads_fasta())
    document = assemble_graph(assembly.graph, reads=[str(tmp_path / "picked.fasta")])
    major = (DATA / "reads/tiny.fasta").read_text().split()[2]
    frequencies = [
        form.frequency
        for form, bases in zip(document.forms, sequences(document), strict=True)
        if same_circle(bases, major)
    ]
    assert frequencies == [pytest.approx(0.7, abs=0.15)]


def test_a_plastome_without_a_repeat_is_one_contig_linked_to_itself():
    assembly = assemble(reads_of([LSC + SSC]))
    assert same_circle(contigs(assembly)[0].decode(), (LSC + SSC).decode())
    assert [link.arc for link in assembly.graph.links] == [("1+", "1+")]


def test_a_repeat_far_longer_than_the_reads_and_the_rest_of_the_genome():
    circles = forms(LSC[:4000], GENOME[84170:108000], SSC[:60])
    assembly = assemble(reads_of(circles, replace(HIFI, length=3000), depth=25))
    assert list(map(len, contigs(assembly))) == pytest.approx([23830, 4000, 60], abs=4)
    assert_spells(assembly, circles)


def test_each_copy_of_a_dispersed_repeat_gets_its_own_bases():
    rng = np.random.default_rng(3)
    repeat = random_bases(2000, rng)
    first, second, third = (with_errors(repeat, 0.002, rng) for _ in range(3))
    assert len({first, second, third}) == 3
    circle = LSC[:4000] + first + LSC[4000:8000] + second + LSC[8000:] + other_strand(third) + SSC
    assert same_circle(contigs(assemble(reads_of([circle])))[0].decode(), circle.decode())


def test_a_tandem_repeat_keeps_its_copies():
    circle = LSC + random_bases(170, np.random.default_rng(4)) * 9 + SSC
    assert same_circle(contigs(assemble(reads_of([circle])))[0].decode(), circle.decode())


def test_a_repeat_that_no_read_spans_stays_open_with_the_base_in_which_its_copies_differ():
    repeat = GENOME[84170:96170]
    other = repeat[:6000] + (b"A" if repeat[6000:6001] != b"A" else b"C") + repeat[6001:]
    circle = LSC + repeat + SSC + other_strand(other)
    assembly = assemble(reads_of([circle], replace(HIFI, length=3000)))
    assert len(assembly.graph.contigs) == 6
    assert [edits(contig, [circle]) for contig in contigs(assembly)] == [0] * 6
    assert any(same_circle(form, circle.decode()) for form in sequences(assemble_graph(assembly.graph)))


@pytest.mark.parametrize("mitochondrial_depth", [6, 35])
def test_the_mitochondrion_and_the_nucleus_stay_out(mitochondrial_depth):
    rng = np.random.default_rng(5)
    plastome = forms()[0]
    others = [
        (with_pieces(random_bases(70_000, rng), plastome, [2000], 0, rng), mitochondrial_depth),
        (with_pieces(random_bases(500_000, rng), plastome, [1000, 3000] * 3, 0.02, rng), 1),
        (random_bases(5000, rng) * 4, 20),
    ]
    assembly = assemble(reads_of(forms(), others=others))
    assert len(assembly.graph.contigs) == 3
    assert_spells(assembly, forms())
    rings = b" ".join(strand * 2 for circle in forms() for strand in (circle, other_strand(circle)))
    for read in assembly.reads.sequences:
        words = [read[at : at + 20] in rings for at in range(0, len(read) - 20, 200)]
        assert np.mean(words) > 0.7


def test_chimeras_are_split_and_fold_backs_halved_but_reads_across_the_repeat_stay_whole():
    plastome = forms()[0]
    across = plastome[len(LSC) - 500 :] + plastome[:500]
    odd = {
        b">across": across,
        b">fold": LSC[:7000] + other_strand(LSC[2000:7000]),
        b">chimera": LSC[:4000] + LSC[7000:],
    }
    reads = reads_of(forms())
    assembly = assemble([*odd.values(), *reads], [*odd, *(b">r%d" % number for number in range(len(reads)))])
    kept = dict(zip(assembly.reads.names, assembly.reads.sequences, strict=True))
    assert kept[b">across"] == across
    (half,) = (bases for name, bases in kept.items() if name.startswith(b">fold:1-"))
    assert LSC[:7000].startswith(half) and len(half) > 6000
    left, right = (bases for name, bases in kept.items() if name.startswith(b">chimera:"))
    assert LSC[:4000].startswith(left) and LSC[7000:].endswith(right) and min(len(left), len(right)) > 3000
    assert len(kept) == len(reads) + 4


@pytest.mark.parametrize(
    ("sequencer", "allowed"),
    [
        (replace(NANOPORE, chimeras=0.1, fold_backs=0.1), 0),
        # One error in 500 bases would be 35.
        (replace(NANOPORE, strand_errors=0.8), 4),
        (replace(NANOPORE, error=0.1), 20),
    ],
    ids=["chimeric", "errors on one strand", "10 % errors"],
)
def test_poor_reads(sequencer, allowed):
    assembly = assemble(reads_of(forms(), sequencer, depth=70))
    assert assembly.kind == "nanopore"
    # A wrong base near its end shortens the inverted repeat.
    large, small, repeat = map(len, contigs(assembly))
    assert large + small + 2 * repeat == pytest.approx(len(forms()[0]), abs=2 * allowed)
    assert sum(edits(contig, forms()) for contig in contigs(assembly)) <= allowed


def test_accurate_reads_with_the_names_of_a_nanopore_run_are_nanopore_reads(caplog):
    reads = reads_of([LSC], depth=35)
    names = [b"@%08x-0a1b-4c2d-8e3f-0123456789ab runid=1" % number for number in range(len(reads))]
    with caplog.at_level(logging.INFO):
        assert assemble(reads, names).kind == "nanopore"
    assert "look like Nanopore reads, with about 0.2 % errors" in caplog.text


@pytest.mark.parametrize(("depth", "reached"), [(None, 60), (150, 150)])
def test_reading_stops_at_the_depth_though_the_file_never_ends(depth, reached):
    batches = (ReadBatch([b">r"] * len(reads), reads) for seed in count() if (reads := reads_of(forms(), seed=seed)))
    library = Library("endless", False, True, batches)
    assembly = assemble_long_reads([library], reference=None, max_reads=10**9, depth=depth)
    # A block of reads is a depth of 50 on so small a genome.
    assert reached <= assembly.depth < reached + 55
    assert_spells(assembly, forms())


def test_thin_reads_are_told_their_depth_and_the_one_needed():
    with pytest.raises(NoPlastomeError, match=r"depth of about [6-8]; a depth of 10 is needed .*; give more reads"):
        assemble(reads_of(forms(), depth=7))


def test_reads_too_few_to_overlap_are_told_their_depth_and_the_one_needed():
    reads = [GENOME[start : start + 15_000] for start in (0, 30_000, 60_000)]
    with pytest.raises(NoPlastomeError, match=r"3 of 3 reads, whose 45,000 bases are a depth of 0\.3 .* 15 with Nano"):
        assemble(reads)


def test_a_limit_that_leaves_too_few_reads_is_named():
    with pytest.raises(NoPlastomeError, match="raise --max-reads"):
        assemble(reads_of(forms()), max_reads=20)


def test_reads_without_plastid_genes():
    with pytest.raises(NoPlastomeError, match=r"reads\.fa: no plastid gene was found in \d+ reads"):
        assemble(reads_of([random_bases(20_000, np.random.default_rng(6))]))


def test_a_stretch_that_no_read_covers_leaves_the_graph_open():
    line = LSC + SSC
    reads = [read for read in reads_of([line + b"N" * 50], depth=60) if b"N" not in read]
    assembly = assemble(reads)
    (contig,) = contigs(assembly)
    assert not assembly.graph.links
    assert contig in line or other_strand(contig) in line


def test_short_libraries_are_left_unread(tmp_path):
    (tmp_path / "short.fa").write_bytes(fasta([LSC[:150]] * 10))
    (tmp_path / "long.fa").write_bytes(fasta(reads_of([LSC])))
    with open_libraries([str(tmp_path / "short.fa"), str(tmp_path / "long.fa")]) as libraries:
        assembly = assemble_long_reads(libraries, reference=None, max_reads=10**6)
        assert sum(map(len, libraries[0].batches)) == 10
    assert same_circle(contigs(assembly)[0].decode(), LSC.decode())
