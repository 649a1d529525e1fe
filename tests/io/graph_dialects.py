"""Random graphs, and writers for them that share no code with the readers."""

import random

from plastoform.model.graph import Contig, Graph, Link, canonical_arc, flip
from plastoform.model.spelling import reverse_complement, step_sequence


def dna(length, seed=0):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def gfa(*lines):
    """GFA text from lines written with spaces."""
    return "".join(line.replace(" ", "\t") + "\n" for line in lines)


def de_bruijn_graph(seed, k):
    """Segments that run between a few shared k-mers, with every link that those imply."""
    rng = random.Random(seed)
    nodes = [dna(k, rng.random()) for _ in range(rng.randint(1, 4))]
    nodes += [reverse_complement(node) for node in nodes]
    contigs = {}
    for number in range(rng.randint(2, 9)):
        start = nodes[0] if number < 2 else rng.choice(nodes)
        end = nodes[0] if number < 1 else rng.choice(nodes)
        sequence = start + dna(rng.randint(20, 200), rng.random()) + end
        contigs[str(number)] = Contig(len(sequence), sequence, float(rng.randint(1, 500)))
    steps = {name + strand: step_sequence(contigs, name + strand) for name in contigs for strand in "+-"}
    arcs = {canonical_arc((one, other)) for one in steps for other in steps if steps[one][-k:] == steps[other][:k]}
    return Graph(contigs, tuple(Link(*arc, k, k) for arc in sorted(arcs)))


def _readings(graph):
    return sorted({reading.arc for link in graph.links for reading in (link, link.mirrored())})


def _ends(arc):
    return f"{arc[0][:-1]} {arc[0][-1]} {arc[1][:-1]} {arc[1][-1]}"


def as_gfa1(graph, tags=lambda contig, k: f"DP:f:{contig.depth}", overlap="{k}M", twins=False):
    k = graph.links[0].source_overlap
    arcs = _readings(graph) if twins else [link.arc for link in graph.links]
    return gfa(
        *(f"S {name} {contig.sequence} {tags(contig, k)}" for name, contig in graph.contigs.items()),
        *(f"L {_ends(arc)} {overlap.format(k=k)}" for arc in arcs),
    )


def as_gfa2(graph, swapped=False):
    def side(step, k, at_end):
        length = graph.contigs[step[:-1]].length
        return step, f"{length - k} {length}$" if at_end == (step[-1] == "+") else f"0 {k}"

    lines = [f"S {name} {c.length} {c.sequence} DP:f:{c.depth}" for name, c in graph.contigs.items()]
    for link in graph.links:
        sides = [side(link.source, link.source_overlap, True), side(link.target, link.target_overlap, False)]
        (first, first_span), (second, second_span) = sides[::-1] if swapped else sides
        lines.append(f"E * {first} {second} {first_span} {second_span} *")
    return gfa("H VN:Z:2.0", *lines)


def as_fastg(graph, megahit=False, one_sided=False):
    def label(step):
        name, contig = step[:-1], graph.contigs[step[:-1]]
        text = f"{name}_length_{contig.length}_cov_{contig.depth:.4f}"
        return (f"NODE_{text}_ID_{2 * int(name) + 1}" if megahit else f"EDGE_{text}") + "'" * (step[-1] == "-")

    arcs = [link.arc for link in graph.links] if one_sided else _readings(graph)
    lines = []
    for name in graph.contigs:
        for step in name + "+", flip(name + "+"):
            following = ",".join(label(target) for source, target in arcs if source == step)
            sequence = step_sequence(graph.contigs, step)
            lines.append(f">{label(step)}{':' * bool(following)}{following};")
            lines.extend(sequence[start : start + 60] for start in range(0, len(sequence), 60))
    return "\n".join(lines) + "\n"


def as_bcalm(graph, stated_depth=True):
    lines = []
    for name, contig in graph.contigs.items():
        links = [f"L:{one[-1]}:{other[:-1]}:{other[-1]}" for one, other in _readings(graph) if one[:-1] == name]
        count = int(contig.depth * (contig.length - graph.links[0].source_overlap))
        depth = f"km:f:{contig.depth}" if stated_depth else ""
        lines += [f">{name} LN:i:{contig.length} KC:i:{count} {depth}  {' '.join(links)} ", contig.sequence]
    return "\n".join(lines) + "\n"


DIALECTS = {
    "spades": lambda g: as_gfa1(g, lambda c, k: f"KC:i:{int(c.depth * (c.length - k))}"),
    "spades-3.15": lambda g: as_gfa1(g, lambda c, k: f"KC:i:1 DP:f:{c.depth}"),
    "flye": lambda g: as_gfa1(g, lambda c, k: f"dp:i:{int(c.depth)}"),
    "hifiasm": lambda g: as_gfa1(g, lambda c, k: f"LN:i:{c.length} rd:i:{int(c.depth)}", twins=True),
    "mbg": lambda g: as_gfa1(g, lambda c, k: f"ll:f:{c.depth} FC:f:7 kl:f:3", twins=True),
    "oatk": lambda g: as_gfa1(g, lambda c, k: f"KC:i:{int(c.depth * c.length)} SC:f:{c.depth}"),
    "getorganelle": lambda g: as_gfa1(g, lambda c, k: f"RC:i:{int(c.depth * c.length)}"),
    "stars": lambda g: as_gfa1(g, overlap="*"),
    "gfa2": as_gfa2,
    "gfa2-swapped": lambda g: as_gfa2(g, swapped=True),
    "fastg": as_fastg,
    "megahit": lambda g: as_fastg(g, megahit=True, one_sided=True),
    "bcalm": as_bcalm,
    "bcalm-counts": lambda g: as_bcalm(g, stated_depth=False),
}
