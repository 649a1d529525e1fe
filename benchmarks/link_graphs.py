"""Scaffold known genomes by the protocol of Weller et al. 2015 and Davot et al. 2018. Prints Markdown tables.

Needs wgsim, minia and bwa.
"""

import argparse
import gzip
import random
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from Bio import SeqIO

from joins import Truth, false_joins, laid_out, locate, ng50
from plastoform.io.cover_json import decode_cover_document
from plastoform.model.cover import CoverDocument, Scaffold
from plastoform.scaffolding.cover.graph_statistics import graph_statistics
from plastoform.scaffolding.linearize.ambiguity import ambiguous_paths, solution_graph
from plastoform.scaffolding.linearize.scaffolds import linearize
from plastoform.solver.solver import Solver
from plastoform_tools import alignments_to_gfa, scaffold_cover, scaffold_linearize, verify_solution

GENOMES = {
    "rice": ("corpus/truth/Oryza_sativa.fasta.gz", True),
    "mitochondrion": ("corpus/mitochondrion.fasta.gz", True),
    "hepatoplasma": ("genomes/Hepatoplasma_crinochetorum.NZ_CP006932.1.fasta.gz", True),
    "coli": ("genomes/Escherichia_coli_K12_fragment.fasta.gz", False),
}
"""Each file, and whether it is a circle."""
DEPTH, KMER = 20, 29
READ, INSERT = 70, 500
"""The defaults of wgsim."""


@dataclass(frozen=True)
class Run:
    genome: str
    seed: int
    links: str
    document: CoverDocument
    truth: Truth


def read_genome(path: Path) -> str:
    with gzip.open(path, "rt") as text:
        return str(SeqIO.read(text, "fasta").seq).upper()


def assemble(folder: Path, genome: str, circular: bool, seed: int) -> None:
    """Leaves minia.contigs.fa and pairs.sam."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "genome.fa").write_text(f">genome\n{genome}{genome[:INSERT] if circular else ''}\n")
    commands = (
        f"wgsim -S {seed} -N {len(genome) * DEPTH // (2 * READ)} genome.fa 1.fq 2.fq",
        f"minia -in 1.fq,2.fq -kmer-size {KMER} -nb-cores 1 -max-memory 500 -out minia",
        "bwa index minia.contigs.fa",
        "bwa mem -o partial.sam minia.contigs.fa 1.fq 2.fq",
    )
    for command in commands:
        subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    (folder / "partial.sam").rename(folder / "pairs.sam")


def scaffold(folder: Path, *, strict: bool) -> CoverDocument:
    graph, cover, result = folder / "links.gfa", folder / "cover.json", folder / "result.json"
    contigs = "--contigs", folder / "minia.contigs.fa"
    for tool, *arguments in (
        (alignments_to_gfa, folder / "pairs.sam", *contigs, *["--strict"] * strict, "-o", graph),
        (scaffold_cover, graph, "--multiplicities", "depth", "-o", cover),
        (scaffold_linearize, cover, "--no-fasta", "--json", result),
        (verify_solution, result, "-o", folder / "verified.json"),
    ):
        if tool.main(["--quiet", *map(str, arguments)]):
            raise SystemExit(f"{tool.__name__} failed in {folder}")
    return decode_cover_document(result.read_bytes(), str(result))


def all_runs(data: Path, work: Path, names: Sequence[str], seeds: Sequence[int]) -> Iterator[Run]:
    for name in names:
        genome, circular = read_genome(data / GENOMES[name][0]), GENOMES[name][1]
        for seed in seeds:
            folder = work / f"{name}.{seed}"
            if not (folder / "pairs.sam").exists():
                assemble(folder, genome, circular, seed)
            plain, strict = scaffold(folder, strict=False), scaffold(folder, strict=True)
            truth = locate(plain.graph, genome, circular=circular)
            yield Run(name, seed, "all", plain, truth)
            yield Run(name, seed, "strict", strict, truth)


def judged(run: Run, scaffolds: Sequence[Scaffold]) -> tuple[int, int, int, int]:
    """NG50, joins, false joins, and how many of those are beside a misassembled contig."""
    layouts = laid_out(run.document.graph, scaffolds)
    lengths = [layout[-1 - scaffold.circular].end for layout, scaffold in zip(layouts, scaffolds, strict=True)]
    false = [layout[index - 1 : index + 1] for layout in layouts for index in false_joins(run.truth, layout)]
    inherited = sum(not all(run.truth.copies(place.step[:-1]) for place in join) for join in false)
    return ng50(lengths, run.truth.length), sum(len(layout) - 1 for layout in layouts), len(false), inherited


def scaffold_row(run: Run) -> list[object]:
    document = run.document
    before = ng50((contig.length for contig in document.graph.contigs.values()), run.truth.length)
    cover_ng50, _, cover_false, _ = judged(run, document.walks)
    return [
        run.genome,
        run.seed,
        run.links,
        before,
        cover_ng50,
        cover_false,
        *judged(run, document.linearization.scaffolds),
    ]


def graph_row(run: Run) -> list[object]:
    graph = run.document.graph
    figures = graph_statistics(graph)
    sizes = figures.contigs, sum(not run.truth.copies(name) for name in graph.contigs), figures.links
    proved = run.document.optimal and run.document.linearization.optimal
    return [run.genome, run.seed, *sizes, figures.feedback_edge_set, figures.treewidth_bound, "yes" if proved else "no"]


def cut_row(run: Run) -> list[object]:
    """The naive cut takes one end of each path that is still ambiguous, at random. The brutal cut takes both."""
    document = run.document
    cover = document.graph, document.multiplicities, document.walks
    solution = solution_graph(*cover)
    paths = ambiguous_paths(solution)
    rng = random.Random(run.seed)
    naive: set[int] = set()
    brutal: set[int] = set()
    for path in paths:
        ends = [set(solution.links_at[end]) for end in path.ends] or [{path.inner_links[0]}]
        brutal.update(*ends)
        if not any(links <= naive for links in ends):
            naive |= rng.choice(ends)
    exact, greedy = (linearize(*cover, solver=Solver(), method=method).cost for method in ("exact", "greedy"))
    others = (round(sum(solution.weights[link] for link in links)) for links in (naive, brutal))
    return [run.genome, run.seed, len(paths), exact, greedy, *others]


def print_table(heading: str, rows: list[list[object]]) -> None:
    print(f"\n| {heading} |\n" + "|---" * (heading.count("|") + 1) + "|")
    for row in rows:
        print("|", " | ".join(f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder that holds corpus/ and genomes/")
    parser.add_argument("--genomes", nargs="+", choices=GENOMES, default=list(GENOMES))
    parser.add_argument("--seeds", nargs="+", type=int, default=[21, 22, 23])
    parser.add_argument("--work", type=Path, help="keep the assemblies and alignments here, and use them again")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        runs = list(all_runs(options.data, options.work or Path(scratch), options.genomes, options.seeds))
    plain = [run for run in runs if run.links == "all"]
    heading = "Genome | Seed | Contigs | Misassembled | Links | Feedback edges | Treewidth at most | Proved"
    print_table(heading, list(map(graph_row, plain)))
    heading = "Genome | Seed | Links | Contig NG50 | Cover NG50 | Cover false joins | Final NG50 | Joins | False joins"
    print_table(heading + " | At misassembled", list(map(scaffold_row, runs)))
    print_table("Genome | Seed | Ambiguous paths | Exact | Greedy | Naive | Brutal", list(map(cut_row, plain)))


if __name__ == "__main__":
    main()
