"""The artificial design of Epain and Andonov (2024): SC1 - R - SC2 - R, with a repeat of any number of contigs."""

import random
from pathlib import Path

from plastoform.model.graph import canonical_arc, reverse_walk, walk_arcs

SINGLE_COPY_CONTIGS = 20
NOISE = 0.25
"""In a noisy instance, each contig's chance of one copy too many, and its chance of a false link."""


def write_instance(folder: Path, family: str, size: int, seed: int) -> Path:
    """Write the two tables of a family such as `ir_noisy`, and give their common stem. The starter is contig 0."""
    rng = random.Random(f"{family} {size} {seed}")
    names = [str(number) for number in range(2 * SINGLE_COPY_CONTIGS + size)]
    steps = ["0+", *(name + rng.choice("+-") for name in rng.sample(names[1:], len(names) - 1))]
    first, repeat, second = (
        steps[:SINGLE_COPY_CONTIGS],
        steps[SINGLE_COPY_CONTIGS:][:size],
        steps[-SINGLE_COPY_CONTIGS:],
    )
    walk = [*first, *repeat, *second, *(reverse_walk(repeat) if family.startswith("ir") else repeat)]
    copies = dict.fromkeys(names, 1) | {step[:-1]: 2 for step in repeat}
    links = walk_arcs(walk, circular=True)
    for name in names if family.endswith("noisy") else ():
        copies[name] += name != "0" and rng.random() < NOISE
        if rng.random() < NOISE:
            other = rng.choice([other for other in rng.sample(names, 2) if other != name])
            links.append((name + rng.choice("+-"), other + rng.choice("+-")))
    stem = folder / f"{family}_{size}"
    Path(f"{stem}.contigs.tsv").write_text("".join(f"{name}\t{copies[name]}\t{rng.random():.2f}\n" for name in names))
    rows = enumerate(sorted(set(map(canonical_arc, links))))
    Path(f"{stem}.links.tsv").write_text("".join(f"{n}\t{a[:-1]}\t{a[-1]}\t{b[:-1]}\t{b[-1]}\n" for n, (a, b) in rows))
    return stem
