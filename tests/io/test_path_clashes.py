"""No executable writes over its own input, or one output over another."""

from pathlib import Path

import pytest
from executables import run

DATA = Path(__file__).parents[2] / "test-data" / "scaffold"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "mine").write_text("precious")
    (tmp_path / "alias").symlink_to("mine")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        *(
            (command, "an output would replace the input mine")
            for command in (
                "gfa-to-instance mine -o alias",
                "gfa-to-instance other --reference mine -o mine",
                "gfa-to-instance other --depths mine -o mine",
                "gfa-to-instance other --sequences mine -o mine",
                "gfa-to-instance --contigs other --links mine --starter 0 -o mine",
                "scaffold-repeats other --twins mine -o mine",
                "region-forms mine -o ./mine",
                "region-forms other --reads mine --json mine",
                "reads-to-gfa other mine -o mine",
                "form-support other --reads mine -o mine",
                "form-support mine --reads other --table mine",
                "form-report mine -o mine",
                "alignments-to-gfa other --contigs mine -o mine",
                "scaffold-graph-stats mine -o mine",
                "scaffold-cover mine -o mine",
                "scaffold-cover other --multiplicity-table mine -o mine",
                "scaffold-linearize mine --agp mine",
            )
        ),
        ("region-forms other --gfa a --bed ./a", "two outputs go to"),
        ("region-forms other -o mine --json alias", "two outputs go to"),
        ("form-support other --reads x -o a --table ./a", "two outputs go to"),
        ("form-report other -o a --png ./a", "two outputs go to"),
        ("form-report other --svg -", "two outputs go to standard output"),
        ("scaffold-linearize other --agp mine --cuts alias", "two outputs go to"),
    ],
)
def test_a_clash_is_refused_before_any_work(tmp_path, capsys, command, message):
    with pytest.raises(SystemExit, match="2"):
        run(*command.split())
    assert message in capsys.readouterr().err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"mine": "precious", "alias": "precious"}


def test_a_document_may_be_extended_in_place_and_outputs_may_be_thrown_away(tmp_path):
    for table in "contigs", "links":
        (tmp_path / table).write_bytes((DATA / f"toy.{table}.tsv").read_bytes())
    for command in (
        "gfa-to-instance --contigs contigs --links links --starter 0 -o d",
        "scaffold-repeats d -o d",
        "scaffold-sc d -o d",
        "region-forms d --json d -o /dev/null --gfa /dev/null",
    ):
        assert run(*command.split()) == 0, command
    assert '"forms"' in (tmp_path / "d").read_text()
