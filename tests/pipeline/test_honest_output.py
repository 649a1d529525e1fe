"""The output says which step found the answer, all that is written is verified, and a limit only cuts work short."""

import json
import logging

import pytest
from msgspec.structs import replace

from plastoform.errors import VerificationError
from plastoform.export import form_files
from plastoform.export.folder import write_results
from plastoform.export.report.methods import describe_methods
from plastoform.export.summary import summary_json
from plastoform.model.parameters.resolution import RESOLUTION
from plastoform.pipeline.plastome import assemble_graph
from plastoform.resolution import pieces
from plastomes import DEPTH, blunt_graph, cut, noise, regions, sequences, spelled

LSC, IR, SSC = regions()
TAIL = " ir+ ssc+ ir-"
SEGMENTS = {**cut(LSC, "l", 27_500, 47_500), "ir": IR, "ssc": SSC, "r": noise(300)}
USUAL, TURNED = "l1+ r+ l2+ r- l3+" + TAIL, "l1+ r+ l2- r- l3+" + TAIL


def search_of(document):
    return json.loads(summary_json(document))["search"]


def test_a_circle_that_the_scaffolder_found_is_credited_to_it():
    search = search_of(assemble_graph(blunt_graph({"l": LSC, "ir": IR, "ssc": SSC}, ("l+" + TAIL, DEPTH))))
    assert (search["start"], search["moves"], search["compared"], search["exhaustive"]) == ("scaffolder", 0, 2, True)
    assert search["message"].startswith("form 1 is the circuit with the highest repeat score; 2 circles were scored")


def graph_against_the_scaffolder():
    """The paths show the circle that the scaffolder does not choose. Gives the graph, that circle and the other."""
    plain = assemble_graph(blunt_graph(SEGMENTS, (USUAL, DEPTH)), search=False)
    other, own = sorted((USUAL, TURNED), key=lambda walk: spelled(SEGMENTS, walk) == sequences(plain)[0])
    return blunt_graph(SEGMENTS, (USUAL, DEPTH), paths=[other.removesuffix(TAIL)]), other, own


def test_a_circle_that_the_paths_gave_is_not_credited_to_the_scaffolder(caplog):
    graph, walk, _ = graph_against_the_scaffolder()
    with caplog.at_level(logging.INFO, "plastoform"):
        document = assemble_graph(graph)
    assert sequences(document)[0] == spelled(SEGMENTS, walk)
    account = "orm 1 is a circle threaded along the graph's paths"
    assert all(account in text for text in (search_of(document)["message"], caplog.text))
    assert account in describe_methods(document, 6).paragraph


def test_without_the_search_the_scaffolders_circuit_is_written_and_not_called_complete():
    graph, _, walk = graph_against_the_scaffolder()
    document = assemble_graph(graph, search=False)
    assert (document.outcome.status, sequences(document)[0]) == ("ambiguous", spelled(SEGMENTS, walk))
    assert search_of(document)["message"].endswith("other circles were not compared")
    assert "search among" not in describe_methods(document, 6).paragraph


def test_a_search_that_stops_early_says_so_and_proves_nothing(set_parameter):
    set_parameter(RESOLUTION, "enumeration_steps", 0)
    set_parameter(RESOLUTION, "step_budget", 1)
    document = assemble_graph(blunt_graph(SEGMENTS, (USUAL, DEPTH)))
    assert (search_of(document)["end"], document.outcome.status) == ("work-limit", "ambiguous")
    assert "stopped early, at its limit of work; it is not proved" in describe_methods(document, 6).paragraph


def test_a_time_limit_that_is_not_reached_changes_nothing():
    graph = blunt_graph(SEGMENTS, (USUAL, DEPTH))
    free, limited = assemble_graph(graph), assemble_graph(graph, time_limit=1e6)
    assert replace(limited, history=()) == replace(free, history=())
    assert [run.options.get("effort") for run in limited.history] == [run.options.get("effort") for run in free.history]


def test_the_solver_and_the_limit_reach_the_pieces(monkeypatch):
    seen, best_cover = [], pieces.best_cover

    def watched(*arguments, solver, **options):
        seen.append((solver.name, solver.time_limit))
        return best_cover(*arguments, solver=solver, **options)

    monkeypatch.setattr(pieces, "best_cover", watched)
    assemble_graph(blunt_graph({"l": LSC[500:]}, ("|l+", DEPTH)), solver="HiGHS", time_limit=1e6)
    assert seen == [("HiGHS", 1e6)]


def test_a_false_walk_or_sequence_is_never_written(tmp_path, monkeypatch):
    document = assemble_graph(blunt_graph(SEGMENTS, (USUAL, DEPTH)))
    last = replace(document.forms[-1], walk=document.forms[-1].walk[::-1])
    with pytest.raises(VerificationError, match="link: none leads"):
        write_results(replace(document, forms=(*document.forms[:-1], last)), tmp_path, report=False)
    spell = form_files.form_sequence
    monkeypatch.setattr(form_files, "form_sequence", lambda *form: spell(*form).replace("GAATTC", "GAATTG", 1))
    with pytest.raises(VerificationError, match="sequence: it departs"):
        write_results(document, tmp_path, report=False)
    assert not list(tmp_path.iterdir())
