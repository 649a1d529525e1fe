"""Graphs and documents of made-up genomes, whose true walks are known."""

from collections import Counter
from functools import reduce
from operator import or_

from msgspec.structs import replace

from assembly.simulation import random_sequence
from plastoform.model.document import Document
from plastoform.model.graph import Contig, Graph, Link, canonical_arc, contig_of, flip, walk_arcs
from plastoform.model.layout import form_placements, form_sequence
from plastoform.model.result import Form
from plastoform.model.scaffolding import Instance
from plastoform.model.spelling import reverse_complement


def make_document(rng, lengths, walks, *, overlap=0, repeats=()):
    """A document with these circles, given like `"a+ r+ b- r-"`.

    With an overlap, the other contigs take that many bases from the `repeats` beside them, as in a de Bruijn graph.
    """
    walks = [tuple(walk.split()) for walk in walks]
    own = {name: random_sequence(rng, length) for name, length in sorted(lengths.items())}
    spelled = {**{f"{n}+": s for n, s in own.items()}, **{f"{n}-": reverse_complement(s) for n, s in own.items()}}
    sequences = dict(own)
    for index, step in enumerate(walks[0]):
        if overlap and contig_of(step) not in repeats:
            before, after = spelled[walks[0][index - 1]], spelled[walks[0][(index + 1) % len(walks[0])]]
            whole = before[-overlap:] + spelled[step] + after[:overlap]
            sequences[contig_of(step)] = whole if step[-1] == "+" else reverse_complement(whole)
    arcs = sorted({canonical_arc(arc) for walk in walks for arc in walk_arcs(walk, circular=True)})
    graph = Graph(
        {name: Contig(len(sequence), sequence) for name, sequence in sequences.items()},
        tuple(Link(*arc, overlap, overlap) for arc in arcs),
    )
    copies = reduce(or_, (Counter(map(contig_of, walk)) for walk in walks))
    document = Document(stage="forms", instance=Instance({}, (contig_of(walks[0][0]),), dict(copies)), graph=graph)
    forms = [Form(f"form{number}", True, 0, walk) for number, walk in enumerate(walks, 1)]
    sized = (replace(form, length=form_placements(document, form)[-1].end) for form in forms)
    return replace(document, forms=tuple(sized))


def circles(document):
    return [form_sequence(document, form) for form in document.forms]


def holds(bridge, document, form):
    """Whether the form has the bridge's contigs at its distance, by trying every two of its steps."""
    places = form_placements(document, form)
    readings = {(bridge.source, bridge.target), (flip(bridge.target), flip(bridge.source))}
    misses = [
        (second.start - second.trimmed - first.end - bridge.distance) % form.length
        for first in places
        for second in places
        if (first.step, second.step) in readings
    ]
    return any(min(miss, form.length - miss) <= bridge.tolerance for miss in misses)


def flip_flop(rng, *, repeat=1000, overlap=55):
    walks = ["lsc+ ir+ ssc+ ir-", "lsc+ ir+ ssc- ir-"]
    return make_document(rng, {"lsc": 5000, "ir": repeat, "ssc": 2000}, walks, overlap=overlap, repeats=["ir"])


def interleaved_repeats(rng, repeat, *, between=2000, overlap=30):
    """Two circles that use the same links: only reads across a repeat tell them apart."""
    lengths = {"a": 3000, "b": between, "c": 2500, "d": 1500, "r": repeat, "s": repeat}
    walks = ["a+ r+ b+ s+ c+ r+ d+ s+", "a+ r+ d+ s+ c+ r+ b+ s+"]
    return make_document(rng, lengths, walks, overlap=overlap, repeats=["r", "s"])


def write_gaf(path, rows):
    """Rows of read name, path, path length, start and end."""
    lines = []
    for name, walk, length, start, end in rows:
        size = end - start
        lines.append("\t".join(map(str, (name, size, 0, size, "+", walk, length, start, end, size, size, 60))) + "\n")
    path.write_text("".join(lines))
    return str(path)
