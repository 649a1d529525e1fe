"""The solver adapter, with HiGHS and with every solver that PuLP finds."""

import math
import os
import random
import shutil
import subprocess
import tempfile
import time
from itertools import product

import pytest

from plastoform.errors import SolverError
from plastoform.solver import pulp_process
from plastoform.solver.program import Program
from plastoform.solver.solver import Solver


def installed(name):
    try:
        Solver(name).check()
    except SolverError:
        return False
    return True


@pytest.fixture(params=["highs", "cbc", "glpk", "scip"])
def name(request):
    if not installed(request.param):
        pytest.skip(f"{request.param} is not installed")
    return request.param


def small_program(seed):
    rng, program = random.Random(seed), Program()
    for _ in range(4):
        lower = rng.choice([-1, 0, 0, 1])
        program.variable(lower=lower, upper=lower + rng.randint(0, 2), gain=rng.randint(-2, 3))
    for _ in range(rng.randint(0, 3)):
        lower = rng.randint(-4, 2)
        terms = [(rng.randrange(4), rng.randint(-2, 2)) for _ in range(3)]
        program.constrain(terms, lower=lower, upper=lower + rng.choice([0, 3, math.inf]))
    return program


def hard_program():
    """A market split problem (Cornuejols and Dawande 1999): points are easy to find, and the proof takes days."""
    rng, program = random.Random(0), Program()
    items = [program.variable() for _ in range(60)]
    for _ in range(7):
        sizes = [rng.randrange(100) for _ in items]
        short = program.variable(upper=sum(sizes), gain=-1)
        program.equate([*zip(items, sizes, strict=True), (short, 1)], sum(sizes) // 2)
    return program


def test_answers_match_exhaustive_search(name):
    statuses = set()
    for seed in range(40):
        program = small_program(seed)
        points = product(*(range(lower, upper + 1) for lower, upper in zip(program.lower, program.upper, strict=True)))
        best = max((program.objective(point) for point in points if program.admits(point)), default=-math.inf)
        answer = Solver(name).solve(program)
        statuses.add(answer.status)
        assert (answer.objective, answer.bound) == (best, best), seed
        if answer.values is not None:
            assert program.admits(answer.values)
            assert Solver(name).solve(program, cutoff=best + 0.5).status == "infeasible"
    assert statuses == {"optimal", "infeasible"}


def test_a_limit_hit_is_not_called_optimal(name):
    program = hard_program()
    answer = Solver(name, time_limit=1).solve(program)
    assert answer.status == "stopped"
    assert answer.objective < answer.bound
    assert answer.values is None or program.admits(answer.values)


def test_the_start_comes_back_when_no_time_is_left(name):
    program = Program()
    program.constrain([(program.variable(upper=5, gain=1), 1)], upper=4)
    answer = Solver(name, time_limit=0).solve(program, start=[2])
    assert (answer.status, answer.values, answer.bound) == ("stopped", (2,), math.inf)


def test_an_interruption_ends_the_solve_and_spoils_no_later_one(name):
    def interrupt(_progress):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Solver(name, progress=interrupt).solve(hard_program())
    assert Solver(name).solve(small_program(0)) == Solver().solve(small_program(0))


def test_an_unknown_and_a_missing_solver_are_told_apart():
    with pytest.raises(SolverError, match=r"there is no solver named 'simplex'; give --solver one of: .*highs"):
        Solver("simplex").check()
    missing = next(name for name in ("cplex", "xpress", "choco") if not installed(name))
    with pytest.raises(SolverError, match=f"the solver '{missing}' is not installed; install it, or give"):
        Solver(missing).check()


@pytest.fixture
def fake_cbc(tmp_path, monkeypatch):
    """Puts a shell script first on the path, in the place of CBC."""

    def install(script):
        (tmp_path / "cbc").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "cbc").chmod(0o755)
        (tmp_path / "scratch").mkdir()
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
        monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "scratch"))
        # Where PuLP has a CBC package of its own, it prefers that.
        (tmp_path / "cbcbox.py").write_text("raise ImportError")
        monkeypatch.syspath_prepend(tmp_path)
        monkeypatch.setattr(pulp_process, "find_pulp_solver", lambda name: "COIN_CMD")
        pulp_process._stop_idle()

    yield install
    pulp_process._stop_idle()


def test_a_solver_that_fails_gives_one_line(fake_cbc):
    fake_cbc("exit 3")
    with pytest.raises(SolverError, match=r"the solver 'cbc' failed \(.*\); try --solver highs"):
        Solver("cbc").solve(hard_program())


@pytest.mark.skipif(not shutil.which("ps"), reason="needs ps")
def test_a_solver_that_ignores_its_limit_is_ended_and_leaves_no_files(fake_cbc, tmp_path):
    fake_cbc(f"echo $$ > {tmp_path}/new; mv {tmp_path}/new {tmp_path}/id; exec sleep 600")
    limit = 1
    while not (tmp_path / "id").exists():
        assert Solver("cbc", time_limit=limit).solve(hard_program()).status == "stopped"
        limit *= 2
    # The kill is sent, but the system may take a moment to carry it out.
    command = ["ps", "-o", "stat=", "-p", (tmp_path / "id").read_text().strip()]
    for _ in range(600):
        if subprocess.run(command, capture_output=True).stdout.strip()[:1] in (b"", b"Z"):
            break
        time.sleep(0.1)
    else:
        pytest.fail("the solver is still running")
    assert not list((tmp_path / "scratch").iterdir())
