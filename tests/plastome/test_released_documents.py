"""A document of each released format version opens whole. Never edit or remake these samples."""

import json
from pathlib import Path

import pytest

import plastoform
from plastoform.io.document_json import encode_document, read_document
from plastoform.io.fasta import read_fasta
from plastoform.pipeline.scaffolding import verify_document
from plastomes import DATA, same_circle
from released_samples import holds

SAMPLES = Path(__file__).parent / "released"


@pytest.mark.parametrize(
    "name", ["version_1_complete", "version_1_ambiguous", "version_1_incomplete", "version_1_tables"]
)
def test_nothing_is_lost(name):
    path = SAMPLES / f"{name}.json"
    document = read_document(str(path))
    verify_document(document)
    assert holds(json.loads(encode_document(document)), json.loads(path.read_text()))


def test_the_genome_is_spelled_as_it_was():
    plastome = plastoform.load(SAMPLES / "version_1_complete.json")
    _, truth = read_fasta(str(DATA / "reads" / "tiny.fasta"))[0]
    assert plastome.status == "complete"
    assert any(same_circle(form.sequence, truth) for form in plastome.forms)
