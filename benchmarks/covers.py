"""Time scaffold-cover and scaffold-linearize on seeded graphs, start-up and input included. Prints Markdown tables.

A result with a question mark is not proved optimal.
"""

import argparse
import json
import random
import tempfile
from collections.abc import Callable
from pathlib import Path

from costs import measure

Links = set[tuple[int, int]]
"""Pairs of contig ends. Contig `i` has the ends `2 * i` and `2 * i + 1`."""

WEIGHTS: dict[str, Callable[[random.Random], int]] = {
    "1 to 100": lambda rng: rng.randint(1, 100),
    "1 or 2": lambda rng: rng.randint(1, 2),
    "heavy tail": lambda rng: int(rng.paretovariate(0.8)),
}


def scattered(rng: random.Random) -> tuple[int, Links]:
    """5,000 contigs and 4,000 links between random ends."""
    links: Links = set()
    while len(links) < 4000:
        links.add(tuple(sorted(rng.sample(range(10_000), 2))))
    return 5000, links


def noisy_chromosome(rng: random.Random) -> tuple[int, Links]:
    """5,000 contigs in a row with 2,500 true links, 1,000 to an end nearby and 500 to any end."""
    links = {(2 * contig + 1, 2 * contig + 2) for contig in rng.sample(range(4999), 2500)}
    while len(links) < 4000:
        end = rng.randrange(9990)
        links.add(tuple(sorted((end, end + rng.randint(1, 8) if len(links) < 3500 else rng.randrange(10_000)))))
    return 5000, links


def tangles(rng: random.Random) -> tuple[int, Links]:
    """5,000 contigs with all 4,000 links among 1,600 of them, nearly all within groups of 20."""
    links: Links = set()
    while len(links) < 4000:
        first = rng.randrange(3200)
        second = first // 40 * 40 + rng.randrange(40) if rng.random() < 0.95 else rng.randrange(3200)
        if first < second:
            links.add((first, second))
    return 5000, links


def band(rng: random.Random) -> tuple[int, Links]:
    """1,300 contigs in a row, with half the links between ends at most three apart."""
    return 1300, {(end, end + step) for end in range(2597) for step in (1, 2, 3) if rng.random() < 0.5}


def three_tree(rng: random.Random) -> tuple[int, Links]:
    """1,300 contigs on a branching 3-tree of ends, with 90 % of its edges as links."""
    links: Links = {(1, 2)}
    triangles = [(0, 1, 2), (1, 2, 3)]
    for end in range(4, 2600):
        choices = [triangle for triangle in triangles[-5:] if end % 2 == 0 or end - 1 in triangle]
        triangle = rng.choice(choices)
        links |= {(other, end) for other in triangle if rng.random() < 0.9}
        triangles += [(*triangle[:skip], *triangle[skip + 1 :], end) for skip in range(3)]
    return 1300, links


def contig_band(rng: random.Random) -> tuple[int, Links]:
    """1,300 contigs, each linked to some of the next three by random ends: width 3 with contigs as vertices."""
    near = ((contig, contig + step) for contig in range(1297) for step in (1, 2, 3) if rng.random() < 0.8)
    return 1300, {(2 * first + rng.randrange(2), 2 * second + rng.randrange(2)) for first, second in near}


def write_gfa(path: Path, segments: list[str], links: dict[tuple[int, int], int]) -> None:
    lines = [f"S\tc{contig}\t{fields}" for contig, fields in enumerate(segments)]
    for (first, second), weight in links.items():
        lines.append(f"L\tc{first // 2}\t{'-+'[first % 2]}\tc{second // 2}\t{'+-'[second % 2]}\t0M\tRC:i:{weight}")
    path.write_text("\n".join(lines) + "\n")


def timed(tool: str, *arguments: object) -> tuple[int, str]:
    """The exit code, and the table cells for wall time, CPU time and peak memory."""
    cost = measure(tool, "--quiet", *arguments, check=False)
    return cost.code, f"{cost.wall:.1f} | {cost.processor:.1f} | {cost.megabytes:.0f}"


def cover_row(folder: Path, label: str, method: str, paths: int, cycles: int) -> None:
    output = folder / "cover.json"
    limits = "--paths", paths, "--cycles", cycles, "--time-limit", 120
    code, cells = timed("scaffold-cover", folder / "graph.gfa", "--method", method, *limits, "-o", output)
    result = "refused"
    if not code:
        cover = json.loads(output.read_text())
        result = "no cover" if cover["feasible"] is False else f"{cover['weight']}{'' if cover['optimal'] else '?'}"
    print(f"| {label} | {method} | {paths} | {cycles} | {result} | {cells} |", flush=True)


def fewest_paths(links: Links, contigs: int) -> int:
    """With any number of cycles: a largest matching of the ends decides."""
    import networkx

    graph = networkx.Graph(sorted(links))
    parts = (graph.subgraph(part).copy() for part in networkx.connected_components(graph))
    return contigs - sum(len(networkx.max_weight_matching(part)) for part in parts)


def time_covers(folder: Path, weights: list[str], methods: list[str] | None) -> None:
    print("| Graph | Weights | Method | Paths | Cycles | Result | Wall s | CPU s | MB |\n" + "|---" * 9 + "|")
    for generator in scattered, noisy_chromosome, tangles, band, three_tree, contig_band:
        contigs, links = generator(random.Random(1))
        links = {link for link in links if link[0] != link[1]}
        tight = fewest_paths(links, contigs)
        for name in weights:
            rng = random.Random(2)
            write_gfa(
                folder / "graph.gfa", ["*\tLN:i:100"] * contigs, {link: WEIGHTS[name](rng) for link in sorted(links)}
            )
            label = f"{generator.__name__.replace('_', ' ')} | {name}"
            for method in methods or ["auto" if contigs == 5000 else "treewidth"]:
                for paths, cycles in (
                    ((5000, 16), (tight + 40, 2)) if contigs == 5000 else ((256, 16), (tight + 40, 60))
                ):
                    cover_row(folder, label, method, paths, cycles)
            if generator is scattered and name == weights[0]:
                cover_row(folder, label, "treewidth", 5000, 16)


def time_linearization(folder: Path, repeats: float) -> None:
    """A genome of 100,000 contigs in random order, that share of them in two or three copies."""
    rng = random.Random(3)
    copies = [rng.choice((2, 2, 3)) if rng.random() < repeats else 1 for _ in range(100_000)]
    order = [2 * contig + rng.randrange(2) for contig, count in enumerate(copies) for _ in range(count)]
    rng.shuffle(order)
    links = {tuple(sorted((order[index - 1] ^ 1, entry))): rng.randint(1, 100) for index, entry in enumerate(order)}
    segments = [f"{''.join(rng.choices('ACGT', k=100))}\tCN:i:{count}" for count in copies]
    write_gfa(folder / "graph.gfa", segments, links)
    _, cells = timed("scaffold-cover", folder / "graph.gfa", "-o", folder / "cover.json")
    print(f"| {repeats:.0%} | scaffold-cover | | | {cells} |", flush=True)
    for score, method in ("weight", "exact"), ("cut", "exact"), ("weight", "greedy"):
        outputs = "-o", folder / "out.fasta", "--agp", folder / "out.agp", "--json", folder / "out.json"
        options = "--score", score, "--method", method, "--time-limit", 120
        _, cells = timed("scaffold-linearize", folder / "cover.json", *options, *outputs)
        result = json.loads((folder / "out.json").read_text())["linearization"]
        cost = f"{result['cost']}{'' if result['optimal'] or method == 'greedy' else '?'}"
        print(
            f"| {repeats:.0%} | {method}, {score} score | {result['ambiguous_paths']} | {cost} | {cells} |", flush=True
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("covers", "linearization"))
    parser.add_argument("--weights", nargs="+", choices=WEIGHTS, default=list(WEIGHTS))
    parser.add_argument("--methods", nargs="+", help="default: auto on the wide graphs, treewidth on the narrow")
    parser.add_argument("--repeats", nargs="+", type=float, default=[0.05, 0.2], help="shares of repeated contigs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if options.only != "linearization":
            time_covers(Path(folder), options.weights, options.methods)
        if options.only != "covers":
            print("\n| Repeats | Run | Ambiguous paths | Cost | Wall s | CPU s | MB |\n" + "|---" * 7 + "|")
            for repeats in options.repeats:
                time_linearization(Path(folder), repeats)


if __name__ == "__main__":
    main()
