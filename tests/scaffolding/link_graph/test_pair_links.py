"""Gap sizes, orientations and --strict, on pairs that are laid out along a known molecule."""

import random
from itertools import pairwise
from statistics import mean

import pytest

from plastoform.io.graph_reader import read_graph
from plastoform_tools import alignments_to_gfa

READ = 50


@pytest.fixture
def links_of(tmp_path):
    """A molecule is a list of gaps, contig names, and parts of contigs as (name, start, end)."""

    def links_of(lengths, molecules, *options, insert=400, outward=False, contaminated=False, code=0):
        rng = random.Random(1)
        lines = [f"@SQ\tSN:{name}\tLN:{length}" for name, length in lengths.items()]
        for molecule in molecules:
            bases = []
            for part in molecule:
                if isinstance(part, int):
                    bases += [None] * part
                else:
                    name, start, end = (part, 0, lengths[part]) if isinstance(part, str) else part
                    bases += [(name, position) for position in range(start, end)]
            for start in range(0, len(bases), 3):
                size, away = (300, False) if contaminated and start % 12 == 0 else (insert, outward)
                starts = start, start + round(rng.gauss(size, size / 10)) - READ
                reads = [bases[first : first + READ] for first in starts]
                if len(reads[1]) == READ:
                    lines += sam_lines(f"p{len(lines)}", reads, away)
        (tmp_path / "pairs.sam").write_text("\n".join(lines) + "\n")
        contigs = (f">{name}\n{''.join(rng.choices('ACGT', k=length))}\n" for name, length in lengths.items())
        (tmp_path / "contigs.fa").write_text("".join(contigs))
        paths = tmp_path / "pairs.sam", "--contigs", tmp_path / "contigs.fa", "-o", tmp_path / "links.gfa"
        assert alignments_to_gfa.main(list(map(str, (*paths, *options)))) == code
        if code:
            return None
        return {" ".join(link.arc): link.gap for link in read_graph(str(tmp_path / "links.gfa")).links}

    return links_of


def sam_lines(name, reads, outward):
    """A read is aligned if it lies within one contig."""
    aligned = [bool(read[0]) and read[-1] == (read[0][0], read[0][1] + READ - 1) for read in reads]
    for index, read in enumerate(reads):
        if aligned[index]:
            flag = 0x1 | 0x40 << index | 0x10 * (index != outward) | 0x8 * (not aligned[1 - index])
            yield f"{name}\t{flag}\t{read[0][0]}\t{read[0][1] + 1}\t60\t{READ}M\t*\t0\t0\t*\t*"


@pytest.mark.parametrize(("length", "gap"), [(3000, 30), (3000, 250), (150, 100)])
def test_gap_sizes_for_long_and_short_contigs(links_of, length, gap):
    links = links_of({"a": length, "b": length, "c": 3000}, [[500, "a", gap, "b", 500], ["c"]] * 5)
    assert links == pytest.approx({"a+ b+": gap}, abs=10)


def test_mate_pairs_are_told_by_their_orientation(links_of):
    links = links_of({"a": 9000, "b": 9000}, [["a", 700, "b"]], insert=2000, outward=True)
    assert links == pytest.approx({"a+ b+": 700}, abs=50)


def test_gaps_are_unknown_unless_the_insert_size_is_measured_or_given(links_of, capsys):
    genome = {"a": 200, "b": 200}, [[500, "a", 200, "b", 500]] * 5
    assert links_of(*genome) == {"a+ b+": 0}
    assert "give --insert-size" in capsys.readouterr().err
    assert links_of(*genome, "--insert-size", 400) == pytest.approx({"a+ b+": 200}, abs=15)


def chain(length, count=6):
    """Contigs of one length with gaps of 500 between them, and the links between neighbours."""
    names = "abcdefgh"[:count]
    molecule = [4000, *(part for name in names for part in (name, 500)), 4000]
    return dict.fromkeys(names, length), [molecule] * 3, {f"{a}+ {b}+": 500 for a, b in pairwise(names)}


def test_mate_pairs_are_measured_rightly_on_contigs_little_longer_than_their_inserts(links_of):
    *genome, truth = chain(3700)
    links = links_of(*genome, insert=3000, outward=True)
    assert links.keys() == truth.keys()
    assert mean(links.values()) == pytest.approx(500, abs=50)


def test_contigs_that_cut_the_inserts_off_give_no_gap_size(links_of, capsys):
    *genome, truth = chain(2800)
    links = links_of(*genome, insert=3000, outward=True)
    assert {name: links[name] for name in truth} == dict.fromkeys(truth, 0)
    assert "too short for the inserts" in capsys.readouterr().err


def test_the_paired_ends_in_a_library_of_mate_pairs_do_not_pass_for_the_library(links_of, capsys):
    *genome, truth = chain(1800)
    library = {"insert": 3000, "outward": True, "contaminated": True}
    links_of(*genome, code=1, **library)
    assert "give --orientation (rf for mate pairs) and --insert-size" in capsys.readouterr().err
    links = links_of(*genome, "--orientation", "rf", "--insert-size", 3000, **library)
    assert {name: links[name] for name in truth} == pytest.approx(truth, abs=100)


def test_pairs_far_from_the_ends_make_no_link(links_of):
    assert not links_of({"a": 3000, "b": 3000}, [["a"], ["b"], [("a", 1000, 1500), ("b", 1500, 2000)]])


FLANKS = dict.fromkeys("abcd", 3000)


def test_strict_keeps_a_long_whole_repeat(links_of):
    links = links_of(FLANKS | {"r": 1500}, [["a", "r", "b"], ["c", "r", "d"]], "--strict")
    assert set(links) == {"a+ r+", "c+ r+", "b- r-", "d- r-"}


@pytest.mark.parametrize(
    ("length", "molecules", "kept"),
    [
        pytest.param(200, [["a", "r", "b"], ["c", "r", "d"]], {"a+ b+", "c+ d+"}, id="short repeat"),
        pytest.param(120, [["a", "r", "b"]], {"a+ b+"}, id="short contig"),
        pytest.param(3000, [["a", "r", "b"], ["c", ("r", 0, 500), 900]], {"b- r-"}, id="repeated tip"),
        pytest.param(3000, [["a", "r", "b"], ["c", ("r", 0, 2600), 900]], set(), id="single tip"),
        pytest.param(3000, [["a", "r", "b"], ["c", ("r", 0, 2900), "d"]], set(), id="overrun"),
    ],
)
def test_strict_steps_over_or_drops_doubtful_contigs(links_of, length, molecules, kept):
    genome = FLANKS | {"r": length}, molecules
    assert set(links_of(*genome, "--strict")) == kept < set(links_of(*genome))


def test_strict_drops_a_link_that_few_molecules_have(links_of):
    genome = FLANKS, [["a", "b"]] * 6 + [["a", "c"]] + [["c"]] * 5
    assert set(links_of(*genome)) == {"a+ b+", "a+ c+"}
    assert set(links_of(*genome, "--strict")) == {"a+ b+"}


def test_strict_drops_both_sides_of_an_even_fork(links_of):
    assert not links_of(FLANKS, [["a", "b"], ["a", "c"], ["b"], ["c"]], "--strict")


def test_strict_does_not_take_a_deep_plasmid_for_a_repeat(links_of):
    genome = {"chromosome": 9000, "p": 400, "q": 400}, [["chromosome"], ["p", "q"] * 6]
    assert set(links_of(*genome, "--strict")) == {"p+ q+", "p- q-"}
