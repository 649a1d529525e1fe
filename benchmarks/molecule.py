"""Give published plastomes as one circular segment, whole and with a stretch cut out, and count the doubts."""

import argparse
import gzip
import logging
import random
import sys
from collections import Counter
from pathlib import Path

from Bio import SeqIO

from plastoform.model.document import Document
from plastoform.model.graph import Contig, Graph, Link
from plastoform.model.layout import form_sequence
from plastoform.pipeline.plastome import assemble_graph

LOST = (2000, 5000, 10_000, 20_000)


def as_one_segment(sequence: str) -> Document:
    return assemble_graph(Graph({"1": Contig(len(sequence), sequence, 100.0)}, (Link("1+", "1+"),)), max_forms=2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=Path, nargs="+", help="GenBank files, compressed with gzip")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    logging.getLogger("plastoform").setLevel(logging.ERROR)
    chance, tried, doubted = random.Random(options.seed), Counter[int](), Counter[int]()
    for path in options.records:
        with gzip.open(path, "rt") as text:
            document = as_one_segment(str(SeqIO.read(text, "genbank").seq).upper())
        assert document.outcome is not None
        tried[0] += 1
        if document.outcome.status != "complete":
            doubted[0] += 1
            print(path.name, *document.outcome.reasons, sep="\t", file=sys.stderr)
            continue
        form = document.forms[0]
        sequence = form_sequence(document, form)
        end = form.regions[0].end if form.regions else form.length
        for lost in (lost for lost in LOST if 2 * lost <= end):
            start = chance.randrange(end - lost)
            outcome = as_one_segment(sequence[:start] + sequence[start + lost :]).outcome
            tried[lost] += 1
            doubted[lost] += outcome is not None and outcome.status != "complete"
    print("| Bases cut out | Genomes | Doubted |\n|--:|--:|--:|")
    for lost in sorted(tried):
        print(f"| {lost:,} | {tried[lost]} | {doubted[lost]} |")


if __name__ == "__main__":
    main()
