import pytest
from django.core.exceptions import ValidationError

import engine
from surveys.common import jobs
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Rating
from surveys.rankings.launching import cancel, launch
from surveys.rankings.models import Run
from tests import studies


def test_a_run_ranks_the_answers_as_they_were_at_launch(answered_project, owner):
    run = launch(current_round(answered_project), owner, {"draws": 10})
    Rating.objects.update(level=1)
    jobs.run_waiting()
    expected = engine.rank(studies.simulated(failure_modes=6, experts=5)).to_dict()
    assert Run.objects.get(pk=run.pk).result["ranking"] == expected["ranking"]


def test_runs_are_numbered_within_their_project(answered_project, bus_project, owner):
    runs = [launch(current_round(one), owner, {}) for one in (bus_project, answered_project, bus_project)]
    assert [str(run) for run in runs] == ["Run 1", "Run 1", "Run 2"]


def test_nothing_rated_is_refused_and_nothing_is_stored(project, owner):
    with pytest.raises(ValidationError, match="nothing to rank"):
        launch(current_round(project), owner, {})
    assert not project.runs.exists()


@pytest.mark.parametrize(
    ("settings", "label", "field"),
    [({"weighting": "ahp"}, "", "weighting"), ({"method": "best"}, "", "method"), ({}, "x" * 301, "label")],
)
def test_a_refusal_names_the_field(answered_project, owner, settings, label, field):
    with pytest.raises(ValidationError) as refusal:
        launch(current_round(answered_project), owner, settings, label)
    assert list(refusal.value.message_dict) == [field]


def test_a_stored_weighting_without_answers_stops_only_a_method_that_reads_it(answered_project, owner):
    answered_project.settings = {"weighting": "ahp"}
    answered_project.save()
    round_ = current_round(answered_project)
    assert launch(round_, owner, {"method": "rpn"}).settings["weighting"] == "equal"
    with pytest.raises(ValidationError, match="ahp cannot be used"):
        launch(round_, owner, {})


def test_once_returns_the_twin_unless_anything_differs_or_it_was_cancelled(answered_project, owner):
    round_ = current_round(answered_project)
    first = launch(round_, owner, {}, once=True)
    assert launch(round_, owner, {}, once=True) == first
    assert launch(round_, owner, {"seed": 1}, once=True) != first
    cancel(first, owner)
    assert launch(round_, owner, {}, once=True) != first


def test_a_finished_run_cannot_be_cancelled(answered_project, owner, ranked):
    run = ranked(answered_project)
    with pytest.raises(ValidationError, match="already finished"):
        cancel(run, owner)
    assert Run.objects.get(pk=run.pk).result
