"""Make test-data/galaxy/ from the other test data. Run it again when the JSON document changes."""

import argparse
import gzip
import json
import shutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from Bio.Seq import Seq

DATA = Path(__file__).resolve().parent.parent / "test-data"
DEPTHS = {"lsc": 25, "ssc": 25, "ir": 50}
"""The three segments of reads/tiny.gfa, longest first."""
PSBA = slice(382, 1444)
"""Its place in NC_000932, on the minus strand."""
OTHER_STRAND = {"+": "-", "-": "+"}

Link = tuple[str, str, str, str]


def tiny_graph() -> tuple[dict[str, str], list[Link], int]:
    """Sequences, links and their overlap, under names that do not depend on the assembler's numbering."""
    rows = [line.split("\t") for line in (DATA / "reads" / "tiny.gfa").read_text().splitlines()]
    segments = sorted((row for row in rows if row[0] == "S"), key=lambda row: -len(row[2]))
    names = {row[1]: name for row, name in zip(segments, DEPTHS, strict=True)}
    links = [row for row in rows if row[0] == "L"]
    return (
        {names[row[1]]: row[2] for row in segments},
        [(names[row[1]], row[2], names[row[3]], row[4]) for row in links],
        int(links[0][5].removesuffix("M")),
    )


def gfa1(sequences: dict[str, str], links: list[Link], overlap: int, *, bare: bool = False) -> str:
    lines = [f"H\tVN:Z:{'1.2' if bare else '1.0'}"]
    for name, sequence in sequences.items():
        lines.append(f"S\t{name}\t*\tLN:i:{len(sequence)}" if bare else f"S\t{name}\t{sequence}\tDP:f:{DEPTHS[name]}")
    lines += ["\t".join(("L", *link, f"{overlap}M")) for link in links]
    return "\n".join(lines) + "\n"


def gfa2(sequences: dict[str, str], links: list[Link], overlap: int) -> str:
    def span(name: str, *, at_end: bool) -> str:
        length = len(sequences[name])
        return f"{length - overlap}\t{length}$" if at_end else f"0\t{overlap}"

    lines = ["H\tVN:Z:2.0"]
    lines += [f"S\t{name}\t{len(bases)}\t{bases}\tDP:f:{DEPTHS[name]}" for name, bases in sequences.items()]
    for source, leaving, target, entering in links:
        spans = f"{span(source, at_end=leaving == '+')}\t{span(target, at_end=entering == '-')}"
        lines.append(f"E\t*\t{source}{leaving}\t{target}{entering}\t{spans}\t{overlap}M")
    return "\n".join(lines) + "\n"


def fastg(sequences: dict[str, str], links: list[Link]) -> str:
    """The dialect of SPAdes: a record for each strand, and no #FASTG line."""

    def edge(name: str, strand: str) -> str:
        mark = "'" if strand == "-" else ""
        return f"EDGE_{list(sequences).index(name) + 1}_length_{len(sequences[name])}_cov_{DEPTHS[name]}.0{mark}"

    arcs = links + [(target, OTHER_STRAND[b], source, OTHER_STRAND[a]) for source, a, target, b in links]
    records = []
    for name, sequence in sequences.items():
        for strand, bases in (("+", sequence), ("-", Seq(sequence).reverse_complement())):
            following = ",".join(edge(*arc[2:]) for arc in arcs if arc[:2] == (name, strand))
            records.append(f">{edge(name, strand)}:{following};\n{bases}\n")
    return "".join(records)


def write_graphs(folder: Path) -> None:
    sequences, links, overlap = tiny_graph()
    # The end of the LSC is missing, and with it the circle.
    shortened = {"lsc": sequences["lsc"][:6000], "ssc": sequences["ssc"], "ir": sequences["ir"]}
    lsc_end = [link for link in links if link[:2] == ("lsc", "+") or link[2:] == ("lsc", "-")]
    genome = "".join(gzip.decompress((DATA / "NC_000932.fasta.gz").read_bytes()).decode().splitlines()[1:])
    texts = {
        "tiny.gfa2": gfa2(sequences, links, overlap),
        "tiny.fastg": fastg(sequences, links),
        "bare.gfa": gfa1(sequences, links, overlap, bare=True),
        "broken.gfa": gfa1(shortened, [link for link in links if link not in lsc_end], overlap),
        "depths.tsv": "".join(f"{name}\t{depth}\n" for name, depth in DEPTHS.items()),
        "segments.fasta": "".join(f">{name}\n{sequence}\n" for name, sequence in sequences.items()),
        "proteins.fasta": f">psbA\n{Seq(genome[PSBA]).reverse_complement().translate(table=11, cds=True)}\n",
    }
    for name, text in texts.items():
        (folder / name).write_text(text)
    (folder / "tiny.gfa.gz").write_bytes(gzip.compress(gfa1(sequences, links, overlap).encode(), mtime=0))


def run(executable: str, *arguments: str | Path) -> None:
    if import_module(f"plastoform_tools.{executable.replace('-', '_')}").main(["--quiet", *map(str, arguments)]):
        sys.exit(f"{executable} failed")


def write_documents(folder: Path, scratch: Path) -> None:
    run("gfa-to-instance", folder / "tiny.gfa.gz", "--sample", "tiny", "-o", folder / "instance.json")
    run("multiplicity-estimate", folder / "instance.json", "-o", folder / "multiplicities.json")
    run("scaffold-repeats", folder / "multiplicities.json", "-o", scratch / "repeats.json")
    run("scaffold-sc", scratch / "repeats.json", "-o", folder / "single_copies.json")
    run("region-forms", folder / "single_copies.json", "-o", scratch / "forms", "--json", folder / "solution.json")
    for name, graph in (("tiny", "tiny.gfa.gz"), ("broken", "broken.gfa")):
        run("gfa-to-plastome", folder / graph, "--sample", name, "--no-report", "-o", scratch / name)
        shutil.copyfile(scratch / name / "samples.tsv", folder / f"{name}.samples.tsv")
    for name, path in (("toy", scratch / "toy.json"), ("twins", folder / "twins.json")):
        contigs, links = (DATA / "scaffold" / f"{name}.{table}.tsv" for table in ("contigs", "links"))
        run("gfa-to-instance", "--contigs", contigs, "--links", links, "--starter", "0", "-o", path)
    run("scaffold-repeats", scratch / "toy.json", "-o", folder / "toy_repeats.json")
    document = json.loads((folder / "toy_repeats.json").read_text())
    walk = document["solutions"][0]["walk"]
    walk[1], walk[2] = walk[2], walk[1]
    (folder / "toy_wrong_walk.json").write_text(json.dumps(document) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=DATA / "galaxy", help="default: test-data/galaxy")
    folder = parser.parse_args().folder
    write_graphs(folder)
    with tempfile.TemporaryDirectory() as scratch:
        write_documents(folder, Path(scratch))


if __name__ == "__main__":
    main()
