from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

import engine
from surveys.common import jobs
from surveys.questionnaires.delphi.rounds import open_next_round
from surveys.questionnaires.delphi.sealing import current_round
from surveys.rankings.launching import launch
from surveys.rankings.models import Run
from surveys.rankings.runs.what_if import save_as_run
from tests import studies

HTMX = {"HX-Request": "true"}


def address(name, project, *more, **query):
    return reverse(f"runs:{name}", args=[project.pk, *more], query=query)


@pytest.fixture
def client(client_of, analyst):
    return client_of(analyst)


@pytest.fixture
def queued(answered_project, owner):
    return launch(current_round(answered_project), owner, {"draws": 10})


def test_without_a_run_the_results_tab_says_what_to_do(client, client_of, viewer, project, answered_project):
    assert "Send the experts their links" in client.get(address("latest", project)).text
    assert address("launch", answered_project) in client.get(address("latest", answered_project)).text
    assert (
        address("launch", answered_project)
        not in client_of(viewer).get(address("latest", answered_project)).text
    )


def test_the_results_tab_opens_the_run_under_way_and_then_its_result(client, queued, owner):
    project = queued.project
    assert client.get(address("latest", project)).url == address("status", project, queued.pk)
    jobs.run_waiting()
    save_as_run(Run.objects.get(), owner, dict.fromkeys("SODE", 1))
    jobs.run_waiting()
    launch(queued.round, owner, {})
    assert client.get(address("latest", project)).url == reverse("results:run", args=[project.pk, queued.pk])


def test_the_form_offers_every_choice_and_disables_those_without_answers(client, answered_project):
    page = client.get(address("launch", answered_project)).text
    for name in engine.METHODS:
        assert f'name="method" value="{name}"' in page
    assert 'value="z-bwm" checked' in page
    assert 'value="ahp" disabled' in page
    assert "No factor has been given a weight." in page


def test_one_click_launches_with_the_defaults_and_a_double_click_launches_once(client, answered_project):
    replies = [client.post(address("launch", answered_project)) for _click in range(2)]
    run = answered_project.runs.get()
    assert {reply.url for reply in replies} == {address("status", answered_project, run.pk)}
    assert (run.settings["method"], run.settings["weighting"]) == ("z-waspas", "z-bwm")


def test_zero_is_a_setting_and_not_a_blank(client, answered_project):
    client.post(address("launch", answered_project), {"lambda": "0"})
    assert answered_project.runs.get().settings["lambda"] == 0


@pytest.mark.parametrize(("method", "published"), [("pf-codas", True), ("pf-moora", False), ("rpn", False)])
def test_as_published_holds_only_for_the_method_it_is_ticked_for(client, make_project, method, published):
    project = make_project(studies.example("transit"))
    page = client.get(address("launch", project)).text
    assert 'name="as_published" value="pf-codas" checked' in page
    assert 'name="as_published" value="pf-moora" checked' not in page
    client.post(address("launch", project), {"method": method, "as_published": "pf-codas"})
    assert project.runs.get().settings["as_published"] is published


def test_a_stored_weighting_without_answers_gives_way_in_plain_sight(client, answered_project):
    answered_project.settings = {"weighting": "ahp"}
    answered_project.save()
    page = client.get(address("launch", answered_project)).text
    assert "is chosen in place of" in page
    assert 'value="z-bwm" checked' in page


@pytest.mark.parametrize(
    ("data", "words"),
    [({"weighting": "ahp"}, "ahp cannot be used"), ({"draws": "0"}, "greater than or equal")],
)
def test_bad_settings_are_shown_on_the_form(client, answered_project, data, words):
    assert words in client.post(address("launch", answered_project), data).text
    assert not answered_project.runs.exists()


def test_nothing_rated_launches_nothing(client, project):
    assert "nothing to rank yet" in client.post(address("launch", project)).text
    assert not project.runs.exists()


def test_any_round_can_be_ranked(client, answered_project, owner):
    open_next_round(current_round(answered_project), owner)
    client.post(address("launch", answered_project, round=1))
    assert answered_project.runs.get().round.number == 1
    for wrong in ("3", "x", "9" * 30):
        assert client.get(address("launch", answered_project, round=wrong)).status_code == 404


def test_ranking_again_starts_from_that_runs_settings(client, answered_project, ranked):
    run = ranked(answered_project, method="z-vikor", confidence="weight")
    page = client.get(address("launch", answered_project, like=run.pk)).text
    assert 'value="z-vikor" checked' in page
    assert 'value="weight" checked' in page


def test_viewers_neither_launch_nor_cancel(client_of, viewer, queued):
    client = client_of(viewer)
    assert client.post(address("launch", queued.project)).status_code == 403
    assert client.post(address("cancel", queued.project, queued.pk)).status_code == 403


def test_the_status_page_follows_the_run_to_its_result(client, queued):
    status = address("status", queued.project, queued.pk)
    assert '<noscript><meta http-equiv="refresh"' in client.get(status).text
    Run.objects.update(status="running", progress=0.42, heartbeat_at=timezone.now())
    assert 'value="42"' in client.get(status, headers=HTMX).text
    Run.objects.update(status="queued")
    jobs.run_waiting()
    assert client.get(status, headers=HTMX)["HX-Refresh"] == "true"
    assert client.get(status).url == reverse("results:run", args=[queued.project_id, queued.pk])


def test_a_cancelled_run_is_never_computed(client, queued):
    page = client.post(address("cancel", queued.project, queued.pk), follow=True).text
    jobs.run_waiting()
    assert "was cancelled" in page
    assert "http-equiv" not in page
    assert Run.objects.get().result == {}


def test_a_failed_run_says_why(client, queued):
    Run.objects.update(status="failed", error="No <memory> left.")
    assert "No &lt;memory&gt; left." in client.get(address("latest", queued.project), follow=True).text


def test_a_run_that_does_not_move_says_why(client, queued, owner):
    status, long_ago = address("status", queued.project, queued.pk), timezone.now() - timedelta(minutes=1)
    assert "worker" not in client.get(status).text
    Run.objects.update(created_at=long_ago)
    assert "No worker has taken this run" in client.get(status).text
    other = launch(queued.round, owner, {})
    Run.objects.filter(pk=other.pk).update(status="running", heartbeat_at=timezone.now())
    assert "busy with other runs" in client.get(status).text
    Run.objects.update(status="running", heartbeat_at=long_ago)
    assert "stopped answering" in client.get(status).text


def test_the_list_costs_the_same_queries_for_more_runs(client, queued, owner, django_assert_max_num_queries):
    for seed in range(10):
        launch(queued.round, owner, {"seed": seed}, f"Seed <{seed}>")
    with django_assert_max_num_queries(7):
        page = client.get(address("list", queued.project)).text
    assert "Seed &lt;9&gt;" in page
