import json

import numpy as np
import pytest
from msgspec.structs import replace

from assembly.simulation import long_reads, random_sequence, short_pairs, with_errors, write_pairs, write_reads
from mapping.genomes import circles, flip_flop, interleaved_repeats, make_document, write_gaf
from plastoform.io.document_json import encode_document
from plastoform.pipeline.read_support import count_form_support
from plastoform_tools.form_support import main


def weigh(tmp_path, document, reads):
    return count_form_support(document, [write_reads(tmp_path / "reads.fasta", reads)])


def frequencies(document):
    return [form.frequency for form in document.forms]


@pytest.mark.parametrize("share", [0.5, 0.7, 0.95, 1.0])
def test_mixtures_are_recovered_from_noisy_long_reads(tmp_path, share):
    rng = np.random.default_rng(1)
    document = flip_flop(rng)
    result = weigh(tmp_path, document, long_reads(rng, circles(document), [share, 1 - share], 1000, length=3500))
    assert 450 < result.support.informative < 650
    assert result.support.conflicting == 0
    assert frequencies(result) == pytest.approx([share, 1 - share], abs=0.05 if share < 1 else 0)
    assert result.forms[0].interval[0] <= share <= result.forms[0].interval[1]
    assert sum(form.reads for form in result.forms) == result.support.informative


def test_pairs_weigh_forms_whose_repeats_are_shorter_than_the_insert(tmp_path):
    rng = np.random.default_rng(2)
    document = interleaved_repeats(rng, 200)
    first, second = circles(document)
    result = count_form_support(document, write_pairs(tmp_path / "r", short_pairs(rng, [first] * 3 + [second], 300)))
    assert frequencies(result) == pytest.approx([0.75, 0.25], abs=0.05)


def test_reads_that_span_no_repeat_give_no_number(tmp_path):
    rng = np.random.default_rng(3)
    document = flip_flop(rng)
    result = count_form_support(document, write_pairs(tmp_path / "r", short_pairs(rng, circles(document), 200)))
    assert [(form.frequency, form.interval, form.reads) for form in result.forms] == [(None, None, 0)] * 2
    assert "cannot tell" in result.support.message
    assert result.support.indistinguishable == (("form1", "form2"),)
    assert result.support.mapped == result.support.reads


@pytest.mark.parametrize(("entered", "informative"), [(10, 0), (300, 20)])
def test_a_read_must_go_well_into_the_far_flank(tmp_path, entered, informative):
    rng = np.random.default_rng(4)
    document = flip_flop(rng)
    # The circle starts with the first base after the repeat's overlap, so the repeat ends at 6000.
    reads = [with_errors(rng, circles(document)[0][3000 : 6000 + entered], 0.05) for _ in range(20)]
    assert weigh(tmp_path, document, reads).support.informative == informative


def test_reads_across_the_origin_count(tmp_path):
    document = flip_flop(np.random.default_rng(5))
    circle = circles(document)[1]
    assert [form.reads for form in weigh(tmp_path, document, [circle[-2000:] + circle[:1000]] * 5).forms] == [0, 5]


def test_a_form_that_more_reads_can_show_is_not_overrated(tmp_path):
    rng = np.random.default_rng(6)
    document = make_document(rng, {"a": 4000, "b": 6000}, ["a+ b+", "a+"])
    result = weigh(tmp_path, document, long_reads(rng, circles(document), [0.5, 0.5], 1000, length=1500))
    assert result.forms[0].reads > 4 * result.forms[1].reads
    assert frequencies(result) == pytest.approx([0.5, 0.5], abs=0.06)


def test_a_group_has_a_joint_frequency_and_its_forms_have_none(tmp_path):
    rng = np.random.default_rng(7)
    lengths = {"a": 2000, "b": 2000, "c": 2000, "ir": 3000, "r": 100, "s": 2000}
    walks = [f"a+ r+ b{b} r- c+ ir+ s{s} ir-" for b in "+-" for s in "+-"]
    document = make_document(rng, lengths, walks)
    result = count_form_support(document, write_pairs(tmp_path / "r", short_pairs(rng, circles(document)[:2], 100)))
    assert frequencies(result) == [None, None, 0, 0]
    assert result.support.indistinguishable == (("form1", "form2"), ("form3", "form4"))
    assert result.support.joint_frequencies == (1, 0)


def test_reads_of_a_form_that_is_not_listed_are_reported(tmp_path):
    rng = np.random.default_rng(8)
    document = flip_flop(rng)
    reads = long_reads(rng, circles(document), [0.5, 0.5], 100, length=3500)
    result = weigh(tmp_path, replace(document, forms=document.forms[:1]), reads)
    assert frequencies(result) == [None]
    assert result.support.conflicting > 15
    assert "not listed" in result.support.message


def test_foreign_reads_and_linear_results_give_no_number(tmp_path):
    rng = np.random.default_rng(9)
    document = flip_flop(rng)
    linear = replace(document, forms=(replace(document.forms[0], circular=False),))
    for result in weigh(tmp_path, document, [random_sequence(rng, 3000)]), weigh(tmp_path, linear, circles(document)):
        assert set(frequencies(result)) == {None}
        assert "cannot tell" in result.support.message


@pytest.fixture
def solution(tmp_path):
    path = tmp_path / "solution.json"
    path.write_bytes(encode_document(flip_flop(np.random.default_rng(10))))
    return str(path)


def test_the_tool_counts_gaf_and_writes_a_document_and_a_table(tmp_path, solution, capsys):
    rows = [(f"r{n}", ">lsc>ir>ssc" if n < 70 else ">ssc<ir<lsc", 8110, 1000, 7500) for n in range(100)]
    rows.append(("short", ">lsc>ir", 6055, 4000, 5800))
    table = tmp_path / "table.tsv"
    assert main([solution, "--reads", write_gaf(tmp_path / "r.gaf", rows), "--table", str(table)]) == 0
    result = json.loads(capsys.readouterr().out)
    assert [(form["frequency"], form["reads"]) for form in result["forms"]] == [(0.7, 70), (0.3, 30)]
    assert result["history"][-1]["tool"] == "form-support"
    header, first, _ = (line.split("\t") for line in table.read_text().splitlines())
    assert header == ["form", "length", "frequency", "low", "high", "reads"]
    assert first == ["form1", "9000", "0.7", *map(str, result["forms"][0]["interval"]), "70"]


@pytest.mark.parametrize(
    ("row", "complaint"),
    [(("r", ">utg1>utg2", 900, 0, 900), "'utg1'"), (("r", ">lsc", 900, 0, 901), "line 1: 0 to 901 lies outside")],
)
def test_a_gaf_that_does_not_fit_is_refused(tmp_path, solution, capsys, row, complaint):
    assert main([solution, "--reads", write_gaf(tmp_path / "r.gaf", [row])]) == 1
    captured = capsys.readouterr()
    assert complaint in captured.err
    assert not captured.out
