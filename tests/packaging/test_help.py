"""What every executable shares: its help, --debug, and its place in the list of `plastoform`."""

import argparse
import re
import shlex
import subprocess
import sysconfig
from importlib import import_module

import pytest
from project_files import EXECUTABLES, ROOT

from plastoform_tools import gfa_to_plastome, overview

each_executable = pytest.mark.parametrize("name", EXECUTABLES)


def parser_of(name):
    return import_module(EXECUTABLES[name]).build_parser()


@each_executable
def test_the_help_has_whole_sentences_and_defaults(name):
    parser = parser_of(name)
    for text in (parser.description.strip(), *(action.help for action in parser._actions)):
        assert re.fullmatch(r"[A-Z].*\.", text, re.DOTALL), text
    for action in parser._actions:
        if action.nargs != 0 and action.default not in (None, [], argparse.SUPPRESS):
            assert "default" in action.help, action.dest


@each_executable
def test_the_examples_are_shown_whole_and_are_good_usage(name):
    parser = parser_of(name)
    examples = parser.format_help().partition("\nexamples:\n")[2].splitlines()
    assert examples
    for example in examples:
        executable, *arguments = shlex.split(example)
        assert executable == name
        parser.parse_args(arguments)


@pytest.mark.parametrize("name", overview.TOOLS)
def test_a_tools_page_names_all_its_options(name):
    named = set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", (ROOT / "docs" / "tools" / f"{name}.md").read_text()))
    named |= {"--help", "--version", "--quiet", "--debug"}
    options = [action.option_strings for action in parser_of(name)._actions if action.option_strings]
    assert [spellings for spellings in options if named.isdisjoint(spellings)] == []


def test_the_list_has_every_tool_once():
    assert sorted([*overview.TOOLS, "plastoform"]) == sorted(EXECUTABLES)


@pytest.mark.parametrize(
    ("programs", "remark"),
    [
        ((), "cannot be assembled"),
        (("minia",), "adapters and poor ends stay"),
        (("minia", "fastp"), "sudo apt install spades\n"),
    ],
)
def test_the_list_says_which_programs_it_finds(programs, remark, tmp_path, monkeypatch, capsys):
    for program in programs:
        (tmp_path / program).touch(mode=0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert overview.main([]) == 0
    text = capsys.readouterr().out
    assert remark in text
    assert text.count("not found") == 3 - len(programs)
    assert all(str(tmp_path / program) in text for program in programs)


def test_a_tool_is_no_subcommand(capsys):
    with pytest.raises(SystemExit, match="2"):
        overview.main(["gfa-to-plastome", "graph.gfa"])
    assert "gfa-to-plastome is a command of its own" in capsys.readouterr().err


@pytest.mark.parametrize("debug", [[], ["--debug"]])
def test_only_debug_gives_the_traceback(debug, tmp_path, capsys):
    assert gfa_to_plastome.main([str(tmp_path / "absent.gfa"), "-o", str(tmp_path), *debug]) == 1
    log = capsys.readouterr().err
    assert ("Traceback" in log) == bool(debug)
    assert log.endswith("absent.gfa: no such file; check the path\n")


def test_debug_gives_the_traceback_of_a_sample_among_many(tmp_path):
    command = [f"{sysconfig.get_path('scripts')}/gfa-to-plastome", "a.gfa", "b.gfa", "-o", "out", "--debug"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert finished.returncode == 1
    assert finished.stderr.count("Traceback") == 2
