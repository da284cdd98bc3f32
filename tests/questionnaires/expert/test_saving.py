import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from surveys.questionnaires.answers import answering
from surveys.questionnaires.answers.changes import now_stamp
from tests import studies
from tests.questionnaires.helpers import field, stored


def send(expert, changes, **body):
    body = {"round": 1, "levels": 10, "changes": changes} | body
    return Client(enforce_csrf_checks=True).post(f"/e/{expert.token}/save/", body, "application/json")


def test_saves_without_a_cookie_and_sets_none(project, expert):
    reply = send(expert, [[field(project), "x", 5], [field(project, part="comment"), "Not my field.", 5]])
    assert (reply.status_code, reply.json()["overtaken"], dict(reply.cookies)) == (200, [], {})
    assert stored(expert) == {("FM1", "S"): (None, "", "Not my field.")}


def test_an_answer_takes_three_queries_at_10_and_at_1000_failure_modes(make_project):
    for size in (10, 1000):
        project = make_project(studies.simulated(size, answered=False))
        expert = project.experts.first()
        answering.consent(expert)
        changes = [[field(project, "FM7"), "4", now_stamp()]]
        with CaptureQueriesContext(connection) as made:
            assert send(expert, changes).status_code == 200
        assert len([query for query in made if "SAVEPOINT" not in query["sql"]]) == 3


def test_names_the_field_that_it_refuses(project, expert):
    reply = send(expert, [[field(project), "4", 5], [field(project, "FM2"), "11", 5]])
    assert reply.status_code == 400
    assert reply.json()["refused"] == {field(project, "FM2"): "A level is a whole number from 1 to 10."}
    assert stored(expert) == {}


def test_says_why_it_takes_nothing(project, expert):
    def refusal(stamp=5, **body):
        reply = send(expert, [[field(project), "4", stamp]], **body)
        return reply.status_code, reply.json()["code"]

    assert refusal(10**30) == (409, "clock")
    assert refusal(levels=5) == (409, "scale_changed")
    assert refusal(round=2) == (409, "not_current")
    project.rounds.update(closed_at=timezone.now())
    assert refusal() == (409, "closed")
    project.experts.update(token=None)
    assert refusal() == refusal(round="unreadable") == (404, "revoked")


@pytest.mark.parametrize(
    "changes",
    [
        None,
        [[]],
        [[1, "4", 5]],
        [["rating.1.1.value", 4, 5]],
        [["rating.1.1.value", "4", None]],
        [["rating.1.1.value", "4", -1]],
        [[f"rating.{10**30}.1.value", "4", 5]],
        [["best.ff..value", "S", 5]],
        [["best...value", "S", 5]] * 501,
    ],
)
def test_refuses_what_no_page_sends(expert, changes):
    reply = send(expert, changes)
    assert (reply.status_code, reply.json()["code"]) == (400, "unreadable")
