"""Time and memory on whole-genome graphs that hold one plastome. Prints a Markdown table.

Each graph is test-data/arabidopsis.gfa inside a tangle of random segments of low depth, which is linked to it.
"""

import argparse
import gzip
import json
import multiprocessing
import random
import sys
import tempfile
from pathlib import Path

from costs import measure
from plastoform.io.fasta import read_fasta
from plastoform.io.graph_reader import read_graph
from plastoform.model.spelling import reverse_complement

TEST_DATA = Path(__file__).resolve().parents[1] / "test-data"
PLASTID_GRAPH = TEST_DATA / "arabidopsis.gfa"
MEAN_OWN_BASES = 150
"""Bases of a segment between its two overlaps."""
NUCLEAR_DEPTH_SHARE = 0.03
BASE_OF_BYTE = bytes(b"ACGT"[byte % 4] for byte in range(256))
READ_ONLY = "import sys; from plastoform.io.graph_reader import read_graph; read_graph(sys.argv[1])"


def write_graph(path, segments):
    """A de Bruijn graph in which each k-mer has one way in and two out, or the reverse, wired at random."""
    rng = random.Random(segments)

    def dna(length):
        return rng.randbytes(length).translate(BASE_OF_BYTE).decode()

    plastid = read_graph(str(PLASTID_GRAPH))
    k = plastid.links[0].source_overlap
    name, longest = max(plastid.contigs.items(), key=lambda item: item[1].length)
    count = segments - len(plastid.contigs)
    nodes = [dna(k) for _ in range(count * 2 // 3)]
    starts = [index * 2 // 3 % len(nodes) for index in range(count)]
    ends = [(start + 1) % len(nodes) for start in starts]
    rng.shuffle(ends)
    nodes[0], nodes[-1] = longest.sequence[-k:], longest.sequence[:k]
    leaving = [[] for _ in nodes]
    for index, start in enumerate(starts):
        leaving[start].append(f"n{index}")
    leaving[-1].append(name)
    with open(path, "w") as graph:
        graph.write(PLASTID_GRAPH.read_text())
        for index, (start, end) in enumerate(zip(starts, ends, strict=True)):
            sequence = nodes[start] + dna(1 + int(rng.expovariate(1 / MEAN_OWN_BASES))) + nodes[end]
            depth = longest.depth * NUCLEAR_DEPTH_SHARE * rng.lognormvariate(0, 0.6)
            graph.write(f"S\tn{index}\t{sequence}\tDP:f:{depth:.3f}\tKC:i:{int(depth * (len(sequence) - k))}\n")
        for source, end in [(name, 0), *((f"n{index}", end) for index, end in enumerate(ends))]:
            graph.writelines(f"L\t{source}\t+\t{target}\t+\t{k}M\n" for target in leaving[end])


def verdict(folder):
    truth = "".join(gzip.decompress((TEST_DATA / "NC_000932.fasta.gz").read_bytes()).decode().splitlines()[1:])
    forms = [sequence for _, sequence in read_fasta(str(folder / "forms.fasta"))[:2]]
    right = any(
        len(form) == len(truth) and (form in truth * 2 or reverse_complement(form) in truth * 2) for form in forms
    )
    return f"{json.loads((folder / 'summary.json').read_text())['status']}, {'right' if right else 'not the genome'}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--segments", type=int, nargs="+", default=[20_000, 200_000, 1_000_000])
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the graphs and results here")
    options = parser.parse_args()
    print("| Segments | File, MB | Reading, s | Reading, MB | Whole, s | Processor, s | Whole, MB | Result |")
    print("|---:|---:|---:|---:|---:|---:|---:|---|")
    wholes = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for segments in options.segments:
            graph, results = folder / f"{segments}.gfa", folder / str(segments)
            # A child's peak memory counts that of its parent, so the parent must stay small.
            with multiprocessing.Pool(1) as pool:
                pool.apply(write_graph, (graph, segments))
            reading = measure(Path(sys.executable).name, "-c", READ_ONLY, graph)
            whole = measure("gfa-to-plastome", graph, "--out-dir", results, "--quiet")
            wall, processor, memory = wholes[segments] = whole.wall, whole.processor, whole.megabytes
            print(
                f"| {segments:,} | {graph.stat().st_size / 2**20:.0f} | {reading.wall:.1f} | {reading.megabytes:,.0f} "
                f"| {wall:.1f} | {processor:.1f} | {memory:,.0f} | {verdict(results)} |",
                flush=True,
            )
    for segments, small in wholes.items():
        if large := wholes.get(10 * segments):
            wall, processor, memory = (after / before for before, after in zip(small, large, strict=True))
            print(
                f"\nTen times {segments:,} segments take {wall:.1f} times the time, "
                f"{processor:.1f} times the processor time and {memory:.1f} times the memory."
            )


if __name__ == "__main__":
    main()
