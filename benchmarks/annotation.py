"""Annotate published plastomes from their bare sequence: the costs, the validators' verdicts, and two stress tests.

    python benchmarks/annotation.py --records RECORDS --work annotated

RECORDS holds records.tsv and a gzipped GenBank file for each of its accessions. The work folder gets ACCESSION.gb, to
be scored against those, and in held_out/ the list of every third record of each set, which was not used for tuning.
"""

import argparse
import csv
import random
import re
import statistics
import subprocess
from collections import Counter
from itertools import groupby
from pathlib import Path

from costs import measure
from plastoform.annotation.gene_models import annotate
from plastoform.annotation.review import frameshifts
from plastoform.io.reference_files import read_reference
from plastoform.model.annotation import Annotation, Molecule
from plastoform.model.spelling import reverse_complement

INDELS = 10
"""In each genome of the stress test, each in another gene."""


def write_held_out(rows: list[dict[str, str]], records: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    held = [row for _, group in groupby(rows, key=lambda row: row["set"]) for row in list(group)[2::3]]
    with open(folder / "records.tsv", "w") as table:
        writer = csv.DictWriter(table, list(rows[0]), delimiter="\t")
        writer.writeheader()
        writer.writerows(held)
    for row in held:
        (link := folder / f"{row['accession']}.gb.gz").unlink(missing_ok=True)
        link.symlink_to((records / link.name).resolve())


def validator_faults(stem: Path) -> list[str]:
    """tbl2asn's errors on features, and genometools' verdict."""
    subprocess.run(["tbl2asn", "-i", f"{stem}.fsa", "-V", "v"], capture_output=True, check=True)
    report = Path(f"{stem}.val").read_text() if Path(f"{stem}.val").exists() else ""
    faults = re.findall(r"^(?:ERROR|REJECT).*SEQ_FEAT.*", report, re.MULTILINE)
    gff3 = subprocess.run(["gt", "gff3validator", f"{stem}.gff3"], capture_output=True, text=True, check=False)
    return faults + ([gff3.stderr.strip()] if gff3.returncode else [])


def genes_of(bases: str) -> tuple[Annotation, Counter[tuple[str, str, str]]]:
    annotation = annotate([Molecule("genome", bases, True)])
    return annotation, Counter((gene.name, gene.state, gene.spliced(bases)) for gene in annotation.sequences[0].genes)


def stress(bases: str, chance: random.Random) -> Counter[str]:
    """Turn the genome, and delete single bases anywhere in genes of one exon and one copy."""
    annotation, genes = genes_of(bases)
    cut = chance.randrange(len(bases))
    same = genes_of(reverse_complement(bases[cut:] + bases[:cut]))[1] == genes
    models = annotation.sequences[0].genes
    copies = Counter(gene.name for gene in models)
    simple = [g for g in models if g.protein and not g.doubts and len(g.exons) == copies[g.name] == 1]
    simple = [gene for gene in simple if gene.exons[0].end <= len(bases)]
    chosen = chance.choices(simple, [gene.exons[0].size for gene in simple], k=INDELS)
    places = {gene.name: chance.randrange(gene.exons[0].start, gene.exons[0].end) for gene in chosen}
    deleted = set(places.values())
    mutant = genes_of("".join(base for at, base in enumerate(bases) if at not in deleted))[0]
    listed = frameshifts(mutant)
    moved = {name: at - sum(other < at for other in deleted) for name, at in places.items()}
    silent = {gene.name for gene in mutant.sequences[0].genes if gene.state == "whole" and not gene.doubts}
    return Counter(
        genomes=1,
        same_when_turned=same,
        deletions=len(places),
        listed=sum(any(shift.gene == name for shift in listed) for name in places),
        placed=sum(any(s.gene == name and s.start <= at <= s.end for s in listed) for name, at in moved.items()),
        whole_without_doubt=len(silent & set(places)),
        listed_before_deletion=len(frameshifts(annotation)),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--records", type=Path, required=True)
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--stress-every", type=int, default=4, help="stress every so many genomes (default: 4)")
    options = parser.parse_args()
    with open(options.records / "records.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    write_held_out(rows, options.records, options.work / "held_out")
    costs, faulty, totals = [], 0, Counter[str]()
    for number, row in enumerate(rows):
        bases = read_reference(str(options.records / f"{row['accession']}.gb.gz"))[0].genome
        stem = options.work / row["accession"]
        Path(f"{stem}.fasta").write_text(f">genome [topology=circular]\n{bases}\n")
        outputs = "-o", f"{stem}.gb", "--gff3", f"{stem}.gff3", "--ncbi", stem, "--organism", row["species"]
        costs.append(measure("annotate-plastome", f"{stem}.fasta", *outputs))
        faults = validator_faults(stem)
        faulty += bool(faults)
        print(row["accession"], row["set"], f"{costs[-1].processor:.2f} s", *faults, sep="\t", flush=True)
        if number % options.stress_every == 0:
            totals.update(stress(bases, random.Random(number)))
    seconds = [cost.processor for cost in costs]
    print(f"processor time: median {statistics.median(seconds):.2f} s, most {max(seconds):.2f} s")
    print(f"memory: most {max(cost.megabytes for cost in costs):.0f} MB")
    print(f"genomes with a validator's error: {faulty} of {len(rows)}")
    print(dict(totals))


if __name__ == "__main__":
    main()
