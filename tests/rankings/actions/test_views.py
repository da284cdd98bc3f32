from datetime import date
from urllib.parse import urlencode

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from surveys.rankings.actions import views
from surveys.rankings.models import Action


def address(name, project, *more):
    return reverse(f"actions:{name}", args=[project.pk, *more])


@pytest.fixture
def client(client_of, analyst):
    return client_of(analyst)


def test_an_action_is_added_changed_finished_and_removed(client, answered_project, ranked):
    project, mode = answered_project, answered_project.failure_modes.get(code="FM2")
    ranked(project)
    form = client.get(address("add", project), {"failure_mode": "FM2"})
    assert f'value="{mode.pk}" selected>FM2 Failure 2 (Depot)' in form.text
    assert "FM2 now has rank" in form.text
    occurrence = f"expected_{project.factors.get(code='O').pk}"
    data = {
        "failure_mode": mode.pk,
        "description": "<b>Fit</b> a guard",
        "due": "2020-01-31",
        occurrence: "2",
    }
    page = client.post(address("add", project), data, follow=True).text
    action = Action.objects.get()
    assert (action.due, action.expected, action.status) == (date(2020, 1, 31), {"O": 2}, "planned")
    assert "&lt;b&gt;Fit&lt;/b&gt; a guard" in page
    assert "1 action is overdue" in page
    assert 'value="2020-01-31"' in client.get(address("change", project, action.pk)).text
    client.post(address("change", project, action.pk), data | {occurrence: ""})
    assert Action.objects.get().expected == {}
    assert "overdue" not in client.post(address("mark_done", project, action.pk), follow=True).text
    client.post(address("remove", project, action.pk))
    assert not Action.objects.exists()


def test_the_estimate_follows_the_ticked_actions(client_of, viewer, answered_project, ranked, act):
    ranked(answered_project)
    dropped, planned = act("FM1", "dropped", S=1), act("FM2", O=1)

    def estimated(**query):
        table = client_of(viewer).get(address("list", answered_project), query).context.get("estimate")
        return table and [named.code for named, *_ranks, levels, _now, _then in table.rows if levels]

    assert estimated() == ["FM2"]
    both = f"{dropped.pk}-{planned.pk}"
    assert estimated(of=both, a=[dropped.pk, "x"]) == ["FM1"]
    assert estimated(of=both) is None


def test_ticks_outlast_a_turn_of_the_page(client, answered_project, ranked, act, monkeypatch):
    monkeypatch.setattr(views, "ACTIONS_ON_A_PAGE", 2)
    ranked(answered_project)
    first, second, third = act("FM1", O=1), act("FM2", O=1), act("FM3", O=1)
    dropped = act("FM4", "dropped", O=1)

    def turn(shown, ticked, page):
        """Send the form as a browser does."""
        fields = [*shown.context["hidden"], *(("a", action.pk) for action in ticked), ("page", page)]
        return client.get(address("list", answered_project), QUERY_STRING=urlencode(fields))

    def ticks(shown):
        return [(row["action"], row["chosen"]) for row in shown.context["rows"]]

    shown = client.get(address("list", answered_project))
    assert shown.context["hidden"] == [("of", f"{first.pk}-{second.pk}")]
    shown = turn(shown, [second], 2)
    assert ticks(shown) == [(third, True), (dropped, False)]
    shown = turn(shown, [third, dropped], 1)
    assert ticks(shown) == [(first, False), (second, True)]
    estimate = shown.context["estimate"].rows
    assert sorted(row[0].code for row in estimate if row[4]) == ["FM2", "FM3", "FM4"]
    assert ticks(turn(shown, [second], 2)) == [(third, True), (dropped, True)]
    done = client.post(address("mark_done", answered_project, third.pk) + "?page=2")
    assert done.url == address("list", answered_project) + "?page=2"


def test_the_page_points_to_urgent_failure_modes_without_an_action(client, answered_project, ranked, act):
    first, second, third = (row["code"] for row in ranked(answered_project, top=3).result["ranking"][:3])
    act(first)
    act(second, "dropped")
    untended = client.get(address("list", answered_project)).context["untended"]
    assert [named.code for named in untended] == [second, third]


def test_actions_need_no_run(client, answered_project, act):
    assert "no actions yet" in client.get(address("list", answered_project)).text
    act("FM1", O=1)
    assert "starts from a ranking" in client.get(address("list", answered_project)).text


def test_an_action_on_a_retired_failure_mode_and_factor_can_still_be_changed(client, answered_project, act):
    action = act("FM1", E=1)
    answered_project.failure_modes.filter(code="FM1").update(retired=True)
    answered_project.factors.filter(code="E").update(retired=True)
    data = {"failure_mode": action.failure_mode_id, "description": "Reworded"}
    client.post(address("change", answered_project, action.pk), data)
    assert Action.objects.values_list("description", "expected").get() == ("Reworded", {"E": 1})


def test_a_viewer_changes_nothing(client_of, viewer, answered_project, act):
    action, client = act("FM1"), client_of(viewer)
    assert client.post(address("add", answered_project)).status_code == 403
    for name in ("change", "mark_done", "remove"):
        assert client.post(address(name, answered_project, action.pk)).status_code == 403


def test_more_actions_cost_no_more_queries(client, answered_project, ranked, act):
    ranked(answered_project)

    def queries():
        client.get(address("list", answered_project))
        with CaptureQueriesContext(connection) as captured:
            client.get(address("list", answered_project))
        return len(captured)

    act("FM1", O=1)
    few = queries()
    for code in ("FM2", "FM3", "FM4"):
        act(code, O=1, D=2)
    assert queries() == few
