"""The cover document: its schema, its first version, and the verifier's answer to each kind of fault."""

import json
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

from plastoform.io.cover_json import decode_cover_document, encode_cover_document
from plastoform.io.schema import COVER_SCHEMA_FILE, cover_schema
from plastoform_tools import verify_solution
from released_samples import holds

VERSION_1 = Path(__file__).with_name("cover_version_1.json")
"""Every later release must read this file, so it is never made again."""


def test_version_1_opens_whole(capsys):
    document = decode_cover_document(VERSION_1.read_bytes(), "sample")
    assert holds(json.loads(encode_cover_document(document)), json.loads(VERSION_1.read_text()))
    assert (document.weight, document.linearization.cost, document.multiplicities["r"]) == (23.5, 6.5, 2)
    assert verify_solution.main([str(VERSION_1)]) == 0
    assert capsys.readouterr().out == VERSION_1.read_text()


def test_the_shipped_cover_schema_is_current_and_tells_good_from_bad():
    text = (files("plastoform.data") / COVER_SCHEMA_FILE).read_text(encoding="utf-8")
    assert text == cover_schema(), "run scripts/write_schemas.py"
    validator = jsonschema.Draft202012Validator(json.loads(text))
    validator.check_schema(validator.schema)
    sample = json.loads(VERSION_1.read_text())
    validator.validate(sample)
    for change in {"format": "plastoform"}, {"walks": [["a+"]]}, {"multiplicities": {"a": -1}}:
        assert not validator.is_valid(sample | change)


def uncut(document):
    document["linearization"].update(cuts=[], cost=0, scaffolds=document["walks"])


def miscounted(document):
    document["linearization"]["cuts"][0]["uses"] = 2


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda document: document.update(weight=24), "add up to 23.5, not 24"),
        (lambda document: document.update(feasible=False), "has no cover, yet describes one"),
        (lambda document: document["limits"].update(cycles=1), "number of cycles is 2"),
        (lambda document: document["limits"].update(cycle_contigs=4), "must have 4"),
        (lambda document: document["multiplicities"].update(r=1), "r is used 2 times"),
        (lambda document: document["multiplicities"].update(x=1), "x is in no walk"),
        (lambda document: document["multiplicities"].update(y=1), "the graph lacks that contig"),
        (lambda document: document["walks"][0]["walk"].append("b-"), "no link leads from"),
        (lambda document: document["walks"][1].update(walk=["p"]), "not a contig of the graph with a strand"),
        (lambda document: document["walks"][1].update(walk=[]), "has no steps"),
        (lambda document: document["linearization"].update(cost=1), "score 6.5, not 1"),
        (lambda document: document["linearization"]["cuts"][0].update(target="p+"), "the cover has no link"),
        (lambda document: document["linearization"]["scaffolds"].pop(), "do not hold each contig"),
        (lambda document: document["linearization"]["scaffolds"][0]["walk"].reverse(), "their links are not"),
        (lambda document: document.update(version=2), "reads version 1"),
        (uncut, "ambiguous path"),
        (miscounted, "another weight or number of uses"),
    ],
)
def test_verify_solution_names_each_fault(change, fault, tmp_path, capsys):
    document = json.loads(VERSION_1.read_text())
    change(document)
    (tmp_path / "cover.json").write_text(json.dumps(document))
    assert verify_solution.main([str(tmp_path / "cover.json")]) == 1
    output = capsys.readouterr()
    assert fault in output.err
    assert not output.out
