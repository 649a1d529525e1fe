"""Graphs cut from the Arabidopsis plastome, so that the right answer is known."""

import gzip
import random
from functools import cache
from pathlib import Path

from Bio.Data.CodonTable import unambiguous_dna_by_id

from plastoform.model.graph import Contig, Graph, GraphPath, Link, canonical_arc, walk_arcs
from plastoform.model.layout import form_sequence
from plastoform.model.spelling import reverse_complement

DATA = Path(__file__).parents[1] / "test-data"
GRAPH = DATA / "arabidopsis.gfa"
DEPTH = 100.0
CODONS = {residue: codon for codon, residue in unambiguous_dna_by_id[11].forward_table.items()}


@cache
def genome():
    return "".join(gzip.decompress((DATA / "NC_000932.fasta.gz").read_bytes()).decode().splitlines()[1:])


def regions():
    """LSC, IRb and SSC, by the record's own coordinates."""
    return genome()[:84170], genome()[84170:110434], genome()[110434:128214]


def parasite():
    """Genes of the ribosome, accD, clpP and ycf2, from all over the genome."""
    kept = [(15_000, 15_800), (36_900, 37_300), (45_200, 45_900), (57_000, 58_600), (67_900, 72_000), (78_900, 83_350)]
    kept += [(83_900, 85_850), (86_400, 93_500), (97_400, 108_000)]
    return "".join(genome()[start:end] for start, end in kept)


def noise(length, seed=0):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def spelled(segments, walk):
    return "".join(segments[s[:-1]] if s[-1] == "+" else reverse_complement(segments[s[:-1]]) for s in walk.split())


def blunt_graph(segments, *molecules, paths=(), depths=None, drop=()):
    """Each molecule is a walk and its depth; one that starts with `|` is linear."""
    depth, arcs = dict.fromkeys(segments, 0.0), set()
    for walk, amount in molecules:
        steps = walk.lstrip("|").split()
        arcs |= set(map(canonical_arc, walk_arcs(steps, circular=not walk.startswith("|"))))
        for step in steps:
            depth[step[:-1]] += amount
    depth |= depths or {}
    arcs -= {canonical_arc(tuple(arc.split())) for arc in drop}
    contigs = {name: Contig(len(segments[name]), segments[name], depth[name]) for name in sorted(segments)}
    stated = tuple(GraphPath(f"path{number}", tuple(path.split())) for number, path in enumerate(paths))
    return Graph(contigs, tuple(Link(*arc) for arc in sorted(arcs)), stated, "DP:f")


def cut(sequence, prefix, *positions):
    borders = [0, *positions, len(sequence)]
    return {f"{prefix}{n + 1}": sequence[borders[n] : borders[n + 1]] for n in range(len(borders) - 1)}


def sequences(document):
    return [form_sequence(document, form) for form in document.forms]


def same_circle(first, second):
    return len(first) == len(second) and (first in second * 2 or reverse_complement(first) in second * 2)


def scrambled_gfa(text, seed):
    """The same graph under other names, on other strands and in another order of lines."""
    chance = random.Random(seed)
    rows = [line.split("\t") for line in text.splitlines()]
    names = [row[1] for row in rows if row[0] == "S"]
    renamed = dict(zip(names, (f"n{number}" for number in chance.sample(range(1000), len(names))), strict=True))
    turned = {name for name in names if chance.random() < 0.5}
    other = {"+": "-", "-": "+"}
    lines = []
    for row in rows:
        if row[0] == "S":
            lines.append(["S", renamed[row[1]], reverse_complement(row[2]) if row[1] in turned else row[2], *row[3:]])
        elif row[0] == "L":
            ends = [
                (renamed[name], other[strand] if name in turned else strand) for name, strand in (row[1:3], row[3:5])
            ]
            lines.append(["L", *ends[0], *ends[1], *row[5:]])
    chance.shuffle(lines)
    return "".join("\t".join(line) + "\n" for line in lines)


def coding(protein):
    return "TAA" + "".join(CODONS[residue] for residue in protein) + "TAA"
