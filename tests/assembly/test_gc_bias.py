import numpy as np
import pytest

from plastoform.assembly.gc_bias import without_gc_bias
from plastoform.mapping.kmers import Text
from plastoform.model.graph import Contig, Graph


@pytest.mark.parametrize("strength", [0, 45])
def test_a_favoured_repeat_comes_back_to_twice_the_single_copy_depth(strength):
    rng = np.random.default_rng(1)

    def stretch(gc):
        return "".join(rng.choice(list("ATGC"), 300, p=[(1 - gc) / 2] * 2 + [gc / 2] * 2))

    def depths_of(text):
        letters = np.frombuffer(text.letters, np.uint8).reshape(-1, 300)
        return 40 * np.exp(-strength * (np.isin(letters, list(b"GC")).mean(axis=1) - 0.42) ** 2)

    def contig(shares, copies):
        sequence = "".join(map(stretch, shares))
        return Contig(len(sequence), sequence, copies * depths_of(Text.of([sequence.encode()])).mean())

    graph = Graph({"single": contig(rng.uniform(0.2, 0.45, 200), 1), "repeat": contig([0.42] * 10, 2)}, ())
    before, after = (
        each.contigs["repeat"].depth / each.contigs["single"].depth
        for each in (graph, without_gc_bias(graph, [], depths_of))
    )
    assert (before > 2.7) == bool(strength)
    assert after == pytest.approx(2, abs=0.05)
