import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

import engine
from surveys.common import jobs
from surveys.questionnaires.models import Rating
from surveys.rankings.models import Run
from surveys.rankings.runs import what_if
from tests import studies

HTMX = {"HX-Request": "true"}
EXAMPLES = ["bus", "transit", "rail", "bogie", "mine"]


def address(run, name="what_if"):
    return reverse(f"runs:{name}", args=[run.project_id, run.pk])


def ranks_shown(reply):
    return [(named.code, rank) for rank, named, *_more in reply.context["table"].rows]


def ranks_in(run):
    return [(row["code"], row["rank"]) for row in run.result["ranking"]]


@pytest.mark.parametrize("name", EXAMPLES)
def test_untouched_sliders_reproduce_the_run(make_project, ranked, client_of, viewer, name):
    run, client = ranked(make_project(studies.example(name))), client_of(viewer)
    weights = [slider["value"] for slider in client.get(address(run)).context["sliders"]]
    reply = client.get(address(run), {"weight": weights, "all": "on"}, headers=HTMX)
    assert ranks_shown(reply) == ranks_in(run)
    scores = [row[-1] for row in reply.context["table"].rows]
    assert scores == pytest.approx([row["score"] for row in run.result["ranking"]], abs=1e-9)


def test_without_expected_cost_fm3_falls_from_second_to_sixth(bus_project, ranked):
    run = ranked(bus_project, weighting="given")
    weights = {code: weight["crisp"] for code, weight in run.result["weights"].items()} | {"E": 0}
    move = next(move for move in what_if.rerank(run, weights) if move.code == "FM3")
    assert (move.rank_before, move.rank, move.change) == (2, 6, "↓ 4")


def test_the_study_is_prepared_once(answered_project, ranked, monkeypatch):
    run, calls, prepare = ranked(answered_project, seed=77), [], engine.prepare
    monkeypatch.setattr(engine, "prepare", lambda study: calls.append(1) or prepare(study))
    for severity in range(3):
        what_if.rerank(run, {"S": severity, "O": 1, "D": 1, "E": 1})
    assert len(calls) == 1


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_saved_what_if_ranks_as_shown_whatever_was_answered_since(
    make_project, ranked, client_of, analyst, name
):
    run, client = ranked(make_project(studies.example(name))), client_of(analyst)
    weights = [5, 70, 20, 5][: len(run.result["factors"])]
    shown = ranks_shown(client.get(address(run), {"weight": weights, "all": "on"}))
    Rating.objects.update(level=1)
    for _click in range(2):
        client.post(address(run, "save_what_if"), {"weight": weights})
    jobs.run_waiting()
    saved = Run.objects.get(what_if=True)
    assert ranks_in(saved) == shown != ranks_in(run)
    assert (str(saved), saved.frozen_at, saved.outline) == ("What-if on run 1", run.frozen_at, run.outline)


@pytest.mark.parametrize(
    "weights", [[0, 0, 0, 0], [1, 2], ["x"] * 4, ["nan"] * 4, ["inf"] * 4, [-1, 1, 1, 1]]
)
def test_unusable_weights_are_refused(answered_project, ranked, client_of, analyst, weights):
    run, client = ranked(answered_project), client_of(analyst)
    assert 'role="alert"' in client.get(address(run), {"weight": weights}, headers=HTMX).text
    assert client.post(address(run, "save_what_if"), {"weight": weights}).url == address(run)
    assert Run.objects.count() == 1


def test_a_viewer_cannot_save(answered_project, ranked, client_of, viewer):
    run, client = ranked(answered_project), client_of(viewer)
    assert "Save as a run" not in client.get(address(run)).text
    assert client.post(address(run, "save_what_if"), {"weight": [1] * 4}).status_code == 403


def test_a_method_without_weights_has_no_sliders(answered_project, ranked, client_of, owner):
    run = ranked(answered_project, method="rpn")
    page = client_of(owner).get(address(run)).text
    assert "ignores the weights" in page
    assert 'type="range"' not in page
    with pytest.raises(ValidationError, match="ignores the weights"):
        what_if.save_as_run(run, owner, dict.fromkeys("SODE", 1))
