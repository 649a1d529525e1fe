"""verify-solution passes a valid document unchanged, and names each kind of violation."""

import ast
import copy
import json
import subprocess
import sys
from pathlib import Path

import pytest

import plastoform.verify
from plastoform.io.document_json import encode_document
from plastoform.model.document import Document
from plastoform.model.graph import Contig, Graph, Link, canonical_arc, walk_arcs
from plastoform.model.result import Form, Region
from plastoform.model.scaffolding import Instance, Scoring, Solution
from plastoform_tools import verify_solution

WALK = ("s+", "a+", "b+", "c+", "d+", "m+", "c+", "d+", "b-", "a-")
LENGTHS = {"a": 100, "b": 20, "c": 7, "d": 3, "m": 50, "s": 500, "spare": 9}


def valid_document():
    """Written out by hand, so that no solver vouches for it."""
    arcs = sorted({canonical_arc(arc) for arc in walk_arcs(WALK, circular=True)})
    scores = {"ir": 3, "dr": 3, "sc": 1.5}
    document = Document(
        stage="single-copies",
        scoring=Scoring(),
        solutions=(Solution("ir-dr-sc", WALK, scores, True, ((1, 9), (2, 8)), ((3, 6), (4, 7)), scores),),
        forms=(Form("form1", True, 810, WALK, regions=(Region("SC1", "sc", 0, 500), Region("R", "ir", 500, 810))),),
        instance=Instance({"s": 1.0, "a": 0.25}, ("s",), {"a": 2, "b": 2, "c": 2, "d": 2, "m": 1, "s": 1, "spare": 1}),
        graph=Graph({name: Contig(length) for name, length in LENGTHS.items()}, tuple(Link(*arc) for arc in arcs)),
    )
    return json.loads(encode_document(document))


def edited(changes):
    """Each key is a path with dots. `S` is the solution, and `F` the form."""
    document = valid_document()
    for path, value in changes.items():
        *parents, last = path.replace("S.", "solutions.0.").replace("F.", "forms.0.").split(".")
        part = document
        for key in parents:
            part = part[int(key) if isinstance(part, list) else key]
        part[int(last) if isinstance(part, list) else last] = copy.deepcopy(value)
    return document


@pytest.fixture
def verify(tmp_path, capsys):
    def run(document):
        (tmp_path / "in.json").write_text(json.dumps(document))
        code = verify_solution.main([str(tmp_path / "in.json"), "-o", str(tmp_path / "out.json")])
        assert (tmp_path / "out.json").exists() == (code == 0)
        return code, capsys.readouterr().err

    return run


def test_a_valid_document_passes_through_a_pipe_byte_for_byte():
    data = json.dumps(valid_document(), indent=3, sort_keys=True).replace("\n", "\r\n").encode()
    program = "import sys; from plastoform_tools.verify_solution import main; sys.exit(main())"
    done = subprocess.run([sys.executable, "-c", program], input=data, capture_output=True, check=True)
    assert (done.stdout, done.stderr) == (data, b"")


def scored(**scores):
    return {f"S.{part}.{name}": score for part in ("scores", "bounds") for name, score in scores.items()}


@pytest.mark.parametrize(
    "changes",
    [
        {"solutions": [], "forms": []},
        {"scoring.unit": "bases", **scored(ir=121, dr=11)},
        {"scoring.stacking": False, **scored(ir=2, dr=2)},
        {"S.optimal": False, "S.bounds.ir": 9},
        {"instance.exact": True, "instance.multiplicities.spare": 0},
        {"instance.starters": ["m", "s"]},
        {"scoring.twins": [["s-", "m-"]], "S.direct_pairs": [[0, 5], [3, 6], [4, 7]], **scored(dr=4)},
    ],
)
def test_other_valid_documents_pass(verify, changes):
    assert verify(edited(changes)) == (0, "")


CROSSING = {"scoring.twins": [["s+", "m-"]], "S.inverted_pairs": [[0, 5], [1, 9], [2, 8]]}
NESTED = {"scoring.twins": [["a+", "a-"]], "S.inverted_pairs": [[2, 8]], "S.direct_pairs": [[1, 9], [3, 6], [4, 7]]}
VIOLATIONS = [
    ({"S.walk": []}, "solution 1: walk: it is empty"),
    ({"S.walk.5": "m"}, "walk: 'm' at position 5 is not a contig followed by + or -"),
    ({"S.walk.5": "m-"}, "link: none leads from d+ at position 4 to m-"),
    ({"S.walk": list(WALK[:-1])}, "link: none leads from b- at position 8 to s+"),
    ({"S.walk.5": "stranger+"}, "multiplicity: contig stranger has 0, but the walk uses it 1 times"),
    ({"S.walk.0": "s-"}, "starter: the walk begins with s-"),
    ({"instance.starters": ["m"]}, "starter: the walk begins with s+"),
    ({"S.walk": [*WALK, *WALK]}, "starter: s is used 2 times"),
    ({"instance.multiplicities.b": 1}, "multiplicity: contig b has 1, but the walk uses it 2 times"),
    ({"instance.exact": True}, "multiplicity: contig spare has 1, but the walk uses it 0 times"),
    ({"S.inverted_pairs.0": [9, 1]}, "pair: inverted pair (9, 1) is not two ascending positions"),
    ({"S.direct_pairs.0": [3, 10]}, "pair: direct pair (3, 10) is not two ascending positions"),
    ({"S.direct_pairs.0": [2, 6]}, "pair: direct pair (2, 6) uses position 2, which is in another pair"),
    ({"S.inverted_pairs": [[1, 8]]}, "repeat identity: inverted pair (1, 8) joins a+ and b-"),
    ({"S.inverted_pairs": [[3, 6]], "S.direct_pairs": []}, "not one contig on opposite strands"),
    ({"S.inverted_pairs": [], "S.direct_pairs": [[1, 9]]}, "not one contig on the same strand"),
    (CROSSING, "order: inverted pairs (0, 5) and (1, 9) cross"),
    (NESTED, "order: direct pair (3, 6) is nested in (1, 9)"),
    (scored(ir=4), "score: 'ir' is stated as 4, but the pairs give 3"),
    (scored(dr=2), "score: 'dr' is stated as 2, but the pairs give 3"),
    (scored(sc=1.25), "score: 'sc' is stated as 1.25, but the walk weighs 1.5"),
    ({"scoring.unit": "bases"}, "score: 'ir' is stated as 3, but the pairs give 121"),
    ({"S.scores": {"ir": 3, "sc": 1.5}}, "score: 'dr' is missing"),
    ({"S.scores": {"ir": 3, "dr": 3}}, "score: 'sc' is missing"),
    ({"S.scores.luck": 1}, "score: there is none named 'luck'"),
    ({"S.architecture": "ir-sc"}, "architecture: 'ir-sc' does not fit 2 inverted and 2 direct pairs"),
    ({"S.bounds.ir": 2}, "bound: 'ir' scores 3, above its bound of 2"),
    ({"S.bounds.dr": 4}, "bound: the solution is called optimal, but 'dr' scores 3 against a bound of 4"),
    ({"F.length": 811}, "form form1: length: it is stated as 811, but the walk spells 810 bases"),
    ({"F.offset": 810}, "offset: 810 lies beyond the form's 810 bases"),
    ({"F.regions.1.start": 501}, "regions: R runs from 501 to 810, but should start at 500"),
    ({"F.regions.1.end": 800}, "regions: they end at 800, but the form has 810 bases"),
    ({"F.walk.5": "m-"}, "goes from 'd+' to 'm-' without a link"),
    ({"stage": "multiplicities"}, "run scaffold-repeats first"),
]


@pytest.mark.parametrize(("changes", "message"), VIOLATIONS, ids=[message for _, message in VIOLATIONS])
def test_each_violation_is_named_and_nothing_is_written(verify, changes, message):
    code, errors = verify(edited(changes))
    assert code == 1
    assert message in errors


def test_several_violations_are_told_in_one_plain_line(verify):
    _, errors = verify(edited({**scored(ir=4), "F.offset": 900}))
    assert errors == (
        "verify-solution: error: verification failed with 2 violations: solution 1: score: 'ir' is stated as 4, but "
        "the pairs give 3; form form1: offset: 900 lies beyond the form's 810 bases\n"
    )


def test_a_flood_of_one_violation_hides_no_other(verify):
    _, errors = verify(edited({"S.walk": [*WALK, *["m-"] * 500], "S.bounds.ir": 2}))
    assert errors.count("link: ") == 3
    assert "bound: " in errors
    assert errors.endswith("; and 498 more of these kinds\n")


def test_the_verifier_imports_no_solver():
    imported = {
        node.module.split(".")[1]
        for path in Path(plastoform.verify.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("plastoform.")
    }
    assert imported == {"errors", "model", "verify"}
