"""scaffold-repeats and scaffold-sc as a user runs them."""

import json
import os
import pty
import random
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from exhaustive_scaffolds import document_of, planted, problem_of, tangle
from msgspec.structs import replace

from plastoform.errors import SolverError
from plastoform.io.document_json import encode_document
from plastoform.model.evidence import DepthFit
from plastoform.solver.solver import Solver
from plastoform_tools import gfa_to_instance, region_forms, scaffold_repeats, scaffold_sc, verify_solution

DATA = Path(__file__).parents[3] / "test-data" / "scaffold"
COMMAND = [sys.executable, "-c", "import sys; from plastoform_tools.scaffold_repeats import main; sys.exit(main())"]
BEST_DIRECT = 257
"""Of tangle 0 with copies to spare: a verified circuit reaches it, and the counts of the copies allow no more."""


@pytest.fixture
def step(tmp_path):
    """Runs a tool, and gives the path of its output."""

    def run(tool, *arguments):
        output = tmp_path / f"{tool.__name__}.json"
        assert tool.main([*map(str, arguments), "-o", str(output)]) == 0
        return output

    return run


@pytest.fixture
def solutions(step):
    """The verified solutions after both stages."""

    def run(instance, *options, both=()):
        repeats = step(verify_solution, step(scaffold_repeats, instance, *options, *both))
        return json.loads(step(verify_solution, step(scaffold_sc, repeats, *both)).read_text())["solutions"]

    return run


@pytest.fixture
def tables(step):
    def read(name, *starters):
        paths = "--contigs", DATA / f"{name}.contigs.tsv", "--links", DATA / f"{name}.links.tsv"
        return step(gfa_to_instance, *paths, *(f"--starter={starter}" for starter in starters or "0"))

    return read


@pytest.fixture
def saved(tmp_path):
    def save(problem):
        document = document_of(problem)
        if problem.hint:
            document = replace(document, fit=DepthFit("flow", 1.0, circuit=problem.hint))
        (tmp_path / "instance.json").write_bytes(encode_document(document))
        return tmp_path / "instance.json"

    return save


def solver_or_skip(name):
    try:
        Solver(name).check()
    except SolverError:
        pytest.skip(f"{name} is not installed")
    return name


@pytest.mark.parametrize("solver", ["highs", "cbc"])
@pytest.mark.parametrize("formulation", ["flow", "paper"])
def test_the_toy_instance(tables, solutions, formulation, solver):
    [found] = solutions(tables("toy"), "--formulation", formulation, both=("--solver", solver_or_skip(solver)))
    assert (found["architecture"], found["scores"], found["optimal"]) == ("ir-sc", {"ir": 5, "dr": 0, "sc": 5.8}, True)
    assert " ".join(found["walk"]) in ("0+ 1+ 2+ 3- 4+ 5+ 7+ 4- 3+ 2-", "0+ 1+ 2+ 3- 4+ 7- 5- 4- 3+ 2-")


@pytest.mark.parametrize("formulation", ["flow", "paper"])
def test_the_papers_example_has_two_forms(saved, step, tmp_path, formulation):
    # Table 1 of hal-04134429v2. Its second link is read as 0- 2-, without which its figures' circuit cannot close.
    weights = {"0": 0.7, "1": 0.83, "2": 0.17, "3": 0.43}
    problem = problem_of({"0": 1, "1": 2, "2": 2, "3": 1}, "0+ 2-, 0- 2-, 1- 2+, 1+ 3+, 1+ 3-", weights=weights)
    solved = step(scaffold_sc, step(scaffold_repeats, saved(problem), "--formulation", formulation))
    step(region_forms, solved, "--json", tmp_path / "forms.json")
    document = json.loads((tmp_path / "forms.json").read_text())
    assert [solution["architecture"] for solution in document["solutions"]] == ["ir-sc"]
    assert sorted(" ".join(form["walk"]) for form in document["forms"]) == ["0+ 2- 1+ 3+ 1- 2+", "0+ 2- 1+ 3- 1- 2+"]


@pytest.mark.parametrize("formulation", ["flow", "paper"])
def test_one_contig_can_form_a_direct_pair_on_each_strand(saved, solutions, formulation):
    problem = planted("0+ 1+ 2+ 1+ 3+ 1- 4+ 1-", exact=True)
    [found] = solutions(saved(problem), "--repeats", "dr", "--formulation", formulation)
    assert found["scores"]["dr"] == 2


def test_no_circuit_gives_an_empty_list(saved, solutions, capsys):
    assert solutions(saved(problem_of({"0": 1, "1": 1}, "0+ 1+"))) == []
    assert "no circuit passes through the starter" in capsys.readouterr().err


def test_a_later_starter_is_taken_only_if_it_does_better(saved, solutions):
    copies, links = {"0": 1, "1": 1, "2": 2, "3": 1}, "0+ 0+, 1+ 2+, 2+ 3+, 3+ 2-, 2- 1+"
    for starters, first in ("01", "1+"), ("031", "3+"), ("0", "0+"):
        [found] = solutions(saved(problem_of(copies, links, starters=tuple(starters))), "--repeats", "ir")
        assert found["walk"][0] == first


def test_several_starters_come_from_the_command_line(tables, solutions):
    assert solutions(tables("toy", "8"))[0]["scores"]["ir"] == 0
    assert solutions(tables("toy", "8", "0"))[0]["walk"][0] == "0+"


def test_without_stacking_an_insertion_in_one_copy_is_kept(saved, solutions):
    problem = problem_of(
        {"0": 1, "a": 2, "b": 2, "m": 1, "insertion": 1},
        "0+ a+, a+ b+, b+ m+, m+ b-, a- 0+, a+ insertion+, insertion+ b+",
        weights={"insertion": 1.0},
    )
    assert solutions(saved(problem))[0]["scores"] == {"ir": 3, "dr": 0, "sc": 0}
    assert solutions(saved(problem), "--no-stacking")[0]["scores"] == {"ir": 2, "dr": 0, "sc": 1}


def test_bases_count_by_default_when_lengths_are_known(saved, solutions):
    lengths = {"0": 9, "a": 30, "b": 30, "c": 5000, "m": 9}
    links = "0+ a+, a+ b+, b+ m+, m+ b-, a- 0+, 0+ c+, c+ m+, m+ c-, c- 0+"
    instance = saved(problem_of({"0": 1, "a": 2, "b": 2, "c": 2, "m": 1}, links, lengths=lengths))
    assert solutions(instance)[0]["scores"]["ir"] == 5000
    assert solutions(instance, "--score", "contigs")[0]["scores"]["ir"] == 3


def test_twins_count_as_one_repeat(tables, solutions):
    assert solutions(tables("twins"))[0]["scores"]["ir"] == 2
    assert solutions(tables("twins"), "--twins", DATA / "twins.tsv")[0]["scores"]["ir"] == 5


@pytest.mark.parametrize(
    ("options", "twins", "message"),
    [
        (["--solver", "simplex"], "", "there is no solver named 'simplex'"),
        (["--score", "bases"], "", "--score bases needs lengths"),
        (["--formulation", "paper"], "2 3 +", "drop --twins or --formulation paper"),
        ([], "2 3 +\n2 9 +", "twins.tsv line 2: the contig '9' is unknown"),
        ([], "2 2 -", "twins.tsv line 1: '2' is its own twin"),
    ],
)
def test_bad_options_get_one_line(tables, tmp_path, capsys, options, twins, message):
    instance = tables("twins")
    (tmp_path / "twins.tsv").write_text(twins)
    capsys.readouterr()
    assert scaffold_repeats.main([str(instance), *options, *(["--twins", f"{tmp_path}/twins.tsv"] * bool(twins))]) == 1
    output, errors = capsys.readouterr()
    assert (output, errors.count("\n")) == ("", 1)
    assert message in errors


def test_scaffold_sc_names_the_tool_to_run_first(tables, capsys):
    assert scaffold_sc.main([str(tables("toy"))]) == 1
    assert "run scaffold-repeats first" in capsys.readouterr().err


@pytest.mark.parametrize(("exact", "seconds"), [(False, 1e-9), (True, 1e-9), (True, 0.4)])
@pytest.mark.parametrize(
    "options", [[], ["--solver", "cbc"], ["--formulation", "paper"], ["--formulation", "paper", "--solver", "cbc"]]
)
def test_a_limit_hit_gives_a_circuit_and_its_bound(saved, step, options, exact, seconds):
    """No speed of the machine changes the outcome: either no time is given, or the proof is out of all reach."""
    solver_or_skip("cbc" if "cbc" in options else "highs")
    solved = step(scaffold_repeats, saved(tangle(0, exact=exact)), "--time-limit", seconds, *options)
    for document in solved, step(scaffold_sc, solved, "--time-limit", seconds / 4):
        found = json.loads(step(verify_solution, document).read_text())["solutions"][0]
        assert found["optimal"] is False
        assert any(found["scores"][kind] < found["bounds"][kind] for kind in ("ir", "dr"))


@pytest.mark.parametrize("options", [[], ["--solver", "cbc"]])
def test_a_limit_hit_inside_the_solver_is_optimal_only_if_the_bounds_are_met(saved, step, options):
    """With copies to spare, a lucky run may meet a bound, so only what holds for every run is asked."""
    solver_or_skip("cbc" if "cbc" in options else "highs")
    solved = step(scaffold_repeats, saved(tangle(0, exact=False)), "--repeats=dr", "--time-limit", 0.4, *options)
    (found,) = json.loads(step(verify_solution, solved).read_text())["solutions"]
    assert found["scores"]["dr"] <= BEST_DIRECT <= found["bounds"]["dr"]
    assert found["optimal"] == (found["scores"] == found["bounds"])


def test_an_effort_limit_gives_the_same_bytes_whatever_the_hash_seed_and_order(saved, tmp_path):
    outputs = set()
    for seed in range(2):
        document = json.loads(saved(tangle(1, exact=True)).read_text())
        random.Random(seed).shuffle(document["graph"]["links"])
        for table in "multiplicities", "weights":
            rows = list(document["instance"][table].items())
            document["instance"][table] = dict(random.Random(seed).sample(rows, len(rows)))
        done = subprocess.run(
            [*COMMAND, "--effort", "0.2"],
            input=json.dumps(document).encode(),
            env={**os.environ, "PYTHONHASHSEED": str(seed)},
            capture_output=True,
            check=True,
        )
        assert b"not proved best within the effort limit" in done.stderr
        outputs.add(json.dumps(json.loads(done.stdout)["solutions"]))
    assert len(outputs) == 1


@pytest.mark.parametrize("tool", [scaffold_repeats, scaffold_sc])
def test_only_estimated_copy_numbers_have_a_limit_on_effort_by_default(saved, step, tool):
    def effort(*options, exact):
        solved = step(scaffold_repeats, saved(planted("0+ 1+ 2+ 1-", exact=exact)))
        return json.loads(step(tool, solved, *options).read_text())["history"][-1]["options"].get("effort")

    assert [effort(exact=True), effort(exact=False), effort("--time-limit", 9, exact=True)] == [1, None, 1]
    assert effort("--effort", 5, "--time-limit", 9, exact=False) == 5


def test_a_limit_hit_still_gives_repeats_when_copies_may_be_left_out(saved, step):
    solved = step(
        verify_solution, step(scaffold_repeats, saved(tangle(0, exact=False)), "--repeats=ir", "--effort=0.6")
    )
    assert json.loads(solved.read_text())["solutions"][0]["scores"]["ir"] >= 30


@pytest.mark.parametrize("solver", ["highs", "cbc"])
def test_a_long_solve_shows_progress_and_stops_at_ctrl_c(saved, tmp_path, solver):
    screen, terminal = pty.openpty()
    command = [*COMMAND, saved(tangle(0, exact=False)), "--solver", solver_or_skip(solver), "-o", tmp_path / "out.json"]
    # A test run that was started in the background would pass on its deafness to the signal.
    command[2] = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler); {command[2]}"
    with subprocess.Popen(command, stderr=terminal) as process, open(screen, "rb", buffering=0) as reader:
        os.close(terminal)
        try:
            shown = b""
            while b" repeats: " not in shown:
                shown += reader.read(1000)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 128 + signal.SIGINT
        finally:
            process.kill()
        # A closed terminal with nothing left to read raises an error.
        with suppress(OSError):
            shown += reader.read(10_000)
        assert shown.endswith(b"\r\x1b[K")
    assert not (tmp_path / "out.json").exists()
