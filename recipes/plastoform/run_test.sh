#!/usr/bin/env bash
# The main jobs, which between them load every compiled dependency and all the package's data.
set -euxo pipefail

gfa-to-plastome test-data/arabidopsis.gfa --out-dir arabidopsis --require-complete
grep -q 'topology=circular.* length=154478' arabidopsis/plastome.fasta
grep -q '154,478' arabidopsis/report.html
grep -q '/gene="rbcL"' arabidopsis/plastome.gb

reads-to-gfa test-data/reads/tiny_nanopore.fastq.gz --output nanopore.gfa
test "$(grep -c '^S' nanopore.gfa)" = 3

gfa-to-instance test-data/reads/tiny.gfa | multiplicity-estimate | scaffold-repeats | scaffold-sc | verify-solution |
    form-support --reads test-data/reads/tiny_long.fasta.gz --table frequencies.tsv |
    form-report --output tiny.html --png tiny.png
grep -Eq 'form1.26336.0\.[67]' frequencies.tsv
test -s tiny.png

alignments-to-gfa test-data/cover/pairs.bam --contigs test-data/cover/contigs.fasta |
    scaffold-cover --multiplicities depth --method ilp | scaffold-linearize --output scaffolds.fasta
test "$(grep -c '^>' scaffolds.fasta)" = 3
