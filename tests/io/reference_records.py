"""Small annotated records, written without the readers' help."""

import random

from graph_dialects import dna

from plastoform.model.spelling import reverse_complement

CODONS = {"M": "ATG", "K": "AAA", "L": "CTG", "F": "TTC", "E": "GAA", "W": "TGG", "S": "TCA", "P": "CCG"}


def protein(length, seed):
    return "M" + "".join(random.Random(seed).choices(list(CODONS), k=length - 1))


def coding(residues):
    return "".join(CODONS[residue] for residue in residues) + "TAA"


FIRST, SECOND, RNA = protein(30, 1), protein(40, 2), dna(60, 3)
GENOME = dna(10) + coding(FIRST) + dna(7, 4) + reverse_complement(coding(SECOND)) + RNA
FEATURES = [
    ("CDS", "11..103", {"gene": "psbA", "translation": FIRST}),
    ("CDS", "complement(join(111..150,151..233))", {"gene": "rbcL"}),
    ("rRNA", "234..293", {"product": "16S ribosomal RNA"}),
]


def _feature_lines(features, margin):
    for kind, location, notes in features:
        yield f"{margin:5}{kind:16}{location}"
        yield from (f'{margin:21}/{key}="{value}"' for key, value in notes.items())


def _rows(genome):
    for start in range(0, len(genome), 60):
        yield start, " ".join(genome[at : at + 10].lower() for at in range(start, min(start + 60, len(genome)), 10))


def genbank(features=FEATURES, genome=GENOME, unit="bp"):
    lines = [
        f"LOCUS       X1               {len(genome):11} {unit}    DNA     circular PLN 01-JAN-2020",
        "VERSION     X1.1",
        "FEATURES             Location/Qualifiers",
        *_feature_lines(features, ""),
        "ORIGIN",
        *(f"{start + 1:9} {row}" for start, row in _rows(genome)),
    ]
    return "\n".join(lines) + "\n//\n"


def embl(features=FEATURES, genome=GENOME):
    lines = [
        f"ID   X1; SV 1; circular; genomic DNA; STD; PLN; {len(genome)} BP.",
        "FH   Key             Location/Qualifiers",
        *_feature_lines(features, "FT"),
        f"SQ   Sequence {len(genome)} BP;",
        *(f"     {row:66}{min(start + 60, len(genome)):9}" for start, row in _rows(genome)),
    ]
    return "\n".join(lines) + "\n//\n"
