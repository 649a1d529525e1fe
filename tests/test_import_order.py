"""Each package imports only those that come before it in the method."""

import ast
from pathlib import Path

import pytest

import plastoform

ORDER = (
    *("version", "errors", "stopping", "data", "model", "io", "solver", "verify", "genes", "mapping", "assembly"),
    *("copy_number", "scaffolding", "resolution", "polishing", "annotation", "plastome", "export", "pipeline", "api"),
)
ROOT = Path(plastoform.__file__).parent
PARTS = sorted(path for path in ROOT.iterdir() if path.suffix in ("", ".py") and not path.name.startswith("_"))


def imported_packages(path):
    """Imports inside functions count too."""
    for file in [path] if path.is_file() else path.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom):
                assert not node.level, f"{file} has a relative import"
                names = [f"{node.module}.{alias.name}" for alias in node.names]
            else:
                names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            yield from (name.split(".")[1] for name in names if name.startswith("plastoform."))


@pytest.mark.parametrize("path", PARTS, ids=lambda path: path.stem)
def test_a_package_imports_only_earlier_ones(path):
    assert set(imported_packages(path)) - set(ORDER[: ORDER.index(path.stem) + 1]) == set()
