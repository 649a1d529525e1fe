"""Output appears whole or not at all, and every ending is orderly."""

import io
import os
import signal
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from plastoform.errors import InputError
from plastoform.io.output import write_files
from plastoform.io.source import read_bytes
from plastoform_tools.command import emit, execute, new_parser, unicode_text

PROGRAM = """
import os, resource, signal, sys
from plastoform_tools.command import emit, execute, new_parser
def run(options):
    {}
sys.exit(execute(new_parser("tool", None), run, []))
"""
needs_full_device = pytest.mark.skipif(not Path("/dev/full").exists(), reason="no /dev/full")


def run_process(body, folder, stdout=subprocess.PIPE):
    command = [sys.executable, "-c", PROGRAM.format(body)]
    return subprocess.run(command, cwd=folder, stdout=stdout, stderr=subprocess.PIPE, text=True, timeout=60)


def run_here(run):
    return execute(new_parser("tool", None), lambda options: run(), [])


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def test_permissions_follow_the_umask_or_the_replaced_file(tmp_path):
    new, old = tmp_path / "new", tmp_path / "old"
    old.write_text("old")
    old.chmod(0o604)
    umask = os.umask(0o027)
    try:
        write_files({new: "x", old: b"y"})
    finally:
        os.umask(umask)
    assert [stat.S_IMODE(path.stat().st_mode) for path in (new, old)] == [0o640, 0o604]
    assert contents(tmp_path) == {"new": "x", "old": "y"}


def test_a_link_and_a_named_pipe_are_written_through(tmp_path):
    link, pipe = tmp_path / "link", tmp_path / "pipe"
    link.symlink_to("real")
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_files({link: "x", pipe: "y"})
        assert reader.read() == b"y"
    assert (link.is_symlink(), pipe.is_fifo(), (tmp_path / "real").read_text()) == (True, True, "x")


def test_dev_stdout_appends_to_a_redirected_file(tmp_path):
    (tmp_path / "log").write_text("before ")
    with open(tmp_path / "log", "a") as log:
        assert run_process("emit({'/dev/stdout': 'after'})", tmp_path, log).returncode == 0
    assert contents(tmp_path) == {"log": "before after"}


@pytest.mark.parametrize("bad", ["missing/b", "."])
def test_one_bad_target_spoils_no_earlier_result(tmp_path, capsys, bad):
    (tmp_path / "a").write_text("old")
    assert run_here(lambda: emit({str(tmp_path / "a"): "new", str(tmp_path / bad): "new", "-": "new"})) == 1
    printed = capsys.readouterr()
    assert (printed.out, contents(tmp_path)) == ("", {"a": "old"})
    assert printed.err.startswith(f"tool: error: {tmp_path / bad}: ")


def test_a_write_that_runs_out_of_room_leaves_the_old_files(tmp_path):
    (tmp_path / "b").write_text("old")
    result = run_process(
        "resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)); emit({'a': 'x', 'b': 'x' * 999})", tmp_path
    )
    assert (result.returncode, contents(tmp_path)) == (1, {"b": "old"})
    assert result.stderr.startswith("tool: error: b: File too large;")


@needs_full_device
def test_a_full_disk_behind_standard_output_is_one_line(tmp_path):
    with open("/dev/full", "w") as full:
        result = run_process("emit({'a': 'x', '-': 'x'})", tmp_path, full)
    assert (result.returncode, contents(tmp_path), result.stderr.count("\n")) == (1, {}, 1)
    assert "standard output: No space left" in result.stderr


def test_a_closed_pipe_ends_quietly_and_the_files_are_written(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        result = run_process("emit({'a': 'x', '-': 'x'})", tmp_path, pipe)
    assert (result.returncode, result.stderr, contents(tmp_path)) == (141, "", {"a": "x"})


@pytest.mark.parametrize(
    ("during", "number", "code", "expected"),
    [
        ("fchmod", signal.SIGTERM, -signal.SIGTERM, "old"),
        ("fchmod", signal.SIGINT, 130, "old"),
        ("replace", signal.SIGTERM, -signal.SIGTERM, "new"),
    ],
)
def test_a_signal_leaves_all_old_or_all_new(tmp_path, during, number, code, expected):
    write_files({tmp_path / "a": "old", tmp_path / "b": "old"})
    body = (
        "signal.signal(signal.SIGINT, signal.default_int_handler); "
        f"real = os.{during}; os.{during} = lambda *a: (real(*a), signal.raise_signal({int(number)})); "
        "emit({'a': 'new', 'b': 'new'})"
    )
    result = run_process(body, tmp_path)
    assert (result.returncode, result.stderr, contents(tmp_path)) == (code, "", {"a": expected, "b": expected})


@pytest.mark.parametrize(
    ("error", "start"),
    [(MemoryError(), "out of memory;"), (InputError("a\nb\x1b[2J", "bad", "mend it"), "a\\nb\\x1b[2J: bad; mend it")],
)
def test_errors_are_one_line(capsys, error, start):
    def fail():
        raise error

    assert run_here(fail) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(f"tool: error: {start}")


def test_a_name_from_the_command_line_becomes_utf8():
    assert unicode_text("gr\udcfcn \xe9") == "gr?n \xe9"


def test_a_terminal_as_input_gives_the_usage(monkeypatch, capsys):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stdin", Terminal())
    assert run_here(lambda: read_bytes("-")) == 2
    assert capsys.readouterr().err.startswith("usage: tool")
