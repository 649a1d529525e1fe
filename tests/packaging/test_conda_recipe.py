"""The bioconda recipe, rendered as conda-build would and checked against setup.cfg."""

import os
import shutil
import subprocess
import sysconfig

import jinja2
import pytest
import yaml
from project_files import ENTRY_POINTS, EXECUTABLES, ROOT, SETUP, setup_list
from rattler import MatchSpec, Version, VersionSpec

from plastoform.version import __version__

RECIPE = ROOT / "recipes" / "plastoform"
CONDA_NAMES = {"edlib": "python-edlib", "matplotlib": "matplotlib-base"}


@pytest.fixture(scope="module")
def recipe():
    template = jinja2.Template((RECIPE / "meta.yaml").read_text(), undefined=jinja2.StrictUndefined)
    return yaml.safe_load(template.render(PYTHON="python", pin_subpackage=lambda name, max_pin: name))


@pytest.fixture
def build_folder(recipe, tmp_path):
    """What conda-build gives the tests: the source files that the recipe lists, and no others."""
    for name in recipe["test"]["source_files"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(ROOT / name, tmp_path / name)
    return tmp_path


def bounds(specs):
    return {spec.name.normalized: spec.version for spec in (MatchSpec(text, strict=True) for text in specs)}


def test_the_version_has_one_source(recipe):
    assert SETUP["metadata"]["version"] == "attr: plastoform.version.__version__"
    assert recipe["package"] == {"name": SETUP["metadata"]["name"], "version": __version__}
    assert __version__ in recipe["source"]["url"]


def test_the_recipe_describes_the_package(recipe):
    assert recipe["build"]["noarch"] == "python"
    assert recipe["about"]["summary"] == SETUP["metadata"]["description"]
    assert recipe["about"]["license"] == SETUP["metadata"]["license"]
    assert (ROOT / recipe["about"]["license_file"]).is_file()


def test_every_executable_is_installed_and_tried(recipe):
    assert recipe["build"]["entry_points"] == ENTRY_POINTS
    assert recipe["test"]["commands"] == [f"{name} --version" for name in EXECUTABLES]


def test_the_requirements_are_those_of_the_package(recipe):
    python = f"python {SETUP['options']['python_requires']}"
    wanted = bounds([python, *setup_list("options", "install_requires")])
    assert bounds(recipe["requirements"]["run"]) == {CONDA_NAMES.get(name, name): wanted[name] for name in wanted}
    assert python in recipe["requirements"]["host"]


def test_conda_can_meet_the_requirements(recipe):
    lines = (ROOT / "recipes" / "conda-versions.txt").read_text().splitlines()
    offered = dict(line.split("==") for line in lines if not line.startswith("#"))
    required = bounds(recipe["requirements"]["run"])
    assert "pulp" in offered
    for name, version in offered.items():
        assert VersionSpec(required[CONDA_NAMES.get(name, name)]).matches(Version(version)), name


def test_every_folder_of_code_is_packaged():
    folders = {path.parent.relative_to(ROOT / "src") for path in (ROOT / "src").rglob("*.py")}
    assert {".".join(folder.parts) for folder in folders} | {"plastoform_tools"} == set(
        setup_list("options", "packages")
    )


def test_the_recipes_own_test_passes(build_folder):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    finished = subprocess.run(
        ["bash", RECIPE / "run_test.sh"],
        cwd=build_folder,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
    )
    assert finished.returncode == 0, finished.stderr
