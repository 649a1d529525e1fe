"""A GAF counts only if it is of this graph, and only where the aligner was sure."""

import pytest

from plastoform.errors import InputError
from plastoform.io.gaf import aligned_sequences
from plastoform.model.graph import Contig, Graph, Link

GRAPH = Graph(
    {"1": Contig(8, "AAAACCGT"), "2": Contig(6, "GTTTTA"), "3": Contig(6, "GTGGGA")},
    (Link("1+", "2+", 2, 2), Link("1+", "3+", 2, 2)),
)


def spelled(*rows):
    """Rows of path, path length, matches and mapping quality, all of one read."""
    lines = [
        f"r\t9\t0\t9\t+\t{path}\t{size}\t0\t{size}\t{n}\t{n}\t{quality}".encode() for path, size, n, quality in rows
    ]
    return [sequence.decode() for _, sequence in aligned_sequences(lines, "r.gaf", GRAPH)]


@pytest.mark.parametrize("length", [12, 14])
def test_an_overlap_may_count_once_or_twice_in_the_length(length):
    assert spelled((">1>2", length, 9, 60)) == ["AAAACCGTTTTA"]


@pytest.mark.parametrize(("path", "length"), [(">1>2", 11), (">1>2", 15), ("2", 32), (">1>2>70", 9), (">2>3", 64)])
@pytest.mark.parametrize("quality", [0, 60])
def test_a_path_of_another_length_is_of_another_graph(path, length, quality):
    with pytest.raises(InputError, match=rf"line 1: the path has {length} bases.*another graph"):
        spelled((path, length, 9, quality))


@pytest.mark.parametrize("quality", [0, 6, 255])
def test_a_tie_does_not_count(quality):
    with pytest.raises(InputError, match="every read may as well lie on another path"):
        spelled((">1>2", 12, 9, quality), (">1>3", 12, 9, quality))


def test_a_tie_does_not_count_if_only_one_side_of_it_is_written():
    lines = [b"tied\t9\t0\t9\t+\t>1>2\t12\t0\t12\t9\t9\t6", b"sure\t9\t0\t9\t+\t>1>3\t12\t0\t12\t9\t9\t60"]
    assert list(aligned_sequences(lines, "r.gaf", GRAPH)) == [(b"sure", b"AAAACCGTGGGA")]


@pytest.mark.parametrize("quality", [60, 255])
def test_the_better_of_two_alignments_counts(quality):
    assert spelled((">1>2", 12, 8, quality), (">1>3", 12, 9, quality)) == ["AAAACCGTGGGA"]
