"""The wrappers and workflows agree with the executables. scripts/galaxy_test runs them in a real Galaxy."""

import re
import subprocess
import sys

import pytest
import yaml
from project_files import EXECUTABLES as ALL_EXECUTABLES
from project_files import ROOT, TOKENS, WRAPPER_NAMES, WRAPPERS, options_of, wrapper

from plastoform.export.summary import SAMPLE_COLUMNS
from plastoform.io.document_json import read_document
from plastoform.version import __version__

NOT_OFFERED = {"--help", "--version", "--quiet", "--debug", "--jobs"}
"""Galaxy has its own help, keeps the log, and runs each sample as a job."""
EXECUTABLES = [name for name in ALL_EXECUTABLES if name != "plastoform"]
"""`plastoform` only lists the others, as Galaxy's tool panel does."""
WORKFLOWS = sorted(WRAPPERS.glob("workflows/*.gxwf.yml"))
GALAXY_DATA = ROOT / "test-data" / "galaxy"

each_executable = pytest.mark.parametrize("name", EXECUTABLES)
each_wrapper = pytest.mark.parametrize("name", WRAPPER_NAMES)
each_workflow = pytest.mark.parametrize("path", WORKFLOWS, ids=lambda path: path.name)


def calls(name):
    """The options in the wrapper's command, by the executable that gets them."""
    tool = wrapper(name)
    command = tool.findtext("command")
    for flag in tool.iterfind("inputs//param[@type='boolean']"):
        command = re.sub(rf"\$(\w+\.)*{parameter_name(flag)}\b", flag.get("truevalue"), command)
    parts = re.split(rf"(?<![\w-])({'|'.join(EXECUTABLES)})(?![\w-])", command)[1:]
    found = {}
    for executable, rest in zip(parts[::2], parts[1::2], strict=True):
        found.setdefault(executable, set()).update(re.findall(r"--[a-z][a-z0-9-]*", rest))
    return found


def parameter_name(parameter):
    return parameter.get("name") or parameter.get("argument").lstrip("-").replace("-", "_")


def test_every_executable_has_a_wrapper():
    assert set(WRAPPER_NAMES) == {*EXECUTABLES, "collect"}


@each_executable
def test_a_wrapper_uses_only_options_that_exist(name):
    assert name in calls(name)
    for executable, options in calls(name).items():
        assert options - set(options_of(executable)) == set()


@each_executable
def test_a_wrapper_offers_every_option(name):
    assert set(options_of(name)) - NOT_OFFERED - calls(name)[name] == set()


@each_executable
def test_fields_have_the_defaults_and_choices_of_their_options(name):
    for field in wrapper(name).iterfind("inputs//param[@argument]"):
        option = field.get("argument")
        action = options_of(name)[option]
        if field.get("type") in ("integer", "float"):
            assert (float(field.get("value")) if field.get("value") else None) == action.default, option
            # Galaxy writes a float field's value with a decimal point.
            least = (float if field.get("type") == "float" else int)(field.get("min"))
            assert action.type(str(least)) == least, option
        elif field.get("type") == "select" and option != "--reads":
            selected = field.find("option[@selected='true']")
            assert (None if selected is None else selected.get("value")) == action.default, option
            assert not action.choices or {choice.get("value") for choice in field} == set(action.choices), option


@each_wrapper
def test_text_and_paths_reach_the_shell_in_quotes(name):
    tool = wrapper(name)
    fields = [field for field in tool.iterfind("inputs//param") if field.get("type").startswith(("text", "data"))]
    assert all(field.find("sanitizer") is not None for field in fields if field.get("type") == "text")
    names = "|".join(["dataset", "identifier", "sample_name", "segment", *map(parameter_name, fields)])
    for line in tool.findtext("command").splitlines():
        if not line.lstrip().startswith("#"):
            assert not re.search(rf"\$\{{?(\w+\.)*({names})\b", re.sub(r"'[^']*'", "", line)), line


@each_wrapper
def test_the_inputs_of_a_wrappers_tests_exist(name):
    tests = wrapper(name).find("tests")
    files = [file for element in tests.iterfind(".//*[@ftype][@value]") for file in element.get("value").split(",")]
    files += [output.get("file") for output in tests.iterfind(".//output[@file]")]
    files += [graph.get("value") for graph in tests.iterfind(".//param[@name='graph']")]
    assert files
    assert [file for file in files if not (ROOT / "test-data" / file).is_file()] == []


@pytest.mark.parametrize("path", sorted(GALAXY_DATA.glob("*.json")), ids=lambda path: path.name)
def test_the_stored_documents_can_still_be_read(path):
    """If not, run scripts/make_galaxy_test_data.py."""
    assert read_document(str(path), needs="instance").graph.contigs


def test_the_script_makes_all_the_stored_inputs(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts" / "make_galaxy_test_data.py", tmp_path], check=True)
    assert {path.name for path in GALAXY_DATA.iterdir()} == {"README.md", *(path.name for path in tmp_path.iterdir())}


def test_the_collected_table_has_the_columns_of_its_rows():
    assert tuple(TOKENS["@SAMPLE_COLUMNS@"].split(",")) == SAMPLE_COLUMNS


@each_wrapper
def test_a_wrapper_has_the_version_of_the_package(name):
    assert wrapper(name).get("version").startswith(f"{__version__}+galaxy")
    assert wrapper(name).find("requirements/requirement[.='plastoform']").get("version") == __version__


@each_workflow
def test_a_workflow_names_the_present_wrappers_and_their_outputs(path):
    workflow = yaml.safe_load(path.read_text())
    tools = {wrapper(name).get("id"): wrapper(name) for name in WRAPPER_NAMES}
    sources = set(workflow["inputs"])
    for label, step in workflow["steps"].items():
        if step["tool_id"].startswith("__"):
            sources.add(f"{label}/output")
        else:
            tool = tools[step["tool_id"]]
            assert step["tool_version"] == tool.get("version")
            outputs = tool.iterfind("outputs/data")
            wanted = step["state"].get("wanted", [])
            sources.update(f"{label}/{o.get('name')}" for o in outputs if not len(o) or o.get("name") in wanted)
    used = set(re.findall(r"(?:\$link|outputSource): ([^}\n]+)", path.read_text()))
    assert used
    assert used - sources == set()


def assert_all_fields_are_set(fields, state):
    assert set(state) == {parameter_name(field) for field in fields}
    for group in fields:
        values = state[parameter_name(group)]
        if group.tag == "section":
            assert_all_fields_are_set(group, values)
        elif group.tag == "conditional":
            switch = group.find("param")
            branch = group.find(f"when[@value='{values[parameter_name(switch)]}']")
            assert_all_fields_are_set([switch, *branch], values)


@each_workflow
def test_a_workflow_sets_every_field(path):
    """Galaxy's editor opens on a warning for each one that is left out."""
    for step in yaml.safe_load(path.read_text())["steps"].values():
        if not step["tool_id"].startswith("__"):
            assert_all_fields_are_set(
                wrapper(step["tool_id"].removeprefix("plastoform_")).find("inputs"), step["state"]
            )


@each_wrapper
def test_a_wrapper_names_no_datatype_that_its_profile_lacks(name):
    """Galaxy 25.0 and 25.1 have no gaf."""
    assert not any("gaf" in field.get("format").split(",") for field in wrapper(name).iterfind(".//*[@format]"))


def test_every_workflow_is_listed_with_its_release():
    listed = yaml.safe_load((WRAPPERS / "workflows" / ".dockstore.yml").read_text())["workflows"]
    assert [entry["primaryDescriptorPath"] for entry in listed] == [f"/{path.name}" for path in WORKFLOWS]
    for path in WORKFLOWS:
        assert yaml.safe_load(path.read_text())["release"] == __version__
        assert f"`{path.name}`" in (ROOT / "docs" / "galaxy.md").read_text()


def test_every_wrapper_is_in_a_workflow():
    steps = [step for path in WORKFLOWS for step in yaml.safe_load(path.read_text())["steps"].values()]
    assert {wrapper(name).get("id") for name in WRAPPER_NAMES} - {step["tool_id"] for step in steps} == set()
