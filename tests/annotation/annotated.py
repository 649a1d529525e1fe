"""Annotations of the Arabidopsis plastome and of pieces of it. Positions are those of the record NC_000932.1."""

import gzip
from functools import cache
from importlib import import_module

from Bio import SeqIO

from plastoform.annotation.gene_models import annotate
from plastoform.model.annotation import Molecule
from plastomes import genome

RBCL = 54957, 56397
PETB = (74840, 74846), (75650, 76292)


def run(tool, *arguments):
    return import_module(f"plastoform_tools.{tool.replace('-', '_')}").main(list(map(str, arguments)))


def parsed(path, kind):
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt") as handle:
        return list(SeqIO.parse(handle, kind))


@cache
def annotation_of(bases, circular=True):
    return annotate([Molecule("genome", bases, circular)])


def genes(bases, name, circular=True):
    return [gene for gene in annotation_of(bases, circular).sequences[0].genes if gene.name == name]


def changed(bases, at, removed, added=""):
    return bases[:at] + added + bases[at + removed :]


def rbcl_region():
    """From atpE to psaI, with rbcL from 3,000 on."""
    return genome()[RBCL[0] - 3000 : RBCL[1] + 3500]


def places(gene):
    return [(exon.start, exon.end) for exon in gene.exons]
