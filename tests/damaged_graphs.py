"""Graphs of a known plastome, damaged at random in the ways that assemblers and samples damage them."""

import random
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

import edlib

from plastoform.model.graph import Contig, Graph, Link, canonical_arc, walk_arcs
from plastoform.model.spelling import reverse_complement

DEPTH = 100.0
SLACK = 100
"""Edits by which a result may differ from the genome, beyond the errors that were put in."""


@dataclass
class Case:
    graph: Graph
    genome: tuple[str, str, str]
    """The LSC, the IR and the SSC of the true genome."""
    damage: list[str] = field(default_factory=list)
    errors: int = 0
    decidable: bool = True
    """Whether the graph holds the genome, and nothing in it speaks against it."""

    def forms(self):
        lsc, ir, ssc = self.genome
        return [lsc + ir + inner + reverse_complement(ir) for inner in (ssc, reverse_complement(ssc))]

    def is_genome(self, circle):
        return any(within(circle, form, SLACK + self.errors) for form in self.forms())


def within(circle, truth, limit):
    for at in range(1000, 20_000, 3000):
        for strand in (circle, reverse_complement(circle)):
            start = strand.find(truth[at : at + 30])
            turned = strand[start:] + strand[:start], truth[at:] + truth[:at]
            if (
                start >= 0
                and abs(len(circle) - len(truth)) <= limit
                and edlib.align(*turned, k=limit)["editDistance"] >= 0
            ):
                return True
    return False


def mutated(chance, sequence, count):
    bases = list(sequence)
    for at in chance.sample(range(len(bases)), count):
        bases[at] = chance.choice(["", bases[at] * 2, *"ACGT".replace(bases[at], "")])
    return "".join(bases)


def random_bases(chance, length):
    return "".join(chance.choices("ACGT", (3, 2, 2, 3), k=length))


def damaged_graph(genome, seed):
    chance = random.Random(seed)
    return (long_read_contigs if chance.random() < 0.4 else branched_graph)(chance, genome)


def long_read_contigs(chance, genome):
    """Few long contigs, which spell out the repeats."""
    case = Case(Graph({}, ()), genome)
    forms = case.forms()
    size = len(forms[0])
    kind = chance.choice(
        ["ring", "turns", "turns", "overhang", "overhang", "tiles", "tiles", "part", "loss", "twice", "gap"]
    )
    case.damage.append(kind)
    start = chance.randrange(size)
    turns = (forms[0] + chance.choice(forms) + chance.choice(forms) + forms[0])[start:]
    ring, linked = (forms[0] * 2)[start : start + size], True
    if kind == "ring":
        texts = [ring]
    elif kind == "turns":
        texts = (
            [turns[:size] + (chance.choice(forms) * 2)[start : start + size]] if start < len(genome[0]) else [ring * 2]
        )
    elif kind == "overhang":
        texts, linked = [turns[: size + int(10 ** chance.uniform(2.6, 5.2))]], chance.random() < 0.3
    elif kind == "tiles":
        length = chance.randint(35_000, 90_000)
        starts = range(start, start + size, length - chance.randint(28_000, 32_000))
        texts, linked = [(chance.choice(forms) * 3)[at : at + length] for at in starts], False
        # Half of the contigs may have one SSC junction twice, and the other not at all.
        case.decidable = False
        if chance.random() < 0.5:
            texts, case.decidable = [(forms[0] * 3)[at : at + length] for at in starts], True
    else:
        texts, case.decidable = [_broken_ring(chance, kind, genome, forms[0])], False
    if chance.random() < 0.5:
        case.damage.append("errors")
        case.errors = 2 * sum(len(text) // 4000 for text in texts)
        texts = [mutated(chance, text, len(text) // 4000) for text in texts]
    texts = [chance.choice([text, reverse_complement(text)]) for text in texts]
    contigs = {f"tig{n}": Contig(len(text), text, chance.uniform(60, 110)) for n, text in enumerate(texts)}
    links = [Link("tig0+", "tig0+").canonical()] if linked else []
    if chance.random() < 0.3:
        case.damage.append("nuclear")
        text = random_bases(chance, 20_000) + mutated(chance, forms[0][5000:9000], 80) + random_bases(chance, 9000)
        contigs["nuclear"] = Contig(len(text), text, 4.0)
    case.graph = Graph(dict(sorted(contigs.items())), tuple(links), depth_source="dp:f")
    return case


def _broken_ring(chance, kind, genome, form):
    lsc = len(genome[0])
    if kind == "part":
        length = chance.randint(20_000, lsc - 1000)
        start = chance.randrange(lsc - length)
        return chance.choice([form[start : start + length], form[start + length : -len(genome[1])]])
    length = chance.randint(10_000, 30_000)
    start = chance.randrange(lsc - length)
    middle = {"loss": "", "twice": 2 * form[start : start + length], "gap": "N" * 100}[kind]
    return form[:start] + middle + form[start + length if kind != "gap" else start + 900 :]


def branched_graph(chance, genome):
    """Blunt segments that hold each stretch once, with the sum of the depths of all molecules that pass."""
    lsc, ir, ssc = genome
    cuts = sorted(chance.sample(range(2000, len(lsc) - 2000, 1500), 9))
    segments = {f"l{n}": lsc[a:b] for n, (a, b) in enumerate(pairwise([0, *cuts, len(lsc)]))} | {"ir": ir, "ssc": ssc}
    walk = [f"l{n}+" for n in range(10)] + ["ir+", "ssc+", "ir-"]
    case = Case(Graph({}, ()), genome)
    case.damage = chance.sample(sorted(DAMAGE), chance.choice([1, 1, 2, 2, 3]))
    sample = _Sample(chance, segments, walk)
    for name in sorted(case.damage, key=list(DAMAGE).index):
        case.decidable &= DAMAGE[name](sample) is not False
    own = [step for step in sample.walk if step not in ("ir+", "ssc+", "ir-")]
    case.genome = "".join(segments[step[:-1]] for step in own), ir, ssc
    case.graph = sample.graph()
    return case


class _Sample:
    """Each kind of damage gives False if the genome can no longer be told for certain."""

    def __init__(self, chance, segments, walk):
        self.chance, self.segments, self.walk = chance, segments, walk
        self.others, self.factors, self.lost, self.false_links = [], {}, set(), []

    def graph(self):
        depths, arcs = Counter(), set(map(canonical_arc, self.false_links))
        for number, (walk, depth) in enumerate([(self.walk, DEPTH), *self.others]):
            arcs |= set(map(canonical_arc, walk_arcs(walk, circular=True)))
            for step in walk:
                depths[step[:-1]] += depth * (1 if number else self.factors.get(step[:-1], 1))
        contigs = {
            name: Contig(len(text), text, round(depths[name] * self.chance.gauss(1, 0.05), 2))
            for name, text in sorted(self.segments.items())
            if name not in self.lost
        }
        arcs = [arc for arc in sorted(arcs) if arc not in self.lost and all(step[:-1] in contigs for step in arc)]
        return Graph(contigs, tuple(Link(*arc) for arc in arcs), depth_source="dp:f")

    def _long_stretch(self):
        """Some neighbouring segments of the LSC, of 4 kb or more: enough for a few genes."""
        first = last = self.chance.randint(1, 5)
        while sum(len(self.segments[f"l{n}"]) for n in range(first, last + 1)) < 4000 and last < 8:
            last += 1
        return [f"l{n}" for n in range(first, last + 1)]

    def shallow_loop(self):
        names = self._long_stretch()
        self.segments["repeat"] = random_bases(self.chance, self.chance.randint(100, 600))
        self.walk.insert(self.walk.index(names[-1] + "+") + 1, "repeat+")
        self.walk.insert(self.walk.index(names[0] + "+"), "repeat+")
        self.factors |= dict.fromkeys(names, self.chance.uniform(0.08, 0.5))
        return False

    def uneven_regions(self):
        self.factors |= {"ir": self.chance.uniform(0.5, 2), "ssc": self.chance.uniform(0.55, 2)}

    def mitochondrion(self):
        shared = self.chance.sample(["l1", "l4", "l8"], self.chance.randint(1, 2))
        self.segments |= {f"m{name}": random_bases(self.chance, self.chance.randint(15_000, 60_000)) for name in shared}
        depth = self.chance.choice([8, 15, 25, 50, 100, 300])
        self.others.append(([step for name in shared for step in (name + "+", f"m{name}+")], depth))
        return depth < 20

    def relative(self):
        names = [name for name in self.segments if name.startswith("l") and self.chance.random() < 0.6]
        self.segments |= {
            "r" + name: mutated(self.chance, self.segments[name], len(self.segments[name]) // 100) for name in names
        }
        depth = self.chance.choice([8, 15, 30, 60, 95])
        self.others.append((["r" + step if step[:-1] in names else step for step in self.walk], depth))
        return depth < 35

    def minor_arms(self):
        for name in self.chance.sample(["l0", "l2", "l5", "l7"], 3):
            self.segments["arm" + name] = mutated(self.chance, self.segments[name], 2)
            self.others.append(
                (["arm" + step if step[:-1] == name else step for step in self.walk], self.chance.uniform(2, 5))
            )

    def lost_segment(self):
        self.lost.add(self.chance.choice([step[:-1] for step in self.walk]))
        return False

    def lost_link(self):
        self.lost.add(canonical_arc(self.chance.choice(walk_arcs(self.walk, circular=True))))
        return False

    def lost_ssc(self):
        self.lost.add("ssc")
        self.false_links.append(("ir+", "ir-"))
        return False

    def false_link(self):
        first, second = self.chance.sample(self.walk[:10], 2)
        self.false_links.append((first, second))


DAMAGE = {
    name: getattr(_Sample, name)
    for name in (
        *("shallow_loop", "uneven_regions", "mitochondrion", "relative", "minor_arms"),
        *("lost_segment", "lost_link", "lost_ssc", "false_link"),
    )
}
