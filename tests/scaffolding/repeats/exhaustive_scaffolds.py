"""Random small problems, and their optima by trying every circuit and every pairing. It shares no solver code."""

import random
from collections import Counter
from functools import cache
from itertools import combinations

from plastoform.model.document import Document
from plastoform.model.graph import Contig, Graph, Link, canonical_arc, flip, mirror, walk_arcs
from plastoform.model.scaffolding import Instance, Problem, Scoring


def problem_of(multiplicities, links, *, starters=("0",), weights=None, **rest):
    """`links` holds arcs, or is a text such as "0+ 1+, 1+ 0+"."""
    if isinstance(links, str):
        links = [tuple(link.split()) for link in links.split(",")]
    arcs = frozenset(links) | {mirror(arc) for arc in links}
    weights = {name: (weights or {}).get(name, 0.0) for name in multiplicities}
    return Problem(multiplicities, arcs, starters, weights, **{"lengths": {}, **rest})


def planted(walk, **rest):
    """The problem with just the copies and links of one circuit."""
    walk = walk.split() if isinstance(walk, str) else walk
    return problem_of(dict(Counter(step[:-1] for step in walk)), walk_arcs(walk, circular=True), **rest)


def tangle(seed, *, exact):
    """A circuit of 300 steps over 80 contigs in random order. If it is exact, no proof comes near its bound."""
    rng = random.Random(seed)
    walk = ("0+", *(f"{rng.randint(1, 80)}{rng.choice('+-')}" for _ in range(299)))
    return planted(walk, exact=exact, hint=walk if exact else ())


def document_of(problem):
    contigs = {name: Contig(problem.lengths.get(name)) for name in sorted(problem.multiplicities)}
    links = tuple(Link(*arc) for arc in sorted({canonical_arc(arc) for arc in problem.arcs}))
    instance = Instance(problem.weights, problem.starters, problem.multiplicities, problem.exact)
    return Document(stage="multiplicities", instance=instance, graph=Graph(contigs, links))


def random_problem(seed, *, steps=8, twins=True):
    """A planted circuit with stray links, and a random choice of every mode."""
    rng = random.Random(seed)
    names = [str(number) for number in range(rng.randint(3, 6))]

    def any_step(choices=names):
        return rng.choice(choices) + rng.choice("+-")

    walk = ["0+", *(any_step(names[1:]) for _ in range(rng.randint(2, steps - 1)))]
    if rng.random() < 0.4:
        run = walk[1:3]
        walk[-2:] = run if rng.random() < 0.5 else [flip(step) for step in reversed(run)]
    used = Counter(step[:-1] for step in walk)
    copies = {name: used[name] or 1 for name in names}
    exact = rng.random() < 0.4
    if exact:
        copies = dict(used)
    if rng.random() < (0.1 if exact else 0.5):
        copies[rng.choice(sorted(copies))] += 1
    names = sorted(copies)
    links = walk_arcs(walk, circular=True)[rng.random() < 0.15 :]
    links += [(any_step(names), any_step(names)) for _ in range(rng.randint(0, 3))]
    couples = ()
    if twins and rng.random() < 0.3:
        couples = tuple(tuple(any_step([name]) for name in rng.sample(names, 2)) for _ in range(rng.randint(1, 2)))
    return problem_of(
        copies,
        links,
        starters=("0", rng.choice(names[1:])) if rng.random() < 0.25 else ("0",),
        weights={name: rng.choice([0.0, 0.0, 0.25, 0.5, 1.0]) for name in names},
        lengths={name: rng.choice([1, 2, 30, 30, 500]) for name in names},
        exact=exact,
        scoring=Scoring(rng.choice(["contigs", "bases"]), rng.random() < 0.75, couples),
    )


def all_circuits(problem):
    starters = problem.starters
    if problem.exact:
        starters = [name for name in starters if problem.multiplicities[name] == 1][:1]

    def extend(walk, left):
        if (walk[-1], walk[0]) in problem.arcs and not (problem.exact and any(left.values())):
            yield walk
        for source, target in sorted(problem.arcs):
            if source == walk[-1] and left[target[:-1]]:
                yield from extend((*walk, target), {**left, target[:-1]: left[target[:-1]] - 1})

    for starter in starters:
        if not problem.exact or problem.multiplicities[starter] == 1:
            yield from extend((starter + "+",), {**problem.multiplicities, starter: 0})


def all_repeat_scores(problem, walk):
    """Every (ir, dr) that some pairing of the walk scores."""
    twins = [{*twin} for twin in problem.scoring.twins] + [{*map(flip, twin)} for twin in problem.scoring.twins]
    candidates = [
        (kind, i, j)
        for i, j in combinations(range(len(walk)), 2)
        for kind, other in (("ir", flip(walk[j])), ("dr", walk[j]))
        if walk[i] == other or {walk[i], other} in twins
    ]

    def clash(one, other):
        (kind, i, j), (other_kind, k, m) = sorted((one, other), key=lambda pair: pair[1])
        if {i, j} & {k, m}:
            return True
        return kind == other_kind and (k < j < m if kind == "ir" else m < j)

    def score(chosen, wanted):
        total = 0
        for kind, i, j in chosen:
            if kind == wanted:
                bases = problem.scoring.unit == "bases"
                total += min(problem.lengths[walk[i][:-1]], problem.lengths[walk[j][:-1]]) if bases else 1
                total += problem.scoring.stacking and (kind, i + 1, j - 1 if kind == "ir" else j + 1) in chosen
        return total

    pairings = [()]
    for candidate in candidates:
        pairings += [(*pairs, candidate) for pairs in pairings if not any(clash(candidate, pair) for pair in pairs)]
    return {(score(pairs, "ir"), score(pairs, "dr")) for pairs in pairings}


@cache
def _outcomes(seed, **options):
    problem = random_problem(seed, **options)
    return [
        (inverted, direct, sum(problem.weights[step[:-1]] for step in walk), len(walk))
        for walk in all_circuits(problem)
        for inverted, direct in all_repeat_scores(problem, walk)
    ]


def expected(seed, repeats="both", **options):
    """The best (architecture, ir, dr) of `random_problem`, and the best (architecture, ir, dr, sc, steps)."""
    outcomes = _outcomes(seed, **options)
    if not outcomes:
        return [], []
    orders = {}
    for first, second in (("ir", "dr"), ("dr", "ir")):
        if repeats in ("both", first):
            vectors = [((ir, dr) if first == "ir" else (dr, ir), rest) for ir, dr, *rest in outcomes]
            (one, two), (weight, steps) = max((v if repeats == "both" else (v[0], 0), rest) for v, rest in vectors)
            name = "-".join([first] * bool(one) + [second] * bool(two) + ["sc"])
            orders[name] = ((one, two), (name, *((one, two) if first == "ir" else (two, one)), weight, steps))
    top = max(vector for vector, _ in orders.values())
    kept = [outcome for vector, outcome in orders.values() if vector == top]
    heaviest = max(outcome[3] for outcome in kept)
    return [outcome[:3] for outcome in kept], [outcome for outcome in kept if outcome[3] == heaviest]
