"""The JSON document and its schema."""

import gzip
import json
from importlib.resources import files

import jsonschema
import pytest
from graph_dialects import de_bruijn_graph
from msgspec.structs import replace

from plastoform.io.document_json import decode_document, encode_document, read_document
from plastoform.io.schema import SCHEMA_FILE, document_schema
from plastoform.model.document import Document
from plastoform.model.evidence import DepthFit, GeneEvidence, GeneHit, GeneMap, ReferenceGene
from plastoform.model.result import Form
from plastoform.model.scaffolding import Instance, Solution


def document(seed=0):
    graph = de_bruijn_graph(seed, 21)
    return Document(
        stage="forms",
        sample='a "[[{ \\',
        instance=Instance(dict.fromkeys(graph.contigs, 0.1 * seed), ("0",), dict.fromkeys(graph.contigs, 1)),
        solutions=(Solution("sc", ("0+",), {"ir": 0, "dr": 0}, True),),
        forms=(Form("form1", True, 99, ("0+",)),),
        fit=DepthFit("flow", 2.5),
        genes=GeneEvidence(
            {"g": ReferenceGene("g", "protein", 30)},
            (GeneMap("m", 9, ()),),
            (GeneHit("0", 0, 30, True, "g", 0, 30, 1),),
        ),
        graph=graph,
    )


def edited(path, value):
    tree = parent = json.loads(encode_document(document()))
    for key in path[:-1]:
        parent = parent[key]
    parent[path[-1]] = value
    return json.dumps(tree).encode()


def test_documents_read_back(save):
    for seed in range(10):
        data = encode_document(document(seed))
        for saved in data, gzip.compress(data), data.decode().encode("utf-16"), data.decode().encode("utf-8-sig"):
            assert read_document(save(saved), needs="forms") == document(seed)


def test_the_shipped_schema_is_current_and_tells_good_from_bad():
    text = (files("plastoform.data") / SCHEMA_FILE).read_text(encoding="utf-8")
    assert text == document_schema(), "run scripts/write_schemas.py"
    validator = jsonschema.Draft202012Validator(json.loads(text))
    validator.check_schema(validator.schema)
    validator.validate(json.loads(encode_document(document())))
    assert not validator.is_valid(json.loads(edited(["instance", "weights", "0"], -1)))


def test_an_early_stage_names_the_tools_to_run(refusal):
    early = replace(document(), stage="instance", instance=Instance({}, ("0",)))
    message = refusal(decode_document, encode_document(early), "x", needs="repeats")
    assert message.endswith("run multiplicity-estimate, then scaffold-repeats first")
    from_tables = replace(document(), stage="instance")
    assert decode_document(encode_document(from_tables), "x", needs="multiplicities") == from_tables


def test_faults_of_a_solution_are_left_to_the_verifier():
    assert decode_document(edited(["solutions", 0, "walk"], ["nowhere"]), "x").solutions[0].walk == ("nowhere",)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"H\tVN:Z:1.0\n", "run gfa-to-instance"),
        (b"hello", "is not a JSON document"),
        (b"{}", "states no format"),
        (b'{\n"a": 1,\n}', "line 3: JSON is malformed"),
        (encode_document(document())[:-30], "cut off"),
        (b'{"a":' * 100_000, "limit of 64 levels"),
        (b'{"a":' + b"[[], " * 70 + b"1" + b"]" * 70 + b"}", "limit of 64 levels"),
        (encode_document(document()).replace(b"form1", b"\xff"), "UTF-8"),
        (edited(["format"], "plastoform-cover"), "has the format 'plastoform-cover'"),
        (edited(["version"], 2), "has version 2"),
        (edited(["instance", "weights", "0"], -1), "$.instance.weights"),
        (edited(["instance", "weights", "0"], float("nan")), "malformed"),
        (edited(["instance", "multiplicities", "0"], 10**9), "over the limit"),
        (edited(["instance", "starters"], ["z"]), "unknown contig 'z' is named in instance"),
        (edited(["graph", "links", 0, "target"], "z+"), "unknown contig 'z' is named in graph.links"),
        (edited(["graph", "links", 0, "target"], ""), "has no strand"),
        (edited(["graph", "links", 0, "target_overlap"], 9999), "longer than"),
        (edited(["graph", "contigs", "0", "length"], 1), "not that of its sequence"),
        (edited(["graph", "contigs", "0", "sequence"], "AC\n>x"), "not upper-case DNA"),
        (edited(["genes", "hits", 0, "end"], 9999), "lies outside its contig or its gene"),
        (edited(["genes", "hits", 0, "gene_end"], 31), "lies outside its contig or its gene"),
        (edited(["genes", "maps", 0, "length"], 0), "has no length"),
        (edited(["fit", "single_copy_depth"], 0), "the single-copy depth is 0"),
        (edited(["forms", 0, "walk"], ["z+"]), "unknown contig 'z' is named in forms"),
        (edited(["forms", 0, "walk"], ["0+", "0-"]), "without a link"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_document_refusals(refusal, data, message):
    assert message in refusal(decode_document, data, "x.json")
